//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// retitle edits an entity's file, and returns the new title. Titles reach the
// most files: the neighbours' pages, the lists and the search index.
func (c *catalogue) retitle(dir string, edit int) (string, error) {
	e := c.entity(c.size / 2)
	e.title += fmt.Sprintf(" revision %d", edit)
	return e.title, c.writeEntity(dir, e)
}

type fileState struct {
	written  int64
	checksum uint32
}

func snapshot(dir string) (map[string]fileState, error) {
	states := map[string]fileState{}
	return states, eachFile(dir, func(path string, info fs.FileInfo) error {
		data, err := os.ReadFile(path)
		states[path] = fileState{info.ModTime().UnixNano(), crc32.ChecksumIEEE(data)}
		return err
	})
}

// rebuild counts the rewritten files from outside, by their times and contents.
func (b *bench) rebuild(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	first, err := b.buildOnce(ctx, c, dir, "")
	if err != nil {
		return err
	}
	before, err := snapshot(public(dir))
	if err != nil {
		return err
	}
	if _, err := c.retitle(dir, 1); err != nil {
		return err
	}
	second, err := run(ctx, b.buildCommand(dir)...)
	if err != nil {
		return err
	}
	after, err := snapshot(public(dir))
	if err != nil {
		return err
	}
	rewritten, changed := 0, 0
	for path, state := range after {
		old, existed := before[path]
		if state != old {
			rewritten++
		}
		if !existed || state.checksum != old.checksum {
			changed++
		}
	}
	if changed == 0 {
		return errors.New("the edit changed no file")
	}
	b.report(fmt.Sprintf("%s, one title edited: files that `build` rewrites, against those that change", c),
		fmt.Sprintf("%d of %d rewritten, %d changed; %s after a first %s", rewritten, len(after), changed, second, first),
		float64(rewritten)/float64(changed), 1, "×")
	return nil
}

// turnover counts the files that change when one entity comes, and when another goes.
func (b *bench) turnover(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	if _, err := b.buildOnce(ctx, c, dir, ""); err != nil {
		return err
	}
	before, err := snapshot(public(dir))
	if err != nil {
		return err
	}
	var counts []float64
	for _, change := range []func() error{
		func() error { return c.writeEntity(dir, c.entity(c.size)) },
		func() error { return os.Remove(filepath.Join(dir, "data", c.local(c.size/2)+".ttl")) },
	} {
		if err := change(); err != nil {
			return err
		}
		if _, err := run(ctx, b.buildCommand(dir)...); err != nil {
			return err
		}
		after, err := snapshot(public(dir))
		if err != nil {
			return err
		}
		counts, before = append(counts, float64(differing(before, after))), after
	}
	if slices.Min(counts) == 0 {
		return errors.New("the entity changed no file")
	}
	b.report(fmt.Sprintf("%s, one added or removed: files that change", c),
		fmt.Sprintf("%.0f when added, %.0f when removed, of %d", counts[0], counts[1], len(before)), slices.Max(counts), 99, "files")
	return nil
}

// differing counts the files that are new, gone or changed.
func differing(before, after map[string]fileState) (count int) {
	for path, state := range after {
		if old, existed := before[path]; !existed || old.checksum != state.checksum {
			count++
		}
	}
	for path := range before {
		if _, exists := after[path]; !exists {
			count++
		}
	}
	return count
}

// serve times the way from a saved file to a page that shows the edit.
func (b *bench) serve(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	if err := c.writeSite(ctx, dir, ""); err != nil {
		return err
	}
	address, err := freeAddress()
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var log bytes.Buffer
	server := exec.CommandContext(ctx, b.ldsite, "serve", "--config", filepath.Join(dir, "site.toml"), "--addr", address)
	server.Stderr = &log
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		err := server.Run()
		stop(errors.Join(err, fmt.Errorf("ldsite serve has stopped\n%s", log.Bytes())))
	}()
	defer func() { stop(nil); <-ended }()

	page := "http://" + address + "/catalogue/" + c.local(c.size/2) + ".html"
	first, err := await(ctx, page, c.title(c.size/2))
	if err != nil {
		return err
	}
	times := make([]float64, b.runs)
	for edit := range times {
		time.Sleep(time.Second) // as between a person's edits
		title, err := c.retitle(dir, edit)
		if err != nil {
			return err
		}
		if times[edit], err = await(ctx, page, title); err != nil {
			return err
		}
	}
	b.report(fmt.Sprintf("%s, one title edited: until `serve` shows it", c), fmt.Sprintf("after a start of %.2f s", first), median(times), 0.2, "s")
	return nil
}

func freeAddress() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listener.Addr().String(), listener.Close()
}

// await returns the seconds until a page has text.
func await(ctx context.Context, page, text string) (float64, error) {
	ctx, stop := context.WithTimeoutCause(ctx, 3*time.Minute, fmt.Errorf("%s never shows %q", page, text))
	defer stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, page, nil)
	if err != nil {
		return 0, err
	}
	for start := time.Now(); ctx.Err() == nil; time.Sleep(5 * time.Millisecond) {
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			continue
		}
		body, _ := io.ReadAll(response.Body) // a page cut short is asked for again
		response.Body.Close()
		if response.StatusCode == http.StatusOK && bytes.Contains(body, []byte(text)) {
			return time.Since(start).Seconds(), nil
		}
	}
	return 0, context.Cause(ctx)
}
