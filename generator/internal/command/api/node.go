package api

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// maxSteps bounds how many nodes one operation may look at.
const maxSteps = 5_000_000

// query is the state of one operation.
type query struct {
	*data
	steps int
}

func (q *query) check() error {
	if q.steps > maxSteps {
		return fmt.Errorf("the operation looks at over %d nodes: %w", maxSteps, graphql.ErrTooMuch)
	}
	return nil
}

// node is a subject with what was said of it when it was looked up.
type node struct {
	q *query
	// spellings has the IRIs that the data may use for it, and subject the first that it does.
	spellings  []rdf.Term
	subject    rdf.Term
	statements []store.Statement
	kind       *model.Type
	score      any
	// kept has its relations, once it is deleted.
	kept map[*model.Field][]*node
}

// node returns nil unless the subject is alive, and of a type.
func (q *query) node(subject rdf.Term, want *model.Type) *node {
	spellings := []rdf.Term{subject}
	if q.steps++; !subject.IsBlank() {
		spellings = q.Spellings(q.Identifier(subject))
	}
	if subject = q.Living(spellings...); subject == "" {
		return nil
	}
	n := &node{q: q, spellings: spellings, subject: subject, statements: q.About(spellings...)}
	classes := n.objects(rdf.Type)
	for i := range max(len(classes), 1) {
		if n.kind = q.model.TypeOf(classes[i:]); n.kind.Is(want.Name) {
			return n
		}
	}
	return nil
}

func (n *node) objects(property rdf.Term) (objects []rdf.Term) {
	for _, statement := range n.statements {
		if role.Canonical(statement.P) == role.Canonical(property) {
			objects = append(objects, statement.O)
		}
	}
	if len(objects) < 2 {
		return objects
	}
	// Two files may say the same.
	seen := map[rdf.Term]bool{}
	return slices.DeleteFunc(objects, func(o rdf.Term) bool {
		isRepeated := seen[o]
		seen[o] = true
		return isRepeated
	})
}

// isLeft reports whether a value belongs to another field with the same property.
func (q *query) isLeft(f *model.Field, value rdf.Term) bool {
	return slices.ContainsFunc(f.Leaves, func(t *model.Type) bool { return q.node(value, t) != nil })
}

func (n *node) identifier() string { return n.q.Identifier(n.subject) }

// terms returns the values of a scalar field. Of one text in several languages,
// the site's first comes first.
func (n *node) terms(f *model.Field) []rdf.Term {
	if f.Property == "" {
		return []rdf.Term{rdf.Text(n.identifier(), "")}
	}
	terms := slices.DeleteFunc(n.objects(f.Property), func(o rdf.Term) bool { return o.IsBlank() || n.q.isLeft(f, o) })
	if languages := n.q.Collection.Site.Languages; !f.IsList {
		rank := func(t rdf.Term) int {
			return slices.Index(slices.Concat(languages[:1], []string{""}, languages, []string{t.Lang()}), t.Lang())
		}
		slices.SortStableFunc(terms, func(a, b rdf.Term) int { return rank(a) - rank(b) })
	}
	return terms
}

// value returns what a client sees of the first value of a field, or nil.
func (n *node) value(name string) any {
	value, _ := n.Field(name, nil)
	return value
}

func (n *node) related(f *model.Field) (nodes []*node) {
	if n.kept != nil {
		return slices.Clone(n.kept[f])
	}
	subjects := n.objects(f.Property)
	for _, spelling := range n.spellings {
		subjects = append(subjects, n.q.With(f.Inverse, spelling)...)
	}
	seen := map[rdf.Term]bool{}
	for _, s := range subjects {
		if other := n.q.node(s, f.Target); other != nil && !seen[other.subject] && !n.q.isLeft(f, s) {
			seen[other.subject], nodes = true, append(nodes, other)
		}
	}
	return nodes
}

func (n *node) leadsTo(field string, subject rdf.Term) bool {
	return slices.ContainsFunc(n.related(n.kind.Field(field)), func(other *node) bool { return other.subject == subject })
}

// keep notes the relations of a node and of its blank nodes, to answer with after they are gone.
func (n *node) keep(seen map[rdf.Term]bool) {
	kept := map[*model.Field][]*node{}
	seen[n.subject] = true
	for _, f := range n.kind.Fields {
		if f.Target != nil {
			kept[f] = n.related(f)
		}
		for _, other := range kept[f] {
			if other.subject.IsBlank() && !seen[other.subject] {
				other.keep(seen)
			}
		}
	}
	n.kept = kept
}

// again returns the node as it is now.
func (n *node) again() *node {
	now := *n
	now.statements = n.q.About(n.spellings...)
	return &now
}

// TypeName implements graphql.Object.
func (n *node) TypeName() string { return n.kind.Name }

// Field implements graphql.Object.
func (n *node) Field(name string, args map[string]any) (any, error) {
	f := n.kind.Field(name)
	var values []any
	switch {
	case name == "_searchScore":
		return n.score, nil
	case name == "identifier" && !n.subject.IsBlank():
		return n.identifier(), nil
	case name == "iri" && !n.subject.IsBlank():
		return n.q.Collection.Namespace + n.identifier(), nil
	case f == nil:
		return nil, nil
	case f.Target != nil:
		var err error
		if values, err = n.q.choose(f.Target, n.related(f), args); err != nil {
			return nil, err
		}
		// Of several values where one is expected, the newest counts.
		if !f.IsList {
			slices.Reverse(values)
		}
	default:
		lang, _ := args["lang"].(string)
		for _, term := range n.terms(f) {
			if value := f.Value(term); value != nil && (lang == "" || strings.EqualFold(term.Lang(), lang)) {
				values = append(values, value)
			}
		}
	}
	if f.IsList && (values != nil || f.Target != nil) {
		return values, nil
	}
	return append(values, nil)[0], nil
}
