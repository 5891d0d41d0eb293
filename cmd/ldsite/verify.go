package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func verifyCommand(options *generator.Options) *cobra.Command {
	var verify generator.VerifyOptions
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Dereference the published IRIs and compare them with the sources",
		Long: `Verify asks for the site's IRIs where they are published, in every version and
format, and compares status, media type and statements with the sources. It takes
each version's whole graph and a spread sample of its resources, unless given --all.

It tells these faults apart:
  stale rules       an IRI does not redirect to where it should
  stale deploy      the published site was built from other sources
  missing file      the version is published, but one of its files is not
  wrong media type  the host sends a file as something else
  no answer         a server is silent, busy or failing

It makes four requests at a time, and pauses when a server asks it to.`,
		Example: "  ldsite verify\n  ldsite verify --addresses old-sitemap.xml --out public\n  ldsite verify --all --connect w3id.org=http://127.0.0.1:8000",
		Args:    atMost(0, "the settings name the IRIs, and --url where the files are hosted"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			verify.Options = *options
			result, err := generator.Verify(cmd.Context(), verify)
			if result.Checked > 0 && verify.Addresses != "" {
				fmt.Fprintf(cmd.OutOrStdout(), "Published addresses: %d known, %d lost.\n", result.Checked, result.Failed)
			} else if result.Checked > 0 {
				fmt.Fprintf(cmd.OutOrStdout(), "Checked %d of %s: %s\n", result.Checked, counted(result.Total, "IRI"), verdict(result))
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&verify.All, "all", false, "take every IRI, and not a sample")
	cmd.Flags().StringArrayVar(&verify.Connect, "connect", nil, "send a host's requests to another server, as `HOST=URL`; may be repeated")
	cmd.Flags().DurationVar(&verify.Timeout, "timeout", 30*time.Second, "the `TIME` for which a server may stay silent")
	cmd.Flags().StringVar(&verify.Addresses, "addresses", "", "check the addresses in a `FILE`, one on each line or a sitemap, in place of the IRIs")
	cmd.Flags().StringVar(&verify.Out, "out", "", "check --addresses against the site built in a `FOLDER`, and ask no server")
	addBuiltForFlag(cmd, &verify.Host)
	addURLFlag(cmd, options)
	return cmd
}

func verdict(result generator.VerifyResult) string {
	if result.Failed == 0 {
		return "all answer as the sources say"
	}
	var counts []string
	for _, fault := range slices.Sorted(maps.Keys(result.Faults)) {
		counts = append(counts, fmt.Sprintf("%s: %d", fault, result.Faults[fault]))
	}
	return fmt.Sprintf("%d failed (%s)", result.Failed, strings.Join(counts, ", "))
}
