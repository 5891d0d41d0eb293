package verify

import (
	"context"
	"fmt"
	"net/http"
	"net/url"

	"golang.org/x/sync/errgroup"

	"ldsite/generator/internal/model/route"
)

// Faults asks for each address where it is deployed, and says why it gives no
// answer, or "" if it does. It follows redirects only among the given hosts.
func Faults(ctx context.Context, addresses []string, isOwn func(host string) bool, options Options) ([]string, error) {
	c := newClient(options.Connect, options.Timeout)
	defer c.http.CloseIdleConnections()
	faults := make([]string, len(addresses))
	var pool errgroup.Group
	pool.SetLimit(workers)
	for i := 0; i < len(addresses) && ctx.Err() == nil; i++ {
		pool.Go(func() error {
			got, err := c.get(ctx, route.Wire(addresses[i]), "text/html, */*;q=0.5", 0, func(from, to *url.URL, _ int) bool {
				return from.Host == to.Host || isOwn(to.Hostname())
			})
			if err != nil {
				faults[i] = err.Error()
			} else if got.status != http.StatusOK && got.location == "" {
				faults[i] = fmt.Sprintf("it answers %d", got.status)
			}
			return nil
		})
	}
	_ = pool.Wait() // no worker fails
	return faults, ctx.Err()
}
