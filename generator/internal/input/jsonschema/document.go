package jsonschema

import (
	"bytes"
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/jsontree"
	"ldsite/generator/internal/base/textfile"
)

// maxWarnings bounds the warnings about one file, each of which costs a pass
// over it.
const maxWarnings = 50

// document is a JSON file.
type document struct {
	path, iri string
	text      []byte
	root      *node
	// anchors has the nodes that a $ref can name without a pointer.
	anchors map[string]*node
	warned  map[*node]bool
}

// parse returns nil for a file that is not JSON.
func parse(path, iri string, data []byte, problems *diag.List) *document {
	text, _, err := textfile.Decode(path, data)
	if err != nil {
		problems.AddError(err)
		return nil
	}
	if !bytes.Equal(text, bytes.TrimPrefix(data, []byte("\uFEFF"))) {
		problems.Add(diag.Warnf(diag.Position{File: path}, "this file is published as it is, but programs expect JSON to be UTF-8").
			Hintf("Save it with the encoding UTF-8.").Named(diag.SchemaEncoding))
	}
	root, problem := (&jsontree.File{Name: path, Text: string(text)}).Parse(false)
	if root == nil {
		problems.Add(problem)
		return nil
	}
	d := &document{path: path, iri: iri, text: text, anchors: map[string]*node{}, warned: map[*node]bool{}}
	d.root = d.index(root, problems)
	return d
}

// index makes the members and anchors in a value quick to find.
func (d *document) index(v *jsontree.Value, problems *diag.List) *node {
	n := &node{Value: v}
	if v.IsObject() {
		n.members = map[string]*node{}
	}
	for i, item := range v.Items {
		if v.IsArray() {
			n.items = append(n.items, d.index(item, problems))
			continue
		}
		key := v.Keys[i]
		if n.members[key.Text] == nil {
			n.keys = append(n.keys, key.Text)
		} else {
			d.warn(problems, &node{Value: key}, diag.SchemaDuplicateKey, "Programs read only the last one. Remove or rename one of the two.",
				"%q is given twice in one object", key.Text)
		}
		n.members[key.Text] = d.index(item, problems)
	}
	if anchor := n.get("$anchor").asString(); anchor != "" {
		d.anchors["#"+anchor] = n
	} else if id := n.get("$id").asString(); id != "" {
		d.anchors[id] = n
	}
	return n
}

// warn reports a node once, however often it is reached.
func (d *document) warn(problems *diag.List, n *node, check diag.Check, hint, format string, args ...any) {
	if d.warned[n] || len(d.warned) >= maxWarnings {
		return
	}
	d.warned[n] = true
	problem := textfile.ErrorAt(d.path, d.text, n.At, format, args...).Hintf("%s", hint).Named(check)
	problem.Severity = diag.Warning
	problems.Add(problem)
}

// id returns the document's $id, which is "id" up to draft 4.
func (d *document) id() *node {
	if d.root.get("$schema") != nil && d.root.get("id").asString() != "" {
		return cmp.Or(d.root.get("$id"), d.root.get("id"))
	}
	return d.root.get("$id")
}

func (d *document) checkID(required bool, problems *diag.List) {
	hint := `Write "$id": ` + strconv.Quote(d.iri) + "."
	if id := d.id(); id == nil && required {
		d.warn(problems, d.root, diag.SchemaID, hint, "the schema has no $id")
	} else if id != nil && (id.asString() == "" || !d.isAt(id.Text)) {
		d.warn(problems, id, diag.SchemaID, hint, "the $id is %s, but the file is published at %s", id.spelt(), d.iri)
	}
}

// isAt reports whether an address, perhaps a relative one, leads to the document.
func (d *document) isAt(address string) bool {
	base, err := url.Parse(d.iri)
	if err != nil {
		return address == d.iri
	}
	target, err := base.Parse(address)
	return err == nil && target.Fragment == "" && target.RawQuery == "" && target.Scheme == base.Scheme &&
		strings.EqualFold(target.Host, base.Host) && strings.EqualFold(target.Path, base.Path)
}

// resolve returns what a $ref points to. Other files are never opened.
func (d *document) resolve(ref string) (target *node, isLocal bool) {
	if n := d.anchors[ref]; n != nil {
		return n, true
	}
	address, fragment, _ := strings.Cut(ref, "#")
	if address != "" && address != strings.TrimSuffix(d.id().asString(), "#") && !d.isAt(address) {
		return nil, false
	}
	if decoded, err := url.PathUnescape(fragment); err == nil {
		fragment = decoded
	}
	if fragment != "" && fragment[0] != '/' {
		return d.anchors["#"+fragment], true
	}
	target = d.root
	for _, step := range strings.Split(fragment, "/")[1:] {
		if i, err := strconv.Atoi(step); err == nil && i >= 0 && i < len(target.list()) {
			target = target.items[i]
		} else {
			target = target.get(strings.ReplaceAll(strings.ReplaceAll(step, "~1", "/"), "~0", "~"))
		}
	}
	return target, true
}
