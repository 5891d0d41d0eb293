package api

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// TypeName implements graphql.Object.
func (q *query) TypeName() string { return "Query" }

// Field implements graphql.Object.
func (q *query) Field(name string, args map[string]any) (any, error) {
	if name == "searchMetadataText" {
		return q.search(args)
	}
	t := q.model.Type(name)
	// An argument that names a field is a filter on it.
	byField := maps.Clone(args)
	maps.DeleteFunc(byField, func(name string, value any) bool { return value == nil || name != "identifier" && t.Field(name) == nil })
	filter, _ := args["filter"].(map[string]any)
	candidates := q.candidates(t, byField, filter)
	delete(byField, "identifier")
	fits, err := q.compile(t, map[string]any{"AND": []any{byField, filter}})
	if err != nil {
		return nil, err
	}
	first, offset, err := window(args)
	var nodes []*node
	seen := map[rdf.Term]bool{}
	for i := 0; i < len(candidates) && err == nil && (args["orderBy"] != nil || len(nodes)-offset < first); i++ {
		if n := q.node(candidates[i], t); n != nil && !n.subject.IsBlank() && !seen[n.subject] && fits(n) {
			seen[n.subject], nodes = true, append(nodes, n)
		}
		err = q.check()
	}
	if err != nil {
		return nil, err
	}
	return page(t, nodes, args)
}

// candidates uses an index where it can.
func (q *query) candidates(t *model.Type, conditions ...map[string]any) []rdf.Term {
	for _, given := range conditions {
		if identifier := given["identifier"]; identifier != nil {
			return []rdf.Term{q.subject(fmt.Sprint(identifier))}
		}
		if identifiers := given["identifier_in"]; identifiers != nil {
			var subjects []rdf.Term
			for _, identifier := range graphql.List(identifiers) {
				subjects = append(subjects, q.subject(fmt.Sprint(identifier)))
			}
			return subjects
		}
	}
	for _, given := range conditions {
		for _, f := range t.Fields {
			if text, isText := given[f.Name].(string); isText && f.Of == "String" && store.IsKey(f.Property) {
				return q.With(f.Property, rdf.Text(text, ""))
			}
		}
	}
	if t.Class != "" && t != q.model.TypeOf(nil) {
		return q.With(rdf.Type, t.Class)
	}
	return q.Subjects()
}

// choose applies the arguments of a relation.
func (q *query) choose(t *model.Type, nodes []*node, args map[string]any) ([]any, error) {
	filter, _ := args["filter"].(map[string]any)
	fits, err := q.compile(t, filter)
	if err != nil {
		return nil, err
	}
	if nodes = slices.DeleteFunc(nodes, func(n *node) bool { return !fits(n) }); q.check() != nil {
		return nil, q.check()
	}
	return page(t, nodes, args)
}

func window(args map[string]any) (first, offset int, err error) {
	first, _ = strconv.Atoi(fmt.Sprint(cmp.Or[any](args["first"], maxSteps)))
	offset, _ = strconv.Atoi(fmt.Sprint(cmp.Or[any](args["offset"], 0)))
	// Some clients ask for all with -1.
	if first == -1 {
		first = maxSteps
	}
	if first < 0 || offset < 0 {
		err = errors.New("first and offset cannot be negative")
	}
	return first, offset, err
}

// page orders nodes, and cuts out those that are asked for.
func page(t *model.Type, nodes []*node, args map[string]any) ([]any, error) {
	first, offset, err := window(args)
	if err != nil {
		return nil, err
	}
	// The last ordering counts least, and one that repeats a field not at all.
	orderings := slices.Compact(graphql.List(args["orderBy"]))
	const maxOrderings = 5
	if len(orderings) > maxOrderings {
		return nil, fmt.Errorf("orderBy takes up to %d fields", maxOrderings)
	}
	for _, ordering := range slices.Backward(orderings) {
		if name, isText := ordering.(string); isText {
			sortBy(nodes, fieldOf(t, name[:strings.LastIndexByte(name, '_')]), strings.HasSuffix(name, "_desc"))
		}
	}
	nodes = nodes[min(offset, len(nodes)):]
	values := make([]any, min(first, len(nodes)))
	for i := range values {
		values[i] = nodes[i]
	}
	return values, nil
}

// sortBy puts nodes without a value last.
func sortBy(nodes []*node, f *model.Field, descends bool) {
	keys := make(map[*node]rdf.Term, len(nodes))
	for _, n := range nodes {
		keys[n] = append(n.terms(f), "")[0]
	}
	slices.SortStableFunc(nodes, func(a, b *node) int {
		x, y := keys[a], keys[b]
		switch {
		case x == "" || y == "":
			return min(len(y), 1) - min(len(x), 1)
		case descends:
			return f.Compare(y, x)
		}
		return f.Compare(x, y)
	})
}

func fieldOf(t *model.Type, name string) *model.Field {
	if name == "identifier" {
		return model.Identifier()
	}
	return t.Field(name)
}

// search finds the nodes whose texts hold each word, those with the shortest such text first.
func (q *query) search(args map[string]any) (any, error) {
	substring, _ := args["substring"].(string)
	words, types, names := strings.Fields(strings.ToLower(substring)), graphql.List(args["onTypes"]), graphql.List(args["onFields"])
	var nodes []*node
	for _, subject := range q.Subjects() {
		n := q.node(subject, q.model.Type(model.Thing))
		if q.steps += len(words); q.check() != nil {
			return nil, q.check()
		}
		if n == nil || subject.IsBlank() || n.subject != subject || len(types) > 0 && !slices.Contains(types, any(n.kind.Name)) {
			continue
		}
		var texts []string
		// A title may stand in a blank node.
		for _, statement := range q.Describe(n.spellings...) {
			if statement.O.IsString() && (len(names) == 0 || slices.ContainsFunc(names, func(name any) bool {
				f := n.kind.Field(fmt.Sprint(name))
				return f != nil && role.Canonical(f.Property) == role.Canonical(statement.P)
			})) {
				texts = append(texts, strings.ToLower(statement.O.Value()))
			}
		}
		if score, found := scoreOf(words, texts); found {
			n.score, nodes = score, append(nodes, n)
		}
	}
	slices.SortStableFunc(nodes, func(a, b *node) int { return cmp.Compare(b.score.(float64), a.score.(float64)) })
	return page(nil, nodes, args)
}

// scoreOf adds up how much of a text each word makes up.
func scoreOf(words, texts []string) (score float64, found bool) {
	for _, word := range words {
		best := 0.0
		for _, text := range texts {
			if strings.Contains(text, word) {
				best = max(best, float64(len(word))/float64(len(text)))
			}
		}
		if score += best; best == 0 {
			return 0, false
		}
	}
	return score, true
}
