package output

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"ldsite/generator/internal/base/files"
)

// mostObstacles keeps a folder full of others' files from flooding the report.
const mostObstacles = 20

// step is one part of a commit.
type step func() error

// Commit makes the written files the site: it removes our stale files and
// moves the new and changed ones into place. Everything that needs room on
// the disk, and every check, comes before the first change.
func (f *Folder) Commit() (Summary, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	steps, err := f.plan()
	if err != nil {
		return Summary{}, err
	}
	for _, do := range steps {
		if err := do(); err != nil {
			return Summary{}, err
		}
	}
	return f.summary, nil
}

func (f *Folder) plan() ([]step, error) {
	if f.failure != nil {
		return nil, f.failure
	}
	if f.ended {
		return nil, errEnded
	}
	f.ended = true

	arrivals := f.arrivals()
	if err := f.checkRoom(arrivals); err != nil {
		return nil, err
	}
	grows, shrinks := f.manifest != intact, false
	for _, state := range f.files {
		grows = grows || state.ours() && !state.is(listed)
		shrinks = shrinks || !state.ours() && state.is(listed)
	}

	var steps []step
	if grows {
		both, err := f.stageManifest("before", func(s fileState) bool { return s.ours() || s.is(listed) })
		if err != nil {
			return nil, err
		}
		steps = append(steps, both)
	}
	steps = append(steps, f.removeStale, f.removeUnusedFolders)
	for _, path := range arrivals {
		steps = append(steps, func() error { return f.move(stageName+"/"+path, path) })
	}
	if shrinks {
		final, err := f.stageManifest("after", fileState.ours)
		if err != nil {
			return nil, err
		}
		steps = append(steps, final)
	}
	return steps, nil
}

// arrivals returns what has to be moved: staged files in folders that stay,
// and whole new folders.
func (f *Folder) arrivals() []string {
	var paths []string
	for path, state := range f.files {
		if state.is(staged) && f.dirs[parentOf(path)].reused {
			paths = append(paths, path)
		}
	}
	for path, d := range f.dirs {
		if d.wanted && !d.reused && d.parent.reused {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// checkRoom makes sure that no arrival would replace what is not ours.
func (f *Folder) checkRoom(arrivals []string) error {
	var problems []error
	for _, path := range arrivals {
		info, err := os.Lstat(f.at(path))
		state := f.files[path]
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			problems = append(problems, files.Unwritable(f.at(path), err))
		case state.is(listed) && state.is(inPlace) && !info.IsDir():
			// Ours to replace. A link that was put here is not followed.
		default:
			if err := f.checkVacated(path, info.Mode()); err != nil {
				problems = append(problems, err)
			}
		}
		if len(problems) == mostObstacles {
			break
		}
	}
	if len(problems) == 1 {
		return problems[0]
	}
	return errors.Join(problems...)
}

// checkVacated makes sure that the commit will leave nothing at path.
func (f *Folder) checkVacated(path string, mode fs.FileMode) error {
	respelled := f.names.respelled(path)
	if mode.IsRegular() && (respelled || f.files[path].stale()) {
		return nil
	}
	if d := f.dirs[path]; !mode.IsDir() || !respelled && (d == nil || !d.listed) {
		return inTheWay(f.at(path))
	}
	entries, err := os.ReadDir(f.at(path))
	if err != nil {
		return files.Unwritable(f.at(path), err)
	}
	for _, entry := range entries {
		if err := f.checkVacated(path+"/"+entry.Name(), entry.Type()); err != nil {
			return err
		}
	}
	return nil
}

func (f *Folder) removeStale() error {
	for _, path := range f.paths(fileState.stale) {
		if !f.dirs[parentOf(path)].exists {
			continue
		}
		if info, err := os.Lstat(f.at(path)); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if err := os.Remove(f.at(path)); err != nil {
			return files.Unwritable(f.at(path), err)
		}
		f.summary.Removed++
	}
	return nil
}

func (f *Folder) removeUnusedFolders() error {
	var unused []string
	for path, d := range f.dirs {
		if d.listed && d.exists && !d.reused {
			unused = append(unused, path)
		}
	}
	slices.SortFunc(unused, func(a, b string) int { return len(b) - len(a) })
	for _, path := range unused {
		_ = os.Remove(f.at(path)) // fails, as it should, on one with others' files
	}
	return nil
}

func (f *Folder) move(from, to string) error {
	if err := os.Rename(f.at(from), f.at(to)); err != nil {
		return files.Unwritable(f.at(to), err)
	}
	return nil
}
