package survey

import (
	"cmp"
	"os/exec"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/textfile"
)

// StandInHost starts the url of a site whose address is not known yet.
const StandInHost = "https://example.github.io/"

var (
	gitHubRemote = regexp.MustCompile(`^(?:\w+://)?(?:[^@/]+@)?github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$`)
	pagesSite    = regexp.MustCompile(`^https://[\w-]+\.github\.io/[\w.-]+/$`)
)

// git returns what a git command prints, or "" if it fails.
func (s *survey) git(args ...string) string {
	out, err := exec.Command("git", append([]string{"-C", s.Dir}, args...)...).Output()
	if err != nil {
		return ""
	}
	return strings.TrimSpace(string(out))
}

func (s *survey) findRepository() {
	inside, prefix, _ := strings.Cut(s.git("rev-parse", "--is-inside-work-tree", "--show-prefix"), "\n")
	s.InRepository = inside == "true"
	s.AtTop = s.InRepository && prefix == ""
}

// settleURL takes the best clue to where the site is hosted.
func (s *survey) settleURL(editor *editorSettings) {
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
	if url := "https://" + strings.TrimSpace(string(host)) + "/"; isNamespace(url) {
		return url
	}
	return ""
}

func (s *survey) pagesOfRemote() string {
	match := gitHubRemote.FindStringSubmatch(s.git("config", "--get", "remote.origin.url"))
	if match == nil || !s.AtTop {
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
	return pagesSite.FindString(mostFirst(counts)[0])
}
