//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/chromedp/chromedp"
)

// firstFacet puts all entities into one list, and counts what its page fetches when a
// facet is opened and a value chosen. It tries each facet's first and last value.
func (b *bench) firstFacet(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	c.kinds = 1
	if _, err := b.buildOnce(ctx, c, dir, turtleOnly); err != nil {
		return err
	}
	ctx, url, sent, stop := browse(ctx, dir)
	defer stop()

	var sizes []float64
	for n, facets := 1, 1; n <= facets; n++ {
		for _, value := range []string{"first", "last"} {
			err := chromedp.Do(ctx, chromedp.Navigate(url+"/catalogue/-/list-works.html"), chromedp.WaitVisible(".facet"))
			if err == nil {
				facets, err = chromedp.Run(ctx, chromedp.Evaluate[int](`document.querySelectorAll(".facet").length`))
			}
			sent.Store(0)
			facet := fmt.Sprintf(".facet:nth-child(%d) ", n)
			if err = errors.Join(err, chromedp.Do(ctx, chromedp.Click(facet+"summary"), chromedp.Click(facet+"label:"+value+"-child input"),
				chromedp.WaitVisible(".choices button"))); err != nil {
				return err
			}
			sizes = append(sizes, float64(sent.Load())/1000)
		}
	}
	b.report(fmt.Sprintf("first facet click in a list of %s, gzipped", c),
		fmt.Sprintf("each facet's first and last value: %.0f KB", sizes), slices.Max(sizes), 300, "KB")
	return nil
}
