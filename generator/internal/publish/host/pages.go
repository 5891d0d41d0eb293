package host

import (
	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/render"
)

func preparePages(*site.Site, *render.Plan, string, *diag.List) (finish func() error) {
	return func() error { return nil }
}

// checkPagesSize speaks up at four fifths of what GitHub Pages takes.
func checkPagesSize(cfg *config.Site, bytes int64, problems *diag.List) {
	const megabyte, limit = 1e6, 1e9
	if bytes >= limit*4/5 {
		problems.Add(diag.Warnf(cfg.At("formats"), "the site takes %d MB, and GitHub Pages allows 1000", bytes/megabyte).Named(diag.SiteSize).
			Hintf(`To make it smaller, set formats = ["ttl"] and turn off xml_copy. On another host, set site-size = "off" under [checks].`))
	}
}
