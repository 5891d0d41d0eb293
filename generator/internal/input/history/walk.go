package history

import (
	"cmp"
	"maps"
	"slices"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/rdf"
)

// walk goes through the commits, newest first.
type walk struct {
	*History
	cfg    *config.Site
	loader *source.Loader
	tip    string
	// layouts is by revision. all has each layout, oldest first, and today's last.
	layouts map[string]*layout
	all     []*layout
	today   *layout
	// live has the blobs that the build reads as they are.
	live     map[string]bool
	departed map[[2]string]*departure
	reader
}

// departure is a Departure whose day may be a guess, which a sure one replaces.
type departure struct {
	Departure
	sure bool
}

// file is one side of a change. Its blob is "" if no dataset read it.
type file struct {
	key, blob string
	layout    *layout
}

func fileIn(l *layout, key, blob string) file {
	if blob != "" && !l.reads(key) {
		blob = ""
	}
	return file{key, blob, l}
}

func newWalk(h *History, cfg *config.Site, loader *source.Loader, tip string) *walk {
	w := &walk{
		History: h, cfg: cfg, loader: loader, tip: tip, layouts: map[string]*layout{},
		live: map[string]bool{}, departed: map[[2]string]*departure{},
		reader: reader{blob: h.repo.Blob, parse: loader.Parser(), known: map[file]entities{}, broken: map[string]string{}},
	}
	w.today = w.layoutOf(cfg, 0)
	return w
}

func (w *walk) through(log []git.Revision) error {
	if err := w.findLayouts(log); err != nil {
		return err
	}
	var unread []string
	for key, blob := range w.head {
		if w.today.reads(key) {
			w.live[blob] = true
		} else {
			unread = append(unread, key)
		}
	}
	replaced, err := w.fetch(log, unread)
	if err != nil {
		return err
	}
	slices.Sort(unread)
	for _, key := range unread {
		w.leaveUnread(key)
	}
	for _, rev := range log {
		w.revision(rev, replaced)
	}
	w.Departures, w.committed = w.departures(), w.layoutAt(w.tip)
	w.findEmptied(log)
	w.noteBroken()
	return w.err
}

// fetch gets the blobs that may be needed, and returns those that some commit
// replaced or deleted.
func (w *walk) fetch(log []git.Revision, unread []string) (replaced map[string]bool, err error) {
	wanted, replaced := map[string]bool{}, map[string]bool{}
	want := func(key, blob string) {
		if blob != "" && !w.live[blob] && slices.ContainsFunc(w.all, func(l *layout) bool { return l.reads(key) }) {
			wanted[blob] = true
		}
	}
	for _, key := range unread {
		want(key, w.head[key])
		replaced[w.head[key]] = true
	}
	for _, rev := range log {
		moved := movedBlobs(rev, 0)
		for _, f := range rev.Files {
			want(f.Key, f.New)
			for _, old := range f.Old {
				if want(f.Key, old); old != "" && !moved[old] {
					replaced[old] = true
				}
			}
		}
	}
	return replaced, w.repo.FetchHistory(w.tip, wanted)
}

// leaveUnread deals with a committed file that the settings no longer name.
func (w *walk) leaveUnread(key string) {
	var until int64
	for _, l := range slices.Backward(w.all) {
		if f := fileIn(l, key, w.head[key]); f.blob != "" {
			for _, e := range w.whole(f) {
				w.depart(e, until, until == 0)
			}
			return
		}
		until = l.since
	}
}

// findEmptied notes the sources of which a commit deleted the last files. One
// whose files were moved is a mistake in the settings.
func (w *walk) findEmptied(log []git.Revision) {
	for _, d := range w.today.datasets {
		for _, source := range d.sources {
			if files.Exists(w.repo.Path(source)) {
				continue
			}
			isInside := func(f git.FileChange) bool {
				_, ok := below(f.Key, source)
				return ok || f.Key == source
			}
			if i := slices.IndexFunc(log, func(rev git.Revision) bool { return slices.ContainsFunc(rev.Files, isInside) }); i >= 0 {
				moved := movedBlobs(log[i], 0)
				w.emptied[source] = !slices.ContainsFunc(log[i].Files, func(f git.FileChange) bool { return isInside(f) && (f.New != "" || moved[f.Old[0]]) })
			}
		}
	}
}

