package site

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

const (
	ontologyClass = rdf.OWL + "Ontology"
	schemeClass   = rdf.SKOS + "ConceptScheme"
)

// Module is an ontology or a concept scheme that is a document of its own
// within a vocabulary.
type Module struct {
	*Resource
	// Terms holds the resources that it defines.
	Terms   []*Resource
	triples []rdf.Triple
}

// modules is how a version divides.
type modules struct {
	all []*Module
	// of has each module under its own resource, and homes under its terms.
	of    map[*Resource]*Module
	homes map[*Resource][]*Module
}

// namedHeaders returns the ontologies and concept schemes that have an IRI.
func namedHeaders(g *rdf.Graph) []rdf.Term {
	return slices.DeleteFunc(role.Headers(g), rdf.Term.IsBlank)
}

// declareModules tells the routes of the modules, whose IRIs need not lie in the
// namespace. Several ontologies that do lie there need no setting.
func (c *Collection) declareModules() {
	if c.Vocabulary == nil {
		return
	}
	for _, v := range c.Versions() {
		ontologies := v.Graph.SubjectsWith(rdf.Type, ontologyClass)
		for _, header := range namedHeaders(v.Graph) {
			space, local, _ := c.Site.Routes.Locate(string(header))
			if c.Space.AddModule(string(header)) || len(ontologies) > 1 && slices.Contains(ontologies, header) && space == c.Space && local != "" && !c.IsHash() {
				v.moduleHeaders = append(v.moduleHeaders, header)
			}
		}
	}
}

// pinOntologies keeps with a release the ontologies whose own IRIs name it.
func (v *Version) pinOntologies() {
	c, ontologies := v.Collection, v.Graph.SubjectsWith(rdf.Type, ontologyClass)
	for _, header := range ontologies {
		local, isInside := strings.CutPrefix(string(header), c.Namespace)
		first, _, isDeeper := strings.Cut(strings.TrimSuffix(local, "/"), "/")
		if name, _ := version.Parse(first); isInside && name == v.Name && c.Vocabulary != nil && strings.HasSuffix(c.Namespace, "/") && v.byLocal[local] != nil {
			c.Space.Pin(local, v.Name, !isDeeper || len(ontologies) == 1)
		}
	}
}

// Modules returns the version's modules, in the order of the sources.
func (v *Version) Modules() []*Module { return v.modules().all }

// AsModule returns the module whose IRI is r's, or nil.
func (r *Resource) AsModule() *Module {
	if r.Version.moduleHeaders == nil {
		return nil
	}
	return r.Version.modules().of[r]
}

// Homes returns the modules that define r.
func (r *Resource) Homes() []*Module { return r.Version.modules().homes[r] }

// findModules gives a module the file that is its own, and the subjects that
// say that they belong to it.
func (v *Version) findModules() *modules {
	g, m := v.Graph, &modules{of: map[*Resource]*Module{}, homes: map[*Resource][]*Module{}}
	byHeader := map[rdf.Term]*Module{}
	for _, header := range v.moduleHeaders {
		_, local, _ := v.Collection.Site.Routes.Locate(string(header))
		if r := v.byLocal[local]; r != nil && m.of[r] == nil {
			m.of[r] = &Module{Resource: r}
			m.all, byHeader[header] = append(m.all, m.of[r]), m.of[r]
		}
	}
	if m.all == nil {
		return m
	}
	owner, members := v.fileOwners(), map[rdf.Term][]*Module{}
	// A module is whole, so it takes all of a blank node, but walks through it once.
	join := func(s rdf.Term, module *Module) {
		for pending := []rdf.Term{s}; len(pending) > 0; pending = pending[1:] {
			if node := pending[0]; !slices.Contains(members[node], module) {
				members[node] = append(members[node], module)
				for _, t := range g.About(node) {
					if t.O.IsBlank() {
						pending = append(pending, t.O)
					}
				}
			}
		}
	}
	for _, s := range g.Subjects() {
		for _, header := range v.belongsTo(s, map[rdf.Term]bool{}) {
			module := byHeader[header]
			// A file that is one ontology's holds all there is to it.
			if module == nil || g.Has(header, rdf.Type, ontologyClass) && owner(homeFile(g, header)) == header && owner(g.Where(s).File) != "" {
				continue
			}
			join(s, module)
		}
	}
	for _, t := range g.Triples() {
		holders := slices.Clone(members[t.S])
		for _, file := range filesOf(g, t) {
			if module := byHeader[owner(file)]; module != nil && !slices.Contains(holders, module) {
				holders = append(holders, module)
			}
		}
		for _, module := range holders {
			module.triples = append(module.triples, t)
		}
	}
	for _, r := range v.Resources {
		if m.of[r] != nil {
			continue
		}
		m.homes[r] = members[r.Subject()]
		if module := byHeader[owner(homeFile(g, r.Subject()))]; module != nil && !slices.Contains(m.homes[r], module) {
			m.homes[r] = append([]*Module{module}, m.homes[r]...)
		}
		for _, module := range m.homes[r] {
			module.Terms = append(module.Terms, r)
		}
	}
	return m
}

