package generator

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/command/importer"
	"ldsite/generator/internal/command/move"
	"ldsite/generator/internal/command/scaffold"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
)

// InitOptions are the options of Init.
type InitOptions struct {
	Options
	// Dir is the site's folder. The default is the working folder.
	Dir string
	// InstallURL and InstallRef are the git URL and ref from which the site's
	// deployments install ldsite.
	InstallURL, InstallRef string
	// Rules is the project's present .htaccess file, or a folder with several.
	Rules string
}

// InitResult says what Init did, and what is left to do.
type InitResult struct {
	// Collections has a line for each collection in the new settings.
	Collections []string
	// Written and Kept hold slash paths in Dir: the new files, and those that
	// were there already.
	Written, Kept []string
	NextSteps     []string
	// Addresses counts those that the project is known to have published, and Lost
	// those of them that the site does not answer.
	Addresses, Lost int
	// Imported is what became of the finding aids or spreadsheets, if the folder had no RDF.
	Imported ImportResult
}

// Init makes a folder a site. It infers the settings from the RDF there, or
// writes a starter site if there is none. It overwrites nothing.
func Init(options InitOptions) (InitResult, error) {
	r := newRun(options.Options)
	r.seeRest = "" // No other command reads the files that init leaves out.
	dir, install := cmp.Or(options.Dir, "."), scaffold.Install{URL: options.InstallURL, Ref: options.InstallRef}
	if err := r.validateInit(dir, install); err != nil {
		return InitResult{}, err
	}
	files, err := scaffold.Deployment(install, git.FolderOf(dir))
	r.problems.AddError(err)

	var result InitResult
	var found *survey.Findings
	var input *importer.Input
	if _, err := os.Lstat(filepath.Join(dir, scaffold.SettingsFile)); err == nil {
		if options.Rules != "" {
			return InitResult{}, usageError("--rules makes new settings, and site.toml exists: delete or rename it first")
		}
		files = append(files, scaffold.File{Path: scaffold.SettingsFile})
	} else {
		found, result.Addresses, result.Lost = r.survey(dir, options.Rules)
		input = importer.Adopt(dir, found, r.problems)
		site, err := scaffold.Site(found)
		r.problems.AddError(err)
		files, result.Collections = append(files, site...), scaffold.Summary(found)
	}
	if r.failed() {
		return InitResult{}, r.finish()
	}
	result.Written, result.Kept, err = scaffold.Create(dir, files)
	r.problems.AddError(err)
	if install != (scaffold.Install{}) && slices.Contains(result.Kept, scaffold.InstallScript) {
		r.problems.Add(diag.Warnf(diag.Position{File: filepath.Join(dir, scaffold.InstallScript)}, "this file exists, so --install-url and --install-ref were not used").
			Hintf("Write them after url= and ref= in it."))
	}
	if input != nil {
		found.Steps = append(found.Steps, `If you change the namespace, empty the source folder and run "ldsite import" on your files again.`,
			`Do the same import whenever you have edited them. If they hold anything internal, keep them out of git.`)
	}
	result.NextSteps = scaffold.NextSteps(dir, found)
	if input != nil && !r.failed() {
		return r.importAtInit(dir, input, result)
	}
	return result, r.finish()
}

// survey works out the settings, and counts the addresses that are known and lost.
func (r *run) survey(dir, rulesPath string) (found *survey.Findings, known, lost int) {
	var rules move.Rules
	if rulesPath != "" {
		rules = move.ReadRules(rulesPath, r.problems)
	}
	if found = survey.Folder(dir, cmp.Or(r.URL, rules.URL()), r.problems, rules.Folders()...); found.IsEmpty() {
		return found, 0, 0
	}
	if s := scaffold.Complete(found); s != nil {
		known, lost = rules.Adopt(found, s, r.problems)
	} else if rules != nil {
		r.problems.Add(diag.Warnf(diag.Position{File: rulesPath}, "the rules were not used, as the site does not build yet").
			Hintf(`Mend what "ldsite build" reports. Then delete site.toml, and run "ldsite init" again.`))
	}
	return found, known, lost
}

func (r *run) validateInit(dir string, install scaffold.Install) error {
	if r.Config != scaffold.SettingsFile {
		return usageError("init takes no --config: name the site's folder, and site.toml is written there")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return usageError(fmt.Sprintf("%s is a file: name the folder that holds your data", dir))
	}
	if err := install.Validate(); err != nil {
		return usageError(err.Error())
	}
	if r.URL == "" {
		return nil
	}
	if err := config.CheckURL(r.URL); err != nil {
		return usageError(err.Error())
	}
	r.URL = strings.TrimRight(r.URL, "/") + "/"
	return nil
}
