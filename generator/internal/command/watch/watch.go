// Package watch tells when the files of a site change.
package watch

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/source"
)

// A save is several events, and a git checkout is thousands. A load waits for a
// pause in them, though not for ever.
const (
	pause       = 20 * time.Millisecond
	longestWait = time.Second
)

// interest says which of a folder's files matter.
type interest int

const (
	namedFiles interest = iota + 1
	rdfFiles
	allFiles
)

// Watcher tells when inputs change. It watches folders and never files, which
// many editors replace when they save. All its paths are absolute and have the
// links among their folders resolved.
type Watcher struct {
	warn   func(*diag.Problem)
	inputs []Input
	// stale says that folders or links have come or gone since they were listed.
	stale bool
	// touched has the names of the files that have changed, without their folder.
	// It is nil if any may have.
	touched map[string]bool
	// changed has their paths. It is nil before Settle.
	changed map[string]bool
	// untold says that Wait was ended before it could tell of a change.
	untold bool
	// listed has the entries as they were when watching began, or at the Settle after a change.
	listed listing

	notify  *fsnotify.Watcher
	folders map[string]interest
	// named has what matters whatever its name, and links the symbolic links.
	named, links map[string]bool
	failure      error

	// pollsOnly says that no events are asked for, as they have failed or would.
	pollsOnly   bool
	polled      <-chan []fsnotify.Event
	stopPolling func()
	// announced has the paths of the events since the last listing, and
	// announcedBefore those of the one before.
	announced, announcedBefore map[string]bool
}

// New returns a watcher that is to get its inputs. With poll, it waits for no word from the system.
func New(poll bool, warn func(*diag.Problem)) *Watcher { return &Watcher{pollsOnly: poll, warn: warn} }

// Watch replaces the inputs. The first is the settings file.
func (w *Watcher) Watch(inputs []Input) {
	if !w.stale && slices.Equal(inputs, w.inputs) {
		return
	}
	// A renamed folder would keep its old name in the old watcher. The gap
	// between the two does no harm, as a load follows, or a look at Changed.
	w.Close()
	old := *w
	*w = Watcher{warn: w.warn, inputs: inputs, folders: map[string]interest{}, named: map[string]bool{}, links: map[string]bool{},
		pollsOnly: w.pollsOnly, announced: map[string]bool{}}
	if !w.pollsOnly {
		w.notify, w.failure = fsnotify.NewBufferedWatcher(1024)
	}
	home, _ := filepath.Abs(filepath.Dir(inputs[0].Path))
	for _, input := range inputs {
		path, _ := filepath.Abs(input.Path)
		w.addWayTo(path, home)
		if input.OnlyRDF {
			w.addTree(path, rdfFiles)
		} else {
			w.addTree(path, allFiles)
		}
	}
	if w.failure != nil {
		// On macOS it would keep a descriptor for each file.
		w.Close()
		w.pollsOnly = true
		w.warn(diag.Notef(diag.Position{}, "the system cannot watch all files, so ldsite looks for changes by itself, which is slower: %v", w.failure))
	}
	w.startPolling()
	if old.changed != nil && slices.Equal(inputs, old.inputs) {
		w.changed = old.changed
		for _, event := range w.listed.since(old.listed) {
			if w.isRead(event.Name) || old.isRead(event.Name) {
				w.changed[event.Name] = true
			}
		}
	}
}

// Changed returns the files and folders that have changed since Settle, by their
// absolute paths. It reports false if others may have. Call Watch first.
func (w *Watcher) Changed() (paths []string, isAll bool) {
	return slices.Sorted(maps.Keys(w.changed)), w.changed != nil && !w.stale
}

// Settle forgets the changes so far. It returns a test for whether a file in a
// folder among the inputs is known not to have changed since the call before.
func (w *Watcher) Settle() (untouched func(path string) bool) {
	for path := range w.changed {
		w.listed.refresh(path)
	}
	touched := w.touched
	w.changed, w.touched = map[string]bool{}, nil
	// A listing may be older than the load.
	if !w.pollsOnly {
		w.touched = map[string]bool{}
	}
	return func(path string) bool { return touched != nil && !touched[filepath.Base(path)] }
}

// Close ends the watching.
func (w *Watcher) Close() {
	if w.notify != nil {
		_ = w.notify.Close() // nothing is left to lose
		w.notify = nil
	}
	if w.stopPolling != nil {
		w.stopPolling()
	}
}

