package route

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An Accept header gives each format a score, and scores compare as text. One is
// "=" if the weight is below 1, "q", the weight's decimals, and "+" if the header
// lists the format itself: "=q85" for */*;q=0.85, "q+" for text/turtle.
const (
	// wildcardScore is made of the groups of weightPattern.
	wildcardScore = "$1q$2"
	// Unacceptable is above the score of q=0, and below all others.
	Unacceptable = "=q0"
)

const weightPattern = `(?:[^,]*;\s*q(=)(?:0?\.(\d*[1-9])|0))?`

// Step is one look at an Accept header. If Pattern is found, the formats get
// Score, whatever they had.
type Step struct {
	Pattern, Score string
	Formats        []Format
}

// Steps returns those that score the Offers.
func Steps(rdfFormats []Format) (steps []Step) {
	var listed []Step
	for _, f := range Offers(rdfFormats) {
		family, _, _ := strings.Cut(f.MediaType(), "/")
		for _, wildcard := range []string{"*/*", family + "/*"} {
			pattern := regexp.QuoteMeta(wildcard) + weightPattern
			if i := slices.IndexFunc(steps, func(s Step) bool { return s.Pattern == pattern }); i >= 0 {
				steps[i].Formats = append(steps[i].Formats, f)
			} else {
				steps = append(steps, Step{pattern, wildcardScore, []Format{f}})
			}
		}
		listed = append(listed, Step{f.acceptPattern(), wildcardScore + "+", []Format{f}})
	}
	return append(steps, listed...)
}

// acceptPattern finds the format in an Accept header, given that case is
// ignored: by its own media type, or else by another. Apache can only read a
// header by pattern; using the same one everywhere makes all agree on malformed
// headers too.
func (f Format) acceptPattern() string {
	var types []string
	for _, mediaType := range f.mediaTypes() {
		types = append(types, regexp.QuoteMeta(mediaType))
	}
	if len(types) == 1 {
		return types[0] + `\b` + weightPattern
	}
	return "(?:.*" + strings.Join(types, "|") + `)\b` + weightPattern
}

// Offers returns what a site can answer with. Of equal offers the first wins.
func Offers(rdfFormats []Format) []Format { return append([]Format{HTML}, rdfFormats...) }

var acceptPatterns = sync.OnceValue(func() map[string]*regexp.Regexp {
	patterns := map[string]*regexp.Regexp{}
	for _, step := range Steps([]Format{Turtle, JSONLD, RDFXML, NTriples}) {
		patterns[step.Pattern] = regexp.MustCompile("(?i)" + step.Pattern)
	}
	return patterns
})

// Negotiate returns the format that an Accept header prefers, or HTML if it
// accepts none.
func Negotiate(accept string, rdfFormats []Format) Format {
	scores := map[Format]string{}
	for _, step := range Steps(rdfFormats) {
		if groups := acceptPatterns()[step.Pattern].FindStringSubmatch(accept); groups != nil {
			for _, f := range step.Formats {
				scores[f] = fill(step.Score, groups)
			}
		}
	}
	best, bestScore := HTML, Unacceptable
	for _, f := range Offers(rdfFormats) {
		if scores[f] > bestScore {
			best, bestScore = f, scores[f]
		}
	}
	return best
}
