package generator

import (
	"fmt"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/guard/lock"
)

// LockOptions are the options of Lock.
type LockOptions struct {
	Options
	// Correct names a version, or a schema's folder, whose present content is
	// to replace what was locked. Nothing else is locked then.
	Correct string
	// Vocabulary limits the command to the vocabulary or dataset with this id.
	Vocabulary string
}

// Lock records in site.lock the releases and schemas that are not there yet,
// and returns their names.
func Lock(options LockOptions) (locked []string, err error) {
	r := newRun(options.Options)
	if !r.loadSettings() || !r.loadSite() {
		return nil, r.finish()
	}
	if _, err := r.collections(options.Vocabulary); err != nil {
		return nil, err
	}
	file := lock.Read(r.settings, r.problems)
	if file == nil {
		return nil, r.finish()
	}
	releases := slices.DeleteFunc(lock.Releases(r.site), func(release lock.Release) bool {
		return options.Vocabulary != "" && release.Vocabulary != options.Vocabulary
	})
	if options.Correct == "" {
		releases = slices.DeleteFunc(releases, file.Has)
	} else if releases, err = toCorrect(file, releases, options.Correct); err != nil {
		return nil, err
	}
	for _, release := range releases {
		r.problems.AddError(file.Set(release))
		locked = append(locked, release.String())
	}
	// One correction must not wait for another.
	if options.Correct == "" {
		file.Verify(r.site, r.problems)
	}
	if !r.failed() && len(locked) > 0 {
		r.problems.AddError(file.Write())
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	return locked, nil
}

// toCorrect returns the one release with a name that differs from its lock, or
// none if they all agree with theirs.
func toCorrect(file *lock.File, releases []lock.Release, name string) ([]lock.Release, error) {
	releases = slices.DeleteFunc(releases, func(release lock.Release) bool { return !release.IsNamed(name) })
	if !slices.ContainsFunc(releases, file.Has) {
		return nil, usageError(fmt.Sprintf("%q is not a release that is both present and locked", name))
	}
	releases = slices.DeleteFunc(releases, func(release lock.Release) bool { return !file.Has(release) || file.Matches(release) })
	if len(releases) > 1 && releases[0].Vocabulary != "" {
		return nil, usageError(fmt.Sprintf("%s and %s have both changed: choose one with --vocabulary", releases[0], releases[1]))
	}
	return releases, nil
}

// verifyLock compares the releases with site.lock.
func (r *run) verifyLock() {
	if file := lock.Read(r.settings, r.problems); file != nil {
		file.Verify(r.site, r.problems)
	}
}

// requireTags makes an error of a locked version that waits for its tag. That
// may be checked and previewed, but it looks the same as a tag that was lost.
func (r *run) requireTags() {
	for _, p := range r.problems.Sorted() {
		if p.Check == diag.UntaggedRelease {
			p.Severity = diag.Error
		}
	}
}
