package survey

import (
	"cmp"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/profile/mermeid"
	"ldsite/generator/internal/model/site"
)

// StandInHost starts the url of a site whose address is not known yet.
const StandInHost = "https://example.github.io/"

var (
	gitHubRemote = regexp.MustCompile(`^(?:\w+://)?(?:[^@/]+@)?github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$`)
	pagesSite    = regexp.MustCompile(`^https://[\w-]+\.github\.io/[\w.-]+/$`)
)

// settleURL takes the best clue to where the site is hosted.
func (s *survey) settleURL(editor *mermeid.Settings) {
	if editor != nil && strings.HasSuffix(editor.DatasetBaseURL, "/datasets/") {
		s.URL = cmp.Or(s.URL, strings.TrimSuffix(editor.DatasetBaseURL, "datasets/"))
	}
	if s.URL = cmp.Or(s.URL, s.customDomain(), s.pagesOfRemote(), s.pagesOfData()); s.URL == "" {
		s.URL = StandInHost + s.Name + "/"
		s.Invented[s.URL] = true
	}
}

func (s *survey) customDomain() string {
	host, _, _ := textfile.Read(s.Path("CNAME"))
	if url := "https://" + strings.TrimSpace(string(host)) + "/"; config.IsNamespace(url) {
		return url
	}
	return ""
}

func (s *survey) pagesOfRemote() string {
	match := gitHubRemote.FindStringSubmatch(git.Ask(s.Dir, "config", "--get", "remote.origin.url"))
	if match == nil {
		return ""
	}
	host := strings.ToLower(match[1]) + ".github.io"
	if strings.EqualFold(match[2], host) {
		return "https://" + host + "/"
	}
	return "https://" + host + "/" + match[2] + "/"
}

// pagesOfData returns the site on GitHub Pages under which most subjects lie.
func (s *survey) pagesOfData() string {
	counts := map[string]int{"": 0}
	for _, f := range s.files {
		for _, subject := range f.subjects {
			counts[origin(subject.iri)]++
		}
	}
	return pagesSite.FindString(site.MostFirst(counts)[0])
}
