package check

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf/iri"
)

// eachFile visits every resource with each place that describes it.
func (c *checker) eachFile(visit func(*site.Resource, diag.Position)) {
	for _, r := range c.version.Resources {
		visit(r, c.graph.Where(r.Subject()))
		for _, at := range c.graph.Elsewhere(r.Subject()) {
			visit(r, at)
		}
	}
}

// fileNames finds files of one resource that bear another's name. Sites name
// their files in many ways, so the name must look like an identifier, or most
// files beside it must be named after their subjects.
func (c *checker) fileNames() {
	type suspect struct {
		*site.Resource
		at        diag.Position
		resources int
	}
	suspects := map[string]*suspect{}
	agreeing := map[string]int{}
	kinds := map[string]bool{}
	var misfiled []suspect
	c.eachFile(func(r *site.Resource, at diag.Position) {
		folder, stem := splitFile(at.File)
		kind := r.FirstSegment()
		kinds[kind] = true
		if suspects[at.File] != nil {
			// With two resources, the file's name cannot matter.
			return
		}
		if isNamedAfter(stem, r.Local) {
			if agreeing[folder]++; kind != "" && filepath.Base(folder) != kind && len(r.Local) == len(kind)+1+len(stem) {
				misfiled = append(misfiled, suspect{r, at, 1})
			}
		} else {
			suspects[at.File] = &suspect{Resource: r, at: at}
		}
	})
	for _, s := range misfiled {
		folder, stem := splitFile(s.at.File)
		// The file's own entity may have others that inherit its reference.
		if own := c.version.Resource(filepath.Base(folder) + "/" + stem); own != nil && c.graph.Where(own.Subject()).File == s.at.File {
			continue
		}
		if kinds[filepath.Base(folder)] || c.version.Collection.KindClass(filepath.Base(folder)) != "" {
			c.reportFileName(s.Resource, s.at, filepath.Base(folder)+"/"+stem)
		}
	}
	if len(suspects) == 0 {
		return
	}
	c.eachFile(func(_ *site.Resource, at diag.Position) {
		if s := suspects[at.File]; s != nil {
			s.resources++
		}
	})
	disagreeing := map[string]int{}
	for file, s := range suspects {
		if folder, _ := splitFile(file); s.resources == 1 {
			disagreeing[folder]++
		}
	}
	for file, s := range suspects {
		folder, stem := splitFile(file)
		isCustom := agreeing[folder] > 1 && agreeing[folder] > disagreeing[folder] && s.Family() != site.Schemes
		if s.resources == 1 && (isCustom || isIdentifier(stem) && isIdentifier(lastSegment(s.Local)) && !c.version.IsRelease()) {
			c.reportFileName(s.Resource, s.at, stem)
		}
	}
}

func (c *checker) reportFileName(r *site.Resource, at diag.Position, name string) {
	c.warn(diag.FileName, at,
		fmt.Sprintf("If the file was copied from another, correct its subject. If the IRI is right, name the file after %s: an IRI in use must not change.", r.Local),
		"the file is named %s, but describes %s", name, c.short(r.Subject()))
}

// splitFile returns a file's folder, and its name without extensions.
func splitFile(file string) (folder, stem string) { return filepath.Split(files.Stem(file)) }

func lastSegment(local string) string {
	local = strings.TrimSuffix(local, "/")
	return local[strings.LastIndexByte(local, '/')+1:]
}

// isNamedAfter allows for what a file's name cannot hold, and for more words
// around the name: voc_0000123, 123-messiah, InC_de.
func isNamedAfter(stem, local string) bool {
	last := lastSegment(local)
	if stem == last {
		return true
	}
	if isIdentifier(stem) && isIdentifier(last) {
		return strings.EqualFold(strings.TrimLeft(stem, "0"), strings.TrimLeft(last, "0"))
	}
	name := words(last)
	return strings.Contains(words(stem), name) || strings.ReplaceAll(words(stem), " ", "") == strings.ReplaceAll(name, " ", "")
}

// words returns a name's letters and digits in lower case, with a space for
// all between and around them.
func words(name string) string {
	parts := strings.FieldsFunc(strings.ToLower(norm.NFC.String(route.Decode(name))), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return " " + strings.Join(parts, " ") + " "
}

// isIdentifier reports whether a name is a number or a UUID.
func isIdentifier(name string) bool {
	return name != "" && strings.Trim(name, "0123456789") == "" || iri.IsUUID(name)
}
