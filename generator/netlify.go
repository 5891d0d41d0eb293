package generator

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/pages/render"
	"ldsite/generator/internal/publish/output"
	"ldsite/generator/internal/publish/redirect"
)

const netlify = "netlify"

// loadFor loads the site with the file names that a host needs. On an error,
// the problems have been logged.
func (r *run) loadFor(host string) error {
	if host != "" && host != "github" && host != netlify {
		return usageError(fmt.Sprintf("the host %q is unknown: it is github or netlify", host))
	}
	if !r.loadSettings() {
		return r.finish()
	}
	r.settings.PortableNames = r.settings.PortableNames || host == netlify
	if !r.loadSite() {
		return r.finish()
	}
	return nil
}

// writeForNetlify is write, with Netlify's limits, headers and Edge Function.
func (r *run) writeForNetlify(ctx context.Context, plan *render.Plan, out string) output.Summary {
	redirect.CheckNetlifyLimits(plan.Paths(), r.settings, r.problems)
	updateFunction := r.planEdgeFunction(out)
	if r.failed() {
		return output.Summary{}
	}
	if _, hasOwn := plan.File(redirect.HeadersPath); !hasOwn {
		plan.Add(redirect.HeadersPath, nil)
	}
	summary := r.write(ctx, withHeaders{plan, redirect.Headers(r.site.Routes)}, out)
	if !r.failed() {
		r.problems.AddError(updateFunction())
	}
	return summary
}

// withHeaders is a plan in which our headers come before any from static/.
type withHeaders struct {
	*render.Plan
	headers []byte
}

func (p withHeaders) WriteAll(ctx context.Context, write func(string, render.Content) error, progress func(done, total int)) error {
	return p.Plan.WriteAll(ctx, func(path string, content render.Content) error {
		if path != redirect.HeadersPath {
			return write(path, content)
		}
		return write(path, func(w *bufio.Writer) error {
			w.Write(p.headers)
			return content(w)
		})
	}, progress)
}

// planEdgeFunction reports what stands in the way of the Edge Function, and
// returns what writes it, or removes one that is no longer needed.
func (r *run) planEdgeFunction(out string) (update func() error) {
	// Netlify runs a build in the folder of netlify.toml.
	base := r.settings.Dir
	if _, err := os.Stat("netlify.toml"); err == nil {
		base = "."
	}
	path := filepath.Join(base, filepath.FromSlash(redirect.EdgePath))
	code := redirect.EdgeFunction(r.site.Routes)
	old, err := os.ReadFile(path)
	isOurs := bytes.HasPrefix(old, []byte(redirect.EdgeHeader))
	switch at := (diag.Position{File: path}); {
	case code == nil && isOurs:
		return func() error { return os.Remove(path) }
	case code == nil:
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		r.problems.Add(textfile.Unreadable(path, err))
	case err == nil && !isOurs:
		r.problems.Add(diag.Errorf(at, "the Edge Function needs this name, and ldsite did not write the file that has it").Hintf("Rename your file."))
	case isInside(path, out):
		r.problems.Add(diag.Errorf(at, "the Edge Function must lie outside the published folder %q", out).Hintf("Choose another folder with --out."))
	case !bytes.Equal(old, code):
		return func() error { return output.WriteFile(path, code) }
	}
	return func() error { return nil }
}

func isInside(path, folder string) bool {
	path, errPath := filepath.Abs(path)
	folder, errFolder := filepath.Abs(folder)
	relative, err := filepath.Rel(folder, path)
	return errors.Join(errPath, errFolder, err) == nil && filepath.IsLocal(relative)
}
