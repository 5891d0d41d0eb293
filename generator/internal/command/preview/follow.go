package preview

import (
	"context"
	"crypto/rand"
	"fmt"
	"strings"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/watch"
)

// slowLoad is the time from which a patch is worth a second reload of the page.
const slowLoad = 150 * time.Millisecond

// outcome is what came of a load.
type outcome struct {
	site     *Site
	problems []*diag.Problem
	took     time.Duration
}

// follow loads the site after each change, until ctx ends. A site that is slow
// to load is patched first, and also while it is being loaded.
func (s *server) follow(ctx context.Context, files *watch.Watcher) {
	for files.Wait(ctx) {
		s.patch(files)
		for isOutdated := true; isOutdated && ctx.Err() == nil; {
			load, loaded := s.Prepare(files), make(chan outcome, 1)
			loading, done := context.WithCancel(ctx)
			go func() {
				defer done()
				loaded <- s.load(load)
			}()
			isPatched := false
			for isOutdated = false; files.Wait(loading); isOutdated = true {
				isPatched = s.patch(files) || isPatched
			}
			// A load that began before a patch would take that edit back.
			if result := <-loaded; !isPatched {
				s.publish(result)
			}
		}
	}
}

func (s *server) load(load Load) outcome {
	start := time.Now()
	site, problems := load()
	if site != nil {
		site.warm(s.recent.last())
	}
	return outcome{site, problems, time.Since(start)}
}

// patch reports whether the changes could be shown at once.
func (s *server) patch(files *watch.Watcher) bool {
	now := s.state.Load()
	paths, isAll := files.Changed()
	if s.lastLoad < slowLoad || now.errors != "" || !isAll || !now.site.patch(paths) {
		return false
	}
	s.replace(now.site, "")
	s.log("Showing the edit. Lists, trees, search and checks follow.\n")
	return true
}

func (s *server) publish(result outcome) {
	var report strings.Builder
	diag.Print(&report, result.problems, floodLimit)
	// Problems that have not changed would bury the news.
	if report.String() != s.told {
		s.told = report.String()
		s.log(s.told)
	}
	site, old := result.site, s.state.Load()
	if site == nil {
		s.log("Waiting for the errors to be mended.\n")
	} else if s.lastLoad = result.took; old != nil {
		s.log(fmt.Sprintf("Updated in %d ms.\n", result.took.Milliseconds()))
	}
	if site == nil && old != nil {
		site = old.site
	}
	s.replace(site, errorText(result.problems))
}

func (s *server) replace(site *Site, errors string) {
	if old := s.state.Swap(&state{id: rand.Text(), site: site, errors: errors, replaced: make(chan struct{})}); old != nil {
		close(old.replaced)
	}
}
