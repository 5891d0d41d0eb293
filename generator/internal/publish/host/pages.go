package host

import (
	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/render"
	"strings"
)

func preparePages(*site.Site, *render.Plan, string, *diag.List) (finish func() error) {
	return func() error { return nil }
}

// checkPagesSize speaks up at four fifths of what GitHub Pages takes.
func checkPagesSize(u *Usage, problems *diag.List) {
	const limit = 1000 * megabyte
	if u.total < limit*4/5 {
		return
	}
	hint := []string{u.shares()}
	if savings := u.savings(); savings != nil {
		hint = append(append(hint, savings...), "Links to the files that a setting takes away will break.")
	} else {
		hint = append(hint, "No setting would make it smaller.")
	}
	problems.Add(diag.Warnf(u.site.Config.At("formats"), "the site takes %s, and GitHub Pages allows 1000", megabytes(u.total)).Named(diag.SiteSize).
		Hintf("%s\nOn another host, set site-size = \"off\" under [checks].", strings.Join(hint, "\n")))
}
