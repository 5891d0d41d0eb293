package archive

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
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
func (d *describer) scoped(e *ead.Element, name ead.Name) string {
	rules := e.Attr("rules")
	if e.Name == "subject" {
		rules = ""
	}
	return cmp.Or(mint.Reference(e.Attr("source")), mint.Reference(rules), d.repository) + "/" + mint.Reference(name.Parts...)
}

// index makes access points of the entries of an index, and reports whether that
// took in all its text.
func (d *describer) index(s *description, index *ead.Element) (isWhole bool) {
	var words strings.Builder
	for _, entry := range index.Within("indexentry") {
		if len(entry.Within("ref", "ptr")) > 0 {
			continue // it is about another unit
		}
		for _, e := range entry.Within(slices.Collect(maps.Keys(accessPoints))...) {
			d.accessPoint(s, e, e.AsWritten())
			words.WriteString(e.Peek())
		}
	}
	return letters(words.String()) == letters(index.Peek())
}

func (d *describer) accessPoint(s *description, e *ead.Element, name ead.Name) {
	if name.Label == "" {
		return
	}
	point, reference := accessPoints[e.Name], d.scoped(e, name)
	local := point.kind + "/" + reference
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
	} else if letters(e.Without(kinds...).Peek()) != "" {
		s.add(rico+"note", d.prose(e.Text(), e))
	}
	property := rdf.Term(rico + "hasOrganicProvenance")
	if strings.EqualFold(e.Attr("label"), "source") {
		// ArchivesSpace lists donors so.
		property = rdf.DCTerms + "contributor"
	}
	for _, e := range names {
		name := e.AsWritten()
		if name.Label == "" {
			continue
		}
		local := "agent/" + d.repository + "/" + mint.Reference(name.Parts...)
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
