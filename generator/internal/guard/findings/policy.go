// Package findings applies the [checks] table to problems, and writes them for
// people, programs and GitHub.
package findings

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

// Configure makes problems follow the [checks] table from now on, and reports
// whether the table is sound.
func Configure(settings *config.Site, problems *diag.List) bool {
	sound := true
	for name, level := range settings.Checks {
		if fault := settingFault(settings.At("checks."+name), name, level); fault != nil {
			problems.Add(fault)
			sound = false
		}
	}
	if sound {
		problems.Adjust = func(p *diag.Problem) *diag.Problem {
			adjusted := adjust(p, settings.Checks[string(p.Check)])
			if adjusted != nil && adjusted.Severity > p.Severity && isFrozen(settings, p) {
				return p
			}
			return adjusted
		}
	}
	return sound
}

func settingFault(at diag.Position, name, level string) *diag.Problem {
	switch {
	case diag.Check(name).Guards() && level == "off":
		return diag.Errorf(at, "the check %q cannot be turned off", name).
			Hintf(`It tells of what would otherwise be lost or overlooked without a word. To keep it from failing a run, set it to "note".`)
	case slices.Contains(diag.Checks(), name):
		return nil
	}
	problem := diag.Errorf(at, "there is no check named %q", name)
	if near := diag.Nearest(name, diag.Checks()); near != "" {
		return problem.Hintf("Did you mean %q?", near)
	}
	return problem.Hintf(`A problem ends with the name of its check, in square brackets. "ldsite check --help" lists them all.`)
}

// adjust returns a problem at the level of a setting, or nil if that is "off".
func adjust(p *diag.Problem, level string) *diag.Problem {
	// Any other error means that a step could not do its work.
	if level == "" || p.Severity == diag.Error && !p.Check.Judges() {
		return p
	}
	for _, severity := range []diag.Severity{diag.Note, diag.Warning, diag.Error} {
		if severity.String() == level {
			adjusted := *p
			adjusted.Severity = severity
			return &adjusted
		}
	}
	return nil
}
