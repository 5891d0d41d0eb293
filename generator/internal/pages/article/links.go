package article

import (
	"cmp"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
	"golang.org/x/text/unicode/norm"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/pages/richtext"
)

var scheme = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`)

// rewriteLink records a link or an image, and makes it work in the site.
func (d *draft) rewriteLink(node *html.Node) {
	key := "href"
	if node.DataAtom == atom.Img {
		key = "src"
	} else if node.DataAtom != atom.A {
		return
	}
	href := strings.TrimSpace(get(node, key))
	if href == "" || strings.HasPrefix(get(node, "class"), "footnote-") || key == "src" && strings.HasPrefix(href, "data:image/") {
		return
	}
	link := Link{Written: decode(href), At: d.find(href)}
	if offset, err := strconv.Atoi(get(node, offsetAttribute)); err == nil && offset >= 0 && offset < len(d.text)-d.body {
		link.At = d.position(offset)
	}
	href = strings.NewReplacer(`\`, "/", "%5C", "/").Replace(href)
	if strings.HasPrefix(href, "//") || scheme.MatchString(href) {
		d.rewriteExternal(node, key, link)
		return
	}
	rest, fragment, _ := strings.Cut(href, "#")
	name, query, _ := strings.Cut(rest, "?")
	link.Target, link.Fragment = d.Path, norm.NFC.String(decode(fragment))
	rewritten := url.URL{RawQuery: query, Fragment: link.Fragment}
	if name != "" {
		link.Target = d.target(decode(name))
		rewritten.Path = relative(d.Path, link.Target)
	}
	set(node, key, cmp.Or(rewritten.String(), "#"))
	d.Links = append(d.Links, link)
}

// rewriteExternal turns an image on another host into a link to it, since a page
// loads nothing from elsewhere, and a link with an unsafe scheme into text.
func (d *draft) rewriteExternal(node *html.Node, key string, link Link) {
	href := strings.TrimSpace(get(node, key))
	if strings.HasPrefix(href, "//") {
		href = "https:" + href
	}
	safe := richtext.SafeURL(href)
	if safe {
		d.Links = append(d.Links, link)
	} else {
		d.problems.Add(diag.Warnf(link.At, "%s cannot be linked", link.Written).Named(diag.MarkdownLink).
			Hintf("Link to a file in the content folder, or to an address that starts with https:, http:, ftp:, mailto: or tel:."))
	}
	if key == "src" {
		node.AppendChild(&html.Node{Type: html.TextNode, Data: cmp.Or(get(node, "alt"), link.Written)})
		node.DataAtom, node.Data, node.Attr = atom.A, "a", nil
	}
	set(node, "href", strings.ReplaceAll(href, " ", "%20"))
	if !safe || slices.ContainsFunc(slices.Collect(node.Ancestors()), func(n *html.Node) bool { return n.DataAtom == atom.A }) {
		node.DataAtom, node.Data, node.Attr = atom.Span, "span", nil
	}
}

// target returns the file in the site that a link's path leads to.
func (d *draft) target(name string) string {
	target := path.Join(path.Dir(d.name), name)
	if strings.HasPrefix(name, "/") {
		target = path.Join(".", path.Clean(name))
	}
	index := path.Join(target, "index.html")
	if strings.HasSuffix(name, "/") || target == "." {
		return index
	}
	normal := norm.NFC.String(target)
	if page := cmp.Or(d.pages[normal], d.pages[normal+".md"]); page != "" {
		return page
	}
	if isMarkdown(target) {
		return strings.TrimSuffix(target, path.Ext(target)) + ".html"
	}
	file, info := d.stat(target)
	switch {
	case info == nil:
	case info.IsDir():
		return index
	case info.Mode().IsRegular() && !slices.Contains(d.Assets, Asset{file, target}):
		d.Assets = append(d.Assets, Asset{file, target})
	}
	return target
}

// stat finds a file below the content folder, unless it is hidden or skipped.
func (f *folder) stat(name string) (string, os.FileInfo) {
	if !filepath.IsLocal(filepath.FromSlash(name)) {
		return "", nil
	}
	file := f.dir
	var info os.FileInfo
	for segment := range strings.SplitSeq(name, "/") {
		var err error
		file = filepath.Join(file, segment)
		if info, err = os.Stat(file); err != nil || files.Ignored(segment) || f.skips(info) {
			return "", nil
		}
	}
	return file, info
}

func (f *folder) skips(info os.FileInfo) bool {
	return slices.ContainsFunc(f.skip, func(dir string) bool {
		skipped, err := os.Stat(dir)
		return err == nil && os.SameFile(info, skipped)
	})
}

// relative returns the way from a page to a file.
func relative(page, target string) string {
	dir, up := path.Dir(page), ""
	for ; dir != "."; dir, up = path.Dir(dir), up+"../" {
		if rest, ok := strings.CutPrefix(target, dir+"/"); ok {
			return up + rest
		}
	}
	return up + target
}

func decode(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}
