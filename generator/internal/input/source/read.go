package source

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
	"ldsite/generator/internal/rdf/rdfxml"
	"ldsite/generator/internal/rdf/syntax"
)

// reader parses one file after another, with the same scratch space.
type reader struct {
	tree     files.Tree
	contexts map[string]string
	base     string
	parser   syntax.Reader
	buffer   bytes.Buffer
}

// result is all that comes of one file. A file with an error has no document.
type result struct {
	document *rdf.Document
	problems []*diag.Problem
}

func (r *result) add(problem *diag.Problem) {
	if problem != nil {
		r.problems = append(r.problems, problem)
	}
}

func (r *reader) read(f file) result {
	r.buffer.Reset()
	if err := r.tree.Read(f.path, &r.buffer); err != nil {
		return result{problems: []*diag.Problem{textfile.Unreadable(r.tree.Name(f.path), err)}}
	}
	return r.parse(f, r.buffer.Bytes())
}

func (r *reader) parse(f file, data []byte) result {
	var out result
	name := r.tree.Name(f.path)
	document, err := r.decode(name, data, &out)
	switch {
	case err == nil:
		out.document, out.problems = document, append(out.problems, document.Warnings...)
	case errors.Is(err, rdfxml.ErrNotRDF):
		out.problems = notRDF(f, name, "XML, but not RDF/XML", "RDF/XML has an rdf:RDF element around its statements.")
	case errors.Is(err, jsonld.ErrNotRDF):
		out.problems = notRDF(f, name, "JSON, but not JSON-LD", `JSON-LD has a "@context" that says what its keys mean.`)
	default:
		var all diag.List
		all.AddError(err)
		out.problems = append(out.problems, all.Sorted()...)
	}
	return out
}

func notRDF(f file, name, kind, hint string) []*diag.Problem {
	at := diag.Position{File: name}
	if f.named || !mayBeOther(name) {
		return []*diag.Problem{diag.Errorf(at, "this is %s", kind).Hintf("%s", hint)}
	}
	return []*diag.Problem{diag.Notef(at, "this is %s, and was passed over", kind).Named(diag.NotRDF)}
}

// decode tells a file's format, from its content if it can and else from its
// name, and reads it.
func (r *reader) decode(name string, data []byte, out *result) (*rdf.Document, error) {
	at := diag.Position{File: name}
	data, err := unpack(name, data)
	if err != nil {
		return nil, err
	}
	text, encoding, undecodable := textfile.Decode(name, data)
	if undecodable != nil {
		text = data
	}
	shown, other := sniff(head(text))
	if other != nil && extension(name) == ".xml" && webPage.Match(head(text)) {
		return nil, rdfxml.ErrNotRDF
	}
	if other = cmp.Or(unreadFormat(name), foreignBytes(text), foreignBytes(data), other); other != nil {
		return nil, diag.Errorf(at, "this is %s, which is not read", other.kind).Hintf("%s", other.hint)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		out.add(diag.Notef(at, "the file is empty").Named(diag.EmptyFile))
		return &rdf.Document{Name: name}, nil
	}

	chosen := cmp.Or(formatOfName(name), shown, syntax.Turtle)
	if shown != "" && shown != chosen && (shown != syntax.Turtle || !chosen.StartsLikeTurtle()) {
		if !namesNoSyntax(name) {
			out.add(diag.Notef(at, "the file is named like %s, but holds %s, and was read as that", chosen.Name(), shown.Name()).
				Named(diag.WrongExtension).Hintf("Rename it to end in .%s, so that other programs can read it too.", shown))
		}
		chosen = shown
	}
	if chosen == syntax.RDFXML {
		// XML declares its own encoding.
		document, err := r.parser.Read(chosen, name, data, r.base, nil)
		if err != nil && undecodable != nil && !mentions(data, rdf.RDF, "rdf:", rdf.OWL) {
			err = rdfxml.ErrNotRDF
		}
		return document, err
	}
	if undecodable != nil {
		if chosen == syntax.JSONLD && mayBeOther(name) && !mentions(data, "@context", "@id", "@graph", "@type") {
			return nil, jsonld.ErrNotRDF
		}
		return nil, undecodable
	}
	out.add(encoding)
	return r.parser.Read(chosen, name, text, r.base, func(url string) ([]byte, error) { return r.context(url, out) })
}

// context returns the text of a JSON-LD context from its local file. A commit
// that lacks the file gets today's.
func (r *reader) context(url string, out *result) ([]byte, error) {
	path, ok := r.contexts[url]
	if !ok {
		return nil, fs.ErrNotExist
	}
	from := r.tree
	if _, _, err := from.Resolve(path); err != nil {
		from = files.Disk
	}
	var content bytes.Buffer
	if err := from.Read(path, &content); err != nil {
		return nil, missing(from, path, err)
	}
	text, warning, err := textfile.Decode(from.Name(path), content.Bytes())
	out.add(warning)
	return text, err
}
