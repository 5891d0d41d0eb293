package generator

import (
	"fmt"
	"io"
	"slices"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/command/release"
	"ldsite/generator/internal/guard/lock"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/change"
)

// ReleaseOptions are the options of Release.
type ReleaseOptions struct {
	Options
	// Version is a date or a dotted number. The default is today's date.
	Version string
	// Vocabulary is an id. It is needed if several have a working copy.
	Vocabulary string
	// AllowRemoved lets the release drop terms of the one before.
	AllowRemoved bool
}

// ReleaseResult says what Release made.
type ReleaseResult struct {
	Vocabulary, Version string
	// Path is the new file or folder. It is "" if the release is to be a git tag.
	Path string
	// Commands holds the git commands that publish the release.
	Commands []string
}

// Release freezes a vocabulary's working copy as a new version, locks it, and
// writes its changes to w. If it fails, no file has changed.
func Release(w io.Writer, options ReleaseOptions) (ReleaseResult, error) {
	name, ok := version.Parse(options.Version)
	if !ok && options.Version != "" {
		return ReleaseResult{}, usageError(fmt.Sprintf(
			"%q cannot be a version: use a real date such as 2026-02-24, or a number with a dot such as 1.0", options.Version))
	}
	r := newRun(options.Options)
	if !r.loadSettings() || !r.loadSite() {
		return ReleaseResult{}, r.finish()
	}
	dev, err := r.workingCopy(options.Vocabulary)
	if err == nil && dev != nil && name == "" {
		name, err = todaysVersion(dev)
	}
	if err != nil {
		return ReleaseResult{}, err
	}
	// What a build would refuse must not be frozen.
	r.plan()
	r.requireTags()
	plan := release.Plan{Dev: dev, Version: name, AllowRemoved: options.AllowRemoved, Lock: lock.Read(r.settings.Dir, r.problems)}
	if dev != nil && plan.Lock != nil {
		plan.Check(r.problems)
	}
	if r.failed() {
		return ReleaseResult{}, r.finish()
	}
	path, err := plan.Make(r.loader)
	r.problems.AddError(err)
	if err := r.finish(); err != nil {
		return ReleaseResult{}, err
	}
	changes := *dev.Changes()
	changes.Vocabulary, changes.To = dev.Collection.ID, name
	return ReleaseResult{dev.Collection.ID, name, path, plan.Commands(path)}, change.WriteText(w, &changes)
}

// workingCopy returns the one to release. If there is none, that is a problem
// of the settings and no error.
func (r *run) workingCopy(id string) (*site.Version, error) {
	vocabularies, err := r.vocabularies(id)
	if err != nil {
		return nil, err
	}
	vocabularies = slices.DeleteFunc(slices.Clone(vocabularies), func(c *site.Collection) bool { return c.Working == nil })
	switch len(vocabularies) {
	case 0:
		r.problems.Add(diag.Errorf(r.settings.At("vocabulary"), "there is no working copy to release").
			Hintf(`Only a [[vocabulary]] has releases, and they are made from its "source".`))
		return nil, nil
	case 1:
		return vocabularies[0].Working, nil
	}
	return nil, usageError("choose the vocabulary to release with --vocabulary: " + listIDs(vocabularies))
}

// todaysVersion refuses after a numbered release, since no number could ever
// follow the date.
func todaysVersion(dev *site.Version) (string, error) {
	if before := dev.Previous; before != nil && !version.IsDate(before.Name) {
		return "", usageError(fmt.Sprintf("the releases of %s are numbered, so name the new one, for example: ldsite release %s",
			dev.Collection.ID, release.Next(before.Name)))
	}
	return time.Now().Format(time.DateOnly), nil
}
