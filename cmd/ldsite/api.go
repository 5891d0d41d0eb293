package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func apiCommand(options *generator.Options) *cobra.Command {
	var api generator.APIOptions
	cmd := &cobra.Command{
		Use:   "api",
		Short: "Query and change a dataset through GraphQL",
		Long: `Api answers GraphQL at / and /graphql, and gives a node's JSON-LD at /IDENTIFIER.
A mutation edits the Turtle files, which stay the only store. Edits by hand are
picked up. Open the address in a browser to try queries and read the schema.

Anyone who can connect may read. To allow writing, set two environment variables:
  JWT_SECRET      a long random text
  JWT_AUTH_KEYS   [{"id": "importer", "apiKey": "…", "scopes": ["*"]}]`,
		Example: "  ldsite api\n  ldsite api --dataset nodes --commit",
		Args:    atMost(0, "name the dataset with --dataset, and the port with --addr"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			api.Options = *options
			return generator.API(cmd.Context(), api)
		},
	}
	addAPIFlags(cmd, &api, "addr")
	addPollFlag(cmd, &api.Poll)
	return cmd
}

func addAPIFlags(cmd *cobra.Command, api *generator.APIOptions, addrFlag string) {
	cmd.Flags().StringVar(&api.Addr, addrFlag, "127.0.0.1:4000", "the `HOST:PORT` on which the API listens; the port 0 takes any free one")
	cmd.Flags().StringVar(&api.Dataset, "dataset", "", "the `ID` of the dataset or vocabulary for the API, if the site has several")
	cmd.Flags().BoolVar(&api.Commit, "commit", false, "make a git commit of each mutation, and never push")
	api.Ready = func(url string, isReadOnly bool) {
		access := "writing needs a token"
		if isReadOnly {
			access = "read-only"
		}
		fmt.Fprintf(cmd.OutOrStdout(), "GraphQL at %s (%s; press Ctrl+C to stop)\n", url, access)
	}
}

func addPollFlag(cmd *cobra.Command, poll *bool) {
	cmd.Flags().BoolVar(poll, "poll", false, "look for changes four times a second, for network drives, Docker and WSL")
}
