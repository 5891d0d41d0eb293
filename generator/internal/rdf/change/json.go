package change

import (
	"encoding/json"
	"io"

	"ldsite/generator/internal/rdf"
)

type jsonSet struct {
	Vocabulary   string       `json:"vocabulary"`
	From         string       `json:"from"`
	To           string       `json:"to"`
	Counts       map[Kind]int `json:"counts"`
	Changes      []jsonChange `json:"changes"`
	Housekeeping []jsonChange `json:"housekeeping"`
}

type jsonChange struct {
	IRI     rdf.Term   `json:"iri"`
	Local   string     `json:"local"`
	Outside bool       `json:"outside,omitempty"`
	Label   string     `json:"label"`
	Kinds   []Kind     `json:"kinds"`
	Edits   []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	Kind     Kind     `json:"kind"`
	Property rdf.Term `json:"property"`
	Lang     string   `json:"language,omitempty"`
	Old      string   `json:"old,omitempty"`
	New      string   `json:"new,omitempty"`
}

// WriteJSON writes a list of the sets for programs, with nothing left out.
func WriteJSON(w io.Writer, sets ...*Set) error {
	list := make([]jsonSet, len(sets))
	for i, s := range sets {
		list[i] = jsonSet{s.Vocabulary, s.From, s.To, map[Kind]int{}, jsonChanges(s.Changes), jsonChanges(s.Housekeeping)}
		for _, kind := range Kinds() {
			list[i].Counts[kind] = s.Count(kind)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(list)
}

func jsonChanges(changes []Change) []jsonChange {
	list := make([]jsonChange, len(changes))
	for i, c := range changes {
		list[i] = jsonChange{c.IRI, c.Local, c.Outside, c.Label, c.Kinds, make([]jsonEdit, len(c.Edits))}
		for j, e := range c.Edits {
			list[i].Edits[j] = jsonEdit(e)
		}
	}
	return list
}
