package check

import (
	"fmt"
	"net/url"
	"os"
	"path"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// reference is a use of an IRI that lies in a collection's namespace.
type reference struct {
	statement  rdf.Triple
	iri        rdf.Term
	collection *site.Collection
}

// maxComparisons bounds the search for the names that were meant.
const maxComparisons = 200_000

// mostPlaces is the number of an IRI's uses up to which each is reported. With
// more, it is one fault with one cure.
const mostPlaces = 5

func (c *checker) reportDangling(references []reference) {
	uses := map[rdf.Term][]reference{}
	for _, ref := range references {
		uses[ref.iri] = append(uses[ref.iri], ref)
	}
	comparisons := 0
	for _, first := range references {
		places := uses[first.iri]
		delete(uses, first.iri)
		// A subject in the wrong collection's sources has a warning of its own.
		if places == nil || len(c.graph.About(first.iri)) > 0 || isOtherFile(first.collection.Site, string(first.iri)) {
			continue
		}
		message := c.short(first.iri) + " is not described anywhere"
		if len(places) > mostPlaces {
			message, places = fmt.Sprintf("%s, and %d statements use it", message, len(places)), places[:1]
		}
		hint := fmt.Sprintf("Correct the IRI, or describe it in the sources of %q. Until then it has no page, and is shown without a link.", first.collection.ID)
		if comparisons += len(editable(first.collection).Resources); comparisons <= maxComparisons {
			hint = c.suggest(first) + hint
		}
		for _, ref := range places {
			c.warn(diag.DanglingReference, c.graph.Position(ref.statement), hint, "%s", message)
		}
	}
}

// suggest asks after the resource that was probably meant, or returns "".
func (c *checker) suggest(ref reference) string {
	v := editable(ref.collection)
	_, local, _ := ref.collection.Site.Routes.Locate(string(ref.iri))
	if v.Resource(local) != nil {
		return "It is only in the working copy, and not released yet. "
	}
	// A number that is one digit off is another thing, and no misspelling.
	number := digitsOf(local)
	var locals []string
	for _, r := range v.Resources {
		if digitsOf(r.Local) == number {
			locals = append(locals, r.Local)
		}
	}
	if near := diag.Nearest(local, locals); near != "" && len(local) > 3 {
		return "Did you mean " + c.name(v.Resource(near).Subject()) + "? "
	}
	return ""
}

func digitsOf(name string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, name), "0")
}

// isOtherFile reports whether an IRI, though inside a namespace, is the address
// of a schema, a Markdown page or a static file of the site.
func isOtherFile(s *site.Site, iri string) bool {
	space, _, _ := s.Routes.Locate(iri)
	for _, schemas := range s.Config.Schemas {
		if strings.HasPrefix(iri, schemas.Namespace) && len(schemas.Namespace) > len(space.Namespace) {
			return true
		}
	}
	iri, _, _ = strings.Cut(iri, "#")
	rest, isUnder := strings.CutPrefix(iri, s.Config.URL)
	name, err := url.PathUnescape(rest)
	if !isUnder || err != nil {
		return false
	}
	name = path.Clean("/" + name)
	page := "content" + strings.TrimSuffix(name, ".html")
	for _, file := range []string{"static" + name, page + ".md", page + "/index.md", page + "/README.md"} {
		if info, err := os.Stat(s.Config.Path(file)); err == nil && !info.IsDir() {
			return true
		}
	}
	return false
}
