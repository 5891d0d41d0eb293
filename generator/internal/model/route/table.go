// Package route is the one place that knows which file stands for an IRI, and
// which format an Accept header asks for. It states both as patterns, which it
// follows itself and which package redirect writes out for web servers.
package route

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

// W3ID is the host of the w3id.org redirect service.
const W3ID = "w3id.org"

// Table maps a site's IRIs to its files. After Assign it is safe for
// concurrent use.
type Table struct {
	// URL is where the files are hosted, in ASCII. It ends in a slash.
	URL string
	// Formats holds the RDF formats; HTML is always written.
	Formats []Format
	// Spaces holds the vocabularies, then the datasets, in the settings' order.
	Spaces  []*Space
	Schemas []*Schemas
	// Claims holds the rules of each namespace, in the order to try them.
	Claims []*Claim
	// Addresses holds those that the settings declare beside the namespaces.
	Addresses []*Address
	// Extensions holds those that name a format after any IRI.
	Extensions []Extension

	site     address
	portable bool
	// hasIndexFiles says that the site has a datasets/ folder of its own.
	hasIndexFiles bool
	prefixes      []prefix
	// declared has the IRIs of vocabularies and modules that no namespace gives.
	declared map[string]place
}

// prefix is a namespace or an alias.
type prefix struct {
	text  string
	space *Space
}

type place struct {
	space *Space
	local string
}

// New returns the table for a site, and reports what cannot be routed.
func New(cfg *config.Site, problems *diag.List) *Table {
	t := &Table{URL: Wire(cfg.URL), portable: cfg.PortableNames, declared: map[string]place{}}
	t.site, _ = parseAddress(cfg.URL)
	for _, format := range cfg.Formats {
		t.Formats = append(t.Formats, Format(format))
	}
	for _, v := range cfg.Vocabularies {
		t.addSpace(&v.Collection, nil).Versioned = true
	}
	for _, d := range cfg.Datasets {
		t.addSpace(&d.Collection, d.Aliases).place(d.Path)
		for _, kind := range d.Kinds {
			t.hasIndexFiles = t.hasIndexFiles || kind.IndexClass != ""
		}
	}
	for _, s := range cfg.Schemas {
		claim := t.addClaim(s.Namespace, s.RulesDir, s.At)
		t.Schemas = append(t.Schemas, &Schemas{Namespace: s.Namespace, table: t, claim: claim})
	}
	if cfg.Extensions {
		t.Extensions = extensionsOf(t.Formats)
	}
	t.declareAll(cfg)
	// An inner namespace comes before the one around it.
	slices.SortStableFunc(t.Claims, func(a, b *Claim) int { return cmp.Or(len(b.base)-len(a.base), a.turn()-b.turn()) })
	slices.SortStableFunc(t.prefixes, func(a, b prefix) int { return cmp.Compare(len(b.text), len(a.text)) })
	t.writeRules(problems)
	t.validate(problems)
	return t
}

// writeRules writes all rules anew.
func (t *Table) writeRules(problems *diag.List) {
	for _, c := range t.Claims {
		c.Rules = nil
	}
	for _, s := range t.Spaces {
		s.writeRules()
	}
	for _, s := range t.Schemas {
		s.writeRules()
	}
	t.writeDeclaredRules(problems)
}

func (t *Table) addSpace(c *config.Collection, aliases []string) *Space {
	s := &Space{ID: c.ID, Namespace: c.Namespace, table: t, claim: t.addClaim(c.Namespace, c.RulesDir, c.At)}
	t.Spaces = append(t.Spaces, s)
	for _, text := range append([]string{c.Namespace}, aliases...) {
		t.prefixes = append(t.prefixes, prefix{text, s})
	}
	return s
}

// Space returns the vocabulary or dataset with an id, or nil.
func (t *Table) Space(id string) *Space {
	for _, s := range t.Spaces {
		if s.ID == id {
			return s
		}
	}
	return nil
}

// Locate returns the space with the longest namespace or alias that holds iri,
// or nil. The local name is as written, and "" for the collection's own IRI.
// In a hash namespace, what follows the # is the local name and no fragment.
func (t *Table) Locate(iri string) (space *Space, local, fragment string) {
	if p, ok := t.declared[strings.TrimSuffix(iri, "#")]; ok {
		return p.space, p.local, ""
	}
	document, documentFragment, _ := strings.Cut(iri, "#")
	ownLength := 0
	for _, p := range t.prefixes {
		if len(p.text) < ownLength {
			break
		}
		if rest, ok := strings.CutPrefix(iri, p.text); ok {
			local, fragment, _ = strings.Cut(rest, "#")
			return p.space, local, fragment
		}
		if space == nil && p.text == p.space.Namespace && p.space.isOwnIRI(document) {
			// A namespace of the same length may still hold it outright.
			space, ownLength = p.space, len(p.text)
		}
	}
	if space == nil {
		return nil, "", ""
	}
	return space, "", documentFragment
}

// Site returns the host of the site's URL, and a pattern for the start of the
// paths below it.
func (t *Table) Site() (host, pattern string) {
	return t.site.host, "^" + spellings(t.site.path, false)
}

// FileAt returns the path in the site that a static host would look for when
// asked for an IRI, if that lies under the site's URL.
func (t *Table) FileAt(iri string) (path string, ok bool) {
	a, _ := parseAddress(iri)
	if a.path+"/" == t.site.path {
		// The host adds the slash to a folder.
		a.path += "/"
	}
	return t.sitePath(a.host, a.path)
}

// sitePath returns the file that a static host would look for at an address,
// if that lies under the site's URL.
func (t *Table) sitePath(host, path string) (string, bool) {
	rest, ok := strings.CutPrefix(Decode(path), Decode(t.site.path))
	return rest, ok && host == t.site.host
}

// Path returns that of the site's URL, as it is sent.
func (t *Table) Path() string { return t.site.path }
