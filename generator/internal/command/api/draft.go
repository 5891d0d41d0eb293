package api

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/rdfxml"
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

// add states something of a node, or takes back that it is to be removed.
func (d *draft) add(n *node, p, o rdf.Term) {
	isSame := func(t store.Statement) bool {
		return slices.Contains(n.spellings, t.S) && role.Canonical(t.P) == role.Canonical(p) && t.O == o
	}
	if slices.ContainsFunc(n.statements, isSame) || slices.ContainsFunc(d.Add, isSame) {
		d.Remove = slices.DeleteFunc(d.Remove, isSame)
		return
	}
	s, file := n.subject, d.homes[n.subject]
	for _, t := range n.statements {
		// A node keeps to its spelling of schema.org, and a value joins those of its property.
		if name, ok := strings.CutPrefix(string(p), rdf.Schema); ok && t.P == rdf.Type && strings.HasPrefix(string(t.O), rdf.SchemaHTTP) {
			p = rdf.Term(rdf.SchemaHTTP + name)
		}
		if role.Canonical(t.P) == role.Canonical(p) {
			s, p, file = t.S, t.P, t.File
		} else if file == "" {
			s, file = t.S, t.File
		}
	}
	d.Add = append(d.Add, store.Statement{Triple: rdf.Triple{S: s, P: p, O: o}, File: file})
}

func (d *draft) remove(n *node, p rdf.Term, values []rdf.Term) {
	for _, t := range n.statements {
		if role.Canonical(t.P) == role.Canonical(p) && slices.Contains(values, t.O) {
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
	n := &node{q: d.query, spellings: d.Spellings(local), subject: d.names.IRI(local), kind: t}
	// A dataset that is one dump has no folder for a new file.
	if d.homes[n.subject], err = d.names.File(local); err != nil {
		if len(d.Subjects()) == 0 || len(d.About(d.Subjects()[0])) == 0 {
			return nil, err
		}
		d.homes[n.subject] = d.About(d.Subjects()[0])[0].File
	}
	d.created = append(d.created, n.subject)
	d.add(n, rdf.Type, t.Class)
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
func (d *draft) set(n *node, args map[string]any) (err error) {
	for _, f := range n.kind.Fields {
		value, isGiven := args[f.Name]
		if values := slices.DeleteFunc(graphql.List(value), isNothing); isGiven && f.Target != nil {
			err = d.setRelation(n, f, values)
		} else if isGiven {
			err = d.setScalar(n, f, values)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// setRelation leaves the values that are no nodes of the field, as a client never saw them.
func (d *draft) setRelation(n *node, f *model.Field, identifiers []any) error {
	gone := n.related(f)
	for _, identifier := range identifiers {
		other, err := d.find(f.Target, identifier)
		if err != nil {
			return err
		}
		d.relate(n, f, other)
		gone = slices.DeleteFunc(gone, func(old *node) bool { return old.subject == other.subject })
	}
	for _, old := range gone {
		// A blank node has no identifier by which a client could keep it.
		if !old.subject.IsBlank() {
			d.unrelate(n, f, old)
		}
	}
	return nil
}

func (d *draft) setScalar(n *node, f *model.Field, values []any) error {
	old, lang := n.terms(f), f.Language
	if !f.IsList && len(old) > 0 && len(values) > 0 {
		// The text keeps its language, and its translations stay.
		lang = old[0].Lang()
		old = slices.DeleteFunc(old, func(o rdf.Term) bool { return o.Lang() != lang })
	}
	d.remove(n, f.Property, old)
	for _, value := range values {
		term, err := f.Term(value)
		if err != nil {
			return err
		}
		// A value that a client sends back as it read it stays as it is written.
		same := slices.DeleteFunc(slices.Clone(old), func(o rdf.Term) bool { return !reflect.DeepEqual(f.Value(o), f.Value(term)) })
		if len(same) == 0 {
			if term.IsString() {
				term = rdf.Text(term.Value(), lang)
			}
			if err := d.admit(n, f, term); err != nil {
				return err
			}
			same = append(same, term)
		}
		for _, o := range same {
			d.add(n, f.Property, o)
		}
	}
	return nil
}

// isNothing is true of null, and of a date whose parts are all null.
func isNothing(value any) bool {
	parts, isDate := value.(map[string]any)
	return value == nil || isDate && !slices.ContainsFunc(slices.Collect(maps.Values(parts)), func(part any) bool { return part != nil })
}

// admit refuses a value that a format of the site would lose, and a source that is taken.
func (d *draft) admit(n *node, f *model.Field, value rdf.Term) error {
	if _, err := rdfxml.Check([]rdf.Triple{{O: value}}); err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	if f.Property != store.Source || !d.model.IsTrompa || value.Value() == "" || trompa.IsPartOfJob(n.kind.Name) {
		return nil
	}
	for _, s := range d.With(store.Source, value) {
		if other := d.node(s, d.model.Type(model.Thing)); other != nil && other.subject != n.subject && !trompa.IsPartOfJob(other.kind.Name) {
			return fmt.Errorf("the node %s has the source %q already", other.identifier(), value.Value())
		}
	}
	return nil
}

// delete leaves of a node its classes and that it is retired, so that its IRI goes on resolving.
func (d *draft) delete(n *node) {
	gone := map[rdf.Term]bool{}
	description := d.Describe(n.spellings...)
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
		if gone[t.S] && (!slices.Contains(n.spellings, t.S) || t.P != rdf.Type || t.O.IsBlank()) {
			d.Remove = append(d.Remove, t)
		}
	}
	for _, spelling := range n.spellings {
		// What was merged into the node goes on leading there, and an RDF list would break without its member.
		d.Remove = append(d.Remove, slices.DeleteFunc(d.Referring(spelling), func(t store.Statement) bool { return gone[t.S] || d.Living(t.S) == "" || t.P == rdf.First })...)
	}
	_, retirement := role.Retirement(rdf.GraphOf(), n.subject, "")
	for _, t := range retirement {
		d.add(n, t.P, t.O)
	}
}

func (d *draft) relate(from *node, f *model.Field, to *node) {
	if !slices.ContainsFunc(from.objects(f.Property), func(o rdf.Term) bool { return slices.Contains(to.spellings, o) }) {
		d.add(from, f.Property, to.subject)
	}
}

func (d *draft) unrelate(from *node, f *model.Field, to *node) {
	d.remove(from, f.Property, to.spellings)
	d.remove(to, f.Inverse, from.spellings)
}
