package archive

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/locale"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/rdf"
)

var britishPostcode = regexp.MustCompile(`\b([A-Z]{1,2}\d[A-Z\d]?) ?(\d[ABD-HJLNP-UW-Z]{2})\b`)

// header is what eadheader or control says of the whole finding aid.
type header struct {
	head      *ead.Element
	id, title string
	country   string
	// agency is the repository's reference if codes give one, and repository is
	// that or else its name.
	agency, repository string
	// language is the tag of the one language of the description, or "".
	language string
}

func readHeader(root *ead.Element) header {
	h := header{head: root.First("eadheader", "control")}
	id, agency, did := h.head.First("eadid", "recordid"), h.head.First("maintenanceagency"), root.First("archdesc").First("did")
	h.id = cmp.Or(id.Phrase(), id.Attr("identifier"))
	if titles := h.titles(); len(titles) > 0 {
		h.title = titles[0].Phrase()
	}
	h.country = cmp.Or(id.Attr("countrycode"), agency.Attr("countrycode"), did.First("unitid").Attr("countrycode"))
	if code := cmp.Or(id.Attr("mainagencycode"), agency.First("agencycode").Phrase(), did.First("unitid").Attr("repositorycode")); code != "" {
		h.agency = mint.Reference(h.country, code)
	}
	h.repository = cmp.Or(h.agency, mint.Reference(h.repositoryName(root)), "local")
	h.language = Language(root)
	return h
}

// Language returns the tag of the language that a finding aid is written in, or
// "" if it names none or several.
func Language(root *ead.Element) string {
	_, stated := locale.Language(root.Attr("lang"))
	var tags []string
	for _, l := range root.First("eadheader", "control").Within("language") {
		if _, tag := l.Language(); tag != "" && !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
	}
	if stated == "" && len(tags) == 1 {
		return tags[0]
	}
	return stated
}

// titles puts the titles that are for filing last.
func (h header) titles() []*ead.Element {
	titles := h.head.First("filedesc").First("titlestmt").All("titleproper")
	rank := func(e *ead.Element) int { return strings.Count(e.Attr("type", "localtype"), "filing") }
	slices.SortStableFunc(titles, func(a, b *ead.Element) int { return rank(a) - rank(b) })
	return titles
}

func (h header) publication() *ead.Element { return h.head.First("filedesc").First("publicationstmt") }

func (h header) repositoryName(root *ead.Element) string {
	return cmp.Or(repositoryName(root.First("archdesc").First("did").First("repository")),
		h.head.First("maintenanceagency").First("agencyname").Phrase(), h.publication().First("publisher").Phrase())
}

// repositoryName takes the words of a link for the name only if there are no others.
func repositoryName(e *ead.Element) string {
	if bodies := e.All("corpname"); len(bodies) > 1 {
		return bodies[0].Words()
	}
	e = e.Without("address", "addressline")
	return cmp.Or(e.Without("extref", "ref").Words(), e.Words())
}

func (d *describer) findingAidItself() {
	local := "findingaid/" + d.before.name
	aid, document := d.entity(local, local, rdf.FOAF+"Document"), d.entity("ead/"+d.before.name, local, rdf.FOAF+"Document")
	title := d.title
	if d.root != nil {
		title = cmp.Or(title, d.root.title)
		aid.add(rico+"describesOrDescribed", d.names.IRI(d.root.local))
	}
	title = cmp.Or(title, d.id, d.before.name)
	aid.add(rdf.DCTerms+"title", d.prose(title, nil))
	aid.add(rdf.DCTerms+"identifier", plain(d.id))
	aid.add(rdf.DCTerms+"hasFormat", document.iri)
	aid.add(rdf.FOAF+"page", rdf.Term(ead.WebAddress(d.head.First("eadid", "recordid").Attr("url", "instanceurl"))))
	document.add(rdf.DCTerms+"title", d.prose(title+" (EAD)", nil))
	document.add(rdf.DCTerms+"format", plain("application/xml"))
	if holder := d.holder(); holder != nil {
		aid.add(rico+"hasPublisher", holder.iri)
	}
	for _, e := range slices.Concat(d.head.Without("eadid", "recordid").All(), d.Root.All("frontmatter")) {
		d.headerElement(aid, e, title)
	}
}

