package generator

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/change"
)

// DiffOptions are the options of Diff.
type DiffOptions struct {
	Options
	// From and To are versions, "latest", "dev" or git refs. The defaults are latest
	// and dev, or the last two releases of a vocabulary with no working copy.
	From, To string
	// Vocabulary is the id of a vocabulary or a dataset. The default is each that
	// has both versions.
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
	collections, err := r.collections(options.Vocabulary)
	if err != nil {
		return err
	}
	commits, err := r.commitsNamed(collections, options.From, options.To)
	for _, commit := range commits {
		defer commit.Close()
	}
	if err != nil {
		return err
	}
	var sets []*change.Set
	for _, c := range collections {
		if from, to := r.versionsToCompare(c, options.From, options.To, commits); from != nil && to != nil {
			set := change.Between(from.Side(), to.Side())
			set.Vocabulary = c.ID
			sets = append(sets, set)
		}
	}
	if r.problems.HasErrors() {
		return r.finish()
	}
	if len(sets) == 0 {
		reason := nothingToCompare(collections)
		if options.From+options.To != "" && len(commits) == 0 && slices.ContainsFunc(collections, hasRelease) {
			return unknownVersions(collections)
		}
		if options.Format != "json" {
			_, err := fmt.Fprintln(w, reason)
			return err
		}
		fmt.Fprintln(r.Log, reason)
	}
	return write(w, sets...)
}

// commitsNamed opens the git refs among some names. A version of that name comes first.
func (r *run) commitsNamed(collections []*site.Collection, names ...string) (map[string]*git.Commit, error) {
	commits := map[string]*git.Commit{}
	for _, name := range names {
		isVersion := slices.ContainsFunc(collections, func(c *site.Collection) bool { return versionNamed(c, name) != nil })
		if name == "" || name == version.Latest || name == version.Dev || isVersion || commits[name] != nil {
			continue
		}
		commit, problem := git.At(r.settings.Dir, name)
		if _, looksLikeVersion := version.Parse(name); problem == nil {
			commits[name] = commit
		} else if !looksLikeVersion {
			return commits, usageError(fmt.Sprintf("%v. As a git ref: %s\n%s", unknownVersions(collections), problem.Message, problem.Hint))
		}
	}
	return commits, nil
}

// versionNamed returns nil for a version that the collection does not have.
func versionNamed(c *site.Collection, name string) *site.Version {
	switch {
	case name == version.Dev:
		return c.Working
	case name == version.Latest && c.Dataset != nil:
		return c.Working.Previous
	case name == version.Latest:
		return c.Current
	}
	number, _ := version.Parse(name)
	return c.Version(cmp.Or(number, name))
}

func (r *run) versionsToCompare(c *site.Collection, fromName, toName string, commits map[string]*git.Commit) (from, to *site.Version) {
	find := func(name string) *site.Version {
		if commits[name] == nil {
			return versionNamed(c, name)
		}
		if c.Working == nil {
			return nil
		}
		return c.AtCommit(commits[name], r.loader)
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

func nothingToCompare(collections []*site.Collection) string {
	switch {
	case len(collections) == 0:
		return "Nothing to compare: the site has no vocabulary or dataset."
	case slices.ContainsFunc(collections, hasRelease):
		return "Nothing to compare: there is only one release, and no working copy."
	}
	return "Nothing to compare: there is no release yet."
}

func unknownVersions(collections []*site.Collection) error {
	var lists []string
	for _, c := range collections {
		var names []string
		for _, v := range c.Versions() {
			names = append(names, cmp.Or(v.Name, version.Dev))
		}
		lists = append(lists, c.ID+" has "+strings.Join(names, ", "))
	}
	return usageError("there is no such version to compare: " + strings.Join(lists, "; "))
}

// collections returns the vocabulary or dataset with an id, or all of them for "".
func (r *run) collections(id string) ([]*site.Collection, error) {
	if id == "" {
		return r.site.Collections, nil
	}
	if c := r.site.Collection(id); c != nil {
		return []*site.Collection{c}, nil
	}
	return nil, usageError(fmt.Sprintf("there is no vocabulary %q, and no such dataset: the site has %s", id, cmp.Or(listIDs(r.site.Collections), "none")))
}

func listIDs(collections []*site.Collection) string {
	ids := make([]string, len(collections))
	for i, c := range collections {
		ids[i] = c.ID
	}
	return strings.Join(ids, ", ")
}
