package jsonschema

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/input/config"
)

// Load reads the folder that the settings name. It returns what it could
// read, even when it reports errors.
func Load(cfg *config.Site, settings *config.Schemas, problems *diag.List) *Set {
	set, dir := &Set{Settings: settings}, cfg.Path(settings.Source)
	folders, names, err := list(dir, problems)
	if errors.Is(err, fs.ErrNotExist) {
		problems.Add(diag.Errorf(settings.At, "the folder of schemas %s does not exist", dir).
			Hintf("Correct \"source\", or create that folder with one folder in it for each version, such as core-1."))
		return set
	} else if err != nil {
		problems.Add(textfile.Unreadable(dir, err))
		return set
	}
	for _, name := range names {
		if isJSON(name) {
			problems.Add(diag.Warnf(diag.Position{File: filepath.Join(dir, name)}, "this file is in no version's folder, and is not published").
				Hintf("Move it into a folder named after the schema and its version, such as core-1.").Named(diag.SchemaLayout))
		}
	}
	if len(folders) == 0 {
		problems.Add(diag.Warnf(settings.At, "%s holds no schemas", dir).
			Hintf("Give each version a folder, such as %s.", filepath.Join(dir, "core-1", "metadata.json")).Named(diag.SchemaLayout))
	}
	spellings := caseTwins{}
	for _, folder := range folders {
		v := parseFolder(dir, folder, problems)
		if v == nil || !spellings.admit(v.Name, v.At, problems) || !spellings.admit(folder+"/", v.At, problems) {
			continue
		}
		if v.read(settings.Namespace, problems); len(v.Files) > 0 {
			set.Versions = append(set.Versions, v)
		}
	}
	link(set.Versions)
	return set
}

// list returns the names in a folder, in order, without what editors and
// operating systems leave there.
func list(dir string, problems *diag.List) (folders, names []string, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		if files.Ignored(entry.Name()) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		switch info, err := os.Stat(path); {
		case err != nil:
			problems.Add(textfile.Unreadable(path, err))
		case info.IsDir():
			folders = append(folders, entry.Name())
		case info.Mode().IsRegular():
			names = append(names, entry.Name())
		}
	}
	return folders, names, err
}

func isJSON(name string) bool { return strings.EqualFold(filepath.Ext(name), ".json") }

// parseFolder returns nil for a name that cannot be a version's.
func parseFolder(dir, folder string, problems *diag.List) *Version {
	at, hyphen := diag.Position{File: filepath.Join(dir, folder)}, strings.LastIndexByte(folder, '-')
	if hyphen <= 0 || hyphen == len(folder)-1 {
		problems.Add(diag.Errorf(at, "the folder name %q is not a name and a version joined by a hyphen", folder).
			Hintf("Rename it, for example to %s-1, or move it out of %s.", cmp.Or(strings.Trim(folder, "-"), "core"), dir))
		return nil
	}
	v := &Version{Name: folder[:hyphen], Version: folder[hyphen+1:], Folder: folder, At: at}
	if strings.EqualFold(v.Version, "latest") || strings.EqualFold(v.Version, "current") {
		problems.Add(diag.Errorf(at, "the version %q is reserved: it always stands for the newest version of %s", v.Version, v.Name).
			Hintf("Give the folder a number instead, such as %s-1, or remove it if it is a copy.", v.Name))
		return nil
	}
	if strings.Contains(v.Name, "-") {
		problems.Add(diag.Warnf(at, "%q has more than one hyphen, and is read as version %s of %s", folder, v.Version, v.Name).
			Hintf("Other programs may split it elsewhere. If it is not published yet, rename it to %s-%s.",
				strings.ReplaceAll(v.Name, "-", "_"), v.Version).Named(diag.SchemaName))
	}
	return v
}

// caseTwins maps names in lower case to their first spelling.
type caseTwins map[string]string

func (c caseTwins) admit(name string, at diag.Position, problems *diag.List) bool {
	key := strings.ToLower(name)
	if c[key] = cmp.Or(c[key], name); c[key] == name {
		return true
	}
	problems.Add(diag.Errorf(at, "%q and %q differ only in case", strings.TrimSuffix(c[key], "/"), strings.TrimSuffix(name, "/")).
		Hintf("A schema's address matches in upper and lower case alike. Use one spelling, or rename one of the two."))
	return false
}

func (v *Version) read(namespace string, problems *diag.List) {
	dir := v.At.File
	folders, names, err := list(dir, problems)
	if err != nil {
		problems.Add(textfile.Unreadable(dir, err))
		return
	}
	for _, folder := range folders {
		problems.Add(diag.Warnf(diag.Position{File: filepath.Join(dir, folder)}, "a folder inside a schema's version is not published").
			Hintf("Move its files up into %s.", dir).Named(diag.SchemaLayout))
	}
	if len(names) == 0 {
		problems.Add(diag.Warnf(v.At, "this version has no files, and is not published").
			Hintf("Put the schema into it as metadata.json, or remove the folder.").Named(diag.SchemaLayout))
	}
	var documents []*document
	spellings := caseTwins{}
	for _, name := range names {
		path := filepath.Join(dir, name)
		if !spellings.admit(name, diag.Position{File: path}, problems) {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			problems.Add(textfile.Unreadable(path, err))
			continue
		}
		v.Files = append(v.Files, File{name, data})
		if isJSON(name) {
			if d := parse(path, namespace+v.Folder+"/"+name, data, problems); d != nil {
				documents = append(documents, d)
			}
		}
	}
	main := mainDocument(documents)
	for _, d := range documents {
		d.checkID(d == main, problems)
	}
	if main != nil {
		v.Title, v.Description = main.root.get("title").asString(), main.root.get("description").asString()
		v.Fields = fieldsOf(main, problems)
	}
}

// mainDocument picks the file that the version's page explains.
func mainDocument(documents []*document) *document {
	for _, name := range []string{"metadata.json", "schema.json"} {
		for _, d := range documents {
			if strings.EqualFold(filepath.Base(d.path), name) {
				return d
			}
		}
	}
	for _, key := range []string{"properties", "$schema"} {
		for _, d := range documents {
			if d.root.get(key) != nil {
				return d
			}
		}
	}
	return nil
}

// link orders the versions and compares each with the one before.
func link(versions []*Version) {
	slices.SortFunc(versions, func(a, b *Version) int {
		return cmp.Or(strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)),
			version.Compare(strings.ToLower(a.Version), strings.ToLower(b.Version)))
	})
	for i, v := range versions {
		v.Newest = i+1 == len(versions) || versions[i+1].Name != v.Name
		if i > 0 && versions[i-1].Name == v.Name {
			v.Previous = versions[i-1]
			v.Changes = compareFields(v.Previous.Fields, v.Fields)
		}
	}
}
