package site

import (
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
)

// Unresolved is an ontology, version or import IRI of the project that would
// not resolve.
type Unresolved struct {
	IRI        string
	At         diag.Position
	Collection *Collection
	// Key and Value are the vocabulary's setting that cures it, if one does.
	Key, Value string
	// Release is the version that it names, if that is all that is missing.
	Release string
	// Barred says why no rule of the project can answer it.
	Barred string
}

// Unresolved returns each such IRI once.
func (s *Site) Unresolved() (found []Unresolved) {
	seen := map[rdf.Term]bool{}
	for _, c := range s.Collections {
		for _, v := range slices.Backward(c.Versions()) {
			if c.Vocabulary == nil {
				break
			}
			for _, header := range namedHeaders(v.Graph) {
				if !v.isProjects(header) && (header != v.Main || v.Graph.Object(header, rdf.OWL+"versionIRI") == "" && len(v.Graph.About(header)) < 3) {
					continue
				}
				for _, t := range v.Graph.About(header) {
					iri := t.O
					switch t.P {
					case rdf.Type:
						iri = header
					case rdf.OWL + "versionIRI", rdf.OWL + "imports", rdf.OWL + "priorVersion":
					default:
						continue
					}
					if seen[iri] || !strings.HasPrefix(string(iri), "http") || !iri.IsIRI() || !v.isProjects(iri) && iri != header && t.P != rdf.OWL+"versionIRI" {
						continue
					}
					if t.P == rdf.OWL+"imports" && !s.isBelowOwn(v, iri) {
						continue
					}
					if u, isLost := v.judge(t, iri); isLost {
						seen[iri], found = true, append(found, u)
					}
				}
			}
		}
	}
	return found
}

// isProjects reports whether an IRI lies in the namespace's first folder, beside
// it as bot-0.3 does beside bot, or below the site's URL.
func (v *Version) isProjects(iri rdf.Term) bool {
	c := v.Collection
	host, dir, _ := c.Site.Routes.RulesFolder(strings.TrimSuffix(c.Namespace, "#"))
	rest, ok := strings.CutPrefix(config.WithoutScheme(string(iri)), host+"/"+dir)
	_, inSite := c.Site.Routes.FileAt(string(iri))
	return inSite || ok && (dir == "" || rest == "" || strings.IndexByte("/#.-_", rest[0]) >= 0 && (rest[0] != '-' && rest[0] != '_' || version.FormOf(strings.TrimRight(rest[1:], "/#")) != ""))
}

// isBelowOwn tells an import of the project's from a neighbour's in a shared folder.
func (s *Site) isBelowOwn(v *Version, iri rdf.Term) bool {
	isBelow := func(own string) bool {
		return own != "" && strings.HasPrefix(config.WithoutScheme(string(iri)), config.WithoutScheme(strings.TrimSuffix(strings.TrimRight(own, "/#"), ".owl")))
	}
	_, inSite := s.Routes.FileAt(string(iri))
	return inSite || isBelow(string(v.Main)) || slices.ContainsFunc(s.Collections, func(c *Collection) bool { return isBelow(c.Namespace) })
}

// InOwnScheme spells an address with the namespace's http or https, which the
// rules answer alike.
func (c *Collection) InOwnScheme(address string) string {
	scheme, _, _ := strings.Cut(c.Namespace, ":")
	return scheme + "://" + config.WithoutScheme(address)
}

