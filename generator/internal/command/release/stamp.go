package release

import (
	"cmp"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

const (
	versionIRI   = rdf.OWL + "versionIRI"
	versionInfo  = rdf.OWL + "versionInfo"
	priorVersion = rdf.OWL + "priorVersion"
	issued       = rdf.DCTerms + "issued"
)

// header is an ontology or a scheme whose version is the vocabulary's.
type header struct {
	subject rdf.Term
	// local is "" unless it is a module.
	local string
}

func headers(v *site.Version) (all []header) {
	for _, module := range v.Modules() {
		all = append(all, header{module.Subject(), module.Local})
	}
	if r := v.Find(v.Main).Resource; v.Main != "" && (r == nil || r.AsModule() == nil) {
		all = append(all, header{v.Main, ""})
	}
	return all
}

var versionInText = regexp.MustCompile(`\b(?:` + version.Lead + `)?(?:` + version.Pattern + `)\b`)

// named returns the version that a statement gives its subject, as it is
// written there, or "" if it gives none.
func (p Plan) named(t rdf.Triple) string {
	text := strings.TrimSpace(t.O.Value())
	switch {
	case t.P == versionIRI:
		if v, _ := p.Dev.Collection.Space.SplitVersion(text); v != "" {
			return v
		}
		v, _ := version.InPath(text)
		return v
	case t.P != versionInfo:
		return ""
	case versionInText.FindString(text) == text:
		return text
	}
	// In a sentence, a date may stand beside a number and not contradict it.
	found := ""
	for _, word := range versionInText.FindAllString(text, -1) {
		if v, ok := version.Parse(word); ok && version.IsDate(v) == version.IsDate(p.Version) && (found == "" || p.is(word)) {
			found = word
		}
	}
	return found
}

func (p Plan) is(written string) bool {
	v, _ := version.Parse(version.Spelled(written))
	return v == p.Version || version.IsDate(v) && version.Day(v) == version.Day(p.Version)
}

// CheckStated reports where the data names another version than the new one.
func (p Plan) CheckStated(problems *diag.List) {
	g := p.Dev.Graph
	for _, h := range headers(p.Dev) {
		for _, t := range g.About(h.subject) {
			if named := p.named(t); named != "" && !p.is(named) {
				problems.Add(diag.Errorf(g.Position(t), "owl:%s names the version %s, and you are releasing %s", t.P.LocalName(), named, p.Version).
					Hintf("Correct it, or add --stamp, which sets the version in the source."))
			}
		}
	}
	// Nothing else would tell where a number belongs among dates.
	if before := p.Dev.Previous; before != nil && p.Dev.Collection.Keeping().Tags == "" && version.IsDate(before.Name) && !version.IsDate(p.Version) &&
		version.Order(before.Name, p.Version) > 0 && source.LatestStatedDay(p.Dev.Graph) < version.Day(before.Name) {
		problems.Add(diag.Errorf(before.At, "%s would come before %s, as the data does not say that it is newer", p.Version, before.Name).
			Hintf("Add --stamp, which gives the ontology or scheme today's date, or name a newer date as the version."))
	}
}

// Stamp returns the edits that make the working copy name the new version, the
// one before it, and the day of its release.
func (p Plan) Stamp(today string) ([]files.Edit, error) {
	c, g := p.Dev.Collection, p.Dev.Graph
	if headers(p.Dev) == nil {
		return nil, diag.Errorf(c.At, "%s has no ontology or concept scheme to stamp", c.ID).
			Hintf("Add a statement such as: <%s> a owl:Ontology .", c.Space.IRI("", ""))
	}
	r := revision.New(c, "")
	for _, h := range headers(p.Dev) {
		set := func(property rdf.Term, value rdf.Term) {
			for _, old := range g.Objects(h.subject, property) {
				if old != value {
					r.Remove(rdf.Triple{S: h.subject, P: property, O: old})
				}
			}
			r.Add(rdf.Triple{S: h.subject, P: property, O: value})
		}
		set(versionIRI, p.iriOf(h, g, p.Version))
		if before := p.Dev.Previous; before != nil {
			set(priorVersion, p.iriOf(h, before.Graph, before.Name))
		}
		set(issued, rdf.Typed(cmp.Or(version.Day(p.Version), today), rdf.XSD+"date"))
		p.stampInfo(r, h.subject)
	}
	return r.Edits()
}

// iriOf spells a version's IRI like the one that g has, if the rules answer that.
func (p Plan) iriOf(h header, g *rdf.Graph, name string) rdf.Term {
	space := p.Dev.Collection.Space
	_, around := version.InPath(g.Object(h.subject, versionIRI).Value())
	alike := strings.Join(around, name)
	if v, local := space.SplitVersion(p.Dev.Collection.Site.Routes.WithoutExtension(alike)); v == name && local == h.local {
		return rdf.Term(alike)
	}
	return rdf.Term(space.Cite(name, h.local, h.local != ""))
}

// stampInfo keeps the words around a version, and notes that name none.
func (p Plan) stampInfo(r *revision.Revision, subject rdf.Term) {
	isNamed := false
	for _, t := range p.Dev.Graph.About(subject) {
		old := p.named(t)
		if t.P != versionInfo || old == "" {
			continue
		}
		if isNamed = true; p.is(old) {
			continue
		}
		r.Remove(t)
		text := versionInText.ReplaceAllStringFunc(t.O.Value(), func(word string) string {
			if word != old {
				return word
			}
			return strings.TrimSuffix(word, strings.TrimLeft(word, "vV.")) + p.Version
		})
		t.O = rdf.Text(text, t.O.Lang())
		r.Add(t)
	}
	if !isNamed {
		r.Add(rdf.Triple{S: subject, P: versionInfo, O: rdf.Text(p.Version, "")})
	}
}
