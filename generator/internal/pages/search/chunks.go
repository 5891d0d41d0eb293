package search

import (
	"bytes"
	"sort"
	"strconv"
	"strings"
)

const (
	maxDefinitionSize = 2000
	// maxChunkSize bounds the mean size of a chunk, in an index of up to maxChunks.
	maxChunkSize = 6 << 10
	// maxChunks keeps the index within the files that Netlify allows in a folder.
	maxChunks = 40_000
)

// writeChunks writes arrays of documents. A document is an array of its path,
// its labels as pairs of text and language, its names, its definitions and, if
// it has any, its notations. In an index by hash, its number within the chunk
// comes first, and a star at the path's end stands for the last name and ".html".
func writeChunks(documents []numbered, numbers int, index *manifest) []File {
	total := 0
	for _, document := range documents {
		total += sizeOf(document.Document)
	}
	mean := total/max(numbers, 1) + 1
	// A power of two seldom changes with an edit.
	index.PerChunk = 1
	for 2*index.PerChunk*mean <= maxChunkSize || numbers > index.PerChunk*maxChunks {
		index.PerChunk *= 2
	}
	index.ChunkSize = index.PerChunk * mean

	var files []File
	var buffer []byte
	for perChunk := uint32(index.PerChunk); len(documents) > 0; {
		chunk := documents[0].number / perChunk
		size := sort.Search(len(documents), func(i int) bool { return documents[i].number/perChunk > chunk })
		buffer = appendArray(buffer[:0], documents[:size], func(out []byte, d numbered) []byte {
			if out = append(out, '['); !index.ByHash {
				return appendFields(out, d.Path, d.Document)
			}
			return appendFields(append(strconv.AppendUint(out, uint64(d.number%perChunk), 10), ','), d.shortPath(), d.Document)
		})
		files, documents = append(files, File{"d" + strconv.Itoa(int(chunk)) + ".json", bytes.Clone(buffer)}), documents[size:]
	}
	return files
}

// shortPath leaves out a file's name that only repeats the local name.
func (d *Document) shortPath() string {
	if stem, isPage := strings.CutSuffix(d.Path, ".html"); isPage && len(d.Names) > 0 {
		if folder, repeats := strings.CutSuffix(stem, d.Names[len(d.Names)-1]); repeats && strings.HasSuffix(folder, "/") {
			return folder + "*"
		}
	}
	return d.Path
}

// sizeOf returns about the bytes that a document takes.
func sizeOf(document *Document) int {
	const punctuation = len(`"",`)
	size := len(document.Path) + 5*punctuation
	for _, label := range document.Labels {
		size += len(label.Value) + len(label.Lang) + 2*punctuation
	}
	for _, texts := range [][]string{document.Names, document.Notations, document.Definitions} {
		for _, text := range texts {
			size += min(len(text), maxDefinitionSize) + punctuation
		}
	}
	return size
}

func appendFields(out []byte, path string, document *Document) []byte {
	out = appendString(out, path)
	out = appendArray(append(out, ','), document.Labels, func(out []byte, label Label) []byte {
		out = appendString(append(out, '['), label.Value)
		return append(appendString(append(out, ','), label.Lang), ']')
	})
	out = appendArray(append(out, ','), document.Names, appendString)
	out = appendArray(append(out, ','), document.Definitions, func(out []byte, definition string) []byte {
		return appendString(out, cut(definition, maxDefinitionSize))
	})
	if len(document.Notations) > 0 {
		out = appendArray(append(out, ','), document.Notations, appendString)
	}
	return append(out, ']')
}

func appendArray[T any](out []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	out = append(out, '[')
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendItem(out, item)
	}
	return append(out, ']')
}

// appendString spells a JSON string, with a space for each control character.
func appendString(out []byte, text string) []byte {
	out = append(out, '"')
	done := 0
	for i := range len(text) {
		if c := text[i]; c < ' ' {
			out, done = append(append(out, text[done:i]...), ' '), i+1
		} else if c == '"' || c == '\\' {
			out, done = append(append(out, text[done:i]...), '\\'), i
		}
	}
	return append(append(out, text[done:]...), '"')
}