func (v *Version) judge(t rdf.Triple, iri rdf.Term) (u Unresolved, isLost bool) {
	c, routes := v.Collection, v.Collection.Site.Routes
	u = Unresolved{IRI: string(iri), At: v.Graph.Position(t), Collection: c}
	respelt := c.InOwnScheme(u.IRI)
	for _, spelling := range []string{u.IRI, respelt, routes.WithoutExtension(respelt), strings.Split(respelt, "#")[0]} {
		if v.Find(rdf.Term(spelling)).Version != nil {
			return u, false
		}
	}
	for _, other := range c.Site.Collections {
		if u.Release, _ = other.Space.SplitVersion(routes.WithoutExtension(respelt)); u.Release != "" {
			// The working copy names its version, and those of its siblings, before they are released.
			isToCome := !v.IsRelease() && t.P != rdf.OWL+"priorVersion" && other.Outdoes(u.Release) == nil
			return u, !isToCome && other.Version(u.Release) == nil && !routes.IsRedirected(u.IRI)
		}
	}
	if routes.IsDeclared(u.IRI) {
		return u, false
	}
	switch host, dir, isOurs := routes.RulesFolder(u.IRI); {
	case isOurs:
	case host == route.W3ID && dir == "":
		u.Barred = "it lies outside the rules' folder, in the root of w3id.org, where no project may add rules"
	default:
		u.Barred = "it lies outside the rules' folder, in " + host + "/" + dir
	}
	name, around := version.InPath(u.IRI)
	_, local, _ := routes.Locate(string(t.S))
	switch {
	case t.P == rdf.OWL+"imports":
	case t.P == rdf.Type && (t.S == v.Main || len(namedHeaders(v.Graph)) == 1):
		u.Key, u.Value = "iri", u.IRI
	case t.P == rdf.Type:
		base := strings.TrimRight(u.IRI, "#/")
		file := base[strings.LastIndexByte(base, '/')+1:]
		u.Key, u.Value = "modules", base[:len(base)-len(file)]+"{module}"
		if route.FormatOf(file) != "" {
			u.Value += file[strings.LastIndexByte(file, '.'):]
		}
	case name != "":
		u.Key, u.Value = "version_iri", strings.Join(around, "{version}")
		if module := c.Space.ModuleName(local); slices.Contains(v.moduleHeaders, t.S) {
			at := strings.LastIndex(u.Value, module)
			if at < len("https://") {
				u.Key = ""
				break
			}
			u.Value = u.Value[:at] + "{module}" + u.Value[at+len(module):]
		}
	}
	return u, true
}

// Problem tells of u, and of its cure.
func (u Unresolved) Problem() *diag.Problem {
	p := diag.Warnf(u.At, "<%s> would not resolve", u.IRI).Named(diag.UnresolvedIRI)
	cure := fmt.Sprintf(`add a [[redirects]] section with from = %q, and say with "to" where it leads`, u.IRI)
	if u.Key != "" {
		cure = fmt.Sprintf("add this to the [[vocabulary]] %q: %s = %q", u.Collection.ID, u.Key, u.Value)
	}
	switch {
	case u.Release != "":
		p.Message += ": there is no release " + u.Release
		return p.Named(diag.MissingRelease).Hintf("Add that release to the vocabulary's releases, or %s.", cure)
	case strings.Contains(u.Barred, "root"):
		p.Message += ": " + u.Barred
		return p.Named(diag.ForeignIRI).Hintf("Give later versions an IRI inside the folder, such as <%s>. To accept the loss, put foreign-iri = \"note\" under [checks].", u.Collection.Space.IRI("1.0", ""))
	case u.Barred != "":
		p.Message += ": " + u.Barred
		return p.Named(diag.ForeignIRI).Hintf("If you can put rules there too, %s", cure)
	}
	return p.Hintf("To answer it, %s", cure)
}

// reportDeclared tells of declared IRIs that are lost, and of declared
// addresses that would take an IRI's place.
func (s *Site) reportDeclared(problems *diag.List) {
	for _, u := range s.Unresolved() {
		problems.Add(u.Problem())
	}
	for _, a := range s.Routes.Addresses {
		for _, c := range s.Collections {
			if !a.IsRedirect || a.From.Names() != nil {
				break
			}
			if target := c.Versions()[len(c.Versions())-1].Find(rdf.Term(a.From)); target.Version != nil && !target.Removed {
				problems.Add(diag.Errorf(a.At, "<%s> is an IRI of %q, and cannot lead elsewhere", a.From, target.Collection.ID).
					Hintf(`Remove this redirect. To send a term's users on, run "ldsite retire" with --replaced-by.`))
				break
			}
		}
	}
}
