package generator

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/command/tabular"
	"ldsite/generator/internal/input/sheet"
)

// ExportOptions are the options of Export.
type ExportOptions struct {
	Options
	// ID is a collection's id, or a kind of entity.
	ID string
	// To is "xlsx", "csv" or "tsv". The default is the extension of Out, or xlsx.
	To string
	// Out is the file to write, or "-" for Stdout. The default is named after ID,
	// and must be new.
	Out    string
	Stdout io.Writer
}

// ExportResult says what Export wrote.
type ExportResult struct {
	// File is "" if the sheet went to Stdout.
	File string
	Rows int
}

// Export writes a vocabulary or a kind as a sheet that Import reads back.
func Export(options ExportOptions) (ExportResult, error) {
	r := newRun(options.Options)
	format := strings.ToLower(cmp.Or(options.To, strings.TrimPrefix(filepath.Ext(options.Out), "."), "xlsx"))
	if format != "xlsx" && format != "csv" && format != "tsv" {
		return ExportResult{}, usageError(fmt.Sprintf("there is no format %q for a sheet: choose xlsx, csv or tsv", format))
	}
	if !r.loadSettings() || !r.loadSiteQuietly() {
		return ExportResult{}, r.finish()
	}
	target, err := mint.Find(r.site, options.ID)
	if err != nil {
		return ExportResult{}, usageError(err.Error())
	}
	name, rows := cmp.Or(target.Kind, target.Collection.ID), tabular.Export(target, r.problems)
	var data bytes.Buffer
	switch format {
	case "xlsx":
		err = sheet.WriteWorkbook(&data, name, rows)
	case "tsv":
		err = sheet.WriteText(&data, rows, '\t')
	default:
		err = sheet.WriteText(&data, rows, ',')
	}
	result := ExportResult{File: cmp.Or(options.Out, name+"."+format), Rows: len(rows) - 1}
	switch {
	case err != nil:
	case options.Out == "-":
		result.File = ""
		_, err = data.WriteTo(cmp.Or(options.Stdout, io.Discard))
	case options.Out != "":
		err = files.Write(result.File, data.Bytes())
	default:
		if err = files.Create(result.File, data.Bytes()); errors.Is(err, fs.ErrExist) {
			err = diag.Errorf(diag.Position{File: result.File}, "this file exists, and may hold someone's edits").Hintf("To replace it, name it with --out.")
		}
	}
	r.problems.AddError(err)
	return result, r.finish()
}
