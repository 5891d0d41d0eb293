package importer

import (
	"cmp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/archive"
	"ldsite/generator/internal/command/mint"
	"ldsite/generator/internal/command/revision"
	"ldsite/generator/internal/command/tabular"
	"ldsite/generator/internal/model/site"
)

// Revise works out what the input changes in a site. into names a collection or
// a kind, or is "". The error may be a mint.RequestError.
func (in *Input) Revise(s *site.Site, into, as string, problems *diag.List) ([]*revision.Revision, error) {
	var named mint.Target
	if into != "" {
		var err error
		if named, err = mint.Find(s, into); err != nil {
			return nil, err
		}
	}
	var revisions []*revision.Revision
	of := func(c *site.Collection) *revision.Revision {
		if i := slices.IndexFunc(revisions, func(r *revision.Revision) bool { return r.Collection == c }); i >= 0 {
			return revisions[i]
		}
		revisions = append(revisions, revision.New(c, as))
		return revisions[len(revisions)-1]
	}
	if len(in.FindingAids) > 0 {
		c, err := archiveOf(s, named.Collection)
		if err != nil {
			return nil, err
		}
		archive.Import(in.FindingAids, of(c), problems)
	}
	books := map[*site.Collection][]tabular.Book{}
	for _, book := range in.Books {
		target, err := homeOf(book, s, cmp.Or(named, mint.Target{Collection: s.Collection(book.Into)}))
		if err != nil {
			return nil, err
		}
		book.Kind = target.Kind
		books[target.Collection] = append(books[target.Collection], book)
	}
	for _, c := range s.Collections {
		if len(books[c]) > 0 {
			if err := tabular.Import(books[c], of(c), problems); err != nil {
				return nil, err
			}
		}
	}
	return revisions, nil
}

// homeOf chooses the collection for a book: the one that has most of its IRIs,
// that it is named after, or that is the only one.
func homeOf(book tabular.Book, s *site.Site, named mint.Target) (mint.Target, error) {
	if named.Collection != nil {
		return named, nil
	}
	if len(s.Collections) == 1 {
		return mint.Target{Collection: s.Collections[0]}, nil
	}
	counts := map[string]int{}
	for _, c := range s.Collections {
		for _, table := range book.Sheets {
			for _, t := range tabular.Subjects(table, c.Edited().Prefixes) {
				if space, _, _ := s.Routes.Locate(string(t)); space == c.Space {
					counts[c.ID]++
				}
			}
		}
	}
	if len(counts) > 0 {
		return mint.Target{Collection: s.Collection(site.MostFirst(counts)[0])}, nil
	}
	for _, name := range tabular.Names(book.Sheets[0]) {
		if target, err := mint.Find(s, name); name != "" && err == nil {
			return target, nil
		}
	}
	return mint.Target{}, undecided(book.Sheets[0].File+" goes", s.Collections)
}

// archiveOf chooses the dataset for finding aids.
func archiveOf(s *site.Site, named *site.Collection) (*site.Collection, error) {
	var datasets, archives []*site.Collection
	for _, c := range s.Collections {
		if c.Dataset == nil || named != nil && c != named {
			continue
		}
		datasets = append(datasets, c)
		if slices.ContainsFunc(c.Working.Resources, func(r *site.Resource) bool { return r.FirstSegment() == "findingaid" }) {
			archives = append(archives, c)
		}
	}
	switch {
	case len(datasets) == 0 && named != nil:
		return nil, mint.RequestError("finding aids go into a dataset, and " + named.ID + " is a vocabulary")
	case len(datasets) == 0:
		return nil, mint.RequestError("finding aids go into a dataset: add a [[dataset]] to the settings, as docs/importing.md shows")
	case len(datasets) == 1:
		return datasets[0], nil
	case len(archives) == 1:
		return archives[0], nil
	}
	return nil, undecided("the finding aids go", datasets)
}

func undecided(what string, among []*site.Collection) error {
	var ids []string
	for _, c := range among {
		ids = append(ids, c.ID)
	}
	return mint.RequestError("say where " + what + ", with --into and one of " + strings.Join(ids, ", "))
}
