package generator

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/guard/check"
	"ldsite/generator/internal/guard/findings"
	"ldsite/generator/internal/rdf/shacl"
	"ldsite/generator/internal/rdf/turtle"
)

// CheckOptions are the options of Check.
type CheckOptions struct {
	Options
	// Files holds RDF files or folders to check as one graph, in place of the site.
	Files []string
	// Shapes holds SHACL files or folders, besides those of the settings.
	Shapes []string
	// Since is a git ref. IRIs that were described there must still be.
	Since string
	// Format is "text", which is the default, "json", "github" or "ttl".
	Format string
}

// Check looks for problems and changes no file. With "json" and "github" it
// writes them to w. Otherwise they go to the log, and w gets their number, or
// with "ttl" the SHACL validation report.
func Check(w io.Writer, options CheckOptions) error {
	format := cmp.Or(options.Format, "text")
	if !slices.Contains([]string{"text", "json", "github", "ttl"}, format) {
		return usageError(fmt.Sprintf("the format %q is unknown: it is text, json, github or ttl", format))
	}
	if options.Since != "" && len(options.Files) > 0 {
		return usageError("--since compares a site with its past, and cannot be used with loose files")
	}
	r := newRun(options.Options)
	var report *shacl.Report
	if len(options.Files) > 0 {
		report = r.checkFiles(options)
	} else {
		report = r.checkSite(options)
	}
	if format == "ttl" && report == nil && !r.problems.HasErrors() {
		r.problems.Add(diag.Errorf(diag.Position{}, "there are no shapes to make a validation report from").
			Hintf(`Name them with --shapes, or with "shapes" on a vocabulary or dataset. For the built-in checks alone, use --format json.`))
	}
	if err := r.writeFindings(w, format, options.Since, report); err != nil || !r.failed() {
		return err
	}
	return ErrProblems
}

func (r *run) checkSite(options CheckOptions) *shacl.Report {
	if !r.loadSettings() || !r.loadSite() {
		return nil
	}
	r.loader.Progress = nil
	r.plan()
	check.Thorough(r.site, r.problems)
	if options.Since != "" {
		check.Since(r.site, options.Since, r.loader)
	}
	return check.Shapes(r.site, options.Shapes, r.loader)
}

// checkFiles takes only the JSON-LD contexts and [checks] from the settings, if
// there are any.
func (r *run) checkFiles(options CheckOptions) *shacl.Report {
	if !r.loadSettingsIfAny() {
		return nil
	}
	return check.Files(options.Files, options.Shapes, r.loader)
}

func (r *run) writeFindings(w io.Writer, format, since string, report *shacl.Report) error {
	found := r.findings()
	switch format {
	case "json":
		return findings.WriteJSON(w, found)
	case "github":
		return findings.WriteGitHub(w, findings.ForPullRequest(found, since))
	}
	findings.Quote(found, 0)
	diag.Print(r.Log, found, 0)
	switch {
	case format == "text":
		_, err := fmt.Fprintln(w, findings.Count(found))
		return err
	case report != nil:
		return turtle.Write(w, report.Graph().Triples(), report.Prefixes)
	}
	return nil
}
