// Package progress shows how far a long step has come: as a bar on a terminal,
// and as plain lines elsewhere. A short step shows nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	barDelay     = time.Second
	lineInterval = 5 * time.Second
)

// Meter follows one step. It is safe for concurrent use.
type Meter struct {
	out      io.Writer
	step     string
	terminal bool

	mu   sync.Mutex
	next time.Time
	bar  *progressbar.ProgressBar
}

// Start begins a step, such as "Writing pages".
func Start(out io.Writer, step string) *Meter {
	m := &Meter{out: out, step: step, next: time.Now().Add(lineInterval)}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.terminal, m.next = true, time.Now().Add(barDelay)
	}
	return m
}

// Set says that done of total items are finished.
func (m *Meter) Set(done, total int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	now := time.Now()
	if now.Before(m.next) || total == 0 {
		return
	}
	if !m.terminal {
		m.next = now.Add(lineInterval)
		fmt.Fprintf(m.out, "%s: %d of %d\n", m.step, done, total)
		return
	}
	m.next = now.Add(time.Second / 10)
	if m.bar == nil {
		m.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(m.out), progressbar.OptionSetDescription(m.step),
			progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false))
	}
	m.bar.ChangeMax(total)
	_ = m.bar.Set(done) // a bar that cannot be drawn is no reason to stop
}

// Stop takes the bar off the terminal.
func (m *Meter) Stop() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.bar != nil {
		_ = m.bar.Clear()
	}
}
