package route

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
)

// outsideFolder starts the local names of the modules whose IRIs lie outside
// their vocabulary's namespace.
const outsideFolder = "-/module/"

// modules says how a vocabulary's modules are named.
type modules struct {
	// moduleIRI is the setting. It is nil if there is none.
	moduleIRI *Address
	// localPattern turns a module's name into its local name.
	localPattern config.Pattern
	// outside maps the local names under outsideFolder to their IRIs.
	outside map[string]string
}

func (s *Space) moduleLocal(name string) string {
	if name == "" {
		return ""
	}
	return s.localPattern.Fill(func(string) string { return name })
}

// ModuleName returns what {module} stands for, given a module's local name.
func (s *Space) ModuleName(local string) string {
	texts, _ := s.localPattern.Split()
	return strings.TrimSuffix(strings.TrimPrefix(local, texts[0]), texts[len(texts)-1])
}

// AddModule reports whether the settings give the IRI of an ontology or a scheme
// to a module. From then on Locate finds it. Call it before Assign.
func (s *Space) AddModule(iri string) bool {
	iri = strings.TrimSuffix(iri, "#")
	space, local, _ := s.table.Locate(iri)
	if s.moduleIRI == nil || space != nil && (space != s || local == "") {
		return false
	}
	name := s.moduleIRI.valuesIn(iri)[modulePart]
	if v, _ := s.SplitVersion(iri); name == "" || v != "" && space == nil {
		return false
	}
	if local = s.moduleLocal(name); strings.HasPrefix(local, outsideFolder) && !cannotBeFile(Decode(name), false) {
		s.outside[local], s.table.declared[iri] = iri, place{s, local}
	}
	return true
}

// IsOutside reports whether a local name stands for a module whose IRI lies
// outside the namespace.
func (s *Space) IsOutside(local string) bool { return s.outside[local] != "" }

// Cite is IRI, but prefers what the settings declare for the vocabulary and its modules.
func (s *Space) Cite(v, local string, isModule bool) string {
	isRelease := v != "" && v != version.Latest && v != version.Dev
	switch {
	case local == "" && (v == "" || v == version.Latest):
		return cmp.Or(s.iri, s.IRI(v, ""))
	case isRelease && (local == "" || isModule):
		name := s.ModuleName(local)
		for _, a := range s.versionIRIs {
			if slices.Contains(a.From.Names(), modulePart) == isModule {
				return a.From.Fill(func(part string) string { return map[string]string{versionPart: v, modulePart: name}[part] })
			}
		}
	}
	if s.IsOutside(local) {
		return s.outside[local]
	}
	return s.IRI(v, local)
}
