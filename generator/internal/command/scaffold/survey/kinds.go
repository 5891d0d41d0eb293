package survey

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
)

// mostKinds is where first segments stop being kinds, and are names themselves.
const mostKinds = 40

var (
	plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,60}$`)
	number    = regexp.MustCompile(`^[0-9]+$`)
)

// kindsOf gives each kind of entity the class and the way of minting that most
// of its members have.
func (s *survey) kindsOf(c *collection) map[string]*config.Kind {
	members := membersOf(c)
	if len(members) > mostKinds {
		return nil
	}
	var prefixes [][]rdf.Prefix
	for _, f := range c.files {
		prefixes = append(prefixes, f.Prefixes)
	}
	known := rdf.NewPrefixes(append(prefixes, rdf.UsualPrefixes())...)
	kinds := map[string]*config.Kind{}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		classes, mints := map[rdf.Term]int{}, map[string]int{}
		for reference, subject := range members[name] {
			mints[mintOf(reference)]++
			for _, class := range subject.classes {
				classes[class]++
			}
		}
		class, mint, size := site.MostFirst(classes)[0], site.MostFirst(mints)[0], len(members[name])
		// With a single member, as in InC/1.0/, the segment may be part of a name.
		isKind := size > 1 || mint != "name"
		if isKind && class.IsIRI() && 2*classes[class] > size && !strings.HasPrefix(string(class), relativeBase) {
			kinds[name] = &config.Kind{Class: s.curie(class, known), Mint: mint}
		}
	}
	return kinds
}

// membersOf returns the subjects that have a class, by the first segment of
// their local name and then by the rest.
func membersOf(c *collection) map[string]map[string]*subject {
	members, starts := map[string]map[string]*subject{}, append([]string{c.namespace}, c.aliases...)
	if strings.HasPrefix(c.namespace, relativeBase) {
		starts = []string{relativeBase}
	}
	for _, f := range c.files {
		for _, s := range f.subjects {
			i := slices.IndexFunc(starts, func(start string) bool { return strings.HasPrefix(s.iri, start) })
			if i < 0 || len(s.classes) == 0 || strings.Contains(s.iri, "#") {
				continue
			}
			name, reference, _ := strings.Cut(s.iri[len(starts[i]):], "/")
			if reference == "" || !plainName.MatchString(name) {
				continue
			}
			if members[name] == nil {
				members[name] = map[string]*subject{}
			}
			members[name][reference] = s
		}
	}
	return members
}

func mintOf(reference string) string {
	switch {
	case number.MatchString(reference):
		return "random"
	case iri.IsUUID(reference):
		return "uuid"
	}
	return "name"
}

// curie shortens an IRI for the settings, and declares its prefix there.
func (s *survey) curie(iri rdf.Term, known *rdf.Prefixes) string {
	prefix, rest, ok := known.Split(iri)
	declared := s.Prefixes[prefix.Name]
	if !ok || !plainName.MatchString(prefix.Name) || !plainName.MatchString(rest) || declared != "" && declared != prefix.Namespace {
		return "<" + string(iri) + ">"
	}
	s.Prefixes[prefix.Name] = prefix.Namespace
	return prefix.Name + ":" + rest
}
