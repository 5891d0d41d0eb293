package route

import (
	"slices"
	"strings"
)

const schemasFolder = "schemas/"

// Schemas is the IRIs and files of one folder of JSON Schemas. The rules put
// whatever was asked for in lower case, so they hold no name and no version.
type Schemas struct {
	Namespace string

	table *Table
	claim *Claim
}

// Paths returns every path at which a schema's file, or its index.html, must
// be written. The first is the one to link to.
func (s *Schemas) Paths(folder, file string) []string {
	name := folder + "/" + file
	paths := []string{schemasFolder + name, schemasFolder + lowerASCII(name)}
	if s.table.portable {
		// A disk that ignores case cannot hold both.
		paths = paths[1:]
	}
	if own, isUnder := s.table.sitePath(s.claim.Host, s.claim.path); isUnder && own != schemasFolder {
		paths = append(paths, own+name)
	}
	return slices.Compact(paths)
}

func (s *Schemas) writeRules() {
	c, base := s.claim, "^"+s.claim.basePattern()
	c.Examples = []string{c.path, c.path + "example-1/metadata.json"}
	// Apache takes one pass through its rules for each capital, hence the bounds.
	const folder = `[^/]{1,200}-[^/]{1,50}`
	fileRule := Rule{Comment: "A schema's file", Pattern: base + "/(" + folder + "/.{1,250})$", Target: schemasFolder + "$1", Lower: true}
	if own, isUnder := s.table.sitePath(c.Host, c.path); isUnder && own == schemasFolder {
		// In lower case the IRI is the file's own address.
		fileRule.Except = base + "/[^A-Z]*$"
	}
	c.add(Rule{Comment: "The list of schemas", Pattern: base + "/?$", Target: schemasFolder + "index.html"})
	c.add(Rule{Comment: "A schema's page", Pattern: base + "/(" + folder + ")/?$", Target: schemasFolder + "$1/index.html", Lower: true})
	c.add(fileRule)
	for i := range c.Rules {
		c.Rules[i].AsSent = true
	}
}

func lowerASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, text)
}
