package generator

import (
	"errors"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/mint"
)

// NewOptions are the options of New.
type NewOptions struct {
	Options
	// Kind is a kind of entity, or the id of a vocabulary or dataset.
	Kind string
	// Names holds the parts of the label, and of an IRI made from a name.
	Names []string
	// The first of Authority, Rules and Repository that is set scopes a name.
	Authority, Rules, Repository string
	// Of is the IRI whose reference the new one inherits.
	Of string
	// ChildOf is the IRI of the parent.
	ChildOf string
	// As names the person in idranges.toml from whose numbers a term gets its own.
	As string
}

// NewResult is a new IRI and the file that describes it.
type NewResult struct {
	IRI, File string
}

// New mints an IRI that no version of the site has used, and writes a starter
// file for it. It overwrites nothing.
func New(options NewOptions) (NewResult, error) {
	r := newRun(options.Options)
	if !r.loadSettings() || !r.loadSite() {
		return NewResult{}, r.finish()
	}
	// Warnings about the other files are for build and check to give.
	r.problems = new(diag.List)
	minted, err := mint.Create(r.site, mint.Request{
		Kind: options.Kind, Names: options.Names, Of: options.Of, ChildOf: options.ChildOf, As: options.As,
		Authority: options.Authority, Rules: options.Rules, Repository: options.Repository,
	})
	if refusal, ok := errors.AsType[mint.RequestError](err); ok {
		return NewResult{}, usageError(refusal)
	}
	if err != nil {
		r.problems.AddError(err)
		return NewResult{}, r.finish()
	}
	if minted.Warning != nil {
		r.problems.Add(minted.Warning)
	}
	return NewResult{IRI: minted.IRI, File: minted.File}, r.finish()
}
