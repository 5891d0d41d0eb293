// Package spool gathers a writer's text, so that a small document takes one
// write and no allocation, and a large one no more memory than a small one.
package spool

import (
	"io"
	"sync"
)

// spillSize is how much text is gathered before it is written.
const spillSize = 64 << 10

// Spool is text on its way to a writer. Unlike a bufio.Writer around another,
// it never flushes the inner one.
type Spool struct {
	text []byte
	to   io.Writer
	err  error
	// Flat leaves out the indents.
	Flat bool
}

var idle = sync.Pool{New: func() any { return new(Spool) }}

// To returns an empty spool, which must be closed.
func To(w io.Writer) *Spool {
	s := idle.Get().(*Spool)
	s.to = w
	return s
}

// Put adds text.
func (s *Spool) Put(text string) { s.text = append(s.text, text...) }

// NewLine starts a line that is indented by two spaces a level.
func (s *Spool) NewLine(depth int) {
	if len(s.text) >= spillSize {
		s.spill()
	}
	s.text = append(s.text, '\n')
	if s.Flat {
		return
	}
	for range depth {
		s.text = append(s.text, ' ', ' ')
	}
}

func (s *Spool) spill() {
	if s.err == nil {
		_, s.err = s.to.Write(s.text)
	}
	s.text = s.text[:0]
}

// Close writes the rest, and returns the first error of any write.
func (s *Spool) Close() error {
	s.spill()
	err := s.err
	if cap(s.text) <= 4*spillSize {
		*s = Spool{text: s.text}
		idle.Put(s)
	}
	return err
}
