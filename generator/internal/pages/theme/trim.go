package theme

import (
	"bytes"
	"path"
	"regexp"
)

// trimmed takes indents and lines of comment out of the theme's own scripts and
// styles, which every first visit loads. None of them has a string that spans lines.
func trimmed(files []File) []File {
	for i, f := range files {
		if ext := path.Ext(f.Path); ext != ".js" && ext != ".css" {
			continue
		}
		files[i].Read = func() (kept []byte, err error) {
			data, err := f.Read()
			for line := range bytes.Lines(data) {
				line = bytes.TrimSpace(line)
				if len(line) > 0 && !bytes.HasPrefix(line, []byte("//")) && (!bytes.HasPrefix(line, []byte("/*")) || !bytes.HasSuffix(line, []byte("*/"))) {
					kept = append(append(kept, line...), '\n')
				}
			}
			return kept, err
		}
	}
	return files
}

// EndsByItself reports whether HTML lets an element go without its end tag,
// wherever it may stand.
func EndsByItself(tag string) bool {
	switch tag {
	case "li", "dt", "dd", "tr", "th", "td":
		return true
	}
	return false
}

const blockTag = `</?(?:html|head|meta|link|script|body|header|footer|main|nav|section|div|p|h[1-6]|ul|ol|li|dl|dt|dd|table|tr)\b[^<>]*>`

var (
	breakAtBlock = regexp.MustCompile(`(` + blockTag + `)\n|\n(` + blockTag + `)`)
	endTag       = regexp.MustCompile(`</\w+>`)
)

// tightened takes out of the theme's own templates what no browser needs and
// every page would carry: line breaks beside blocks, and some end tags.
func tightened(files []File) []File {
	for i, f := range files {
		if path.Ext(f.Path) != ".html" {
			continue
		}
		files[i].Read = func() ([]byte, error) {
			data, err := f.Read()
			data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
			// A tag may have a break on either side, and matches do not overlap.
			for range 2 {
				data = breakAtBlock.ReplaceAll(data, []byte("$1$2"))
			}
			return endTag.ReplaceAllFunc(data, func(tag []byte) []byte {
				if EndsByItself(string(tag[2 : len(tag)-1])) {
					return nil
				}
				return tag
			}), err
		}
	}
	return files
}
