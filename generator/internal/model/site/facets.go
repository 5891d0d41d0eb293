package site

import (
	"cmp"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Facet is a way to narrow a list.
type Facet struct {
	// Path leads to the values. Without one, the value is the whole at the top of
	// a resource's tree of parts.
	Path Path
	// Period is the number of years that one value spans, or 0 if they are no dates.
	Period int
}

// Facets returns those of the settings, or else the properties whose values many
// of the group's members share.
func (g *Group) Facets() (facets []Facet) {
	const most = 6
	v, sample := g.Resources[0].Version, g.sample()
	if k := v.Collection.kinds[g.Kind]; k != nil && k.facets != nil {
		for _, path := range k.facets {
			facets = append(facets, Facet{path, periodOf(path, sample)})
		}
		return facets
	}
	type rated struct {
		Facet
		worth float64
	}
	candidates, seen := []rated{{}}, map[rdf.Term]bool{}
	for _, r := range sample {
		for run := range rdf.Runs(v.Graph.About(r.Subject())) {
			if p := run[0].P; !seen[p] {
				if seen[p] = true; maySort(p) {
					path := Path{{Property: p}}
					candidates = append(candidates, rated{Facet: Facet{path, periodOf(path, sample)}})
				}
			}
		}
	}
	for i := range candidates {
		candidates[i].worth = candidates[i].rate(sample)
	}
	slices.SortStableFunc(candidates, func(a, b rated) int { return cmp.Compare(b.worth, a.worth) })
	// A type that a cataloguer chose says more than the class, and has the same name.
	isType := func(c rated) bool { return c.worth > 0 && c.Path != nil && c.Path[0].Property.LocalName() == "type" }
	hasOwnType := slices.ContainsFunc(candidates, func(c rated) bool { return isType(c) && c.Path[0].Property != rdf.Type })
	for _, c := range candidates {
		if c.worth > 0 && len(facets) < most && (!hasOwnType || !isType(c) || c.Path[0].Property != rdf.Type) {
			facets = append(facets, c.Facet)
		}
	}
	return facets
}

// maySort reports whether p may put things into sorts, rather than name, describe or place one.
func maySort(p rdf.Term) bool {
	if p == rdf.SKOS+"inScheme" || p == rdf.DCTerms+"created" || p == rdf.DCTerms+"issued" {
		return true
	}
	return role.LabelRank(p) == 0 && !role.IsOtherLabel(p) && nameScore(p) == 0 && !isStructure(p) && !role.IsProse(p) &&
		!role.IsHousekeeping(p) && !isRecordDate(p) && !role.IsDown(p) && !role.IsCoordinate(p) && !role.HasGeometry(p)
}

// sample picks members by their names, so that a new one leaves the rest of the sample as it is.
func (g *Group) sample() []*Resource {
	const size = 2048
	every := uint32(1)
	for len(g.Resources)/int(every) > size {
		every *= 2
	}
	return slices.DeleteFunc(slices.Clone(g.Resources), func(r *Resource) bool { return Hash(r.Local)%every != 0 })
}

// Hash scatters names evenly.
func Hash(name string) uint32 { return crc32.ChecksumIEEE([]byte(name)) * 2654435761 >> 8 }

// rate returns 0 for a facet that is of no use, and more the more members it sorts.
func (f Facet) rate(sample []*Resource) float64 {
	const fewestMembers, mostTexts, longestText = 6, 200, 60
	counts, members, uses, texts := map[rdf.Term]int{}, 0, 0, 0
	for _, r := range sample {
		values := f.Values(r)
		members += min(1, len(values))
		for _, value := range values {
			if value.IsLiteral() && len(value.Value()) > longestText {
				return 0
			}
			if uses++; counts[value] == 0 && value.IsLiteral() {
				texts++
			}
			counts[value]++
		}
	}
	tellsApart := false
	for _, n := range counts {
		tellsApart = tellsApart || n < len(sample)
	}
	if len(sample) < fewestMembers || !tellsApart || members*10 < len(sample) || texts > mostTexts || len(counts)*4 > uses*3 ||
		len(counts)*2 > uses && (texts > 0 && f.Period == 0 || len(counts) > 20) || len(counts) == 1 && members*10 > len(sample)*9 {
		return 0
	}
	// Coarse steps keep the order of the facets as the data grows.
	worth := 1 + float64(members*7/2/len(sample))/2
	if texts == 0 || f.Period > 0 {
		worth += 1.25
	}
	if f.Path == nil {
		worth += 10
	} else if boundOf(f.Path[0].Property).isEnd {
		worth--
	}
	return worth
}

// periodOf returns years, decades or centuries if a path leads to dates, or else 0.
func periodOf(path Path, sample []*Resource) int {
	const mostPeriods = 30
	var years []int
	others := 0
	for _, r := range sample {
		for _, o := range path.values(r.Version.Graph, r.Subject()) {
			if date := r.Version.dateOf(path[len(path)-1].Property, o, 2); date != "" && !r.Version.isEventNode(o) {
				years = append(years, YearOf(date))
			} else {
				others++
			}
		}
	}
	if len(years) <= others*4 {
		return 0
	}
	slices.Sort(years)
	period, outliers := 1, len(years)/50
	for (years[len(years)-1-outliers]-years[outliers])/period > mostPeriods {
		period *= 10
	}
	return period
}

// isEventNode reports whether o is a blank node that names someone or something besides its date.
func (v *Version) isEventNode(o rdf.Term) bool { return o.IsBlank() && v.linkIn(o) != "" }

// linkIn returns the first IRI that a blank node points to, such as who has a role, or "".
func (v *Version) linkIn(node rdf.Term) rdf.Term {
	for _, t := range v.glance(node) {
		if t.P != rdf.Type && !role.NamesRole(t.P) && t.O.IsIRI() && v.DateOf(t.O) == "" {
			return t.O
		}
	}
	return ""
}

// Gist returns what stands for a value where there is little room. For a blank
// node that is its date, code or label as text, or the IRI that it points to, or "".
func (v *Version) Gist(o rdf.Term) rdf.Term {
	if !o.IsBlank() {
		return o
	}
	if text := cmp.Or(v.DateOf(o), v.CodeOf(o)); text != "" {
		return rdf.Text(text, "")
	}
	if labels := v.Labels(o); labels != nil {
		return rdf.Text(labels[0].Value, labels[0].Lang)
	}
	return v.linkIn(o)
}

// Values returns a resource's values, each once: IRIs, and texts in one language.
// A period is the text of its first year.
func (f Facet) Values(r *Resource) (values []rdf.Term) {
	v := r.Version
	if f.Path == nil {
		if n := v.Hierarchy().Node(r); n != nil && n.Family == Contents {
			return []rdf.Term{n.Top().Subject()}
		}
		return nil
	}
	for _, o := range v.InOneLanguage(f.Path.values(v.Graph, r.Subject())) {
		if f.Period > 0 {
			if date := v.dateOf(f.Path[len(f.Path)-1].Property, o, 2); date != "" {
				values = append(values, rdf.Text(strconv.Itoa(FloorTo(YearOf(date), f.Period)), ""))
			}
			continue
		}
		// A list or a restriction is more than the first thing in it.
		if o.IsBlank() && v.Graph.Object(o, rdf.First) == "" && v.Graph.Object(o, rdf.OWL+"onProperty") == "" {
			o = cmp.Or(v.linkIn(o), v.Gist(o))
		}
		if o.IsLiteral() && strings.TrimSpace(o.Value()) != "" {
			values = append(values, rdf.Text(OneLine(o.Value()), ""))
		} else if o.IsIRI() {
			// An alias and the published IRI are one value.
			if own := v.own(o); own != nil {
				o = own.Subject()
			}
			values = append(values, o)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// InOneLanguage drops, in place, the texts that are in another language than the best one there.
func (v *Version) InOneLanguage(values []rdf.Term) []rdf.Term {
	best := ""
	for _, o := range values {
		if lang := strings.ToLower(o.Lang()); lang != "" && (best == "" || v.Collection.Site.CompareLanguages(lang, best) < 0) {
			best = lang
		}
	}
	return slices.DeleteFunc(values, func(o rdf.Term) bool { return o.Lang() != "" && !strings.EqualFold(o.Lang(), best) })
}

// FloorTo returns the greatest multiple of step that is not above n.
func FloorTo(n, step int) int { return n - (n%step+step)%step }
