// Package store holds a collection's statements in memory, and changes them in
// step with its Turtle files, which are the only lasting copy.
package store

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Source is the property whose value names a node too.
const Source = rdf.DCTerms + "source"

// IsKey reports whether nodes are looked up by the text of a property.
func IsKey(property rdf.Term) bool {
	property = role.Canonical(property)
	return property == Source || property == rdf.DCTerms+"title" || property == rdf.Schema+"name" || property == rdf.RDFS+"label"
}

// Statement is one that a file makes.
type Statement struct {
	rdf.Triple
	File string
}

// Store is an index that can change. Readers hold its read lock, apart from the
// one writer. A slice that About has returned never changes.
type Store struct {
	sync.RWMutex
	Collection *site.Collection

	documents map[string]*rdf.Document
	about     map[rdf.Term][]Statement
	referrers map[reference][]rdf.Term
	// properties holds those by which anything refers to each node.
	properties map[rdf.Term][]rdf.Term
	// fragments holds the subjects that are an IRI with a #fragment.
	fragments map[rdf.Term][]rdf.Term
	// subjects may hold some of which nothing is said any more.
	subjects []rdf.Term
	size     int
}

// reference is a property and a value, both in their canonical spelling.
type reference struct{ property, value rdf.Term }

func referenceTo(property, value rdf.Term) reference {
	switch property = role.Canonical(property); {
	case property == rdf.Type:
		value = role.Canonical(value)
	case IsKey(property):
		value = rdf.Text(value.Value(), "")
	}
	return reference{property, value}
}

// New indexes the documents of a collection.
func New(c *site.Collection, documents []*rdf.Document) *Store {
	s := &Store{
		Collection: c, documents: map[string]*rdf.Document{}, about: map[rdf.Term][]Statement{},
		referrers: map[reference][]rdf.Term{}, properties: map[rdf.Term][]rdf.Term{}, fragments: map[rdf.Term][]rdf.Term{},
	}
	for _, d := range documents {
		s.documents[d.Name] = d
		for _, t := range unique(d.Triples) {
			s.add(Statement{t, d.Name})
		}
	}
	return s
}

func unique(triples []rdf.Triple) []rdf.Triple {
	seen := make(map[rdf.Triple]bool, len(triples))
	return slices.DeleteFunc(slices.Clone(triples), func(t rdf.Triple) bool {
		isRepeated := seen[t]
		seen[t] = true
		return isRepeated
	})
}

func isIndexed(t rdf.Triple) bool { return !t.O.IsLiteral() || IsKey(t.P) }

func (s *Store) add(statement Statement) {
	t := statement.Triple
	if _, isKnown := s.about[t.S]; !isKnown {
		s.subjects = append(s.subjects, t.S)
		if document, _, hasFragment := strings.Cut(string(t.S), "#"); hasFragment && !s.Collection.IsHash() {
			s.fragments[rdf.Term(document)] = append(s.fragments[rdf.Term(document)], t.S)
		}
	}
	s.about[t.S], s.size = append(s.about[t.S], statement), s.size+1
	if key := referenceTo(t.P, t.O); isIndexed(t) {
		if s.referrers[key] == nil && !t.O.IsLiteral() {
			s.properties[t.O] = append(s.properties[t.O], key.property)
		}
		s.referrers[key] = append(s.referrers[key], t.S)
	}
}

func (s *Store) remove(statement Statement) {
	t := statement.Triple
	s.about[t.S] = slices.DeleteFunc(slices.Clone(s.about[t.S]), func(other Statement) bool { return other == statement })
	s.size--
	if key := referenceTo(t.P, t.O); isIndexed(t) {
		if i := slices.Index(s.referrers[key], t.S); i >= 0 {
			s.referrers[key] = slices.Delete(s.referrers[key], i, i+1)
		}
	}
}

