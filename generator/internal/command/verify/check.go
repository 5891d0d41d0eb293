package verify

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"ldsite/generator/internal/model/route"
)

// check asks for an IRI in every format. It asks for the files too where the
// rules fail, so that one fault hides no other.
func (v *verifier) check(ctx context.Context, t target) (findings []finding) {
	formats := append([]route.Format{route.HTML}, v.site.Routes.Formats...)
	if t.file != "" || t.ruleOnly || t.only != "" {
		formats = []route.Format{t.only}
	}
	for _, format := range formats {
		note := func(f fault, detail string) {
			if f != "" {
				findings = append(findings, finding{f, format, detail})
			}
		}
		address := v.site.Routes.URL + route.Escape(t.path(format))
		if !t.filesOnly {
			next, f, detail := v.dereference(ctx, t, format)
			address = cmp.Or(next, address)
			note(f, detail)
		}
		if !t.ruleOnly {
			note(v.checkFile(ctx, t, format, address))
		}
	}
	// The rules fail for every IRI whose page is lost, if the page is all that
	// the host would answer with.
	if v.mayAnswerItself(t) && slices.ContainsFunc(findings, func(f finding) bool { return f.fault == missingFile && f.format == formats[0] }) {
		findings = slices.DeleteFunc(findings, func(f finding) bool { return f.fault == staleRules })
	}
	return findings
}

func (t target) path(format route.Format) string {
	switch format {
	case "":
		return t.file
	case route.HTML:
		return t.page
	}
	return t.stem + "." + string(format)
}

// mayAnswerItself reports whether a static host can serve the IRI as it stands.
func (v *verifier) mayAnswerItself(t target) bool {
	_, isUnder := v.site.Routes.FileAt(t.iri)
	_, hasRule := v.site.Routes.Location(t.iri, "")
	return isUnder && (t.file != "" || t.only != "" || !v.Negotiates || !hasRule)
}

// dereference returns the address to which the rules lead, if it is the right one.
func (v *verifier) dereference(ctx context.Context, t target, format route.Format) (address string, f fault, detail string) {
	routes, accept := v.site.Routes, cmp.Or(format.MediaType(), "*/*")
	if t.only != "" {
		accept = "*/*"
	}
	want, _ := routes.Location(t.iri, accept)
	want = cmp.Or(want, routes.URL+route.Escape(t.path(format)))
	// A server may first move to https or to www, or add a slash.
	got, err := v.client.get(ctx, route.Wire(t.iri), accept, 0, func(from, to *url.URL, status int) bool {
		return status != http.StatusSeeOther && !sameAddress(to.String(), want) && strings.TrimSuffix(from.Path, "/") == strings.TrimSuffix(to.Path, "/")
	})
	switch older := t.older[format]; {
	case err != nil:
		return "", noAnswer, err.Error()
	case got.status == http.StatusOK && v.mayAnswerItself(t) && (t.file != "" || t.only != ""):
		return route.Wire(t.iri), "", ""
	case got.status == http.StatusOK && v.mayAnswerItself(t):
		return "", "", ""
	case got.status == http.StatusSeeOther && sameAddress(got.location, want):
		return want, "", ""
	case got.status == http.StatusSeeOther && older != "" && sameAddress(got.location, routes.URL+older):
		return routes.URL + older, "", ""
	case got.location != "":
		return "", staleRules, fmt.Sprintf("it answers %d to %s, and should answer 303 to %s", got.status, got.location, want)
	}
	return "", staleRules, fmt.Sprintf("it answers %d, and should answer 303 to %s", got.status, want)
}

// sameAddress lets two addresses differ in percent-encoding.
func sameAddress(a, b string) bool {
	x, errX := url.Parse(a)
	y, errY := url.Parse(b)
	return errX == nil && errY == nil && x.Scheme == y.Scheme && strings.EqualFold(x.Host, y.Host) && x.Path == y.Path && x.Fragment == y.Fragment
}

// checkFile compares the file at an address with the sources.
func (v *verifier) checkFile(ctx context.Context, t target, format route.Format, address string) (fault, string) {
	want := t.expected(format)
	got, err := v.client.get(ctx, address, cmp.Or(format.MediaType(), "*/*"), want.sizeLimit(), func(_, _ *url.URL, _ int) bool { return true })
	switch {
	case errors.Is(err, errTooLarge):
		t.deployment.exists.Store(true)
		return staleDeploy, address + " is far larger than the sources"
	case err != nil:
		return noAnswer, err.Error()
	case got.status == http.StatusNotFound || got.status == http.StatusGone:
		return missingFile, fmt.Sprintf("%s answers %d", address, got.status)
	case got.status != http.StatusOK:
		return noAnswer, fmt.Sprintf("%s answers %d", address, got.status)
	}

	types, difference := want.mediaTypes(address), ""
	if format == "" && !bytes.Equal(withoutCR(got.body), withoutCR(t.bytes)) {
		difference = "differs from the source"
	} else if format != "" && format != route.HTML {
		published, err := parse(format, address, got.body)
		if err != nil {
			difference = fmt.Sprintf("cannot be read as %s: %v", format.Name(), err)
		} else if difference = compare(published, want.triples); difference != "" && t.subject == "" {
			t.deployment.outdated.Store(published)
		}
	}
	if difference != "" && got.mediaType == route.HTML.MediaType() {
		return missingFile, address + " answers with a web page in its place"
	}
	t.deployment.exists.Store(true)
	switch {
	case difference != "":
		return staleDeploy, address + " " + difference
	case types != nil && !slices.Contains(types, got.mediaType):
		return wrongType, fmt.Sprintf("%s is sent as %q, and should be %s", address, got.mediaType, types[0])
	}
	return "", ""
}

// withoutCR undoes what git does to line ends on Windows.
func withoutCR(data []byte) []byte { return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")) }
