package move

import (
	"html"
	"regexp"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/textfile"
)

var (
	inSitemap = regexp.MustCompile(`<(?:\w+:)?loc>\s*(?:<!\[CDATA\[)?(.*?)(?:\]\]>)?\s*</`)
	inList    = regexp.MustCompile(`^["<]?((?i:https?)://[^\s"<>]+)`)
)

// ReadList reads a sitemap, or a file with an address at the start of each line.
func ReadList(name string, problems *diag.List) (addresses []Address) {
	data, _, err := textfile.Read(name)
	problems.AddError(err)
	text, at := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), diag.Position{File: name}
	if strings.Contains(text, "<sitemapindex") {
		problems.Add(diag.Errorf(at, "this is an index of sitemaps").Hintf("Download the sitemaps that it lists, and check each."))
		return nil
	}
	if strings.Contains(text, "<urlset") {
		end := 0
		at.Line = 1
		for _, match := range inSitemap.FindAllStringSubmatchIndex(text, -1) {
			at.Line, end = at.Line+strings.Count(text[end:match[2]], "\n"), match[2]
			addresses = append(addresses, Address{html.UnescapeString(text[match[2]:match[3]]), at})
		}
		text = ""
	}
	for line := range strings.Lines(text) {
		at.Line++
		line = strings.TrimSpace(line)
		// The first line of a table may name its columns.
		if match := inList.FindStringSubmatch(line); match != nil {
			addresses = append(addresses, Address{match[1], at})
		} else if line != "" && line[0] != '#' && at.Line > 1 {
			problems.Add(diag.Errorf(at, "this line starts with no address").Hintf("Write it in full, from https://, or put a # before a comment."))
		}
	}
	if addresses == nil && !problems.HasErrors() {
		problems.Add(diag.Errorf(diag.Position{File: name}, "there are no addresses in this file").Hintf("Write one on each line, or name a sitemap."))
	}
	return addresses
}
