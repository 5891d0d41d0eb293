//go:build linux

// Benchmark measures ldsite against its targets, beside Hugo, cp and serdi on
// the same machine, and prints a Markdown table. Run it from the repository's
// top folder, on Linux:
//
//	go run ./cmd/benchmark -corpus FOLDER
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// A bench is one run of the benchmark.
type bench struct {
	ldsite, corpus, tmpfs, disk string
	scale                       float64
	runs                        int
	seed                        uint64
	table, log                  io.Writer
}

// A row measures one kind of work in an empty folder, and reports its lines.
type row struct {
	name    string
	measure func(ctx context.Context, dir string) error
}

func (b *bench) rows() []row {
	return []row{
		{"size", b.size},
		{"hugo", b.againstHugo}, {"copy", b.againstCopy}, {"voc4cat", b.voc4cat}, {"growth", b.growth},
		{"rebuild", b.rebuild}, {"turnover", b.turnover}, {"serve", b.serve}, {"search", b.firstSearch}, {"facet", b.firstFacet}, {"turtle", b.againstSerdi},
		{"history", b.history}, {"api", b.api}, {"shapes", b.shapeGrowth},
		// Last, as the disk stays busy for a while after it.
		{"million", b.million},
	}
}

func main() {
	b := &bench{table: os.Stdout, log: os.Stderr}
	var names []string
	for _, row := range b.rows() {
		names = append(names, row.name)
	}
	chosen := flag.String("rows", strings.Join(names, ","), "the `NAMES` of the rows to measure")
	only := flag.String("generate", "", "only write 20,000 entities (times the scale) into `FOLDER`/ldsite and FOLDER/hugo")
	flag.StringVar(&b.ldsite, "ldsite", "", "the `PROGRAM` to measure (default: build ./cmd/ldsite)")
	flag.StringVar(&b.corpus, "corpus", os.Getenv("LDSITE_CORPUS"), "the test corpus, a `FOLDER` with sites/voc4cat/releases")
	flag.StringVar(&b.tmpfs, "tmpfs", "/dev/shm", "a `FOLDER` in memory to work in")
	flag.StringVar(&b.disk, "disk", "/var/tmp", "a `FOLDER` on disk for the rows api and million")
	flag.Float64Var(&b.scale, "scale", 1, "multiplies every number of entities; the targets are meant for 1")
	flag.IntVar(&b.runs, "runs", 3, "how often to repeat each timing; the median counts")
	flag.Uint64Var(&b.seed, "seed", 1685, "the seed of the entities")
	flag.Parse()
	isUnknown := func(name string) bool { return !slices.Contains(names, name) }
	if flag.NArg() > 0 || b.scale <= 0 || b.runs < 1 || slices.ContainsFunc(strings.Split(*chosen, ","), isUnknown) {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if *only != "" {
		c := b.catalogue(20_000)
		err = errors.Join(c.writeSite(ctx, filepath.Join(*only, "ldsite"), ""), c.writeHugo(ctx, filepath.Join(*only, "hugo")))
	} else {
		err = b.measure(ctx, strings.Split(*chosen, ","))
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

// measure prints the table. A row that fails does not stop the others.
func (b *bench) measure(ctx context.Context, names []string) error {
	if b.ldsite == "" {
		dir, err := os.MkdirTemp("", "ldsite-benchmark-")
		if err != nil {
			return err
		}
		defer b.remove(dir)
		b.ldsite = filepath.Join(dir, "ldsite")
		if _, err := run(ctx, "go", "build", "-o", b.ldsite, "./cmd/ldsite"); err != nil {
			return err
		}
	}
	fmt.Fprintf(b.table, "%d cores, seed %d, median of %d runs.\n\n", runtime.NumCPU(), b.seed, b.runs)
	fmt.Fprintln(b.table, "| work | measured | result | target | met |\n| --- | --- | --- | --- | --- |")
	var failures []error
	for _, row := range b.rows() {
		if !slices.Contains(names, row.name) || ctx.Err() != nil {
			continue
		}
		parent := b.tmpfs
		if row.name == "million" || row.name == "api" {
			parent = b.disk
		}
		dir, err := os.MkdirTemp(parent, "ldsite-benchmark-")
		if err == nil {
			err = row.measure(ctx, dir)
			b.remove(dir)
		}
		if err != nil {
			fmt.Fprintf(b.table, "| %s | not measured | | | no |\n", row.name)
			failures = append(failures, fmt.Errorf("%s: %w", row.name, err))
		}
	}
	return errors.Join(failures...)
}

// report prints a line of the table, whose target is met by a result up to limit.
func (b *bench) report(work, measured string, result, limit float64, unit string) {
	met := "yes"
	if result > limit {
		met = "no"
	}
	fmt.Fprintf(b.table, "| %s | %s | %.2f %s | at most %g %s | %s |\n", work, measured, result, unit, limit, unit, met)
}

func (b *bench) remove(dir string) {
	if err := os.RemoveAll(dir); err != nil {
		fmt.Fprintln(b.log, "benchmark:", err)
	}
}

func (b *bench) catalogue(size int) *catalogue {
	return newCatalogue(max(int(float64(size)*b.scale), 1), b.seed)
}
