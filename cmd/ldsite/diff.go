package main

import (
	"github.com/spf13/cobra"

	"ldsite/generator"
)

func diffCommand(options *generator.Options) *cobra.Command {
	var diff generator.DiffOptions
	cmd := &cobra.Command{
		Use:   "diff [FROM [TO]]",
		Short: "Show what changed between two versions or git commits",
		Long: `Diff lists the terms and entities that were added, removed, deprecated, relabelled,
redefined, moved or otherwise changed. Layout, order and blank node labels do not count.

FROM and TO are versions, latest, dev or git refs. For a dataset, latest is the newest
snapshot, and dev the working data. The default is from latest to dev, or between
the last two releases of a vocabulary that has no working copy. The exit status is 0
whether or not anything changed.`,
		Example: "  ldsite diff\n  ldsite diff 2026-06-01 latest\n  ldsite diff origin/main --format markdown",
		Args:    atMost(2, "name up to two versions, and the vocabulary with --vocabulary"),
		RunE: func(cmd *cobra.Command, args []string) error {
			args = append(args, "", "")
			diff.Options, diff.From, diff.To = *options, args[0], args[1]
			return generator.Diff(cmd.OutOrStdout(), diff)
		},
	}
	cmd.Flags().StringVar(&diff.Format, "format", "text", "the `FORMAT`: text, markdown (for a pull request) or json")
	addCollectionFlags(cmd, &diff.Vocabulary, "compare only the %s with this `ID`")
	return cmd
}
