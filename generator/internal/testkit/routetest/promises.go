package routetest

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"ldsite/generator/internal/model/route"
)

// Entry is a resource in one version.
type Entry struct {
	IRI, Stem string
	// Resolves is false if the table says that the IRI cannot, or if it leads
	// to an anchor of the overview page.
	Resolves bool
}

// Entries lists every collection and resource, in three versions if it has any.
func (s Site) Entries() []Entry {
	var entries []Entry
	for _, space := range s.Spaces {
		versions := []string{""}
		if space.Versioned {
			versions = []string{"latest", "dev", "1.0"}
		}
		for _, v := range versions {
			for _, local := range s.Locals[space] {
				resolves := space.Unreachable(local) == "" && !strings.HasSuffix(space.Namespace, "#")
				entries = append(entries, Entry{space.IRI(v, local), space.Stem(v, local), resolves})
			}
		}
	}
	return entries
}

// Paths returns the files of every collection and resource, and an error if
// they are not distinct, possible and inside the output.
func (s Site) Paths() ([]string, error) {
	var paths []string
	for _, space := range s.Spaces {
		paths = append(paths, space.Stem("", "")+".html", space.WholeStem("")+".ttl", space.Folder("")+"-/list.html")
	}
	for _, e := range s.Entries() {
		paths = append(paths, e.Stem+".html", e.Stem+".ttl", e.Stem+".jsonld")
	}
	key := func(name string) string { return name }
	if s.Settings.PortableNames {
		key = route.Fold
	}
	files, folders := map[string]bool{"404.html": true, "redirects": true}, map[string]string{}
	for _, name := range paths {
		if !fs.ValidPath(name) || strings.ContainsAny(name, "\\\x00") || strings.Contains("/"+name, "/.") {
			return nil, fmt.Errorf("%q is hidden, or no path inside the output", name)
		}
		if files[key(name)] {
			return nil, fmt.Errorf("two things want the file %q", name)
		}
		files[key(name)] = true
	}
	for _, name := range paths {
		for part := name; part != "."; part = path.Dir(part) {
			other, known := folders[key(part)]
			switch {
			case len(path.Base(part)) > 255:
				return nil, fmt.Errorf("%q is too long", part)
			case s.Settings.PortableNames && (strings.ContainsAny(part, `<>:"|?*#`) || strings.TrimRight(part, ". ") != part):
				return nil, fmt.Errorf("%q is not portable", part)
			case part == name:
				continue
			case files[key(part)]:
				return nil, fmt.Errorf("%q is both a file and a folder", part)
			case known && other != part:
				return nil, fmt.Errorf("%q and %q are one folder on some disks", part, other)
			}
			folders[key(part)] = part
		}
	}
	return paths, nil
}

// LeadsTo returns an error unless a static host serves file for an address
// below the site's URL.
func LeadsTo(address, file string) error {
	if got, err := url.PathUnescape(address); err != nil || got != file || strings.ContainsAny(address, "?#") {
		return fmt.Errorf("it leads to %q, and its file is %q", address, file)
	}
	return nil
}
