package site

import (
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/history"
	"ldsite/generator/internal/input/jsonschema"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Load reads all that the settings name. Problems go to the loader's list, and
// if any is an error, the result is nil.
func Load(cfg *config.Site, loader *source.Loader) *Site {
	problems := loader.Problems
	s := &Site{Config: cfg, Routes: route.New(cfg, problems), bySpace: map[*route.Space]*Collection{}}
	var past sync.WaitGroup
	defer past.Wait()
	pastLoader := *loader
	past.Go(func() { s.History = history.Read(cfg, &pastLoader) })
	defer loader.ShareTags(cfg)()
	for _, v := range cfg.Vocabularies {
		s.read(&Collection{Collection: &v.Collection, Vocabulary: v}, loader)
	}
	for _, d := range cfg.Datasets {
		s.read(&Collection{Collection: s.withoutEmptied(&d.Collection, past.Wait), Dataset: d}, loader)
	}
	labelFiles := slices.Clone(cfg.Labels)
	for _, c := range s.Collections {
		labelFiles = append(labelFiles, c.Labels...)
	}
	s.labelGraph = loader.Graph(cfg.Paths(labelFiles), cfg.URL)
	var schemas []*jsonschema.Set
	for _, settings := range cfg.Schemas {
		schemas = append(schemas, jsonschema.Load(cfg, settings, problems))
	}
	if past.Wait(); problems.HasErrors() {
		return nil
	}

	for _, c := range s.Collections {
		c.declareModules()
	}
	for _, c := range s.Collections {
		c.link(problems)
		c.readModel(loader)
	}
	s.settleLanguages()
	s.assignFiles(schemas)
	for _, c := range s.Collections {
		for _, v := range c.Versions() {
			v.labelResources()
			v.reportSubjects(problems)
		}
		c.labelWithdrawn()
	}
	s.reportDeclared(problems)
	if problems.HasErrors() {
		return nil
	}
	return s
}

func (s *Site) read(c *Collection, loader *source.Loader) {
	c.Site, c.Space = s, s.Routes.Space(c.ID)
	s.Collections = append(s.Collections, c)
	s.bySpace[c.Space] = c
	working := ""
	if c.Vocabulary != nil {
		working = version.Dev
	}
	for _, release := range loader.Releases(s.Config, c.Keeping()) {
		c.Releases = append(c.Releases, &Version{Name: release.Version, At: release.At, Graph: release.Graph})
	}
	if len(c.Source) > 0 {
		c.Working = &Version{Name: working, At: c.At, Graph: loader.Graph(s.Config.Paths(c.Source), c.Namespace)}
	}
	if len(c.Versions()) == 0 && !loader.Problems.HasErrors() {
		loader.Problems.Add(diag.Errorf(c.At, "the vocabulary %q has no release and no source", c.ID).
			Hintf("Put a file such as 1.0.ttl or 2026-02-24.ttl into its releases folder, or name a working copy with \"source\"."))
	}
}

// link joins a collection's versions and finds their resources.
func (c *Collection) link(problems *diag.List) {
	versions := c.Versions()
	c.Current = c.findCurrent()
	for i, v := range versions {
		v.Collection = c
		if i > 0 {
			v.Previous = versions[i-1]
		}
		v.prepare()
	}
	inParallel(versions, (*Version).findResources)
	c.findRemoved()
	c.compileKinds(problems)
}

// prepare sets up what is worked out on first use.
func (v *Version) prepare() {
	v.Hierarchy = sync.OnceValue(v.buildHierarchy)
	v.Groups = sync.OnceValue(v.buildGroups)
	v.Changes = sync.OnceValue(v.changesSincePrevious)
	v.Licence = sync.OnceValue(v.findLicence)
	v.committed = sync.OnceValue(func() string { return v.Collection.Site.History.DayOf(v.At.File) })
	v.modules = sync.OnceValue(v.findModules)
	v.listHeads = sync.OnceValue(v.findListHeads)
	v.largeShared = sync.OnceValue(v.findLargeShared)
}

func (v *Version) labelResources() { inParallel(v.Resources, (*Resource).label) }

func (r *Resource) label() {
	r.findLabels()
	r.Deprecated = role.IsDeprecated(r.Version.Graph, r.Subject())
}

func (v *Version) findResources() {
	c, g := v.Collection, v.Graph
	v.Prefixes = rdf.NewPrefixes(g.Prefixes(), c.Site.configuredPrefixes(), c.ownPrefix(), rdf.UsualPrefixes())
	v.byLocal = make(map[string]*Resource, len(g.Subjects()))
	for _, s := range g.Subjects() {
		if s.IsBlank() {
			continue
		}
		space, local, _ := c.Site.Routes.Locate(string(s))
		switch r := v.byLocal[local]; {
		case space != c.Space:
			v.Outside = append(v.Outside, s)
		case local == "":
			v.Self = append(v.Self, s)
		case r == nil:
			r = &Resource{Version: v, Local: local, Subjects: []rdf.Term{s}}
			v.byLocal[local] = r
			v.Resources = append(v.Resources, r)
		case r.Fragment(s) == "" && r.Fragment(r.Subject()) != "":
			r.Subjects = slices.Insert(r.Subjects, 0, s)
		default:
			r.Subjects = append(r.Subjects, s)
		}
	}
	v.Main = v.findMain()
	v.countLanguages()
}

func (s *Site) configuredPrefixes() []rdf.Prefix {
	var prefixes []rdf.Prefix
	for _, name := range slices.Sorted(maps.Keys(s.Config.Prefixes)) {
		prefixes = append(prefixes, rdf.Prefix{Name: name, Namespace: s.Config.Prefixes[name]})
	}
	return prefixes
}

// ownPrefix makes a vocabulary's id its prefix, if it can be one.
func (c *Collection) ownPrefix() []rdf.Prefix {
	if c.Vocabulary == nil || c.ID[0] <= '9' || strings.HasSuffix(c.ID, ".") {
		return nil
	}
	return []rdf.Prefix{{Name: c.ID, Namespace: c.Namespace}}
}

func (v *Version) findMain() rdf.Term {
	var main rdf.Term
	for _, s := range v.Self {
		isPart := hasFragment(s)
		if mainIsPart := main == "" || hasFragment(main); mainIsPart && !isPart ||
			mainIsPart == isPart && len(v.Graph.About(s)) > len(v.Graph.About(main)) {
			main = s
		}
	}
	if main != "" {
		return main
	}
	for _, class := range []rdf.Term{schemeClass, ontologyClass} {
		found := v.Graph.SubjectsWith(rdf.Type, class)
		own := slices.DeleteFunc(slices.Clone(found), func(s rdf.Term) bool { return v.own(s) == nil })
		if len(own) == 1 {
			return own[0]
		}
		if len(found) == 1 && v.Collection.Vocabulary != nil {
			return found[0]
		}
	}
	return ""
}

func hasFragment(iri rdf.Term) bool {
	_, fragment, _ := strings.Cut(string(iri), "#")
	return fragment != ""
}

// assignFiles tells the routes every name that needs a file.
func (s *Site) assignFiles(schemas []*jsonschema.Set) {
	locals := map[*route.Space][]string{}
	for _, c := range s.Collections {
		var names []string
		for _, v := range c.Versions() {
			for _, r := range v.Resources {
				if v.Previous == nil || v.Previous.byLocal[r.Local] == nil {
					names = append(names, r.Local)
				}
			}
		}
		for _, r := range c.Removed {
			names = append(names, r.Local)
		}
		if len(c.Releases)+len(c.Removed) > 0 {
			slices.Sort(names)
			names = slices.Compact(names)
		}
		locals[c.Space] = names
		for _, v := range c.Releases {
			c.Space.Releases = append(c.Space.Releases, v.Name)
			v.pinOntologies()
		}
	}
	s.Routes.Assign(locals)
	for i, set := range schemas {
		s.Schemas = append(s.Schemas, &Schemas{Set: set, Routes: s.Routes.Schemas[i]})
	}
}

// SchemaFolders returns each {name}-{version} that stands for v, its own first.
func SchemaFolders(v *jsonschema.Version) []string {
	if v.Newest {
		return []string{v.Folder, v.Name + "-latest", v.Name + "-current"}
	}
	return []string{v.Folder}
}

func inParallel[T any](items []T, work func(T)) {
	var workers sync.WaitGroup
	for part := range slices.Chunk(items, len(items)/runtime.GOMAXPROCS(0)/4+1) {
		workers.Go(func() {
			for _, item := range part {
				work(item)
			}
		})
	}
	workers.Wait()
}
