package importer

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/archive"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/command/tabular"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/sheet"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

// Adopt gives a folder without RDF the settings for the files in it that can be
// imported, and returns those. It returns nil if there are none.
func Adopt(dir string, found *survey.Findings, problems *diag.List) *Input {
	if !found.IsEmpty() {
		return nil
	}
	paths := findingAidsIn(dir, problems)
	if len(paths) > 0 {
		in := Read(paths, problems)
		in.setUpArchive(found)
		return in
	}
	in := new(Input)
	files.Walk(dir, nil, new(diag.List), func(path string) {
		if !sheet.IsName(path) {
			return
		}
		// A sheet that cannot be read, or has no terms, may be there for any reason.
		var met diag.List
		book := tabular.Book{Sheets: sheet.Read(path, tabular.Recogniser(), &met)}
		if clues := tabular.Survey(book); clues.HasTerms {
			book.Into = setUpVocabulary(path, clues, found)
			in.Books = append(in.Books, book)
			if problems.Add(met.Sorted()...); clues.Assumed != "" {
				problems.Add(diag.Notef(diag.Position{File: path}, "the labels name no language, and were taken to be in %q", clues.Assumed).
					Hintf(`If they are not, start again with their column headed as in "Preferred label@fr".`))
			}
		} else {
			problems.Add(diag.Notef(diag.Position{File: path}, "no terms could be read from this file, so it was not imported").Named(diag.NotImported).
				Hintf(`It needs a column "Preferred label". "ldsite import" on it says more.`))
		}
	})
	if len(in.Books) == 0 {
		return nil
	}
	return in
}

// setUpVocabulary returns the id of the vocabulary for a sheet of terms.
func setUpVocabulary(path string, clues tabular.Clues, found *survey.Findings) string {
	for _, tag := range clues.Languages {
		if !slices.Contains(found.Languages, tag) {
			found.Languages = append(found.Languages, tag)
		}
	}
	if i := slices.IndexFunc(found.Vocabularies, func(v *config.Vocabulary) bool { return v.Namespace == clues.Namespace }); i >= 0 {
		return found.Vocabularies[i].ID
	}
	name := files.Stem(filepath.Base(path))
	if strings.HasSuffix(clues.Namespace, "_") {
		name = rdf.Term(strings.TrimSuffix(clues.Namespace, "_")).LocalName()
	}
	id := found.NewID(strings.ToLower(name), "terms")
	if !config.IsNamespace(clues.Namespace) {
		clues.Namespace = found.Invent(id, false)
	}
	source := "content/" + id
	found.Vocabularies = append(found.Vocabularies, &config.Vocabulary{
		Collection: config.Collection{ID: id, Namespace: clues.Namespace, Source: config.Strings{source}}, Releases: "releases/" + id,
	})
	found.Folders, found.Title = append(found.Folders, source), cmp.Or(clues.Title, found.Title)
	return id
}

func (in *Input) setUpArchive(found *survey.Findings) {
	const id, source = "archive", "content/archive"
	namespace := found.Invent(id+"/id", false)
	found.Datasets = []*config.Dataset{{
		Collection: config.Collection{ID: id, Namespace: namespace, Source: config.Strings{source}},
		Path:       "doc", Kinds: archive.Kinds(),
	}}
	found.Folders = append(found.Folders, source)
	for _, p := range archive.Prefixes() {
		found.Prefixes[p.Name] = p.Namespace
	}
	languages, holders := map[string]int{}, map[string]int{}
	for _, d := range in.FindingAids {
		languages[archive.Language(d.Root)]++
		holders[archive.Holder(d.Root)]++
	}
	delete(languages, "")
	found.Languages = site.MostFirst(languages)
	if len(holders) == 1 {
		found.Title = cmp.Or(site.MostFirst(holders)[0], found.Title)
	}
}