// movedBlobs returns those that a revision takes from one file and gives to another.
func movedBlobs(rev git.Revision, parent int) map[string]bool {
	var olds, moved map[string]bool
	for _, f := range rev.Files {
		if parent < len(f.Old) && f.Old[parent] != "" {
			if olds == nil {
				olds, moved = map[string]bool{}, map[string]bool{}
			}
			olds[f.Old[parent]] = true
		}
	}
	for _, f := range rev.Files {
		if olds[f.New] {
			moved[f.New] = true
		}
	}
	return moved
}

// revision notes what a commit changed. A merge changed only what differs from
// every parent.
func (w *walk) revision(rev git.Revision, replaced map[string]bool) {
	if len(rev.Files) == 0 {
		return
	}
	parents := len(rev.Files[0].Old)
	changes, losses := map[rdf.Term]int{}, map[rdf.Term]int{}
	for parent := range parents {
		before, after := w.compare(rev, parent)
		for subject, e := range before {
			left := after[subject]
			if left == nil {
				changes[subject]++
			}
			if left == nil || left.isSignpost && !e.isSignpost {
				losses[subject]++
				// What was only a signpost had gone before.
				w.depart(e, rev.Time, losses[subject] == parents && !e.isSignpost)
			}
		}
		for subject, e := range after {
			if old := before[subject]; old == nil || old.digest != e.digest {
				changes[subject]++
			}
		}
	}
	for subject, n := range changes {
		if n == parents {
			w.changed[subject] = max(w.changed[subject], rev.Time)
		}
	}
	// A merge can drop a file without a trace. What it said is gone all the same.
	for _, f := range rev.Files {
		if f.New != "" && !w.live[f.New] && !replaced[f.New] {
			for _, e := range w.whole(fileIn(w.layoutAt(rev.ID), f.Key, f.New)) {
				w.depart(e, rev.Time, false)
			}
		}
	}
}

// compare returns the entities in the parts of files that differ between a
// revision and one of its parents.
func (w *walk) compare(rev git.Revision, parent int) (before, after entities) {
	then, now := w.layoutAt(rev.ID), w.layoutAt(rev.ID)
	if parent < len(rev.Parents) {
		then = w.layoutAt(rev.Parents[parent])
	}
	before, after = entities{}, entities{}
	moved := movedBlobs(rev, parent)
	var arrivals []file
	for _, f := range rev.Files {
		old, fresh := fileIn(then, f.Key, f.Old[parent]), fileIn(now, f.Key, f.New)
		// What moves out of the sources is lost, and has to be read.
		if moved[old.blob] && w.live[old.blob] {
			old.blob = ""
		}
		if moved[fresh.blob] && w.live[fresh.blob] {
			fresh.blob = ""
		}
		if old.blob == "" && w.live[fresh.blob] && len(f.Old) == 1 {
			arrivals = append(arrivals, fresh)
			continue
		}
		a, b := w.differing(old, fresh)
		before.add(a)
		after.add(b)
	}
	// A new file must be read only if an entity may have moved into it.
	someLeft := len(arrivals) > 0 && slices.ContainsFunc(slices.Collect(maps.Keys(before)), func(s rdf.Term) bool { return after[s] == nil })
	for _, f := range arrivals {
		if someLeft {
			after.add(w.whole(f))
		} else {
			w.born[f.blob] = max(w.born[f.blob], rev.Time)
		}
	}
	return before, after
}

func (w *walk) depart(e *entity, time int64, sure bool) {
	key := [2]string{e.iri, string(e.subject)}
	if known := w.departed[key]; known == nil || sure && !known.sure {
		w.departed[key] = &departure{Departure{e.subject, e.iri, e.local, e.classes, git.Day(time)}, sure}
	} else if len(known.Classes) == 0 {
		// The statement of its class went before the rest.
		known.Classes = e.classes
	}
}

func (w *walk) departures() (all []Departure) {
	for _, d := range w.departed {
		all = append(all, d.Departure)
	}
	slices.SortFunc(all, func(a, b Departure) int { return cmp.Or(cmp.Compare(a.IRI, b.IRI), cmp.Compare(a.Subject, b.Subject)) })
	return all
}

func (w *walk) noteBroken() {
	if len(w.broken) == 0 {
		return
	}
	first := slices.MinFunc(slices.Collect(maps.Values(w.broken)), cmp.Compare)
	w.note = diag.Notef(w.cfg.Datasets[0].At, "git's history has %s that cannot be read, such as one of %s",
		diag.Count(len(w.broken), "old file"), first).Named(diag.BrokenHistory).
		Hintf("Nothing needs mending. An entity that was described nowhere else does not count as published.")
}
