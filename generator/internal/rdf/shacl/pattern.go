package shacl

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"

	"ldsite/generator/internal/rdf/xsd"
)

// compilePattern turns a regular expression of XPath, which SHACL uses, into
// one of Go. The two spell much alike and mean different things by it.
func compilePattern(pattern, flags string) (*regexp.Regexp, error) {
	if unknown := strings.Trim(flags, "imsxq"); unknown != "" {
		return nil, fmt.Errorf("there is no flag %q", unknown[:1])
	}
	t := translator{rest: pattern, dotAll: strings.Contains(flags, "s"), freeSpacing: strings.Contains(flags, "x")}
	translated := regexp.QuoteMeta(pattern)
	if !strings.Contains(flags, "q") {
		translated = t.expression()
	}
	for _, flag := range []string{"i", "m"} {
		if strings.Contains(flags, flag) {
			translated = "(?" + flag + ")" + translated
		}
	}
	compiled, err := regexp.Compile(translated)
	if t.err != nil {
		err = t.err
	}
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		err = errors.New(string(fault.Code))
	}
	return compiled, err
}

type translator struct {
	rest                string
	dotAll, freeSpacing bool
	err                 error
}

func (t *translator) take(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

// next takes one byte, or nothing at the end.
func (t *translator) next() string {
	n := min(1, len(t.rest))
	taken := t.rest[:n]
	t.rest = t.rest[n:]
	return taken
}

func (t *translator) expression() string {
	var b strings.Builder
	for t.rest != "" {
		switch c := t.next(); {
		case c == `\`:
			b.WriteString(t.escape("[", "]"))
		case c == "[":
			b.WriteString(t.class())
		case c == "." && t.dotAll:
			b.WriteString(`(?s:.)`)
		case c == ".":
			b.WriteString(`[^\n\r]`)
		case t.freeSpacing && strings.ContainsAny(c, " \t\n\r"):
		default:
			b.WriteString(c)
		}
	}
	return b.String()
}

// escape reads what follows a backslash. A set of characters is put between
// before and after.
func (t *translator) escape(before, after string) string {
	letter := t.next()
	// XPath's \w lacks the underscore and has symbols, which no author expects.
	members := map[string]string{
		"d": `\p{Nd}`, "s": ` \t\n\r`, "w": `\p{L}\p{M}\p{N}_`, "i": xsd.NameStart, "c": xsd.NameRest,
	}[strings.ToLower(letter)]
	switch {
	case "1" <= letter && letter <= "9":
		// Go would read \12 as a character.
		t.err = errors.New("it has a back-reference")
	case members != "" && letter != strings.ToLower(letter):
		return before + t.ranges("[^"+members+"]") + after
	case members != "":
		return before + t.ranges("["+members+"]") + after
	}
	return `\` + letter
}

// class reads a character class after its opening bracket.
func (t *translator) class() string {
	negated := t.take("^")
	members := ""
	for t.rest != "" && !strings.HasPrefix(t.rest, "-[") && t.rest[0] != ']' {
		if c := t.next(); c == `\` {
			members += t.escape("", "")
		} else {
			members += c
		}
	}
	class, complement := "["+members+"]", "[^"+members+"]"
	if negated {
		class, complement = complement, class
	}
	if t.take("-[") {
		class = "[^" + t.ranges(complement) + t.ranges(t.class()) + "]"
	}
	if !t.take("]") || members == "" || strings.Contains(members, "[:") {
		t.err = errors.New("it has a [ ] that is empty, not closed, or in POSIX style")
	}
	return class
}

// ranges spells out the characters of a class, to stand inside another.
func (t *translator) ranges(class string) string {
	parsed, err := syntax.Parse(class, syntax.Perl)
	if err != nil {
		t.err = err
		return ""
	}
	// The parser makes something simpler of a few classes. A program has their
	// characters all the same.
	program, _ := syntax.Compile(parsed)
	var b strings.Builder
	for _, instruction := range program.Inst {
		runes := instruction.Rune
		if len(runes) == 1 {
			runes = []rune{runes[0], runes[0]}
			if syntax.Flags(instruction.Arg)&syntax.FoldCase != 0 {
				other := unicode.SimpleFold(runes[0])
				runes = append(runes, other, other)
			}
		}
		for i := 0; i < len(runes); i += 2 {
			fmt.Fprintf(&b, `\x{%X}-\x{%X}`, runes[i], runes[i+1])
		}
	}
	return b.String()
}
