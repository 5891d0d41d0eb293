package mint

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
)

var (
	// rangeFolder matches a folder for a range of numbers, such as IDs0001xxx.
	rangeFolder = regexp.MustCompile(`^([^0-9]*)([0-9]+)(x+)$`)
)

// longestName leaves room for an extension in the 255 bytes of a file's name.
const longestName = 200

// place is where the new files of a job go.
type place struct {
	folders    []string
	kindFolder string
	// lastTerm is the term with the highest number in those folders, or nil.
	lastTerm *site.Resource
}

func (j *job) findPlace() *place {
	p := &place{folders: slices.DeleteFunc(j.collection.Site.Config.Paths(j.collection.Source), func(path string) bool {
		info, err := os.Stat(path)
		return err != nil || !info.IsDir()
	})}
	if j.collection.Vocabulary == nil {
		p.kindFolder = j.kindFolder(p.folders)
		return p
	}
	for _, r := range j.siblings {
		if numberedPattern.MatchString(r.Local) && isInside(fileOf(r), p.folders) && (p.lastTerm == nil || version.Compare(r.Local, p.lastTerm.Local) > 0) {
			p.lastTerm = r
		}
	}
	return p
}

// file returns the path for a new resource: one that the next build reads.
func (j *job) file(local string) (string, error) {
	if j.place == nil {
		j.place = j.findPlace()
	}
	if j.collection.Vocabulary != nil && len(j.place.folders) > 0 {
		return j.place.termFile(local), nil
	}
	dir := j.place.kindFolder
	if dir == "" {
		name := cmp.Or(j.kindName, "new")
		return "", diag.Errorf(j.collection.At, "the sources of %q have no folder for a new file", j.collection.ID).
			Hintf(`Create a folder such as %q, and add it to the list: source = [%q, %[1]q]`, name, j.collection.Source[0])
	}
	for segment := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(local, j.kindName+"/"), "/"), "/") {
		dir = filepath.Join(dir, fileName(segment))
	}
	return dir + ".ttl", nil
}

// wasCommitted reports whether any branch in git has ever had the file of a
// local name. Without git, it has not.
func (j *job) wasCommitted(local string) bool {
	file, err := j.file(local)
	return err == nil && git.Ask(j.collection.Site.Config.Dir, "--literal-pathspecs", "rev-list", "--all", "--full-history", "-1", "--", files.Absolute(file)) != ""
}

// kindFolder returns the folder of the kind's files, or "".
func (j *job) kindFolder(folders []string) string {
	for _, r := range slices.Backward(j.siblings) {
		file := fileOf(r)
		dir, isOwn := strings.CutSuffix(files.Stem(file), string(filepath.Separator)+filepath.FromSlash(reference(r)))
		if isOwn && isInside(file, folders) {
			return dir
		}
	}
	if i := slices.IndexFunc(folders, func(dir string) bool { return filepath.Base(dir) == j.kindName }); i >= 0 {
		return folders[i]
	}
	kinds := kindOwners(j.collection.Site)
	i := slices.IndexFunc(folders, func(dir string) bool { return kinds[filepath.Base(dir)] == nil })
	switch {
	case i < 0:
		return ""
	case j.kindName == "":
		return folders[i]
	}
	return filepath.Join(folders[i], fileName(j.kindName))
}

// termFile follows the file of the term with the highest number.
func (p *place) termFile(local string) string {
	last, folders := p.lastTerm, p.folders
	local = fileName(local)
	if last == nil {
		return filepath.Join(folders[0], local+".ttl")
	}
	dir, name := filepath.Dir(fileOf(last)), local
	if before, isOwn := strings.CutSuffix(files.Stem(filepath.Base(fileOf(last))), last.Local); isOwn {
		name = before + local
	}
	if match := rangeFolder.FindStringSubmatch(filepath.Base(dir)); match != nil && len(local) == len(match[2]+match[3]) {
		if own := filepath.Join(filepath.Dir(dir), match[1]+local[:len(match[2])]+match[3]); isInside(filepath.Join(own, name), folders) {
			dir = own
		}
	}
	return filepath.Join(dir, name+".ttl")
}

func fileOf(r *site.Resource) string { return r.Version.Graph.Where(r.Subject()).File }

func isInside(file string, folders []string) bool {
	return slices.ContainsFunc(folders, func(dir string) bool { return files.Within(file, dir) })
}

// fileName spells a segment of a local name so that every disk holds it, and
// no build passes it over.
func fileName(segment string) string {
	name := percentEncode(route.Decode(segment))
	if len(name) > longestName {
		digest := sha256.Sum256([]byte(name))
		name = fmt.Sprintf("%s-%x", name[:longestName-20], digest[:8])
	}
	if name == "" || files.Ignored(name) || files.ForbiddenOnWindows(name) {
		return "_" + name + "_"
	}
	return name
}
