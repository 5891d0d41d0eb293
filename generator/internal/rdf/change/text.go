package change

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/rdf"
)

// WriteText writes changes for a terminal.
func WriteText(w io.Writer, sets ...*Set) error {
	out := bufio.NewWriter(w)
	for i, s := range sets {
		if i > 0 {
			out.WriteByte('\n')
		}
		s.writeText(out)
	}
	return out.Flush()
}

func (s *Set) writeText(out io.Writer) {
	fmt.Fprintf(out, "%s: %s\n", diag.Printable(s.title()), s.Summary())
	for kind, changes := range s.sections() {
		fmt.Fprintf(out, "\n%s\n", heading(kind))
		for _, c := range changes {
			line := c.Label
			if name := s.name(c.IRI); name != c.Label {
				line += " (" + name + ")"
			}
			fmt.Fprintf(out, "  %s\n", diag.Printable(line+c.furtherKinds()))
			for _, e := range c.Edits {
				fmt.Fprintf(out, "    %s\n", diag.Printable(s.property(e)))
				if e.Old != "" {
					fmt.Fprintf(out, "      - %s\n", diag.Printable(e.Old))
				}
				if e.New != "" {
					fmt.Fprintf(out, "      + %s\n", diag.Printable(e.New))
				}
			}
		}
	}
	if len(s.Housekeeping) > 0 {
		fmt.Fprintf(out, "\n%s\n", s.housekeepingNote())
	}
}

// Summary counts the changes in one line: "2 added, 1 moved".
func (s *Set) Summary() string {
	var parts []string
	for _, kind := range Kinds() {
		if n := s.Count(kind); n > 0 && kind == Other {
			parts = append(parts, fmt.Sprintf("%d otherwise changed", n))
		} else if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, kind))
		}
	}
	switch {
	case len(parts) > 0:
		return strings.Join(parts, ", ")
	case len(s.Housekeeping) > 0:
		return "housekeeping only"
	}
	return "no changes"
}

func (s *Set) title() string {
	if s.From == "" {
		return "Changes in " + strings.TrimSpace(s.Vocabulary+" "+s.To)
	}
	if s.Vocabulary == "" {
		return "Changes from " + s.From + " to " + s.To
	}
	return "Changes in " + s.Vocabulary + " from " + s.From + " to " + s.To
}

func (s *Set) housekeepingNote() string {
	return "Only housekeeping, such as a date, changed in " + diag.Count(len(s.Housekeeping), "resource") + "."
}

// sections yields the changes that share their first kind.
func (s *Set) sections() iter.Seq2[Kind, []Change] {
	return func(yield func(Kind, []Change) bool) {
		for start, end := 0, 0; start < len(s.Changes); start = end {
			kind := s.Changes[start].Kinds[0]
			for end < len(s.Changes) && s.Changes[end].Kinds[0] == kind {
				end++
			}
			if !yield(kind, s.Changes[start:end]) {
				return
			}
		}
	}
}

func heading(kind Kind) string {
	if kind == Other {
		return "Other changes"
	}
	return strings.ToUpper(string(kind[:1])) + string(kind[1:])
}

// furtherKinds names the kinds that the change's heading does not.
func (c *Change) furtherKinds() string {
	var names []string
	for _, kind := range c.Kinds[1:] {
		if kind != Other {
			names = append(names, string(kind))
		}
	}
	if names == nil {
		return ""
	}
	return ", also " + strings.Join(names, " and ")
}

func (s *Set) name(iri rdf.Term) string { return shortName(s.prefixes, iri) }

// shortName is an IRI's CURIE, or else the IRI in full.
func shortName(prefixes *rdf.Prefixes, iri rdf.Term) string {
	return cmp.Or(prefixes.CURIE(iri), string(iri))
}

func (s *Set) property(e Edit) string {
	if e.Lang != "" {
		return s.name(e.Property) + " (" + e.Lang + ")"
	}
	return s.name(e.Property)
}
