package tabular

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/locale"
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
	// refers holds the term that is to be used in place of the row's.
	refers
	// ranks holds the labels at one depth of the tree.
	ranks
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
	// datatype and separator are set if the heading gives them.
	datatype  rdf.Term
	separator string
}

// holdsLabels reports whether a column gives the labels of a vocabulary's terms.
func (h heading) holdsLabels() bool {
	return h.job == labels || h.job == ranks || h.property == rdf.SKOS+"prefLabel" || h.property == rdf.RDFS+"label"
}

func stating(p rdf.Term) heading { return heading{job: states, property: p} }

// plainNames has each heading's spellings. Export uses the first.
var plainNames = []struct {
	names string
	heading
}{
	{"IRI|URI|ID|CURIE|term IRI|term URI|term ID|@id", heading{job: identifies}},
	{"concept IRI|concept URI|concept ID", heading{job: identifies, class: rdf.SKOS + "Concept"}},
	{"collection IRI|collection URI", heading{job: identifies, class: rdf.SKOS + "Collection"}},
	{"language code|lang|language tag|pref label language code|def language code", heading{job: givesLanguage}},
	{"Preferred label|label|pref label|preferred term|preferred name|term|concept|descriptor", heading{job: labels}},
	{"Definition", heading{job: defines}},
	{"Parent|parent IRI|parent URI|parent ID|parent term|parent label|parent concept|broader|broader term|broader concept|broader ID|broader IRI|broader URI|BT", heading{job: namesParent}},
	{"children|children IRI|child|narrower|narrower term|narrower concept|NT", heading{job: namesChildren}},
	{"use", heading{job: refers}},
	{"obsoletion reason", heading{job: obsoletes}},
	{"member of ordered collection position|ordered", heading{job: unsupported}},
	{"member of collection|member of|collection|parent collection IRI", heading{job: states, property: rdf.SKOS + "member", inverse: true}},
	{"Type|class|rdf type", stating(rdf.Type)},
	{"Alternative labels|alternate label|alt label|other label|alternative term|alternative name|variant|non-preferred term|synonym|alias|aliases|use for|used for|UF", stating(rdf.SKOS + "altLabel")},
	{"Hidden labels", stating(rdf.SKOS + "hiddenLabel")},
	{"Notation|code", stating(notation)},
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
	"comment": stating(rdf.RDFS + "comment"), "identifier": stating(identifier), "identifiant": stating(identifier), "source": stating(rdf.DCTerms + "source"),
	"creator": stating(rdf.DCTerms + "creator"), "date": stating(rdf.DCTerms + "date"), "provenance": stating(rdf.SKOS + "historyNote"),
}

// translations has the commonest headings in other languages, in the order of translated.
// They are model-written.
//
//nolint:misspell // not English
var (
	translated   = []string{"Preferred label", "Definition", "Parent", "children", "Alternative labels", "Related", "Scope note"}
	translations = [][2]string{
		{"de", "Bezeichnung|Benennung|Begriff|Vorzugsbenennung|Vorzugsbezeichnung|Deskriptor|Schlagwort;Definition|Beschreibung;Oberbegriff|Oberbegriffe;Unterbegriff|Unterbegriffe;Synonyme|Alternative Bezeichnung|Alternative Bezeichnungen;Verwandter Begriff|Verwandte Begriffe;Verwendungshinweis"},
		{"fr", "libellé|terme|terme préféré|terme préférentiel|descripteur|vedette;définition;terme générique|termes génériques;terme spécifique|termes spécifiques;employé pour;terme associé|termes associés;note d'application"},
		{"es", "término|etiqueta|término preferido|término preferente;definición|descripción;término genérico|término general;término específico|términos específicos;usado por|sinónimo;término relacionado|términos relacionados;nota de alcance"},
		{"it", "termine|termine preferito|descrittore;definizione|descrizione;termine generale;termine specifico;usato per|sinonimi;termine correlato;nota d'ambito"},
		{"nl", "voorkeursterm|begrip|trefwoord;definitie|omschrijving;bredere term;engere term|nauwere term;gebruikt voor|synoniem|synoniemen;verwante term;toelichting"},
	}
)

