// Package importer reads the files of an import, and hands each to the
// collection that it belongs in.
package importer

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/command/tabular"
	"ldsite/generator/internal/input/ead"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/input/source"
)

// Input is what the files of an import hold.
type Input struct {
	FindingAids []*ead.Document
	Books       []tabular.Book
}

// Read reads files, and the finding aids in folders.
func Read(paths []string, problems *diag.List) *Input {
	in, seen := new(Input), map[string]bool{}
	for _, path := range paths {
		found := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			if found = findingAidsIn(path, problems); len(found) == 0 {
				problems.Add(diag.Errorf(diag.Position{File: path}, "this folder has no finding aid").Hintf("Name a spreadsheet by its file."))
			}
		}
		for _, file := range found {
			if !seen[files.Absolute(file)] {
				seen[files.Absolute(file)] = true
				in.read(file, problems)
			}
		}
	}
	return in
}

func (in *Input) read(file string, problems *diag.List) {
	if sheet.IsName(file) || !isXMLName(file) && !ead.IsXML(startOf(file)) {
		if source.IsRDFName(file) {
			problems.Add(diag.Errorf(diag.Position{File: file}, "this is RDF, which needs no import").Hintf("Put it into the collection's source folder."))
		} else if sheets := sheet.Read(file, tabular.Recogniser(), problems); len(sheets) > 0 {
			in.Books = append(in.Books, tabular.Book{Sheets: sheets})
		}
		return
	}
	data, err := textfile.Bytes(file)
	if err != nil {
		problems.AddError(err)
		return
	}
	in.FindingAids = append(in.FindingAids, ead.Read(file, data, problems)...)
}

func isXMLName(file string) bool {
	return slices.Contains([]string{".xml", ".ead"}, strings.ToLower(filepath.Ext(file)))
}

// findingAidsIn lists the EAD files in and below a folder.
func findingAidsIn(dir string, problems *diag.List) (found []string) {
	files.Walk(dir, nil, new(diag.List), func(path string) {
		if !isXMLName(path) {
			return
		}
		if start := startOf(path); ead.Is(start) {
			found = append(found, path)
		} else if ead.IsPart(start) {
			problems.Add(diag.Warnf(diag.Position{File: path}, "this has parts of a finding aid but no <ead> element, and was not imported").
				Named(diag.NotImported).Hintf("Export the whole finding aid as EAD 2002 or EAD3."))
		}
	})
	return found
}

// startOf returns enough of a file to tell what it is, or nothing.
func startOf(path string) []byte {
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer io.Closer(f).Close()
	start, _ := io.ReadAll(io.LimitReader(f, 256<<10))
	return start
}
