package edit_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/canon"
	"ldsite/generator/internal/rdf/edit"
	"ldsite/generator/internal/rdf/turtle"
)

const (
	ns   = "https://example.org/"
	head = "@prefix : <" + ns + "> .\n"
)

func read(t testing.TB, name, text string) []rdf.Triple {
	t.Helper()
	document, err := turtle.Read(name, []byte(text), ns)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return document.Triples
}

func TestLayoutIsKept(t *testing.T) {
	for _, c := range []struct{ name, before, remove, add, after string }{
		{"nothing", ":a   :p 1;;:q 2. # c", ":x :p 1 .", ":a :p 1 .", ":a   :p 1;;:q 2. # c"},
		{"replace by language", ":a :p 'x'@en , 'y'@de . # c\n", ":a :p 'x'@en, 'y'@de .", ":a :p 'Y'@de, 'X'@en .", ":a :p \"X\"@en , \"Y\"@de . # c\n"},
		{"first", ":a\n\t:p 1 ;\n\t:q 2 .\n", ":a :p 1 .", "", ":a\n\t:q 2 .\n"},
		{"last", ":a :p 1 ; # one\n  :q 2 .\n", ":a :q 2 .", "", ":a :p 1 . # one\n"},
		{"values", ":a :p 1,\n    2,\n    3 ;\n  :q 4 .\n", ":a :p 1, 3 .", "", ":a :p 2 ;\n  :q 4 .\n"},
		{"subject", "\n:a :p 1 .\n\n:b :p 2 .\n\n:c :p 3 .\n", ":b :p 2 .", "", "\n:a :p 1 .\n\n:c :p 3 .\n"},
		{"last subject", "\n:a :p 1 .\n\n:b :p 2 .\n", ":b :p 2 .", "", "\n:a :p 1 .\n"},
		{"join", ":a a :T;\n\t:p 1. # one\n", "", ":a :q 2 ; a :U .", ":a a :T, :U;\n\t:p 1; # one\n\t:q 2.\n"},
		{"own stop", ":a\n  :p 1 ;\n.\n", "", ":a :q 2 . :b :p 1; :q 2 .", ":a\n  :p 1 ;\n  :q 2 ;\n.\n\n:b\n  :p 1 ;\n  :q 2 ;\n.\n"},
		{"other property", ":a :p 1 ;\n  :q 2 .\n", ":a :p 1; :q 2 .", ":a :r 3 .", ":a :r 3 .\n"},
		{"prefix", ":a :p 1 .\n", "", ":a <" + rdf.OWL + "deprecated> true .", "@prefix owl: <" + rdf.OWL + "> .\n:a :p 1 ;\n    owl:deprecated true .\n"},
		{"nested", ":a a :T ;\n  :p 1 .\n", "", ":a :q [ :r (1 2) ] .", ":a a :T ;\n  :p 1 ;\n  :q [\n    :r ( 1 2 )\n  ] .\n"},
	} {
		for _, newline := range []string{"\n", "\r\n"} {
			lines := func(text string) string { return strings.ReplaceAll(head+text, "\n", newline) }
			got, err := edit.Apply(edit.File{Name: "f", Data: []byte(lines(c.before))},
				edit.Change{Remove: read(t, "r", head+c.remove), Add: read(t, "a", head+c.add)})
			if err != nil || string(got) != lines(c.after) {
				t.Errorf("%s: got %v\n%s\nwant\n%s", c.name, err, got, lines(c.after))
			}
		}
	}
}

func TestRenameLeavesNoTwin(t *testing.T) {
	got, err := edit.Apply(edit.File{Name: "f", Data: []byte(head + ":a :p :old, :new ; :q ( :old ) . # :old\n")},
		edit.Change{Rename: map[rdf.Term]rdf.Term{ns + "old": ns + "new"}})
	if want := head + ":a :p :new ; :q ( :new ) . # :old\n"; err != nil || string(got) != want {
		t.Errorf("got %v\n%s", err, got)
	}
}

func TestWhatCannotBeWrittenIsRefused(t *testing.T) {
	for _, bad := range []rdf.Triple{{S: ns + "a b", P: ns + "p", O: ns + "o"}, {S: rdf.Text("x", ""), P: ns + "p", O: ns + "o"}} {
		if got, err := edit.Apply(edit.File{Name: "f"}, edit.Change{Add: []rdf.Triple{bad}}); err == nil {
			t.Errorf("wrote %s", got)
		}
	}
}

// scribe writes Turtle in all the ways that the grammar allows.
type scribe struct {
	*rand.Rand
	comments int
}

func (s *scribe) pick(words ...string) string { return words[s.IntN(len(words))] }

func (s *scribe) gap() string {
	if s.IntN(8) == 0 {
		s.comments++
		return fmt.Sprintf(" # note %d; \"x\" .\n", s.comments)
	}
	return s.pick(" ", " ", " ", "\n  ", "\n\n\t", "\r\n")
}

func (s *scribe) mark(mark string) string {
	if s.IntN(3) == 0 {
		return mark + s.gap()
	}
	return s.gap() + mark + s.gap()
}

