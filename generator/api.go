package generator

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/git"
	"ldsite/generator/internal/command/api"
	"ldsite/generator/internal/command/preview"
	"ldsite/generator/internal/command/watch"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/site"
)

// APIOptions are the options of API.
type APIOptions struct {
	Options
	// Addr is the host and port to listen on. The default is 127.0.0.1:4000, and
	// the port 0 stands for any free one.
	Addr string
	// Dataset is the id of the dataset or vocabulary, if the site has several.
	Dataset string
	// Commit makes a git commit of each mutation.
	Commit bool
	// Poll looks for changes from the start, for disks that do not report them.
	Poll bool
	// Ready, if set, is told the server's address once it answers, and whether
	// anyone may write.
	Ready func(url string, isReadOnly bool)
}

// API serves a collection through GraphQL until ctx ends. The variables
// JWT_SECRET and JWT_AUTH_KEYS say who may change its files.
func API(ctx context.Context, options APIOptions) error {
	host, port, err := splitAddress(cmp.Or(options.Addr, "127.0.0.1:4000"))
	if err != nil {
		return err
	}
	r := newRun(options.Options)
	server := &api.Server{Log: r.Log}
	if server.Access, err = api.NewAccess(os.Getenv("JWT_SECRET"), os.Getenv("JWT_AUTH_KEYS")); err != nil {
		return usageError(err.Error())
	}
	if !r.loadSettings() {
		return r.finish()
	}
	id, err := r.toServe(options.Dataset)
	if err != nil {
		return err
	}
	if options.Commit {
		var problem *diag.Problem
		if server.Repository, problem = git.Open(r.settings.Dir); problem != nil || git.Ask(r.settings.Dir, "var", "GIT_COMMITTER_IDENT") == "" {
			return usageError("--commit needs a git repository, with user.name and user.email set")
		}
		defer server.Repository.Close()
	}
	listener, err := preview.Listen(host, port)
	if r.problems.AddError(err); err != nil {
		return r.finish()
	}
	var cache source.Cache
	server.Load = func() (*site.Collection, *source.Loader) {
		cache.Sweep()
		load := newRun(r.Options)
		load.loader.Skip, load.loader.Cache = []string{"public"}, &cache
		if !load.loadSettings() || !load.loadSite() {
			_ = load.finish() // The server goes on with what it has.
			return nil, nil
		}
		return load.site.Collection(id), load.loader
	}
	watcher := watch.New(options.Poll, func(p *diag.Problem) { fmt.Fprint(r.Log, p.Text()) })
	defer watcher.Close()
	loaded, err := server.Serve(ctx, listener, watcher, watch.Inputs(r.settings), func() {
		if options.Ready != nil {
			isVocabulary := slices.ContainsFunc(r.settings.Vocabularies, func(v *config.Vocabulary) bool { return v.ID == id })
			options.Ready(preview.HomeURL(listener.Addr()), server.Access.IsReadOnly() || isVocabulary)
		}
	})
	if !loaded {
		return ErrProblems
	}
	return err
}

// toServe returns the id that is named, or else that of the one dataset, or of the one vocabulary.
func (r *run) toServe(id string) (string, error) {
	var ids []string
	for _, c := range r.settings.Collections() {
		ids = append(ids, c.ID)
	}
	switch {
	case slices.Contains(ids, id):
		return id, nil
	case id == "" && len(r.settings.Datasets) == 1:
		return r.settings.Datasets[0].ID, nil
	case id == "" && len(ids) == 1:
		return ids[0], nil
	}
	return "", usageError("choose what to serve with --dataset: the site has " + cmp.Or(strings.Join(ids, ", "), "no dataset and no vocabulary"))
}
