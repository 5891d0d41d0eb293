package preview

import (
	"bufio"
	"io"
	"sync"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/render"
)

// Site is a site that is ready to be rendered.
type Site struct {
	Files interface {
		File(path string) (render.Content, bool)
	}
	Routes *route.Table
	// Patch takes in edits to some files faster and less fully than a load, if it can.
	Patch func(paths []string) bool

	// patching keeps Patch and rendering apart.
	patching sync.RWMutex
}

func (s *Site) file(path string) (render.Content, bool) {
	s.patching.RLock()
	defer s.patching.RUnlock()
	content, ok := s.Files.File(path)
	return func(w *bufio.Writer) error {
		s.patching.RLock()
		defer s.patching.RUnlock()
		return content(w)
	}, ok
}

func (s *Site) patch(paths []string) bool {
	s.patching.Lock()
	defer s.patching.Unlock()
	return s.Patch(paths)
}

// warm has the site work out what a page needs, before anyone waits for that.
func (s *Site) warm(page string) {
	if content, ok := s.file(page); ok {
		_ = content(bufio.NewWriter(io.Discard)) // it is reported when the page is asked for
	}
}
