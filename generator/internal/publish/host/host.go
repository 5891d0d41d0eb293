// Package host knows what sets GitHub Pages and Netlify apart: their limits,
// and the files that each needs besides the site.
package host

import (
	"fmt"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/render"
)

// Host is a service that publishes a site's files.
type Host struct {
	// PortableNames says that it ignores case in names, as some disks do.
	PortableNames bool
	// Negotiates says that it follows the rules for IRIs among the site's files.
	Negotiates bool
	// Prepare reports what the host would refuse, and adds its files to the plan.
	// What it returns is called once the site is written to out.
	Prepare func(s *site.Site, plan *render.Plan, out string, problems *diag.List) (finish func() error)
	// CheckSize warns of a site that comes near the host's limit.
	CheckSize func(usage *Usage, problems *diag.List)
}

// Named returns the host with a name. The default is "github".
func Named(name string) (Host, error) {
	switch name {
	case "", "github":
		return Host{Prepare: preparePages, CheckSize: checkPagesSize}, nil
	case "netlify":
		return Host{PortableNames: true, Negotiates: true, Prepare: prepareNetlify, CheckSize: func(*Usage, *diag.List) {}}, nil
	}
	return Host{}, fmt.Errorf("the host %q is unknown: it is github or netlify", name)
}
