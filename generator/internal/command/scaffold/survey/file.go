package survey

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// relativeBase stands for the namespace of files that name none.
const relativeBase = "https://relative.invalid/"

// file is an RDF file, and what becomes of it.
type file struct {
	*rdf.Document
	// path is a slash path from the site's folder.
	path string
	// version is the one in the path, or "", and around is the rest of "/" + path.
	version string
	around  []string
	// stated is the version that its header names, and isOutdated says that a file like it names a newer one.
	stated, versionIRI string
	isOutdated         bool
	subjects           []*subject
	// header is the ontology that the file is, or nil.
	header *subject
	// homes has the collections that the file is a source of. A file with
	// neither these nor aside may be part of any source.
	homes []*collection
	// aside is set for a file that no source may include.
	aside bool
	// why is set if the user should hear that it is left out.
	why reason
	// forLabels is set for a file about other people's IRIs.
	forLabels bool
	// isForm is set for another ontology with the terms of the vocabulary's own.
	isForm bool
	// isBroken is set for a file of RDF with a mistake in it.
	isBroken bool
}

// subject is an IRI that a file describes, with its number of statements.
type subject struct {
	iri     string
	classes []rdf.Term
	weight  int
	// hasText says that it has a label or a definition, and is not just cited.
	hasText bool
}

func (s *subject) isA(classes ...rdf.Term) bool {
	return slices.ContainsFunc(s.classes, func(class rdf.Term) bool { return slices.Contains(classes, class) })
}

func (s *subject) isScheme() bool { return slices.ContainsFunc(s.classes, role.IsHeaderClass) }

func (s *subject) isTerm() bool {
	return s.isA(rdf.SKOS+"Concept", rdf.SKOS+"Collection", rdf.SKOS+"OrderedCollection", rdf.OWL+"Class", rdf.RDFS+"Class",
		rdf.RDF+"Property", rdf.OWL+"ObjectProperty", rdf.OWL+"DatatypeProperty", rdf.OWL+"AnnotationProperty", rdf.SHACL+"NodeShape", rdf.SHACL+"PropertyShape")
}

func (s *subject) isDefinedTerm() bool { return s.hasText && s.isTerm() }

// whole returns the file's ontology, or else the concept scheme that it describes, or nil.
func (f *file) whole() *subject {
	if i := slices.IndexFunc(f.subjects, func(s *subject) bool { return s.isScheme() && s.hasText }); i >= 0 && f.header == nil {
		return f.subjects[i]
	}
	return f.header
}

func (s *survey) newFile(d *rdf.Document) *file {
	f := &file{Document: d, path: s.relative(d.Name), subjects: subjectsOf(d)}
	f.version, f.around = version.InPath("/" + f.path)
	return f
}

func (s *survey) read(loader *source.Loader) {
	for _, d := range loader.Documents([]string{s.Dir}, relativeBase) {
		f := s.newFile(d)
		for _, subject := range f.subjects {
			if subject.isA(rdf.OWL+"Ontology") && (f.header == nil || subject.weight > f.header.weight) {
				f.header = subject
			}
		}
		f.readVersion()
		if f.isShapes() {
			f.aside = true
			s.Shapes = append(s.Shapes, f.path)
		}
		s.files = append(s.files, f)
	}
	s.markOutdated()
}

func (s *survey) relative(name string) string {
	if relative, err := filepath.Rel(s.Dir, name); err == nil {
		name = relative
	}
	return filepath.ToSlash(name)
}

func subjectsOf(d *rdf.Document) []*subject {
	var subjects []*subject
	byIRI := map[rdf.Term]*subject{}
	for _, t := range d.Triples {
		if t.S.IsBlank() {
			continue
		}
		s := byIRI[t.S]
		if s == nil {
			s = &subject{iri: string(t.S)}
			byIRI[t.S], subjects = s, append(subjects, s)
		}
		s.weight++
		s.hasText = s.hasText || t.O.IsString()
		if t.P == rdf.Type {
			s.classes = append(s.classes, t.O)
		}
	}
	return subjects
}

// isShapes tells a file of shapes from an ontology that has some.
func (f *file) isShapes() bool {
	constraints := 0
	for _, t := range f.Triples {
		if strings.HasPrefix(string(t.P), rdf.SHACL) {
			constraints++
		}
	}
	defines := slices.ContainsFunc(f.subjects, func(s *subject) bool { return s.isA(rdf.OWL+"Class", rdf.SKOS+"Concept") })
	return strings.EqualFold(path.Ext(f.path), ".shacl") || !defines && 3*constraints > len(f.Triples)
}

// shapesToPublish returns the shapes that are a document of the project's, or
// all of them if there is nothing else.
func (s *survey) shapesToPublish(others []*file) (shapes []*file) {
	headers := map[string]bool{}
	for _, f := range others {
		if f.header != nil {
			headers[address(f.header.iri)] = true
		}
	}
	isAll := len(s.Datasets) == 0 && !slices.ContainsFunc(others, func(f *file) bool { return !f.isSample() && !f.isImport() && len(f.subjects) > 0 })
	for _, f := range s.files {
		if slices.Contains(s.Shapes, f.path) && (isAll || len(s.Datasets) == 0 && f.header != nil && !headers[address(f.header.iri)]) {
			f.aside, shapes = false, append(shapes, f)
		}
	}
	if isAll {
		s.Shapes = nil
	}
	return shapes
}
