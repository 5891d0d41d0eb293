package theme

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	script         = "-/site.js"
	controlsScript = "-/controls.js"
	sharedScript   = "-/shared.js"
)

func (t *Theme) indexOf(path string) int {
	return slices.IndexFunc(t.Static, func(f File) bool { return f.Path == path })
}

// take removes a static file that is published only as part of another.
func (t *Theme) take(path string) (read func() ([]byte, error)) {
	i := t.indexOf(path)
	read, t.Static = t.Static[i].Read, slices.Concat(t.Static[:i], t.Static[i+1:])
	return read
}

// addControls starts the script with controls.js, and gives that what is the
// same on every page. An owner's own script is started so too, as it may be a
// copy of one that expects its controls to be in the page.
func (t *Theme) addControls() {
	readControls, phrases := t.take(controlsScript), t.Phrases
	file := &t.Static[t.indexOf(script)]
	readScript := file.Read
	file.Read = func() ([]byte, error) {
		texts := map[string]string{}
		for _, key := range []string{"search", "language", "copy", "copied", "more", "deprecated"} {
			texts[key] = phrases.Text(key)
		}
		settings, settingsErr := json.Marshal(map[string]any{"phrases": texts, "defaults": map[string]string{
			"languages": phrases.languages[0], "text": phrases.Language, "texts": strings.Join(phrases.Languages(), " "),
		}})
		controls, controlsErr := readControls()
		rest, err := readScript()
		return fmt.Appendf(nil, "{\nconst site = %s;\n%s}\n%s", settings, controls, rest), errors.Join(settingsErr, controlsErr, err)
	}
}
