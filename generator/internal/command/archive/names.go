package archive

import (
	"cmp"
	"regexp"
	"strconv"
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
	"persname":   {rdf.DCTerms + "subject", "person", []rdf.Term{rico + "Person", rdf.FOAF + "Person"}},
	"famname":    {rdf.DCTerms + "subject", "family", []rdf.Term{rico + "Family"}},
	"corpname":   {rdf.DCTerms + "subject", "organisation", []rdf.Term{rico + "CorporateBody", rdf.FOAF + "Organization"}},
	"name":       {rdf.DCTerms + "subject", "agent", []rdf.Term{rico + "Agent"}},
	"geogname":   {rdf.DCTerms + "spatial", "place", []rdf.Term{rico + "Place"}},
	"title":      {rdf.DCTerms + "subject", "document", []rdf.Term{rdf.FOAF + "Document"}},
	"subject":    {property: rdf.DCTerms + "subject"},
	"function":   {property: rdf.DCTerms + "subject"},
	"occupation": {property: rdf.DCTerms + "subject"},
	"genreform":  {property: rdf.Schema + "genre"},
}

// scoped returns a name's reference within its authority, rules or repository.
func (d *describer) scoped(e *ead.Element) string {
	rules := e.Attr("rules")
	if e.Name == "subject" {
		rules = ""
	}
	return cmp.Or(mint.Reference(e.Attr("source")), mint.Reference(rules), d.repository) + "/" + mint.Reference(e.NameParts()...)
}

func (d *describer) accessPoint(s *description, e *ead.Element) {
	if e.Label() == "" {
		return
	}
	point, reference := accessPoints[e.Name], d.scoped(e)
	local := point.kind + "/" + reference
	if point.kind == "" {
		s.add(point.property, d.concept("concept/"+reference, "concept/"+reference, e.Label(), e).iri)
		return
	}
	thing := d.entity(local, local, point.classes...)
	thing.name(rdf.RDFS+"label", plain(e.Label()))
	s.add(point.property, thing.iri)
	if point.kind != "document" {
		d.concept("concept/"+local, local, e.Label(), e).add(rdf.FOAF+"focus", thing.iri)
	}
	if point.kind == "person" {
		born, died := ead.Life(e.Label())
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

func (d *describer) concept(local, home, label string, e *ead.Element) *entity {
	concept := d.entity(local, home, rdf.SKOS+"Concept")
	concept.name(rdf.SKOS+"prefLabel", plain(label))
	if id := e.Attr("authfilenumber", "identifier"); ead.WebAddress(id) != "" {
		concept.add(rdf.SKOS+"exactMatch", rdf.Term(ead.WebAddress(id)))
	} else {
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
	kinds := []string{"persname", "famname", "corpname", "name"}
	names := e.All(kinds...)
	if len(names) == 0 {
		names = []*ead.Element{e}
	} else if letters(e.Without(kinds...).Text()) != "" {
		s.add(rico+"note", d.prose(e.Text(), e))
	}
	property := rdf.Term(rico + "hasOrganicProvenance")
	if strings.EqualFold(e.Attr("label"), "source") {
		// ArchivesSpace lists donors so.
		property = rdf.DCTerms + "contributor"
	}
	for _, name := range names {
		if name.Label() == "" {
			continue
		}
		local := "agent/" + d.repository + "/" + mint.Reference(name.NameParts()...)
		agent := d.entity(local, local, rico+"Agent")
		agent.name(rdf.RDFS+"label", plain(name.Label()))
		if point := accessPoints[name.Name]; point.kind != "" && point.kind != "agent" {
			agent.add(rdf.Type, point.classes[0])
			d.agents[agent] = d.names.IRI(point.kind + "/" + d.scoped(name))
		}
		d.concept("concept/"+local, local, name.Label(), name).add(rdf.FOAF+"focus", agent.iri)
		s.add(property, agent.iri)
	}
}

func (d *describer) objectsWithin(s *description, note *ead.Element) {
	for _, e := range note.Within("dao", "daogrp", "daoset") {
		d.objects(s, e)
	}
}

// objects describes a digital object, or a group of them.
func (d *describer) objects(s *description, e *ead.Element) {
	if e.Name == "dao" {
		d.object(s, s.entity, e)
		return
	}
	members := e.All("daoloc", "dao", "extptrloc", "extrefloc")
	caption := joined("\n\n", phrases(e.All("daodesc", "descriptivenote", "resource"))...)
	if s.groups++; len(members) == 0 && caption == "" {
		return
	}
	group := d.entity("group/"+s.unit.reference()+"-"+strconv.Itoa(s.groups), s.unit.local, rdf.Schema+"Collection")
	group.add(rdf.RDFS+"label", plain(cmp.Or(e.Attr("title", "label"), s.label)))
	group.add(rdf.DCTerms+"description", d.prose(caption, e))
	s.add(rdf.Schema+"associatedMedia", group.iri)
	for _, member := range members {
		d.object(s, group, member)
	}
}

func (d *describer) object(s *description, owner *entity, e *ead.Element) {
	caption, title := e.Text(), e.Attr("title", "linktitle")
	if e.Href() == "" {
		if target := e.Attr("href", "entityref"); target != "" {
			d.unused(e, "Give its whole address, starting with https://.", "the address %q in <%s> is none on the web, so it became a note", target, e.Name)
		}
		owner.add(rico+"note", d.prose(joined(": ", cmp.Or(caption, title), e.Attr("href", "entityref")), e))
		return
	}
	owner.add(rdf.Schema+"associatedMedia", rdf.Term(e.Href()))
	if caption == "" && title == "" {
		return
	}
	object := d.subject(rdf.Term(e.Href()), s.unit.local, rdf.Schema+"MediaObject")
	if object.name(rdf.RDFS+"label", plain(cmp.Or(title, e.Phrase()))); title != "" && caption != title {
		object.add(rdf.DCTerms+"description", d.prose(caption, e))
	}
}
