package survey

import (
	"cmp"
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/rdf"
)

const (
	melod       = "https://lod.academy/melod/vocab/ontology#"
	editorFile  = "configuration/config.json"
	editorAlias = "urn:uuid:"
)

// editorSettings are those of the MerMEId MeLODy editor.
type editorSettings struct {
	// ProjectDomain is what new IRIs start with.
	ProjectDomain string `json:"projectDomain"`
	// DatasetBaseURL is where the editor looks for its index files.
	DatasetBaseURL string `json:"datasetBaseUrl"`
}

// readEditorSettings returns nil for a folder that is not the editor's.
func (s *survey) readEditorSettings() *editorSettings {
	text, _, err := textfile.Read(s.Path(editorFile))
	if err != nil || !strings.Contains(string(text), "projectDomain") && !strings.Contains(string(text), "datasetBaseUrl") {
		return nil
	}
	at := diag.Position{File: s.Path(editorFile)}
	editor := new(editorSettings)
	if err := json.Unmarshal(text, editor); err != nil {
		s.problems.Add(diag.Errorf(at, "the editor's settings cannot be read: %v", err).
			Hintf(`They are JSON, such as {"projectDomain": "urn:uuid:", "datasetBaseUrl": "https://example.github.io/music/datasets/"}.`))
		return nil
	}
	domain := cmp.Or(strings.TrimSpace(editor.ProjectDomain), editorAlias)
	if strings.HasPrefix(domain, "http") && !endsLikeNamespace(domain) {
		domain += "/"
	}
	if !isNamespace(domain) && !strings.HasPrefix(domain, "urn:") {
		s.problems.Add(diag.Errorf(at, "the projectDomain %q cannot start an IRI", editor.ProjectDomain).
			Hintf("Set it to %q, or to a web address such as https://w3id.org/example/catalogue/.", editorAlias))
		return nil
	}
	editor.ProjectDomain = domain
	if editor.DatasetBaseURL = strings.TrimRight(strings.TrimSpace(editor.DatasetBaseURL), "/") + "/"; !isNamespace(editor.DatasetBaseURL) {
		editor.DatasetBaseURL = ""
	}
	return editor
}

// editorKinds describes the editor's folders.
func editorKinds() map[string]*config.Kind {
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

func (s *survey) addEditorDataset(editor *editorSettings) {
	d := &config.Dataset{Kinds: editorKinds(), IndexURL: editor.DatasetBaseURL}
	d.ID = "catalogue"
	// Only newer versions of the editor have these two.
	for _, name := range []string{"dataCatalogs", "dataCollections"} {
		if _, err := os.Stat(s.Path(name)); err != nil {
			delete(d.Kinds, name)
		}
	}
	d.Source = slices.Sorted(maps.Keys(d.Kinds))
	for _, name := range d.Source {
		if _, err := os.Stat(s.Path(name)); err != nil {
			s.Folders = append(s.Folders, name)
		}
	}
	starts := slices.Concat([]string{editor.ProjectDomain}, s.takeEntityFiles(d), []string{editorAlias})
	if i := slices.IndexFunc(starts, isNamespace); i >= 0 {
		d.Namespace = starts[i]
	} else {
		// Under the site's own url, the IRIs resolve with no redirect service.
		d.Namespace = s.URL + d.ID + "/"
		s.Invented[d.Namespace] = s.Invented[s.URL]
	}
	for _, start := range starts {
		if start != d.Namespace && !slices.Contains(d.Aliases, start) {
			d.Aliases = append(d.Aliases, start)
		}
	}
	if editor.ProjectDomain != d.Namespace {
		d.MintUnder = editor.ProjectDomain
	}
	maps.Copy(s.Prefixes, map[string]string{"melod": melod, "terms": "https://lod.academy/melod/vocab/terms#", "schema": rdf.Schema, "rdfs": rdf.RDFS})
	s.Datasets = append(s.Datasets, d)
}

// takeEntityFiles claims the editor's files, and returns what their IRIs have
// before the folder's name, commonest first.
func (s *survey) takeEntityFiles(d *config.Dataset) []string {
	starts, home := map[string]int{}, []*collection{{}}
	for _, f := range s.files {
		switch folder := strings.TrimSuffix(f.folder(), "/"); {
		case folder == "configuration" || folder == "indexes" || folder == "datasets":
			f.aside = true
		case d.Kinds[folder] != nil:
			f.homes = home
			for _, subject := range f.subjects {
				if i := strings.LastIndex(subject.iri, folder+"/"); i > 0 && subject.isA(rdf.Term(melod+strings.TrimPrefix(d.Kinds[folder].Class, "melod:"))) {
					starts[subject.iri[:i]]++
				}
			}
		}
	}
	delete(starts, relativeBase)
	return mostFirst(starts)
}
