package search

import "unicode/utf8"

// A key is a term, or wholeMark and a whole label or name. It has two lists of
// documents. For a term, the first has it in a label or a name and the second
// in a definition; for a whole key, the first as a label and the second as a name.
const (
	wholeMark = '='
	// maxKeySize keeps a shard's name, which is a key in hexadecimal, short.
	maxKeySize = 60
)

// postings says which documents have which keys. Key k has lists 2k and 2k+1.
type postings struct {
	keys []string
	// documents holds all lists end to end; list i starts at starts[i].
	documents []uint32
	starts    []uint32
	total     int
}

func (p *postings) list(i uint32) []uint32 { return p.documents[p.starts[i]:p.starts[i+1]] }

type collector struct {
	folder
	numbers map[string]uint32
	keys    []string
	// latest holds, for each list, the number of its last document plus one.
	latest []uint32
	// entries holds the lists that each document is in, document by document.
	entries []uint32
	current uint32
	whole   []byte
}

func collect(documents []numbered, total int) *postings {
	// Growing these by steps would leave several times their size as garbage.
	const keysEach, bytesPerEntry = 4, 8
	size := 0
	for _, document := range documents {
		size += sizeOf(document.Document)
	}
	c := collector{
		keys:    make([]string, 0, keysEach*len(documents)),
		latest:  make([]uint32, 0, 2*keysEach*len(documents)),
		folder:  folder{known: map[rune]string{}},
		numbers: make(map[string]uint32, keysEach*len(documents)),
		entries: make([]uint32, 0, size/bytesPerEntry),
	}
	ends := make([]int, len(documents))
	for i, document := range documents {
		c.current = document.number + 1
		for _, label := range document.Labels {
			c.addName(label.Value, 0)
		}
		for _, name := range document.Names {
			c.addName(name, 1)
		}
		for _, notation := range document.Notations {
			c.addName(notation, 1)
		}
		for _, definition := range document.Definitions {
			eachTerm(c.fold(cut(definition, maxDefinitionSize)), func(term []byte) { c.add(term, 1) })
		}
		ends[i] = len(c.entries)
	}
	return c.invert(documents, ends, total)
}

func (c *collector) addName(name string, list uint32) {
	folded := c.fold(name)
	if len(folded) == 0 {
		return
	}
	c.whole = append(append(c.whole[:0], wholeMark), folded...)
	c.add(c.whole, list)
	addTerm := func(term []byte) { c.add(term, 0) }
	eachTerm(folded, addTerm)
	eachTerm(c.fold(splitCamel(name)), addTerm)
}

func (c *collector) add(key []byte, list uint32) {
	key = cut(key, maxKeySize)
	number, ok := c.numbers[string(key)]
	if !ok {
		number = uint32(len(c.keys))
		c.keys = append(c.keys, string(key))
		c.numbers[c.keys[number]] = number
		c.latest = append(c.latest, 0, 0)
	}
	if list += 2 * number; c.latest[list] != c.current {
		c.latest[list] = c.current
		c.entries = append(c.entries, list)
	}
}

// invert sorts the entries by list, by counting.
func (c *collector) invert(all []numbered, ends []int, total int) *postings {
	starts := make([]uint32, len(c.latest)+2)
	for _, list := range c.entries {
		starts[list+2]++
	}
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	documents := make([]uint32, len(c.entries))
	from := 0
	for document, end := range ends {
		for _, list := range c.entries[from:end] {
			documents[starts[list+1]] = all[document].number
			starts[list+1]++
		}
		from = end
	}
	return &postings{keys: c.keys, documents: documents, starts: starts, total: total}
}

// cut returns the whole characters in the first size bytes of text.
func cut[Text string | []byte](text Text, size int) Text {
	if len(text) <= size {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size]
}
