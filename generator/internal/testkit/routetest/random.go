package routetest

import (
	"strings"

	"pgregory.net/rapid"
)

// Pieces returns what local names go wrong with.
func Pieces() []string {
	return append(strings.Fields(`a A b b_ 7 / / / . .. - _ ~ : @ ! $1 & ' ( ) * + , ; = ? ?q=1 [ ]
		index Index .html .ttl .TTL .json con NUL dev latest 1.0 v1.0 2026-02-24 keys forms_ id doc 404 redirects
		%20 %25 %251 %23 %3F %2F %2f %2E %2e %41 %61 %28 %7E %5C %0A %00 %FF % %C3%A4 %c3%a4 ä Ä ß ss İ 音 🎵 ~0123456789abcdef`),
		"a\u0308", "\u00a0", "\u2028", strings.Repeat("x", 125), strings.Repeat("é", 62))
}

// Names draws local names, so that some of them nearly clash.
func Names() *rapid.Generator[[]string] {
	return rapid.Custom(func(t *rapid.T) []string {
		few := rapid.SliceOfN(oneOf(Pieces()...), 2, 8).Draw(t, "pieces")
		return rapid.SliceOfN(joined(oneOf(few...), 1, 4, ""), 4, 16).Draw(t, "names")
	})
}

// Accept draws Accept headers, with the slips that clients make.
func Accept() *rapid.Generator[string] {
	mediaRange := rapid.Custom(func(t *rapid.T) string {
		return oneOf("", " ").Draw(t, "space") +
			oneOf(strings.Fields(`text/html application/xhtml+xml text/turtle Text/Turtle application/x-turtle
				application/ld+json application/json application/rdf+xml application/xml text/xml application/n-triples
				text/* application/* */* * image/png text/turtles x-text/html`)...).Draw(t, "type") +
			oneOf("", "", "", ";charset=utf-8", `; profile="a,text/html;q=0"`, ";freq=0", `;open="`).Draw(t, "parameter") +
			oneOf("", "", ";q=0", ";q=0.0", ";q=1", ";q=1.000", "; q=0.5", ";Q=0.50", " ;q=.5", ";q=0.05", ";q=0.55",
				";q=0.9", ";q=0.899", ";q=0.001", ";q=0.3;ext=1", ";q=", ";q=x", ";q=2").Draw(t, "weight")
	})
	return rapid.Map(joined(mediaRange, 0, 6, ","), strings.TrimSpace)
}

// oneOf spreads its draws evenly, where rapid's own favour the first items.
func oneOf(items ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.Uint32(), func(n uint32) string { return items[int(n*2654435761>>8)%len(items)] })
}

func joined(part *rapid.Generator[string], least, most int, separator string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(part, least, most), func(parts []string) string { return strings.Join(parts, separator) })
}
