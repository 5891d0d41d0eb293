//go:build linux

package main

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// brief cuts an entity down to about 500 bytes of Turtle: its class and title,
// three properties and a link.
func brief(e entity) entity {
	e.properties = slices.DeleteFunc(e.properties, func(p property) bool {
		return !slices.Contains([]string{"description", "identifier", "dateCreated"}, p.name)
	})
	e.links = e.links[:1]
	return e
}

// size weighs sites of brief entities, for which the targets are meant, and of
// the usual ones, which have none.
func (b *bench) size(ctx context.Context, dir string) error {
	c := b.catalogue(10_000)
	for _, c.isBrief = range []bool{true, false} {
		if err := c.writeSite(ctx, dir, ""); err != nil {
			return err
		}
		source, err := c.bytesEach(filepath.Join(dir, "data"))
		if err != nil {
			return err
		}
		for _, site := range []struct {
			name, setting string
			limit         float64
		}{{"default formats", "", 7000}, {"HTML and Turtle", turtleOnly, 4500}} {
			all, page, err := b.weigh(ctx, c, dir, site.setting)
			if err != nil {
				return err
			}
			work, measured := fmt.Sprintf("%s of %.0f bytes, %s: bytes for each", c, source, site.name), fmt.Sprintf("its page has %.0f", page)
			if c.isBrief {
				b.report(work, measured, all, site.limit, "B")
			} else {
				fmt.Fprintf(b.table, "| %s | %s | %.0f B | | |\n", work, measured, all)
			}
		}
	}
	return nil
}

// weigh builds the entities in dir, and returns the bytes of the whole output
// and of their own pages, for each of them.
func (b *bench) weigh(ctx context.Context, c *catalogue, dir, setting string) (all, page float64, err error) {
	if err := writeFile(filepath.Join(dir, "site.toml"), fmt.Appendf(nil, settings, setting)); err != nil {
		return 0, 0, err
	}
	if _, err := b.once().repeat(ctx, public(dir), b.buildCommand(dir)...); err != nil {
		return 0, 0, err
	}
	for number := range c.size {
		info, err := os.Stat(filepath.Join(public(dir), "catalogue", c.local(number)+".html"))
		if err != nil {
			return 0, 0, err
		}
		page += float64(info.Size()) / float64(c.size)
	}
	all, err = c.bytesEach(public(dir))
	return all, page, err
}

func (c *catalogue) bytesEach(dir string) (each float64, err error) {
	err = eachFile(dir, func(_ string, info fs.FileInfo) error {
		each += float64(info.Size()) / float64(c.size)
		return nil
	})
	return each, err
}
