package archive

import (
	"strings"
	"unicode"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// notes has the property of each kind of note.
var notes = map[string]rdf.Term{
	"abstract":          rdf.DCTerms + "abstract",
	"scopecontent":      rico + "scopeAndContent",
	"arrangement":       rico + "structure",
	"organization":      rico + "structure",
	"accessrestrict":    rico + "conditionsOfAccess",
	"userestrict":       rico + "conditionsOfUse",
	"accruals":          rico + "accruals",
	"prefercite":        rdf.DCTerms + "bibliographicCitation",
	"physloc":           rdf.Schema + "itemLocation",
	"custodhist":        rico + "history",
	"acqinfo":           rico + "history",
	"appraisal":         rico + "history",
	"legalstatus":       rico + "conditionsOfAccess",
	"phystech":          rico + "conditionsOfAccess",
	"fileplan":          rico + "structure",
	"processinfo":       rico + "note",
	"altformavail":      rico + "note",
	"originalsloc":      rico + "note",
	"otherfindaid":      rico + "note",
	"relatedmaterial":   rico + "note",
	"relations":         rico + "note",
	"separatedmaterial": rico + "note",
	"bibliography":      rico + "note",
	"index":             rico + "note",
	"materialspec":      rico + "note",
	"odd":               rico + "note",
	"note":              rico + "note",
	"didnote":           rico + "note",
	"p":                 rico + "note",
	"head":              rico + "note",
	"thead":             rico + "note",
	"list":              rico + "note",
	"table":             rico + "note",
	"chronlist":         rico + "note",
	"blockquote":        rico + "note",
	"address":           rico + "note",
	"runner":            rico + "note",
}

func (d *describer) note(s *description, e, wrapper *ead.Element) {
	property, isNote := notes[e.Name]
	if !isNote {
		return
	}
	// The heading of a wrapper says nothing without what it wraps.
	if e.Name == "head" || e.Name == "thead" {
		if len(wrapper.All()) > 1 {
			s.add(rdf.SKOS+"editorialNote", d.prose(e.Text(), e))
		}
		return
	}
	text := noteText(e)
	if e.Attr("type") == "publicationStatus" && strings.EqualFold(text, "draft") {
		d.problems.Add(diag.Warnf(diag.Position{File: d.File, Line: e.Line}, "this unit is a draft in AtoM, and is imported all the same").
			Hintf("To keep drafts from the site, export without them."))
	}
	if heading := d.heading(e); text != "" && heading != "" {
		text = heading + "\n\n" + text
	}
	s.add(property, d.prose(text, e))
	d.within(s, e)
}

// noteText is "" for a note that has a heading and nothing else.
func noteText(e *ead.Element) string {
	if isOnlyHeading(e) {
		return ""
	}
	return e.Text()
}

func isOnlyHeading(e *ead.Element) bool {
	return e.First("head") != nil && e.Without("head").Peek() == ""
}

// languages states the codes, and the words, which may say more.
func (d *describer) languages(s *entity, e *ead.Element) {
	var names []string
	for _, l := range e.Within("language") {
		code, _ := l.Language()
		if code == "" && l.Attr("langcode") != "" {
			d.unused(l.Line, `Use a code of ISO 639, such as "eng" or "ger".`, "the language code %q in <language> is not known", l.Attr("langcode"))
		}
		if names = append(names, l.Phrase()); code != "" {
			s.add(rdf.DCTerms+"language", rdf.Term(languages+code))
		}
	}
	text := e.Text()
	if letters(text) == letters(strings.Join(names, "")) {
		text = joined(", ", names...)
	}
	s.add(rdf.DC+"language", d.prose(text, e))
}

func letters(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }), "")
}
