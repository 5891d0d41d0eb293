package config

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/profile/trompa"
)

var idPattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$`)

func (r *reader) validateCollections() {
	s, ids := r.site, map[string]bool{}
	for i, v := range s.Vocabularies {
		r.validateVocabulary(item("vocabulary", i), v, ids)
	}
	for i, d := range s.Datasets {
		r.validateDataset(item("dataset", i), d, ids)
	}
	for i, schemas := range s.Schemas {
		table := item("schemas", i)
		schemas.At = s.At(table + ".namespace")
		r.validateNamespace(table, schemas.Namespace, "/")
		if r.require(table, "source", schemas.Source, "content/schemas") {
			r.validateFiles(table+".source", schemas.Source)
		}
	}
}

func (r *reader) validateCollection(table string, c *Collection, ids map[string]bool) {
	c.At = r.site.At(table + ".namespace")
	if r.require(table, "id", c.ID, "terms") {
		if !idPattern.MatchString(c.ID) {
			r.fail(table+".id", "the id %q cannot be used", c.ID).
				Hintf("An id becomes a folder's name: use up to 100 letters (a to z), digits, dots, hyphens and underscores.")
		} else if ids[strings.ToLower(c.ID)] {
			r.fail(table+".id", "the id %q is used twice", c.ID).Hintf("Give each vocabulary and dataset its own id.")
		}
		ids[strings.ToLower(c.ID)] = true
	}
	r.validateNamespace(table, c.Namespace, "_/#")
	r.validateFiles(table+".source", c.Source...)
	r.validateFiles(table+".shapes", c.Shapes...)
	r.validateFiles(table+".labels", c.Labels...)
	if c.Order != "" {
		r.oneOf(table+".order", "an order", c.Order, "notation", "label", "source")
	}
}

func (r *reader) validateVocabulary(table string, v *Vocabulary, ids map[string]bool) {
	r.validateCollection(table, &v.Collection, ids)
	if v.Releases != "" {
		r.validateFiles(table+".releases", v.Releases)
		r.validateShelf(table+".releases", v.Releases)
	}
	r.validateOwnAddresses(table, v)
	if v.Key = table; v.Latest != "" {
		r.oneOf(table+".latest", "what IRIs without a version can lead to", v.Latest, "release", version.Dev)
	}
	if v.Latest == version.Dev && len(v.Source) == 0 {
		r.fail(table+".latest", `latest = "dev" needs a "source"`).Hintf("Name the working copy's files, or remove this line.")
	}
	switch {
	case v.Releases != "" && slices.Contains(r.site.Paths(v.Source), r.site.Path(v.Releases)):
		r.fail(table+".releases", `"source" and "releases" name the same folder`).
			Hintf(`Give the releases a folder of their own. If this one holds nothing but releases, remove "source".`)
	case len(v.Source) > 0 || r.rejected[table] || r.rejected[table+".source"] || r.rejected[table+".releases"]:
	case v.Tags != "":
		r.fail(table+".tags", `"tags" needs a "source" to read at each tag`).Hintf(`Add a line such as: source = "content/terms"`)
	case v.Releases == "":
		r.fail(table, "the vocabulary has no data").Hintf(`Name its files with "source", or its folder of releases with "releases".`)
	}
}

func (r *reader) validateDataset(table string, d *Dataset, ids map[string]bool) {
	r.validateCollection(table, &d.Collection, ids)
	if len(d.Source) == 0 {
		r.require(table, "source", "", "content/catalogue")
	}
	r.validatePath(table, d)
	r.validateSnapshots(table, d)
	for i, alias := range d.Aliases {
		if !isIRI(alias) {
			r.fail(item(table+".aliases", i), "the alias %q is not the start of an IRI", alias).Hintf(`For example: aliases = ["urn:uuid:"]`)
		}
	}
	if d.PublishShapes && len(d.Shapes) == 0 && !r.rejected[table+".shapes"] {
		r.fail(table+".publish_shapes", "there are no shapes to publish").Hintf(`Name them with a line such as: shapes = "shapes"`)
	}
	if d.Profile != "" {
		r.oneOf(table+".profile", "a profile", d.Profile, trompa.Profile)
	}
	if d.MintUnder = cmp.Or(d.MintUnder, d.Namespace); d.MintUnder != d.Namespace {
		r.oneOf(table+".mint_under", "the namespace or an alias", d.MintUnder, append([]string{d.Namespace}, d.Aliases...)...)
	}
	for name, kind := range d.Kinds {
		key := table + ".kinds." + name
		kind.Key, kind.At = key, r.site.At(key)
		if !isFolderPath(name) || strings.Contains(name, "/") {
			r.fail(key, "%q cannot be the name of a kind", name).Hintf(`A kind is the first part of a local name: "persons" in persons/17.`)
		}
		kind.Mint = cmp.Or(kind.Mint, "random")
		r.oneOf(key+".mint", "a way to mint", kind.Mint, "random", "uuid", "name")
	}
}

// validatePath settles a dataset's folder. Under the site's own URL the IRIs
// are the files' addresses, so there is no choice.
func (r *reader) validatePath(table string, d *Dataset) {
	d.Path = strings.Trim(d.Path, "/")
	if d.Path != "" && !isFolderPath(d.Path) {
		r.fail(table+".path", "the path %q cannot be used", d.Path).Hintf(`Use a folder inside the site, such as "doc" or "data/things".`)
	}
	own, isUnder := strings.CutPrefix(WithoutScheme(d.Namespace), WithoutScheme(r.site.URL))
	if !isUnder || !strings.HasSuffix(d.Namespace, "/") {
		d.Path = cmp.Or(d.Path, d.ID)
		return
	}
	own, _ = url.PathUnescape(strings.TrimSuffix(own, "/"))
	switch {
	case own != "" && !isFolderPath(own):
		r.fail(table+".namespace", "the namespace lies under the site's url, but %q cannot be a folder there", own).
			Hintf("Choose a namespace whose parts start with no dot, and hold none of these: %s", notInFolders)
	case d.Path != "" && d.Path != own:
		r.fail(table+".path", "the path %q would keep this dataset's IRIs from resolving", d.Path).
			Hintf(`Its namespace lies under the site's url, so its files must stand at the IRIs' own paths. Remove "path".`)
	}
	d.Path = own
}

const notInFolders = `\:?#%*"<>|`

func isFolderPath(path string) bool {
	return !strings.ContainsAny(path, notInFolders) && !strings.ContainsFunc(path, unicode.IsControl) &&
		!slices.ContainsFunc(strings.Split(path, "/"), func(s string) bool {
			return s == "" || s == "-" || s[0] == '.' || len(s) > 200
		})
}