// filesOf returns each file that makes a statement.
func filesOf(g *rdf.Graph, t rdf.Triple) []string {
	names := []string{g.Position(t).File}
	for _, repeat := range g.Repeats(t.S) {
		if repeat.Triple == t {
			names = append(names, repeat.File)
		}
	}
	return names
}

// homeFile returns the file that says most about a subject. Others may only
// declare it, as an ontology does with what it imports.
func homeFile(g *rdf.Graph, subject rdf.Term) string {
	home, counts := g.Where(subject).File, map[string]int{}
	if g.Elsewhere(subject) == nil {
		return home
	}
	for _, t := range g.About(subject) {
		for _, file := range filesOf(g, t) {
			if counts[file]++; counts[file] > counts[home] {
				home = file
			}
		}
	}
	return home
}

// fileOwners returns a function that names the one header to which a file
// belongs, or "". A file without any goes to the only header in its folder, or in
// the nearest folder above that has some.
func (v *Version) fileOwners() func(file string) rdf.Term {
	g, inPlace := v.Graph, map[string][]rdf.Term{}
	for _, header := range namedHeaders(g) {
		file := filepath.ToSlash(homeFile(g, header))
		inPlace[file], inPlace[path.Dir(file)] = append(inPlace[file], header), append(inPlace[path.Dir(file)], header)
	}
	return func(file string) rdf.Term {
		place := filepath.ToSlash(file)
		for inPlace[place] == nil && place != path.Dir(place) {
			place = path.Dir(place)
		}
		// Ontologies come first, and hold the schemes that stand beside them.
		headers := inPlace[place]
		if len(headers) == 1 || len(headers) > 1 && g.Has(headers[0], rdf.Type, ontologyClass) && !g.Has(headers[1], rdf.Type, ontologyClass) {
			return headers[0]
		}
		return ""
	}
}

// belongsTo returns the modules that a subject is, names as its own, or lies in.
// A concept that names none belongs where its broader concepts do.
func (v *Version) belongsTo(s rdf.Term, seen map[rdf.Term]bool) []rdf.Term {
	g := v.Graph
	if s.IsBlank() || seen[s] {
		return nil
	}
	if seen[s] = true; slices.Contains(v.moduleHeaders, s) {
		return []rdf.Term{s}
	}
	headers := slices.Concat(g.Objects(s, rdf.SKOS+"inScheme"), g.Objects(s, rdf.SKOS+"topConceptOf"),
		g.Objects(s, rdf.RDFS+"isDefinedBy"), g.SubjectsWith(rdf.SKOS+"hasTopConcept", s))
	if headers != nil {
		return headers
	}
	for _, header := range v.moduleHeaders {
		if rest, ok := strings.CutPrefix(string(s), strings.TrimRight(string(header), "/#")); ok && strings.IndexByte("/#", cmp.Or(rest, " ")[0]) >= 0 {
			return []rdf.Term{header}
		}
	}
	for _, parent := range slices.Concat(g.Objects(s, rdf.SKOS+"broader"), g.SubjectsWith(rdf.SKOS+"narrower", s)) {
		headers = append(headers, v.belongsTo(parent, seen)...)
	}
	return headers
}
