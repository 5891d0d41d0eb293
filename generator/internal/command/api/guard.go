package api

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/guard/check"
	"ldsite/generator/internal/guard/findings"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// label matches the label by which a message names a node, as that may change.
var label = regexp.MustCompile(`"(?:[^"\\]|\\.)*" \(([^ ]*)\)`)

// guard refuses a change that would add an error to those that check finds.
func (d *draft) guard(words func(*diag.Problem) string) error {
	c := d.Collection
	// Without shapes, only the settings and a circle of successors make an error of what statements say.
	if len(c.Shapes) == 0 && !slices.Contains(slices.Collect(maps.Values(c.Site.Config.Checks)), "error") &&
		!slices.ContainsFunc(d.Add, func(t store.Statement) bool { return role.IsSignpost(t.P) && t.O.IsIRI() }) {
		return nil
	}
	before, after := d.Around(d.Change, d.inversePaths)
	found := d.errorsIn(after)
	if found == nil {
		return nil
	}
	known := map[string]int{}
	for _, p := range d.errorsIn(before) {
		known[label.ReplaceAllString(p.Message, "$1")]++
	}
	var added []string
	for _, p := range found {
		key := label.ReplaceAllString(p.Message, "$1")
		if known[key]--; known[key] < 0 {
			added = append(added, words(p))
		}
	}
	if added == nil {
		return nil
	}
	const shown = 5
	return errors.New("nothing was written, as it would add an error to ldsite check: " + strings.Join(added[:min(len(added), shown)], "; "))
}

func (d *draft) errorsIn(g *rdf.Graph) (found []*diag.Problem) {
	trial, loader := d.Collection.With(g), d.loader.Aside()
	findings.Configure(trial.Site.Config, loader.Problems)
	check.Collection(trial, loader.Problems)
	check.Shapes(trial.Site, nil, loader)
	for _, p := range loader.Problems.Sorted() {
		if p.Severity == diag.Error {
			found = append(found, p)
		}
	}
	return found
}
