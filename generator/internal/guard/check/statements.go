package check

import (
	"cmp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
	"ldsite/generator/internal/rdf/xsd"
)

// statements looks at every term of every statement once, on all cores.
func (c *checker) statements() {
	triples, cores := c.graph.Triples(), runtime.GOMAXPROCS(0)
	scans := make([]*scan, 0, cores)
	terms := newStandardTerms()
	var workers sync.WaitGroup
	for part := range slices.Chunk(triples, len(triples)/cores+1) {
		s := &scan{checker: c, standard: terms, sound: map[rdf.Term]bool{}, tagHints: map[string]string{}}
		scans = append(scans, s)
		workers.Go(func() {
			for _, t := range part {
				s.statement(t)
			}
		})
	}
	workers.Wait()
	var dangling []reference
	for _, s := range scans {
		dangling = append(dangling, s.dangling...)
	}
	c.reportDangling(dangling)
}

// scan is one worker's share of the statements.
type scan struct {
	*checker
	standard standardTerms
	// sound holds the properties and classes in which no fault was found.
	sound map[rdf.Term]bool
	// tagHints holds the cure for each language tag met, or "".
	tagHints map[string]string
	dangling []reference
}

func (s *scan) statement(t rdf.Triple) {
	s.repeatedTerm(t, t.P)
	switch {
	case t.O.IsLiteral():
		s.literal(t)
	case t.O.IsBlank():
	case t.P == rdf.Type:
		s.repeatedTerm(t, t.O)
	default:
		s.term(t, t.O)
	}
}

func (s *scan) repeatedTerm(t rdf.Triple, term rdf.Term) {
	if !s.sound[term] && s.term(t, term) {
		s.sound[term] = true
	}
}

// term reports whether an IRI in the statement t is sound.
func (s *scan) term(t rdf.Triple, term rdf.Term) bool {
	if s.version != nil {
		if target := s.version.Find(term); target.InSite {
			// A version that is named by a fragment resolves to the ontology.
			isVersion := (t.P == rdf.OWL+"versionIRI" || t.P == rdf.OWL+"priorVersion") && target.Collection.IsHash()
			if target.Version == nil && !role.IsAddress(t.P) && !isVersion {
				s.dangling = append(s.dangling, reference{t, term, target.Collection})
			}
			return target.Version != nil
		}
	}
	fault, hint := s.standard.fault(term, s.prefixes)
	if fault != "" {
		s.warn(diag.MisspeltTerm, s.graph.Position(t), hint, "%s", fault)
	}
	return fault == ""
}

func (s *scan) literal(t rdf.Triple) {
	if tag := t.O.Lang(); tag != "" {
		hint, known := s.tagHints[tag]
		if !known {
			hint = tagHint(tag)
			s.tagHints[tag] = hint
		}
		if hint != "" {
			s.warn(diag.LanguageTag, s.graph.Position(t), hint, "@%s is not a valid language tag", tag)
		}
		return
	}
	name := t.O.XSDName()
	if !t.O.IsString() && !s.standard.has(rdf.XSD, name) {
		s.repeatedTerm(t, t.O.Datatype())
	}
	if !xsd.Valid(t.O) {
		s.warn(diag.InvalidLiteral, s.graph.Position(t), literalHint(t.O),
			"%s is not a valid xsd:%s", s.short(rdf.Text(t.O.Value(), "")), name)
	}
}

func literalHint(literal rdf.Term) string {
	name, text := literal.XSDName(), literal.Value()
	if text == "" {
		return "Leave the statement out if there is no value."
	}
	if xsd.Valid(rdf.Typed(strings.TrimSpace(text), literal.Datatype())) {
		return "Remove the white space around the value."
	}
	hint := "Write " + xsd.Form(name)
	for _, family := range [][]string{{"date", "dateTime", "gYearMonth", "gYear", "dateTimeStamp"}, {"integer", "decimal", "double", "int"}} {
		for _, other := range family {
			if slices.Contains(family, name) && xsd.Valid(rdf.Typed(text, rdf.Term(rdf.XSD+other))) {
				return hint + ", or change the datatype to xsd:" + other + "."
			}
		}
	}
	return hint + ", or remove the datatype to make it plain text."
}

// tagHint returns the cure for a language tag, or "" if it is valid in BCP 47.
func tagHint(tag string) string {
	first, rest, _ := strings.Cut(strings.ToLower(tag), "-")
	// These are the codes of countries, often taken for those of their languages.
	meant := map[string]string{"jp": "ja", "cn": "zh", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk"}[first]
	if len(first) == 3 {
		// Of a language's codes, only the shortest is a tag. Libraries use the longer.
		if parsed, err := language.Raw.Parse(first); err == nil {
			if base, _, _ := parsed.Raw(); len(base.String()) == 2 {
				meant = base.String()
			}
		}
		meant = cmp.Or(bibliographicCodes[first], meant)
	}
	switch _, err := language.Raw.Parse(tag); {
	case meant != "":
		return "Write @" + meant + tag[len(first):] + "."
	case first == "en" && rest == "uk":
		return "Write @en-GB."
	case err != nil || len(first) > 3:
		return "Use the language's ISO 639 code, with a region or script if needed: @en, @pt-BR, @zh-Hant."
	}
	return ""
}

// bibliographicCodes holds the codes of ISO 639-2/B and MARC that differ from
// those of ISO 639-3.
var bibliographicCodes = map[string]string{
	"alb": "sq", "arm": "hy", "baq": "eu", "bur": "my", "chi": "zh", "cze": "cs", "dut": "nl", "fre": "fr", "geo": "ka", "ger": "de",
	"gre": "el", "ice": "is", "mac": "mk", "mao": "mi", "may": "ms", "per": "fa", "rum": "ro", "slo": "sk", "tib": "bo", "wel": "cy",
}
