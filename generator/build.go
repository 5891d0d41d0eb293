package generator

import (
	"cmp"
	"context"
	"sync"

	"ldsite/generator/internal/base/progress"
	"ldsite/generator/internal/guard/check"
	"ldsite/generator/internal/pages/render"
	"ldsite/generator/internal/publish/host"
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
	summary := r.write(ctx, plan, out)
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

func (r *run) write(ctx context.Context, plan *render.Plan, out string) output.Summary {
	finish := r.host.Prepare(r.site, plan, out, r.problems)
	if r.failed() {
		return output.Summary{}
	}
	folder, err := output.Open(out)
	if err != nil {
		r.problems.AddError(err)
		return output.Summary{}
	}
	defer func() { r.problems.AddError(folder.Close()) }()
	usage := host.NewUsage(r.site, plan.IsCopied)
	folder.Tally = usage.Add
	meter := progress.Start(r.Log, "Writing pages")
	defer meter.Stop()
	r.problems.AddError(plan.WriteAll(ctx, folder.Write, meter.Set))
	r.host.CheckSize(usage, r.problems)
	if r.failed() {
		return output.Summary{}
	}
	summary, err := folder.Commit()
	if r.problems.AddError(err); err == nil {
		r.problems.AddError(finish())
	}
	return summary
}
