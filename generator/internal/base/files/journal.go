package files

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
)

// A change is undone while its journal has the first name, and completed once
// it has the second.
const (
	plannedJournal = OwnPrefix + "planned.json"
	decidedJournal = OwnPrefix + "change.json"
	writerLock     = OwnPrefix + "writer"
)

// step is one file in a journal. It is still to do while its staged file exists.
type step struct {
	Path   string `json:"path"`
	Staged string `json:"staged"`
	// Old is the fingerprint of the file as it was read, or "" if there was none.
	Old    string `json:"old,omitempty"`
	Delete bool   `json:"delete,omitempty"`
}

func fingerprint(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func (w *Writer) at(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(w.dir, filepath.FromSlash(path))
}

func (w *Writer) staged(s step) string { return filepath.Join(filepath.Dir(w.at(s.Path)), s.Staged) }

func (w *Writer) did(err error) error {
	if w.pause != nil {
		w.pause()
	}
	return err
}

func (w *Writer) isAsRead(s step) bool {
	if s.Old == "" {
		_, err := os.Lstat(w.at(s.Path))
		return err != nil
	}
	data, err := os.ReadFile(w.at(s.Path))
	return err == nil && fingerprint(data) == s.Old
}

// recover undoes a change that was only planned, and completes a decided one.
func (w *Writer) recover() error {
	// A journal that cannot be read was cut short before anything was staged.
	planned, _ := w.readJournal(plannedJournal)
	for _, s := range planned {
		_ = os.Remove(w.staged(s)) // it may never have been written
	}
	if err := os.Remove(w.at(plannedJournal)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Unwritable(w.dir, err)
	}
	steps, err := w.readJournal(decidedJournal)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return diag.Errorf(diag.Position{File: w.at(decidedJournal)}, "this record of an interrupted change cannot be read: %v", err).
			Hintf("Check your files, for example with git status, and then delete it.")
	}
	return w.complete(steps)
}

func (w *Writer) readJournal(name string) (steps []step, err error) {
	data, err := os.ReadFile(w.at(name))
	if err == nil {
		err = json.Unmarshal(data, &steps)
	}
	if slices.ContainsFunc(steps, func(s step) bool {
		return !strings.HasPrefix(s.Staged, OwnPrefix) || filepath.Base(s.Staged) != s.Staged
	}) {
		return nil, errors.New("it names files that are not ldsite's")
	}
	return steps, err
}

// complete takes the steps that are still to do.
func (w *Writer) complete(steps []step) error {
	for _, s := range steps {
		target, staged := w.at(s.Path), w.staged(s)
		var err error
		switch {
		case !Exists(staged):
			continue
		case s.Delete && !Exists(target):
			err = os.Remove(staged)
		case !w.isAsRead(s):
			return diag.Errorf(diag.Position{File: target}, "a change of several files was interrupted, and this one has been edited since").
				Hintf("To keep your edit, delete %s, which has what ldsite meant to write. Or undo your edit. Then run the command again.", staged)
		case s.Delete:
			if err = w.did(os.Remove(target)); err == nil {
				err = os.Remove(staged)
			}
		default:
			err = os.Rename(staged, target)
		}
		if w.did(err) != nil {
			return diag.Errorf(diag.Position{File: target}, "a change of several files stopped at this one: %v", errors.Unwrap(err)).
				Hintf("Close the programs that have it open. The next ldsite command completes the change.")
		}
	}
	w.syncFolders(steps)
	err := os.Remove(w.at(decidedJournal))
	syncFolder(w.dir)
	return Unwritable(w.dir, err)
}

// syncFolders makes the names in the steps' folders last, and those of new folders.
func (w *Writer) syncFolders(steps []step) {
	done := map[string]bool{filepath.Dir(w.dir): true}
	for _, s := range steps {
		for dir := filepath.Dir(w.at(s.Path)); !done[dir]; dir = filepath.Dir(dir) {
			done[dir] = true
			syncFolder(dir)
		}
	}
}

// syncFolder does what it can: Windows and some disks cannot sync a folder.
func syncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
