//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

func (b *bench) againstHugo(ctx context.Context, dir string) error {
	usual, cut := b.catalogue(20_000), b.catalogue(20_000)
	cut.isBrief = true
	return errors.Join(b.raceHugo(ctx, cut, dir), b.raceHugo(ctx, usual, dir))
}

func (b *bench) raceHugo(ctx context.Context, c *catalogue, dir string) error {
	hugoDir := filepath.Join(dir, "hugo")
	if err := c.writeHugo(ctx, hugoDir); err != nil {
		return err
	}
	ours, hugo, err := b.raceBuild(ctx, c, filepath.Join(dir, "ldsite"), turtleOnly,
		program{public(hugoDir), []string{"hugo", "--quiet", "--source", hugoDir, "--cacheDir", filepath.Join(dir, "cache")}})
	if err == nil {
		_, err = os.Stat(filepath.Join(public(hugoDir), c.local(c.size-1), "index.html"))
	}
	if err == nil {
		b.report(fmt.Sprintf("%s, HTML and Turtle, against Hugo's HTML", c),
			fmt.Sprintf("%s; Hugo %s", ours, hugo), ours.seconds/hugo.seconds, 0.33, "×")
	}
	return err
}

func (b *bench) againstCopy(ctx context.Context, dir string) error {
	c, twin := b.catalogue(20_000), filepath.Join(dir, "copy")
	ours, cp, err := b.raceBuild(ctx, c, dir, "", program{twin, []string{"cp", "-r", public(dir), twin}})
	if err == nil {
		b.report(fmt.Sprintf("%s, default formats, against `cp -r` of the result", c),
			fmt.Sprintf("%s; cp %s", ours, cp), ours.seconds/cp.seconds, 2, "×")
	}
	return err
}

const voc4catSettings = `title = "Voc4Cat"
url = "https://example.org/"

[[vocabulary]]
id = "voc4cat"
namespace = "https://w3id.org/nfdi4cat/voc4cat_"
releases = "releases"
`

func (b *bench) voc4cat(ctx context.Context, dir string) error {
	const release = "releases/v2026-02-24.ttl"
	data, err := os.ReadFile(filepath.Join(b.corpus, "sites", "voc4cat", release))
	if err != nil {
		return fmt.Errorf("-corpus must name the test corpus: %w", err)
	}
	if err := errors.Join(writeFile(filepath.Join(dir, release), data), writeFile(filepath.Join(dir, "site.toml"), []byte(voc4catSettings))); err != nil {
		return err
	}
	ours, err := b.repeat(ctx, public(dir), b.buildCommand(dir)...)
	if err == nil {
		b.report("one release of voc4cat, as its dated tree and `latest`", fmt.Sprintf("%s in %.0f MB", ours, ours.megabytes), ours.seconds, 0.4, "s")
	}
	return err
}

func (b *bench) growth(ctx context.Context, dir string) error {
	return b.compareSizes(ctx, b.catalogue(10_000), b.catalogue(100_000), dir, "", "default formats", 600)
}

// million times each build once, since it takes minutes.
func (b *bench) million(ctx context.Context, dir string) error {
	few, many := b.catalogue(100_000), b.catalogue(1_000_000)
	const bytesEach, filesEach = 32_000, 4 // a source, a page, its Turtle, and a share of the rest
	if err := needRoom(dir, uint64(few.size+many.size)*bytesEach, uint64(few.size+many.size)*filesEach); err != nil {
		return err
	}
	return b.once().compareSizes(ctx, few, many, dir, turtleOnly, "HTML and Turtle, once, onto disk", 6000)
}

func (b *bench) compareSizes(ctx context.Context, few, many *catalogue, dir, setting, how string, megabytes float64) error {
	manyDir := filepath.Join(dir, "many")
	if err := many.writeSite(ctx, manyDir, setting); err != nil {
		return err
	}
	small, large, err := b.raceBuild(ctx, few, filepath.Join(dir, "few"), setting, program{public(manyDir), b.buildCommand(manyDir)})
	if err == nil {
		err = many.requireBuilt(manyDir)
	}
	if err != nil {
		return err
	}
	work := fmt.Sprintf("%s, %s", many, how)
	b.report(fmt.Sprintf("%s, against %s", work, few), fmt.Sprintf("%s; %s", large, small), large.seconds/small.seconds, 12, "×")
	b.report(work, "peak memory", large.megabytes, megabytes, "MB")
	return nil
}

func needRoom(dir string, bytes, files uint64) error {
	var disk syscall.Statfs_t
	if err := syscall.Statfs(dir, &disk); err != nil {
		return &fs.PathError{Op: "statfs", Path: dir, Err: err}
	}
	// Some file systems have no limit on files, and report none at all.
	if free := disk.Bavail * uint64(disk.Bsize); free < bytes || disk.Files > 0 && disk.Ffree < files {
		return fmt.Errorf("%s needs room for %d MB in %d files, and has %d MB and %d files; choose another with -disk",
			filepath.Dir(dir), bytes/1e6, files, free/1e6, disk.Ffree)
	}
	return nil
}

// againstSerdi times both programs from Turtle to N-Triples, since that is the
// least that ldsite can be asked to do with a file.
func (b *bench) againstSerdi(ctx context.Context, dir string) error {
	c, dump := b.catalogue(100_000), filepath.Join(dir, "dump.ttl")
	if err := c.writeDump(ctx, dump); err != nil {
		return err
	}
	serdi, err := b.repeat(ctx, "", "serdi", "-b", "-i", "turtle", "-o", "ntriples", dump)
	if err != nil {
		return err
	}
	ours, err := b.repeat(ctx, "", b.ldsite, "convert", dump, "--to", "nt")
	if err == nil {
		b.report(fmt.Sprintf("%s in one Turtle file, to N-Triples, against serdi", c),
			fmt.Sprintf("%s; serdi %s", ours, serdi), ours.seconds/serdi.seconds, 2, "×")
	}
	return err
}
