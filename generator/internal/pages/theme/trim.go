package theme

import (
	"bytes"
	"path"
	"regexp"

	"github.com/tdewolff/minify/v2"
	"github.com/tdewolff/minify/v2/css"
	"github.com/tdewolff/minify/v2/js"
)

// trimmed minifies the theme's own scripts and styles, which every first visit loads.
func trimmed(files []File) []File {
	minifiers := map[string]minify.MinifierFunc{".js": js.Minify, ".css": css.Minify}
	for i, f := range files {
		if minifier := minifiers[path.Ext(f.Path)]; minifier != nil {
			files[i].Read = func() ([]byte, error) {
				data, err := f.Read()
				if err != nil {
					return nil, err
				}
				var short bytes.Buffer
				err = minifier(minify.New(), &short, bytes.NewReader(data), nil)
				return append(short.Bytes(), '\n'), err
			}
		}
	}
	return files
}

// EndsByItself reports whether HTML lets an element go without its end tag,
// wherever it may stand.
func EndsByItself(tag string) bool {
	switch tag {
	case "li", "dt", "dd", "tr", "th", "td", "html":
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
