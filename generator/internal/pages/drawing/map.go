package drawing

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

const mapWidth = 800

// view is an equirectangular projection that is true at the middle of the map.
type view struct {
	// centre is in degrees, and scale in units for each degree.
	centre, scale point
	height        float64
}

func (v view) project(longitude, latitude float64) point {
	return point{mapWidth/2 + (longitude-v.centre.x)*v.scale.x, v.height/2 - (latitude-v.centre.y)*v.scale.y}
}

func (v view) locate(p site.Position) point {
	return v.project(p.Longitude-360*math.Round((p.Longitude-v.centre.x)/360), p.Latitude)
}

// viewOf leaves out the widest stretch of longitudes that has no place, which
// keeps places on both sides of 180° together.
func viewOf(places []site.Place) view {
	const fewestDegrees, room, lowest, highest = 5, 1.25, 400, 520
	longitudes := make([]float64, len(places))
	south, north := 90.0, -90.0
	for i, p := range places {
		longitudes[i], south, north = p.Longitude, min(south, p.Latitude), max(north, p.Latitude)
	}
	slices.Sort(longitudes)
	west, east := longitudes[0], longitudes[len(longitudes)-1]
	for i, longitude := range longitudes[1:] {
		if width := 360 - (longitude - longitudes[i]); width < east-west && width < 200 {
			west, east = longitude, longitude+width
		}
	}
	if east-west >= 200 {
		return view{scale: point{mapWidth / 360.0, mapWidth / 360.0}, height: mapWidth / 2}
	}
	v := view{centre: point{(west + east) / 2, (south + north) / 2}}
	narrowing := max(math.Cos(v.centre.y*math.Pi/180), 0.3)
	high := max((north-south)*room, fewestDegrees)
	scale := min(mapWidth/max((east-west)*room*narrowing, fewestDegrees), highest/high)
	v.scale, v.height = point{max(scale*narrowing, mapWidth/360.0), scale}, math.Round(max(high*scale, lowest))
	return v
}

// mark stands for a place, and for the lesser ones that would lie under it.
type mark struct {
	point
	// first is the index of its fullest place.
	first, places, records int
	metres, radius         float64
}

func marksOf(places []site.Place, v view) []*mark {
	const least, largest, crowd = 4, 24, 200
	apart, most := 8.0, float64(largest)
	if len(places) > crowd {
		apart, most = 16, 14
	}
	var marks []*mark
	for i, place := range places {
		at := v.locate(place.Position)
		n := slices.IndexFunc(marks, func(m *mark) bool { return math.Abs(m.x-at.x) < apart && math.Abs(m.y-at.y) < apart })
		if n < 0 {
			n, marks = len(marks), append(marks, &mark{point: at, first: i})
		}
		m := marks[n]
		m.places, m.records, m.metres = m.places+1, m.records+max(place.Records, 1), m.metres+place.Metres
	}
	// The floors keep a mark small where there is little anywhere.
	mostRecords, mostMetres := 16.0, 1.0
	for _, m := range marks {
		mostRecords, mostMetres = max(mostRecords, float64(m.records)), max(mostMetres, m.metres)
	}
	for _, m := range marks {
		share := float64(m.records) / mostRecords
		if m.metres > 0 {
			share = m.metres / mostMetres
		}
		m.radius = max(least, most*math.Sqrt(share))
	}
	// Small marks lie on top.
	slices.SortStableFunc(marks, func(a, b *mark) int { return cmp.Compare(b.radius, a.radius) })
	return marks
}

// Map draws places, which come with the fullest first. A mark leads to the URL that
// url gives for its first place. The drawing only repeats a table, so it is kept
// from screen readers and the keyboard.
func Map(w *markup.Writer, places []site.Place, url func(place int) string) {
	v := viewOf(places)
	land, borders := v.paths()
	marks := marksOf(places, v)
	w.Element("svg", func() {
		w.Leaf("path", "", "class", "land", "d", land)
		w.Leaf("path", "", "class", "borders", "d", borders)
		for _, m := range marks {
			title, class := w.PlainLabels(places[m.first].Subject)[0].Value, ""
			if m.places > 1 {
				title += " + " + strconv.Itoa(m.places-1)
			}
			if m.metres > 0 {
				title, class = title+": "+Metres(m.metres)+" m", "metres"
			} else if m.places == 1 {
				title += ": " + strconv.Itoa(places[m.first].Records)
			}
			w.Element("a", func() {
				w.Leaf("title", title)
				w.Leaf("circle", "", "cx", number(m.x), "cy", number(m.y), "r", number(m.radius))
			}, "href", w.Root+url(m.first), "tabindex", "-1", "class", class)
		}
		nameMarks(w, places, marks, v)
	}, "class", "map", "viewBox", "0 0 "+number(mapWidth)+" "+number(v.height), "aria-hidden", "true")
}

// Metres spells a length.
func Metres(metres float64) string {
	return strconv.FormatFloat(math.Round(metres*100)/100, 'f', -1, 64)
}

// nameMarks names the largest marks, on whichever side has room.
func nameMarks(w *markup.Writer, places []site.Place, marks []*mark, v view) {
	const most, letters, letterWidth, lineHeight = 30, 24, 7.5, 15
	type box struct{ left, top, right, bottom float64 }
	var taken []box
	marks = marks[:min(len(marks), most)]
	for _, m := range marks {
		taken = append(taken, box{m.x - m.radius, m.y - m.radius, m.x + m.radius, m.y + m.radius})
	}
	for _, m := range marks {
		labels, width := w.PlainLabels(places[m.first].Subject), 0.0
		for _, label := range labels {
			width = max(width, letterWidth*float64(min(letters, markup.DrawnLength(label.Value))))
		}
		others := ""
		if m.places > 1 {
			others = " + " + strconv.Itoa(m.places-1)
		}
		width += letterWidth * float64(len(others))
		across, down := m.radius+3+width/2, m.radius+1+lineHeight/2.0
		for i, at := range [...]point{{m.x + across, m.y}, {m.x - across, m.y}, {m.x, m.y - down}, {m.x, m.y + down}} {
			b := box{at.x - width/2, at.y - lineHeight/2.0, at.x + width/2, at.y + lineHeight/2.0}
			if b.left < 0 || b.right > mapWidth || b.top < 0 || b.bottom > v.height ||
				slices.ContainsFunc(taken, func(o box) bool { return o.left < b.right && b.left < o.right && o.top < b.bottom && b.top < o.bottom }) {
				continue
			}
			taken = append(taken, b)
			w.Element("text", func() {
				w.DrawnLabels(labels, letters)
				w.Text(others)
			}, "x", number([...]float64{b.left, b.right, at.x, at.x}[i]), "y", number(at.y+4),
				"text-anchor", [...]string{"", "end", "middle", "middle"}[i])
			break
		}
	}
}
