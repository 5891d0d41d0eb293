package git

import (
	"path"
	"path/filepath"
	"strings"

	"ldsite/generator/internal/base/files"
)

// Key returns the slash path from the repository's top for a path on the disk.
// Outside the repository, it starts with "..".
func (r *Repository) Key(diskPath string) string { return r.keyFrom(r.dir, diskPath) }

// RealKey is Key for where a path's links lead, or "" if it does not exist.
func (r *Repository) RealKey(diskPath string) string {
	dir, _, _ := files.Disk.Resolve(r.dir)
	target, _, err := files.Disk.Resolve(diskPath)
	if err != nil {
		return ""
	}
	return r.keyFrom(dir, target)
}

func (r *Repository) keyFrom(dir, diskPath string) string {
	if filepath.IsAbs(dir) != filepath.IsAbs(diskPath) || strings.HasPrefix(dir, "..") {
		dir, diskPath = files.Absolute(dir), files.Absolute(diskPath)
	}
	rest, err := filepath.Rel(dir, diskPath)
	if err != nil {
		return ".."
	}
	return path.Join(r.Prefix, filepath.ToSlash(rest))
}

// Path is the inverse of Key.
func (r *Repository) Path(key string) string {
	if rest, ok := strings.CutPrefix(key, r.Prefix); ok {
		return filepath.Join(r.dir, filepath.FromSlash(rest))
	}
	return filepath.Join(r.dir, filepath.FromSlash(strings.Repeat("../", strings.Count(r.Prefix, "/"))+key))
}