// labelLanguage returns that of a heading for labels which is not English, or "".
func labelLanguage(name string) string {
	for _, t := range translations {
		if names, _, _ := strings.Cut(t[1], ";"); slices.ContainsFunc(strings.Split(names, "|"), func(n string) bool { return nameKey(n) == nameKey(name) }) {
			return t[0]
		}
	}
	return ""
}

var (
	formSuffix = regexp.MustCompile(`^(.+?)\s*@\s*([A-Za-z][\w-]*)[\s*:]*$`)
	// languageSuffix matches "Label (German)", "label_de" and "Label [pt-BR]", and languagePrefix "German label".
	languageSuffix = regexp.MustCompile(`^(.+?)\s*(?:[(\[]\s*([\pL\d_ -]+?)\s*[)\]]|[ _.-](\pL+))$`)
	languagePrefix = regexp.MustCompile(`^(\pL{4,})\s+(.+)$`)
	// annotated matches the headings of SKOS Play: skos:notation^^xsd:token(separator=",").
	annotated = regexp.MustCompile(`^(.+?)(?:\^\^([^\s(]+))?(?:\(separator="([^"]+)"\))?$`)
	levelName = regexp.MustCompile(`^(level|tier|ebene|niveau|nivel|livello)\d+$`)
)

// nameKey is the same for spellings that differ in case, marks or a plural's s.
func nameKey(name string) string {
	return strings.TrimSuffix(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name)), "s")
}

// languageForm reads a language's name or code, and is "" for anything else.
func languageForm(text string) form {
	text = strings.ToLower(strings.ReplaceAll(text, "_", "-"))
	if tag := locale.Named(text); tag != "" {
		return form(tag)
	}
	code, region, _ := strings.Cut(text, "-")
	// Of the codes with three letters, many are ordinary words.
	if _, tag := locale.Language(code); len(tag) == 2 && rdf.IsLanguageTag(text) {
		if len(code) == 2 {
			return form(text)
		}
		return form(strings.TrimSuffix(tag+"-"+region, "-"))
	}
	return ""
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
	for _, t := range translations {
		for i, names := range strings.Split(t[1], ";") {
			for name := range strings.SplitSeq(names, "|") {
				h.plain[nameKey(name)] = h.plain[nameKey(translated[i])]
			}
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
	m := annotated.FindStringSubmatch(strings.Join(strings.Fields(strings.Trim(clean(text), "*: ")), " "))
	switch {
	case m == nil:
		return heading{}
	case strings.HasSuffix(nameKey(m[0]), "readonly"):
		return heading{job: readOnly}
	}
	found := h.withForm(m[1])
	if found.separator = m[3]; m[2] != "" {
		var ok bool
		if found.datatype, ok = expand(h.prefixes, m[2]); !ok {
			return heading{}
		}
		found.form = untagged
	}
	return found
}

// withForm reads a name and the language or form beside it.
func (h *headings) withForm(text string) heading {
	var name string
	var f form
	if m := formSuffix.FindStringSubmatch(text); m != nil && rdf.IsLanguageTag(strings.ReplaceAll(m[2], "_", "-")) {
		name, f = m[1], form(cmp.Or(locale.Named(m[2]), strings.ToLower(strings.ReplaceAll(m[2], "_", "-"))))
	} else if whole := h.named(text); whole.job != unknown {
		return whole
	} else if m := languageSuffix.FindStringSubmatch(text); m != nil && languageForm(m[2]+m[3]) != "" {
		name, f = m[1], languageForm(m[2]+m[3])
	} else if m := languagePrefix.FindStringSubmatch(text); m != nil && locale.Named(m[1]) != "" {
		name, f = m[2], languageForm(m[1])
	}
	found := h.named(strings.Trim(name, "* "))
	found.form = f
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
	if levelName.MatchString(key) {
		return heading{job: ranks}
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
	return append(slices.Sorted(maps.Keys(lesserNames)), names...)
}
