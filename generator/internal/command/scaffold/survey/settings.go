package survey

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/profile/mermeid"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/rdf"
)

var (
	notInID = regexp.MustCompile(`[^A-Za-z0-9_-]+`)
	accents = regexp.MustCompile(`\p{Mn}`)
	// blandName matches names that say nothing.
	blandName = regexp.MustCompile(`^(?i:ns[0-9]*|ids?|def|data|ontology|vocab|vocabulary|resources?|www)$`)
	// takenName matches names that the site needs for itself.
	takenName = regexp.MustCompile(`^(?i:|v?[0-9-]+|index|dev|latest|redirects|datasets|schemas)$`)
)

// add turns a collection into settings.
func (s *survey) add(c *collection, all []*collection) {
	settings := config.Collection{ID: s.idOf(c, all), Namespace: c.namespace, Source: s.sourcesOf(c)}
	aliases := c.aliases
	if rest, isRelative := strings.CutPrefix(c.namespace, relativeBase); isRelative {
		// A build resolves such IRIs against the namespace, so it can be no deeper.
		settings.Namespace = s.Invent(settings.ID, rest == "#")
	} else if c.isAlias() {
		settings.Namespace, aliases = s.Invent(settings.ID, false), append(aliases, c.namespace)
	}
	if !c.isVocabulary {
		d := &config.Dataset{Collection: settings, Aliases: aliases, Kinds: s.kindsOf(c)}
		if c.isAlias() {
			d.MintUnder = c.namespace
		}
		s.Datasets = append(s.Datasets, d)
		return
	}
	// Rules of the voc4cat kind, if deployed already, lead to an .xml file.
	xmlCopy := strings.HasPrefix(c.namespace, "https://w3id.org/") && strings.HasSuffix(c.namespace, "_")
	v := &config.Vocabulary{Collection: settings, Releases: c.releases, XMLCopy: xmlCopy}
	// Among its modules, terms.owl stands for the whole of TERMS_.
	if documents := c.documents(); len(documents) > 1 && c.isOwnHeader(documents[0].iri) && address(documents[0].iri) != address(c.namespace) {
		v.IRI = config.Strings{documents[0].iri}
	}
	s.Vocabularies = append(s.Vocabularies, v)
}

// Invent returns a namespace that stands in until the user has one.
func (f *Findings) Invent(id string, isHash bool) string {
	namespace := "https://w3id.org/example/" + id + "/"
	if isHash {
		namespace = strings.TrimSuffix(namespace, "/") + "#"
	}
	f.Invented[namespace] = true
	return namespace
}

func isFree(id string) bool { return !takenName.MatchString(id) && !files.ForbiddenOnWindows(id) }

func slug(name string) string {
	name = notInID.ReplaceAllString(accents.ReplaceAllString(norm.NFD.String(name), ""), "-")
	return strings.Trim(name[:min(len(name), 60)], "-_")
}

// idOf returns the first of a collection's names that says something.
func (s *survey) idOf(c *collection, others []*collection) string {
	var stated, declared, inIRI, inHost []string
	all := slices.Concat(c.files, c.newest)
	for _, f := range all {
		for _, t := range f.Triples {
			if t.P == vann+"preferredNamespacePrefix" && c.isVocabulary && strings.HasPrefix(address(string(t.S)), address(c.namespace)) {
				stated = append(stated, t.O.Value())
			}
		}
		for _, p := range f.Prefixes {
			if p.Namespace == c.namespace && c.isVocabulary && len(p.Name) > 2 {
				declared = append(declared, p.Name)
			}
		}
	}
	if host, folders, _ := strings.Cut(address(c.namespace), "/"); !c.isAlias() && !strings.HasPrefix(c.namespace, relativeBase) {
		inIRI = strings.Split(folders, "/")
		slices.Reverse(inIRI)
		inHost = strings.Split(host, ".")
	}
	if strings.HasSuffix(c.namespace, "_") && len(inIRI) > 0 {
		// The id is part of such a vocabulary's versioned IRIs, however bland it is.
		if id := slug(inIRI[0]); isFree(id) {
			return s.unusedID(id)
		}
		stated = nil
	}
	// Of a/genre/ and b/genre/, neither is just "genre".
	if len(inIRI) > 1 && c.edition(others) == "" && slices.ContainsFunc(others, func(o *collection) bool { return o != c && path.Base(address(o.namespace)) == inIRI[0] }) {
		inIRI[0] = inIRI[1] + "-" + inIRI[0]
	}
	// One vocabulary of several is not named after the host that all share.
	if c.isVocabulary && len(others) > 1 && len(all) == 1 {
		inIRI = append(inIRI, files.Stem(path.Base(all[0].path)))
	}
	top, _, _ := strings.Cut(files.Stem(all[0].path), "/")
	names := slices.Concat(stated, declared, inIRI, inHost, []string{top, s.Name, "things"})
	saysSomething := func(name string) bool {
		return !blandName.MatchString(slug(name)) && isFree(slug(name))
	}
	return s.unusedID(slug(names[slices.IndexFunc(names, saysSomething)] + "-" + c.edition(others)))
}

