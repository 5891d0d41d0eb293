package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func initCommand(options *generator.Options) *cobra.Command {
	var start generator.InitOptions
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Start a site, or adopt the data already in a folder",
		Long: `Init writes site.toml, a GitHub Pages workflow, netlify.toml and .gitignore.
It asks nothing and overwrites nothing.

Among existing RDF it works out the vocabularies and datasets, with their
namespaces, languages and releases. In a MerMEId repository it follows
configuration/config.json. With no RDF, it imports the EAD files or spreadsheets
that are there, or else writes a small site to start from.

With --rules it learns the addresses that you have published, keeps them under
the old rules and the new, and names any that would be lost.

GitHub and Netlify build ldsite from its git repository. Name that with
--install-url, or later in the variable LDSITE_INSTALL_URL at the host.`,
		Example: `  ldsite init
  ldsite init music --url https://example.github.io/music/
  ldsite init --url https://example.github.io/music/ --rules ../w3id.org/ids/music/.htaccess`,
		Args: atMost(1, "name one folder, in quotes if its name has a space"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if start.Options = *options; len(args) > 0 {
				start.Dir = args[0]
			}
			result, err := generator.Init(start)
			out := cmd.OutOrStdout()
			for _, path := range result.Written {
				fmt.Fprintln(out, "Wrote", path)
			}
			for _, path := range result.Kept {
				fmt.Fprintln(out, "Kept ", path)
			}
			if err != nil {
				return err
			}
			if len(result.Collections) > 0 {
				fmt.Fprintln(out, "\nThe site has:")
			}
			for _, line := range result.Collections {
				fmt.Fprintln(out, " ", line)
			}
			if result.Addresses > 0 {
				fmt.Fprintf(out, "\nPublished addresses: %d known, %d lost.\n", result.Addresses, result.Lost)
			}
			if len(result.Imported.Files) > 0 {
				fmt.Fprintf(out, "\nImported: %s.\n", importSummary(result.Imported))
			}
			fmt.Fprintln(out, "\nNext steps:")
			for i, step := range result.NextSteps {
				fmt.Fprintf(out, "  %d. %s\n", i+1, step)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&options.URL, "url", "", "the `URL` at which the files will be hosted")
	cmd.Flags().StringVar(&start.Rules, "rules", "", "the project's present .htaccess `FILE`, whose addresses the site then keeps")
	cmd.Flags().StringVar(&start.InstallURL, "install-url", "", "the git `URL` from which deployments install ldsite")
	cmd.Flags().StringVar(&start.InstallRef, "install-ref", "", "the `REF` to install: a tag, branch or commit (default: the main branch)")
	return cmd
}
