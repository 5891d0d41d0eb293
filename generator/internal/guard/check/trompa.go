package check

import (
	"mime"
	"net/url"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/profile/trompa"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/iri"
	"ldsite/generator/internal/rdf/role"
	"ldsite/generator/internal/rdf/xsd"
)

// trompa holds a dataset's nodes to the conventions of the TROMPA project.
func (c *checker) trompa() {
	sources := map[string]rdf.Term{}
	for _, r := range c.version.Resources {
		node := r.Subject()
		c.trompaIdentity(r)
		isResource := !slices.ContainsFunc(c.schemaTypes(node), trompa.IsPartOfJob)
		if isResource {
			c.trompaSource(node, sources)
		}
		for _, t := range c.graph.About(node) {
			c.trompaStatement(t)
		}
		if isResource && c.graph.Object(node, rdf.DCTerms+"language") == "" {
			c.warn(diag.TrompaLanguage, c.graph.Where(node), trompaLanguageHint, "%s has no dcterms:language", c.name(node))
		}
		if c.isSchemaType(node, "ItemList") {
			c.trompaList(node)
		}
		if c.isSchemaType(node, "ControlAction") {
			c.trompaJob(node)
		}
	}
}

const trompaLanguageHint = `A node needs one of "en", "es", "ca", "nl", "de" and "fr".`

// schemaValues reads a schema.org property in both spellings.
func (c *checker) schemaValues(node rdf.Term, name string) []rdf.Triple {
	return slices.Concat(c.graph.Values(node, rdf.Term(rdf.Schema+name)), c.graph.Values(node, rdf.Term(rdf.SchemaHTTP+name)))
}

// schemaTypes returns the local names of a node's schema.org classes.
func (c *checker) schemaTypes(node rdf.Term) []string {
	var names []string
	for _, t := range c.graph.Values(node, rdf.Type) {
		if name, ok := strings.CutPrefix(string(role.Canonical(t.O)), rdf.Schema); ok {
			names = append(names, name)
		}
	}
	return names
}

func (c *checker) isSchemaType(node rdf.Term, name string) bool {
	return slices.Contains(c.schemaTypes(node), name)
}

func (c *checker) trompaIdentity(r *site.Resource) {
	node := r.Subject()
	if !iri.IsUUID(r.Local) {
		c.warn(diag.TrompaNode, c.graph.Where(node), `Unless the IRI is already in use, replace its last part with a UUID.`, "%s is not named by a UUID", c.name(node))
	}
	if len(c.schemaTypes(node)) == 0 {
		c.warn(diag.TrompaNode, c.graph.Where(node), "Add one, such as: a schema:Person", "%s has no schema.org type", c.name(node))
	}
}

func (c *checker) trompaSource(node rdf.Term, sources map[string]rdf.Term) {
	statements := c.graph.Values(node, rdf.DCTerms+"source")
	if len(statements) == 0 {
		c.warn(diag.TrompaSource, c.graph.Where(node), "Add the URL of the web resource that the node describes.", "%s has no dcterms:source", c.name(node))
	}
	for _, t := range statements {
		if other := sources[t.O.Value()]; other == "" {
			sources[t.O.Value()] = node
		} else if other != node {
			c.warn(diag.TrompaSource, c.graph.Position(t), "One web resource has one node. Correct the source, or merge the two nodes.",
				"%s has the same dcterms:source as %s at %s", c.name(node), c.name(other), c.graph.Where(other))
		}
	}
}

func (c *checker) trompaStatement(t rdf.Triple) {
	require := func(ok bool, name diag.Check, what, hint string) {
		if !ok {
			c.warn(name, c.graph.Position(t), hint, "the %s %s of %s is not %s", c.short(t.P), c.short(t.O), c.name(t.S), what)
		}
	}
	switch value := t.O.Value(); role.Canonical(t.P) {
	case rdf.DCTerms + "language":
		require(slices.Contains(trompa.Languages(), value), diag.TrompaLanguage, "one of the six languages", trompaLanguageHint)
	case rdf.DCTerms + "date":
		require(len(value) == len("1901-11-25") && xsd.Valid(rdf.Typed(value, rdf.XSD+"date")), diag.TrompaValue, "a day", "Write it as year-month-day, such as 1901-11-25.")
	case rdf.DCTerms + "format":
		mediaType, _, err := mime.ParseMediaType(value)
		require(err == nil && strings.Contains(mediaType, "/"), diag.TrompaValue, "a media type", `Write it like "text/html" or "audio/ogg".`)
	case rdf.DCTerms + "contributor":
		require(isBaseURL(value), diag.TrompaValue, "a base URL", "Give the address of the contributor's site, such as <https://musicbrainz.org/>.")
	case rdf.Schema + "additionalProperty":
		hasValue := slices.ContainsFunc(c.graph.About(t.O), func(t rdf.Triple) bool { return t.P.LocalName() == "value" || t.P.LocalName() == "nodeValue" })
		require(c.isSchemaType(t.O, "PropertyValue") && len(c.schemaValues(t.O, "propertyID")) > 0 && hasValue,
			diag.TrompaValue, "a complete schema:PropertyValue", "It needs that type, a schema:propertyID, and a schema:value or a nodeValue.")
	case exactMatch, closeMatch, relatedMatch, broadMatch, narrowMatch:
		c.trompaMatch(t)
	default:
		startingPoints := trompa.Provenance()
		if name, ok := strings.CutPrefix(string(t.P), rdf.PROV); ok && !slices.Contains(startingPoints, name) {
			c.warn(diag.TrompaProvenance, c.graph.Position(t), "Use one of: "+strings.Join(startingPoints, ", ")+".",
				"%s is not one of PROV-O's starting-point properties", c.short(t.P))
		}
	}
}

