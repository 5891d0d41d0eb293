package check

import (
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
)

// replacementCycles finds retired IRIs that lead only to each other. A release
// cannot be mended, and is let be.
func (c *checker) replacementCycles() {
	if c.version.IsRelease() {
		return
	}
	reported := map[*site.Resource]bool{}
	for _, r := range slices.Concat(c.version.Resources, c.version.Collection.Removed) {
		if !r.Deprecated || r.Version != c.version || reported[r] {
			continue
		}
		_, circle := c.version.Living(r.Replacements())
		if !slices.Contains(circle, r) {
			continue
		}
		names := []string{c.short(r.Subject())}
		for i := range circle {
			next := circle[(slices.Index(circle, r)+i+1)%len(circle)]
			reported[next], names = true, append(names, c.short(next.Subject()))
		}
		c.problems.Add(diag.Errorf(c.graph.Where(r.Subject()), "these replace each other in a circle: %s", strings.Join(names, " → ")).
			Named(diag.ReplacementCycle).Hintf("Choose the one that lives on, and remove its owl:deprecated and its dcterms:isReplacedBy."))
	}
}
