// Package release freezes a vocabulary's working copy as a new version.
package release

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/guard/lock"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/canon"
)

// shownTerms is how many dropped terms a refusal names.
const shownTerms = 10

const undoHint = "If that is a slip, do not commit: delete the new release and its line in site.lock."

// Plan is a release that is about to be made.
type Plan struct {
	// Dev is the working copy to freeze.
	Dev *site.Version
	// Version is as version.Parse returns it.
	Version      string
	AllowRemoved bool
	Lock         *lock.File
}

// Check reports every reason not to make the release.
func (p Plan) Check(problems *diag.List) {
	c := p.Dev.Collection
	if c.Keeping().Tags == "" && c.Keeping().Releases == "" {
		problems.Add(diag.Errorf(c.At, "the settings do not say where the releases of %s go", c.ID).
			Hintf(`Add releases = "releases/%s" to its section to keep them in that folder, or tags = "v*" to use git tags.`, c.ID))
	}
	if _, ok := version.Tag(c.Keeping().Tags, p.Version); c.Keeping().Tags != "" && !ok {
		problems.Add(diag.Errorf(c.At, "no tag for %s matches tags = %q", p.Version, c.Keeping().Tags).
			Hintf(`Choose another version, or a pattern such as "v*" or "%s-v*".`, c.ID))
	}
	if len(p.Dev.Resources) == 0 {
		problems.Add(diag.Errorf(c.At, "the working copy of %s has no terms to release", c.ID).
			Hintf(`Check that "source" names the folder with your RDF files.`))
		return
	}
	p.checkVersion(problems)
	// A dataset's withdrawn entities go on resolving, so a snapshot may lack them.
	if !p.AllowRemoved && p.Dev.Previous != nil && c.Vocabulary != nil {
		p.checkRemoved(problems)
	}
}

func (p Plan) checkVersion(problems *diag.List) {
	c, newest := p.Dev.Collection, p.Dev.Previous
	if day, err := time.Parse(time.DateOnly, p.Version); err == nil && day.After(time.Now().AddDate(1, 0, 0)) {
		problems.Add(diag.Warnf(diag.Position{}, "%s is more than a year ahead, and no later release can have an earlier date", p.Version).
			Hintf(undoHint))
	}
	if day, err := time.Parse("2.1.2006", p.Version); err == nil && newest == nil {
		problems.Add(diag.Warnf(diag.Position{}, "%s counts as a number, and not as the date %s", p.Version, day.Format(time.DateOnly)).
			Hintf(undoHint))
	}
	switch existing := c.Version(p.Version); {
	case existing != nil:
		problems.Add(diag.Errorf(existing.At, "%s %s is already released", c.ID, p.Version).
			Hintf("A release never changes. Name a newer version, for example: ldsite release %s", Next(newest.Name)))
	case p.Lock.Has(lock.As(p.Dev, p.Version)):
		problems.Add(diag.Errorf(diag.Position{File: p.Lock.Path}, "%s %s is already locked", c.ID, p.Version).
			Hintf("If it was never published and you want to make it anew, delete its line from site.lock."))
	case c.Outdoes(p.Version) != nil:
		newest = c.Outdoes(p.Version)
		problems.Add(diag.Errorf(newest.At, "%s would come before %s, the newest release of %s", p.Version, newest.Name, c.ID).
			Hintf("Name a newer version, for example: ldsite release %s", Next(newest.Name)))
	}
}

func (p Plan) checkRemoved(problems *diag.List) {
	newest := p.Dev.Previous
	gone := slices.DeleteFunc(slices.Clone(newest.Resources), func(r *site.Resource) bool { return p.Dev.Resource(r.Local) != nil })
	if len(gone) == 0 {
		return
	}
	var list strings.Builder
	for _, r := range gone[:min(len(gone), shownTerms)] {
		fmt.Fprintf(&list, "- %q <%s>\n", r.Label(), r.IRI())
	}
	if len(gone) > shownTerms {
		fmt.Fprintf(&list, "- and %d more; \"ldsite diff\" lists them all\n", len(gone)-shownTerms)
	}
	problems.Add(diag.Errorf(newest.Graph.Where(gone[0].Subject()), "the new release would drop %s of %s %s",
		diag.Count(len(gone), "term"), newest.Collection.ID, newest.Name).
		Hintf("%sOthers may use a released term. Put it back and deprecate it: add \"owl:deprecated true\",\n"+
			"and \"dcterms:isReplacedBy\" if it has a successor.\n"+
			"To drop it all the same, add --allow-removed. Its IRI then leads to a page that says so.", &list))
}

// Make locks the releases, and copies each working copy into its releases folder
// unless it uses tags. It returns the copies' paths. After an error, nothing
// has changed.
func Make(plans []Plan, loader *source.Loader) (paths []string, err error) {
	// The copies come first: cut off here, they are whole releases that are not yet locked.
	for _, p := range plans {
		if err = p.Lock.Set(lock.As(p.Dev, p.Version)); err == nil && p.Dev.Collection.Keeping().Tags == "" {
			var path string
			if path, err = p.Freeze(loader); err == nil {
				paths = append(paths, path)
			}
		}
		if err != nil {
			break
		}
	}
	if err == nil {
		err = plans[0].Lock.Write()
	}
	for i := 0; err != nil && i < len(paths); i++ {
		err = errors.Join(err, os.RemoveAll(paths[i]))
	}
	return paths, err
}

// WouldBeSkipped reports whether a tag would be no release of a vocabulary that
// has not changed.
func WouldBeSkipped(c *site.Collection) bool {
	if c.Vocabulary == nil || !c.Vocabulary.SkipUnchanged || c.Working.Previous == nil || version.IsPreRelease(c.Working.Previous.Name) {
		return false
	}
	same, _ := canon.Equal(c.Working.Graph, c.Working.Previous.Graph)
	return same
}

// Next suggests a version to follow another: the next day, or the next number.
func Next(name string) string {
	if day, err := time.Parse(time.DateOnly, version.Day(name)); err == nil {
		next := day.AddDate(0, 0, 1).Format(time.DateOnly)
		if !strings.Contains(name, "-") {
			return strings.ReplaceAll(next, "-", "")
		}
		return next
	}
	start := strings.TrimRight(name, "0123456789")
	last, _ := strconv.Atoi(name[len(start):])
	return version.Spelled(fmt.Sprint(start, last+1))
}
