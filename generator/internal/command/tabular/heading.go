package tabular

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/rdf"
)

// form is the sort of value that a column holds: a link, an untagged literal,
// or text in a language, whose tag in lower case it then is.
type form string

const (
	link     form = "link"
	untagged form = "none"
)

func formOf(o rdf.Term) form {
	switch {
	case o.IsIRI():
		return link
	case o.Lang() != "":
		return form(strings.ToLower(o.Lang()))
	}
	return untagged
}

// job is what a column is for.
type job int

const (
	unknown job = iota
	states
	identifies
	givesLanguage
	// The properties of these are those that the collection uses.
	labels
	defines
	namesParent
	namesChildren
	// obsoletes holds the reason for which a term is retired.
	obsoletes
	readOnly
	unsupported
)

// heading is what the name of a column says.
type heading struct {
	job      job
	property rdf.Term
	// inverse says that the row is the value of the property.
	inverse bool
	// form is "" if the heading leaves it open.
	form form
	// class is that of new rows, as in "Concept IRI".
	class rdf.Term
}

func stating(p rdf.Term) heading { return heading{job: states, property: p} }

// plainNames has each heading's spellings. Export uses the first.
//
//nolint:misspell // some are not English
var plainNames = []struct {
	names string
	heading
}{
	{"IRI|URI|ID|CURIE|term IRI|term URI|term ID|@id", heading{job: identifies}},
	{"concept IRI|concept URI|concept ID", heading{job: identifies, class: rdf.SKOS + "Concept"}},
	{"collection IRI|collection URI", heading{job: identifies, class: rdf.SKOS + "Collection"}},
	{"language code|lang|language tag|pref label language code|def language code", heading{job: givesLanguage}},
	{"Preferred label|label|pref label|preferred term|preferred name|term|concept|Bezeichnung|Benennung|Begriff|libellé|terme|término|etiqueta", heading{job: labels}},
	{"Definition|définition|definición|definitie|definizione", heading{job: defines}},
	{"Parent|parent IRI|parent URI|parent ID|parent term|parent label|parent concept|broader|broader term|broader concept|BT|Oberbegriff|terme générique", heading{job: namesParent}},
	{"children|children IRI|child|narrower|narrower term|narrower concept|NT|Unterbegriff|Unterbegriffe", heading{job: namesChildren}},
	{"obsoletion reason", heading{job: obsoletes}},
	{"member of ordered collection position|ordered", heading{job: unsupported}},
	{"member of collection|member of|collection|parent collection IRI", heading{job: states, property: rdf.SKOS + "member", inverse: true}},
	{"Type|class|rdf type", stating(rdf.Type)},
	{"Alternative labels|alternate label|alt label|other label|synonym|Synonyme|alias|aliases|UF", stating(rdf.SKOS + "altLabel")},
	{"Hidden labels", stating(rdf.SKOS + "hiddenLabel")},
	{"Notation|code", stating(rdf.SKOS + "notation")},
	{"Related|related term|related concept|RT", stating(rdf.SKOS + "related")},
	{"Members|member IRI", stating(rdf.SKOS + "member")},
	{"Note", stating(rdf.SKOS + "note")},
	{"Scope note|SN", stating(rdf.SKOS + "scopeNote")},
	{"Example", stating(rdf.SKOS + "example")},
	{"Change note", stating(rdf.SKOS + "changeNote")},
	{"Editorial note", stating(rdf.SKOS + "editorialNote")},
	{"History note", stating(rdf.SKOS + "historyNote")},
	{"Exact matches|exact match", stating(rdf.SKOS + "exactMatch")},
	{"Close matches|close match", stating(rdf.SKOS + "closeMatch")},
	{"Related matches|related match", stating(rdf.SKOS + "relatedMatch")},
	{"Broader matches|broader match|broad match", stating(rdf.SKOS + "broadMatch")},
	{"Narrower matches|narrower match|narrow match", stating(rdf.SKOS + "narrowMatch")},
	{"Created|created date|date created", stating(rdf.DCTerms + "created")},
	{"Modified|modified date|date modified", stating(rdf.DCTerms + "modified")},
	{"Deprecated|obsolete", stating(rdf.OWL + "deprecated")},
	{"Replaced by", stating(rdf.DCTerms + "isReplacedBy")},
	{"See also", stating(rdf.RDFS + "seeAlso")},
	{"source vocab IRI or URL|source vocab URI", stating(rdf.PROV + "hadPrimarySource")},
	{"source vocab license", stating(rdf.DCTerms + "license")},
	{"source vocab rights holder", stating(rdf.DCTerms + "rightsHolder")},
	{"influenced by IRI", stating(rdf.PROV + "wasInfluencedBy")},
}

