package history

import (
	"bytes"
	"path"
	"regexp"
	"strings"

	"ldsite/generator/internal/rdf/syntax"
)

var declaration = regexp.MustCompile(`(?i)^@?(?:prefix\s+\S*:|base)\s*<`)

// differingStatements cuts two versions of a Turtle dump down to the statements
// that only one of them has, each under the declarations. It goes by the look
// of the lines, and gives up where that could mislead. If it cuts in a wrong
// place all the same, the result does not parse.
func differingStatements(name string, a, b []byte) (onlyA, onlyB []byte, ok bool) {
	if format := syntax.OfExtension(strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))); format != syntax.Turtle && format != syntax.NTriples {
		return nil, nil, false
	}
	headerA, piecesA := statements(a)
	headerB, piecesB := statements(b)
	if !bytes.Equal(headerA, headerB) || len(piecesA) < 2 {
		return nil, nil, false
	}
	for len(piecesA) > 0 && len(piecesB) > 0 && bytes.Equal(piecesA[0], piecesB[0]) {
		piecesA, piecesB = piecesA[1:], piecesB[1:]
	}
	for len(piecesA) > 0 && len(piecesB) > 0 && bytes.Equal(piecesA[len(piecesA)-1], piecesB[len(piecesB)-1]) {
		piecesA, piecesB = piecesA[:len(piecesA)-1], piecesB[:len(piecesB)-1]
	}
	onlyA, onlyB = without(piecesA, piecesB), without(piecesB, piecesA)
	// A labelled blank node may belong to a statement that is left out.
	if bytes.Contains(onlyA, []byte("_:")) || bytes.Contains(onlyB, []byte("_:")) {
		return nil, nil, false
	}
	return append(bytes.Clone(headerA), onlyA...), append(bytes.Clone(headerA), onlyB...), true
}

func without(pieces, others [][]byte) (text []byte) {
	shared := make(map[string]bool, len(others))
	for _, piece := range others {
		shared[string(piece)] = true
	}
	for _, piece := range pieces {
		if !shared[string(piece)] {
			text = append(text, piece...)
		}
	}
	return text
}

// statements cuts a text after each line that ends in a full stop, outside long
// strings. The header is all up to the last declaration.
func statements(text []byte) (header []byte, pieces [][]byte) {
	start, at, inString := 0, 0, false
	hasLongStrings := bytes.Contains(text, []byte(`"""`)) || bytes.Contains(text, []byte("'''"))
	for line := range bytes.Lines(text) {
		at += len(line)
		if hasLongStrings && (bytes.Count(line, []byte(`"""`))+bytes.Count(line, []byte("'''")))%2 == 1 {
			inString = !inString
		}
		line = bytes.TrimSpace(line)
		switch {
		case inString || len(line) == 0 || line[0] == '#':
		case (line[0] == '@' || line[0]|0x20 == 'p' || line[0]|0x20 == 'b') && declaration.Match(line[:min(len(line), 80)]):
			header, pieces, start = text[:at], pieces[:0], at
		case line[len(line)-1] == '.':
			pieces, start = append(pieces, text[start:at]), at
		}
	}
	return header, append(pieces, text[start:])
}
