package route

import (
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// validate reports settings under which some IRIs could never resolve.
func (t *Table) validate(problems *diag.List) {
	for i, c := range t.Claims {
		if !c.IsNamespace() {
			continue
		}
		if p := c.unroutable(); p != nil {
			problems.Add(p)
		}
		if _, isUnder := t.FileAt(c.Namespace); followsNoRules(c.Host) && !isUnder {
			problems.Add(diag.Notef(c.At, "this site cannot answer the IRIs in <%s>: they lie on GitHub Pages, which has no redirects, and not below its url", c.Namespace).
				Named(diag.UnreachableNamespace).Hintf("Publish the site at the address that they start with."))
		}
		for _, other := range t.Claims[:i] {
			if other.IsNamespace() && other.Host == c.Host && Decode(other.path) == Decode(c.path) {
				problems.Add(diag.Errorf(c.At, "the namespaces <%s> and <%s> have the same address", other.Namespace, c.Namespace).
					Hintf(`Give each collection its own namespace, or list the files of both under one "source".`))
			}
		}
	}
	owners := map[string]*Space{}
	for _, p := range t.prefixes {
		owner := owners[p.text]
		if owner != nil && owner != p.space && owner.Namespace != p.space.Namespace {
			problems.Add(diag.Errorf(p.space.claim.At, "both %q and %q claim the IRIs that start with <%s>", owner.ID, p.space.ID, p.text).
				Hintf("An IRI can be published in one place only. Remove one of the aliases, or make it longer."))
		}
		owners[p.text] = p.space
	}
	for i, s := range t.Spaces {
		s.validateFolder(problems)
		for _, other := range t.Spaces[:i] {
			s.validateNeighbour(other, problems)
		}
	}
}

func (c *Claim) unroutable() *diag.Problem {
	folder := "/" + c.Dir + "/"
	holdsAll := strings.HasPrefix(Decode(c.path), folder) || strings.HasSuffix(c.Namespace, "#") && c.base+"/" == folder
	switch reason := refusal(c.path); {
	case reason != "":
		return diag.Errorf(c.At, "no IRI in <%s> can resolve: %s", c.Namespace, reason).Hintf("Choose a namespace without it.")
	case c.Dir == "" && c.Host == W3ID:
		name := strings.Trim(c.base, "/")
		if name == "" {
			name = "my-project"
		}
		return diag.Errorf(c.At, "w3id.org can never route <%s>: its IRIs lie in the service's root, where no project may add rules", c.Namespace).
			Hintf("Put the namespace inside a folder of your own, such as https://w3id.org/%s/ or https://w3id.org/%[1]s/%[1]s_", name)
	case c.Dir != "" && !holdsAll:
		return diag.Errorf(c.At, "rules in the folder %q would not see the IRIs of <%s>", c.Dir, c.Namespace).
			Hintf(`"rules_dir" must be a folder that the namespace lies in, written without the host. Remove it to use the first one.`)
	case strings.Contains(c.path, "//") || cannotBeFile(strings.TrimPrefix(folder[1:], "."), true) && c.Dir != "":
		return diag.Errorf(c.At, "the rules for <%s> cannot be written: its path cannot be a folder on a web server", c.Namespace).
			Hintf("Choose a namespace without double slashes, control characters or very long parts.")
	}
	return nil
}

func (s *Space) validateFolder(problems *diag.List) {
	t := s.table
	if s.Versioned {
		if t.portable && files.ForbiddenOnWindows(s.ID+"/") {
			problems.Add(diag.Errorf(s.claim.At, "Windows cannot have a folder named %q", s.ID).Hintf(`Give the vocabulary another "id".`))
		}
		return
	}
	for _, start := range []string{s.folder, s.stemStart} {
		key := t.key(start)
		if strings.Contains(key, "/") && t.reservedAtRoot(key) || strings.Contains(key, "/-/") || t.portable && files.ForbiddenOnWindows(start) {
			problems.Add(diag.Errorf(s.claim.At, "the dataset %q cannot have its files in %q: the name is reserved", s.ID, start).
				Hintf("%s", s.howToMove()))
		}
	}
}

func (s *Space) howToMove() string {
	if s.inPlace {
		return "Its namespace lies under the site's url and so decides the folder. Choose another namespace."
	}
	return `Give the dataset another folder, with a line such as: path = "doc"`
}

func (s *Space) validateNeighbour(earlier *Space, problems *diag.List) {
	t, c, o := s.table, s.claim, earlier.claim
	sameIRI := c.Host == o.Host && c.base == o.base && Decode(c.path) != Decode(o.path)
	switch {
	case sameIRI && s.Versioned:
		problems.Add(diag.Errorf(c.At, "the vocabularies %q and %q would share the IRI <%s> and its versions", earlier.ID, s.ID, s.bareIRI()).
			Hintf("Their namespaces must differ in more than the last character."))
	case sameIRI && t.isRulesFolder(c.Host, c.base):
		problems.Add(diag.Warnf(c.At, "%q and %q share one overview address: the server cannot tell <%s> from <%[3]s/>", earlier.ID, s.ID, s.bareIRI()).
			Named(diag.SharedAddress).Hintf("That address leads to %q. The resources of both resolve as usual.", earlier.ID))
	}
	if s.Versioned != earlier.Versioned {
		return
	}
	// The folders a.ttl and index stand where the whole graphs of a and of the root do.
	inTheWay := func(a, b *Space) bool {
		stem, isFile := cutExtension(t.key(b.WholeStem("")))
		return isFile && stem == t.key(a.WholeStem("")) || b.folder != "" && a.folder == "" && !a.Versioned && b.WholeStem("") == "index"
	}
	if t.key(s.Folder("")) == t.key(earlier.Folder("")) || inTheWay(s, earlier) || inTheWay(earlier, s) {
		hint := s.howToMove()
		if s.Versioned {
			hint = `Give one of them another "id".`
		}
		problems.Add(diag.Errorf(c.At, "%q and %q both need the path %q", earlier.ID, s.ID, s.WholeStem("")).Hintf("%s", hint))
	}
}
