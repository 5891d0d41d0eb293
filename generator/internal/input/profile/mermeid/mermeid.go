// Package mermeid holds the conventions of MerMEId MeLODy, an editor for music
// catalogues: its settings, its folders and what its shapes expect.
package mermeid

import (
	"cmp"
	"encoding/json"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
)

const (
	// Ontology is the namespace of its classes.
	Ontology = "https://lod.academy/melod/vocab/ontology#"
	// Terms is the namespace of its value lists.
	Terms = "https://lod.academy/melod/vocab/terms#"
	// SettingsFile is the place of its settings in a repository.
	SettingsFile = "configuration/config.json"
	// Alias starts its IRIs, unless the settings name a domain.
	Alias = "urn:uuid:"
	// IndexPrefix stands in its shapes for the address of the index files.
	IndexPrefix = "dataset"
)

// IsOwnFolder reports whether a top folder holds the editor's files and no entities.
func IsOwnFolder(name string) bool {
	return name == "configuration" || name == "indexes" || name == "datasets"
}

// IsOptional reports whether only newer versions of the editor have a kind.
func IsOptional(kind string) bool { return kind == "dataCatalogs" || kind == "dataCollections" }

// Settings are those of the editor.
type Settings struct {
	// ProjectDomain is what new IRIs start with.
	ProjectDomain string `json:"projectDomain"`
	// DatasetBaseURL is where the editor looks for its index files.
	DatasetBaseURL string `json:"datasetBaseUrl"`
}

// ReadSettings returns nil for a folder that is not the editor's.
func ReadSettings(dir string, problems *diag.List) *Settings {
	file := filepath.Join(dir, filepath.FromSlash(SettingsFile))
	text, _, err := textfile.Read(file)
	if err != nil || !strings.Contains(string(text), "projectDomain") && !strings.Contains(string(text), "datasetBaseUrl") {
		return nil
	}
	at := diag.Position{File: file}
	editor := new(Settings)
	if err := json.Unmarshal(text, editor); err != nil {
		problems.Add(diag.Errorf(at, "the editor's settings cannot be read: %v", err).
			Hintf(`They are JSON, such as {"projectDomain": "urn:uuid:", "datasetBaseUrl": "https://example.github.io/music/datasets/"}.`))
		return nil
	}
	domain := cmp.Or(strings.TrimSpace(editor.ProjectDomain), Alias)
	if strings.HasPrefix(domain, "http") && !config.EndsLikeNamespace(domain) {
		domain += "/"
	}
	if !config.IsNamespace(domain) && !strings.HasPrefix(domain, "urn:") {
		problems.Add(diag.Errorf(at, "the projectDomain %q cannot start an IRI", editor.ProjectDomain).
			Hintf("Set it to %q, or to a web address such as https://w3id.org/example/catalogue/.", Alias))
		return nil
	}
	editor.ProjectDomain = domain
	if editor.DatasetBaseURL = strings.TrimRight(strings.TrimSpace(editor.DatasetBaseURL), "/") + "/"; !config.IsNamespace(editor.DatasetBaseURL) {
		editor.DatasetBaseURL = ""
	}
	return editor
}

// Kinds describes the editor's folders.
func Kinds() map[string]*config.Kind {
	const anyTitle = "melod:hasTitle/rdfs:label"
	kinds := map[string]*config.Kind{}
	for name, class := range map[string]string{
		"bibliography": "Bibliography", "events": "Event", "expressions": "Expression", "institutions": "Institution",
		"instrumentations": "Instrumentation", "items": "Item", "letters": "Letter", "manifestations": "Manifestation",
		"performanceEvents": "PerformanceEvent", "persons": "Person", "places": "Place", "venues": "Venue", "works": "Work",
		"dataCatalogs": "DataCatalog", "dataCollections": "DataCollection",
	} {
		kinds[name] = &config.Kind{Class: "melod:" + class, IndexClass: "melod:" + class + "Entity"}
	}
	kinds["letters"].IndexClass, kinds["dataCatalogs"].IndexClass = "melod:Letter", "melod:DataCatalog"
	for _, name := range []string{"institutions", "places", "venues"} {
		kinds[name].Label = config.Strings{"{schema:name}"}
	}
	for _, name := range []string{"events", "expressions", "performanceEvents", "works"} {
		kinds[name].Classifications = config.Strings{"melod:hasClassification"}
	}
	for _, name := range []string{"items", "manifestations"} {
		kinds[name].Classifications = config.Strings{"melod:hasClassification", "melod:hasClassificationOfManifestation"}
	}
	for _, name := range []string{"manifestations", "works"} {
		kinds[name].Label = config.Strings{"{melod:hasTitle[melod:hasTitleType=terms:MainTitle]/rdfs:label}", "{" + anyTitle + "}"}
		kinds[name].OtherLabels = config.Strings{anyTitle}
	}
	kinds["persons"].Label = config.Strings{"{schema:familyName}, {schema:givenName}"}
	kinds["items"].Label = config.Strings{"{rdfs:label}", "{melod:hasShelfmark}"}
	// The editor's own pick list shows the abbreviation first.
	kinds["bibliography"].Label = config.Strings{"{melod:hasAbbreviation}", "{" + anyTitle + "}"}
	kinds["bibliography"].OtherLabels = config.Strings{anyTitle}
	return kinds
}
