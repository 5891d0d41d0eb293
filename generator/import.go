package generator

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/importer"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/rdf"
)

// ImportOptions are the options of Import.
type ImportOptions struct {
	Options
	// Files are finding aids in EAD, spreadsheets, or folders of them.
	Files []string
	// Into is a collection's id, or a kind of entity. The default is the only
	// one that fits.
	Into string
	// As names the person in idranges.toml from whose numbers new terms get theirs.
	As string
	// DryRun reports what would change, and writes nothing.
	DryRun bool
}

// ImportResult says what an import changed.
type ImportResult struct {
	Added, Changed, Retired []Imported
	// Files are those that were written.
	Files []string
}

// Imported is a resource that an import touched.
type Imported struct {
	IRI, Label string
	// Added and Removed have a property and value for each statement that changed.
	// They are empty for a new resource.
	Added, Removed []string
}

// Import turns finding aids and spreadsheets into Turtle among a collection's
// sources. It changes all files or none.
func Import(options ImportOptions) (ImportResult, error) {
	r := newRun(options.Options)
	if len(options.Files) == 0 {
		return ImportResult{}, usageError("name the files to import")
	}
	if !r.loadSettings() {
		return ImportResult{}, r.finish()
	}
	return r.importInput(importer.Read(options.Files, r.problems), options)
}

func (r *run) importInput(input *importer.Input, options ImportOptions) (result ImportResult, err error) {
	var revisions []*revision.Revision
	var edits []files.Edit
	var failure error
	err = r.editSources(options.DryRun, func() []files.Edit {
		revisions, failure = input.Revise(r.site, options.Into, options.As, r.problems)
		r.problems.AddError(failure)
		for _, change := range revisions {
			if !r.failed() {
				more, err := change.Edits()
				r.problems.AddError(err)
				edits = append(edits, more...)
			}
		}
		return edits
	})
	if refusal, ok := errors.AsType[mint.RequestError](failure); ok {
		return result, errors.Join(usageError(refusal), err)
	}
	if !r.failed() {
		result = importResult(revisions, edits)
	}
	return result, errors.Join(r.finishImport(), err)
}

// finishImport shows every problem, as no other command reads these files. It
// quotes no line, which could hold what is internal.
func (r *run) finishImport() error {
	found := r.findings()
	diag.PrintWith(r.Log, found, len(found), "")
	if r.failed() {
		fmt.Fprintln(r.Log, "Nothing was imported.")
		return ErrProblems
	}
	return nil
}

func importResult(revisions []*revision.Revision, edits []files.Edit) (result ImportResult) {
	for _, e := range edits {
		result.Files = append(result.Files, e.Path)
	}
	for _, change := range revisions {
		spell := func(triples []rdf.Triple) (lines []string) {
			for _, t := range triples {
				short := change.Version.Prefixes.Short
				lines = append(lines, short(t.P)+" "+strings.Join(strings.Fields(short(t.O)), " "))
			}
			return lines
		}
		for _, o := range change.Outcomes() {
			switch item := (Imported{IRI: string(o.Subject), Label: o.Label}); {
			case o.New:
				result.Added = append(result.Added, item)
			case o.Retired:
				result.Retired = append(result.Retired, item)
			default:
				item.Added, item.Removed = spell(o.Added), spell(o.Removed)
				result.Changed = append(result.Changed, item)
			}
		}
	}
	return result
}

// importAtInit fills the collection that init has just set up for the input.
func (r *run) importAtInit(dir string, input *importer.Input, result InitResult) (_ InitResult, err error) {
	if r.Config = filepath.Join(dir, r.Config); !r.loadSettings() {
		return result, r.finish()
	}
	if result.Imported, err = r.importInput(input, ImportOptions{}); err != nil {
		fmt.Fprintln(r.Log, `The settings are written. Mend the files, and run "ldsite import" on them.`)
	}
	return result, err
}
