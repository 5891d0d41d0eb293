package generator

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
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
	// Vocabulary is the id of a vocabulary or a dataset, or several with commas between
	// them. It is needed if several could be released, unless they share their tags.
	Vocabulary string
	// AllowRemoved lets the release drop terms of the one before.
	AllowRemoved bool
	// Stamp first writes the version into the Turtle source.
	Stamp bool
}

// ReleaseResult says what Release made.
type ReleaseResult struct {
	// Vocabulary lists the ids with commas, if there are several.
	Vocabulary, Version string
	// Path is the first new file or folder. It is "" if the release is to be a git tag.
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
			"%q cannot be a version: use a real date such as 2026-02-24, or a number such as 1.0, v2 or 2.0-rc1", options.Version))
	}
	options.Version = name
	r := newRun(options.Options)
	plans, err := r.planRelease(options)
	var undo []files.Edit
	if plans != nil && options.Stamp {
		if undo = r.stamp(plans); !r.failed() {
			r, options.Version, options.Stamp = newRun(options.Options), plans[0].Version, false
			options.Vocabulary = listIDs(collectionsOf(plans))
			plans, err = r.planRelease(options)
		}
	}
	if err != nil {
		return ReleaseResult{}, err
	}
	var paths []string
	if !r.failed() {
		paths, err = release.Make(plans, r.loader)
		r.problems.AddError(err)
	}
	if r.failed() && undo != nil {
		r.problems.AddError(files.Change(filepath.Dir(r.Config), undo))
	}
	if err := r.finish(); err != nil {
		return ReleaseResult{}, err
	}
	for _, plan := range plans {
		changes := *plan.Dev.Changes()
		changes.Vocabulary, changes.To = plan.Dev.Collection.ID, plan.Version
		err = errors.Join(err, change.WriteText(w, &changes))
	}
	return ReleaseResult{listIDs(collectionsOf(plans)), plans[0].Version, cmp.Or(paths...), release.Commands(plans, paths)}, err
}

// planRelease returns no plans if the run has failed.
func (r *run) planRelease(options ReleaseOptions) (plans []release.Plan, err error) {
	if !r.loadSettings() || !r.loadSite() {
		return nil, nil
	}
	chosen, err := r.toRelease(options.Vocabulary)
	if err == nil && chosen != nil && options.Version == "" {
		options.Version, err = todaysVersion(chosen[0].Working)
	}
	if err != nil {
		return nil, err
	}
	// What a build would refuse must not be frozen.
	r.plan()
	r.requireTags()
	if locked := lock.Read(r.settings, r.problems); locked != nil {
		for _, c := range chosen {
			plan := release.Plan{Dev: c.Working, Version: options.Version, AllowRemoved: options.AllowRemoved, Lock: locked}
			if plan.Check(r.problems); !options.Stamp {
				plan.CheckStated(r.problems)
			}
			plans = append(plans, plan)
		}
	}
	if r.failed() {
		return nil, nil
	}
	return plans, nil
}

// stamp edits the sources, and returns the edits that take that back.
func (r *run) stamp(plans []release.Plan) (undo []files.Edit) {
	var edits []files.Edit
	for _, plan := range plans {
		more, err := plan.Stamp(time.Now().Format(time.DateOnly))
		r.problems.AddError(err)
		edits = append(edits, more...)
	}
	if !r.failed() {
		r.problems.AddError(files.Change(r.settings.Path("."), edits))
	}
	for i := 0; i < len(edits) && !r.failed(); i++ {
		undo = append(undo, files.Edit{Path: edits[i].Path, Old: edits[i].New, New: edits[i].Old})
	}
	return undo
}

func collectionsOf(plans []release.Plan) (all []*site.Collection) {
	for _, plan := range plans {
		all = append(all, plan.Dev.Collection)
	}
	return all
}

// toRelease returns the collections to release. If there are none, that is a
// problem of the settings and no error.
func (r *run) toRelease(ids string) (chosen []*site.Collection, err error) {
	for id := range strings.SplitSeq(ids, ",") {
		named, err := r.collections(strings.TrimSpace(id))
		if err != nil {
			return nil, err
		}
		for _, c := range named {
			// A dataset that has no place for snapshots is not meant, unless nothing else could be.
			isMeant := c.Dataset == nil || c.Dataset.Tags+c.Dataset.Releases != "" || len(named) == 1
			if c.Working != nil && isMeant && !slices.Contains(chosen, c) {
				chosen = append(chosen, c)
			}
		}
	}
	if chosen == nil {
		r.problems.Add(diag.Errorf(r.settings.At("vocabulary"), "there is no working copy to release").
			Hintf(`Releases are made from the "source" of a [[vocabulary]], or of a [[dataset]] that has "releases" or "tags".`))
	}
	if ids != "" || len(chosen) < 2 {
		return chosen, nil
	}
	if slices.ContainsFunc(chosen, func(c *site.Collection) bool {
		return c.Keeping().Tags == "" || c.Keeping().Tags != chosen[0].Keeping().Tags
	}) {
		advice := "choose the vocabulary to release with --vocabulary"
		if chosen[len(chosen)-1].Dataset != nil {
			advice = "choose what to release with --vocabulary or --dataset"
		}
		return nil, usageError(advice + ": " + listIDs(chosen))
	}
	// One tag releases them all.
	if chosen = slices.DeleteFunc(chosen, release.WouldBeSkipped); len(chosen) == 0 {
		return nil, usageError("no vocabulary has changed since its last release")
	}
	return chosen, nil
}

// todaysVersion refuses after a numbered release, where a date is most likely a slip.
func todaysVersion(dev *site.Version) (string, error) {
	if before := dev.Previous; before != nil && !version.IsDate(before.Name) {
		return "", usageError(fmt.Sprintf("the releases of %s are numbered, so name the new one, for example: ldsite release %s",
			dev.Collection.ID, release.Next(before.Name)))
	}
	return time.Now().Format(time.DateOnly), nil
}