func (s *survey) unusedID(name string) string {
	id := name
	for n := 2; slices.ContainsFunc(s.Collections(), func(c *config.Collection) bool { return strings.EqualFold(c.ID, id) }); n++ {
		id = fmt.Sprintf("%s-%d", name, n)
	}
	return id
}

// describe finds the site's languages, and its title if it has one collection.
func (s *survey) describe(collections []*collection, folder string) {
	files := slices.DeleteFunc(slices.Clone(s.files), func(f *file) bool { return f.homes == nil })
	for _, c := range collections {
		if len(c.files) == 0 {
			files = append(files, c.newest...)
		}
	}
	s.Languages = languagesOf(files)
	if len(s.Vocabularies)+len(s.Datasets) == 1 {
		s.Title = s.titleIn(files)
	} else if len(s.Datasets) == 0 {
		// The others may be alignments or shapes of one, and lie below it.
		for _, main := range collections {
			if !slices.ContainsFunc(collections, func(c *collection) bool { return !strings.HasPrefix(address(c.namespace), address(main.namespace)) }) {
				s.Title = s.titleIn(slices.Concat(main.files, main.newest))
			}
		}
	}
	s.Title = cmp.Or(s.Title, site.OneLine(strings.NewReplacer("-", " ", "_", " ").Replace(folder)))
}

// languagesOf returns the languages in use, commonest first, without the rare.
func languagesOf(files []*file) []string {
	uses := map[string]int{}
	for _, f := range files {
		for _, t := range f.Triples {
			if lang := t.O.Lang(); lang != "" {
				uses[strings.ToLower(lang)]++
			}
		}
	}
	maps.DeleteFunc(uses, func(lang string, _ int) bool {
		_, err := language.Parse(lang)
		return err != nil
	})
	languages := site.MostFirst(uses)
	if len(languages) > 0 && uses["en"] == uses[languages[0]] {
		uses["en"]++
		languages = site.MostFirst(uses)
	}
	top := 0
	for _, n := range uses {
		top = max(top, n)
	}
	return slices.DeleteFunc(languages, func(lang string) bool { return 20*uses[lang] < top })
}

// titleIn returns the label of the scheme or catalogue of which most is said.
func (s *survey) titleIn(files []*file) string {
	main, in := &subject{}, &file{Document: &rdf.Document{}}
	// No module stands for the whole.
	whole := &collection{namespace: cmp.Or(s.Collections()...).Namespace, files: files}
	if documents := whole.documents(); len(documents) > 1 {
		if files = documents[0].files; !whole.isOwnHeader(documents[0].iri) {
			return ""
		}
	}
	for _, f := range files {
		for _, subject := range f.subjects {
			isWhole := subject.isScheme() && len(s.Vocabularies) > 0 ||
				subject.isA(rdf.VoID+"Dataset", rdf.DCAT+"Catalog", rdf.Schema+"DataCatalog", mermeid.Ontology+"DataCatalog")
			if isWhole && subject.weight > main.weight {
				main, in = subject, f
			}
		}
	}
	titles := site.StatedLabels(rdf.NewGraph(in.Document), rdf.Term(main.iri))
	if len(titles) == 0 {
		return ""
	}
	rank := func(t site.Text) int { return slices.Index(slices.Concat(s.Languages, []string{"", t.Lang}), t.Lang) }
	return slices.MinFunc(titles, func(a, b site.Text) int { return rank(a) - rank(b) }).Value
}
