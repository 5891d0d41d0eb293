package htaccess

import (
	"net/url"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// Hole stands in a template for a part of a pattern that matches many texts.
const Hole = "\x00"

const maxTemplates = 64

// Templates returns the addresses that a rule's pattern spells out.
func (f *File) Templates(r *Rule) (templates []string) {
	if !r.IsUnderstood || r.test.negated {
		return nil
	}
	tree, _ := syntax.Parse(r.test.pattern.String(), syntax.Perl) // It has been compiled.
	folder, _ := url.Parse(f.Folder)
	for _, text := range spell(tree) {
		// The dots of a version such as \d+\.\d+ are part of one hole.
		for before := ""; before != text; {
			before, text = text, strings.NewReplacer(Hole+Hole, Hole, Hole+"."+Hole, Hole, Hole+"-"+Hole, Hole).Replace(text)
		}
		if r.isAlias {
			text = strings.TrimPrefix(strings.TrimPrefix("/"+strings.TrimPrefix(text, "/"), strings.TrimSuffix(folder.Path, "/")), "/")
		}
		if text = f.Folder + text; !strings.Contains(text[len(f.Folder)-1:], "//") && !slices.Contains(templates, text) {
			templates = append(templates, text)
		}
	}
	// Where a slash beside a hole may be left out, one spelling stands for both.
	all := slices.Clone(templates)
	return slices.DeleteFunc(templates, func(text string) bool {
		return strings.HasSuffix(text, Hole+"/") && slices.Contains(all, strings.TrimSuffix(text, "/")) ||
			!strings.Contains(text, "/"+Hole) && slices.Contains(all, strings.Replace(text, Hole, "/"+Hole, 1)) && strings.Contains(text, Hole)
	})
}

func spell(e *syntax.Regexp) []string {
	switch e.Op {
	case syntax.OpLiteral:
		if e.Flags&syntax.FoldCase != 0 {
			return []string{strings.ToLower(string(e.Rune))}
		}
		return []string{string(e.Rune)}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		// People seldom escape the dot of a file's name.
		return []string{"."}
	case syntax.OpCharClass:
		var letters []string
		for i := 0; i < len(e.Rune); i += 2 {
			for c := e.Rune[i]; c <= e.Rune[i+1]; c++ {
				if letters = append(letters, string(c)); len(letters) > 4 || !unicode.IsPrint(c) {
					return []string{Hole}
				}
			}
		}
		return letters
	case syntax.OpCapture:
		return spell(e.Sub[0])
	case syntax.OpQuest:
		return append([]string{""}, spell(e.Sub[0])...)
	case syntax.OpStar:
		return []string{"", Hole}
	case syntax.OpPlus, syntax.OpRepeat:
		return []string{Hole}
	case syntax.OpAlternate:
		var all []string
		for _, sub := range e.Sub {
			all = append(all, spell(sub)...)
		}
		return all
	case syntax.OpConcat:
		all := []string{""}
		for _, sub := range e.Sub {
			var longer []string
			for _, start := range all {
				for _, end := range spell(sub) {
					longer = append(longer, start+end)
				}
			}
			all = longer[:min(len(longer), maxTemplates)]
		}
		return all
	}
	return []string{""}
}

// Accepts returns a header for each kind of client that rules tell apart.
func Accepts() []string {
	return []string{"text/html", "text/turtle", "application/rdf+xml", "application/ld+json", "application/json", "application/n-triples", "*/*"}
}

// Targets returns where a rule leads some addresses of its own, with each address.
func (f *File) Targets(r *Rule) map[string][]string {
	targets := map[string][]string{}
	for _, template := range f.Templates(r) {
		for _, filling := range []string{"example", "1.0", "1.0.0", "2000-01-01", "1"} {
			address := strings.ReplaceAll(template, Hole, filling)
			for _, accept := range Accepts() {
				if location, by := f.Answer(address, accept); by == r && location != "" {
					targets[address] = append(targets[address], location)
				}
			}
			if targets[address] != nil {
				break
			}
		}
	}
	return targets
}
