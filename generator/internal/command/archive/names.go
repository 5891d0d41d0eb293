package archive

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

var decimalDegrees = regexp.MustCompile(`^([-+]?\d{1,2}(?:\.\d+)?)[ ,;]+([-+]?\d{1,3}(?:\.\d+)?)$`)

// accessPoints says what each element of controlaccess names. One without a
// kind is a concept and no more.
var accessPoints = map[string]struct {
	property rdf.Term
	kind     string
	classes  []rdf.Term
}{
	"persname":   {subject, "person", []rdf.Term{rico + "Person", rdf.FOAF + "Person"}},
	"famname":    {subject, "family", []rdf.Term{rico + "Family"}},
	"corpname":   {subject, "organisation", []rdf.Term{rico + "CorporateBody", rdf.FOAF + "Organization"}},
	"name":       {subject, "agent", []rdf.Term{rico + "Agent"}},
	"geogname":   {rdf.DCTerms + "spatial", "place", []rdf.Term{rico + "Place"}},
	"title":      {subject, "document", []rdf.Term{rdf.FOAF + "Document"}},
	"subject":    {property: subject},
	"function":   {property: subject},
	"occupation": {property: subject},
	"genreform":  {property: rdf.Schema + "genre"},
}

var (
	nameElements  = slices.Collect(maps.Keys(accessPoints))
	agentElements = []string{"persname", "famname", "corpname", "name"}
)

// scoped returns a name's reference within its authority, rules or repository.
func (d *describer) scoped(e *ead.Element, name ead.Name) string {
	rules := e.Attr("rules")
	if e.Name == "subject" {
		rules = ""
	}
	reference := cmp.Or(mint.Reference(e.Attr("source")), mint.Reference(rules), d.repository) + "/" + mint.Reference(name.Parts...)
	return d.distinct(path.Join("concept", accessPoints[e.Name].kind)+"/", reference, e)
}

// index makes access points of the entries of an index, and reports whether that
// took in all its text.
func (d *describer) index(s *description, index *ead.Element) (isWhole bool) {
	var words strings.Builder
	for _, entry := range index.Within("indexentry") {
		if len(entry.Within("ref", "ptr")) > 0 {
			continue // it is about another unit
		}
		for _, e := range entry.Within(nameElements...) {
			d.accessPoint(s, e, e.AsWritten(), subject)
			words.WriteString(e.Peek())
		}
	}
	return letters(words.String()) == letters(index.Peek())
}

// accessPoint links a unit to a name. unstated is the link to an agent or a
// subject that has no role.
func (d *describer) accessPoint(s *description, e *ead.Element, name ead.Name, unstated rdf.Term) {
	if name.Label == "" {
		return
	}
	point, reference := accessPoints[e.Name], d.scoped(e, name)
	local, role := point.kind+"/"+reference, roleOf(e)
	if d.noteRole(s, role, name, e); role != "" && slices.Contains(agentElements, e.Name) {
		point.property = cmp.Or(propertyOf(role), relation)
	} else if point.property == subject {
		point.property = unstated
	}
	if point.kind == "" {
		s.add(point.property, d.concept("concept/"+reference, "concept/"+reference, name, e).iri)
		return
	}
	thing := d.entity(local, local, point.classes...)
	thing.call(rdf.RDFS+"label", name)
	s.add(point.property, thing.iri)
	if point.kind != "document" {
		d.concept("concept/"+local, local, name, e).add(rdf.FOAF+"focus", thing.iri)
	}
	if point.kind == "person" {
		born, died := ead.Life(name.Label)
		if born+died == "" {
			born, died = ead.Life(name.Variant)
		}
		d.lifeEvent(thing, "birth", reference, "* ", born)
		d.lifeEvent(thing, "death", reference, "† ", died)
	}
	for _, position := range e.All("geographiccoordinates") {
		if m := decimalDegrees.FindStringSubmatch(position.Phrase()); m != nil && !thing.has(wgs84+"lat") {
			thing.add(wgs84+"lat", rdf.Typed(m[1], rdf.XSD+"decimal"))
			thing.add(wgs84+"long", rdf.Typed(m[2], rdf.XSD+"decimal"))
		} else {
			thing.add(rico+"location", plain(position.Phrase()))
		}
	}
}

func (d *describer) concept(local, home string, name ead.Name, e *ead.Element) *entity {
	concept := d.entity(local, home, rdf.SKOS+"Concept")
	concept.call(rdf.SKOS+"prefLabel", name)
	concept.add(rdf.SKOS+"exactMatch", authorityIRI(e))
	if id := authorityID(e); ead.WebAddress(id) == "" {
		concept.add(rdf.DCTerms+"identifier", plain(id))
	}
	return concept
}

func (d *describer) lifeEvent(person *entity, kind, reference, sign, year string) {
	if year == "" {
		return
	}
	event := d.entity(kind+"/"+reference, person.home, rico+"Event")
	event.name(rdf.RDFS+"label", plain(person.statements[person.label].O.Value()+" ("+sign+year+")"))
	event.add(rico+"occurredAtDate", interval(year))
	person.add(rico+rdf.Term(kind)+"Date", dateLiteral(year))
	person.add(rico+"isAssociatedWithEvent", event.iri)
}

func (d *describer) origination(s *description, e *ead.Element) {
	names := e.All(agentElements...)
	if len(names) == 0 {
		names = []*ead.Element{e}
	} else if letters(e.Without(agentElements...).Peek()) != "" {
		s.add(rico+"note", d.prose(e.Text(), e))
	}
	property, label := rdf.Term(rico+"hasOrganicProvenance"), tellingLabel(e, s.unit.did("origination"))
	if strings.EqualFold(e.Attr("label"), "source") {
		// ArchivesSpace lists donors so.
		property, label = rdf.DCTerms+"contributor", ""
	}
	for _, e := range names {
		name := e.AsWritten()
		if name.Label == "" {
			continue
		}
		d.noteRole(s, cmp.Or(roleOf(e), label), name, e)
		local := "agent/" + d.distinct("concept/agent/", d.repository+"/"+mint.Reference(name.Parts...), e)
		agent := d.entity(local, local, rico+"Agent")
		agent.call(rdf.RDFS+"label", name)
		if point := accessPoints[e.Name]; point.kind != "" && point.kind != "agent" {
			agent.add(rdf.Type, point.classes[0])
			d.agents[agent] = d.names.IRI(point.kind + "/" + d.scoped(e, name))
		}
		d.concept("concept/"+local, local, name, e).add(rdf.FOAF+"focus", agent.iri)
		s.add(property, agent.iri)
	}
}

// within describes the digital objects in a note, and the names that it marks as
// index terms by giving their authority or normal form.
func (d *describer) within(s *description, note *ead.Element) {
	for _, e := range note.Within("dao", "daogrp", "daoset") {
		d.objects(s, e)
	}
	unstated := relation
	if note.Name == "scopecontent" || note.Name == "abstract" {
		unstated = subject
	}
	for _, e := range note.Without("indexentry").Within(nameElements...) {
		if e.Name != "title" && cmp.Or(e.Attr("normal", "source"), authorityID(e)) != "" {
			d.accessPoint(s, e, e.AsNormal(), unstated)
		}
	}
}
