package apachetest

import (
	"io"
	"net/http"
	"strings"

	"ldsite/generator/internal/model/route"
)

// Response is Apache's answer to one request.
type Response struct {
	Status int
	Header http.Header
	Body   []byte
}

// Location returns where the answer redirects to, or "".
func (r Response) Location() string { return r.Header.Get("Location") }

// Get asks for an IRI, and follows no redirect. The request goes to loopback,
// whatever the IRI's host. An accept of "" sends no Accept header.
func (s *Server) Get(iri, accept string) Response {
	s.t.Helper()
	iri, _, _ = strings.Cut(iri, "#")
	_, rest, _ := strings.Cut(route.Wire(iri), "://")
	host, target, _ := strings.Cut(rest, "/")
	request, err := http.NewRequest(http.MethodGet, s.URL, nil)
	must(s.t, err)
	// Opaque is sent as it is, where Go would spell a path in its own way.
	request.Host, request.URL.Opaque = host, "/"+target
	if strings.HasPrefix(target, "/") {
		request.URL.Opaque = "//" + host + "/" + target
	}
	if accept != "" {
		request.Header.Set("Accept", accept)
	}
	response, err := s.client.Do(request)
	must(s.t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	must(s.t, err)
	if response.StatusCode == http.StatusInternalServerError {
		s.t.Logf("Apache's log:\n%s", s.log())
	}
	return Response{response.StatusCode, response.Header, body}
}

// Resolve is Get, except that it follows the 301 with which Apache adds a slash
// to the rules' own folder.
func (s *Server) Resolve(iri, accept string) Response {
	s.t.Helper()
	response := s.Get(iri, accept)
	if response.Status == http.StatusMovedPermanently {
		return s.Get(response.Location(), accept)
	}
	return response
}
