package tabular

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// directory finds the resources of the collection and of the rows by what
// people call them.
type directory struct {
	// named has them by local name, and loosely by that in lower case and without
	// leading zeros.
	named   map[string]rdf.Term
	loosely map[string][]rdf.Term
	// labelled and alsoCalled have them by their folded labels.
	labelled, alsoCalled map[string][]rdf.Term
	// coded has the rows by notation and identifier.
	coded   map[string][]rdf.Term
	texts   map[text][]rdf.Term
	indexed map[text]bool
	classes map[rdf.Term]rdf.Term
	widths  map[*table]int
}

// text is a folded value of a property, among the entities of a kind.
type text struct {
	kind     string
	property rdf.Term
	value    string
}

var (
	leadingZeros = regexp.MustCompile(`(^|[^0-9])0+([0-9])`)
	// withLabel matches an IRI, CURIE or id with the label beside it, if any.
	withLabel = regexp.MustCompile(`^(\S+)\s+\((.*)\)$`)
	oneOfMany = regexp.MustCompile(`^(<[^>]*>|\S*:\S*?)(?:\s+\(((?:[^()]|\([^()]*\))*)\))?(?:\s*[,;|]\s+|\s*[,;|]?\s*$|\s+)`)
	nextIRI   = regexp.MustCompile(`(\S)[,;|](https?://)`)
)

func loose(local string) string { return leadingZeros.ReplaceAllString(strings.ToLower(local), "$1$2") }

func enter(index map[string][]rdf.Term, key string, s rdf.Term) {
	if known := index[key]; len(known) == 0 || known[len(known)-1] != s && (len(known) > 100 || !slices.Contains(known, s)) {
		index[key] = append(known, s)
	}
}

func (im *importer) index() {
	im.directory = directory{named: map[string]rdf.Term{}, loosely: map[string][]rdf.Term{}, labelled: map[string][]rdf.Term{}, alsoCalled: map[string][]rdf.Term{},
		coded: map[string][]rdf.Term{}, texts: map[text][]rdf.Term{}, indexed: map[text]bool{}, classes: map[rdf.Term]rdf.Term{}, widths: map[*table]int{}}
	for _, r := range im.Version.Resources {
		im.enterName(r.Local, r.Subject())
		for _, label := range r.Labels {
			enter(im.labelled, fold(label.Value), r.Subject())
		}
		for _, label := range r.OtherLabels() {
			enter(im.alsoCalled, fold(label.Value), r.Subject())
		}
	}
}

func (im *importer) enterName(local string, s rdf.Term) {
	im.named[local] = s
	enter(im.loosely, loose(local), s)
}

// enter makes a row known by its labels and codes.
func (im *importer) enter(r *row) {
	for _, c := range r.table.columns {
		if role.LabelRank(c.property) > 0 && r.cell(c.index) != "" {
			enter(im.labelled, fold(r.cell(c.index)), r.subject)
		} else if c.isCode() && r.cell(c.index) != "" {
			enter(im.coded, fold(r.cell(c.index)), r.subject)
		}
	}
}

func (c *column) isCode() bool { return c.property == notation || c.property == identifier }

// withCode returns what has a notation or an identifier, in the rows or else in
// the collection. A table names terms so only if it has a column of them.
func (im *importer) withCode(code string, t *table) (found []rdf.Term) {
	for _, c := range t.columns {
		if c.isCode() && len(found) == 0 {
			if found = im.coded[fold(code)]; len(found) == 0 {
				found = im.withText(text{t.kind, c.property, fold(code)}, t)
			}
		}
	}
	return found
}

func (im *importer) withText(wanted text, t *table) []rdf.Term {
	if all := (text{kind: wanted.kind, property: wanted.property}); !im.indexed[all] {
		im.indexed[all] = true
		for _, s := range t.subjects {
			for _, o := range im.Graph.Objects(s, wanted.property) {
				if key := (text{wanted.kind, wanted.property, fold(o.Value())}); !slices.Contains(im.texts[key], s) {
					im.texts[key] = append(im.texts[key], s)
				}
			}
		}
	}
	return im.texts[wanted]
}

// local returns the local name of an IRI of the collection, or "".
func (im *importer) local(t rdf.Term) string {
	if space, local, _ := im.Collection.Site.Routes.Locate(string(t)); space == im.Collection.Space {
		return local
	}
	return ""
}

// byName returns the resource that an IRI, CURIE or id stands for, or "". An id
// may have lost its zeros or its case, and a CURIE its zeros.
func (im *importer) byName(name, kind string) rdf.Term {
	full, isIRI := expand(im.prefixes, name)
	if isIRI {
		if len(im.Graph.About(full)) > 0 {
			return full
		}
		if name = im.local(full); name == "" || strings.Contains(strings.TrimPrefix(string(full), im.Collection.Namespace), "#") {
			return ""
		}
	} else if number, ok := wholeNumber(name); ok && name[0] != '0' {
		name = number
	}
	for _, local := range []string{name, kind + "/" + name} {
		if s := im.named[local]; s != "" {
			return s
		}
		if like := im.loosely[loose(local)]; len(like) == 1 && (!isIRI || isDigits(name)) {
			return like[0]
		}
	}
	return ""
}

// cutLabel parts "forms:0000003 (Sonata)".
func cutLabel(cell string) (name, label string) {
	if m := withLabel.FindStringSubmatch(cell); m != nil {
		return m[1], m[2]
	}
	return cell, ""
}

