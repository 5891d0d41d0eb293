package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func releaseCommand(options *generator.Options) *cobra.Command {
	var release generator.ReleaseOptions
	cmd := &cobra.Command{
		Use:   "release [VERSION]",
		Short: "Freeze a vocabulary as a release, or a dataset as a snapshot",
		Long: `Release copies the working copy, as it is, into the releases folder, and records
its digest in site.lock. If the releases are git tags, it records the digest and
prints the git commands to run. It changes nothing in git itself.

VERSION is a date, or a number such as 1.2, v2 or 2.0-rc1. The default is today's
date. If the data names another version, release stops, unless --stamp is given.`,
		Example: "  ldsite release\n  ldsite release 1.2 --stamp --vocabulary forms",
		Args:    atMost(1, "name one version, and the vocabulary with --vocabulary"),
		RunE: func(cmd *cobra.Command, args []string) error {
			release.Options = *options
			if len(args) > 0 {
				release.Version = args[0]
			}
			out := cmd.OutOrStdout()
			result, err := generator.Release(out, release)
			if err != nil {
				return err
			}
			if result.Path == "" {
				fmt.Fprintf(out, "\nLocked %s %s. It is a release once it is tagged:\n", result.Vocabulary, result.Version)
			} else {
				fmt.Fprintf(out, "\nReleased %s %s as %s. To publish it:\n", result.Vocabulary, result.Version, result.Path)
			}
			for _, command := range result.Commands {
				fmt.Fprintf(out, "  %s\n", command)
			}
			return nil
		},
	}
	addCollectionFlags(cmd, &release.Vocabulary, "the `ID` of the %s, if the site has several; or a list with commas")
	cmd.Flags().BoolVar(&release.Stamp, "stamp", false, "first set owl:versionIRI, owl:versionInfo, owl:priorVersion and dcterms:issued in the source")
	cmd.Flags().BoolVar(&release.AllowRemoved, "allow-removed", false, "release even though terms of the last release are gone")
	addStrictFlag(cmd, options)
	return cmd
}
