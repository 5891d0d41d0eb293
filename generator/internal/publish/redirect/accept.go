package redirect

import (
	"strings"

	"ldsite/generator/internal/model/route"
)

func scoreName(f route.Format) string { return "LD_" + strings.ToUpper(string(f)) }

// chooseFormat sets LD_FORMAT by the Accept header.
func (h *ruleText) chooseFormat() {
	offers := route.Offers(h.table.Formats)
	h.line("\n" + `# Score each format by Accept: "q" for q=1, "=q85" for q=0.85, and "+" if it is named`)
	for _, step := range route.Steps(h.table.Formats) {
		var settings []string
		for _, f := range step.Formats {
			settings = append(settings, scoreName(f)+"="+step.Score)
		}
		h.line("SetEnvIfNoCase Accept %s %s", step.Pattern, strings.Join(settings, " "))
	}
	h.line("# The highest score wins, and HTML if none is acceptable")
	h.line("RewriteRule ^ - [E=LD_FORMAT:html,E=LD_BEST:%s]", route.Unacceptable)
	for _, f := range offers {
		h.line(`RewriteCond expr "%%{ENV:%s} > %%{ENV:LD_BEST}"`, scoreName(f))
		h.line("RewriteRule ^ - [E=LD_FORMAT:%s,E=LD_BEST:%%{ENV:%s}]", f, scoreName(f))
	}
}

// readExtension sets LD_NAME to the path without it.
func (h *ruleText) readExtension() {
	if h.table.Extensions == nil {
		return
	}
	h.line("\n# An extension names the format, whatever Accept says")
	h.line("RewriteRule ^ - [E=LD_NAME:%%{ENV:LD_PATH}]")
	for _, e := range h.table.Extensions {
		h.line("RewriteCond %%{ENV:LD_PATH} %s", e.Pattern)
		h.line("RewriteRule ^ - [E=LD_NAME:%%1,E=LD_FORMAT:%s]", e.Format)
	}
}

func (h *ruleText) setEndings() {
	h.line("\n# How the files of one resource, and those of a whole graph, end in that format")
	h.line("RewriteRule ^ - [E=LD_ONE:.%%{ENV:LD_FORMAT},E=LD_WHOLE:.%%{ENV:LD_FORMAT}]")
	h.line("RewriteCond %%{ENV:LD_FORMAT} =html")
	h.line("RewriteRule ^ - [E=LD_WHOLE:/index.html]")
	h.line("RewriteCond %%{ENV:LD_PATH} /$")
	h.line("RewriteRule ^ - [E=LD_ONE:index%%{ENV:LD_ONE}]")
}