// links reads the references in a cell, of which the slot has some already.
func (im *importer) links(r *row, c *column, current []rdf.Term) (found []rdf.Term) {
	if c.isLevel {
		return []rdf.Term{r.parent.subject}
	}
	shown := map[string]rdf.Term{}
	for _, o := range current {
		shown[r.table.show(o)] = o
	}
	for line := range strings.SplitSeq(r.cell(c.index), "\n") {
		// What export wrote is one link, whatever its label holds.
		line = strings.TrimSpace(line)
		name, _ := cutLabel(line)
		if o := cmp.Or(shown[line], im.byName(name, r.table.kind)); o != "" && r.table.show(o) == line {
			found = append(found, o)
			continue
		}
		for _, name := range im.splitLinks(nextIRI.ReplaceAllString(line, "$1, $2")) {
			o, problem := im.resolve(name, r, c, current)
			if problem != nil {
				im.problems.Add(problem)
			}
			if o != "" {
				found = append(found, o)
			}
		}
	}
	return found
}

// splitLinks parts a line at commas and the like, unless it is one label.
func (im *importer) splitLinks(line string) (names []string) {
	for line != "" {
		if im.labelled[fold(line)] != nil || im.alsoCalled[fold(line)] != nil {
			return append(names, line)
		}
		end := strings.IndexAny(line, ";|")
		if end < 0 {
			end = strings.IndexByte(line, ',')
		}
		if m := oneOfMany.FindStringSubmatch(line); m != nil && !im.isSeveral(m[1]) {
			if _, ok := expand(im.prefixes, m[1]); ok {
				if end = len(m[0]); strings.HasPrefix(line[end:], "(") {
					end = len(line) // a label with an odd bracket
				}
			}
		}
		if end < 0 {
			end = len(line)
		}
		if name := strings.Trim(line[:end], ",;| \t"); name != "" {
			names = append(names, name)
		}
		line = strings.TrimLeft(line[end:], ",;| \t")
	}
	return names
}

// isSeveral reports whether a word is CURIEs with no space between them.
func (im *importer) isSeveral(word string) bool {
	i := strings.IndexAny(word, ",;|")
	if i < 0 || word[0] == '<' {
		return false
	}
	_, ok := expand(im.prefixes, strings.FieldsFunc(word[i:]+",x", func(r rune) bool { return strings.ContainsRune(",;|", r) })[0])
	return ok
}

func (im *importer) resolve(cell string, r *row, c *column, current []rdf.Term) (rdf.Term, *diag.Problem) {
	name, label := cutLabel(cell)
	full, isIRI := expand(im.prefixes, name)
	s, labelled := im.byName(name, r.table.kind), im.labelled[fold(cell)]
	if len(labelled) == 0 {
		// Who numbers the rows by notation alone does not mean the minted ids.
		if labelled = im.withCode(cell, r.table); len(labelled) > 0 && r.table.id < 0 {
			s = ""
		}
	}
	if len(labelled) == 0 {
		labelled = im.alsoCalled[fold(cell)]
	}
	labelled = slices.DeleteFunc(slices.Clone(labelled), func(s rdf.Term) bool { return s == r.subject && len(labelled) > 1 })
	if isIRI || s != "" && (len(labelled) == 0 || slices.Contains(labelled, s)) {
		if others := im.labelled[fold(label)]; s != "" && len(others) > 0 && !slices.Contains(others, s) {
			return s, unused(r.errorf(c.index, "%q is the label of %s, and the link leads to %s", label, im.oneOf(others), name)).
				Hintf("The IRI counts. To name something by its label, delete the IRI and the brackets.")
		}
		if s == "" && im.local(full) != "" && !slices.Contains(current, full) && im.Version.Find(full).Resource == nil {
			return full, unused(r.errorf(c.index, "%s is neither in the collection nor in a row", name)).Named(diag.DanglingReference).Hintf("Check it for a slip.")
		}
		return cmp.Or(s, full), nil
	}
	if s != "" {
		labelled = append(labelled, s)
	}
	if held := slices.DeleteFunc(slices.Clone(labelled), func(s rdf.Term) bool { return !slices.Contains(current, s) }); len(held) == 1 {
		return held[0], nil
	}
	switch {
	case len(labelled) == 1:
		return labelled[0], nil
	case len(labelled) > 1:
		return "", r.errorf(c.index, "%q could be %s", cell, im.oneOf(labelled)).Hintf(`Write the IRI in place of the label. New terms need a column "ID" or "Notation" for that.`)
	}
	if class := im.classNamed(cell, r.table); c.property == rdf.Type && class != "" {
		return class, nil
	}
	if slices.Contains([]string{"-", "–", "—", "none", "n/a"}, fold(cell)) {
		return "", nil
	}
	problem := r.errorf(c.index, "%q is no IRI, and nothing has that label", cell).Hintf("Correct it, or add a row for it.")
	const mostCompared = 5000
	if len(im.labelled) < mostCompared {
		if near := diag.Nearest(cell, slices.Sorted(maps.Keys(im.labelled))); near != "" {
			problem.Hintf("Did you mean %q?", near)
		}
	}
	return "", problem
}

func (im *importer) classNamed(name string, t *table) rdf.Term {
	known := []rdf.Term{rdf.SKOS + "Concept", rdf.SKOS + "Collection", rdf.RDFS + "Class", rdf.RDF + "Property"}
	for _, class := range append(t.classesInUse(), known...) {
		if nameKey(class.LocalName()) == nameKey(name) {
			return class
		}
	}
	return ""
}

func (u *usage) classesInUse() []rdf.Term { return site.MostFirst(u.habit(rdf.Type).links) }

func (im *importer) oneOf(subjects []rdf.Term) string {
	var names []string
	for _, s := range subjects[:min(len(subjects), 5)] {
		names = append(names, im.usageOf("").short(s))
	}
	return strings.Join(names, " or ")
}
