package config

import (
	"slices"
	"strings"
)

// History says what to make of git's record of the datasets.
type History struct {
	Off bool `toml:"off"`
	// Since is a commit, a tag or a day. What was gone by then does not count.
	Since string `toml:"since"`
	// Forget holds IRIs, CURIEs and local names, each of which may end in "*".
	Forget Strings `toml:"forget"`
	// Repository is the web address of the repository, or of a branch in it.
	Repository string `toml:"repository"`
}

// AsVocabulary returns the settings by which a dataset's snapshots are found.
func (d *Dataset) AsVocabulary() *Vocabulary {
	return &Vocabulary{Collection: d.Collection, Releases: d.Releases, Tags: d.Tags}
}

// Versioned returns the vocabularies, and then each dataset AsVocabulary.
func (s *Site) Versioned() []*Vocabulary {
	all := slices.Clone(s.Vocabularies)
	for _, d := range s.Datasets {
		all = append(all, d.AsVocabulary())
	}
	return all
}

func (r *reader) validateHistory() {
	if address := r.site.History.Repository; address != "" && (!strings.HasPrefix(address, "https://") || !isIRI(address)) {
		r.fail("history.repository", "%q is not the web address of a repository", address).
			Hintf(`For example: repository = "https://github.com/example/catalogue"`)
	}
}

func (r *reader) validateSnapshots(table string, d *Dataset) {
	if d.Releases == "" {
		return
	}
	r.validateFiles(table+".releases", d.Releases)
	r.validateShelf(table+".releases", d.Releases)
	if slices.Contains(r.site.Paths(d.Source), r.site.Path(d.Releases)) {
		r.fail(table+".releases", `"source" and "releases" name the same folder`).Hintf("Give the snapshots a folder of their own.")
	}
}
