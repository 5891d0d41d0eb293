package site

import (
	"slices"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

func personName(g *rdf.Graph, s rdf.Term) []Text {
	var family, given []Text
	for _, t := range g.About(s) {
		switch strings.ToLower(t.P.LocalName()) {
		case "familyname", "lastname", "surname", "family_name", "family-name":
			family = append(family, LiteralForms(g, t.O)...)
		case "givenname", "firstname", "forename", "given-name":
			given = append(given, LiteralForms(g, t.O)...)
		}
	}
	if len(family) == 0 {
		return given
	}
	for i, name := range family {
		if len(given) > 0 {
			family[i].Value += ", " + inLanguage(given, name.Lang).Value
		}
	}
	return family
}

func inLanguage(texts []Text, lang string) Text {
	return texts[max(0, slices.IndexFunc(texts, func(t Text) bool { return t.Lang == lang }))]
}

// guessedLabels takes a label from a property that no list knows, going by its
// name: hasTitle, preferredName. Its value may be a node that holds the text.
func guessedLabels(g *rdf.Graph, s rdf.Term) []Text {
	var labels []Text
	best := 0
	for _, t := range g.About(s) {
		score := nameScore(t.P)
		if score == 0 {
			continue
		}
		texts := LiteralForms(g, t.O)
		if !t.O.IsLiteral() {
			texts, score = textOfNode(g, t.O), max(1, score+standing(g.About(t.O)))
		}
		if len(texts) > 0 && score > best {
			labels, best = nil, score
		}
		if score == best {
			labels = append(labels, texts...)
		}
	}
	return labels
}

// nameScore says how likely a property is to give the best name, or is 0.
func nameScore(p rdf.Term) int {
	name := strings.ToLower(p.LocalName())
	isName := strings.HasSuffix(name, "title") || strings.HasSuffix(name, "name") || strings.HasSuffix(name, "label")
	switch {
	case p == rdf.SKOS+"hiddenLabel" || p == rdf.SKOSXL+"hiddenLabel" || name == "jobtitle" || name == "rolename" || name == "filename":
		return 0
	case (isName || strings.Contains(name, "name")) && soundsPreferred(p):
		return 8
	case isName && (role.IsOtherLabel(p) || strings.Contains(name, "alt") || strings.Contains(name, "sub") || strings.Contains(name, "variant")):
		return 4
	case isName, strings.HasSuffix(name, "is_identified_by"):
		return 6
	case strings.HasSuffix(name, "abbreviation") || name == "textualvalue" || strings.HasSuffix(name, "symbolic_content"):
		return 2
	}
	return 0
}

// standing raises a node whose type or kind marks it as the main name, and
// lowers a variant or an identifier.
func standing(node []rdf.Triple) int {
	const primaryName = "http://vocab.getty.edu/aat/300404670"
	standing := 0
	for _, t := range node {
		switch name := strings.ToLower(t.O.LocalName()); {
		case !t.O.IsIRI():
		case strings.HasSuffix(name, "identifier") && t.P == rdf.Type:
			return -5
		case t.O == primaryName || soundsPreferred(t.O):
			standing = 1
		case standing == 0 && slices.ContainsFunc([]string{"variant", "parallel", "abbreviated", "alternat", "subtitle"}, func(word string) bool { return strings.HasPrefix(name, word) }):
			standing = -1
		}
	}
	return standing
}

func soundsPreferred(t rdf.Term) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(Words(t.LocalName())), "has "), " ")
	return slices.Contains([]string{"main", "preferred", "pref", "primary", "authorized", "authorised", "authoritative"}, first)
}

func textOfNode(g *rdf.Graph, node rdf.Term) []Text {
	texts, best := StatedLabels(g, node), 0
	if texts != nil {
		return texts
	}
	for _, t := range g.About(node) {
		score := nameScore(t.P)
		if role.HoldsValue(t.P) {
			score = 5
		}
		if t.O.IsLiteral() && score > best {
			texts, best = nil, score
		}
		if t.O.IsLiteral() && score == best && score > 0 {
			texts = append(texts, LiteralForms(g, t.O)...)
		}
	}
	return texts
}

// CodeOf returns an identifier's text, such as "HWV 56" for a node with the
// label "HWV" and the value "56", or "" if o has no value.
func (v *Version) CodeOf(o rdf.Term) string {
	if o.IsLiteral() {
		return OneLine(o.Value())
	}
	if !o.IsBlank() {
		return ""
	}
	for _, t := range v.glance(o) {
		if t.O.IsLiteral() && role.HoldsValue(t.P) {
			if labels := StatedLabels(v.Graph, o); len(labels) > 0 {
				return labels[0].Value + " " + OneLine(t.O.Value())
			}
			return OneLine(t.O.Value())
		}
	}
	return ""
}
