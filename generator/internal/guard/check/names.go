package check

import (
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
)

// The names of this package's findings. Users' settings and scripts rely on them.
const (
	danglingReference   = "dangling-reference"
	duplicateDefinition = "duplicate-definition"
	fileName            = "file-name"
	invalidLiteral      = "invalid-literal"
	languageTag         = "language-tag"
	misspeltTerm        = "misspelt-term"
	missingLabel        = "missing-label"
	duplicateLabel      = "duplicate-label"
	skosPrefLabel       = "skos-pref-label"
	skosLabelClash      = "skos-label-clash"
	skosClassClash      = "skos-class-clash"
	skosRelatedClash    = "skos-related-clash"
	skosMatchClash      = "skos-match-clash"
	hierarchyCycle      = "hierarchy-cycle"
	orphanConcept       = "orphan-concept"
	deprecatedTerm      = "deprecated-term"
	missingTitle        = "missing-title"
	missingLicence      = "missing-licence"
	missingCreator      = "missing-creator"
	removedIRI          = "removed-iri"
	removedDraft        = "removed-draft"
	trompaNode          = "trompa-node"
	trompaSource        = "trompa-source"
	trompaLanguage      = "trompa-language"
	trompaValue         = "trompa-value"
	trompaMatch         = "trompa-match"
	trompaList          = "trompa-list"
	trompaJob           = "trompa-job"
	trompaProvenance    = "trompa-provenance"
	shaclViolation      = "shacl-violation"
	shaclWarning        = "shacl-warning"
	shaclInfo           = "shacl-info"
	shaclUnchecked      = "shacl-unchecked"
	shaclImport         = "shacl-import"
	shaclNoTarget       = "shacl-no-target"
)

var builtIn = []string{
	danglingReference, duplicateDefinition, fileName, invalidLiteral, languageTag, misspeltTerm, missingLabel, duplicateLabel,
	skosPrefLabel, skosLabelClash, skosClassClash, skosRelatedClash, skosMatchClash, hierarchyCycle, orphanConcept, deprecatedTerm,
	missingTitle, missingLicence, missingCreator, removedIRI, removedDraft,
	trompaNode, trompaSource, trompaLanguage, trompaValue, trompaMatch, trompaList, trompaJob, trompaProvenance,
	shaclViolation, shaclWarning, shaclInfo, shaclUnchecked, shaclImport, shaclNoTarget,
}

// elsewhere holds the names that other packages give to what they find while
// they read and lay out a site.
var elsewhere = []string{
	"encoding", "empty-file", "not-rdf", "wrong-extension", "unread-file", "left-out", "named-graph", "parse-type", "repeated-key", "undeclared-prefix",
	"empty-source", "outside-namespace", "misplaced-subject", "unreachable-iri", "unreachable-namespace", "shared-address",
	"unlocked-release", "untagged-release", "tag-layout", "tag-skipped",
	"schema-layout", "schema-name", "schema-id", "schema-ref", "schema-duplicate-key", "schema-encoding", "schema-size",
	"broken-link", "markdown-link", "markdown-html", "not-in-rdfxml", "site-size",
}

// guards tell of a lost IRI or statement, or of a check that did not happen.
var guards = []string{removedIRI, shaclUnchecked, "untagged-release", "left-out", "not-in-rdfxml"}

// Names returns every name that the settings may give a severity.
func Names() []string { return slices.Concat(builtIn, elsewhere) }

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
			adjusted := adjust(p, settings.Checks[p.Check])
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
	case slices.Contains(guards, name) && level == "off":
		return diag.Errorf(at, "the check %q cannot be turned off", name).
			Hintf(`It tells of what would otherwise be lost or overlooked without a word. To keep it from failing a run, set it to "note".`)
	case slices.Contains(Names(), name):
		return nil
	}
	problem := diag.Errorf(at, "there is no check named %q", name)
	if near := diag.Nearest(name, Names()); near != "" {
		return problem.Hintf("Did you mean %q?", near)
	}
	return problem.Hintf(`A problem ends with the name of its check, in square brackets. "ldsite check --help" lists them all.`)
}

// adjust returns a problem at the level of a setting, or nil if that is "off".
func adjust(p *diag.Problem, level string) *diag.Problem {
	// Another package's error means that it could not do its work.
	if level == "" || p.Severity == diag.Error && !slices.Contains(builtIn, p.Check) {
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
