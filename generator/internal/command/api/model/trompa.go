package model

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/rdf"
)

//go:embed trompa.txt
var trompaTable string

// TrompaPrefixes returns those of the table.
func TrompaPrefixes() []rdf.Prefix {
	return append([]rdf.Prefix{
		{Name: "schema", Namespace: rdf.Schema}, {Name: "oa", Namespace: "http://www.w3.org/ns/oa#"},
		{Name: "trompa", Namespace: "https://vocab.trompamusic.eu/vocab#"},
	}, rdf.UsualPrefixes()...)
}

// Trompa returns the model of TROMPA's conventions.
func Trompa() *Model {
	m, prefixes := &Model{IsTrompa: true}, rdf.NewPrefixes(TrompaPrefixes())
	named := func(word string) (name string, term rdf.Term) {
		name, curie, _ := strings.Cut(word, "=")
		if curie = cmp.Or(curie, name); !strings.Contains(curie, ":") {
			curie = "schema:" + curie
		}
		term, _ = prefixes.Expand(curie)
		return name[strings.IndexByte(name, ':')+1:], term
	}
	var t *Type
	for line := range strings.Lines(trompaTable) {
		switch words := strings.Fields(line); {
		case len(words) == 0 || words[0][0] == '#':
		case words[0] == "enum":
			e := &Enum{Name: words[1], Values: words[2:]}
			if namespace, isPrefix := prefixes.Expand(words[2]); isPrefix {
				e.Namespace, e.Values = string(namespace), words[3:]
			}
			m.Enums = append(m.Enums, e)
		case words[0] == "interface":
			t = m.add(&Type{Name: words[1], IsInterface: true})
			m.inherit(t, words[2:])
		case words[0] == "type":
			t = new(Type)
			t.Name, t.Class = named(words[1])
			m.inherit(m.add(t), words[2:])
		default:
			for _, word := range words[1:] {
				word, inverse, _ := strings.Cut(word, "~")
				f := &Field{Of: strings.Trim(words[0], "[]"), IsList: words[0][0] == '['}
				if f.Name, f.Property = named(word); inverse != "" {
					_, f.Inverse = named(inverse)
				}
				if f.Of == "Link" {
					f.Of, f.IsLink = "String", true
				}
				t.add(f)
			}
		}
	}
	m.byClass[""] = m.Type("Thing")
	for _, e := range m.Enums {
		switch last := len(e.Values) - 1; e.Values[last] {
		case "{languages}":
			e.Values = trompa.Languages()
		case "{types}":
			e.Values = append(e.Values[:last], m.objectNames()...)
		}
	}
	m.link()
	return m
}

func (m *Model) inherit(t *Type, parents []string) {
	for _, name := range parents {
		parent := m.Type(name)
		if t.Interfaces = append(t.Interfaces, parent.Interfaces...); parent.IsInterface {
			t.Interfaces = append(t.Interfaces, name)
		}
		for _, f := range parent.Fields {
			t.add(f)
		}
	}
	slices.Sort(t.Interfaces)
	t.Interfaces = slices.Compact(t.Interfaces)
}

func (m *Model) objectNames() (names []string) {
	for _, t := range m.Types {
		if !t.IsInterface {
			names = append(names, t.Name)
		}
	}
	return names
}
