package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func redirectsCommand(options *generator.Options) *cobra.Command {
	var redirects generator.RedirectsOptions
	cmd := &cobra.Command{
		Use:   "redirects --into DIR",
		Short: "Merge the redirect rules into a w3id.org checkout or a document root",
		Long: `Redirects writes the site's rules as a marked block into the .htaccess files of
a w3id.org checkout or of an Apache document root. For w3id.org it also writes a
README with the maintainers from the settings.

They replace older rules that led into this site. All other lines stay as they
are, and a second run changes nothing. It warns of
other rules there that would answer the site's IRIs first.`,
		Example: "  ldsite redirects --into ../w3id.org\n  ldsite redirects --into /var/www/html --domain data.example.org",
		Args:    atMost(0, "name the folder with --into"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			redirects.Options = *options
			changed, err := generator.Redirects(redirects)
			for _, path := range changed {
				fmt.Fprintln(cmd.OutOrStdout(), "Wrote", path)
			}
			if slices.ContainsFunc(changed, func(path string) bool { return strings.Contains("/"+filepath.ToSlash(path), "/ids/") }) {
				fmt.Fprintln(cmd.OutOrStdout(), "Before the pull request, run w3id.org's own checker. It is in the checkout, under tools/check.")
			}
			if err == nil && len(changed) == 0 {
				fmt.Fprintf(cmd.OutOrStdout(), "The rules in %s are up to date.\n", redirects.Into)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&redirects.Into, "into", "", "the checkout of w3id.org, or the document root, as a `DIR`")
	cmd.Flags().StringVar(&redirects.Domain, "domain", "", "the `DOMAIN` that DIR serves, if the site has IRIs on several")
	addBuiltForFlag(cmd, &redirects.Host)
	addURLFlag(cmd, options)
	addStrictFlag(cmd, options)
	return cmd
}

func addBuiltForFlag(cmd *cobra.Command, host *string) {
	cmd.Flags().StringVar(host, "host", "github", "the `HOST` that the site is built for: github or netlify")
}
