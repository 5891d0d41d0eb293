package site

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/role"
)

func (r *Resource) findLabels() {
	v := r.Version
	if k := r.kind(); k != nil {
		for _, rule := range k.labelRules {
			if r.Labels = rule.apply(v, r.Subject()); len(r.Labels) > 0 {
				break
			}
		}
	}
	for _, s := range r.Subjects {
		if len(r.Labels) == 0 && (s == r.Subject() || r.Fragment(s) == "") {
			r.Labels = v.searchLabels(s)
		}
	}
	if r.Labelled = len(r.Labels) > 0; !r.Labelled {
		r.Labels = []Text{{Value: r.labelFromClass(v.Graph.Object(r.Subject(), rdf.Type))}}
	}
	r.Labels = v.Collection.Site.byLanguage(r.Labels)
}

// labelFromClass is the last resort. A bare number gets its type before it.
func (r *Resource) labelFromClass(class rdf.Term) string {
	name := cmp.Or(strings.TrimSpace(decoded(strings.TrimSuffix(r.Local, "/"))), r.Local)
	last := name[strings.LastIndex(name, "/")+1:]
	isNumber := strings.Trim(last, "0123456789") == "" || iri.IsUUID(last)
	if isNumber && class.IsIRI() && r.Version.Collection.Dataset != nil {
		return Words(class.LocalName()) + " " + last
	}
	return name
}

func decoded(name string) string {
	if plain := route.Decode(name); utf8.ValidString(plain) {
		return plain
	}
	return name
}

// Labels returns the labels of any IRI or blank node as seen from v, one for
// each language with the default first, or nil if it has none.
func (v *Version) Labels(t rdf.Term) []Text {
	if t == "" || t.IsLiteral() {
		return nil
	}
	if t.IsBlank() {
		return remember(&v.blankLabels, t, len(v.Graph.About(t)), func() []Text { return v.Collection.Site.byLanguage(v.searchLabels(t)) })
	}
	if cached, ok := v.otherLabels.Load(t); ok {
		return cached.([]Text)
	}
	target, home := v.Find(t), v
	if target.Resource != nil && target.Fragment == "" {
		return target.Resource.Labels
	}
	if target.Version != nil {
		home = target.Version
	}
	labels := v.Collection.Site.byLanguage(home.searchLabels(t))
	// Most IRIs from elsewhere have nothing to remember.
	if labels != nil || len(home.Graph.About(t)) > 0 {
		v.otherLabels.Store(t, labels)
	}
	return labels
}

// Label returns a term's best label, or else a short spelling of the term.
func (v *Version) Label(t rdf.Term) string {
	if labels := v.Labels(t); len(labels) > 0 {
		return labels[0].Value
	}
	if t.IsLiteral() {
		return t.Value()
	}
	return v.Prefixes.Short(t)
}

func (v *Version) searchLabels(s rdf.Term) []Text {
	if labels := StatedLabels(v.Graph, s); len(labels) > 0 {
		return labels
	}
	if labels := StatedLabels(v.Collection.Site.labelGraph, s); len(labels) > 0 {
		return labels
	}
	if labels := personName(v.Graph, s); len(labels) > 0 {
		return labels
	}
	return guessedLabels(v.Graph, s)
}

// StatedLabels reads the well-known label properties. A lesser property only
// fills in languages that the better ones lack.
func StatedLabels(g *rdf.Graph, s rdf.Term) []Text {
	var labels []Text
	about := g.About(s)
	for rank := nextRank(about, 0); rank > 0; rank = nextRank(about, rank) {
		better := len(labels)
		for _, t := range about {
			if role.LabelRank(t.P) != rank {
				continue
			}
			for _, text := range LiteralForms(g, t.O) {
				if better == 0 || text.Lang != "" {
					labels = append(labels, text)
				}
			}
		}
		if slices.ContainsFunc(labels, func(t Text) bool { return t.Lang == "" }) {
			break
		}
	}
	return labels
}

func nextRank(about []rdf.Triple, after int) int {
	next := 0
	for _, t := range about {
		if rank := role.LabelRank(t.P); rank > after && (next == 0 || rank < next) {
			next = rank
		}
	}
	return next
}

// LiteralForms returns a literal, or the forms of a SKOS-XL label, as one-line
// texts. Empty ones are left out.
func LiteralForms(g *rdf.Graph, o rdf.Term) []Text {
	forms := []rdf.Term{o}
	if !o.IsLiteral() {
		forms = g.Objects(o, rdf.SKOSXL+"literalForm")
	}
	var texts []Text
	for _, form := range forms {
		if value := OneLine(form.Value()); form.IsLiteral() && value != "" {
			texts = append(texts, Text{value, strings.ToLower(form.Lang())})
		}
	}
	return texts
}

// OneLine folds each stretch of white space into one space.
func OneLine(text string) string {
	if strings.ContainsAny(text, "\n\r\t") || strings.Contains(text, "  ") {
		return strings.Join(strings.Fields(text), " ")
	}
	return strings.TrimSpace(text)
}

// Words makes a name from an IRI readable: "hasTitleType" is "Has title type".
func Words(name string) string {
	runes := []rune(decoded(name))
	var words []rune
	for i, r := range runes {
		startsWord := i > 0 && unicode.IsUpper(r) && unicode.IsLower(runes[i-1])
		goesOnLower := i+1 < len(runes) && unicode.IsLower(runes[i+1])
		if startsWord || i > 1 && unicode.IsUpper(r) && goesOnLower && unicode.IsUpper(runes[i-1]) && unicode.IsUpper(runes[i-2]) {
			words = append(words, ' ')
			if goesOnLower {
				r = unicode.ToLower(r)
			}
		}
		if r == '_' {
			r = ' '
		}
		if i == 0 {
			r = unicode.ToUpper(r)
		}
		words = append(words, r)
	}
	return strings.TrimSpace(string(words))
}
