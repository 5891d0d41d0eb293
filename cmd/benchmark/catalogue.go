//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// A catalogue is a number of made-up entities. Each follows from the seed and
// its own number, so none is kept in memory.
type catalogue struct {
	size, kinds int
	seed        uint64
	words       []string
	// isBrief cuts its entities down.
	isBrief bool
}

// An entity has a class, a title, ten properties and three links.
type entity struct {
	local, class, title string
	properties          []property
	links               []link
}

// A property is one of schema.org. Its suffix is a language or datatype, in Turtle.
type property struct{ name, value, suffix string }

type link struct {
	name   string
	target int
}

var kinds = []struct{ folder, class string }{
	{"works", "MusicComposition"}, {"sources", "Manuscript"}, {"letters", "Message"}, {"editions", "Book"},
}

func newCatalogue(size int, seed uint64) *catalogue {
	starts := strings.Fields("b br c ch d f g gr h j k l m n p pr qu r s st t tr v w z")
	ends := strings.Fields("a a e e i o o u an en er in or us el is ä é")
	random := rand.New(rand.NewPCG(seed, 0))
	words := make([]string, 50_000)
	for i := range words {
		for range 1 + min(i/100, 1) + random.IntN(2) {
			words[i] += starts[random.IntN(len(starts))] + ends[random.IntN(len(ends))]
		}
	}
	return &catalogue{size: size, kinds: len(kinds), seed: seed, words: words}
}

func (c *catalogue) String() string {
	if c.isBrief {
		return message.NewPrinter(language.English).Sprintf("%d brief entities", c.size)
	}
	return message.NewPrinter(language.English).Sprintf("%d entities", c.size)
}

// local returns a local name. An odd factor scatters the numbers without a clash.
func (c *catalogue) local(number int) string {
	return fmt.Sprintf("%s/%d", kinds[number%c.kinds].folder, (uint32(number)+uint32(c.seed))*2654435761)
}

// A writer makes up text in which, as in a language, a few words are very common.
type writer struct {
	*rand.Rand
	zipf  *rand.Zipf
	words []string
}

func (c *catalogue) writer(number int) writer {
	random := rand.New(rand.NewPCG(c.seed, uint64(number)+1))
	return writer{random, rand.NewZipf(random, 1.1, 3, uint64(len(c.words)-1)), c.words}
}

func (w writer) phrase(fewest, most int) string {
	words := make([]string, fewest+w.IntN(most-fewest+1))
	for i := range words {
		words[i] = w.words[w.zipf.Uint64()]
	}
	text := strings.Join(words, " ")
	return strings.ToUpper(text[:1]) + text[1:]
}

func (w writer) title() string { return w.phrase(3, 5) }

func (c *catalogue) title(number int) string { return c.writer(number).title() }

func (c *catalogue) entity(number int) entity {
	w := c.writer(number)
	e := entity{local: c.local(number), class: kinds[number%c.kinds].class, title: w.title()}
	year := 1600 + w.IntN(200)
	e.properties = []property{
		{"description", w.phrase(10, 20) + ".", "@en"},
		{"alternateName", w.phrase(2, 4), "@en"},
		{"identifier", fmt.Sprintf("MS %d", number+1), ""},
		{"dateCreated", fmt.Sprintf("%d-%02d-%02d", year, 1+w.IntN(12), 1+w.IntN(28)), "^^xsd:date"},
		{"copyrightYear", fmt.Sprint(year + w.IntN(50)), "^^xsd:gYear"},
		{"genre", w.phrase(1, 1), "@en"},
		{"keywords", w.phrase(2, 3), "@en"},
		{"material", w.phrase(1, 2), "@en"},
		{"inLanguage", []string{"de", "en", "fr", "it", "la"}[w.IntN(5)], ""},
		{"version", fmt.Sprint(1 + w.IntN(9)), "^^xsd:integer"},
	}
	for _, name := range []string{"isBasedOn", "citation", "mentions"} {
		e.links = append(e.links, link{name, w.IntN(c.size)})
	}
	if c.isBrief {
		return brief(e)
	}
	return e
}
