package archive

import (
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

const (
	subject  rdf.Term = rdf.DCTerms + "subject"
	creator  rdf.Term = rdf.DCTerms + "creator"
	relation rdf.Term = rdf.DCTerms + "relation"
)

// roles has the words, and the codes of MARC 21 and UNIMARC, for what a name has
// to do with a unit.
//
//nolint:misspell // not English
var roles = []struct {
	property rdf.Term
	names    string
}{
	{subject, "subject|describes|mentioned|dpc|sujet|erwähnt|behandelt|onderwerp|materia|soggetto|assunto"},
	{creator, "creator|author|cre|aut|070|producteur|auteur|verfasser|verfasserin|autor|urheber|bestandsbildner|provenienz|archiefvormer|productor|produtor|produttore|autore"},
	{rico + "hasAddressee", "addressee|recipient|rcp|660|destinataire|adressat|adressatin|empfänger|geadresseerde|destinatario|destinatário"},
}

// roleCode matches a role that would mean nothing to a reader.
var roleCode = regexp.MustCompile(`^([a-z]{3}|\d+|\S+:\S+)$`)

func roleOf(e *ead.Element) string { return e.Attr("role", "relator") }

// propertyOf returns "" for a role that has no property of its own.
func propertyOf(role string) rdf.Term {
	// A role may be a relator's IRI, or have its code beside it: "Author (aut)".
	role, _, _ = strings.Cut(strings.ToLower(role[strings.LastIndex(role, "/")+1:]), " (")
	for _, r := range roles {
		if slices.Contains(strings.Split(r.names, "|"), role) {
			return r.property
		}
	}
	return ""
}

// noteRole keeps in words a role that no property says.
func (d *describer) noteRole(s *description, role string, name ead.Name, e *ead.Element) {
	if role != "" && propertyOf(role) == "" && !roleCode.MatchString(role) {
		s.add(rico+"note", d.prose(labelled(role, name.Label), e))
	}
}

func labelled(label, text string) string { return joined(": ", strings.TrimRight(label, ": "), text) }

// tellingLabel returns an element's label if that tells it from the others of its
// kind. One that all share, such as "Dates:", only repeats the kind.
func tellingLabel(e *ead.Element, kind []*ead.Element) string {
	label := e.Attr("label")
	if slices.ContainsFunc(kind, func(other *ead.Element) bool { return !strings.EqualFold(other.Attr("label"), label) }) {
		return label
	}
	return ""
}
