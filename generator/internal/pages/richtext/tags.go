package richtext

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// The elements that reach the page. Headings and images are turned into these.
const (
	phraseElements = "abbr b bdi br cite code del dfn em i ins kbd mark q s samp small span strong sub sup u var"
	blockElements  = "blockquote caption dd div dl dt hr li ol p pre table tbody td tfoot th thead tr ul"
)

// A class says where a tag is honoured. Each allows those before it.
type class int

const (
	phrase  class = iota + 1 // in any literal
	rich                     // in definitions and notes
	wrapper                  // in HTML literals, where its content alone is kept
)

var classes = func() map[string]class {
	all := map[string]class{}
	for c, names := range map[class]string{
		phrase: phraseElements + " rend hi tt",
		rich:   blockElements + " a img h1 h2 h3 h4 h5 h6 time",
		wrapper: "address article aside audio base big body button center col colgroup details embed fieldset " +
			"figcaption figure font footer form head header html iframe input label legend link main math meta nav " +
			"noscript object option picture rp rt ruby section select source summary svg textarea video wbr",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = c
		}
	}
	return all
}()

// A tag is a start or end tag, with its place in the text.
type tag struct {
	name       string
	attributes []html.Attribute
	closing    bool
	empty      bool // written as <name/>
	start, end int
}

func tagOf(token html.Token) tag {
	t := tag{
		name:       token.Data[strings.LastIndexByte(token.Data, ':')+1:],
		attributes: token.Attr,
		closing:    token.Type == html.EndTagToken,
		empty:      token.Type == html.SelfClosingTagToken,
	}
	if t.name != token.Data && !slices.Contains([]string{"html", "xhtml", "h", "tei", "mei"}, token.Data[:len(token.Data)-len(t.name)-1]) {
		t.name = token.Data // a CURIE in angle brackets, or another XML vocabulary
	}
	return t
}

func (t tag) attribute(name string) string {
	for _, a := range t.attributes {
		if a.Key == name || a.Key == "xml:"+name {
			return a.Val
		}
	}
	return ""
}

func (t tag) isVoid() bool { return t.name == "br" || t.name == "hr" || t.name == "img" }

func (t tag) imageLabel() string { return cmp.Or(t.attribute("alt"), t.attribute("src")) }

// isRendition reports whether t is TEI's or MEI's tag for any styled text.
func (t tag) isRendition() bool { return t.name == "rend" || t.name == "hi" }

// element returns the HTML element that stands for t.
func (t tag) element() string {
	switch {
	case t.name == "tt":
		return "code"
	case t.name == "time":
		return "span"
	case !t.isRendition():
		return t.name
	}
	for _, a := range t.attributes {
		for _, style := range [][2]string{{"bold", "b"}, {"sup", "sup"}, {"sub", "sub"}, {"underline", "u"}, {"through", "s"}, {"strike", "s"}} {
			if strings.Contains(a.Val, style[0]) {
				return style[1]
			}
		}
	}
	return "i"
}

// html spells t for the page, with its harmless attributes only.
func (t tag) html(links Links) string {
	name := t.element()
	switch {
	case t.closing && t.isVoid():
		return ""
	case t.closing:
		return "</" + name + ">"
	case name == "img":
		return anchor(links.resolve(t.attribute("src")), "") + html.EscapeString(t.imageLabel()) + "</a>"
	}
	out := "<" + name
	for _, key := range []string{"lang", "dir", "title", "start", "value", "colspan", "rowspan"} {
		if value := t.attribute(key); value != "" {
			out += " " + key + `="` + html.EscapeString(value) + `"`
		}
	}
	out += ">"
	if name == "a" {
		out = anchor(links.resolve(t.attribute("href")), t.attribute("title"))
	}
	if t.empty && !t.isVoid() {
		out += "</" + name + ">"
	}
	return out
}

// anchor opens a link. One without a URL is later replaced by its content.
func anchor(url, title string) string {
	if url == "" {
		return "<a>"
	}
	out := `<a href="` + html.EscapeString(strings.ReplaceAll(url, " ", "%20")) + `"`
	if title != "" {
		out += ` title="` + html.EscapeString(title) + `"`
	}
	return out + ">"
}

// scanTag reads the tag that text starts with, if it is one of ours.
func scanTag(text string, most class) (tag, bool) {
	end := strings.IndexAny(text[1:], "<>") + 2
	if end < 3 || text[end-1] != '>' {
		return tag{}, false
	}
	tokens := html.NewTokenizer(strings.NewReader(text[:end]))
	if kind := tokens.Next(); kind != html.StartTagToken && kind != html.EndTagToken && kind != html.SelfClosingTagToken {
		return tag{}, false
	}
	t := tagOf(tokens.Token())
	t.end = end
	// In "a<b and c>d" the words would pass for attributes.
	words := strings.Count(text[:end], "=") < len(t.attributes) || t.closing && len(strings.Fields(text[:end-1])) > 1
	return t, !words && classes[t.name] != 0 && classes[t.name] <= most
}

// maxOpenTags bounds the search for a start tag.
const maxOpenTags = 32

// honouredTags returns the tags in text that are surely meant as markup: those
// in pairs, and those that HTML lets stand alone.
func honouredTags(text string, most class) []tag {
	var tags []tag
	var open []int
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '<')
		if next < 0 {
			break
		}
		at += next
		t, ok := scanTag(text[at:], most)
		if !ok || t.name == "img" && t.attribute("src") == "" {
			continue
		}
		t.start, t.end = at, at+t.end
		switch {
		case t.isVoid() || t.name == "p" || t.name == "li" || t.empty:
		case !t.closing && len(open) == maxOpenTags:
			continue
		case !t.closing:
			open = append(open, len(tags))
		default:
			i := opener(tags, open, t)
			if i < 0 {
				continue
			}
			t.name = tags[open[i]].element()
			forget(tags, open[i+1:])
			open = open[:i]
		}
		tags = append(tags, t)
	}
	forget(tags, open)
	return slices.DeleteFunc(tags, func(t tag) bool { return t.name == "" })
}

// opener returns the place in open of the tag that end closes, or -1.
func opener(tags []tag, open []int, end tag) int {
	for i, index := range slices.Backward(open) {
		if tags[index].name == end.name {
			return i
		}
	}
	// Conversions from MEI leave pairs such as <i>…</rend>.
	if last := len(open) - 1; last >= 0 {
		start := tags[open[last]]
		if classes[start.name] == phrase && classes[end.name] == phrase && (start.isRendition() || end.isRendition()) {
			return last
		}
	}
	return -1
}

func forget(tags []tag, unclosed []int) {
	for _, index := range unclosed {
		tags[index].name = ""
	}
}
