//go:build linux

package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"
)

// A cost is the wall time and the peak resident memory of a program.
type cost struct{ seconds, megabytes float64 }

func (c cost) String() string { return fmt.Sprintf("%.2f s", c.seconds) }

// run runs a program, and drops its standard output.
func run(ctx context.Context, command ...string) (cost, error) {
	var log bytes.Buffer
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stderr = &log
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", cmd, err, log.Bytes())
	}
	kibibytes := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	return cost{time.Since(start).Seconds(), float64(kibibytes) * 1024 / 1e6}, nil
}

// A program is a command that writes out, which is removed before each run unless it is "".
type program struct {
	out     string
	command []string
}

// race returns the median time and the highest memory of each program. They take
// turns, so that all meet the same machine.
func (b *bench) race(ctx context.Context, programs ...program) ([]cost, error) {
	costs, times := make([]cost, len(programs)), make([][]float64, len(programs))
	for range b.runs {
		for i, p := range programs {
			if err := os.RemoveAll(p.out); err != nil {
				return nil, err
			}
			once, err := run(ctx, p.command...)
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], once.seconds)
			costs[i] = cost{median(times[i]), max(costs[i].megabytes, once.megabytes)}
		}
	}
	return costs, nil
}

// repeat is race for one program.
func (b *bench) repeat(ctx context.Context, out string, command ...string) (cost, error) {
	costs, err := b.race(ctx, program{out, command})
	if err != nil {
		return cost{}, err
	}
	return costs[0], nil
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// public returns the output folder of the site in dir.
func public(dir string) string { return filepath.Join(dir, "public") }

func (b *bench) buildCommand(dir string) []string {
	return []string{b.ldsite, "build", "--config", filepath.Join(dir, "site.toml"), "--out", public(dir)}
}

// raceBuild writes a site into dir, and times builds of it from nothing, in turns
// with a rival.
func (b *bench) raceBuild(ctx context.Context, c *catalogue, dir, setting string, rival program) (ours, theirs cost, err error) {
	if err := c.writeSite(ctx, dir, setting); err != nil {
		return cost{}, cost{}, err
	}
	costs, err := b.race(ctx, program{public(dir), b.buildCommand(dir)}, rival)
	if err != nil {
		return cost{}, cost{}, err
	}
	return costs[0], costs[1], c.requireBuilt(dir)
}

// requireBuilt keeps a build that skips its work from passing for a fast one.
func (c *catalogue) requireBuilt(dir string) error {
	_, err := os.Stat(filepath.Join(public(dir), "catalogue", c.local(c.size-1)+".html"))
	return err
}

// buildOnce writes a site into dir, and builds it.
func (b *bench) buildOnce(ctx context.Context, c *catalogue, dir, setting string) (cost, error) {
	if err := c.writeSite(ctx, dir, setting); err != nil {
		return cost{}, err
	}
	spent, err := run(ctx, b.buildCommand(dir)...)
	return spent, cmp.Or(err, c.requireBuilt(dir))
}

// once returns a bench that does not repeat its timings.
func (b *bench) once() *bench {
	single := *b
	single.runs = 1
	return &single
}

func eachFile(dir string, visit func(path string, info fs.FileInfo) error) error {
	return filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err != nil || info.IsDir() {
			return err
		}
		return visit(path, info)
	})
}
