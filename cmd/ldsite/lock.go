package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func lockCommand(options *generator.Options) *cobra.Command {
	var lock generator.LockOptions
	cmd := &cobra.Command{
		Use:   "lock",
		Short: "Record existing releases and schemas in site.lock",
		Long: `Lock records the digest of every release and schema version that site.lock does
not have yet. From then on, a build fails if one of them changes or is missing.

To change a locked release on purpose, edit it and then use --correct.`,
		Example: "  ldsite lock\n  ldsite lock --correct 2026-06-01\n  ldsite lock --correct work-2",
		Args:    atMost(0, "lock takes all releases that are new, and --correct names one that has changed"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			lock.Options = *options
			locked, err := generator.Lock(lock)
			if err != nil {
				return err
			}
			verb, nothing := "Locked", "Nothing new to lock."
			if lock.Correct != "" {
				verb, nothing = "Corrected", "Nothing to correct: it is as it was locked."
			}
			for _, name := range locked {
				fmt.Fprintln(cmd.OutOrStdout(), verb, name)
			}
			if len(locked) == 0 {
				fmt.Fprintln(cmd.OutOrStdout(), nothing)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&lock.Correct, "correct", "", "accept the present content of this `VERSION`, or of this schema's folder")
	addCollectionFlags(cmd, &lock.Vocabulary, "lock or correct only the %s with this `ID`")
	return cmd
}
