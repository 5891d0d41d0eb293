// Package scaffold writes the files that make a folder a site: its settings,
// what the hosts need to deploy it and, if it has no data, some to start from.
package scaffold

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/command/scaffold/survey"
	"ldsite/generator/internal/input/config"
)

//go:embed deploy starter site.toml.tmpl
var templates embed.FS

// SettingsFile is the name of the settings, as the deployments expect it.
const SettingsFile = "site.toml"

// File is a file to create, at a slash path in the site's folder.
type File struct {
	Path string
	Data []byte
}

// Site returns the settings for what a survey found, and what they presuppose.
// With nothing found, it fills in the findings with the starter site. The
// settings come last, so that a run that is cut short can be repeated.
func Site(found *survey.Findings) ([]File, error) {
	var made []File
	if found.IsEmpty() {
		describeStarter(found)
		err := fs.WalkDir(templates, "starter", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				made = append(made, File{strings.TrimPrefix(path, "starter/"), embedded(path)})
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	for _, folder := range found.Folders {
		// Git keeps no empty folder.
		made = append(made, File{Path: folder + "/.gitkeep"})
	}
	settings, err := settingsText(found)
	return append(made, File{SettingsFile, settings}), err
}

func describeStarter(found *survey.Findings) {
	found.Languages = config.Strings{"en"}
	terms := new(config.Vocabulary)
	terms.Collection = config.Collection{ID: "terms", Namespace: found.Invent("terms", false), Source: config.Strings{"content/terms/dev"}}
	terms.Releases, found.Extensions, found.Formats = "content/terms/releases", true, fewFormats()
	catalogue := &config.Dataset{Kinds: map[string]*config.Kind{
		"persons": {Class: "schema:Person", Label: config.Strings{"{schema:familyName}, {schema:givenName}"}},
		"works":   {Class: "schema:MusicComposition"},
	}}
	catalogue.Collection = config.Collection{ID: "catalogue", Namespace: found.Invent("catalogue", false), Source: config.Strings{"content/catalogue"}}
	found.Vocabularies, found.Datasets = []*config.Vocabulary{terms}, []*config.Dataset{catalogue}
}

func fewFormats() config.Strings { return config.Strings{"ttl", "jsonld", "rdf"} }

// embedded returns a file with the line ends that a shell needs, even if this
// program was built from a checkout on Windows.
func embedded(path string) []byte {
	data, err := templates.ReadFile(path)
	if err != nil {
		panic(err)
	}
	return []byte(strings.ReplaceAll(string(data), "\r\n", "\n"))
}

// Create writes those of the files that dir lacks, and returns the paths of
// those that it wrote and of those that were there.
func Create(dir string, wanted []File) (written, kept []string, err error) {
	for _, f := range wanted {
		path := filepath.Join(dir, filepath.FromSlash(f.Path))
		if _, err := os.Lstat(path); err == nil {
			kept = append(kept, f.Path)
			continue
		}
		switch err := files.Create(path, f.Data); {
		case errors.Is(err, fs.ErrExist):
			kept = append(kept, f.Path)
		case err != nil:
			return written, kept, err
		default:
			written = append(written, f.Path)
		}
	}
	return written, kept, nil
}
