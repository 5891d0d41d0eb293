package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ldsite/generator"
)

// No linter knows whether the hosts run ldsite with flags that it has.
func TestDeploymentsUseRealCommands(t *testing.T) {
	call := regexp.MustCompile(`(?m)^[^#\n]*\bldsite"? ([a-z]+ --[^'>\n]*)`)
	generated := t.TempDir()
	if _, err := generator.Init(generator.InitOptions{Dir: generated}); err != nil {
		t.Fatal(err)
	}
	onGitHub := []string{"check", "diff", "build", "verify"}
	for file, want := range map[string][]string{
		filepath.Join(generated, ".github/workflows/ldsite.yml"): onGitHub,
		filepath.Join(generated, "netlify.toml"):                 {"build"},
		"../../action.yml":                                       onGitHub,
		"../../netlify.toml":                                     {"build", "build"},
	} {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, match := range call.FindAllStringSubmatch(string(text), -1) {
			cmd, flags, err := rootCommand().Find(strings.Fields(strings.ReplaceAll(match[1], `"$STRICT"`, "true")))
			if err == nil {
				err = cmd.ParseFlags(flags)
			}
			if err != nil {
				t.Errorf("%s: %s: %v", file, match[1], err)
			}
			got = append(got, cmd.Name())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s runs %v, want %v", file, got, want)
		}
	}
}
