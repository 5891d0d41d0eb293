//go:build linux

package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
)

// firstSearch types into a page in Chromium, and counts what the page then
// fetches, scripts included. It reports the dearest of several kinds of query.
func (b *bench) firstSearch(ctx context.Context, dir string) error {
	c := b.catalogue(100_000)
	if _, err := b.buildOnce(ctx, c, dir, turtleOnly); err != nil {
		return err
	}
	ctx, url, sent, stop := browse(ctx, dir)
	defer stop()

	title := c.title(c.size / 2)
	_, number, _ := strings.Cut(c.local(c.size/2), "/")
	var sizes []float64
	for _, query := range []string{title, c.words[0], c.words[0] + " " + c.words[1], title[:1], number} {
		if err := chromedp.Do(ctx, chromedp.Navigate(url+"/catalogue/"+c.local(0)+".html")); err != nil {
			return err
		}
		sent.Store(0)
		if err := chromedp.Do(ctx, chromedp.SendKeys("form.search input", query), chromedp.WaitVisible("ul.results > li")); err != nil {
			return fmt.Errorf("searching for %q: %w", query, err)
		}
		sizes = append(sizes, float64(sent.Load())/1000)
	}
	b.report(fmt.Sprintf("first search among %s, gzipped", c),
		fmt.Sprintf("a title, a common word, two of them, a letter, a number: %.0f KB", sizes), slices.Max(sizes), 150, "KB")
	return nil
}
