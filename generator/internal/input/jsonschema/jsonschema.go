// Package jsonschema reads versioned JSON Schema files, kept as
// {name}-{version}/{file}, and explains each version as a list of fields.
package jsonschema

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

// Set is the schemas of one namespace.
type Set struct {
	Settings *config.Schemas
	// Versions is ordered by name, and then oldest first.
	Versions []*Version
}

// Version is one folder of files.
type Version struct {
	// Folder is Name and Version, joined by a hyphen.
	Name, Version, Folder string
	// Newest marks the version that "latest" and "current" stand for.
	Newest   bool
	Previous *Version
	// Files is ordered by name.
	Files []File
	// Title and Description are the schema's own, and may be empty.
	Title, Description string
	// Fields is flat and in the document's order, each field before its parts.
	Fields []Field
	// Changes is against Previous.
	Changes []FieldChange
	At      diag.Position
}

// File is a file exactly as it was saved.
type File struct {
	Name  string
	Bytes []byte
}

// Field is one property of the documents that a schema describes.
type Field struct {
	// Path joins the names from the top down: "Creator.Name.Given_Name".
	Path               string
	Name               string
	Title, Description string
	// Type reads "string", "string or null" or "array of object".
	Type string
	// Required means always; a condition is among the Constraints.
	Required bool
	// Depth is 0 at the top.
	Depth int
	// Values has the allowed values, if they are listed.
	Values []Value
	// Constraints has the other rules, as English phrases.
	Constraints []string
	// Ref is the $ref that the field is defined by.
	Ref string
}

// Value is an allowed value. Label is "" unless the schema gives it one.
type Value struct{ Value, Label string }

// FieldChange is how a field differs from the version before.
type FieldChange struct {
	// Kind is "added", "removed" or "changed".
	Kind    string
	Path    string
	Details []string
}

// Digest identifies the names and contents of the files. What depends on the
// checkout does not count: line ends, and the Unicode form of a name.
func (v *Version) Digest() string {
	parts := make([]string, len(v.Files))
	for i, file := range v.Files {
		content := bytes.ReplaceAll(file.Bytes, []byte("\r\n"), []byte("\n"))
		parts[i] = fmt.Sprintf("%x %s\x00", sha256.Sum256(content), norm.NFC.String(file.Name))
	}
	slices.Sort(parts)
	return fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(strings.Join(parts, ""))))
}
