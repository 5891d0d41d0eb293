package main

import (
	"github.com/spf13/cobra"

	"ldsite/generator"
)

func convertCommand(options *generator.Options) *cobra.Command {
	var convert generator.ConvertOptions
	cmd := &cobra.Command{
		Use:   "convert FILE --to FORMAT",
		Short: "Print an RDF file in another syntax",
		Long: `Convert reads Turtle, N-Triples, TriG, N-Quads, RDF/XML or JSON-LD, and prints
the same statements in the syntax that you choose. FILE may also be a folder,
whose RDF files are merged, or - for standard input. If anything is wrong,
nothing is printed.

No site is needed. If there are settings, their [contexts] say where the local
copies of JSON-LD contexts are.`,
		Example: `  ldsite convert ontology.owl --to ttl > ontology.ttl
  ldsite convert terms.ttl --to nt --base https://example.org/terms/`,
		Args: atMost(1, "name one file or folder, and save the result by adding > and a new file's name"),
		RunE: func(cmd *cobra.Command, args []string) error {
			convert.Options, convert.In, convert.Out = *options, cmd.InOrStdin(), cmd.OutOrStdout()
			if len(args) > 0 {
				convert.File = args[0]
			}
			return generator.Convert(convert)
		},
	}
	cmd.Flags().StringVar(&convert.To, "to", "", "the `FORMAT` to print: ttl (Turtle), nt (N-Triples), jsonld (JSON-LD) or rdf (RDF/XML)")
	cmd.Flags().StringVar(&convert.Base, "base", "", "the `IRI` that relative IRIs resolve against")
	addStrictFlag(cmd, options)
	return cmd
}
