package source

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"

	"ldsite/generator/internal/base/diag"
)

// A gzip file may grow by maxGrowth times, within these bounds. RDF shrinks to
// about a fiftieth at best, and nothing to less than a thousandth.
const (
	maxGrowth   = 200
	alwaysTaken = 64e6
	maxUnpacked = 4e9
)

// unpack returns the content of a gzip file, and any other file as it is.
func unpack(name string, data []byte) ([]byte, error) {
	limit := min(max(maxGrowth*int64(len(data)), alwaysTaken), maxUnpacked)
	// Some web servers compress a .gz file once more.
	const layers = 2
	var err error
	for layer := 0; layer < layers && hasPrefix(data, "\x1f\x8b"); layer++ {
		data, err = gunzip(name, data, limit)
	}
	return data, err
}

func gunzip(name string, data []byte, limit int64) ([]byte, error) {
	var content bytes.Buffer
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		// The last four bytes tell the size, unless the file is damaged.
		if size := int64(binary.LittleEndian.Uint32(data[len(data)-4:])); size <= limit {
			content.Grow(int(size) + bytes.MinRead)
		}
		_, err = content.ReadFrom(io.LimitReader(packed, limit+1))
	}
	at := diag.Position{File: name}
	if err != nil {
		return nil, diag.Errorf(at, "this gzip file is damaged or cut off").Hintf("Download or compress it again.")
	}
	if int64(content.Len()) > limit {
		return nil, diag.Errorf(at, "this gzip file unpacks to more than %d MB, the limit for one of its size", limit/1e6).
			Hintf("If you trust it, unpack it and use the plain file.")
	}
	return content.Bytes(), nil
}
