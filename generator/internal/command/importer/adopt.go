package importer

import (
	"cmp"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/archive"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/site"
)

// Adopt gives a folder without RDF the settings for the files in it that can be
// imported, and returns those. It returns nil if there are none.
func Adopt(dir string, found *survey.Findings, problems *diag.List) *Input {
	if !found.IsEmpty() {
		return nil
	}
	paths := FindingAidsIn(dir)
	if len(paths) == 0 {
		return nil
	}
	in := Read(paths, problems)
	in.setUpArchive(found)
	return in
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
