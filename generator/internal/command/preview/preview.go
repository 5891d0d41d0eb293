// Package preview serves a site from memory, loads it anew when its files
// change, and has the browser follow.
package preview

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/watch"
)

// Load reads the site, which is nil if its problems stop it.
type Load func() (*Site, []*diag.Problem)

// Preview says what to serve.
type Preview struct {
	// Prepare names the inputs to watch before its Load reads them, so that no
	// change goes unseen.
	Prepare func(*watch.Watcher) Load
	// Log receives problems, and a line for each change.
	Log io.Writer
	// Ready is called once, with the address of the home page.
	Ready func(url string)
	// Poll looks for changes, and waits for no word from the system.
	Poll bool
}

// state is the outcome of one load. It never changes.
type state struct {
	// id tells a page whether it is current, even across a restart.
	id string
	// site is the last good one, or nil if there has been none.
	site *Site
	// errors is what stopped the latest load, as text.
	errors string
	// replaced is closed when there is a newer state.
	replaced chan struct{}
}

type server struct {
	Preview
	// loopback says that only this computer can connect.
	loopback bool
	state    atomic.Pointer[state]
	recent   recentPages
	// lastLoad is how long the latest good load took.
	lastLoad time.Duration

	logging sync.Mutex
	// told is the text of the problems that were logged last.
	told string
}

// Serve answers on listener until ctx ends, and closes it.
func (p Preview) Serve(ctx context.Context, listener net.Listener) error {
	s := &server{Preview: p, loopback: isLoopback(listener.Addr().String())}
	files := watch.New(p.Poll, func(problem *diag.Problem) { s.log(problem.Text()) })
	defer files.Close()
	s.publish(s.load(s.Prepare(files)))

	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	web := &http.Server{Handler: s, ReadHeaderTimeout: time.Minute}
	go func() { fail(web.Serve(listener)) }()
	p.Ready(HomeURL(listener.Addr()))
	s.follow(ctx, files)
	// Nothing is lost by cutting a page off, and browsers keep connections open
	// that a gentler stop would wait for.
	if failure, ok := errors.AsType[*net.OpError](context.Cause(ctx)); ok {
		return errors.Join(failure, web.Close())
	}
	return web.Close()
}

// How many problems of one kind, and how many errors in a page, are shown.
const floodLimit, overlayLimit = 5, 50

func (s *server) log(text string) {
	s.logging.Lock()
	defer s.logging.Unlock()
	fmt.Fprint(s.Log, text)
}

func errorText(problems []*diag.Problem) string {
	var texts []string
	for _, p := range problems {
		if p.Severity == diag.Error {
			texts = append(texts, p.Text())
		}
	}
	if more := len(texts) - overlayLimit; more > 0 {
		texts = append(texts[:overlayLimit], fmt.Sprintf("and %d more; \"ldsite check\" lists them all\n", more))
	}
	return strings.Join(texts, "\n")
}
