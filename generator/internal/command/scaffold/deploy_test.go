package scaffold

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/testkit/testenv"
)

func deployed(t *testing.T, install Install) string {
	t.Helper()
	dir := t.TempDir()
	files, err := Deployment(install, "")
	if err == nil {
		_, _, err = Create(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func run(dir string, env []string, command ...string) (string, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env = dir, append(append(os.Environ(), "LDSITE_INSTALL_URL=", "LDSITE_INSTALL_REF="), env...)
	out, err := cmd.CombinedOutput()
	return strings.TrimSpace(string(out)), err
}

func mustRun(t *testing.T, dir string, env []string, command ...string) string {
	t.Helper()
	out, err := run(dir, env, command...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
	return out
}

func TestWorkflowsPassActionlint(t *testing.T) {
	actionlint := testenv.Tool(t, "actionlint")
	top := t.TempDir()
	files, _ := Deployment(Install{}, `my "docs"/site`)
	if _, _, err := Create(filepath.Join(top, "a", "b"), files); err != nil {
		t.Fatal(err)
	}
	for _, dir := range []string{deployed(t, Install{}), top, testenv.Root()} {
		workflows, _ := filepath.Glob(filepath.Join(dir, ".github", "workflows", "*.yml"))
		if len(workflows) == 0 {
			t.Fatalf("%s has no workflow", dir)
		}
		mustRun(t, dir, nil, append([]string{actionlint}, workflows...)...)
	}
}

func TestInstallScriptPassesShellcheck(t *testing.T) {
	mustRun(t, deployed(t, Install{URL: "https://git.example/ldsite.git"}), nil, testenv.Tool(t, "shellcheck"), InstallScript)
}

// smallRepository returns a git repository whose ldsite only prints its
// arguments: after "old v1" at the tag v1 and on the branch stable, and after "new".
func smallRepository(t *testing.T) string {
	const program = "package main\nimport \"os\"\nvar version string\nfunc main() { print(\"old\"); if version == \"v1\" { print(\" v1\") }; for _, a := range os.Args[1:] { print(\" \", a) } }\n"
	const name = "it's a $(name)"
	dir := filepath.Join(testenv.Files(t, "-- "+name+"/go.mod --\nmodule ldsite\ngo 1.22\n-- "+name+"/cmd/ldsite/main.go --\n"+program), name)
	testenv.Tool(t, "git")
	mustRun(t, dir, nil, testenv.Tool(t, "sh"), "-ec", `commit() { git add . && git -c user.name=Test -c user.email=test@example.org commit -qm "$1"; }
git init -q; commit old; git tag v1; git branch stable
sed s/old/new/ cmd/ldsite/main.go >next; mv next cmd/ldsite/main.go; commit new`)
	return dir
}

func TestInstallScript(t *testing.T) {
	repository := smallRepository(t)
	for name, test := range map[string]struct {
		install     Install
		env         []string
		want, fault string
	}{
		"from flags":          {install: Install{repository, "v1"}, want: "old v1"},
		"newest by default":   {install: Install{URL: repository}, want: "new"},
		"variables win":       {install: Install{"nowhere", "v0"}, env: []string{"LDSITE_INSTALL_URL=" + repository, "LDSITE_INSTALL_REF=stable"}, want: "old v1"},
		"without an address":  {fault: "Set the variable LDSITE_INSTALL_URL"},
		"with a wrong one":    {install: Install{URL: "nowhere"}, fault: "Correct LDSITE_INSTALL_URL"},
		"with an unknown ref": {install: Install{repository, "v9"}, fault: "no such tag, branch or commit"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := deployed(t, test.install)
			out, err := run(dir, test.env, "sh", InstallScript, "my bin")
			if (err != nil) != (test.fault != "") || !strings.Contains(out, test.fault) {
				t.Fatalf("got %v: %s", err, out)
			}
			if err == nil {
				if got := mustRun(t, dir, nil, filepath.Join(dir, "my bin", "ldsite")); got != test.want {
					t.Errorf("installed %q, want %q", got, test.want)
				}
			}
		})
	}
}

func TestNetlifyBuildsForTheAddressOfEachDeploy(t *testing.T) {
	dir := deployed(t, Install{URL: smallRepository(t)})
	var settings struct{ Build struct{ Command string } }
	if _, err := toml.DecodeFile(filepath.Join(dir, "netlify.toml"), &settings); err != nil {
		t.Fatal(err)
	}
	for context, want := range map[string]string{"production": "https://site.example", "deploy-preview": "https://preview.example"} {
		env := []string{"CONTEXT=" + context, "URL=https://site.example", "DEPLOY_PRIME_URL=https://preview.example",
			"TMPDIR=" + t.TempDir(), "GIT_CEILING_DIRECTORIES=" + filepath.Dir(dir)}
		if out := mustRun(t, dir, env, "sh", "-c", settings.Build.Command); !strings.HasSuffix(out, "new build --host netlify --url "+want) {
			t.Errorf("%s: got %s", context, out)
		}
	}
}

func TestNetlifyForgetsTheTagsOfItsCachedClone(t *testing.T) {
	origin := smallRepository(t)
	dir := deployed(t, Install{URL: origin})
	var settings struct {
		Build struct {
			Command    string
			Processing struct {
				HTML map[string]bool
			}
		}
	}
	if _, err := toml.DecodeFile(filepath.Join(dir, "netlify.toml"), &settings); err != nil {
		t.Fatal(err)
	}
	if pretty, isSet := settings.Build.Processing.HTML["pretty_urls"]; pretty || !isSet {
		t.Error("Pretty URLs are on")
	}
	env := []string{"REPOSITORY_URL=" + origin, "TMPDIR=" + t.TempDir()}
	mustRun(t, origin, nil, "git", "tag", "withdrawn")
	mustRun(t, dir, env, "sh", "-ec", `git init -q; git fetch -q --tags "$REPOSITORY_URL"`)
	mustRun(t, origin, nil, "sh", "-ec", "git tag -d withdrawn; git tag -f v1")
	mustRun(t, dir, env, "sh", "-c", settings.Build.Command)
	if got, want := mustRun(t, dir, nil, "git", "show-ref", "--tags"), mustRun(t, origin, nil, "git", "show-ref", "--tags"); got != want {
		t.Errorf("the clone has the tags\n%s\nand the repository\n%s", got, want)
	}
}
