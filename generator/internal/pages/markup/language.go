package markup

import (
	"strings"

	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/richtext"
)

// Labels appends a label in all its languages. The first is visible, and the
// language switch brings out the others.
func (w *Writer) Labels(labels []site.Text) {
	w.alternatives("span", labels, func(text string) { w.raw(w.Prose.Inline(text)) })
}

func (w *Writer) alternatives(tag string, texts []site.Text, write func(text string)) {
	if len(texts) == 1 && !w.needsLanguage(texts[0]) {
		write(texts[0].Value)
		return
	}
	if len(texts) > 1 {
		w.raw("<", tag, ` class="ml">`)
		defer w.raw("</", tag, ">")
	}
	for i, text := range texts {
		w.raw("<", tag)
		// The script marks what it brings out.
		w.languageAttributes(text, i == 0)
		if i > 0 {
			w.raw(" hidden")
		}
		w.raw(">")
		write(text.Value)
		w.raw("</", tag, ">")
	}
}

// needsLanguage reports whether text cannot simply inherit the page's language
// and direction.
func (w *Writer) needsLanguage(text site.Text) bool {
	return text.Lang != "" && len(w.Site.Languages) > 1 || hasRightToLeft(text.Value)
}

// languageAttributes also marks text in view that is not in the page's language.
func (w *Writer) languageAttributes(text site.Text, inView bool) {
	if text.Lang != "" && len(w.Site.Languages) > 1 {
		w.attribute("lang", text.Lang)
		if inView && !site.SameLanguage(text.Lang, w.Site.Languages[0]) {
			w.raw(` class="foreign"`)
		}
	}
	if hasRightToLeft(text.Value) {
		w.raw(` dir="auto"`)
	}
}

func hasRightToLeft(text string) bool {
	for _, r := range text {
		if r >= 0x590 && (r <= 0x8ff || r >= 0x200f && r <= 0x202e && (r == 0x200f || r >= 0x202a) ||
			r >= 0xfb1d && r <= 0xfefc || r >= 0x10800 && r <= 0x10fff || r >= 0x1e800 && r <= 0x1efff) {
			return true
		}
	}
	return false
}

// Direction returns the dir attribute that suits a sample of text.
func Direction(sample string) string {
	if hasRightToLeft(sample) {
		return "rtl"
	}
	return "ltr"
}

// PlainLabel returns a label without the tags that it may hold.
func PlainLabel(label string) string {
	if strings.Contains(label, "<") {
		if plain := richtext.Plain(label); plain != "" {
			return plain
		}
	}
	return label
}
