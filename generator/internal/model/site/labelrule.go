package site

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
)

// Path is a way from a resource to values, such as
// ex:hasTitle[ex:type=ex:Main]/rdfs:label.
type Path []Step

// Step follows Property, to the nodes whose Where is Equals, if Where is set.
type Step struct{ Property, Where, Equals rdf.Term }

// LabelRule is text with paths in braces: "{ex:family}, {ex:given}".
type LabelRule struct {
	// Between has the text before each path, and that after the last.
	Between []string
	Paths   []Path
}

func parseLabelRule(text string, prefixes *rdf.Prefixes) (LabelRule, error) {
	if !strings.Contains(text, "{") {
		text = "{" + text + "}"
	}
	var rule LabelRule
	for {
		before, rest, found := strings.Cut(text, "{")
		rule.Between = append(rule.Between, before)
		if !found {
			return rule, nil
		}
		inner, after, closed := strings.Cut(rest, "}")
		if !closed {
			return rule, errors.New("a { is not closed")
		}
		p, err := parsePath(inner, prefixes)
		if err != nil {
			return rule, err
		}
		rule.Paths, text = append(rule.Paths, p), after
	}
}

func parsePath(text string, prefixes *rdf.Prefixes) (Path, error) {
	var p Path
	for rest := strings.Trim(text, "{} "); ; rest = rest[1:] {
		var s Step
		var err error
		if s.Property, rest, err = cutName(rest, prefixes); err != nil {
			return nil, err
		}
		if strings.HasPrefix(rest, "[") {
			if rest, err = s.cutCondition(rest[1:], prefixes); err != nil {
				return nil, err
			}
		}
		if p = append(p, s); rest == "" {
			return p, nil
		}
		if rest[0] != '/' {
			return nil, fmt.Errorf("%q is not expected here", rest)
		}
	}
}

func (s *Step) cutCondition(text string, prefixes *rdf.Prefixes) (rest string, err error) {
	condition, rest, closed := strings.Cut(text, "]")
	if s.Where, condition, err = cutName(condition, prefixes); err != nil {
		return "", err
	}
	value, hasValue := strings.CutPrefix(condition, "=")
	if !closed || !hasValue {
		return "", errors.New("a condition reads [property=value]")
	}
	if value = strings.TrimSpace(value); strings.HasPrefix(value, `"`) || strings.HasPrefix(value, "'") {
		s.Equals = rdf.Text(strings.Trim(value, value[:1]), "")
		return strings.TrimSpace(rest), nil
	}
	s.Equals, err = expand(value, prefixes)
	return strings.TrimSpace(rest), err
}

// cutName reads a CURIE, or an IRI in angle brackets, from the start of text.
func cutName(text string, prefixes *rdf.Prefixes) (name rdf.Term, rest string, err error) {
	text = strings.TrimSpace(text)
	end := strings.IndexAny(text+"/", "/[=")
	if strings.HasPrefix(text, "<") {
		end = strings.Index(text, ">") + 1
	} else if strings.HasPrefix(text[end:], "//") {
		end = len(text)
	}
	name, err = expand(strings.TrimSpace(text[:end]), prefixes)
	return name, strings.TrimSpace(text[end:]), err
}

func expand(name string, prefixes *rdf.Prefixes) (rdf.Term, error) {
	if iri, ok := prefixes.Expand(name); ok {
		return iri, nil
	}
	if prefix, _, found := strings.Cut(name, ":"); found {
		return "", fmt.Errorf("the prefix %q is declared neither in the data nor under [prefixes]", prefix+":")
	}
	return "", fmt.Errorf("%q is neither a name such as schema:name nor an <IRI>", name)
}

func (p Path) values(g *rdf.Graph, from rdf.Term) []rdf.Term {
	nodes := []rdf.Term{from}
	for _, s := range p {
		var next []rdf.Term
		for _, node := range nodes {
			for _, t := range g.Values(node, s.Property) {
				if s.Where == "" || slices.ContainsFunc(g.Values(t.O, s.Where), func(c rdf.Triple) bool { return c.O.Value() == s.Equals.Value() }) {
					next = append(next, t.O)
				}
			}
		}
		nodes = next
	}
	return nodes
}

// texts returns the path's literals, and the labels of the nodes that it ends at.
func (p Path) texts(v *Version, from rdf.Term) []Text {
	var texts []Text
	for _, value := range p.values(v.Graph, from) {
		if value.IsLiteral() {
			texts = append(texts, LiteralForms(v.Graph, value)...)
		} else {
			texts = append(texts, v.searchLabels(value)...)
		}
	}
	return texts
}

// apply returns a label for each language in which a part has text.
func (rule LabelRule) apply(v *Version, s rdf.Term) []Text {
	parts := make([][]Text, len(rule.Paths))
	var labels []Text
	for i, p := range rule.Paths {
		parts[i] = v.Collection.Site.byLanguage(p.texts(v, s))
		labels = append(labels, parts[i]...)
	}
	for i, label := range labels {
		labels[i].Value = rule.fill(parts, label.Lang)
	}
	return labels
}

// fill leaves out a missing part together with the punctuation that is there
// for its sake: the separator before it, and a bracket that closes after it.
func (rule LabelRule) fill(parts [][]Text, lang string) string {
	var b strings.Builder
	for i, texts := range parts {
		if len(texts) == 0 {
			continue
		}
		before, after := strings.TrimLeft(rule.Between[i], ")]"), rule.Between[i+1]
		if i > 0 && b.Len() == 0 {
			before = before[len(strings.TrimRight(before, "([")):]
		}
		if i < len(parts)-1 {
			after = after[:len(after)-len(strings.TrimLeft(after, ")]"))]
		}
		b.WriteString(before + inLanguage(texts, lang).Value + after)
	}
	return b.String()
}
