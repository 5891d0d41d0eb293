package generator

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/change"
)

// DiffOptions are the options of Diff.
type DiffOptions struct {
	Options
	// From and To are versions, "latest" or "dev". The defaults are latest and
	// dev, or the last two releases of a vocabulary with no working copy.
	From, To string
	// Vocabulary is an id. The default is every vocabulary that has both versions.
	Vocabulary string
	// Format is "text", which is the default, "markdown" or "json".
	Format string
}

// Diff writes what changed between two versions to w.
func Diff(w io.Writer, options DiffOptions) error {
	write := map[string]func(io.Writer, ...*change.Set) error{
		"text": change.WriteText, "markdown": change.WriteMarkdown, "json": change.WriteJSON,
	}[cmp.Or(options.Format, "text")]
	if write == nil {
		return usageError(fmt.Sprintf("the format %q is unknown: it is text, markdown or json", options.Format))
	}
	// Warnings are not logged: they are those of a build, and would bury the changes.
	r := newRun(options.Options)
	if !r.loadSettings() || !r.loadSite() {
		return r.finish()
	}
	vocabularies, err := r.vocabularies(options.Vocabulary)
	if err != nil {
		return err
	}
	var sets []*change.Set
	for _, c := range vocabularies {
		if from, to := versionsToCompare(c, options.From, options.To); from != nil && to != nil {
			set := change.Between(from.Side(), to.Side())
			set.Vocabulary = c.ID
			sets = append(sets, set)
		}
	}
	if len(sets) == 0 {
		reason := nothingToCompare(vocabularies)
		if options.From+options.To != "" && slices.ContainsFunc(vocabularies, hasRelease) {
			return unknownVersions(vocabularies)
		}
		if options.Format != "json" {
			_, err := fmt.Fprintln(w, reason)
			return err
		}
		fmt.Fprintln(r.Log, reason)
	}
	return write(w, sets...)
}

// versionsToCompare returns nil for a version that the vocabulary does not have.
func versionsToCompare(c *site.Collection, fromName, toName string) (from, to *site.Version) {
	find := func(name string) *site.Version {
		if name == version.Latest {
			return c.Current
		}
		number, _ := version.Parse(name)
		return c.Version(cmp.Or(number, name))
	}
	if to = cmp.Or(c.Working, c.Current); toName != "" {
		to = find(toName)
	}
	if fromName != "" {
		return find(fromName), to
	}
	if to == nil {
		return nil, nil
	}
	return to.Previous, to
}

func hasRelease(c *site.Collection) bool { return len(c.Releases) > 0 }

func nothingToCompare(vocabularies []*site.Collection) string {
	switch {
	case len(vocabularies) == 0:
		return "Nothing to compare: the site has no vocabulary."
	case slices.ContainsFunc(vocabularies, hasRelease):
		return "Nothing to compare: there is only one release, and no working copy."
	}
	return "Nothing to compare: there is no release yet."
}

func unknownVersions(vocabularies []*site.Collection) error {
	var lists []string
	for _, c := range vocabularies {
		var names []string
		for _, v := range c.Versions() {
			names = append(names, v.Name)
		}
		lists = append(lists, c.ID+" has "+strings.Join(names, ", "))
	}
	return usageError("there is no such version to compare: " + strings.Join(lists, "; "))
}

// vocabularies returns the site's vocabulary with an id, or all of them for "".
func (r *run) vocabularies(id string) ([]*site.Collection, error) {
	all := r.site.Collections[:len(r.settings.Vocabularies)]
	switch c := r.site.Collection(id); {
	case id == "":
		return all, nil
	case c != nil && c.Vocabulary != nil:
		return []*site.Collection{c}, nil
	}
	return nil, usageError(fmt.Sprintf("there is no vocabulary %q: the site has %s", id, cmp.Or(listIDs(all), "none")))
}

func listIDs(collections []*site.Collection) string {
	ids := make([]string, len(collections))
	for i, c := range collections {
		ids[i] = c.ID
	}
	return strings.Join(ids, ", ")
}
