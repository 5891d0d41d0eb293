package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func newCommand(options *generator.Options) *cobra.Command {
	var mint generator.NewOptions
	cmd := &cobra.Command{
		Use:   "new KIND [NAME...]",
		Short: "Mint an IRI and write its file",
		Long: `New mints an IRI that the site has never used, writes a Turtle file to start
from, and prints the IRI. It overwrites nothing.

KIND is one of:
  a kind of entity   the first part of a local name, such as persons; its "mint"
                     setting gives a random number, a UUID or the name itself
  a vocabulary's id  the next number after the highest in any version
  a dataset's id     an entity directly under the namespace

NAME becomes the label. A label in parts takes one NAME for each part.`,
		Example: `  ldsite new persons Händel "Georg Friedrich"
  ldsite new forms "Trio sonata" --child-of forms:0000003
  ldsite new concept/place "McMurdo Sound (Antarctica)" --authority lcsh
  ldsite new bioghist --of unit/gb15abc`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("say what to mint: a kind such as persons, or a vocabulary's id")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			mint.Options, mint.Kind, mint.Names = *options, args[0], args[1:]
			result, err := generator.New(mint)
			if err == nil {
				fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", result.File)
				fmt.Fprintln(cmd.OutOrStdout(), result.IRI)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&mint.Authority, "authority", "", "scope the name by the `CODE` of its authority file, such as nra")
	cmd.Flags().StringVar(&mint.Rules, "rules", "", "without an authority, by the `CODE` of its rules, such as ncarules")
	cmd.Flags().StringVar(&mint.Repository, "repository", "", "without either, by the `CODE` of its repository, such as gb1832")
	cmd.Flags().StringVar(&mint.Of, "of", "", "inherit the reference of this `IRI`, CURIE or local name")
	cmd.Flags().StringVar(&mint.ChildOf, "child-of", "", "take the next position below this `IRI`, CURIE or local name")
	cmd.Flags().StringVar(&mint.As, "as", "", "take a term's number from the ranges that idranges.toml gives to `NAME`")
	return cmd
}
