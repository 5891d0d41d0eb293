package verify

import (
	"fmt"
	"strings"
	"sync/atomic"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/rdf"
)

// fault is what is wrong, in the words that a problem starts with.
type fault string

const (
	staleRules  fault = "stale rules"
	staleDeploy fault = "stale deploy"
	missingFile fault = "missing file"
	wrongType   fault = "wrong media type"
	noAnswer    fault = "no answer"
)

func faults() []fault { return []fault{staleRules, staleDeploy, missingFile, wrongType, noAnswer} }

func (f fault) cure() string {
	switch f {
	case staleRules:
		return `Deploy the present rules: "ldsite redirects --into DIR" writes them, and w3id.org takes them by pull request. ` +
			`For a site that is built with --url or --host, give the same here.`
	case staleDeploy:
		return "The published site was built from other sources than these. Build and publish it again, or look at why the last deploy failed."
	case missingFile:
		return "Other files of this version are published. Publish the whole output folder again, and make sure that the host leaves nothing out."
	case wrongType:
		return `Have the host send that type for the file's extension: AddType does so on Apache, and "ldsite build --host netlify" on Netlify.`
	}
	return "Check the address and your connection, or try again later."
}

// finding is a fault in one format.
type finding struct {
	fault  fault
	format route.Format
	detail string
}

// problem reports the findings of one fault, the first of them in full.
func (t target) problem(same []finding) *diag.Problem {
	first, as, also := same[0], "", ""
	if first.format != "" {
		as = " as " + first.format.Name()
	}
	var others []string
	for _, f := range same[1:] {
		if f.format != first.format {
			others = append(others, f.format.Name())
		}
	}
	if len(others) > 0 {
		also = fmt.Sprintf(" (also as %s)", strings.Join(others, ", "))
	}
	return diag.Errorf(t.at, "%s: <%s>%s: %s%s", first.fault, t.iri, as, diag.Printable(first.detail), also).
		Hintf("%s", first.fault.cure())
}

// deployment is what was seen of one version's files.
type deployment struct {
	exists atomic.Bool
	// outdated is the published whole graph, if it differs from the sources.
	outdated atomic.Pointer[rdf.Graph]
}

// blameDeploy tells a file that was never published from one that got lost.
func (t target) blameDeploy(f *finding) {
	if f.fault != missingFile {
		return
	}
	if !t.deployment.exists.Load() {
		f.fault, f.detail = staleDeploy, f.detail+", and no other file of this version is there either"
	} else if old := t.deployment.outdated.Load(); old != nil && t.subject != "" && len(old.About(t.subject)) == 0 {
		f.fault, f.detail = staleDeploy, f.detail+", and the published whole graph does not have it yet"
	}
}
