// Package generator turns a repository of RDF into a static site on which every
// IRI resolves. It has one function for each command of ldsite.
package generator

import (
	"cmp"
	"errors"
	"io"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/base/files"
	"ldsite/generator/internal/base/progress"
	"ldsite/generator/internal/guard/findings"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/publish/host"
)

// Options are what every command on a site takes. The zero value is ready.
type Options struct {
	// Config is the settings file. The default is site.toml.
	Config string
	// URL overrides the url of the settings.
	URL string
	// Strict turns warnings into errors.
	Strict bool
	// Log receives problems and progress. If it is nil, they are dropped.
	Log io.Writer
}

// ErrProblems says that the user's files have problems, which are in the log.
var ErrProblems = errors.New("the files have problems")

// ErrUsage is matched by errors in the options rather than in the user's files.
var ErrUsage = errors.New("wrong usage")

// usageError is an ErrUsage with its own words.
type usageError string

func (e usageError) Error() string        { return string(e) }
func (e usageError) Is(target error) bool { return target == ErrUsage }

// floodLimit is how many problems of one kind are shown before they are counted.
const floodLimit = 5

// run is the state of one command. Its steps report whether to go on.
type run struct {
	Options
	problems *diag.List
	loader   *source.Loader
	settings *config.Site
	site     *site.Site
	host     host.Host
	// seeRest says where the rest of a flood can be seen, if anywhere.
	seeRest string
}

func newRun(options Options) *run {
	options.Config = cmp.Or(options.Config, "site.toml")
	if options.Log == nil {
		options.Log = io.Discard
	}
	problems := new(diag.List)
	return &run{Options: options, problems: problems, loader: &source.Loader{Problems: problems}, seeRest: diag.SeeCheck}
}

func (r *run) loadSettings() bool {
	if r.settings = config.Load(r.Config, r.URL, r.problems); r.settings == nil {
		return false
	}
	if err := files.Recover(r.settings.Path(".")); err != nil {
		r.problems.AddError(err)
		return false
	}
	if !findings.Configure(r.settings, r.problems) {
		return false
	}
	r.loader.Contexts = map[string]string{}
	for url, file := range r.settings.Contexts {
		r.loader.Contexts[url] = r.settings.Path(file)
	}
	return true
}

func (r *run) loadSettingsIfAny() bool {
	return r.Config == "site.toml" && !files.Exists(r.Config) || r.loadSettings()
}

func (r *run) loadSite() bool {
	meter := progress.Start(r.Log, "Reading files")
	defer meter.Stop()
	r.loader.Progress = meter.Set
	r.site = site.Load(r.settings, r.loader)
	return r.site != nil
}

// loadFor loads the site with the file names that a host needs. On an error,
// the problems have been logged.
func (r *run) loadFor(hostName string) (err error) {
	if r.host, err = host.Named(hostName); err != nil {
		return usageError(err.Error())
	}
	if !r.loadSettings() {
		return r.finish()
	}
	// The site is laid out for the domain of its IRIs, and leads to where it is hosted.
	hosted := r.settings.URL
	if r.host.Negotiates {
		written := config.Load(r.Config, "", new(diag.List))
		if home := r.host.Home(r.settings, cmp.Or(written, r.settings).URL); home != hosted {
			r.settings = cmp.Or(config.Load(r.Config, home, new(diag.List)), r.settings)
		}
	}
	r.settings.PortableNames = r.settings.PortableNames || r.host.PortableNames
	if !r.loadSite() {
		return r.finish()
	}
	r.site.Routes.URL = route.Wire(hosted)
	return nil
}

func (r *run) failed() bool {
	return r.problems.HasErrors() || r.Strict && r.problems.Reaches(diag.Warning)
}

// findings returns the problems in order, as severe as the options make them.
func (r *run) findings() []*diag.Problem {
	problems := r.problems.Sorted()
	for i, p := range problems {
		if r.Strict && p.Severity == diag.Warning {
			promoted := *p
			promoted.Severity = diag.Error
			problems[i] = &promoted
		}
		if r.settings != nil {
			problems[i] = r.settings.Place(problems[i])
		}
	}
	return problems
}

// finish logs the problems, and returns ErrProblems if they stop the command.
func (r *run) finish() error {
	if err := config.CheckURL(r.URL); err != nil {
		return usageError(err.Error())
	}
	found := r.findings()
	findings.Quote(found, floodLimit)
	diag.PrintWith(r.Log, found, floodLimit, r.seeRest)
	if r.failed() {
		return ErrProblems
	}
	return nil
}
