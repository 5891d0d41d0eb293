package api

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/ast"

	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// data is a collection as one load found it, and as mutations have changed it since.
type data struct {
	*store.Store
	model     *model.Model
	mutations map[string]model.Mutation
	text      string
	schema    *ast.Schema
	loader    *source.Loader
	names     *mint.Batch
	// prefixes may be declared in the files that are written.
	prefixes []rdf.Prefix
	// inversePaths has the properties that the shapes follow backwards.
	inversePaths []rdf.Term
}

// newData reuses the schema of the data before, if it is the same.
func newData(c *site.Collection, loader *source.Loader, before *data) (*data, error) {
	v, cfg, quiet := c.Edited(), c.Site.Config, loader.Aside()
	d := &data{loader: loader, names: mint.NewBatch(c, "")}
	documents := []*rdf.Document{{Triples: v.Graph.Triples()}}
	if c.Dataset != nil {
		documents = quiet.Documents(cfg.Paths(c.Source), c.Namespace)
	}
	d.Store, d.prefixes = store.New(c, documents), slices.Concat(v.Graph.Prefixes(), model.TrompaPrefixes(), []rdf.Prefix{{Name: "node", Namespace: c.Namespace}})
	shapes := quiet.Graph(cfg.Paths(c.Shapes), c.Namespace)
	for _, t := range shapes.Triples() {
		if t.P == rdf.SHACL+"inversePath" && !slices.Contains(d.inversePaths, t.O) {
			d.inversePaths = append(d.inversePaths, t.O)
		}
	}
	if c.Dataset != nil && c.Dataset.Profile == trompa.Profile {
		d.model = model.Trompa()
	} else {
		classes := map[string]rdf.Term{}
		for _, kind := range d.names.Kinds() {
			classes[kind] = d.names.Class(kind)
		}
		d.model = model.Derive(v, shapes, classes)
	}
	d.mutations, _ = d.model.Mutations()
	if d.text = d.model.Schema(); before != nil && before.text == d.text {
		d.schema = before.schema
		return d, nil
	}
	var err error
	if d.schema, err = gqlparser.LoadSchema(&ast.Source{Input: d.text}); err != nil {
		return nil, fmt.Errorf("no GraphQL schema can be made for %q: %w", c.ID, err)
	}
	return d, nil
}

// subject returns the living node with an identifier or an IRI, or "".
func (d *data) subject(identifier string) rdf.Term {
	if local := d.Identifier(rdf.Term(identifier)); local != "" && strings.Contains(identifier, ":") {
		identifier = local
	}
	return d.Living(d.Spellings(identifier)...)
}

var (
	errNoNode    = errors.New("there is no such node")
	errNewSchema = errors.New("the schema has changed meanwhile")
)

// find returns the node of a type that has an identifier.
func (q *query) find(t *model.Type, identifier any) (*node, error) {
	if n := q.node(q.subject(fmt.Sprint(identifier)), t); n != nil {
		return n, nil
	}
	return nil, fmt.Errorf("%s %q: %w", t.Name, identifier, errNoNode)
}
