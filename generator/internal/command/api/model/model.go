// Package model says which GraphQL types and fields stand for which RDF classes
// and properties, and how their values convert.
package model

import (
	"slices"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Thing is the interface that every type has.
const Thing = "ThingInterface"

// Model is the types of one collection.
type Model struct {
	Types []*Type
	Enums []*Enum
	// IsTrompa and IsReadOnly decide which operations there are.
	IsTrompa, IsReadOnly bool

	byName  map[string]*Type
	byClass map[rdf.Term]*Type
}

// Type is an object type or an interface.
type Type struct {
	Name string
	// Class is "" for an interface, and for the type of what has no other.
	Class       rdf.Term
	IsInterface bool
	// IsNested says that its members are blank nodes, which only others lead to.
	IsNested bool
	// Kind is the dataset's kind in which new members are minted.
	Kind       string
	Interfaces []string
	Fields     []*Field

	byName map[string]*Field
}

// Field stands for a property.
type Field struct {
	Name string
	// Inverse, if set, says the same from the other side.
	Property, Inverse rdf.Term
	// Of is the name of a scalar, an enum or a Type.
	Of     string
	IsList bool
	// IsLink says that a String is written as an IRI if it can be one.
	IsLink bool
	// Leaves has the types of the values that belong to a narrower relation with the same property.
	Leaves []*Type
	// Datatype, if set, is that of new values.
	Datatype rdf.Term
	// Language, if set, is that of new texts.
	Language string
	// Target is set for a relation, and Enum for an enum.
	Target *Type
	Enum   *Enum
}

// Enum is a list of names. With a Namespace they stand for IRIs, and otherwise for text.
type Enum struct {
	Name, Namespace string
	Values          []string
}

// Type returns the type with a name, or nil.
func (m *Model) Type(name string) *Type { return m.byName[name] }

// TypeOf returns the type of the first class that has one, or else the one for all others.
func (m *Model) TypeOf(classes []rdf.Term) *Type {
	for _, class := range classes {
		if t := m.byClass[role.Canonical(class)]; t != nil {
			return t
		}
	}
	return m.byClass[""]
}

// Field returns the field with a name, or nil.
func (t *Type) Field(name string) *Field { return t.byName[name] }

// Is reports whether t is, or implements, the type with a name.
func (t *Type) Is(name string) bool { return t.Name == name || slices.Contains(t.Interfaces, name) }

func (t *Type) add(f *Field) {
	if t.byName == nil {
		t.byName = map[string]*Field{}
	}
	if t.byName[f.Name] == nil {
		t.byName[f.Name], t.Fields = f, append(t.Fields, f)
	}
}

func (m *Model) add(t *Type) *Type {
	if m.byName == nil {
		m.byName, m.byClass = map[string]*Type{}, map[rdf.Term]*Type{}
	}
	if m.byName[t.Name], m.Types = t, append(m.Types, t); !t.IsInterface {
		m.byClass[role.Canonical(t.Class)] = t
	}
	return t
}

// link resolves the names in the fields.
func (m *Model) link() {
	for _, t := range m.Types {
		for _, f := range t.Fields {
			f.Target = m.byName[f.Of]
			for _, other := range t.Fields {
				if target := m.byName[other.Of]; target != nil && other.Property == f.Property && (f.Target == nil || target != f.Target && target.Is(f.Of)) {
					f.Leaves = append(f.Leaves, target)
				}
			}
			if i := slices.IndexFunc(m.Enums, func(e *Enum) bool { return e.Name == f.Of }); i >= 0 {
				f.Enum = m.Enums[i]
			}
		}
	}
}
