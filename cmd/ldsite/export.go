package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func exportCommand(options *generator.Options) *cobra.Command {
	var job generator.ExportOptions
	cmd := &cobra.Command{
		Use:   "export ID",
		Short: "Write a vocabulary or a kind as a spreadsheet",
		Long: `Export writes a sheet with a row for each term or entity, and labels beside the
IRIs. A contributor edits it, and "ldsite import" takes the changes back.

ID is a vocabulary's id, a dataset's id, or a kind such as persons.`,
		Example: `  ldsite export forms --to xlsx
  ldsite export persons --to csv --out persons.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("say what to export: a vocabulary's id, or a kind such as persons")
			}
			return atMost(1, "name the file with --out")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			job.Options, job.ID, job.Stdout = *options, args[0], cmd.OutOrStdout()
			result, err := generator.Export(job)
			if err == nil && result.File != "" {
				fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s (rows: %d)\n", result.File, result.Rows)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&job.To, "to", "", "the `FORMAT`: xlsx, csv or tsv (default: that of --out, or xlsx)")
	cmd.Flags().StringVar(&job.Out, "out", "", "the `FILE` to write, or - for standard output (default: ID.FORMAT, if that is new)")
	return cmd
}
