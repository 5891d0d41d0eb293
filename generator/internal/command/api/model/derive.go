package model

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

var (
	notInName = regexp.MustCompile(`[^A-Za-z0-9_]+`)
	// takenType and takenField match the names that the schema needs for itself.
	takenType  = regexp.MustCompile(`^(|Query|Mutation|Subscription|String|Int|Float|Boolean|ID|searchMetadataText|true|false|null|ThingInterface(Type)?|[_0-9].*)$`)
	takenField = regexp.MustCompile(`^(|identifier|iri|first|offset|filter|orderBy|AND|OR|[_0-9].*)$`)
)

// use is what is known of one property of one type.
type use struct {
	// values counts the scalars and types of the values.
	values   map[string]int
	datatype rdf.Term
	isList   bool
	// isSingle is set by a shape, which knows better than the data.
	isSingle bool
	// isTagged says that a shape asks for a language.
	isTagged bool
}

type deriver struct {
	*Model
	version *site.Version
	uses    map[*Type]map[rdf.Term]*use
}

// Derive returns a type for each class of a version's kinds, shapes and data.
func Derive(v *site.Version, shapes *rdf.Graph, classOf map[string]rdf.Term) *Model {
	d := &deriver{&Model{IsReadOnly: v.Collection.Dataset == nil}, v, map[*Type]map[rdf.Term]*use{}}
	label := &Field{Name: "label", Property: rdf.RDFS + "label", Of: "String"}
	d.add(&Type{Name: Thing, IsInterface: true})
	d.add(&Type{Name: "Thing", Interfaces: []string{Thing}})
	for _, kind := range slices.Sorted(maps.Keys(classOf)) {
		t := d.typeFor(classOf[kind], false)
		t.Kind = cmp.Or(t.Kind, kind)
	}
	g := v.Graph
	for _, s := range g.Subjects() {
		if r := v.Find(s).Resource; r != nil || s.IsBlank() {
			for _, class := range g.Objects(s, rdf.Type) {
				if t := d.typeFor(class, r == nil); t.Kind == "" && r != nil && !d.IsReadOnly {
					t.Kind = r.FirstSegment()
				}
			}
		}
	}
	d.readShapes(shapes)
	for _, s := range g.Subjects() {
		if s.IsBlank() || v.Find(s).Resource != nil {
			d.readSubject(s)
		}
	}
	for _, t := range d.Types[1:] {
		for _, p := range slices.Sorted(maps.Keys(d.uses[t])) {
			t.add(d.field(t, p))
		}
		t.add(label)
	}
	d.link()
	return d.Model
}

func (d *deriver) typeFor(class rdf.Term, isNested bool) *Type {
	t := d.byClass[role.Canonical(class)]
	switch {
	case !class.IsIRI():
		return d.byClass[""]
	case t == nil:
		name := d.nameFor(class, func(name string) bool { return takenType.MatchString(name) || d.Type(name) != nil })
		return d.add(&Type{Name: name, Class: class, IsNested: isNested, Interfaces: []string{Thing}})
	}
	t.IsNested = t.IsNested && isNested
	return t
}

// nameFor prefers the local name, and then the CURIE.
func (d *deriver) nameFor(term rdf.Term, isTaken func(string) bool) string {
	name := notInName.ReplaceAllString(term.LocalName(), "_")
	if isTaken(name) {
		name = notInName.ReplaceAllString(cmp.Or(d.version.Prefixes.CURIE(term), name), "_")
	}
	for n, base := 2, strings.Trim(name, "_"); isTaken(name); n++ {
		name = fmt.Sprintf("x_%s_%d", base, n)
	}
	return name
}

func (d *deriver) useOf(t *Type, p rdf.Term) *use {
	if d.uses[t] == nil {
		d.uses[t] = map[rdf.Term]*use{}
	}
	if d.uses[t][p] == nil {
		d.uses[t][p] = &use{values: map[string]int{}}
	}
	return d.uses[t][p]
}

