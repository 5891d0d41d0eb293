package redirect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
)

// outweighs matches "a,b,alphabet" if, where a and b first differ, a's
// character stands earlier in the alphabet than b's.
const (
	scoreAlphabet = "=-0123456789"
	outweighs     = `^([^,]*)([^,])[^,]*,\1([^,])[^,]*,.*\2.*\3`
)

// scoreNames returns a variable for each offer: LD_TTL, LD_RDF, LD_RDF2.
func scoreNames(offers []route.Offer) []string {
	names, seen := make([]string, len(offers)), map[route.Format]int{}
	for i, offer := range offers {
		names[i] = "LD_" + strings.ToUpper(string(offer.Format))
		if seen[offer.Format]++; seen[offer.Format] > 1 {
			names[i] += fmt.Sprint(seen[offer.Format])
		}
	}
	return names
}

// weighFormats gives each offer its score, with one line for each media range.
func (h *htaccess) weighFormats() {
	offers := route.Offers(h.table.Formats)
	names := scoreNames(offers)
	var ranges []route.Range
	settings := map[route.Range]string{}
	for i, offer := range offers {
		for _, r := range offer.Ranges {
			if settings[r] == "" {
				ranges = append(ranges, r)
			}
			settings[r] += fmt.Sprintf(" %s=$1$2-%d", names[i], r.Rank)
		}
	}
	// An offer lists the range that counts first; in Apache the last line wins.
	slices.Reverse(ranges)
	slices.SortStableFunc(ranges, func(a, b route.Range) int { return cmp.Compare(a.Rank, b.Rank) })

	h.line("\n# Score each format by the Accept header. The lines differ only in the media type.")
	h.line(`# A score is the weight ("=85" for q=0.85, nothing for q=1), "-", and how exact`)
	h.line("# the type is (0 for */*, up to 3). A later line overrides an earlier one.")
	for _, r := range ranges {
		h.line("SetEnvIfNoCase Accept %s%s", r.Pattern(), settings[r])
	}
}

// chooseFormat sets LD_ONE and LD_WHOLE to the endings of the best offer.
func (h *htaccess) chooseFormat() {
	h.line("\n# Start with HTML, and let each higher score take over. The pattern finds where")
	h.line("# two scores first differ, and tests that those characters stand in the order given.")
	h.line("RewriteRule ^ - [E=LD_BEST:=-%d,E=LD_ONE:.html,E=LD_WHOLE:/index.html]", route.Registered)
	offers := route.Offers(h.table.Formats)
	for i, name := range scoreNames(offers) {
		endings := ""
		if format := offers[i].Format; format != route.HTML {
			endings = fmt.Sprintf(",E=LD_ONE:.%s,E=LD_WHOLE:.%[1]s", format)
		}
		h.line("RewriteCond %%{ENV:LD_BEST},%%{ENV:%s},%s %s", name, scoreAlphabet, outweighs)
		h.line("RewriteRule ^ - [E=LD_BEST:%%{ENV:%s}%s]", name, endings)
	}
	h.line("# A name that ends in a slash has index files")
	h.line("RewriteCond %%{ENV:LD_PATH} /$")
	h.line("RewriteRule ^ - [E=LD_ONE:index%%{ENV:LD_ONE}]")
}
