package archive

import (
	"cmp"
	"strconv"

	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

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
			d.unused(e.Line, "Give its whole address, starting with https://.", "the address %q in <%s> is none on the web, so it became a note", target, e.Name)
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
