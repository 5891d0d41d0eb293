package lock

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/site"
)

// Verify reports each locked release that has changed or is missing as an
// error, and those that are not locked as a note.
func (f *File) Verify(s *site.Site, problems *diag.List) {
	present, unlocked := map[owner][]string{}, map[owner][]string{}
	for _, r := range Releases(s) {
		o := r.owner()
		present[o] = append(present[o], r.Version)
		if !f.Has(r) {
			unlocked[o] = append(unlocked[o], r.Version)
		} else if !f.Matches(r) {
			problems.Add(changed(r, s))
		}
	}
	for o, versions := range unlocked {
		problems.Add(diag.Notef(diag.Position{File: f.Path}, "not locked yet: %s", o.describe(versions...)).Named(diag.UnlockedRelease).
			Hintf(`Run "ldsite lock" and commit %s. From then on, a build fails if one of them changes.`, filepath.Base(f.Path)))
	}
	for o, locked := range f.sections {
		missing := slices.DeleteFunc(locked.versions(), func(v string) bool { return slices.Contains(present[o], v) })
		if o.table != schemasTable && len(locked.digests) > 0 {
			f.verifyVocabulary(o, s.Collection(o.name), missing, problems)
		} else if len(missing) > 0 {
			problems.Add(f.missing(o, missing, "Bring the folder back, under the namespace "+o.name+"."))
		}
	}
}

func changed(r Release, s *site.Site) *diag.Problem {
	correct := "ldsite lock --correct " + r.Version
	if r.Vocabulary != "" && (len(s.Config.Vocabularies) > 1 || r.table == datasetTable) {
		correct += " --" + r.table + " " + r.Vocabulary
	}
	cure := "Undo the change with git, and make it in a new version."
	// Only a release at a tag is nowhere on the disk.
	if _, err := os.Stat(r.at.File); err != nil {
		cure = "Its git tag was moved, or its commit lacks a file or an edit that was released.\n" +
			"Move the tag to a commit that has the release as it was locked."
	}
	return diag.Errorf(r.at, "%s has changed since it was locked", r).
		Hintf("Others cite it as it was. %s\nTo correct it on purpose, run: %s", cure, correct)
}

func (f *File) verifyVocabulary(o owner, c *site.Collection, missing []string, problems *diag.List) {
	if c == nil || tableOf(c) != o.table {
		problems.Add(diag.Errorf(f.at(o, ""), "the %s %q has locked releases, but the settings no longer have it", o.table, o.name).
			Hintf("Its IRIs would stop working. Put its [[%s]] back, with the same id.\n"+
				"To give them up on purpose, delete this section of site.lock.", o.table))
		return
	}
	if locked := f.sections[o].namespace; locked != c.Namespace {
		problems.Add(diag.Errorf(c.At, "%s was released with the namespace %s", c.ID, locked).
			Hintf("Those IRIs would stop working. Put that namespace back, and give the new one a [[%s]] of its own.\n"+
				"To give them up on purpose, change the namespace in site.lock too.", o.table))
	}
	if len(missing) == 0 {
		return
	}
	cure := "Bring it back into " + c.Keeping().Releases + ", for example with git."
	if c.Keeping().Releases == "" {
		cure = `The settings no longer say where the releases are. Put "releases" or "tags" back into its [[` + o.table + "]]."
	}
	if c.Keeping().Tags != "" {
		cure = `Fetch the tags with "git fetch --tags", or push them from where they were made.` + "\n" +
			"If a tag was never made, set it on the commit that has the release."
		if newest := missing[len(missing)-1]; f.awaitsTag(c, newest) {
			missing = missing[:len(missing)-1]
			problems.Add(f.untagged(o, c, newest))
		} else if c.Keeping().Releases != "" {
			cure += "\nIf it had no tag, bring it back into " + c.Keeping().Releases + "."
		}
	}
	if len(missing) > 0 {
		problems.Add(f.missing(o, missing, cure))
	}
}

// awaitsTag reports whether tagging the working copy would make a locked
// version whole. That is the state between "ldsite release" and "git tag".
func (f *File) awaitsTag(c *site.Collection, name string) bool {
	isNewest := c.Outdoes(name) == nil
	return isNewest && f.Matches(As(c.Working, name))
}

func (f *File) untagged(o owner, c *site.Collection, name string) *diag.Problem {
	tag, _ := version.Tag(c.Keeping().Tags, name)
	return diag.Notef(f.at(o, name), "%s is locked, but its tag is missing", o.describe(name)).Named(diag.UntaggedRelease).
		Hintf("Commit the sources and site.lock, and then run: git tag %s\n"+
			"Push both at once: git push --atomic origin HEAD %[1]s\n"+
			"If the tag exists elsewhere, run: git fetch --tags", tag)
}

func (f *File) missing(o owner, versions []string, cure string) *diag.Problem {
	verb := "is"
	if len(versions) > 1 {
		verb = "are"
	}
	return diag.Errorf(f.at(o, versions[0]), "%s %s locked, but missing", o.describe(versions...), verb).
		Hintf("%s", strings.Join([]string{"The IRIs of a missing release would stop working.", cure,
			"To withdraw a release on purpose, delete its line from site.lock."}, "\n"))
}
