package source

import (
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/rdf/syntax"
)

// IsRDFName reports whether a file's extension is one that RDF is read from.
func IsRDFName(name string) bool { return formatOfName(name) != "" }

// extension returns a name's extension in lower case, disregarding ".gz".
func extension(name string) string {
	_, extension := files.CutExtension(name)
	return strings.TrimSuffix(strings.ToLower(extension), ".gz")
}

// stem returns a name without its extension, if that is one of RDF.
func stem(name string) string {
	if !IsRDFName(name) {
		return name
	}
	return files.Stem(name)
}

func formatOfName(name string) syntax.Syntax {
	return syntax.OfExtension(strings.TrimPrefix(extension(name), "."))
}

// mayBeOther reports whether files of this name often hold something else than RDF.
func mayBeOther(name string) bool { return extension(name) == ".json" || extension(name) == ".xml" }

// namesNoSyntax reports whether a name says that a file is RDF, but not in which syntax.
func namesNoSyntax(name string) bool {
	ext := extension(name)
	return ext == ".owl" || ext == ".rdfs" || ext == ".skos" || !IsRDFName(name)
}

// unreadFormat names the relative of RDF that a file's name stands for, if it
// is one that is not read.
func unreadFormat(name string) *foreign {
	switch extension(name) {
	case ".trix":
		return &foreign{"TriX", exportHint}
	case ".ttls":
		return &foreign{"RDF-star", exportHint}
	case ".hdt":
		return &foreign{"HDT", exportHint}
	case ".owx":
		return &foreign{"OWL/XML", protegeHint}
	case ".ofn":
		return &foreign{"OWL functional syntax", protegeHint}
	case ".omn":
		return &foreign{"Manchester syntax", protegeHint}
	case ".obo":
		return &foreign{"an OBO file", protegeHint}
	case ".zip", ".bz2", ".xz", ".zst", ".7z":
		if IsRDFName(strings.TrimSuffix(name, filepath.Ext(name))) {
			return &foreign{"a compressed file", unpackHint}
		}
	case ".rtf", ".doc", ".docx", ".odt":
		if IsRDFName(strings.TrimSuffix(name, filepath.Ext(name))) {
			return &foreign{"a word processor's document", plainTextHint}
		}
	}
	return nil
}
