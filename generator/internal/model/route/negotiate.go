package route

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
)

// Rank says how closely a media range names a format. It decides between
// equal weights.
type Rank int

// The ranks, weakest first.
const (
	AnyType Rank = iota
	AnySubtype
	Alias
	Registered
)

// Range is a media type or a wildcard that an Accept header can list.
type Range struct {
	Name string
	Rank Rank
}

// Pattern finds the range in an Accept header, given that case is ignored. If
// its weight is below 1, the first group is "=" and the second holds the
// decimals without trailing zeros, so that weights compare as text. Apache
// can only read a header by pattern; using the same one everywhere makes all
// agree on malformed headers too.
func (r Range) Pattern() string {
	const (
		earlierRanges = `^(?:(?:[^"]|"[^"]*")*?,)??\s*`
		parameters    = `\s*(?:;(?:[^,"]|"[^"]*")*?)??`
		lowWeight     = `;\s*q(=)0*(?:\.(\d*?)0*)?\s*(?:[;,]|$)`
	)
	return earlierRanges + regexp.QuoteMeta(r.Name) + parameters + `(?:` + lowWeight + `|,|$)`
}

// Offer is a format with the ranges that can ask for it. The first of them
// that a header lists gives the offer its weight.
type Offer struct {
	Format Format
	Ranges []Range
}

// Offers returns what a site can answer with. Of equal offers the first wins.
func Offers(rdfFormats []Format) []Offer {
	var offers []Offer
	for _, format := range append([]Format{HTML}, rdfFormats...) {
		aliases := format.mediaTypes()[1:]
		registered := Range{format.MediaType(), Registered}
		ranges := []Range{registered}
		for _, alias := range aliases {
			ranges = append(ranges, Range{alias, Alias})
		}
		family, _, _ := strings.Cut(format.MediaType(), "/")
		offers = append(offers, Offer{format, append(ranges, Range{family + "/*", AnySubtype}, Range{"*/*", AnyType})})
		// A further alias competes alone too, in case it outweighs the first.
		for i := 1; i < len(aliases); i++ {
			offers = append(offers, Offer{format, []Range{registered, {aliases[i], Alias}}})
		}
	}
	return offers
}

var rangePatterns = sync.OnceValue(func() map[Range]*regexp.Regexp {
	patterns := map[Range]*regexp.Regexp{}
	for _, offer := range Offers([]Format{Turtle, JSONLD, RDFXML, NTriples}) {
		for _, r := range offer.Ranges {
			patterns[r] = regexp.MustCompile("(?i)" + r.Pattern())
		}
	}
	return patterns
})

// Negotiate returns the format that an Accept header prefers, or HTML if it
// accepts none.
func Negotiate(accept string, rdfFormats []Format) Format {
	best, bestWeight, bestRank := HTML, "0", Registered
	for _, offer := range Offers(rdfFormats) {
		weight, rank := offer.weigh(accept)
		if cmp.Or(cmp.Compare(weight, bestWeight), cmp.Compare(rank, bestRank)) > 0 {
			best, bestWeight, bestRank = offer.Format, weight, rank
		}
	}
	return best
}

// weigh returns a weight as its digits: "1", "085", or "0" for not acceptable.
func (o Offer) weigh(accept string) (string, Rank) {
	for _, r := range o.Ranges {
		switch match := rangePatterns()[r].FindStringSubmatch(accept); {
		case match == nil:
		case match[1] == "":
			return "1", r.Rank
		default:
			return "0" + match[2], r.Rank
		}
	}
	return "0", AnyType
}
