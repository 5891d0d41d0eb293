package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

func retireCommand(options *generator.Options) *cobra.Command {
	var retire generator.RetireOptions
	cmd := &cobra.Command{
		Use:   "retire IRI",
		Short: "Mark a term or an entity as no longer in use",
		Long: `Retire adds owl:deprecated to a term or an entity in its Turtle file, and with
--replaced-by also dcterms:isReplacedBy. The record keeps its content and its page.
To take an entity's content off the site, delete it: its IRI goes on resolving.

IRI may also be a CURIE or a local name.`,
		Example: "  ldsite retire forms:0000004 --replaced-by forms:0000002\n  ldsite retire persons/2 --dry-run",
		Args:    atMost(1, "name one IRI, and its successor with --replaced-by"),
		RunE: func(cmd *cobra.Command, args []string) error {
			retire.Options, retire.IRI = *options, append(args, "")[0]
			result, err := generator.Retire(retire)
			if err != nil {
				return err
			}
			what := "<" + result.IRI + ">"
			if result.ReplacedBy != "" {
				what += " in favour of <" + result.ReplacedBy + ">"
			}
			printRetirement(cmd.OutOrStdout(), result, "Retired "+what, "Would retire "+what)
			return nil
		},
	}
	cmd.Flags().StringVar(&retire.ReplacedBy, "replaced-by", "", "the `IRI` to use instead, in the site or outside it")
	cmd.Flags().BoolVar(&retire.DryRun, "dry-run", false, "show the changes, and write nothing")
	return cmd
}

func mergeCommand(options *generator.Options) *cobra.Command {
	var merge generator.RetireOptions
	cmd := &cobra.Command{
		Use:   "merge OLD NEW",
		Short: "Merge a duplicate into the record that stays",
		Long: `Merge moves the statements of OLD to NEW, repoints every reference to OLD, and
leaves OLD deprecated and leading to NEW. It keeps comments and layout, and changes
all files or none. Releases and snapshots stay as they are.

OLD and NEW are IRIs, CURIEs or local names, of one vocabulary or dataset.`,
		Example: "  ldsite merge persons/2 persons/1 --dry-run\n  ldsite merge persons/2 persons/1",
		Args:    atMost(2, "merge one record into another at a time"),
		RunE: func(cmd *cobra.Command, args []string) error {
			args = append(args, "", "")
			merge.Options, merge.IRI, merge.ReplacedBy = *options, args[0], args[1]
			result, err := generator.Merge(merge)
			if err != nil {
				return err
			}
			what := fmt.Sprintf("<%s> into <%s> (statements moved: %d, references repointed: %d)", result.IRI, result.ReplacedBy, result.Moved, result.Repointed)
			printRetirement(cmd.OutOrStdout(), result, "Merged "+what, "Would merge "+what)
			return nil
		},
	}
	cmd.Flags().BoolVar(&merge.DryRun, "dry-run", false, "show the changes, and write nothing")
	return cmd
}

func printRetirement(out io.Writer, result generator.RetireResult, done, planned string) {
	switch {
	case len(result.Files) == 0:
		fmt.Fprintln(out, "Nothing to change: the sources say so already.")
	case result.Patch != "":
		fmt.Fprintf(out, "%s\n%s\n", result.Patch, planned)
	default:
		fmt.Fprintln(out, done)
		for _, file := range result.Files {
			fmt.Fprintln(out, "  wrote", file)
		}
	}
	for _, note := range result.Notes {
		fmt.Fprintln(out, note)
	}
}
