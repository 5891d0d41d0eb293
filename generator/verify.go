package generator

import (
	"cmp"
	"context"
	"slices"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/progress"
	"ldsite/generator/internal/command/verify"
	"ldsite/generator/internal/publish/redirect"
)

// VerifyOptions are the options of Verify.
type VerifyOptions struct {
	Options
	// Host is the one that the site was built for.
	Host string
	// All takes every IRI, and not a sample.
	All bool
	// Connect holds pairs such as "w3id.org=http://127.0.0.1:8000", each of
	// which points a host at another server.
	Connect []string
	// Timeout is how long a server may stay silent. The default is 30 seconds.
	Timeout time.Duration
}

// VerifyResult counts IRIs, each version's apart.
type VerifyResult struct {
	// Checked is how many of Total were asked for, and Failed how many of those
	// have a fault.
	Checked, Total, Failed int
	// Faults counts the IRIs with each of "stale rules", "stale deploy",
	// "missing file", "wrong media type" and "no answer".
	Faults map[string]int
}

// Verify dereferences the site's IRIs where they are deployed, and compares
// the answers with the sources. With faults, it returns both their counts and
// ErrProblems.
func Verify(ctx context.Context, options VerifyOptions) (VerifyResult, error) {
	asking := verify.Options{All: options.All, Timeout: cmp.Or(options.Timeout, 30*time.Second)}
	if asking.Timeout < 0 {
		return VerifyResult{}, usageError("--timeout cannot be negative")
	}
	for _, text := range options.Connect {
		connection, err := verify.ParseConnection(text)
		if err != nil {
			return VerifyResult{}, usageError(err.Error())
		}
		asking.Connect = append(asking.Connect, connection)
	}
	r := newRun(options.Options)
	if err := r.loadFor(options.Host); err != nil {
		return VerifyResult{}, err
	}
	asking.Negotiates = r.host.Negotiates
	own, _ := r.site.Routes.Site()
	hosts := append(redirect.Hosts(r.site.Routes), own)
	for _, connection := range asking.Connect {
		if host := connection.Host(); !slices.Contains(hosts, host) {
			r.problems.Add(diag.Warnf(diag.Position{}, "--connect names %s, which has neither this site's IRIs nor its files", host).
				Hintf("The files are on %s, and the IRIs on %s.", own, hosts[0]))
		}
	}

	meter := progress.Start(r.Log, "Checking IRIs")
	asking.Progress = meter.Set
	result, err := verify.Run(ctx, r.site, asking, r.problems)
	meter.Stop()
	if err != nil {
		return VerifyResult{}, err
	}
	return VerifyResult(result), r.finish()
}
