package survey

import (
	"maps"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/profile/mermeid"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

func (s *survey) addEditorDataset(editor *mermeid.Settings) {
	d := &config.Dataset{Kinds: mermeid.Kinds(), IndexURL: editor.DatasetBaseURL}
	d.ID = "catalogue"
	maps.DeleteFunc(d.Kinds, func(name string, _ *config.Kind) bool { return mermeid.IsOptional(name) && !files.Exists(s.Path(name)) })
	d.Source = slices.Sorted(maps.Keys(d.Kinds))
	for _, name := range d.Source {
		if !files.Exists(s.Path(name)) {
			s.Folders = append(s.Folders, name)
		}
	}
	starts := slices.Concat([]string{editor.ProjectDomain}, s.takeEntityFiles(d), []string{mermeid.Alias})
	if i := slices.IndexFunc(starts, config.IsNamespace); i >= 0 {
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
	maps.Copy(s.Prefixes, map[string]string{"melod": mermeid.Ontology, "terms": mermeid.Terms, "schema": rdf.Schema, "rdfs": rdf.RDFS})
	s.Datasets = append(s.Datasets, d)
}

// takeEntityFiles claims the editor's files, and returns what their IRIs have
// before the folder's name, commonest first.
func (s *survey) takeEntityFiles(d *config.Dataset) []string {
	starts, home := map[string]int{}, []*collection{{}}
	for _, f := range s.files {
		switch folder := strings.TrimSuffix(f.folder(), "/"); {
		case mermeid.IsOwnFolder(folder):
			f.aside = true
		case d.Kinds[folder] != nil:
			f.homes = home
			for _, subject := range f.subjects {
				if i := strings.LastIndex(subject.iri, folder+"/"); i > 0 && subject.isA(rdf.Term(mermeid.Ontology+strings.TrimPrefix(d.Kinds[folder].Class, "melod:"))) {
					starts[subject.iri[:i]]++
				}
			}
		}
	}
	delete(starts, relativeBase)
	return site.MostFirst(starts)
}
