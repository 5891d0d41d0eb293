package textfile

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// wideForm is UTF-16 or UTF-32 in one byte order. It is decoded here because
// x/text's decoders replace damaged characters without a word.
type wideForm struct {
	width int
	order binary.ByteOrder
}

// sampleSize is how much of a file is searched for the zero bytes of a wide form.
const sampleSize = 2048

func detectWide(data []byte) (wideForm, bool) {
	sample := data[:min(len(data), sampleSize)]
	if len(sample) < 2 || sample[0] < 0xFE && bytes.IndexByte(sample, 0) < 0 {
		return wideForm{}, false
	}
	// UTF-32 goes first: its little-endian mark starts with that of UTF-16.
	forms := []wideForm{{4, binary.LittleEndian}, {4, binary.BigEndian}, {2, binary.LittleEndian}, {2, binary.BigEndian}}
	for _, form := range forms {
		if len(sample) >= form.width && form.unit(sample) == '\uFEFF' {
			return form, true
		}
	}
	var best wideForm
	most := 0
	for _, form := range forms {
		if score := form.likelihood(sample); score > most {
			best, most = form, score
		}
	}
	return best, most > 0
}

// likelihood returns how many bytes of the sample are ASCII in this form, or 0
// if there are too few to tell it from UTF-8 with a zero byte in it.
func (f wideForm) likelihood(sample []byte) int {
	ascii, lineEnds := 0, 0
	for rest := sample; len(rest) >= f.width; rest = rest[f.width:] {
		switch r := f.unit(rest); {
		case r == 0 || uint32(r) > utf8.MaxRune:
			return 0
		case r == '\n':
			lineEnds++
			ascii += f.width
		case r < utf8.RuneSelf:
			ascii += f.width
		}
	}
	if ascii*2 < len(sample) && (lineEnds == 0 || ascii < 3*f.width) {
		return 0
	}
	return ascii
}

func (f wideForm) unit(data []byte) rune {
	if f.width == 2 {
		return rune(f.order.Uint16(data))
	}
	return rune(f.order.Uint32(data))
}

func (f wideForm) decode(name string, data []byte) ([]byte, error) {
	text := make([]byte, 0, len(data)/f.width)
	for len(data) >= f.width {
		r, size := f.unit(data), f.width
		if f.width == 2 && utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, f.unit(data[2:])); pair != utf8.RuneError {
				r, size = pair, 4
			}
		}
		if !utf8.ValidRune(r) {
			break
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	if len(data) > 0 && string(data) != endOfFile {
		return nil, ErrorAt(name, text, len(text), "the file is in UTF-%d, but is damaged or cut off here", 8*f.width).Hintf(saveAsUTF8)
	}
	return text, nil
}
