package jsonschema

import (
	"bytes"
	"cmp"
	"encoding/json"
	"iter"
	"strconv"

	"ldsite/generator/internal/base/jsontree"
)

// node is a JSON value. Its methods take nil as an absent value, and ignore a
// value of the wrong kind, so that no schema is too odd to be shown.
type node struct {
	*jsontree.Value
	keys    []string
	members map[string]*node
	items   []*node
}

// kind returns the value's type as JSON Schema names it.
func (n *node) kind() string {
	return cmp.Or(map[byte]string{'{': "object", '[': "array", '"': "string", 't': "boolean", 'f': "boolean", 'n': "null"}[n.Raw[0]], "number")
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
	if n == nil {
		return ""
	}
	return n.Text
}

func (n *node) is(value bool) bool {
	return n != nil && n.Raw == strconv.FormatBool(value)
}

// spelt returns a value for a reader: a string bare, anything else as JSON.
func (n *node) spelt() string {
	if n.IsString() {
		return cmp.Or(n.Text, `""`)
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, []byte(n.Raw)) // it is valid
	return compact.String()
}
