package jsonschema

import (
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
)

// node is a JSON value. Its methods take nil as an absent value, and ignore a
// value of the wrong kind, so that no schema is too odd to be shown.
type node struct {
	// kind is the value's type as JSON Schema names it.
	kind string
	// text is a scalar's value, and source an array's or object's JSON.
	text    string
	source  []byte
	keys    []string
	members map[string]*node
	items   []*node
	offset  int
}

func (n *node) get(key string) *node {
	if n == nil {
		return nil
	}
	return n.members[key]
}

// all yields an object's members in the document's order.
func (n *node) all() iter.Seq2[string, *node] {
	return func(yield func(string, *node) bool) {
		for i := 0; n != nil && i < len(n.keys); i++ {
			if !yield(n.keys[i], n.members[n.keys[i]]) {
				return
			}
		}
	}
}

func (n *node) list() []*node {
	if n == nil {
		return nil
	}
	return n.items
}

func (n *node) asString() string {
	if n == nil || n.kind != "string" {
		return ""
	}
	return n.text
}

func (n *node) is(value bool) bool {
	return n != nil && n.kind == "boolean" && (n.text == "true") == value
}

// spelt returns a value for a reader: a string bare, anything else as JSON.
func (n *node) spelt() string {
	if n.source == nil {
		return cmp.Or(n.text, `""`)
	}
	var compact bytes.Buffer
	if json.Compact(&compact, n.source) != nil {
		return string(n.source)
	}
	return compact.String()
}