// lesserNames count only if the collection uses no property of that name.
var lesserNames = map[string]heading{
	"name": {job: labels}, "title": {job: labels}, "description": {job: defines}, "language": {job: givesLanguage},
	"comment": stating(rdf.RDFS + "comment"), "identifier": stating(rdf.DCTerms + "identifier"), "source": stating(rdf.DCTerms + "source"),
	"creator": stating(rdf.DCTerms + "creator"), "date": stating(rdf.DCTerms + "date"), "provenance": stating(rdf.SKOS + "historyNote"),
}

var formSuffix = regexp.MustCompile(`^(.+?)\s*(?:@\s*([A-Za-z][\w-]*)|[(\[]\s*([A-Za-z]{2,3}(?:[-_]\w+)*)\s*[)\]]|[ _.-]([A-Za-z]{2}))[\s*:]*$`)

// nameKey is the same for spellings that differ in case, marks or a plural's s.
func nameKey(name string) string {
	return strings.TrimSuffix(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFC.String(name)), "s")
}

// headings reads the names of columns.
type headings struct {
	plain    map[string]heading
	prefixes *rdf.Prefixes
	// used has the collection's properties by the key of their local name, and
	// spelt has them and the well-known ones by their IRI in lower case.
	used, spelt map[string]rdf.Term
}

func newHeadings(prefixes *rdf.Prefixes, properties []rdf.Term) *headings {
	h := &headings{plain: map[string]heading{}, prefixes: prefixes, used: map[string]rdf.Term{}, spelt: map[string]rdf.Term{}}
	known := []rdf.Term{rdf.SKOS + "prefLabel", rdf.SKOS + "inScheme", rdf.SKOS + "topConceptOf", rdf.RDFS + "subClassOf", rdf.RDFS + "subPropertyOf"}
	for _, entry := range plainNames {
		known = append(known, entry.property)
		for name := range strings.SplitSeq(entry.names, "|") {
			h.plain[nameKey(name)] = entry.heading
		}
	}
	for _, p := range properties {
		if key := nameKey(p.LocalName()); h.used[key] == "" {
			h.used[key] = p
		}
	}
	for _, p := range append(known, properties...) {
		h.spelt[strings.ToLower(string(p))], h.spelt[string(p)] = p, p
	}
	return h
}

// Recogniser returns a test for text that is the heading of a column in any
// collection.
func Recogniser() func(string) bool {
	h := newHeadings(rdf.NewPrefixes(rdf.UsualPrefixes()), nil)
	return func(text string) bool { return !strings.ContainsAny(text, ",;\t|") && h.read(text).job != unknown }
}

func (h *headings) read(text string) heading {
	text = strings.Trim(clean(text), "*: ")
	if strings.HasSuffix(nameKey(text), "readonly") {
		return heading{job: readOnly}
	}
	whole := h.named(text)
	m := formSuffix.FindStringSubmatch(text)
	if m == nil || whole.job != unknown && m[2] == "" {
		return whole
	}
	tag := strings.ToLower(strings.ReplaceAll(m[2]+m[3]+m[4], "_", "-"))
	if _, err := language.Parse(tag); err != nil && m[2] == "" || !rdf.IsLanguageTag(tag) {
		return whole
	}
	found := h.named(strings.Trim(m[1], "* "))
	found.form = form(tag)
	return found
}

func (h *headings) named(name string) heading {
	if p, ok := expand(h.prefixes, name); ok {
		for _, spelling := range []string{string(p), strings.ToLower(string(p))} {
			if known := h.spelt[spelling]; known != "" {
				return stating(known)
			}
		}
		if name == strings.ToUpper(name) {
			p, _ = expand(h.prefixes, strings.ToLower(name))
		}
		return stating(p)
	}
	key := nameKey(name)
	if found, ok := h.plain[key]; ok {
		return found
	}
	if p := h.used[key]; p != "" {
		return stating(p)
	}
	return lesserNames[key]
}

// plainName returns the name that export gives a heading, or "".
func plainName(wanted heading) string {
	for _, entry := range plainNames {
		if name, _, _ := strings.Cut(entry.names, "|"); entry.heading == wanted && unicode.IsUpper(rune(name[0])) {
			return name
		}
	}
	return ""
}

func headingNames() (names []string) {
	for _, entry := range plainNames {
		names = append(names, strings.Split(entry.names, "|")...)
	}
	return names
}