func (d *deriver) readShapes(g *rdf.Graph) {
	for _, target := range g.Triples() {
		if target.P != rdf.SHACL+"targetClass" {
			continue
		}
		t := d.typeFor(target.O, d.hasKinds())
		for _, property := range g.Objects(target.S, rdf.SHACL+"property") {
			path := g.Object(property, rdf.SHACL+"path")
			if !path.IsIRI() || path == rdf.Type {
				continue
			}
			u := d.useOf(t, path)
			u.isSingle = g.Object(property, rdf.SHACL+"maxCount").Value() == "1"
			u.isList = !u.isSingle && g.Object(property, rdf.SHACL+"uniqueLang") == ""
			u.isTagged = u.isTagged || g.Object(property, rdf.SHACL+"datatype") == rdf.RDF+"langString" || g.Object(property, rdf.SHACL+"languageIn") != ""
			switch datatype, class := g.Object(property, rdf.SHACL+"datatype"), g.Object(property, rdf.SHACL+"class"); {
			case datatype != "":
				u.datatype = datatype
				u.values[scalarFor(rdf.Typed("", datatype))]++
			case d.byClass[role.Canonical(class)] != nil && class != "":
				u.values[d.byClass[role.Canonical(class)].Name]++
			case class != "" || g.Object(property, rdf.SHACL+"nodeKind") == rdf.SHACL+"IRI":
				u.values[link]++
			}
		}
	}
}

func (d *deriver) hasKinds() bool {
	return slices.ContainsFunc(d.Types, func(t *Type) bool { return t.Kind != "" })
}

// link stands among a use's values for an IRI that is no node.
const link = "a link"

// classesOf looks under the namespace and the aliases alike.
func (d *deriver) classesOf(subject rdf.Term) (classes []rdf.Term) {
	r := d.version.Find(subject).Resource
	if r == nil {
		return d.version.Graph.Objects(subject, rdf.Type)
	}
	for _, s := range r.Subjects {
		if r.Fragment(s) == r.Fragment(subject) {
			classes = append(classes, d.version.Graph.Objects(s, rdf.Type)...)
		}
	}
	return classes
}

func (d *deriver) readSubject(s rdf.Term) {
	g := d.version.Graph
	types := []*Type{d.byClass[""]}
	if classes := d.classesOf(s); len(classes) > 0 {
		types = nil
		for _, class := range classes {
			types = append(types, d.TypeOf([]rdf.Term{class}))
		}
	}
	for run := range rdf.Runs(g.About(s)) {
		for _, t := range types {
			if run[0].P == rdf.Type {
				break
			}
			u, languages := d.useOf(t, run[0].P), map[string]bool{}
			for _, statement := range run {
				switch o := statement.O; {
				case o.IsLiteral():
					u.values[scalarFor(o)]++
					u.datatype = cmp.Or(u.datatype, o.Datatype())
				case o.IsBlank() || d.version.Find(o).Version == d.version && d.version.Find(o).Resource != nil:
					u.values[d.TypeOf(d.classesOf(o)).Name]++
				default:
					u.values[link]++
				}
				// One text in several languages is one value.
				u.isList, languages[statement.O.Lang()] = u.isList || languages[statement.O.Lang()], true
			}
		}
	}
}

func (d *deriver) field(t *Type, p rdf.Term) *Field {
	u := d.uses[t][p]
	f := &Field{Property: p, Of: "String", IsList: u.isList && !u.isSingle}
	f.Name = d.nameFor(p, func(name string) bool { return takenField.MatchString(name) || t.Field(name) != nil })
	if u.isTagged {
		f.Language = d.version.Collection.Site.Languages[0]
	}
	kinds := site.MostFirst(u.values)
	targets := slices.DeleteFunc(slices.Clone(kinds), func(name string) bool { return d.Type(name) == nil })
	switch {
	case len(targets) > 0 && d.Type(kinds[0]) != nil:
		if f.Of, f.IsList = Thing, !u.isSingle; len(targets) == 1 {
			f.Of = targets[0]
		}
	case len(kinds) == 1 && kinds[0] != link:
		if f.Of = kinds[0]; !rdf.Typed("", cmp.Or(u.datatype, rdf.XSD+"string")).IsString() && u.datatype != rdf.RDF+"langString" && f.Of != Date && f.Of != DateTime {
			f.Datatype = u.datatype
		}
	default:
		f.IsLink = u.values[link] > 0 || len(targets) > 0
	}
	return f
}
