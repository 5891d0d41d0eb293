package api

import (
	"errors"
	"fmt"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/rdf"
)

// mutator is the root of a mutation. Its server's writing lock is held.
type mutator struct {
	server *Server
	scopes scopes
}

// TypeName implements graphql.Object.
func (mutator) TypeName() string { return "Mutation" }

// Field makes one mutation. If a file was edited meanwhile, it reads the files and starts over.
func (m mutator) Field(name string, args map[string]any) (any, error) {
	result, err := m.attempt(name, args)
	if errors.Is(err, store.ErrStale) {
		if !m.server.reload() {
			return nil, fmt.Errorf(`%w, and the sources have errors: "ldsite check" lists them`, err)
		}
		result, err = m.attempt(name, args)
	}
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		err = errors.New(m.server.words(problem))
	}
	return result, err
}

func (m mutator) attempt(name string, args map[string]any) (any, error) {
	d := &draft{query: &query{data: m.server.data.Load()}, homes: map[rdf.Term]string{}}
	result, err := m.plan(d, name, args)
	if err != nil || result == nil {
		return nil, err
	}
	if len(d.Add)+len(d.Remove) > 0 {
		if err := d.guard(m.server.words); err != nil {
			return nil, err
		}
		edits, err := d.Write(d.Change, d.loader, d.prefixes)
		if err != nil {
			return nil, err
		}
		for _, s := range d.created {
			d.names.Take(d.Identifier(s))
		}
		m.server.wrote(edits, name+" "+d.Identifier(append(d.Add, d.Remove...)[0].S))
		m.server.listeners.publish(d.events())
	}
	return result(), nil
}

// mutationOf returns what a name stands for, which has no Type if it is unknown.
func (d *data) mutationOf(name string, args map[string]any) model.Mutation {
	switch {
	case !d.model.IsTrompa:
	case name == "RequestControlAction":
		return model.Mutation{Verb: "Request", Type: d.model.Type("ControlAction")}
	case name == "AddActionInterfaceThingInterface":
		// The Python client still has this older form, where an argument names the relation.
		action := d.model.Type("ActionInterface")
		return model.Mutation{Verb: "Add", Type: action, Field: action.Field(fmt.Sprint(args["field"]))}
	}
	return d.mutations[name]
}

// plan fills in the draft, and returns what gives the answer once that is written.
func (m mutator) plan(d *draft, name string, args map[string]any) (result func() any, err error) {
	mutation := d.mutationOf(name, args)
	if mutation.Type == nil {
		return nil, errNewSchema
	}
	if !m.scopes.allow(mutation.Type.Name, mutation.Verb) && !m.scopes.allow(strings.TrimPrefix(name, mutation.Verb), mutation.Verb) {
		return nil, denial("FORBIDDEN", "the token lacks the scope Mutation:%s:%s", mutation.Type.Name, mutation.Verb)
	}
	var n *node
	switch mutation.Verb {
	case "Request":
		n, err = d.request(args)
	case "Create":
		n, err = d.create(mutation.Type, args)
	case "Update", "Delete":
		// As in TROMPA, a node that is not there gives null.
		if n = d.node(d.subject(fmt.Sprint(args["identifier"])), mutation.Type); n == nil {
			return nil, nil
		}
		if mutation.Verb == "Delete" {
			n.keep(map[rdf.Term]bool{})
			d.delete(n)
			return func() any { return n }, nil
		}
		err = d.set(n, args)
	default:
		from, errFrom := d.find(mutation.Type, args["from"].(map[string]any)["identifier"])
		to, errTo := d.find(mutation.Field.Target, args["to"].(map[string]any)["identifier"])
		if err := errors.Join(errFrom, errTo); err != nil {
			return nil, err
		}
		if mutation.Verb == "Remove" {
			d.unrelate(from, mutation.Field, to)
		} else {
			d.relate(from, mutation.Field, to)
		}
		return func() any {
			return graphql.Record{Type: mutation.PayloadName(), Fields: map[string]any{"from": from.again(), "to": to.again()}}
		}, nil
	}
	return func() any { return n.again() }, err
}
