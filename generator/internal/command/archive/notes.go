package archive

import (
	"cmp"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
	"strings"
	"unicode"
)

// notes has the property of each kind of note. Where several kinds share one, a
// note without a head gets the heading given here.
var notes = map[string]struct {
	property rdf.Term
	heading  string
}{
	"abstract":          {rdf.DCTerms + "abstract", ""},
	"scopecontent":      {rico + "scopeAndContent", ""},
	"arrangement":       {rico + "structure", ""},
	"organization":      {rico + "structure", ""},
	"accessrestrict":    {rico + "conditionsOfAccess", ""},
	"userestrict":       {rico + "conditionsOfUse", ""},
	"accruals":          {rico + "accruals", ""},
	"prefercite":        {rdf.DCTerms + "bibliographicCitation", ""},
	"physloc":           {rdf.Schema + "itemLocation", ""},
	"custodhist":        {rico + "history", ""},
	"acqinfo":           {rico + "history", "Source of acquisition"},
	"appraisal":         {rico + "history", "Appraisal"},
	"legalstatus":       {rico + "conditionsOfAccess", "Legal status"},
	"phystech":          {rico + "conditionsOfAccess", "Physical characteristics and technical requirements"},
	"fileplan":          {rico + "structure", "File plan"},
	"processinfo":       {rico + "note", "Processing"},
	"altformavail":      {rico + "note", "Copies"},
	"originalsloc":      {rico + "note", "Originals"},
	"otherfindaid":      {rico + "note", "Other finding aids"},
	"relatedmaterial":   {rico + "note", "Related material"},
	"relations":         {rico + "note", "Relations"},
	"separatedmaterial": {rico + "note", "Separated material"},
	"bibliography":      {rico + "note", "Bibliography"},
	"index":             {rico + "note", "Index"},
	"materialspec":      {rico + "note", ""},
	"odd":               {rico + "note", ""},
	"note":              {rico + "note", ""},
	"didnote":           {rico + "note", ""},
	"p":                 {rico + "note", ""},
	"head":              {rico + "note", ""},
	"list":              {rico + "note", ""},
	"table":             {rico + "note", ""},
	"chronlist":         {rico + "note", ""},
	"blockquote":        {rico + "note", ""},
	"address":           {rico + "note", ""},
	"runner":            {rico + "note", ""},
}

func (d *describer) note(s *description, e, wrapper *ead.Element) {
	kind, isNote := notes[e.Name]
	if !isNote {
		return
	}
	text := noteText(e)
	if heading := cmp.Or(e.Attr("label"), kind.heading); text != "" && e.First("head").Text() == "" && kind.heading != "" {
		text = heading + "\n\n" + text
	}
	if e.Name == "head" {
		// The heading of a wrapper says nothing without what it wraps.
		if len(wrapper.All()) > 1 {
			s.add(rdf.SKOS+"editorialNote", d.prose(text, e))
		}
		return
	}
	s.add(kind.property, d.prose(text, e))
	d.objectsWithin(s, e)
}

// noteText is "" for a note that has a heading and nothing else.
func noteText(e *ead.Element) string {
	if text := e.Text(); e.Without("head").Text() != "" {
		return text
	}
	return ""
}

// languages states the codes, and the words, which may say more.
func (d *describer) languages(s *entity, e *ead.Element) {
	var names []string
	for _, l := range e.Within("language") {
		code, _ := ead.Language(l.Attr("langcode"))
		if code == "" && l.Attr("langcode") != "" {
			d.unused(l, `Use a code of ISO 639, such as "eng" or "ger".`, "the language code %q in <language> is not known", l.Attr("langcode"))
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
