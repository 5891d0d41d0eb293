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
)

// withControls starts the script with controls.js, and gives that what is the
// same on every page. An owner's own script is started so too, as it may be a
// copy of one that expects its controls to be in the page.
func withControls(files []File, phrases *Phrases) []File {
	at := func(path string) int { return slices.IndexFunc(files, func(f File) bool { return f.Path == path }) }
	readControls, readScript := files[at(controlsScript)].Read, files[at(script)].Read
	files[at(script)].Read = func() ([]byte, error) {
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
	return slices.Delete(files, at(controlsScript), at(controlsScript)+1)
}
