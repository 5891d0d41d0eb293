package article

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"

	"ldsite/generator/internal/base/diag"
)

var (
	keptElements = strings.Fields(`a abbr b bdi blockquote br caption cite code dd del details dfn div dl dt em
		figcaption figure h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q rp rt ruby s samp small span
		strike strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr`)
	// Of a wrapper, only the content is kept.
	wrapperElements = strings.Fields(`address article aside big body center col colgroup font footer header html
		main nav picture section source`)
	// An active element runs or loads something.
	activeElements = strings.Fields("audio embed form iframe link meta object script style svg video")
)

// filterTags leaves only the kept elements. Any other tag, such as <name> in a
// sentence, becomes text.
func (d *draft) filterTags(markup string) string {
	var out strings.Builder
	tokens := html.NewTokenizer(strings.NewReader(markup))
	done, dropping := 0, ""
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		done += len(raw)
		token := tokens.Token()
		switch name := token.Data; {
		case kind == html.ErrorToken:
			return out.String() + html.EscapeString(raw) // a tag that never ends
		case dropping != "":
			if kind == html.EndTagToken && name == dropping {
				dropping = ""
			}
		case kind == html.TextToken:
			out.WriteString(raw)
		case kind == html.CommentToken, kind == html.DoctypeToken, slices.Contains(wrapperElements, name):
		case slices.Contains(keptElements, name) && (name != "input" || strings.Contains(raw, `type="checkbox"`)):
			out.WriteString(raw)
		case kind == html.StartTagToken && slices.Contains(activeElements, name) && strings.Contains(strings.ToLower(markup[done:]), "</"+name):
			dropping = name
			d.problems.Add(diag.Warnf(d.find(raw), "<%s> is left out of the page", name).Named(diag.MarkdownHTML).
				Hintf("Pages run no code and embed nothing but images. Link to it instead, or put it in a template."))
		default:
			tokens.NextIsNotRawText()
			out.WriteString(html.EscapeString(raw))
		}
	}
}

// find returns where a piece of raw HTML first stands in the file.
func (d *draft) find(raw string) diag.Position {
	return d.position(max(bytes.Index(d.text[d.body:], []byte(raw)), 0))
}

func newPolicy() *bluemonday.Policy {
	policy := bluemonday.NewPolicy()
	policy.AllowNoAttrs().OnElements(keptElements...)
	policy.AllowURLSchemes("http", "https", "ftp", "mailto", "tel")
	policy.AllowRelativeURLs(true)
	policy.AllowDataURIImages()
	policy.AllowAttrs("id", "title", "lang", "dir").Globally()
	policy.AllowAttrs("class").Matching(regexp.MustCompile(`^(footnotes|footnote-ref|footnote-backref|language-[\w+#-]+)$`)).Globally()
	policy.AllowAttrs("role").Matching(regexp.MustCompile(`^doc-(noteref|backlink|endnotes)$`)).Globally()
	policy.AllowAttrs("href", "aria-label").OnElements("a")
	policy.AllowAttrs("src", "alt", "width", "height").OnElements("img")
	policy.AllowAttrs("align", "colspan", "rowspan", "scope").OnElements("td", "th")
	policy.AllowAttrs("start", "reversed").OnElements("ol")
	policy.AllowAttrs("open").OnElements("details")
	policy.AllowAttrs("datetime").OnElements("time")
	policy.AllowAttrs("tabindex").OnElements("pre", "table")
	policy.AllowAttrs("type").Matching(regexp.MustCompile(`^checkbox$`)).OnElements("input")
	policy.AllowAttrs("checked", "disabled", "aria-label").OnElements("input")
	return policy
}
