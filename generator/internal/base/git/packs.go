package git

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/hex"
	"io"
	"math"
	"os"
	"path/filepath"
	"sort"
	"strings"
)

// packs reads trees straight from git's pack files. The git command unpacks and
// scans a whole folder for each commit that touches it, which for a catalogue
// takes longer than the build. Whatever is not found or understood here is left
// to the command.
type packs struct {
	all []*pack
	// known is emptied when the bytes that it holds come to knownLimit.
	known      map[place]pieces
	knownBytes int
	buffer     *bufio.Reader
	inflater   io.ReadCloser
}

type pack struct {
	file  *os.File
	index []byte
}

type place struct {
	*pack
	offset int64
}

const (
	knownLimit = 24 << 20
	// longestChain is the most deltas that git puts on one another.
	longestChain = 4095
	largestTree  = 1 << 30

	indexStart = "\xfftOc\x00\x00\x00\x02"
	// idsStart follows the 256 counts of ids up to each first byte.
	idsStart = len(indexStart) + 256*4

	treeKind, offsetDelta, idDelta = 2, 6, 7
)

func (r *Repository) openPacks() *packs {
	p := &packs{known: map[place]pieces{}, buffer: bufio.NewReader(nil)}
	dir := Ask(r.dir, "rev-parse", "--git-path", "objects/pack")
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(r.dir, dir)
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		stem, ok := strings.CutSuffix(filepath.Join(dir, entry.Name()), ".idx")
		if !ok {
			continue
		}
		if index, _ := os.ReadFile(stem + ".idx"); len(index) > idsStart && bytes.HasPrefix(index, []byte(indexStart)) {
			if file, err := os.Open(stem + ".pack"); err == nil {
				p.all = append(p.all, &pack{file, index})
			}
		}
	}
	return p
}

func (p *packs) close() {
	for _, one := range p.all {
		_ = one.file.Close() // it was only read
	}
}

// find looks an id up in the index, which lists ids, checksums, offsets, and
// the offsets that need more than 31 bits.
func (p *pack) find(id []byte) (place, bool) {
	count := int(binary.BigEndian.Uint32(p.index[idsStart-4:]))
	if count < 0 || count > (len(p.index)-idsStart)/(len(id)+8) {
		return place{}, false
	}
	i, found := sort.Find(count, func(i int) int { return bytes.Compare(id, p.index[idsStart+i*len(id):][:len(id)]) })
	if !found {
		return place{}, false
	}
	offsets := p.index[idsStart+count*(len(id)+4):]
	offset := int64(binary.BigEndian.Uint32(offsets[i*4:]))
	if offset < 1<<31 {
		return place{p, offset}, true
	}
	if at := int64(count)*4 + (offset-1<<31)*8; at+8 <= int64(len(offsets)) {
		return place{p, int64(binary.BigEndian.Uint64(offsets[at:]))}, true
	}
	return place{}, false
}

func (p *packs) tree(hexID string) (pieces, bool) {
	id, _ := hex.DecodeString(hexID)
	if p.knownBytes > knownLimit {
		clear(p.known)
		p.knownBytes = 0
	}
	for _, one := range p.all {
		if at, ok := one.find(id); ok {
			return p.read(at, len(id), longestChain)
		}
	}
	return nil, false
}

func (p *packs) read(at place, idLength, chain int) (pieces, bool) {
	if content, ok := p.known[at]; ok {
		return content, true
	}
	data, base, ok := p.entry(at, idLength)
	content := pieces{}.add(data)
	if ok && base.pack != nil {
		if content, ok = nil, chain > 0; ok {
			content, ok = p.read(base, idLength, chain-1)
		}
		if ok {
			content, ok = content.patched(data)
		}
	}
	if !ok {
		return nil, false
	}
	if len(content) > mostPieces {
		content = pieces{bytes.Join(content, nil)}
		p.knownBytes += len(content[0])
	}
	const pieceBytes = 24
	p.known[at], p.knownBytes = content, p.knownBytes+len(data)+(cap(content)+4)*pieceBytes
	return content, true
}

// entry returns a tree, or a delta and the place of its base.
func (p *packs) entry(at place, idLength int) (data []byte, base place, ok bool) {
	p.buffer.Reset(io.NewSectionReader(at.file, at.offset, math.MaxInt64-at.offset))
	next := func() int64 {
		b, _ := p.buffer.ReadByte() // after an error, inflating fails too
		return int64(b)
	}
	b := next()
	kind, size := b>>4&7, b&15
	for shift := 4; b >= 0x80; shift += 7 {
		b = next()
		size |= b & 0x7f << shift
	}
	switch kind {
	case treeKind:
		ok = true
	case offsetDelta:
		b = next()
		distance := b & 0x7f
		for b >= 0x80 {
			b = next()
			distance = (distance+1)<<7 | b&0x7f
		}
		base, ok = place{at.pack, at.offset - distance}, distance > 0 && distance < at.offset
	case idDelta:
		id := make([]byte, idLength)
		if _, err := io.ReadFull(p.buffer, id); err == nil {
			base, ok = at.find(id)
		}
	}
	if !ok || size < 0 || size > largestTree {
		return nil, place{}, false
	}
	data, err := p.inflate(int(size))
	return data, base, err == nil
}

func (p *packs) inflate(size int) (data []byte, err error) {
	if p.inflater == nil {
		p.inflater, err = zlib.NewReader(p.buffer)
	} else {
		err = p.inflater.(zlib.Resetter).Reset(p.buffer, nil)
	}
	if err != nil {
		return nil, err
	}
	// Reading to the end tests the checksum.
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err = content.ReadFrom(io.LimitReader(p.inflater, int64(size)+1)); err == nil && content.Len() != size {
		err = errNoObject
	}
	return content.Bytes(), err
}
