package archive

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"os"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/command/revision"
)

const (
	recordExtension = ".imported"
	recordHeading   = "# What \"ldsite import\" last stated of a finding aid, as digests. Commit this file, and do not edit it.\n"
	recordFormat    = "1"
)

// record is what an import leaves beside the Turtle, so that the next can know
// each unit again and tell its own statements from those of people. No build
// reads it, and it holds no text.
type record struct {
	file string
	// name is the finding aid's reference.
	name    string
	agency  string
	whole   marks
	entries []*entry
}

// entry is one subject of a record.
type entry struct {
	// name is a local name, or another's IRI.
	name    string
	retired bool
	// statements has a digest of each property and value.
	statements []string
	// parent and marks are set for units only.
	parent string
	marks  marks
}

func (e *entry) isUnit() bool { return strings.HasPrefix(e.name, "unit/") }

func digest(text string) string {
	if text == "" {
		return ""
	}
	sum := sha256.Sum256([]byte(text))
	return base64.RawURLEncoding.EncodeToString(sum[:6])
}

// isOf reports whether a finding aid with the record's id is the same one: it
// is from the same archive, and has kept its unitid or its title.
func (r *record) isOf(a *findingAid) bool {
	now, agency := a.marks(), digest(a.agency)
	if differ(r.agency, agency) {
		return now.code == r.whole.code && now.title == r.whole.title
	}
	if a.id == "" && differ(now.title, r.whole.title) {
		// Some archives give all their collections one unitid, such as "MSS".
		return !now.denies(r.whole) && r.hasContentsOf(a.root)
	}
	return !now.denies(r.whole)
}

// hasContentsOf reports whether a collection has the dates and notes of the
// record's, or else most of its titles.
func (r *record) hasContentsOf(root *unit) bool {
	if now := root.marks; now.notes != "" && now.notes == r.whole.notes && now.date == r.whole.date {
		return true
	}
	titles, kept, had := map[string]bool{}, 0, 0
	root.each(func(u *unit) { titles[digest(u.title)] = u.title != "" })
	for _, e := range r.entries {
		if e.parent != "" && !e.retired {
			if had++; titles[e.marks.title] {
				kept++
			}
		}
	}
	return 2*kept > had
}

func (m marks) String() string {
	return strings.Join([]string{m.id, m.code, m.title, m.date, m.place, m.notes}, ",")
}

func parseMarks(text string) marks {
	f := strings.Split(text+",,,,,", ",")
	return marks{f[0], f[1], f[2], f[3], f[4], f[5]}
}

func (r *record) text() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s%s\t%s\t%s\t%s\n", recordHeading, recordFormat, r.name, r.agency, r.whole)
	for _, e := range r.entries {
		state := "stated"
		if e.retired {
			state = "retired"
		}
		fmt.Fprintf(&b, "%s\t%s\t%s", e.name, state, strings.Join(e.statements, ","))
		if e.isUnit() {
			fmt.Fprintf(&b, "\t%s\t%s", e.parent, e.marks)
		}
		b.WriteByte('\n')
	}
	return b.Bytes()
}

func readRecord(file string) (*record, error) {
	text, _, err := textfile.Read(file)
	if err != nil {
		return nil, err
	}
	var r *record
	for i, line := range strings.Split(string(text), "\n") {
		switch f := strings.Split(strings.TrimSuffix(line, "\r"), "\t"); {
		case f[0] == "" || f[0][0] == '#':
		case r == nil && len(f) == 4 && f[0] == recordFormat:
			r = &record{file: file, name: f[1], agency: f[2], whole: parseMarks(f[3])}
		case r != nil && (len(f) == 3 || len(f) == 5) && (f[1] == "stated" || f[1] == "retired"):
			e := &entry{name: f[0], retired: f[1] == "retired", statements: strings.Split(f[2], ",")}
			if len(f) == 5 {
				e.parent, e.marks = f[3], parseMarks(f[4])
			}
			r.entries = append(r.entries, e)
		default:
			return nil, damaged(file, i+1)
		}
	}
	if r == nil {
		return nil, damaged(file, 1)
	}
	return r, nil
}

func damaged(file string, line int) error {
	return diag.Errorf(diag.Position{File: file, Line: line}, "this record of an import is damaged, or comes from a newer ldsite").
		Hintf("Restore it from git. After a merge, take one side's record and Turtle, and import again.")
}

// readRecords returns the dataset's records by name, and keeps the names of
// their units from being minted again.
func readRecords(r *revision.Revision, problems *diag.List) map[string]*record {
	records := map[string]*record{}
	for _, dir := range r.Collection.Site.Config.Paths(r.Collection.Source) {
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			continue
		}
		files.Walk(dir, nil, problems, func(path string) {
			if !strings.HasSuffix(path, recordExtension) {
				return
			}
			found, err := readRecord(path)
			if err != nil {
				problems.AddError(err)
				return
			}
			records[found.name] = found
			for _, e := range found.entries {
				if e.isUnit() {
					r.Names.Take(e.name)
				}
			}
		})
	}
	return records
}
