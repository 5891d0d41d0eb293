package git

import "strings"

// CommitFiles commits just these files, and leaves alone whatever else is staged.
func (r *Repository) CommitFiles(paths []string, message string) error {
	list := strings.Join(paths, "\x00")
	_, err := r.Run(list, "--literal-pathspecs", "add", "--pathspec-from-file=-", "--pathspec-file-nul")
	if err == nil {
		_, err = r.Run(list, "--literal-pathspecs", "commit", "--quiet", "--message", message, "--pathspec-from-file=-", "--pathspec-file-nul")
	}
	return err
}
