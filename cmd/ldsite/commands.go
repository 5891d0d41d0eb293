package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"ldsite/generator"
)

// commands returns every command. The flags fill in options before one runs.
func commands(options *generator.Options) []*cobra.Command {
	return []*cobra.Command{
		buildCommand(options),
		serveCommand(options),
		apiCommand(options),
		checkCommand(options),
		convertCommand(options),
		releaseCommand(options),
		diffCommand(options),
		redirectsCommand(options),
		verifyCommand(options),
		lockCommand(options),
		initCommand(options),
		newCommand(options),
		retireCommand(options),
		mergeCommand(options),
		importCommand(options),
		exportCommand(options),
	}
}

func addURLFlag(cmd *cobra.Command, options *generator.Options) {
	cmd.Flags().StringVar(&options.URL, "url", "", "the `URL` at which the files are hosted, in place of the settings' url")
}

func addStrictFlag(cmd *cobra.Command, options *generator.Options) {
	cmd.Flags().BoolVar(&options.Strict, "strict", false, "turn warnings into errors")
}

// atMost refuses more than n arguments. The advice says what was likely meant.
func atMost(n int, advice string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) > n {
			return fmt.Errorf("%q is not expected here: %s", args[n], advice)
		}
		return nil
	}
}

// addCollectionFlags adds two names for one option. The usage has a %s for the name.
func addCollectionFlags(cmd *cobra.Command, id *string, usage string) {
	for _, kind := range []string{"vocabulary", "dataset"} {
		cmd.Flags().StringVar(id, kind, "", fmt.Sprintf(usage, kind))
	}
	cmd.MarkFlagsMutuallyExclusive("vocabulary", "dataset")
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
