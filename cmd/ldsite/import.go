package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

// longestReport is how many resources of each sort a real import lists.
const longestReport = 20

func importCommand(options *generator.Options) *cobra.Command {
	var job generator.ImportOptions
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Turn finding aids and spreadsheets into Turtle",
		Long: `Import reads EAD 2002, EAD3, xlsx, CSV and TSV, and writes ordinary Turtle among
a collection's sources. It reports what it added, changed and could not use.

It changes all files or none, and the same input again changes nothing. What is
marked audience="internal" is never written. Statements that people added stay.`,
		Example: `  ldsite import exports/*.xml
  ldsite import terms.xlsx --into forms --dry-run
  ldsite import new-terms.csv --as my-github-name`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name the finding aids or spreadsheets to import")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			job.Options, job.Files = *options, args
			result, err := generator.Import(job)
			if err == nil {
				printImport(cmd.OutOrStdout(), result, job.DryRun)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&job.Into, "into", "", "the `ID` of the vocabulary or dataset, or a kind (default: the one that fits)")
	cmd.Flags().StringVar(&job.As, "as", "", "take new numbers from the ranges that idranges.toml gives to `NAME`")
	cmd.Flags().BoolVar(&job.DryRun, "dry-run", false, "list every change, and write nothing")
	addStrictFlag(cmd, options)
	return cmd
}

func printImport(out io.Writer, result generator.ImportResult, dryRun bool) {
	list := func(verb string, items []generator.Imported) {
		for i, item := range items {
			if i == longestReport && !dryRun {
				fmt.Fprintf(out, "%-7s %d more\n", verb, len(items)-i)
				break
			}
			fmt.Fprintf(out, "%-7s %s  %s\n", verb, item.IRI, item.Label)
			for _, statement := range item.Removed {
				fmt.Fprintln(out, "  -", statement)
			}
			for _, statement := range item.Added {
				fmt.Fprintln(out, "  +", statement)
			}
		}
	}
	list("added", result.Added)
	list("changed", result.Changed)
	list("retired", result.Retired)
	switch {
	case len(result.Files) == 0:
		fmt.Fprintln(out, "Nothing changed.")
	case dryRun:
		fmt.Fprintf(out, "%s. This was a dry run, and nothing was written.\n", importSummary(result))
	default:
		fmt.Fprintf(out, "%s.\n", importSummary(result))
	}
}

func importSummary(result generator.ImportResult) string {
	return fmt.Sprintf("%d added, %d changed, %d retired, in %s", len(result.Added), len(result.Changed), len(result.Retired), counted(len(result.Files), "file"))
}
