package files

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"time"

	"ldsite/generator/internal/base/diag"
)

// Edit is what becomes of one file.
type Edit struct {
	Path string
	// Old is the content that was read, and New the one to write.
	Old, New []byte
	// Create says that the file must be new, and Delete that it is to go.
	Create, Delete bool
}

// Writer is the sole right to change the sources of the site in a folder.
type Writer struct {
	dir  string
	lock *Lock
	// pause, if set, is called between any two steps on the disk.
	pause func()
}

// Begin waits for other writers in dir, the folder of the settings, and
// completes what an interrupted one left. Call it before reading what is to be
// changed, and Close afterwards.
func Begin(dir string) (*Writer, error) {
	const patience, interval = 30 * time.Second, 25 * time.Millisecond
	resolved, _, err := Disk.Resolve(dir)
	w := &Writer{dir: resolved}
	for deadline := time.Now().Add(patience); err == nil; time.Sleep(interval) {
		if w.lock, err = TryLock(filepath.Join(resolved, writerLock)); w.lock != nil {
			if err := w.recover(); err != nil {
				return nil, errors.Join(err, w.Close())
			}
			return w, nil
		}
		if time.Now().After(deadline) {
			return nil, diag.Errorf(diag.Position{File: dir}, "another ldsite command is changing the files here").
				Hintf("Wait until it has finished, and run this one again.")
		}
	}
	return nil, Unwritable(dir, err)
}

// Close lets the next writer begin.
func (w *Writer) Close() error { return w.lock.Release() }

// Recover completes a change that was interrupted in dir, or waits for one
// that is under way. If there is none, it writes nothing.
func Recover(dir string) error {
	if !Exists(filepath.Join(dir, decidedJournal)) {
		return nil
	}
	w, err := Begin(dir)
	if err != nil {
		return err
	}
	return w.Close()
}

// Change is Begin, Apply and Close.
func Change(dir string, edits []Edit) error {
	w, err := Begin(dir)
	if err != nil {
		return err
	}
	return errors.Join(w.Apply(edits), w.Close())
}

// Apply makes all the edits or none, even if the process is killed or the
// power fails. It refuses if a file is no longer as it was read.
func (w *Writer) Apply(edits []Edit) error {
	steps, err := w.plan(edits)
	if err != nil || len(steps) == 0 {
		return err
	}
	if err := w.stage(steps, edits); err != nil {
		return errors.Join(err, w.recover())
	}
	return w.complete(steps)
}

func (w *Writer) plan(edits []Edit) ([]step, error) {
	var steps []step
	seen := map[string]bool{}
	for _, edit := range edits {
		if !SystemAllows(filepath.Base(edit.Path)) {
			return nil, ImpossibleName(edit.Path)
		}
		target, err := realPath(edit.Path, !edit.Delete)
		if err != nil {
			return nil, Unwritable(edit.Path, err)
		}
		if seen[target] {
			return nil, diag.Errorf(diag.Position{File: edit.Path}, "this file would be changed twice, perhaps under two names").Hintf("No file was changed.")
		}
		seen[target] = true
		s := step{Path: target, Staged: OwnPrefix + rand.Text() + ".tmp", Delete: edit.Delete}
		if relative, err := filepath.Rel(w.dir, target); err == nil {
			s.Path = filepath.ToSlash(relative) // the folder may be moved before it is recovered
		}
		if !edit.Create {
			s.Old = fingerprint(edit.Old)
		}
		steps = append(steps, s)
	}
	return steps, w.checkUnchanged(steps, edits)
}

// realPath follows the links among a path's folders that exist, and if asked
// the file's own, so that a link stays a link.
func realPath(path string, followFile bool) (string, error) {
	if target, _, err := Disk.Resolve(path); followFile && err == nil {
		return target, nil
	}
	if filepath.Dir(path) == path {
		return filepath.Abs(path)
	}
	dir, err := realPath(filepath.Dir(path), true)
	return filepath.Join(dir, filepath.Base(path)), err
}

func (w *Writer) checkUnchanged(steps []step, edits []Edit) error {
	for i, s := range steps {
		switch at := (diag.Position{File: edits[i].Path}); {
		case w.isAsRead(s):
		case edits[i].Create:
			return takenError{diag.Errorf(at, "this file already exists").Hintf("No file was changed. Choose another name, or move the file away.")}
		default:
			return diag.Errorf(at, "this file has changed since it was read").Hintf("No file was changed. Run the command again.")
		}
	}
	return nil
}

// stage writes the journal and each new content beside its file. Its last
// step, the renaming of the journal, decides that the change will be made.
func (w *Writer) stage(steps []step, edits []Edit) error {
	journal, err := json.Marshal(steps)
	if err == nil {
		err = w.did(writeNew(w.at(plannedJournal), journal))
	}
	if err != nil {
		return Unwritable(w.dir, err)
	}
	// Files that are flushed together share one wait for the disk.
	const together = 32
	for start := 0; start < len(steps); start += together {
		failures := make([]error, min(together, len(steps)-start))
		var group sync.WaitGroup
		for i := range failures {
			s := steps[start+i]
			group.Go(func() { failures[i] = stageFile(w.at(s.Path), w.staged(s), edits[start+i].New) })
		}
		group.Wait()
		for i, err := range failures {
			if w.did(err) != nil {
				return Unwritable(edits[start+i].Path, err)
			}
		}
	}
	w.syncFolders(steps)
	if err := w.checkUnchanged(steps, edits); err != nil {
		return err
	}
	err = w.did(os.Rename(w.at(plannedJournal), w.at(decidedJournal)))
	syncFolder(w.dir)
	return Unwritable(w.dir, err)
}

func stageFile(target, staged string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	if err := writeNew(staged, data); err != nil {
		return err
	}
	if info, err := os.Stat(target); err == nil {
		_ = os.Chmod(staged, info.Mode().Perm()) // some disks have no modes
	}
	return nil
}
