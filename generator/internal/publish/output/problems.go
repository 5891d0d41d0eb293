package output

import (
	"errors"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
)

var errEnded = errors.New("the build into this folder has already ended")

func inTheWay(path string) error {
	return diag.Errorf(diag.Position{File: path}, "this is in the way of the site's own files, and ldsite did not write it").
		Hintf("Nothing was changed. Move it out of the output folder or delete it, and build again.")
}

func (f *Folder) twins(path, other string) error {
	first, second := min(path, other), max(path, other)
	quote, difference := strconv.Quote, "upper and lower case"
	if !strings.EqualFold(first, second) {
		quote, difference = strconv.QuoteToASCII, "how their accents are encoded"
	}
	return diag.Errorf(diag.Position{File: f.dir}, "this disk cannot hold both %s and %s, which differ only in %s",
		quote(first), quote(second), difference).Hintf(files.PortableHint)
}

func (f *Folder) clash(path, why string) error {
	return diag.Errorf(diag.Position{File: f.at(path)}, "%s", why).
		Hintf("Look for a file under static/ or content/, or an id or path in site.toml, that leads to %q, and rename it.", path)
}
