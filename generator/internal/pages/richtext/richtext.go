// Package richtext shows literals as HTML. Few of them were written as Markdown or
// HTML on purpose, so whatever is not plainly markup stays on the page as text.
package richtext

import (
	"html"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/util"
)

// Links decides where the links in a literal lead.
type Links struct {
	// Resolve turns an href as written into the URL to use, or "" for no link.
	// If it is nil, only hrefs that pass SafeURL are links.
	Resolve func(href string) string
	// Named returns the URL for [[name]], or "". It may be nil.
	Named func(name string) string
}

func (l Links) resolve(href string) string {
	href = strings.TrimSpace(href)
	switch {
	case href == "":
		return ""
	case l.Resolve != nil:
		href = l.Resolve(href)
	case !SafeURL(href):
		return ""
	}
	// The sanitiser would drop a malformed address, and nothing would show it.
	href = string(util.URLEscape([]byte(href), false))
	if _, err := url.Parse(href); err != nil {
		return ""
	}
	return href
}

// Renderer turns literals into balanced, harmless HTML. It is safe for
// concurrent use.
type Renderer struct {
	markdown goldmark.Markdown
	policy   *bluemonday.Policy
}

// New returns a Renderer.
func New() *Renderer {
	return &Renderer{markdown: newMarkdown(), policy: newPolicy()}
}

// Markdown renders a definition or a note: as blocks, or as bare inline HTML if
// it is one paragraph.
func (r *Renderer) Markdown(text string, links Links) string {
	if !hasMarks(text) && !strings.Contains(text, "://") && !strings.Contains(text, "www.") {
		return html.EscapeString(text)
	}
	return r.finish(convert(r.markdown, text, links), text)
}

// HTML renders an rdf:HTML or rdf:XMLLiteral value: as blocks, or as bare
// inline HTML if it is one paragraph.
func (r *Renderer) HTML(fragment string, links Links) string {
	return r.finish(filter(fragment, links), fragment)
}

func (r *Renderer) finish(markup, original string) string {
	root, err := balance(markup)
	if err != nil {
		return escapeLines(original) // nested too deeply to parse
	}
	return r.policy.Sanitize(serialize(root))
}

// Inline renders any other literal as text, but for line breaks and for pairs
// of tags such as <i>…</i>. The result holds no link, so it can go inside one.
func (r *Renderer) Inline(text string) string {
	tags := honouredTags(text, phrase)
	if len(tags) == 0 {
		return escapeLines(text)
	}
	var out strings.Builder
	done := 0
	for _, t := range tags {
		out.WriteString(escapeLines(text[done:t.start]))
		out.WriteString(t.html(Links{}))
		done = t.end
	}
	out.WriteString(escapeLines(text[done:]))
	return r.policy.Sanitize(out.String())
}

var plainMarkdown = sync.OnceValue(newMarkdown)

// Plain returns text on one line, without its tags and Markdown marks.
func Plain(text string) string {
	if hasMarks(text) {
		links := Links{Resolve: addressLike, Named: func(string) string { return "#" }}
		if root, err := balance(convert(plainMarkdown(), text, links)); err == nil {
			text = textOf(root)
		}
	}
	if strings.ContainsAny(text, "\t\n\r") || strings.Contains(text, "  ") {
		return strings.Join(strings.Fields(text), " ")
	}
	return strings.TrimSpace(text)
}

// addressLike tells a link from a formula such as [Fe](OH), with no site to ask.
func addressLike(href string) string {
	if strings.ContainsAny(href, "/.#:") {
		return href
	}
	return ""
}

var safeSchemes = []string{"http", "https", "ftp", "mailto", "tel"}

// SafeURL reports whether href is absolute and has a scheme that may be linked.
func SafeURL(href string) bool {
	scheme, rest, _ := strings.Cut(href, ":")
	for _, safe := range safeSchemes {
		if len(scheme) == len(safe) && strings.EqualFold(scheme, safe) {
			return rest != ""
		}
	}
	return false
}

// maxEntitySize is that of the longest name, &CounterClockwiseContourIntegral;.
const maxEntitySize = 33

// hasMarks spares most literals the parser, which costs a hundred times more.
func hasMarks(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case '*', '`', '<', '\\', '~', '\n', '\r':
			return true
		case '_':
			if i == 0 || !util.IsAlphaNumeric(text[i-1]) {
				return true
			}
		case '&':
			if i+1 < len(text) && text[i+1] != ' ' && strings.Contains(text[i:min(i+maxEntitySize, len(text))], ";") {
				return true
			}
		case ']':
			if strings.HasPrefix(text[i:], "](") || strings.HasPrefix(text[i:], "]]") {
				return true
			}
		}
	}
	return false
}

func escapeLines(text string) string {
	return strings.ReplaceAll(html.EscapeString(unixLines(text)), "\n", "<br>\n")
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func newPolicy() *bluemonday.Policy {
	policy := bluemonday.NewPolicy()
	policy.AllowNoAttrs().OnElements(strings.Fields(phraseElements + " " + blockElements)...)
	policy.AllowAttrs("href").OnElements("a")
	policy.AllowURLSchemes(safeSchemes...)
	policy.AllowRelativeURLs(true)
	policy.AllowAttrs("title").OnElements("a", "abbr")
	policy.AllowAttrs("lang").Matching(regexp.MustCompile(`^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8})*$`)).Globally()
	policy.AllowAttrs("dir").Matching(bluemonday.Direction).Globally()
	policy.AllowAttrs("start", "value", "colspan", "rowspan").Matching(bluemonday.Integer).OnElements("ol", "li", "td", "th")
	return policy
}
