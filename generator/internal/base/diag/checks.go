package diag

import (
	"maps"
	"slices"
)

// Check is the stable name of a kind of problem. Users' settings and scripts
// rely on it.
type Check string

type traits int

const (
	judges traits = 1 << iota
	guards
)

// checks is filled by the definitions below, and never changes afterwards.
var checks = map[Check]traits{}

func define(name Check, t traits) Check {
	checks[name] = t
	return name
}

// Checks returns every name that the settings may give a severity.
func Checks() (names []string) {
	for _, name := range slices.Sorted(maps.Keys(checks)) {
		names = append(names, string(name))
	}
	return names
}

// Judges reports whether c is a verdict on data that could be read.
func (c Check) Judges() bool { return checks[c]&judges != 0 }

// Guards reports whether c tells of a lost IRI or statement, or of a check that
// did not happen.
func (c Check) Guards() bool { return checks[c]&guards != 0 }

// Verdicts on the data.
var (
	DanglingReference   = define("dangling-reference", judges)
	DuplicateDefinition = define("duplicate-definition", judges)
	FileName            = define("file-name", judges)
	InvalidLiteral      = define("invalid-literal", judges)
	LanguageTag         = define("language-tag", judges)
	MisspeltTerm        = define("misspelt-term", judges)
	MissingLabel        = define("missing-label", judges)
	DuplicateLabel      = define("duplicate-label", judges)
	SKOSPrefLabel       = define("skos-pref-label", judges)
	SKOSLabelClash      = define("skos-label-clash", judges)
	SKOSClassClash      = define("skos-class-clash", judges)
	SKOSRelatedClash    = define("skos-related-clash", judges)
	SKOSMatchClash      = define("skos-match-clash", judges)
	HierarchyCycle      = define("hierarchy-cycle", judges)
	OrphanConcept       = define("orphan-concept", judges)
	DeprecatedTerm      = define("deprecated-term", judges)
	ReplacementCycle    = define("replacement-cycle", judges)
	MissingTitle        = define("missing-title", judges)
	MissingLicence      = define("missing-licence", judges)
	MissingCreator      = define("missing-creator", judges)
	RemovedIRI          = define("removed-iri", judges|guards)
	RemovedDraft        = define("removed-draft", judges)
	TrompaNode          = define("trompa-node", judges)
	TrompaSource        = define("trompa-source", judges)
	TrompaLanguage      = define("trompa-language", judges)
	TrompaValue         = define("trompa-value", judges)
	TrompaMatch         = define("trompa-match", judges)
	TrompaList          = define("trompa-list", judges)
	TrompaJob           = define("trompa-job", judges)
	TrompaProvenance    = define("trompa-provenance", judges)
	SHACLViolation      = define("shacl-violation", judges)
	SHACLWarning        = define("shacl-warning", judges)
	SHACLInfo           = define("shacl-info", judges)
	SHACLUnchecked      = define("shacl-unchecked", judges|guards)
	SHACLImport         = define("shacl-import", judges)
	SHACLNoTarget       = define("shacl-no-target", judges)
)

// What turns up while a site is read and laid out.
var (
	Encoding             = define("encoding", 0)
	EmptyFile            = define("empty-file", 0)
	NotImported          = define("not-imported", 0)
	Withheld             = define("withheld", 0)
	NotRDF               = define("not-rdf", 0)
	WrongExtension       = define("wrong-extension", 0)
	UnreadFile           = define("unread-file", 0)
	LeftOut              = define("left-out", guards)
	NamedGraph           = define("named-graph", 0)
	ParseType            = define("parse-type", 0)
	RepeatedKey          = define("repeated-key", 0)
	UndeclaredPrefix     = define("undeclared-prefix", 0)
	EmptySource          = define("empty-source", 0)
	OutsideNamespace     = define("outside-namespace", 0)
	MisplacedSubject     = define("misplaced-subject", 0)
	UnreachableIRI       = define("unreachable-iri", 0)
	UnresolvedIRI        = define("unresolved-iri", 0)
	ForeignIRI           = define("foreign-iri", 0)
	MissingRelease       = define("missing-release", 0)
	UnreachableNamespace = define("unreachable-namespace", 0)
	SharedAddress        = define("shared-address", 0)
	UnlockedRelease      = define("unlocked-release", 0)
	UntaggedRelease      = define("untagged-release", guards)
	NoHistory            = define("no-history", 0)
	BrokenHistory        = define("broken-history", 0)
	TagLayout            = define("tag-layout", 0)
	TagSkipped           = define("tag-skipped", 0)
	SchemaLayout         = define("schema-layout", 0)
	SchemaName           = define("schema-name", 0)
	SchemaID             = define("schema-id", 0)
	SchemaRef            = define("schema-ref", 0)
	SchemaDuplicateKey   = define("schema-duplicate-key", 0)
	SchemaEncoding       = define("schema-encoding", 0)
	SchemaSize           = define("schema-size", 0)
	BrokenLink           = define("broken-link", 0)
	MarkdownLink         = define("markdown-link", 0)
	MarkdownHTML         = define("markdown-html", 0)
	NotInRDFXML          = define("not-in-rdfxml", guards)
	SiteSize             = define("site-size", 0)
)
