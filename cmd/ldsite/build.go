package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func buildCommand(options *generator.Options) *cobra.Command {
	var build generator.BuildOptions
	cmd := &cobra.Command{
		Use:   "build",
		Short: "Write the site and its redirect rules",
		Long: `Build writes a page and RDF files for every IRI in every version, and the
redirect rules under redirects/. Only changed files are rewritten, and a build
that fails leaves the previous site whole.`,
		Args: atMost(0, "the settings name the sources, and --out the folder to write"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			build.Options = *options
			result, err := generator.Build(cmd.Context(), build)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "Built %s: %s in %d files, %.1f MB (%d written, %d removed)\n",
					build.Out, counted(result.Resources, "IRI"), result.Files, float64(result.Bytes)/1e6, result.Written, result.Removed)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&build.Out, "out", "public", "the `FOLDER` to write")
	cmd.Flags().StringVar(&build.Host, "host", "github", "the `HOST` to build for: github (or any plain web server), or netlify")
	addURLFlag(cmd, options)
	addStrictFlag(cmd, options)
	return cmd
}
