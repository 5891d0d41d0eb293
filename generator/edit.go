package generator

import (
	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

// editSources loads the site and makes the edits that plan returns, unless the
// run fails or is dry. No other command writes in between. It returns an error
// only if it cannot give up that right.
func (r *run) editSources(dryRun bool, plan func() []files.Edit) (err error) {
	var writer *files.Writer
	if !dryRun && !r.failed() {
		if writer, err = files.Begin(r.settings.Path(".")); err == nil {
			defer func() { err = writer.Close() }()
		}
		r.problems.AddError(err)
	}
	if r.failed() || !r.loadSiteQuietly() {
		return nil
	}
	if edits := plan(); writer != nil && !r.failed() {
		r.problems.AddError(writer.Apply(edits))
	}
	return nil
}

// loadSiteQuietly leaves warnings about the sources for build and check to give.
func (r *run) loadSiteQuietly() bool {
	r.loader.Problems = &diag.List{Adjust: r.problems.Adjust}
	ok := r.loadSite()
	for _, p := range r.loader.Problems.Sorted() {
		if !ok && p.Severity == diag.Error {
			r.problems.Add(p)
		}
	}
	return ok
}