func (d *describer) headerElement(aid *entity, e *ead.Element, title string) {
	if date := e.First("date"); e.Name == "p" && date != nil && e.Peek() == date.Peek() {
		e = date
	}
	switch e.Name {
	case "filedesc", "titlestmt", "publicationstmt", "profiledesc":
		for _, child := range e.All() {
			d.headerElement(aid, child, title)
		}
	case "titleproper", "subtitle":
		if e.Phrase() != title {
			aid.add(rdf.DCTerms+"alternative", d.prose(e.Phrase(), e))
		}
	case "author":
		aid.add(rdf.DC+"creator", plain(e.Phrase()))
	case "publisher":
		if e.Phrase() != d.repositoryName(d.Root) {
			aid.add(rdf.DC+"publisher", plain(e.Phrase()))
		}
	case "date":
		aid.add(rico+"publicationDate", plain(e.Phrase()))
	case "otherrecordid":
		aid.add(rdf.DCTerms+"identifier", plain(e.Phrase()))
	case "langusage", "languagedeclaration":
		d.languages(aid, e)
	case "descrules", "conventiondeclaration":
		aid.add(rico+"ruleFollowed", d.prose(e.Text(), e))
	case "creation", "revisiondesc", "maintenancehistory":
		aid.add(rico+"history", d.prose(e.Text(), e))
	case "rightsdeclaration":
		aid.add(rico+"conditionsOfUse", d.prose(e.Text(), e))
	default:
		aid.add(rico+"note", d.prose(e.Text(), e))
	}
}

// holder describes the finding aid's repository, or is nil if it names none.
func (d *describer) holder() *entity {
	name := d.repositoryName(d.Root)
	if name == "" && d.agency == "" {
		return nil
	}
	e := d.Root.First("archdesc").First("did").First("repository")
	address := e.First("address")
	if address.Peek() == "" {
		address = d.publication().First("address")
	}
	return d.repositoryAt(d.repository, cmp.Or(name, d.agency), e, address)
}

func (d *describer) repositoryAt(reference, name string, e, address *ead.Element) *entity {
	local := "repository/" + reference
	repository := d.entity(local, local, rico+"CorporateBody", rdf.Schema+"ArchiveOrganization")
	place := d.entity("place/"+reference, local, rico+"Place")
	repository.name(rdf.FOAF+"name", plain(name))
	repository.add(rico+"agentHasOrHadLocation", place.iri)
	for _, link := range e.Within("extptr", "ptr", "extref", "ref") {
		repository.add(rdf.FOAF+"page", rdf.Term(link.Href()))
	}
	for _, link := range e.All("extref", "ref") {
		if words := link.Words(); words != name && words != link.Href() {
			repository.add(rico+"note", plain(link.Phrase()))
		}
	}
	// Such as the portal that passes its finding aids on.
	if bodies := e.All("corpname"); len(bodies) > 1 {
		for _, body := range bodies[1:] {
			repository.add(rico+"note", plain(labelled(roleOf(body), body.Phrase())))
		}
	}
	place.add(rdf.Schema+"address", plain(joined("\n", phrases(e.All("addressline"))...)))
	place.name(rdf.RDFS+"label", plain(name))
	place.add(rdf.Schema+"address", plain(address.Text()))
	country := strings.ToUpper(d.country)
	place.add(rdf.Schema+"addressCountry", plain(country))
	if m := britishPostcode.FindStringSubmatch(address.Text()); m != nil && (country == "" || country == "GB" || country == "UK") {
		place.add(rdf.Schema+"postalCode", plain(m[1]+" "+m[2]))
		place.add(rdf.Schema+"containedInPlace", rdf.Term(postcodes+m[1]+m[2]))
	}
	return repository
}
