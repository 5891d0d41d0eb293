package rdfxml

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// All entities of a file may expand to baseExpansion bytes, and on top of
	// that to expansionFactor times the file's size.
	baseExpansion   = 8 << 20
	expansionFactor = 10
	// maxEntityNesting is how deep entities may lie within each other.
	maxEntityNesting = 40
)

var (
	markupDeclaration  = regexp.MustCompile(`<!([A-Z]+)\s((?:[^>"']|"[^"]*"|'[^']*')*)>`)
	entityDeclaration  = regexp.MustCompile(`^\s*([^\s%"']+)\s+("[^"]*"|'[^']*'|SYSTEM|PUBLIC)`)
	characterReference = regexp.MustCompile(`&#(x[0-9a-fA-F]+|[0-9]+);`)
	predefined         = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}
)

// entities are the abbreviations that a DOCTYPE declares. One that cannot be
// read is an error only where it is used.
type entities struct {
	declared map[string]string
	expanded map[string]string
	// refused completes the sentence "the entity &name; …".
	refused map[string]string
	budget  int
	// hasDefaults says that the DOCTYPE adds attributes to elements.
	hasDefaults bool
}

// readEntities expands those entities of a DOCTYPE that body refers to.
func readEntities(doctype, body string) entities {
	e := entities{
		declared: map[string]string{}, expanded: map[string]string{}, refused: map[string]string{},
		budget: baseExpansion + expansionFactor*(len(doctype)+len(body)),
	}
	for _, m := range markupDeclaration.FindAllStringSubmatch(doctype, -1) {
		if parts := entityDeclaration.FindStringSubmatch(m[2]); m[1] == "ENTITY" && parts != nil {
			e.declare(parts[1], parts[2])
		} else if m[1] == "ATTLIST" && strings.ContainsAny(m[2], `"'`) {
			e.hasDefaults = true
		}
	}
	for _, name := range references(body) {
		if _, declared := e.declared[name]; declared {
			if text, why := e.expand(name, 0); why == "" && !e.spend(len(text)) {
				delete(e.expanded, name)
				e.refused[name] = tooLarge
			}
		}
	}
	return e
}

func (e *entities) declare(name, value string) {
	if _, known := e.declared[name]; known || e.refused[name] != "" || predefined[name] != "" {
		return
	}
	if value == "SYSTEM" || value == "PUBLIC" {
		e.refused[name] = "stands for another file or an address, and those are never opened"
		return
	}
	e.declared[name] = characterReference.ReplaceAllStringFunc(value[1:len(value)-1], func(reference string) string {
		if r, ok := character(reference[1 : len(reference)-1]); ok {
			return string(r)
		}
		return reference
	})
}

const holdsTags = "holds tags, and only entities of plain text are read"

var tooLarge = fmt.Sprintf("expands to too much text: the limit is %d MB plus %d times the size of the file", baseExpansion>>20, expansionFactor)

func (e *entities) spend(size int) bool {
	e.budget -= size
	return e.budget >= 0
}

// expand returns the text of an entity, or why there is none.
func (e *entities) expand(name string, depth int) (text, why string) {
	if text, done := e.expanded[name]; done {
		return text, ""
	}
	if r, ok := character(name); ok {
		return string(r), ""
	}
	value, declared := e.declared[name]
	switch {
	case predefined[name] != "" || e.refused[name] != "":
		return predefined[name], e.refused[name]
	case !declared:
		return "", "uses &" + name + "; which is not declared"
	case depth >= maxEntityNesting:
		why = fmt.Sprintf("contains itself, or entities nested more than %d deep", maxEntityNesting)
	case strings.Contains(value, "<"):
		why = holdsTags
	default:
		text, why = e.substitute(value, depth+1)
	}
	if why != "" {
		e.refused[name] = why
	} else {
		e.expanded[name] = text
	}
	return text, why
}

func (e *entities) substitute(value string, depth int) (text, why string) {
	var out strings.Builder
	end := 0
	for at, name := range references(value) {
		if text, why = e.expand(name, depth); why != "" {
			return "", why
		}
		if !e.spend(len(text)) {
			return "", tooLarge
		}
		out.WriteString(value[end:at])
		out.WriteString(text)
		end = at + len("&;") + len(name)
	}
	return out.String() + value[end:], ""
}

// references yields the offset and the name of each &name; and &#number;.
func references(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for at := 0; ; at++ {
			skipped := strings.IndexByte(text[at:], '&')
			if skipped < 0 {
				return
			}
			at += skipped
			if size := strings.IndexAny(text[at+1:], ";&<"+space); size > 0 && text[at+1+size] == ';' && !yield(at, text[at+1:][:size]) {
				return
			}
		}
	}
}

// character decodes the "#233" or "#xE9" of a character reference.
func character(name string) (rune, bool) {
	digits, isNumber := strings.CutPrefix(name, "#")
	radix := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, radix = hex, 16
	}
	code, err := strconv.ParseUint(digits, radix, 31)
	return rune(code), isNumber && err == nil && utf8.ValidRune(rune(code))
}
