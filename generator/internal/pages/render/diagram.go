package render

import (
	"slices"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// appendDiagram draws the neighbours where they are enough to make a picture,
// and of more than one sort, so that the lists above do not say it all.
func (rel *relations) appendDiagram(w *markup.Writer) {
	var incoming, outgoing []markup.Neighbour
	add := func(side *[]markup.Neighbour, r *site.Resource, p rdf.Term) {
		isDrawn := func(n markup.Neighbour) bool { return n.Resource == r }
		if r != nil && r != rel.resource && len(*side) < markup.MostNeighbours && !role.IsHousekeeping(p) && !role.IsDown(p) &&
			role.LabelRank(p) == 0 && !role.IsOtherLabel(p) && !role.IsProse(p) &&
			!slices.ContainsFunc(incoming, isDrawn) && !slices.ContainsFunc(outgoing, isDrawn) {
			*side = append(*side, markup.Neighbour{Resource: r, Property: p})
		}
	}
	t := rel.tree
	for _, statement := range t.Graph.About(rel.resource.Subject()) {
		// A class is no subclass of the terms in its restrictions.
		if add(&outgoing, t.Find(statement.O).Resource, statement.P); statement.O.IsBlank() && !t.IsLargeShared(statement.O) && markup.AxiomWord(statement.P) == "" {
			for _, inner := range t.Graph.About(statement.O) {
				if inner.P != rdf.Type {
					add(&outgoing, t.Find(inner.O).Resource, statement.P)
				}
			}
		}
	}
	for round := range markup.MostNeighbours {
		for _, group := range rel.groups {
			if round < len(group.mentions) {
				add(&incoming, t.Find(group.mentions[round].Subject).Resource, group.property)
			}
		}
	}
	all := slices.Concat(incoming, outgoing)
	if len(all) >= 3 && slices.ContainsFunc(all, func(n markup.Neighbour) bool { return n.Property != all[0].Property }) {
		w.Diagram(rel.resource, incoming, outgoing)
	}
}
