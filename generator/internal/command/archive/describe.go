package archive

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

// description is a unit with its entity.
type description struct {
	*entity
	// label is its title, or what stands in for one.
	label   string
	history []string
	groups  int
}

func (u *unit) class() rdf.Term {
	switch level := strings.ToLower(u.Attr("level")); {
	case level == "item":
		return rico + "Record"
	case u.parent != nil && u.parent.class() != rico+"RecordSet", level == "" && u.parent != nil && len(u.parts) == 0:
		return rico + "RecordResource"
	}
	return rico + "RecordSet"
}

func (d *describer) unit(u *unit) {
	s := &description{entity: d.entity(u.local, u.local, u.class())}
	s.unit = u
	d.identity(s)
	if u.parent != nil {
		up := rdf.Term(rico + "isOrWasPartOf")
		if u.parent.class() == rico+"RecordSet" {
			up = rico + "isDirectlyIncludedIn"
		}
		s.add(up, d.names.IRI(u.parent.local))
		s.add(rdf.Schema+"position", rdf.Typed(strconv.Itoa(u.position), rdf.XSD+"integer"))
	} else if holder := d.holder(); holder != nil {
		s.add(rico+"hasOrHadHolder", holder.iri)
	}
	d.creation(s)
	d.extent(s)
	s.add(rdf.Schema+"itemLocation", plain(containers(u)))
	d.contents(s, u.Element)
	if len(s.history) > 0 {
		history := d.entity("bioghist/"+u.reference(), u.local, rdf.FOAF+"Document")
		history.add(rdf.DCTerms+"title", d.prose(usualHeading("bioghist", d.language)+": "+s.label, nil))
		history.add(rdf.Schema+"text", d.prose(joined("\n\n", s.history...), nil))
		s.add(rdf.Schema+"subjectOf", history.iri)
	}
}

func (d *describer) identity(s *description) {
	u := s.unit
	var titled []string
	for _, e := range u.titles() {
		if title := d.prose(e.Phrase(), e); slices.Contains(titled, title.Lang()) {
			s.add(rdf.DCTerms+"alternative", title)
		} else if title.Value() != "" {
			s.add(rdf.DCTerms+"title", title)
			titled = append(titled, title.Lang())
		}
		for _, name := range e.Within("persname", "famname", "corpname", "geogname", "subject") {
			d.accessPoint(s, name, name.AsNormal(), subject)
		}
	}
	if s.label = u.title; s.label == "" {
		label := d.standIn(u)
		s.label = label.Value()
		s.add(rdf.RDFS+"label", label)
	}
	s.add(rico+"identifier", plain(u.code))
	for _, e := range u.did("unitid") {
		if code := codeOf(e); code != u.code && letters(code) != "" {
			s.add(rdf.DCTerms+"identifier", plain(labelled(e.Attr("label", "type", "localtype"), code)))
		}
	}
	level := u.Attr("level")
	if level == "" || strings.EqualFold(level, "otherlevel") {
		level = cmp.Or(u.Attr("otherlevel"), level)
	}
	if level != "" {
		local := "level/" + mint.Reference(level)
		concept := d.entity(local, local, rdf.SKOS+"Concept")
		concept.name(rdf.SKOS+"prefLabel", plain(strings.ToLower(level)))
		s.add(rdf.DCTerms+"type", concept.iri)
	}
}

// standIn labels a unit that has no title.
func (d *describer) standIn(u *unit) rdf.Term {
	const longest = 100
	if u.parent == nil && d.title != "" {
		return d.prose(d.title, nil)
	}
	opening := func(e *ead.Element) string {
		line, _, _ := strings.Cut(e.Without("head").Peek(), "\n")
		return clip.Words(line, longest)
	}
	return plain(cmp.Or(opening(u.First("did").First("abstract")), joined(", ", u.code, dateText(u.periods())),
		opening(u.First("scopecontent")), containers(u), u.reference()))
}

func containers(u *unit) string {
	var texts []string
	for _, e := range u.did("container") {
		if text, kind := e.Phrase(), e.Attr("type", "localtype", "label"); text != "" {
			if strings.HasPrefix(strings.ToLower(text), strings.ToLower(kind)) {
				kind = ""
			}
			texts = append(texts, joined(" ", kind, text))
		}
	}
	return strings.Join(texts, ", ")
}

// contents describes what is in a unit, or in a wrapper within it.
func (d *describer) contents(s *description, wrapper *ead.Element) {
	for _, e := range wrapper.All() {
		switch e.Name {
		case "did", "descgrp", "dsc", "admininfo", "add", "controlaccess":
			d.contents(s, e)
		case "bioghist":
			s.history = append(s.history, noteText(e))
			d.within(s, e)
		case "origination":
			d.origination(s, e)
		case "repository":
			if name := repositoryName(e); name != "" && name != d.repositoryName(d.Root) {
				s.add(rico+"hasOrHadHolder", d.repositoryAt(mint.Reference(name), name, e, e.First("address")).iri)
			} else if s.unit.parent != nil {
				s.add(rico+"note", plain(e.First("address").Text()))
			}
		case "index":
			if !d.index(s, e) {
				d.note(s, e, wrapper)
			}
		case "physdesc":
			d.within(s, e)
		case "langmaterial":
			d.languages(s.entity, e)
		case "dao", "daogrp", "daoset":
			d.objects(s, e)
		default:
			if accessPoints[e.Name].property != "" {
				d.accessPoint(s, e, e.AsWritten(), subject)
			} else {
				d.note(s, e, wrapper)
			}
		}
	}
}
