package generator

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/rogpeppe/go-internal/diff"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/retire"
	"ldsite/generator/internal/model/site"
)

// RetireOptions are the options of Retire and Merge.
type RetireOptions struct {
	Options
	// IRI and ReplacedBy are IRIs, CURIEs or local names. Retire can do without
	// ReplacedBy, and takes an IRI outside the site too.
	IRI, ReplacedBy string
	// DryRun reports what would change, and writes nothing.
	DryRun bool
}

// RetireResult says what Retire or Merge changed.
type RetireResult struct {
	// IRI and ReplacedBy are as published. ReplacedBy is the end of its chain.
	IRI, ReplacedBy string
	// Moved counts the statements that went to ReplacedBy, and Repointed the
	// references that now lead there.
	Moved, Repointed int
	// Files is empty if the sources said it all already.
	Files []string
	// Patch has the changes as a unified diff, in a dry run.
	Patch string
	// Notes tell what a person should look at.
	Notes []string
}

// Retire marks a term or an entity as deprecated in its source.
func Retire(options RetireOptions) (RetireResult, error) { return retireBy(retire.Retire, options) }

// Merge moves the statements of IRI to ReplacedBy, repoints all references, and
// leaves IRI leading there. It changes all files or none.
func Merge(options RetireOptions) (RetireResult, error) {
	if options.ReplacedBy == "" {
		return RetireResult{}, usageError("name the record that goes, and then the one that stays")
	}
	return retireBy(retire.Merge, options)
}

func retireBy(makePlan func(*site.Site, string, string) (*retire.Plan, error), options RetireOptions) (result RetireResult, err error) {
	if options.IRI == "" {
		return result, usageError("name a term or an entity by its IRI, a CURIE or its local name")
	}
	r := newRun(options.Options)
	if !r.loadSettings() {
		return result, r.finish()
	}
	var plan *retire.Plan
	err = r.editSources(options.DryRun, func() []files.Edit {
		var err error
		if plan, err = makePlan(r.site, options.IRI, options.ReplacedBy); err != nil {
			r.problems.AddError(err)
			return nil
		}
		return plan.Edits
	})
	if r.failed() {
		if r.site != nil {
			defer fmt.Fprintln(r.Log, "Nothing was changed.")
		}
		return result, errors.Join(r.finish(), err)
	}
	result = RetireResult{IRI: plan.IRI, ReplacedBy: plan.Successor, Moved: plan.Moved, Repointed: plan.Repointed, Notes: plan.Notes}
	for _, e := range plan.Edits {
		if result.Files = append(result.Files, e.Path); options.DryRun {
			name := filepath.ToSlash(e.Path)
			result.Patch += string(diff.Diff(name, e.Old, name, e.New))
		}
	}
	return result, err
}
