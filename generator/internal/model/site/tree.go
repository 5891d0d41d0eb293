package site

import (
	"ldsite/generator/internal/base/version"
	"ldsite/generator/internal/model/route"
)

// Tree is a version as it is published in one folder. A vocabulary's current
// version has two: its own, and latest.
type Tree struct {
	*Version
	// As is the version's name, or "latest".
	As string
}

// Trees returns each of the collection's trees of pages, the current one first.
func (c *Collection) Trees() []Tree {
	trees := []Tree{c.CurrentTree()}
	for _, v := range c.Versions() {
		if v.Name != "" && v.HasPages() {
			trees = append(trees, v.Tree())
		}
	}
	return trees
}

// CurrentTree returns the tree that bare IRIs lead to.
func (c *Collection) CurrentTree() Tree {
	if c.Vocabulary == nil {
		return c.Current.Tree()
	}
	return Tree{c.Current, version.Latest}
}

// Tree returns the version's own tree.
func (v *Version) Tree() Tree { return Tree{v, v.Name} }

// IsCurrent reports whether bare IRIs lead to t.
func (t Tree) IsCurrent() bool { return t.As == "" || t.As == version.Latest }

// Folder returns the folder of the tree's overview page.
func (t Tree) Folder() string { return t.Collection.Space.Folder(t.As) }

// Stem returns the path of a resource's files without extension, or that of the
// overview page for the local name "".
func (t Tree) Stem(local string) string { return t.Collection.Space.Stem(t.As, local) }

// WholeStem returns the path of the whole graph's files without extension.
func (t Tree) WholeStem() string { return t.Collection.Space.WholeStem(t.As) }

// IRI returns the IRI that leads to a resource in this tree.
func (t Tree) IRI(local string) string { return t.Collection.Space.IRI(t.As, local) }

// Page returns the URL of a resource's page, below the site's.
func (t Tree) Page(local string) string { return route.Escape(t.Stem(local)) + ".html" }

// PageOf returns the URL, below the site's, of the page that a reference made
// in t leads to, or "" if there is none.
func (t Tree) PageOf(target Target) string {
	switch {
	case target.Version == nil:
		return ""
	case target.Versioned:
		t = target.Version.Tree()
	case target.Version == t.Version && !target.Removed:
	case target.Version == target.Collection.Current:
		t = target.Collection.CurrentTree()
	default:
		t = target.Version.Tree()
	}
	local := ""
	if target.Resource != nil {
		local = target.Resource.Local
	}
	if target.Fragment != "" {
		return t.Page(local) + "#" + route.Wire(target.Fragment)
	}
	return t.Page(local)
}
