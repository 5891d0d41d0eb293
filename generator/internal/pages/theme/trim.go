package theme

import (
	"bytes"
	"path"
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