// replace takes a file's new statements in place of its old.
func (s *Store) replace(d *rdf.Document) {
	isNew, triples := map[rdf.Triple]bool{}, unique(d.Triples)
	for _, t := range triples {
		isNew[t] = true
	}
	if old := s.documents[d.Name]; old != nil {
		for _, t := range unique(old.Triples) {
			if !isNew[t] {
				s.remove(Statement{t, d.Name})
			}
			isNew[t] = false
		}
	}
	// The order is that of the file, as it would be after a restart.
	ordered := map[rdf.Term][]Statement{}
	for _, t := range triples {
		if isNew[t] {
			s.add(Statement{t, d.Name})
			ordered[t.S] = slices.DeleteFunc(slices.Clone(s.about[t.S]), func(other Statement) bool { return other.File == d.Name })
		}
	}
	for _, t := range triples {
		if statements, isChanged := ordered[t.S]; isChanged {
			ordered[t.S] = append(statements, Statement{t, d.Name})
		}
	}
	maps.Copy(s.about, ordered)
	s.documents[d.Name] = d
}

// About returns what is said of some subjects. A statement that two files make is there twice.
func (s *Store) About(subjects ...rdf.Term) (found []Statement) {
	for _, subject := range subjects {
		if about := s.about[subject]; len(found) == 0 {
			found = about
		} else {
			found = append(slices.Clip(found), about...)
		}
	}
	return found
}

// Subjects returns all, in the order in which they were met.
func (s *Store) Subjects() []rdf.Term { return s.subjects }

// With returns the subjects that have a value, which must be no literal unless the property is a key.
func (s *Store) With(property, value rdf.Term) []rdf.Term {
	return s.referrers[referenceTo(property, value)]
}

// Referring returns the statements whose object is a node.
func (s *Store) Referring(node rdf.Term) (found []Statement) {
	seen := map[rdf.Term]bool{}
	for _, property := range s.properties[node] {
		for _, subject := range s.With(property, node) {
			for _, statement := range s.about[subject] {
				if statement.O == node && !seen[subject] {
					found = append(found, statement)
				}
			}
			seen[subject] = true
		}
	}
	return found
}

// Describe returns the statements of some subjects, their fragments and their blank nodes.
func (s *Store) Describe(subjects ...rdf.Term) []Statement {
	var queue []rdf.Term
	for _, subject := range subjects {
		queue = append(append(queue, subject), s.fragments[subject]...)
	}
	seen := map[rdf.Term]bool{}
	var found []Statement
	for i := 0; i < len(queue); i++ {
		for _, statement := range s.about[queue[i]] {
			if found = append(found, statement); statement.O.IsBlank() && !seen[statement.O] {
				seen[statement.O], queue = true, append(queue, statement.O)
			}
		}
	}
	return found
}

// Spellings returns the IRIs that an identifier may have in the data.
func (s *Store) Spellings(identifier string) []rdf.Term {
	if identifier == "" {
		return nil
	}
	spellings := []rdf.Term{rdf.Term(s.Collection.Namespace + identifier)}
	if d := s.Collection.Dataset; d != nil {
		for _, alias := range d.Aliases {
			spellings = append(spellings, rdf.Term(alias+identifier))
		}
	}
	return spellings
}

// Identifier returns a subject's local name, or "" if it has none in the collection.
func (s *Store) Identifier(subject rdf.Term) string {
	space, local, fragment := s.Collection.Site.Routes.Locate(string(subject))
	switch {
	case space != s.Collection.Space || local == "":
		return ""
	case fragment != "":
		return local + "#" + fragment
	}
	return local
}

// Living returns the first of a node's spellings that the data describes, or ""
// if no more is said of the node than that it is retired.
func (s *Store) Living(spellings ...rdf.Term) rdf.Term {
	about := s.About(spellings...)
	if len(about) == 0 || role.OnlyRetire(func(yield func(rdf.Triple) bool) {
		for _, t := range about {
			if !yield(t.Triple) {
				return
			}
		}
	}) {
		return ""
	}
	return about[0].S
}

// Graph returns statements as a graph that knows their files.
func Graph(statements []Statement) *rdf.Graph {
	var documents []*rdf.Document
	byName := map[string]*rdf.Document{}
	for _, statement := range statements {
		d := byName[statement.File]
		if d == nil {
			d = &rdf.Document{Name: statement.File}
			byName[d.Name], documents = d, append(documents, d)
		}
		d.Triples = append(d.Triples, statement.Triple)
	}
	return rdf.NewGraph(documents...)
}