func (s *scribe) value(depth int) string {
	switch s.IntN(6 + 4*depth) {
	case 0:
		return "[" + s.gap() + s.properties(depth+1) + s.gap() + "]"
	case 1:
		text := "(" + s.gap()
		for range s.IntN(4) {
			text += s.value(depth+1) + s.gap()
		}
		return text + ")"
	}
	return s.pick(":a", ":b", "<c>", "_:x", "_:b1", "[]", "1", "true", `"#;"`, "'''a\nb'''@en", `"1"^^:a`)
}

func (s *scribe) properties(depth int) string {
	text := s.pick("a", ":p", ":q", ":a") + s.gap() + s.value(depth)
	for s.IntN(3) == 0 {
		text += s.mark(",") + s.value(depth)
	}
	if s.IntN(2) == 0 {
		return text + s.mark(s.pick(";", ";", ";;")) + s.properties(depth)
	}
	return text + s.pick("", "", " ;")
}

func (s *scribe) file() string {
	text := s.pick("", "\uFEFF") + head
	for range s.IntN(4) {
		if subject := s.pick(":a", ":b", "<c>", "_:x", "[]", "[ :p 1 ]", "(1 :a)", ""); subject == "" {
			text += "[ " + s.properties(0) + " ]" + s.mark(".")
		} else {
			text += subject + s.gap() + s.properties(0) + s.mark(".")
		}
	}
	return text
}

func TestRandomChangesGiveTheWantedGraph(t *testing.T) {
	notes := regexp.MustCompile(`# note.*`)
	for seed := range uint64(4000) {
		s := &scribe{Rand: rand.New(rand.NewPCG(seed, 1))}
		file := edit.File{Name: "f", Data: []byte(s.file()), Base: ns, NTriples: seed%5 == 0}
		if file.NTriples {
			var lines strings.Builder
			if err := turtle.WriteNTriples(&lines, read(t, "f", string(file.Data))); err != nil {
				t.Fatal(err)
			}
			file.Data = []byte(strings.Replace(lines.String(), ".\n", ". # note\n", 2))
		}
		old := read(t, "f", string(file.Data))
		change, wanted := s.change(t, old)
		got, err := edit.Apply(file, change)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s\n%q", seed, err, file.Data, change)
		}
		same, err := canon.Equal(rdf.NewGraph(&rdf.Document{Triples: wanted}), rdf.NewGraph(&rdf.Document{Triples: read(t, "f", string(got))}))
		if err != nil || !same || !slices.Equal(notes.FindAllString(string(got), -1), notes.FindAllString(string(file.Data), -1)) {
			t.Fatalf("seed %d: %v\n%s\nbecame\n%s", seed, err, file.Data, got)
		}
		if kept, err := edit.Apply(file, edit.Change{Remove: old, Add: old}); err != nil || string(kept) != string(file.Data) {
			t.Fatalf("seed %d: no change gave %v\n%s", seed, err, kept)
		}
	}
}

func (s *scribe) change(t *testing.T, old []rdf.Triple) (change edit.Change, wanted []rdf.Triple) {
	rename := func(term rdf.Term) rdf.Term { return term }
	if s.IntN(3) == 0 {
		change.Rename = map[rdf.Term]rdf.Term{ns + "a": ns + "b"}
		rename = func(term rdf.Term) rdf.Term { return rdf.Term(strings.Replace(string(term), ns+"a", ns+"b", 1)) }
	}
	if s.IntN(2) == 0 {
		change.Add = read(t, "new", s.file())
	}
	odds := 1 + s.IntN(10)
	for _, triple := range old {
		if s.IntN(odds) == 0 {
			change.Remove = append(change.Remove, triple)
		}
		if other := old[s.IntN(len(old))]; s.IntN(2*odds) == 0 {
			change.Add = append(change.Add, rdf.Triple{S: triple.S, P: []rdf.Term{triple.P, other.P, rdf.RDFS + "label"}[s.IntN(3)], O: other.O})
		}
	}
	for _, triple := range old {
		if !slices.Contains(change.Remove, triple) {
			wanted = append(wanted, rdf.Triple{S: rename(triple.S), P: rename(triple.P), O: rename(triple.O)})
		}
	}
	return change, append(wanted, change.Add...)
}

// BenchmarkManyEdits replaces a value of every subject. The time for each
// should not grow with the file.
func BenchmarkManyEdits(b *testing.B) {
	for _, size := range []int{5_000, 50_000} {
		text, change := []byte(head), edit.Change{}
		for i := range size {
			text = fmt.Appendf(text, ":s%d :p \"old\" ; # c\n  :q [ :r %d ] .\n", i, i)
			s := rdf.Term(fmt.Sprint(ns, "s", i))
			change.Remove = append(change.Remove, rdf.Triple{S: s, P: ns + "p", O: rdf.Text("old", "")})
			change.Add = append(change.Add, rdf.Triple{S: s, P: ns + "p", O: rdf.Text("new", "")}, rdf.Triple{S: s, P: rdf.Type, O: ns + "T"})
		}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				if _, err := edit.Apply(edit.File{Name: "f", Data: text}, change); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
