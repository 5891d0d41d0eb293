package generator

import (
	"cmp"
	"context"
	"sync"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/progress"
	"ldsite/generator/internal/guard/check"
	"ldsite/generator/internal/pages/render"
	"ldsite/generator/internal/publish/output"
	"ldsite/generator/internal/publish/redirect"
)

// BuildOptions are the options of Build.
type BuildOptions struct {
	Options
	// Out is the folder to write. The default is public.
	Out string
	// Host is "netlify" to add what that host needs, or "" or "github".
	Host string
}

// BuildResult counts what Build did.
type BuildResult struct {
	// Resources counts the IRIs with a page, whatever their number of versions.
	Resources int
	// Files and Bytes are the size of the site. Written counts its new and
	// changed files, and Removed the stale ones.
	Files, Written, Removed int
	Bytes                   int64
}

// Build writes the site and its redirect rules. If it fails, the previous site
// stays whole.
func Build(ctx context.Context, options BuildOptions) (BuildResult, error) {
	out := cmp.Or(options.Out, "public")
	r := newRun(options.Options)
	r.loader.Skip = []string{out}
	if err := r.loadFor(options.Host); err != nil {
		return BuildResult{}, err
	}
	plan := r.plan()
	r.requireTags()
	if r.failed() {
		return BuildResult{}, r.finish()
	}
	var summary output.Summary
	if options.Host == netlify {
		summary = r.writeForNetlify(ctx, plan, out)
	} else {
		summary = r.write(ctx, plan, out)
	}
	result := BuildResult{Files: summary.Files, Written: summary.Written, Removed: summary.Removed, Bytes: summary.Bytes}
	for _, c := range r.site.Collections {
		result.Resources += len(c.Current.Resources) + len(c.Removed)
	}
	return result, r.finish()
}

// plan checks a loaded site, and lays out its files. Nothing is rendered yet.
func (r *run) plan() *render.Plan {
	r.verifyLock()
	var checks sync.WaitGroup
	defer checks.Wait()
	checks.Go(func() { check.Quick(r.site, r.problems) })
	plan := render.New(r.site, r.loader.Skip, r.problems)
	for _, file := range redirect.Apache(r.site.Routes, r.settings) {
		plan.Add(file.Path, file.Data)
	}
	return plan
}

// fileSet is a plan, with or without a host's changes.
type fileSet interface {
	WriteAll(ctx context.Context, write func(string, render.Content) error, progress func(done, total int)) error
}

func (r *run) write(ctx context.Context, plan fileSet, out string) output.Summary {
	folder, err := output.Open(out)
	if err != nil {
		r.problems.AddError(err)
		return output.Summary{}
	}
	defer func() { r.problems.AddError(folder.Close()) }()
	meter := progress.Start(r.Log, "Writing pages")
	defer meter.Stop()
	r.problems.AddError(plan.WriteAll(ctx, folder.Write, meter.Set))
	r.warnOfSize(folder.Bytes())
	if r.failed() {
		return output.Summary{}
	}
	summary, err := folder.Commit()
	r.problems.AddError(err)
	return summary
}

// warnOfSize speaks up at four fifths of what GitHub Pages takes.
func (r *run) warnOfSize(bytes int64) {
	const megabyte, pagesLimit = 1e6, 1e9
	if bytes >= pagesLimit*4/5 {
		r.problems.Add(diag.Warnf(r.settings.At("formats"), "the site takes %d MB, and GitHub Pages allows 1000", bytes/megabyte).Named("site-size").
			Hintf(`To make it smaller, set formats = ["ttl"] and turn off xml_copy. On another host, set site-size = "off" under [checks].`))
	}
}
