package mint

import (
	"cmp"
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
)

var (
	numberedPattern = regexp.MustCompile(`^([A-Za-z_-]*)([0-9]+)$`)
)

// firstWidth is the number of digits in a vocabulary that has no numbers yet.
const firstWidth = 7

func only(local string) iter.Seq[string] { return slices.Values([]string{local}) }

func repeat(start string, next func() string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more; {
			more = yield(start + next())
		}
	}
}

func randomNumber() string {
	var b [4]byte
	rand.Read(b[:])
	return strconv.FormatUint(uint64(binary.BigEndian.Uint32(b[:])), 10)
}

// randomUUID returns a UUID of version 4.
func randomUUID() string {
	var b [16]byte
	rand.Read(b[:])
	b[6], b[8] = b[6]&0x0f|0x40, b[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

// normalise joins the parts of a name in lower case and without white space.
// Accents are composed, so that every keyboard gives the same IRI.
func normalise(parts ...string) string {
	joined := strings.Join(strings.Fields(strings.Join(parts, "")), "")
	return percentEncode(norm.NFC.String(strings.ToLower(joined)))
}

func percentEncode(text string) string { return strings.ReplaceAll(route.Escape(text), "/", "%2F") }

func isDots(segment string) bool { return segment == "" || segment == "." || segment == ".." }

func (j *job) scope() string {
	if r := j.resource(j.Repository); r != nil {
		return cmp.Or(normalise(j.Authority), normalise(j.Rules), reference(r))
	}
	return cmp.Or(normalise(j.Authority), normalise(j.Rules), normalise(j.Repository))
}

func (j *job) scopedName() (string, error) {
	name, scope := normalise(j.Names...), j.scope()
	switch {
	case name == "":
		return "", refuse("the IRI of a %q is made from its name: give the name, or --of or --child-of", j.Kind)
	case isDots(name) || scope != "" && isDots(scope):
		return "", refuse("dots alone cannot be part of an IRI")
	case scope == "":
		return name, nil
	}
	return scope + "/" + name, nil
}

// positions yields the owner's reference with each position after the last in use.
func (j *job) positions() iter.Seq[string] {
	start, last := j.start+reference(j.owner)+"-", uint64(0)
	startKey := key(start)
	for name := range j.used {
		if rest, ok := strings.CutPrefix(name, startKey); ok {
			// A grandchild shows that its parent's position is taken.
			digits, _, _ := strings.Cut(rest, "-")
			if position, err := strconv.ParseUint(digits, 10, 32); err == nil {
				last = max(last, position)
			}
		}
	}
	return repeat(start, func() string {
		last++
		return strconv.FormatUint(last, 10)
	})
}

// numbering is how a vocabulary numbers its terms.
type numbering struct {
	// letters stands before each number, as in C0001.
	letters string
	width   int
	highest *big.Int
	all     []*big.Int
	// inRange has the highest number taken in each ID range.
	inRange map[idRange]int64
}

// numberingOf reads the numbers of every version. Letters count as part of the
// numbering only if most terms have them, which sets C0001 apart from mp3.
func numberingOf(c *site.Collection, more ...string) numbering {
	locals := slices.Clone(more)
	for _, v := range c.Versions() {
		for _, r := range v.Resources {
			locals = append(locals, r.Local)
		}
	}
	numbers, terms := map[string][]string{}, len(locals)
	for _, local := range locals {
		if match := numberedPattern.FindStringSubmatch(local); match != nil {
			numbers[match[1]] = append(numbers[match[1]], match[2])
		}
	}
	n := numbering{highest: new(big.Int), inRange: map[idRange]int64{}}
	for letters := range maps.Keys(numbers) {
		if 2*len(numbers[letters]) > terms {
			n.letters = letters
		}
	}
	if len(numbers[n.letters]) == 0 {
		n.width = firstWidth
	}
	for _, digits := range numbers[n.letters] {
		number, _ := new(big.Int).SetString(digits, 10)
		if n.all = append(n.all, number); number.Cmp(n.highest) > 0 {
			n.highest.Set(number)
		}
		if digits[0] == '0' {
			n.width = max(n.width, len(digits))
		}
	}
	return n
}

func (n numbering) following() iter.Seq[string] {
	return repeat(n.letters, func() string {
		return fmt.Sprintf("%0*d", n.width, n.highest.Add(n.highest, big.NewInt(1)))
	})
}
