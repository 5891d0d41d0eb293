package site

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Family is what sort of term a resource is. Its value names its list.
type Family string

// The families, in the order in which an overview lists them.
const (
	Schemes     Family = "schemes"
	Concepts    Family = "concepts"
	Collections Family = "collections"
	Classes     Family = "classes"
	Properties  Family = "properties"
	// Contents is the tree of wholes and their parts. It has no list.
	Contents Family = "contents"
	// Others is for resources with no type. Those of any other type have none.
	Others Family = "others"
)

func familyOrder(f Family) int {
	return slices.Index([]Family{Schemes, Concepts, Collections, Classes, Properties, Contents, "", Others}, f)
}

// Group is one list of a collection: a kind, a family, or a class.
type Group struct {
	// Exactly one of Kind, Family and Class is set.
	Kind   string
	Family Family
	Class  rdf.Term
	// Title is what the settings call the kind, or "".
	Title string
	// Resources is in the order of the sources, and Sorted by label.
	Resources []*Resource
	Sorted    func() []*Resource
}

// Family returns the resource's family, or "" if it has only other types.
func (r *Resource) Family() Family {
	family := Others
	for _, t := range r.Version.Graph.Values(r.Subject(), rdf.Type) {
		if f := familyOfClass(t.O); t.O.IsIRI() && familyOrder(f) < familyOrder(family) {
			family = f
		}
	}
	return family
}

func familyOfClass(class rdf.Term) Family {
	switch class {
	case rdf.SKOS + "ConceptScheme":
		return Schemes
	case rdf.SKOS + "Concept":
		return Concepts
	case rdf.SKOS + "Collection", rdf.SKOS + "OrderedCollection":
		return Collections
	case rdf.RDFS + "Class", rdf.OWL + "Class", rdf.RDFS + "Datatype", rdf.OWL + "DeprecatedClass":
		return Classes
	case rdf.RDF + "Property":
		return Properties
	}
	if strings.HasPrefix(string(class), rdf.OWL) && strings.HasSuffix(string(class), "Property") {
		return Properties
	}
	return ""
}

// maxClassGroups keeps the many small enumerations of a large vocabulary from
// each getting a list.
const maxClassGroups = 12

func (v *Version) buildGroups() []*Group {
	type key struct {
		kind   string
		family Family
		class  rdf.Term
	}
	byKind := v.segmentsAreKinds()
	classes := v.commonClasses()
	var groups []*Group
	found := map[key]*Group{}
	for _, r := range v.Resources {
		if r.LabelOf() != nil {
			continue
		}
		var k key
		if name := r.kindName(); name != "" && (byKind || r.kind() != nil) {
			k.kind = name
		} else if k.family = r.Family(); k.family == "" {
			if k.class = r.class(); !classes[k.class] {
				k = key{family: Others}
			}
		}
		g := found[k]
		if g == nil {
			g = &Group{Kind: k.kind, Family: k.family, Class: k.class}
			g.Sorted = sync.OnceValue(func() []*Resource { return v.Collection.Site.SortedByLabel(g.Resources) })
			if settings := v.Collection.kinds[k.kind]; settings != nil {
				g.Title = settings.title
			}
			found[k], groups = g, append(groups, g)
		}
		g.Resources, r.group = append(g.Resources, r), g
	}
	slices.SortFunc(groups, func(a, b *Group) int {
		return cmp.Or(cmp.Compare(familyOrder(a.Family), familyOrder(b.Family)),
			cmp.Compare(strings.ToLower(cmp.Or(a.Title, a.Kind)), strings.ToLower(cmp.Or(b.Title, b.Kind))), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Class, b.Class))
	})
	return groups
}

// Group returns the list that the resource is in, or nil.
func (r *Resource) Group() *Group {
	r.Version.Groups()
	return r.group
}

// class returns the resource's most telling type, or "".
func (r *Resource) class() rdf.Term {
	var class rdf.Term
	for _, t := range r.Version.Graph.Values(r.Subject(), rdf.Type) {
		if t.O.IsIRI() && (class == "" || class == rdf.OWL+"NamedIndividual" || class == rdf.OWL+"Thing") {
			class = t.O
		}
	}
	return class
}

func (v *Version) commonClasses() map[rdf.Term]bool {
	classes := map[rdf.Term]bool{}
	for _, r := range v.Resources {
		if class := r.class(); class != "" && familyOfClass(class) == "" {
			classes[class] = true
		}
	}
	if len(classes) > maxClassGroups && v.Collection.Vocabulary != nil {
		return nil
	}
	return classes
}

// segmentsAreKinds tells persons/7 from InC/1.0/, where the first segment is
// the thing's own name: kinds are about as few as classes.
func (v *Version) segmentsAreKinds() bool {
	if v.Collection.Dataset == nil {
		return false
	}
	segments, classes := map[string]bool{}, map[rdf.Term]bool{}
	for _, r := range v.Resources {
		segments[r.FirstSegment()], classes[r.class()] = true, true
	}
	return len(segments) <= 2*len(classes)+2 || len(segments) <= 30 && len(segments)*5 <= len(v.Resources)
}

// LabelOf returns the term whose SKOS-XL label r is, or nil. Such a resource
// has a page, but is in no list.
func (r *Resource) LabelOf() *Resource {
	g := r.Version.Graph
	if g.Object(r.Subject(), rdf.SKOSXL+"literalForm") == "" {
		return nil
	}
	for t := range g.Referrers(r.Subject()) {
		if term := r.Version.own(t.S); role.IsLabelNode(t.P) && term != nil && g.Object(t.S, rdf.SKOSXL+"literalForm") == "" {
			return term
		}
	}
	return nil
}