func isBaseURL(text string) bool {
	u, err := url.Parse(text)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Host != "" &&
		!strings.ContainsAny(text, "?#") && (u.Path == "" || strings.HasSuffix(u.Path, "/"))
}

func (c *checker) trompaMatch(t rdf.Triple) {
	if !c.isOwn(t.O) || len(c.graph.About(t.O)) == 0 {
		return
	}
	inverses := trompa.Matches()
	at := c.graph.Position(t)
	if !c.graph.Has(t.O, inverses[t.P], t.S) {
		c.warn(diag.TrompaMatch, at, "Add: "+c.short(t.O)+" "+c.short(inverses[t.P])+" "+c.short(t.S)+" .",
			"the %s from %s to %s is not stated the other way", c.short(t.P), c.name(t.S), c.name(t.O))
	}
	if t.S > t.O && c.graph.Has(t.O, inverses[t.P], t.S) {
		// The rest is said once, of the statement the other way.
		return
	}
	for other, inverse := range inverses {
		if other < t.P && (c.graph.Has(t.S, other, t.O) || c.graph.Has(t.O, inverse, t.S)) {
			c.warn(diag.TrompaMatch, at, "Keep the one that is true.", "%s and %s are joined by both %s and %s", c.name(t.S), c.name(t.O), c.short(t.P), c.short(other))
		}
	}
	ours, theirs := c.schemaTypes(t.S), c.schemaTypes(t.O)
	if t.P != relatedMatch && len(ours) > 0 && len(theirs) > 0 && !slices.ContainsFunc(ours, func(name string) bool { return slices.Contains(theirs, name) }) {
		c.warn(diag.TrompaMatch, at, "Correct the type, or use skos:relatedMatch, which may join unlike things.",
			"%s joins %s, a schema:%s, to %s, a schema:%s", c.short(t.P), c.name(t.S), ours[0], c.name(t.O), theirs[0])
	}
}

func (c *checker) trompaJob(job rdf.Term) {
	required := []string{"actionStatus", "object"}
	if status := c.schemaValues(job, "actionStatus"); len(status) > 0 && strings.HasSuffix(status[0].O.Value(), "CompletedActionStatus") {
		required = append(required, "result")
	}
	for _, name := range required {
		if len(c.schemaValues(job, name)) == 0 {
			c.warn(diag.TrompaJob, c.graph.Where(job), "A job has a status and an object, and a result once it is completed.", "%s has no schema:%s", c.name(job), name)
		}
	}
}

// diag.TrompaList asks that a list which is ordered at all has one clear order.
func (c *checker) trompaList(list rdf.Term) {
	items := c.schemaValues(list, "itemListElement")
	positions := map[string]bool{}
	// next and previous hold each link that either of its two items states.
	next, previous := map[rdf.Term]rdf.Term{}, map[rdf.Term]rdf.Term{}
	forks := false
	link := func(a, b rdf.Term) {
		forks = forks || next[a] != "" && next[a] != b || previous[b] != "" && previous[b] != a
		next[a], previous[b] = b, a
	}
	for _, item := range items {
		for _, t := range c.schemaValues(item.O, "position") {
			positions[t.O.Value()] = true
		}
		for _, t := range c.schemaValues(item.O, "nextItem") {
			link(item.O, t.O)
		}
		for _, t := range c.schemaValues(item.O, "previousItem") {
			link(t.O, item.O)
		}
	}
	chained := 0
	if first := slices.IndexFunc(items, func(item rdf.Triple) bool { return previous[item.O] == "" }); first >= 0 && !forks {
		for item := items[first].O; item != ""; item = next[item] {
			chained++
		}
	}
	switch {
	case len(positions) > 0 && len(positions) != len(items):
		c.warn(diag.TrompaList, c.graph.Where(list), "Give each item a schema:position of its own.",
			"%s has %d items, but %d different positions", c.name(list), len(items), len(positions))
	case len(next) > 0 && chained != len(items):
		c.warn(diag.TrompaList, c.graph.Where(list), "Let schema:nextItem lead from the first item through each of the others, and schema:previousItem back.",
			"the items of %s do not form one chain", c.name(list))
	}
}
