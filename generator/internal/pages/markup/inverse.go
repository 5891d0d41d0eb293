package markup

import (
	"html/template"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// reading is how a property reads from its object's side.
type reading struct {
	words []*Name
	// topic is set for a property that classifies, such as a genre: its name in mid-sentence.
	topic *Name
}

// Inverse appends the name of a property as its object sees it: "Creator of".
// kind names what all its subjects are, or is "".
func (w *Writer) Inverse(p rdf.Term, kind template.HTML) {
	r := w.readingOf(p)
	w.nameAs(p, w.Capture(func() {
		if r.topic != nil && kind != "" {
			w.raw(string(kind), " ", string(w.Phrases.HTML("inverseAs")), " ", string(r.topic.HTML))
		} else {
			w.Each(len(r.words), " ", func(i int) { w.HTML(r.words[i].HTML) })
		}
	}))
}

func (s *Scope) readingOf(p rdf.Term) *reading {
	if cached, ok := s.inverses.Load(p); ok {
		return cached.(*reading)
	}
	phrase := func(key string) *Name { return &Name{Key: key, Text: s.Phrases.Text(key), HTML: s.Phrases.HTML(key)} }
	r, words := &reading{}, s.englishWords(p)
	if len(words) > 0 && slices.Contains([]string{"subject", "genre", "keywords", "keyword", "theme", "topic", "classification", "category", "language", "type", "form", "level", "status"}, words[len(words)-1]) {
		r.topic = s.reworded(p, func(text, lang string) string { return inSentence(withoutHas(text), lang) })
	}
	switch key, inverse := s.phraseKey("^", p), s.Tree.Inverse(p); {
	case key != "":
		r.words, r.topic = []*Name{phrase(key)}, nil
	case inverse != "":
		r.words = []*Name{s.NameOf(inverse)}
	case isVerb(words):
		r.words = []*Name{{Text: "…", HTML: "…"}, s.reworded(p, inSentence), phrase("inverseThis")}
	default:
		r.words = []*Name{s.reworded(p, func(text, _ string) string { return withoutHas(text) }), phrase("inverseOf")}
	}
	s.inverses.Store(p, r)
	return r
}

// englishWords prefers a label, as the IRI may be a mere number.
func (s *Scope) englishWords(p rdf.Term) []string {
	if key := s.NameOf(p).Key; key != "" {
		return strings.Fields(strings.ToLower(s.Phrases.In("en")[key]))
	}
	for _, label := range s.Tree.Labels(p) {
		if (label.Lang == "" || site.SameLanguage(label.Lang, "en")) && label.Value != p.LocalName() {
			return strings.Fields(strings.ToLower(label.Value))
		}
	}
	return site.NameWords(p)
}

// isVerb tells "burns" and "took place at" from "creator" and "has chamber".
func isVerb(words []string) bool {
	if len(words) == 0 {
		return false
	}
	first, last := words[0], words[len(words)-1]
	if slices.Contains(strings.Fields("of by in into to from with at on for as about after before near"), last) {
		return true
	}
	if first == "has" || first == "had" {
		return false
	}
	isPlural := slices.Contains(strings.Fields("keywords status series address class process basis corpus"), first)
	return slices.Contains(strings.Fields("in see next"), first) || strings.HasSuffix(first, "s") && !isPlural ||
		len(words) == 1 && strings.HasSuffix(first, "ed") || strings.HasSuffix(first, "ly") && first != "family"
}

func withoutHas(label string) string {
	for _, start := range []string{"has or had ", "has ", "had ", "hat oder hatte ", "hat ", "a ou a eu pour ", "a pour ", "tiene como ", "tiene ", "heeft ", "té "} {
		if len(label) > len(start) && strings.EqualFold(label[:len(start)], start) {
			first, size := utf8.DecodeRuneInString(label[len(start):])
			return string(unicode.ToUpper(first)) + label[len(start)+size:]
		}
	}
	return label
}

// inSentence keeps the capital of an abbreviation, and in German.
func inSentence(label, lang string) string {
	first, size := utf8.DecodeRuneInString(label)
	if second, _ := utf8.DecodeRuneInString(label[size:]); !unicode.IsLower(second) || site.SameLanguage(lang, "de") {
		return label
	}
	return string(unicode.ToLower(first)) + label[size:]
}

// reworded returns the name of a property, changed in each of its languages.
func (s *Scope) reworded(p rdf.Term, change func(text, lang string) string) *Name {
	w, name := &Writer{Scope: s}, *s.NameOf(p)
	if name.Key != "" {
		name.Text = change(name.Text, s.Phrases.Language)
		name.HTML = s.Phrases.Reworded(name.Key, name.Text)
		return &name
	}
	labels := s.readableLabels(p, s.Tree.Find(p))
	for i, label := range labels {
		labels[i].Value = change(label.Value, label.Lang)
	}
	name.Text, name.HTML = PlainLabel(labels[0].Value), w.Capture(func() { w.Labels(labels) })
	return &name
}
