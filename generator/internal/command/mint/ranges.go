package mint

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/model/site"
)

// rangesFile is where a project of the voc4cat kind shares out its numbers.
const rangesFile = "idranges.toml"

type idRange struct {
	First  int64  `toml:"first_id"`
	Last   int64  `toml:"last_id"`
	GitHub string `toml:"gh_name"`
	ORCID  string `toml:"orcid"`
}

func (r idRange) belongsTo(name string) bool {
	name = strings.TrimPrefix(name, "@")
	return name != "" && (strings.EqualFold(r.GitHub, name) || r.ORCID != "" && filepath.Base(r.ORCID) == filepath.Base(name))
}

func (r idRange) owner() string { return cmp.Or(r.GitHub, r.ORCID, "someone") }

// idRanges are those of one vocabulary.
type idRanges struct {
	Width  int       `toml:"id_length"`
	Start  string    `toml:"permanent_iri_part"`
	Ranges []idRange `toml:"id_range"`
	file   string
}

// readRanges looks beside the settings, and then in and above the sources.
func readRanges(c *site.Collection) (*idRanges, error) {
	settings := c.Site.Config
	folders := []string{settings.Dir}
	for _, dir := range settings.Paths(c.Source) {
		for ; files.Within(dir, settings.Dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			folders = append(folders, dir)
		}
	}
	i := slices.IndexFunc(folders, func(dir string) bool { return files.Exists(filepath.Join(dir, rangesFile)) })
	if i < 0 {
		return &idRanges{}, nil
	}
	file := filepath.Join(folders[i], rangesFile)
	text, _, err := textfile.Read(file)
	if err != nil {
		return nil, err
	}
	var content struct {
		Vocabs map[string]idRanges `toml:"vocabs"`
	}
	if _, err := toml.Decode(string(text), &content); err != nil {
		at, cause := diag.Position{File: file}, strings.TrimPrefix(err.Error(), "toml: ")
		if syntax, ok := errors.AsType[toml.ParseError](err); ok {
			at.Line, cause = syntax.Position.Line, syntax.Message
		}
		return nil, diag.Errorf(at, "the ID ranges cannot be read: %s", cause).
			Hintf(`Each is a section [[vocabs.%s.id_range]] with the numbers first_id and last_id, and gh_name in quotes.`, c.ID)
	}
	var found idRanges
	for id, ranges := range content.Vocabs {
		if strings.EqualFold(id, c.ID) || found.Ranges == nil && ranges.Start == c.Namespace {
			found = ranges
		}
	}
	found.file = file
	return &found, nil
}

// ownRanges returns the ranges of the person who mints, which are none if the
// vocabulary has none.
func (j *job) ownRanges() (own []idRange, err error) {
	if j.ranges == nil {
		if j.ranges, err = readRanges(j.collection); err != nil {
			return nil, err
		}
	}
	var owners []string
	for _, r := range j.ranges.Ranges {
		if r.belongsTo(j.As) {
			own = append(own, r)
		} else if !slices.Contains(owners, r.owner()) {
			owners = append(owners, r.owner())
		}
	}
	switch {
	case len(own) > 0 || len(owners) == 0 && j.As == "":
		return own, nil
	case len(owners) == 0:
		return nil, refuse("--as needs ID ranges, and no %s has any for %q", rangesFile, j.collection.ID)
	case j.As == "":
		return nil, refuse("%s shares out the numbers of %q: say whose to use, with --as and one of %s", j.ranges.file, j.collection.ID, strings.Join(owners, ", "))
	}
	return nil, refuse("%s gives %q no numbers in %q: choose from %s, or add a range there", j.ranges.file, j.As, j.collection.ID, strings.Join(owners, ", "))
}

// numbers yields a vocabulary's next numbers. Each call goes on from the last.
func (j *job) numbers() (iter.Seq[string], error) {
	own, err := j.ownRanges()
	if err != nil {
		return nil, err
	}
	if j.numbering == nil {
		n := numberingOf(j.collection, j.alsoUsed...)
		n.width, j.numbering = cmp.Or(j.ranges.Width, n.width), &n
	}
	if len(own) == 0 {
		return j.numbering.following(), nil
	}
	return func(yield func(string) bool) {
		for _, r := range own {
			for number := j.numbering.highestIn(r) + 1; number <= r.Last; number++ {
				j.numbering.inRange[r] = number
				if !yield(fmt.Sprintf("%s%0*d", j.numbering.letters, j.numbering.width, number)) {
					return
				}
			}
		}
	}, nil
}

// highestIn passes over gaps, which may be numbers that were given up.
func (n *numbering) highestIn(r idRange) int64 {
	if _, known := n.inRange[r]; !known {
		n.inRange[r] = r.First - 1
		for _, number := range n.all {
			if number.IsInt64() && number.Int64() <= r.Last {
				n.inRange[r] = max(n.inRange[r], number.Int64())
			}
		}
	}
	return n.inRange[r]
}

func (j *job) exhausted() error {
	return diag.Errorf(diag.Position{File: j.ranges.file}, "%s has no number left in %q", j.As, j.collection.ID).Hintf("Add a range for them to this file.")
}

func (j *job) allows(local string) error {
	match := numberedPattern.FindStringSubmatch(local)
	if j.As == "" || match == nil {
		return nil
	}
	own, err := j.ownRanges()
	number, _ := new(big.Int).SetString(match[2], 10)
	holds := func(r idRange) bool { return number.IsInt64() && r.First <= number.Int64() && number.Int64() <= r.Last }
	if err != nil || slices.ContainsFunc(own, holds) {
		return err
	}
	if i := slices.IndexFunc(j.ranges.Ranges, holds); i >= 0 {
		return fmt.Errorf("the number %s is in the range of %s, and not of %s", local, j.ranges.Ranges[i].owner(), j.As)
	}
	return fmt.Errorf("the number %s is in no range of %s", local, j.As)
}
