package generator

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/progress"
	"ldsite/generator/internal/command/move"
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
	// Addresses is a list or a sitemap to check in place of the site's IRIs.
	Addresses string
	// Out is a built site to check them against, in place of the deployed one.
	Out string
}

// VerifyResult counts IRIs, each version's apart.
type VerifyResult struct {
	// Checked is how many of Total were asked for, and Failed how many of those
	// have a fault.
	Checked, Total, Failed int
	// Faults counts the IRIs with each of "stale rules", "stale deploy",
	// "missing file", "wrong media type" and "no answer", or the addresses that are "lost".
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
	if options.Out != "" && (options.Addresses == "" || !files.IsOutput(options.Out)) {
		return VerifyResult{}, usageError(`--out goes with --addresses, and names a folder that "ldsite build" has written`)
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
	if options.Addresses != "" {
		return r.verifyAddresses(ctx, options, asking, hosts)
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

func (r *run) verifyAddresses(ctx context.Context, options VerifyOptions, asking verify.Options, hosts []string) (VerifyResult, error) {
	addresses := move.ReadList(options.Addresses, r.problems)
	if r.failed() {
		return VerifyResult{}, r.finish()
	}
	built := move.Built{Site: r.site, Has: func(path string) bool {
		info, err := os.Stat(filepath.Join(options.Out, filepath.FromSlash(path)))
		return err == nil && !info.IsDir() && filepath.IsLocal(path)
	}}
	var urls, faults []string
	for _, a := range addresses {
		if urls = append(urls, a.URL); options.Out != "" {
			faults = append(faults, built.Fault(a.URL))
		}
	}
	if options.Out == "" {
		var err error
		if faults, err = verify.Faults(ctx, urls, func(host string) bool { return slices.Contains(hosts, host) }, asking); err != nil {
			return VerifyResult{}, err
		}
	}
	result := VerifyResult{Checked: len(addresses), Total: len(addresses), Faults: map[string]int{}}
	for i, a := range addresses {
		if fault := cmp.Or(faults[i], built.FragmentFault(a.URL)); fault != "" {
			r.problems.Add(move.Loss(r.site, a, fault))
			result.Failed++
			result.Faults["lost"]++
		}
	}
	return result, r.finish()
}
