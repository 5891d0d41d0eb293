package watch

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Network drives, Docker and WSL may send no events, and no error either. So
// the folders are listed too: seldom while events come, and often once they fail.
const (
	slowPoll = 2 * time.Second
	fastPoll = 250 * time.Millisecond
)

// listing is what can be seen of the entries of some folders without reading them.
type listing map[string]entryState

type entryState struct {
	size, modified int64
	isDir          bool
}

func list(folders []string) listing {
	found := listing{}
	for _, dir := range folders {
		entries, _ := os.ReadDir(dir) // a folder that is gone has none
		for _, e := range entries {
			found.refresh(filepath.Join(dir, e.Name()))
		}
	}
	return found
}

func (l listing) refresh(path string) {
	switch info, err := os.Lstat(path); {
	case err != nil:
		delete(l, path)
	case info.IsDir():
		l[path] = entryState{isDir: true}
	default:
		l[path] = entryState{size: info.Size(), modified: info.ModTime().UnixNano()}
	}
}

// since returns the events that lead from an earlier listing to l.
func (l listing) since(before listing) (events []fsnotify.Event) {
	for path, state := range l {
		if old, existed := before[path]; !existed || old != state {
			events = append(events, fsnotify.Event{Name: path, Op: fsnotify.Create})
		}
	}
	for path := range before {
		if _, exists := l[path]; !exists {
			events = append(events, fsnotify.Event{Name: path, Op: fsnotify.Remove})
		}
	}
	return events
}

// startPolling sends to w.polled what changes from now on, until w.stopPolling.
func (w *Watcher) startPolling() {
	ctx, stop := context.WithCancel(context.Background())
	polled, folders, isOnly := make(chan []fsnotify.Event), slices.Collect(maps.Keys(w.folders)), w.pollsOnly
	w.polled, w.stopPolling = polled, stop
	start := time.Now()
	before := list(folders)
	w.listed = maps.Clone(before)
	go func() {
		for took := time.Since(start); ; {
			// A large site is listed less often, to leave the processor to others.
			wait := max(slowPoll, 20*took)
			if isOnly {
				wait = max(fastPoll, 2*took)
			}
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
			}
			start := time.Now()
			now := list(folders)
			events := now.since(before)
			before, took = now, time.Since(start)
			select {
			case <-ctx.Done():
				return
			case polled <- events:
			}
		}
	}()
}

// notePolled reports whether a listing shows a change that matters, and of which
// no event has told.
func (w *Watcher) notePolled(events []fsnotify.Event) (matters bool) {
	for _, event := range events {
		matters = !w.announced[event.Name] && !w.announcedBefore[event.Name] && w.note(event) || matters
	}
	// An event may come while the folders are being listed.
	w.announcedBefore, w.announced = w.announced, map[string]bool{}
	if matters && !w.pollsOnly {
		w.pollsOnly, w.stale = true, true
	}
	return matters
}
