package drawing

import (
	"fmt"
	"slices"
	"strconv"

	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

// Class is a box of a class diagram.
type Class struct {
	Term rdf.Term
	// Parent is the index of the class that it hangs below, or -1.
	Parent     int
	Properties []Property
	// More counts the properties that are left out.
	More int
}

// Property is a line in a class's box.
type Property struct {
	Term   rdf.Term
	Ranges []rdf.Term
	// NamesRange says that no range has a box, so that the first is given in words.
	NamesRange bool
}

// The boxes stand in one column, like a table of contents. Each class that arrows lead
// to has a lane of its own beside them, so no line crosses a box or hides another.
const (
	// A box is as wide as its text, within these.
	narrowestBox, widestBox   = 150, 340
	letterWidth, rangeLetters = 7, 16
	headHeight                = 30
	lineHeight                = 21
	boxGap                    = 12
	indent                    = 24
	laneWidth                 = 16
	laneColours               = 6
)

type classBox struct {
	Class
	x, y, height int
	// arrows has the y of each property that leads here.
	arrows []int
}

func (b *classBox) lineY(i int) int { return b.y + headHeight + i*lineHeight + lineHeight/2 + 2 }

// Classes draws classes, each of which comes after its parent and before its parent's next child.
func Classes(w *markup.Writer, classes []Class, labelledBy string) {
	boxes, boxOf := make([]*classBox, len(classes)), map[rdf.Term]*classBox{}
	right, bottom := 0, 0
	for i, class := range classes {
		b := &classBox{Class: class, y: bottom, height: headHeight}
		if class.Parent >= 0 {
			b.x = boxes[class.Parent].x + indent
		}
		if n := len(class.Properties); n > 0 {
			b.height += n*lineHeight + 5
		}
		boxes[i], boxOf[class.Term], right, bottom = b, b, max(right, b.x+widthOf(w, class)), b.y+b.height+boxGap
	}
	for _, b := range boxes {
		for i, property := range b.Properties {
			for _, class := range property.Ranges {
				if target := boxOf[class]; target != nil {
					target.arrows = append(target.arrows, b.lineY(i))
				}
			}
		}
	}
	targets := slices.DeleteFunc(slices.Clone(boxes), func(b *classBox) bool { return b.arrows == nil })
	width := right + (len(targets)+1)*laneWidth + 4
	w.Element("svg", func() {
		for _, b := range boxes {
			if b.Parent >= 0 {
				above := boxes[b.Parent]
				w.Leaf("path", "", "d", fmt.Sprintf("M%d %dH%dV%d", b.x, b.y+headHeight/2, above.x+indent/2, above.y+above.height))
			}
			drawBox(w, b, right)
		}
		for lane, b := range targets {
			drawLane(w, b, right, lane)
		}
	}, "class", "classes", "role", "group", "aria-labelledby", labelledBy, "width", strconv.Itoa(width), "viewBox", fmt.Sprintf("-1 -1 %d %d", width, bottom),
		// On a phone it shrinks a little, and then scrolls.
		"style", fmt.Sprintf("min-width:%dpx", width*7/10))
}

// widthOf allows for the longest name in any language.
func widthOf(w *markup.Writer, class Class) int {
	length := func(term rdf.Term) (letters int) {
		for _, name := range w.NamesOf(term) {
			letters = max(letters, markup.DrawnLength(name.Value))
		}
		return letters
	}
	letters := (length(class.Term) + 5) * 5 / 4
	for _, property := range class.Properties {
		n := length(property.Term)
		if property.NamesRange {
			n += rangeLetters
		}
		letters = max(letters, n)
	}
	return min(max(letters*letterWidth+24, narrowestBox), widestBox)
}

func drawLane(w *markup.Writer, target *classBox, right, lane int) {
	x, y := right+(lane+1)*laneWidth+4, target.y+headHeight/2
	path := fmt.Sprintf("M%d %dV%dM%d %dH%dm7-4-7 4 7 4", x, min(y, slices.Min(target.arrows)), max(y, slices.Max(target.arrows)), x, y, right+1)
	w.Element("g", func() {
		for _, from := range target.arrows {
			path += fmt.Sprintf("M%d %dH%d", right-6, from, x)
			w.Leaf("circle", "", "cx", strconv.Itoa(x), "cy", strconv.Itoa(from), "r", "2.5")
		}
		w.Leaf("path", "", "d", path)
	}, "class", "lane lane"+strconv.Itoa(lane%laneColours))
}

func drawBox(w *markup.Writer, b *classBox, right int) {
	letters := (right - b.x - 24) / letterWidth
	text := func(term rdf.Term, x, y, letters int, class string) {
		write := func() {
			w.Element("text", func() { w.DrawnName(term, letters) }, "x", strconv.Itoa(x), "y", strconv.Itoa(y+4), "class", class)
		}
		if page := w.Tree.PageOf(w.Tree.Find(term)); page != "" && class != "range" {
			w.LinkTo(page, write)
		} else {
			write()
		}
	}
	rect := func(height int, class string) {
		w.Leaf("rect", "", "x", strconv.Itoa(b.x), "y", strconv.Itoa(b.y), "width", strconv.Itoa(right-b.x), "height", strconv.Itoa(height), "rx", "5", "class", class)
	}
	if b.height > headHeight {
		rect(b.height, "")
	}
	rect(headHeight, "head")
	text(b.Term, b.x+10, b.y+headHeight/2, letters*4/5-4, "name")
	if b.More > 0 {
		w.Leaf("text", "+ "+strconv.Itoa(b.More), "x", strconv.Itoa(right-10), "y", strconv.Itoa(b.y+headHeight/2+4), "class", "range")
	}
	for i, property := range b.Properties {
		if property.NamesRange {
			text(property.Term, b.x+10, b.lineY(i), letters-rangeLetters, "")
			text(property.Ranges[0], right-10, b.lineY(i), rangeLetters, "range")
		} else {
			text(property.Term, b.x+10, b.lineY(i), letters, "")
		}
	}
}
