//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
)

// history times builds of one checkout with its history and without, in turns.
func (b *bench) history(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	commits := max(c.size/10, 10)
	withdrawn, err := c.writeRepository(ctx, dir, commits)
	if err != nil {
		return err
	}
	var times [2][]float64
	for range b.runs {
		for i, setting := range []string{"history.off = true", ""} {
			if err := writeFile(filepath.Join(dir, "site.toml"), fmt.Appendf(nil, settings, setting)); err != nil {
				return err
			}
			spent, err := b.once().repeat(ctx, public(dir), b.buildCommand(dir)...)
			if err != nil {
				return err
			}
			times[i] = append(times[i], spent.seconds)
		}
	}
	if _, err := os.Stat(filepath.Join(public(dir), "catalogue", withdrawn+".html")); err != nil {
		return err
	}
	without, with := median(times[0]), median(times[1])
	b.report(fmt.Sprintf("%s with %d commits, against the same without history", c, commits),
		fmt.Sprintf("%.2f s; %.2f s", with, without), with/without, 1.25, "×")
	return nil
}

// writeRepository checks out a catalogue with a history, and returns the local
// name of an entity that was deleted.
func (c *catalogue) writeRepository(ctx context.Context, dir string, commits int) (withdrawn string, err error) {
	if _, err := run(ctx, "git", "init", "--quiet", "--initial-branch=main", dir); err != nil {
		return "", err
	}
	cmd := exec.CommandContext(ctx, "git", "-C", dir, "fast-import", "--quiet")
	stream, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return "", err
	}
	out := bufio.NewWriter(stream)
	withdrawn = c.writeCommits(out, commits)
	if err := errors.Join(out.Flush(), stream.Close(), cmd.Wait()); err != nil {
		return "", err
	}
	if _, err = run(ctx, "git", "-C", dir, "reset", "--quiet", "--hard"); err == nil {
		_, err = run(ctx, "git", "-C", dir, "remote", "add", "origin", "https://github.com/example/catalogue")
	}
	return withdrawn, err
}

// writeCommits writes a first commit with all entities, as git fast-import takes
// it. Of ten later ones, eight edit an entity, one adds and one deletes.
func (c *catalogue) writeCommits(out io.Writer, commits int) (withdrawn string) {
	const start, interval = 1_600_000_000, 3 * 60 * 60
	commit := func(n int) {
		fmt.Fprintf(out, "commit refs/heads/main\ncommitter Benchmark <benchmark@example.org> %d +0000\ndata 0\n", start+n*interval)
	}
	put := func(path string, data []byte) {
		fmt.Fprintf(out, "M 100644 inline %s\ndata %d\n%s\n", path, len(data), data)
	}
	putEntity := func(e entity) { put("data/"+e.local+".ttl", append([]byte(prefixes), c.turtle(e)...)) }
	commit(0)
	put("site.toml", fmt.Appendf(nil, settings, ""))
	for number := range c.size {
		putEntity(c.entity(number))
	}
	random := rand.New(rand.NewPCG(c.seed, 1))
	for n := 1; n < commits; n++ {
		commit(n)
		switch n % 10 {
		case 1:
			putEntity(c.entity(c.size + n))
		case 6:
			// No other links to it, so that both builds have the same warnings.
			withdrawn = c.local(c.size + n - 5)
			fmt.Fprintf(out, "D data/%s.ttl\n", withdrawn)
		default:
			e := c.entity(random.IntN(c.size))
			e.title += fmt.Sprint(" ", n)
			putEntity(e)
		}
	}
	return withdrawn
}
