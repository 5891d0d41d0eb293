package api

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// plainIdentifier is all that a client may choose, so that none can name a path.
var plainIdentifier = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,99}$`)

// draft is a mutation that is not yet written.
type draft struct {
	*query
	store.Change
	// homes has the file of each new node, and created those nodes in order.
	homes   map[rdf.Term]string
	created []rdf.Term
	// isRequest says that the first of them is a job.
	isRequest bool
}

func (d *draft) add(s, p, o rdf.Term) {
	about := d.About(s)
	isSame := func(t store.Statement) bool { return t.S == s && role.Canonical(t.P) == role.Canonical(p) && t.O == o }
	if i := slices.IndexFunc(d.Remove, isSame); i >= 0 {
		d.Remove = slices.DeleteFunc(d.Remove, isSame)
	} else if !slices.ContainsFunc(about, isSame) && !slices.ContainsFunc(d.Add, isSame) {
		file := d.homes[s]
		for _, t := range about {
			// A node keeps to its spelling of schema.org, and a value joins those of its property.
			if name, ok := strings.CutPrefix(string(p), rdf.Schema); ok && t.P == rdf.Type && strings.HasPrefix(string(t.O), rdf.SchemaHTTP) {
				p = rdf.Term(rdf.SchemaHTTP + name)
			}
			if file = cmp.Or(file, t.File); role.Canonical(t.P) == role.Canonical(p) {
				file, p = t.File, t.P
			}
		}
		d.Add = append(d.Add, store.Statement{Triple: rdf.Triple{S: s, P: p, O: o}, File: file})
	}
}

func (d *draft) remove(s, p rdf.Term, matches func(o rdf.Term) bool) {
	for _, t := range d.About(s) {
		if role.Canonical(t.P) == role.Canonical(p) && matches(t.O) {
			d.Remove = append(d.Remove, t)
		}
	}
}

// create mints a node, unless the client has chosen its identifier.
func (d *draft) create(t *model.Type, args map[string]any) (*node, error) {
	local, err := d.nameFor(t, args)
	if err != nil {
		return nil, err
	}
	n := &node{q: d.query, subject: d.names.IRI(local), kind: t}
	// A dataset that is one dump has no folder for a new file.
	if d.homes[n.subject], err = d.names.File(local); err != nil {
		if len(d.Subjects()) == 0 || len(d.About(d.Subjects()[0])) == 0 {
			return nil, err
		}
		d.homes[n.subject] = d.About(d.Subjects()[0])[0].File
	}
	d.created = append(d.created, n.subject)
	d.add(n.subject, rdf.Type, t.Class)
	return n, d.set(n, args)
}

func (d *draft) nameFor(t *model.Type, args map[string]any) (local string, err error) {
	start := strings.TrimPrefix(t.Kind+"/", "/")
	if args["identifier"] == nil {
		label, _ := cmp.Or(args["label"], args["name"], args["title"], args["prefLabel"]).(string)
		if local, err = d.names.Next(t.Kind, label); err == nil && len(d.About(d.names.IRI(local))) > 0 {
			err = fmt.Errorf("the identifier %q, which follows from the label, is taken", local)
		}
		return local, err
	}
	name := strings.TrimPrefix(fmt.Sprint(args["identifier"]), start)
	switch local = start + name; {
	case local == "graphql":
		return "", errors.New(`the identifier "graphql" is the address of the API`)
	case !plainIdentifier.MatchString(name):
		return "", fmt.Errorf("%q cannot be an identifier: use up to 100 letters, digits, hyphens and underscores", args["identifier"])
	case d.names.Described(local) || slices.Contains(d.Collection.Dead, local):
		return "", fmt.Errorf("the identifier %q is taken, or once was", local)
	}
	return local, nil
}

// set replaces the values of the fields that are given. A null leaves none.
func (d *draft) set(n *node, args map[string]any) error {
	for _, f := range n.kind.Fields {
		value, isGiven := args[f.Name]
		if !isGiven {
			continue
		}
		old, lang := n.terms(f), ""
		if f.Target == nil && !f.IsList && len(old) > 0 && value != nil {
			// The text keeps its language, and its translations stay.
			lang = old[0].Lang()
			old = slices.DeleteFunc(old, func(o rdf.Term) bool { return o.Lang() != lang })
		}
		d.remove(n.subject, f.Property, func(o rdf.Term) bool { return slices.Contains(old, o) })
		for _, item := range graphql.List(value) {
			if isNothing(item) {
				continue
			}
			term, err := d.termFor(n, f, item)
			if err != nil {
				return err
			}
			if term.IsString() {
				// A value that stays keeps its language too.
				i := slices.IndexFunc(old, func(o rdf.Term) bool { return o.IsString() && o.Value() == term.Value() })
				if term = rdf.Text(term.Value(), lang); i >= 0 {
					term = old[i]
				}
			}
			d.add(n.subject, f.Property, term)
		}
	}
	return nil
}

// isNothing is true of null, and of a date whose parts are all null.
func isNothing(value any) bool {
	parts, isDate := value.(map[string]any)
	return value == nil || isDate && !slices.ContainsFunc(slices.Collect(maps.Values(parts)), func(part any) bool { return part != nil })
}

func (d *draft) termFor(n *node, f *model.Field, value any) (rdf.Term, error) {
	if f.Target != nil {
		other, err := d.find(f.Target, value)
		if err != nil {
			return "", err
		}
		return other.subject, nil
	}
	term, err := f.Term(value)
	for _, other := range d.With(store.Source, term) {
		if f.Property == store.Source && d.model.IsTrompa && other != n.subject && term.Value() != "" {
			return "", fmt.Errorf("the node %s has the source %q already", d.Identifier(other), term.Value())
		}
	}
	return term, err
}

// delete leaves of a node its classes and that it is retired, so that its IRI goes on resolving.
func (d *draft) delete(n *node) {
	gone := map[rdf.Term]bool{}
	description := d.Describe(n.subject)
	for _, t := range description {
		gone[t.S] = true
	}
	// A blank node that others refer to stays, with all below it.
	for isSettled := false; !isSettled; {
		isSettled = true
		for _, s := range slices.Collect(maps.Keys(gone)) {
			if s.IsBlank() && slices.ContainsFunc(d.Referring(s), func(t store.Statement) bool { return !gone[t.S] }) {
				delete(gone, s)
				isSettled = false
			}
		}
	}
	for _, t := range description {
		if gone[t.S] && (t.S != n.subject || t.P != rdf.Type || t.O.IsBlank()) {
			d.Remove = append(d.Remove, t)
		}
	}
	for _, spelling := range d.Spellings(n.identifier()) {
		// What was merged into the node goes on leading there.
		d.Remove = append(d.Remove, slices.DeleteFunc(d.Referring(spelling), func(t store.Statement) bool { return gone[t.S] || !d.IsLiving(t.S) })...)
	}
	_, retirement := role.Retirement(rdf.GraphOf(), n.subject, "")
	for _, t := range retirement {
		d.add(t.S, t.P, t.O)
	}
}

func (d *draft) relate(m model.Mutation, from, to *node) {
	if m.Verb != "Remove" {
		d.add(from.subject, m.Field.Property, to.subject)
		return
	}
	d.remove(from.subject, m.Field.Property, func(o rdf.Term) bool { return d.Identifier(o) == to.identifier() })
	if m.Field.Inverse != "" {
		d.remove(to.subject, m.Field.Inverse, func(o rdf.Term) bool { return d.Identifier(o) == from.identifier() })
	}
}