// addWayTo watches for path to come or go, and likewise the folders above it: up
// to home, or outside home up to the first that exists.
func (w *Watcher) addWayTo(path, home string) {
	for dir := filepath.Dir(path); dir != path && path != home; path, dir = dir, filepath.Dir(dir) {
		resolved, err := filepath.EvalSymlinks(dir)
		if err != nil {
			continue
		}
		w.addFolder(resolved, namedFiles)
		w.addName(filepath.Join(resolved, filepath.Base(path)))
		if !files.Within(dir, home) {
			return
		}
	}
}

// addName makes one entry of a watched folder matter, and what it links to.
func (w *Watcher) addName(path string) {
	w.named[path] = true
	if target, err := os.Readlink(path); err == nil && !w.links[path] {
		w.links[path] = true
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		w.addWayTo(target, "")
	}
}

// addTree watches a folder and those below it, but for the ones that no load reads.
func (w *Watcher) addTree(path string, want interest) {
	dir, err := filepath.EvalSymlinks(path)
	if err != nil || w.folders[dir] >= want || files.IsOutput(dir) {
		return
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return
	}
	// It is watched before it is listed, so nothing can slip in between.
	w.addFolder(dir, want)
	entries, _ := os.ReadDir(dir) // the load reports it
	for _, e := range entries {
		if e.Type().IsRegular() || files.Ignored(e.Name()) {
			continue
		}
		below := filepath.Join(dir, e.Name())
		w.addName(below)
		if target, err := filepath.EvalSymlinks(below); err == nil && !files.Within(dir, target) {
			w.addTree(target, want)
		}
	}
}

func (w *Watcher) addFolder(dir string, want interest) {
	if w.folders[dir] == 0 && w.notify != nil && w.failure == nil {
		if err := w.notify.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
			w.failure = err
		}
	}
	w.folders[dir] = max(w.folders[dir], want)
}

// Wait returns true after a change, and false when ctx ends.
func (w *Watcher) Wait(ctx context.Context) bool {
	var events <-chan fsnotify.Event
	var overflows <-chan error
	if w.notify != nil {
		events, overflows = w.notify.Events, w.notify.Errors
	}
	var quiet, overdue <-chan time.Time
	if w.untold {
		quiet, overdue = time.After(pause), time.After(longestWait)
	}
	for {
		select {
		case <-ctx.Done():
			return false
		case <-quiet:
			w.untold = false
			return true
		case <-overdue:
			w.untold = false
			return true
		case err := <-overflows:
			// Events were lost, and may have been about folders.
			w.stale = w.stale || err != nil
		case found := <-w.polled:
			// Events that wait their turn have not failed to come.
			matters := false
			for range len(events) {
				matters = w.hear(<-events) || matters
			}
			if !w.notePolled(found) && !matters {
				continue
			}
		case event := <-events:
			if !w.hear(event) {
				continue
			}
		}
		w.untold = true
		if quiet = time.After(pause); overdue == nil {
			overdue = time.After(longestWait)
		}
	}
}

func (w *Watcher) hear(event fsnotify.Event) bool {
	w.announced[filepath.Clean(event.Name)] = true
	return w.note(event)
}

// isRead reports whether a load would read an entry of a watched folder.
func (w *Watcher) isRead(path string) bool {
	want, name := w.folders[filepath.Dir(path)], filepath.Base(path)
	return w.named[path] || !files.Ignored(name) && (want == allFiles || want == rdfFiles && source.IsRDFName(name))
}

// note reports whether an event matters, and marks the watcher stale if need be.
func (w *Watcher) note(event fsnotify.Event) bool {
	path, name := filepath.Clean(event.Name), filepath.Base(event.Name)
	want := w.folders[filepath.Dir(path)]
	// Indexers and virus scanners touch attributes all the time.
	if event.Op == fsnotify.Chmod || !w.named[path] && (want < rdfFiles || files.Ignored(name)) {
		return false
	}
	info, err := os.Lstat(path)
	if w.folders[path] != 0 || w.links[path] || err == nil && !info.Mode().IsRegular() {
		// Windows says that a folder was written to when a file in it was.
		if event.Op == fsnotify.Write {
			return false
		}
		w.stale = true
		return true
	}
	if w.changed != nil && w.isRead(path) {
		w.changed[path] = true
	}
	if w.named[path] {
		// A link may lead here under another name.
		w.touched = nil
	} else if w.touched != nil {
		w.touched[name] = true
	}
	return w.isRead(path)
}
