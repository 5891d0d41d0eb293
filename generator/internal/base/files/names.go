package files

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// Within reports whether path is dir or lies below it.
func Within(path, dir string) bool {
	if filepath.IsAbs(path) != filepath.IsAbs(dir) || strings.HasPrefix(dir, "..") {
		path, dir = Absolute(path), Absolute(dir)
	}
	rest, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rest)
}

// Absolute returns a path from the root, or as it is if there is no working folder.
func Absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// Exists reports whether a path leads to anything.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// CutExtension splits a name before its extension, which takes in a final ".gz".
func CutExtension(name string) (stem, extension string) {
	stem = name
	if last := filepath.Ext(name); strings.EqualFold(last, ".gz") {
		stem = strings.TrimSuffix(name, last)
	}
	stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	return stem, name[len(stem):]
}

// Stem returns a name without its extension.
func Stem(name string) string {
	stem, _ := CutExtension(name)
	return stem
}

var deviceName = regexp.MustCompile(`(?i)^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)`)

// ForbiddenOnWindows reports whether Windows refuses or alters a name. The
// last segment may end in a dot or a space, since an extension follows it.
func ForbiddenOnWindows(name string) bool {
	if strings.ContainsAny(name, `<>:"|?*`) || strings.Contains(name, "./") || strings.Contains(name, " /") {
		return true
	}
	for segment := range strings.SplitSeq(name, "/") {
		if len(segment) >= 3 && strings.IndexByte("acnlpACNLP", segment[0]) >= 0 && deviceName.MatchString(segment) {
			return true
		}
	}
	return false
}

// SystemAllows refuses the names that Windows would accept and then misread, if
// this is Windows: "a:b" is a hidden stream of "a", and "a." is "a".
func SystemAllows(name string) bool {
	return runtime.GOOS != "windows" || !ForbiddenOnWindows(name+"/") && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r == '\\' })
}

var (
	bare = regexp.MustCompile(`^[\pL\pN_./:-]+$`)
	// harmless text needs only double quotes, which every shell knows.
	harmless = regexp.MustCompile(`^[\pL\pM\pN_./:() '&,+-]+$`)
)

// Argument spells a path for a command line.
func Argument(path string) string {
	if path = filepath.ToSlash(path); strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	switch {
	case bare.MatchString(path):
		return path
	case harmless.MatchString(path):
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
