package output

import (
	"errors"
	"io/fs"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
)

const portableHint = "Add the line portable_names = true at the top of site.toml, which gives such files names that " +
	"every disk can hold. No IRI changes.\nIf the file is one of your own, such as one under static/, rename it."

var errEnded = errors.New("the build into this folder has already ended")

// diskProblem explains an error of the operating system.
func diskProblem(path string, err error) error {
	if problem, ok := errors.AsType[*diag.Problem](err); ok {
		return problem
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err) // drops the name of the staged file
	}
	here := diag.Position{File: path}
	switch {
	case isDiskFull(err):
		return diag.Errorf(here, "the disk is full: %v", err).
			Hintf("Free some space and run the command again. New and changed files need room beside the old ones for a moment.")
	case isBadName(err):
		return impossibleName(path)
	case errors.Is(err, fs.ErrPermission):
		return diag.Errorf(here, "cannot write here: %v", err).
			Hintf("Make sure that you may change this folder and that no other program has its files open, then run the command again.")
	}
	return diag.Errorf(here, "cannot write here: %v", err).
		Hintf("Make sure that the path is right and that the disk can be written to, then run the command again.")
}

func impossibleName(path string) error {
	return diag.Errorf(diag.Position{File: path}, "this disk cannot hold a file of this name").Hintf(portableHint)
}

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
		quote(first), quote(second), difference).Hintf(portableHint)
}

func (f *Folder) clash(path, why string) error {
	return diag.Errorf(diag.Position{File: f.at(path)}, "%s", why).
		Hintf("Look for a file under static/ or content/, or an id or path in site.toml, that leads to %q, and rename it.", path)
}
