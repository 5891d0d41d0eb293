package jsonschema

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"ldsite/generator/internal/base/diag"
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
			Hintf("Save it with the encoding UTF-8.").Named("schema-encoding"))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(json.RawMessage))); ok {
		problems.Add(syntaxProblem(path, text, syntax))
		return nil
	}
	d := &document{path: path, iri: iri, text: text, anchors: map[string]*node{}, warned: map[*node]bool{}}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if d.root, err = d.decode(decoder, problems); err != nil {
		problems.Add(diag.Errorf(diag.Position{File: path}, "this is not valid JSON: %v", err))
		return nil
	}
	return d
}

func syntaxProblem(path string, text []byte, err *json.SyntaxError) *diag.Problem {
	if len(bytes.TrimSpace(text)) == 0 {
		return diag.Errorf(diag.Position{File: path}, "the file is empty, which is not valid JSON").Hintf("Put the schema into it, or remove it.")
	}
	offset := max(0, int(err.Offset)-1)
	found, _ := utf8.DecodeRune(text[offset:])
	what, hint := "unexpected "+strconv.QuoteRune(found), "Look for a missing comma, colon, quote or bracket just before this place."
	before := bytes.TrimSpace(text[:offset])
	switch message := err.Error(); {
	case strings.Contains(message, "unexpected end"):
		offset = len(bytes.TrimRight(text, " \t\r\n"))
		what, hint = "the file ends too early", "Close every { with a }, every [ with a ] and every text with a quote."
	case strings.Contains(message, "max depth"):
		what, hint = "it is nested more than 10,000 levels deep", "Move the inner parts to \"$defs\", and refer to them with \"$ref\"."
	case strings.Contains(message, "escape"):
		what, hint = "a backslash starts no known escape", `Write a backslash twice: "\\d" and not "\d".`
	case strings.Contains(message, "in string"):
		what, hint = "a text is not closed, or holds a line break or tab", `Close it with a quote; write a line break as \n and a tab as \t.`
	case bytes.HasPrefix(text[offset:], []byte("<<<<<<<")):
		what, hint = "it has an unresolved merge conflict", "Keep one side, and delete the lines with <<<<<<<, ======= and >>>>>>>."
	case (found == '}' || found == ']') && bytes.HasSuffix(before, []byte(",")):
		offset = bytes.LastIndexByte(text[:offset], ',')
		what, hint = "a comma follows the last item", "Remove this comma."
	case found == '/' || found == '#':
		what, hint = "JSON has no comments", `Remove the comment, or write it as "$comment": "…".`
	case strings.ContainsRune("'“”„‘’", found):
		hint = `Put names and texts in straight double quotes: "like this".`
	}
	return textfile.ErrorAt(path, text, offset, "this is not valid JSON: %s", what).Hintf("%s", hint)
}

// decode reads the next value, keeping its place and the order of its keys.
func (d *document) decode(decoder *json.Decoder, problems *diag.List) (*node, error) {
	rest := d.text[decoder.InputOffset():]
	n := &node{offset: len(d.text) - len(bytes.TrimLeft(rest, " \t\r\n:,"))}
	token, err := decoder.Token()
	if err != nil {
		return nil, err
	}
	switch token := token.(type) {
	case string:
		n.kind, n.text = "string", token
	case json.Number:
		n.kind, n.text = "number", token.String()
	case bool:
		n.kind, n.text = "boolean", strconv.FormatBool(token)
	case json.Delim:
		if n.kind = "array"; token == '{' {
			n.kind, n.members = "object", map[string]*node{}
		}
		for decoder.More() {
			if err := d.decodePart(n, decoder, problems); err != nil {
				return nil, err
			}
		}
		_, err = decoder.Token()
		n.source = d.text[n.offset:decoder.InputOffset()]
		if anchor := n.get("$anchor").asString(); anchor != "" {
			d.anchors["#"+anchor] = n
		} else if id := n.get("$id").asString(); id != "" {
			d.anchors[id] = n
		}
	default:
		n.kind, n.text = "null", "null"
	}
	return n, err
}

func (d *document) decodePart(parent *node, decoder *json.Decoder, problems *diag.List) error {
	first, err := d.decode(decoder, problems)
	if err != nil || parent.kind == "array" {
		parent.items = append(parent.items, first)
		return err
	}
	if parent.members[first.text] == nil {
		parent.keys = append(parent.keys, first.text)
	} else {
		d.warn(problems, first, "schema-duplicate-key", "Programs read only the last one. Remove or rename one of the two.",
			"%q is given twice in one object", first.text)
	}
	parent.members[first.text], err = d.decode(decoder, problems)
	return err
}

// warn reports a node once, however often it is reached.
func (d *document) warn(problems *diag.List, n *node, check, hint, format string, args ...any) {
	if d.warned[n] || len(d.warned) >= maxWarnings {
		return
	}
	d.warned[n] = true
	problem := textfile.ErrorAt(d.path, d.text, n.offset, format, args...).Hintf("%s", hint).Named(check)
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
		d.warn(problems, d.root, "schema-id", hint, "the schema has no $id")
	} else if id != nil && (id.asString() == "" || !d.isAt(id.text)) {
		d.warn(problems, id, "schema-id", hint, "the $id is %s, but the file is published at %s", id.spelt(), d.iri)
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
