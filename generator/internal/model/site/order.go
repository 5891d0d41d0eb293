package site

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/rdf"
)

// Notation returns the resource's skos:notation, or "".
func (r *Resource) Notation() string {
	if o := r.Version.Graph.Object(r.Subject(), rdf.SKOS+"notation"); o.IsLiteral() {
		return OneLine(o.Value())
	}
	return ""
}

// Notations returns all of the resource's notations.
func (r *Resource) Notations() (notations []string) {
	for _, t := range r.Version.Graph.Values(r.Subject(), rdf.SKOS+"notation") {
		if t.O.IsLiteral() {
			notations = append(notations, OneLine(t.O.Value()))
		}
	}
	return notations
}

// SortedByLabel returns resources in the default language's alphabetical order.
func (s *Site) SortedByLabel(resources []*Resource) []*Resource {
	return Sorted(s, resources, func(r *Resource) (string, string) { return r.Label(), r.Local })
}

// collation is costly to make and not safe for concurrent use, so it is pooled.
type collation struct {
	*collate.Collator
	buffer collate.Buffer
}

// Sorted returns items in the alphabetical order of their labels, and those
// with the same label in the order of their names.
func Sorted[T any](s *Site, items []T, key func(T) (label, name string)) []T {
	if len(items) < 2 {
		return slices.Clone(items)
	}
	c, ok := s.collations.Get().(*collation)
	if !ok {
		c = &collation{Collator: collate.New(language.Make(s.Languages[0]))}
	}
	defer s.collations.Put(c)
	type keyed struct {
		label, name string
		index       int
	}
	keys := make([]keyed, len(items))
	for i, item := range items {
		label, name := key(item)
		keys[i] = keyed{string(c.KeyFromString(&c.buffer, withSortableNumbers(label))), name, i}
		c.buffer.Reset()
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if order := strings.Compare(a.label, b.label); order != 0 {
			return order
		}
		return cmp.Or(strings.Compare(a.name, b.name), a.index-b.index)
	})
	sorted := make([]T, len(items))
	for i, k := range keys {
		sorted[i] = items[k.index]
	}
	return sorted
}

// withSortableNumbers puts each number's length before it, so that "No. 9"
// comes before "No. 10". The collator's own option misplaces zeros.
func withSortableNumbers(label string) string {
	var b strings.Builder
	for {
		start := strings.IndexAny(label, "0123456789")
		if start < 0 {
			return b.String() + label
		}
		rest := strings.TrimLeft(label[start:], "0123456789")
		number := strings.TrimLeft(label[start:len(label)-len(rest)], "0")
		b.WriteString(label[:start])
		b.Write([]byte{byte('0' + len(number)/10%10), byte('0' + len(number)%10)})
		b.WriteString(number)
		label = rest
	}
}

// decimalClass matches notations like Dewey's, in which 780.15 comes before 780.2.
var decimalClass = regexp.MustCompile(`^[0-9]{3}(\.[0-9]+)?$`)

// sortedByNotation puts resources with a notation first, in its numerical
// order, and the rest in that of their labels.
func (s *Site) sortedByNotation(resources []*Resource) []*Resource {
	sorted := s.SortedByLabel(resources)
	notations := make(map[*Resource]string, len(sorted))
	compare := strings.Compare
	for _, r := range sorted {
		if notations[r] = r.Notation(); notations[r] != "" && !decimalClass.MatchString(notations[r]) {
			compare = version.Compare
		}
	}
	slices.SortStableFunc(sorted, func(a, b *Resource) int {
		x, y := notations[a], notations[b]
		if x == "" || y == "" {
			return cmp.Compare(len(y), len(x))
		}
		return compare(x, y)
	})
	return sorted
}

// MostFirst returns what was counted, the commonest first.
func MostFirst[K cmp.Ordered](counts map[K]int) []K {
	return slices.SortedFunc(maps.Keys(counts), func(a, b K) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}
