package history

import (
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

// layout is what the settings of one time made of the repository's files.
type layout struct {
	datasets []*dataset
	// since is when these settings were committed.
	since int64
}

type dataset struct {
	namespace string
	// starts has the namespace and the aliases.
	starts []string
	// sources and skipped are keys.
	sources, skipped []string
}

func (w *walk) layoutOf(cfg *config.Site, since int64) *layout {
	l := &layout{since: since}
	skipped := slices.Clone(w.loader.Skip)
	for _, v := range cfg.Versioned() {
		if v.Releases != "" && cfg.Shelf(v.Releases).Entry == "" {
			skipped = append(skipped, cfg.Shelf(v.Releases).Dir)
		}
	}
	for _, d := range cfg.Datasets {
		if d.Namespace != "" {
			l.datasets = append(l.datasets, &dataset{
				namespace: d.Namespace, starts: append([]string{d.Namespace}, d.Aliases...),
				sources: w.keys(cfg.Paths(d.Source)), skipped: w.keys(skipped),
			})
		}
	}
	return l
}

func (w *walk) keys(paths []string) (keys []string) {
	for _, p := range paths {
		keys = append(keys, w.repo.Key(p))
		if resolved := w.repo.RealKey(p); resolved != "" && !slices.Contains(keys, resolved) {
			keys = append(keys, resolved)
		}
	}
	return keys
}

// reading returns the datasets that read a file.
func (l *layout) reading(key string) (found []*dataset) {
	for _, d := range l.datasets {
		if d.reads(key) {
			found = append(found, d)
		}
	}
	return found
}

func (l *layout) reads(key string) bool {
	return slices.ContainsFunc(l.datasets, func(d *dataset) bool { return d.reads(key) })
}

func (d *dataset) reads(key string) bool {
	return slices.ContainsFunc(d.sources, func(from string) bool {
		rest, ok := below(key, from)
		if !ok || !source.IsRDFName(key) {
			return key == from
		}
		for name := range strings.SplitSeq(rest, "/") {
			if files.Ignored(name) {
				return false
			}
		}
		return !slices.ContainsFunc(d.skipped, func(skipped string) bool {
			_, isInside := below(key, skipped)
			_, isAround := below(from, skipped)
			return isInside && !isAround
		})
	})
}

func below(key, folder string) (rest string, ok bool) {
	if folder == "." {
		return key, true
	}
	if rest, ok = strings.CutPrefix(key, folder); ok && strings.HasPrefix(rest, "/") {
		return rest[1:], true
	}
	return "", false
}

// local returns the name under which a subject had a page, or "", and the
// subject without its fragment.
func (d *dataset) local(subject rdf.Term) (local string, entity rdf.Term) {
	longest := ""
	for _, start := range d.starts {
		if len(start) > len(longest) && strings.HasPrefix(string(subject), start) {
			longest = start
		}
	}
	if longest == "" || !subject.IsIRI() {
		return "", ""
	}
	local, _, _ = strings.Cut(string(subject[len(longest):]), "#")
	return local, subject[:len(longest)+len(local)]
}

// settingsChanges finds, for each revision that changes the settings, how it
// does. It follows the file to an earlier place or name.
func (w *walk) settingsChanges(log []git.Revision) map[string]git.FileChange {
	found, key := map[string]git.FileChange{}, w.repo.Key(w.cfg.File)
	for _, rev := range log {
		i := slices.IndexFunc(rev.Files, func(f git.FileChange) bool { return f.Key == key })
		if i < 0 {
			continue
		}
		found[rev.ID] = rev.Files[i]
		if rev.Files[i].Old[0] == "" {
			key = formerKey(rev, key)
		}
	}
	return found
}

// formerKey returns the file that a revision deletes in favour of a new one: one
// of the same name, or else of the same extension. Without any, it returns key.
func formerKey(rev git.Revision, key string) string {
	for _, part := range []func(string) string{path.Base, path.Ext} {
		for _, f := range rev.Files {
			if f.New == "" && part(f.Key) == part(key) {
				return f.Key
			}
		}
	}
	return key
}

// findLayouts gives each revision, and each parent, the settings that it had.
// One without any gets the first that there were, or else today's.
func (w *walk) findLayouts(log []git.Revision) error {
	changes, wanted := w.settingsChanges(log), map[string]bool{}
	for _, f := range changes {
		wanted[f.New], wanted[f.Old[0]] = true, true
	}
	if err := w.repo.FetchHistory(w.tip, wanted); err != nil {
		return err
	}
	parse := func(key, blob string, since int64) *layout {
		if blob != "" {
			text, _ := w.repo.Blob(blob) // what cannot be read names no dataset
			if then := config.Old(w.repo.Path(key), text); then != nil && len(then.Datasets) > 0 {
				w.all = append(w.all, w.layoutOf(then, since))
				return w.all[len(w.all)-1]
			}
		}
		return nil
	}
	for _, rev := range slices.Backward(log) {
		var l *layout
		for _, parent := range rev.Parents {
			if other := w.layouts[parent]; other != nil && (l == nil || other.since > l.since) {
				l = other
			}
		}
		if f, ok := changes[rev.ID]; ok {
			if len(w.all) == 0 {
				l = parse(f.Key, f.Old[0], 0)
			}
			if own := parse(f.Key, f.New, rev.Time); own != nil {
				l = own
			}
		}
		w.layouts[rev.ID] = l
	}
	if committed := w.repo.Key(w.cfg.File); len(w.all) == 0 {
		parse(committed, w.head[committed], 0)
	}
	w.all = append(w.all, w.today)
	return nil
}

func (w *walk) layoutAt(revision string) *layout {
	if l := w.layouts[revision]; l != nil {
		return l
	}
	return w.all[0]
}
