package generator

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"os"
	"slices"
	"strconv"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/preview"
	"ldsite/generator/internal/command/watch"
	"ldsite/generator/internal/input/source"
)

// ServeOptions are the options of Serve.
type ServeOptions struct {
	Options
	// Addr is the host and port to listen on. The default is 127.0.0.1:8080, and
	// the port 0 stands for any free one.
	Addr string
	// Ready, if set, is told the address of the home page once it answers.
	Ready func(url string)
	// Poll looks for changes from the start, for disks that do not report them.
	Poll bool
}

// Serve shows the site over HTTP until ctx ends, and follows changes to its
// files. It writes nothing. Problems in the files do not end it.
func Serve(ctx context.Context, options ServeOptions) error {
	host, port, err := splitAddress(cmp.Or(options.Addr, "127.0.0.1:8080"))
	if err != nil {
		return err
	}
	r := newRun(options.Options)
	if _, err := os.Stat(r.Config); err != nil && !r.loadSettings() {
		return r.finish()
	}
	listener, err := preview.Listen(host, port)
	if err != nil {
		r.problems.AddError(err)
		return r.finish()
	}
	if options.Ready == nil {
		options.Ready = func(string) {}
	}
	loads := &reloader{options: r.Options, inputs: []watch.Input{{Path: r.Config}}}
	return preview.Preview{Prepare: loads.prepare, Log: r.Log, Ready: options.Ready, Poll: options.Poll}.Serve(ctx, listener)
}

func splitAddress(address string) (host string, port uint16, err error) {
	host, service, err := net.SplitHostPort(address)
	number, badPort := strconv.ParseUint(service, 10, 16)
	if err != nil || badPort != nil {
		return "", 0, usageError(fmt.Sprintf("the address %q is not a host and a port, such as 127.0.0.1:8080", address))
	}
	return host, uint16(number), nil
}

// reloader is what lasts from one load of a previewed site to the next.
type reloader struct {
	options Options
	cache   source.Cache
	// inputs are those of the last good settings.
	inputs []watch.Input
}

// prepare reads the settings, and has the inputs watched.
func (l *reloader) prepare(files *watch.Watcher) preview.Load {
	r := newRun(l.options)
	r.loader.Skip, r.loader.Cache = []string{"public"}, &l.cache
	files.Watch(l.inputs)
	if !r.loadSettings() {
		return func() (*preview.Site, []*diag.Problem) { return nil, r.findings() }
	}
	if inputs := watch.Inputs(r.settings); !slices.Equal(inputs, l.inputs) {
		// All of them, the settings too, must be watched before they are read.
		l.inputs = inputs
		return l.prepare(files)
	}
	l.cache.Untouched = files.Settle()
	return r.preview
}

// preview takes the steps of Build, short of writing.
func (r *run) preview() (*preview.Site, []*diag.Problem) {
	defer r.loader.Cache.Sweep()
	if !r.loadSite() {
		return nil, r.findings()
	}
	plan := r.plan()
	if r.failed() {
		return nil, r.findings()
	}
	patch := func(paths []string) bool {
		// The next load reports the problems, and may be using the cache.
		return r.site.Patch(paths, &source.Loader{Problems: new(diag.List), Contexts: r.loader.Contexts})
	}
	return &preview.Site{Files: plan, Routes: r.site.Routes, Patch: patch}, r.findings()
}
