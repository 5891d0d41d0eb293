// Package verify dereferences a site's IRIs where they are deployed, and says
// which link of the chain is at fault: the rules, the deploy or one file.
package verify

import (
	"context"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/site"
)

// Options say what to ask for, and how.
type Options struct {
	// All takes every IRI, and not a sample.
	All bool
	// Connect points hosts at other servers.
	Connect []Connection
	// Negotiates says that the site's own host must follow the rules. Otherwise
	// it may answer an IRI among its files with the page, as GitHub Pages does.
	Negotiates bool
	// Timeout is how long a server may stay silent.
	Timeout time.Duration
	// Progress is told how many IRIs are done.
	Progress func(done, total int)
}

// Result counts the IRIs, each version's apart.
type Result struct {
	// Checked is how many of Total were asked for, and Failed how many of those
	// have a fault.
	Checked, Total, Failed int
	// Faults counts the IRIs with each fault.
	Faults map[string]int
}

// workers bounds the requests under way, to less than a browser makes.
const workers = 4

// shownPerFault is how many IRIs with one fault are named before they are counted.
const shownPerFault = 10

type verifier struct {
	Options
	site   *site.Site
	client *client
}

// Run checks a site, and adds the faults that it finds to problems.
func Run(ctx context.Context, s *site.Site, options Options, problems *diag.List) (Result, error) {
	v := &verifier{options, s, newClient(options.Connect, options.Timeout)}
	defer v.client.http.CloseIdleConnections()
	targets, total := listTargets(s, options.All)

	findings := make([][]finding, len(targets))
	var pool errgroup.Group
	var progress sync.Mutex
	done := 0
	pool.SetLimit(workers)
	for i := 0; i < len(targets) && ctx.Err() == nil; i++ {
		pool.Go(func() error {
			findings[i] = v.check(ctx, targets[i])
			progress.Lock()
			defer progress.Unlock()
			done++
			options.Progress(done, len(targets))
			return ctx.Err()
		})
	}
	if err := pool.Wait(); err != nil || ctx.Err() != nil {
		return Result{}, ctx.Err()
	}

	result := Result{Checked: len(targets), Total: total, Faults: map[string]int{}}
	for i, t := range targets {
		for j := range findings[i] {
			t.blameDeploy(&findings[i][j])
		}
		for _, f := range faults() {
			if same := slices.DeleteFunc(slices.Clone(findings[i]), func(found finding) bool { return found.fault != f }); len(same) > 0 {
				if result.Faults[string(f)]++; result.Faults[string(f)] <= shownPerFault {
					problems.Add(t.problem(same))
				}
			}
		}
		result.Failed += min(len(findings[i]), 1)
	}
	for _, f := range faults() {
		if all := result.Faults[string(f)]; all > shownPerFault {
			problems.Add(diag.Notef(diag.Position{}, "%s: %d IRIs have this fault, and %d of them are named below", f, all, shownPerFault))
		}
	}
	return result, nil
}
