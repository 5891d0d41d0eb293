// Package api serves a collection through GraphQL. Its Turtle files stay the
// only store: a mutation edits them, and what is in memory is only an index.
package api

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/command/watch"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
)

// Server answers for one collection.
type Server struct {
	// Load reads the collection anew, and returns the loader that did. It logs the
	// problems, and returns nil if they stop it.
	Load   func() (*site.Collection, *source.Loader)
	Access *Access
	// Repository, if set, gets a commit for each mutation.
	Repository *git.Repository
	Log        io.Writer

	data atomic.Pointer[data]
	// writing is held by a mutation, and while the files are read.
	writing sync.Mutex
	// written has a digest of each file that a mutation was the last to write, and
	// an empty one for the folders above it.
	written   map[string][sha256.Size]byte
	listeners listeners
	sockets   atomic.Int64
}

// Serve answers on listener until ctx ends. It calls ready once it does, and
// reports false if the collection cannot be loaded.
func (s *Server) Serve(ctx context.Context, listener net.Listener, watcher *watch.Watcher, inputs []watch.Input, ready func()) (loaded bool, err error) {
	s.written = map[string][sha256.Size]byte{}
	watcher.Watch(inputs)
	if watcher.Settle(); !s.reload() {
		return false, listener.Close()
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	web := &http.Server{
		Handler: s, ReadHeaderTimeout: patience, ReadTimeout: 3 * patience, WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10,
		BaseContext: func(net.Listener) context.Context { return ctx }, ErrorLog: log.New(s.Log, "", 0),
	}
	go func() { fail(web.Serve(&limitedListener{Listener: listener})) }()
	ready()
	for watcher.Wait(ctx) {
		watcher.Watch(inputs)
		changed, isAll := watcher.Changed()
		watcher.Settle()
		s.follow(changed, isAll)
		if next := watch.Inputs(s.data.Load().Collection.Site.Config); !slices.Equal(next, inputs) {
			inputs = next
			watcher.Watch(inputs)
			watcher.Settle()
			// The new inputs were read before they were watched.
			s.follow(nil, false)
		}
	}
	// A mutation that is under way is finished first.
	s.writing.Lock()
	defer s.writing.Unlock()
	if failure, ok := errors.AsType[*net.OpError](context.Cause(ctx)); ok {
		err = failure
	}
	return true, errors.Join(err, web.Close())
}

// follow reads the files again, unless mutations made all the changes.
func (s *Server) follow(changed []string, isAll bool) {
	s.writing.Lock()
	defer s.writing.Unlock()
	for _, path := range changed {
		if !s.isOwn(path) {
			delete(s.written, path)
			isAll = false
		}
	}
	if !isAll {
		s.reload()
	}
}

func (s *Server) isOwn(path string) bool {
	digest, isWritten := s.written[path]
	if !isWritten {
		return false
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return true
	}
	content, err := os.ReadFile(path)
	return err == nil && digest == sha256.Sum256(content)
}

// reload leaves the data as it is if the files have errors.
func (s *Server) reload() bool {
	c, loader := s.Load()
	if c == nil {
		return false
	}
	d, err := newData(c, loader, s.data.Load())
	if err != nil {
		fmt.Fprintln(s.Log, "error:", err)
		return false
	}
	s.data.Store(d)
	return true
}

// wrote notes a mutation's files, and commits them if it is to.
func (s *Server) wrote(edits []files.Edit, summary string) {
	var paths []string
	for _, e := range edits {
		path, _, _ := files.Disk.Resolve(e.Path) // It has just been written.
		s.written[path], paths = sha256.Sum256(e.New), append(paths, path)
		for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			s.written[dir] = [sha256.Size]byte{}
		}
	}
	if s.Repository != nil {
		if err := s.Repository.CommitFiles(paths, summary); err != nil {
			fmt.Fprintf(s.Log, "warning: %s is saved, but not committed: %v\n", summary, err)
		}
	}
}

// words tells a client of a problem, without the server's own folders.
func (s *Server) words(p *diag.Problem) string {
	dir := s.data.Load().Collection.Site.Config.Dir + string(filepath.Separator)
	if p.Check == "" && p.File != "" {
		return strings.TrimPrefix(p.File, dir) + ": " + p.Message
	}
	return strings.ReplaceAll(p.Message, dir, "")
}
