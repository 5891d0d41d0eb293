package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"ldsite/generator"
)

func serveCommand(options *generator.Options) *cobra.Command {
	var serve generator.ServeOptions
	var api generator.APIOptions
	var withAPI bool
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Preview the site, and follow your edits",
		Long: `Serve shows the site as "ldsite build" would write it, but writes nothing. When
you save a source, the settings, a Markdown page, a template or a static file,
the browser reloads by itself. If a file is broken, its error appears over the
last good site until you mend it.

To try an IRI, put /-/iri/ in place of its https://. The answer is the one that
the redirect rules will give, but leads to the preview.

Only this computer can see the preview, unless --addr names another address,
such as 0.0.0.0:8080.`,
		Example: `  ldsite serve
  curl -L -H "Accept: text/turtle" http://127.0.0.1:8080/-/iri/w3id.org/example/forms`,
		Args: atMost(0, "the settings name the sources, and --addr the port"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			serve.Options = *options
			serve.Ready = func(url string) { fmt.Fprintf(cmd.OutOrStdout(), "Serving at %s (press Ctrl+C to stop)\n", url) }
			both, ctx := errgroup.WithContext(cmd.Context())
			if api.Options, api.Poll = *options, serve.Poll; withAPI {
				both.Go(func() error { return generator.API(ctx, api) })
			}
			both.Go(func() error { return generator.Serve(ctx, serve) })
			return both.Wait()
		},
	}
	cmd.Flags().StringVar(&serve.Addr, "addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on; the port 0 takes any free one")
	cmd.Flags().BoolVar(&withAPI, "api", false, "serve GraphQL too, as \"ldsite api\" does")
	addAPIFlags(cmd, &api, "api-addr")
	addPollFlag(cmd, &serve.Poll)
	addURLFlag(cmd, options)
	addStrictFlag(cmd, options)
	return cmd
}
