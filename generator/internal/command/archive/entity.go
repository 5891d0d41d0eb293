package archive

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/locale"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// The vocabularies that the rest of the program has no name for.
const (
	rico      = rdf.RiCO
	owlTime   = "http://www.w3.org/2006/time#"
	wgs84     = "http://www.w3.org/2003/01/geo/wgs84_pos#"
	languages = "http://lexvo.org/id/iso639-3/"
	intervals = "http://reference.data.gov.uk/id/"
	postcodes = "http://data.ordnancesurvey.co.uk/id/postcodeunit/"
)

// Prefixes returns those that imported finding aids need besides the usual.
func Prefixes() []rdf.Prefix { return []rdf.Prefix{{Name: "rico", Namespace: rico}} }

// entity is a subject with what one finding aid says of it.
type entity struct {
	iri rdf.Term
	// home is the local name of the entity whose file describes this one.
	home       string
	statements []rdf.Triple
	// seen spares an entity with very many statements a search of them.
	seen map[rdf.Triple]bool
	// label is the index of the statement that names a shared entity, or -1.
	label int
	unit  *unit
}

// add makes no statement with an empty value.
func (e *entity) add(p, o rdf.Term) {
	const searched = 32
	t := rdf.Triple{S: e.iri, P: p, O: o}
	if o == "" || o.IsLiteral() && o.Value() == "" || e.seen[t] || slices.Contains(e.statements[:min(len(e.statements), searched)], t) {
		return
	}
	if e.statements = append(e.statements, t); len(e.statements) > searched {
		if e.seen == nil {
			e.seen = map[rdf.Triple]bool{}
		}
		e.seen[t] = true
	}
}

// name labels an entity that others may spell in another way.
func (e *entity) name(p, label rdf.Term) {
	switch {
	case label.Value() == "":
	case e.label < 0:
		e.label = len(e.statements)
		e.add(p, label)
	case e.statements[e.label].O.Value() != label.Value():
		e.add(rdf.SKOS+"altLabel", label)
	}
}

func (e *entity) call(p rdf.Term, name ead.Name) {
	e.name(p, plain(name.Label))
	e.name(p, plain(name.Variant))
}

func (e *entity) has(p rdf.Term) bool {
	return slices.ContainsFunc(e.statements, func(t rdf.Triple) bool { return t.P == p })
}

// describer turns one finding aid into entities.
type describer struct {
	*findingAid
	names *mint.Batch
	// graph is the collection before the import.
	graph     *rdf.Graph
	namesakes namesakes
	problems  *diag.List
	byIRI     map[rdf.Term]*entity
	// agents has the entity that each creator's name would be as an access point.
	agents map[*entity]rdf.Term
}

func (a *findingAid) describe(r *revision.Revision, problems *diag.List) {
	d := describer{findingAid: a, names: r.Names, graph: r.Graph, namesakes: namesakesIn(a.Root), problems: problems,
		byIRI: map[rdf.Term]*entity{}, agents: map[*entity]rdf.Term{}}
	d.findingAidItself()
	if a.root != nil {
		a.root.each(d.unit)
	}
	for agent, same := range d.agents {
		if d.byIRI[same] != nil {
			agent.add(rdf.OWL+"sameAs", same)
		}
	}
}

// entity returns the entity with a local name, to be kept in the file of home.
func (d *describer) entity(local, home string, classes ...rdf.Term) *entity {
	return d.subject(d.names.IRI(local), home, classes...)
}

func (d *describer) subject(iri rdf.Term, home string, classes ...rdf.Term) *entity {
	e := d.byIRI[iri]
	if e == nil {
		e = &entity{iri: iri, home: home, label: -1}
		d.byIRI[iri], d.entities = e, append(d.entities, e)
	}
	for _, class := range classes {
		e.add(rdf.Type, class)
	}
	return e
}

// languageOf returns the language of an element, or else of the finding aid.
func (d *describer) languageOf(e *ead.Element) string {
	_, tag := locale.Language(e.Attr("lang"))
	return cmp.Or(tag, d.language)
}

func (d *describer) prose(text string, from *ead.Element) rdf.Term {
	return rdf.Text(text, d.languageOf(from))
}

func plain(text string) rdf.Term { return rdf.Text(text, "") }

// joined leaves out the texts that are empty.
func joined(separator string, texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), separator)
}

func (d *describer) unused(line int, hint, format string, args ...any) {
	d.problems.Add(diag.Warnf(diag.Position{File: d.File, Line: line}, format, args...).Named(diag.NotImported).Hintf("%s", hint))
}
