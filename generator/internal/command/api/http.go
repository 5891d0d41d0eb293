package api

import (
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/store"
	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/jsonld"
)

//go:embed page.html page.js page.css
var pageFiles embed.FS

// ServeHTTP lets any page read, as the static site does. None can write without
// a token, since no cookie ever stands for one.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Access-Control-Allow-Origin", "*")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
	// Clients put a slash between the address, which may end in one, and the path.
	path := strings.TrimLeft(r.URL.Path, "/")
	isEndpoint, reads := path == "" || path == "graphql", r.Method == http.MethodGet || r.Method == http.MethodHead
	switch {
	case r.Method == http.MethodOptions:
		w.Header().Set("Access-Control-Allow-Headers", "Authorization, Content-Type")
		w.WriteHeader(http.StatusNoContent)
	case isEndpoint && strings.EqualFold(r.Header.Get("Upgrade"), "websocket"):
		s.serveSocket(w, r)
	case isEndpoint && (r.Method == http.MethodPost || reads && r.URL.Query().Has("query")):
		s.serveGraphQL(w, r)
	case path == "jwt" && r.Method == http.MethodPost:
		s.Access.issue(w, r)
	case !reads:
		w.Header().Set("Allow", "GET, HEAD")
		send(w, http.StatusMethodNotAllowed, graphql.Refusal(errors.New("changes go through GraphQL, at /graphql")))
	case isEndpoint:
		http.ServeFileFS(w, r, pageFiles, "page.html")
	case path == "-/page.js" || path == "-/page.css":
		http.ServeFileFS(w, r, pageFiles, path[2:])
	default:
		s.serveNode(w, strings.TrimLeft(r.URL.EscapedPath(), "/"), path)
	}
}

func send(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // the client has gone
}

// decode keeps numbers as they are written.
func decode(from io.Reader, into any) error {
	decoder := json.NewDecoder(from)
	decoder.UseNumber()
	return decoder.Decode(into)
}

func readJSON(w http.ResponseWriter, r *http.Request, into any) (status int, err error) {
	if r.ContentLength <= maxBody {
		err = decode(http.MaxBytesReader(w, r.Body, maxBody), into)
	}
	if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge || r.ContentLength > maxBody {
		return http.StatusRequestEntityTooLarge, fmt.Errorf("a request may have up to %d bytes", maxBody)
	} else if err != nil {
		return http.StatusBadRequest, errors.New(`send JSON with "query", and perhaps "variables" and "operationName"`)
	}
	return http.StatusOK, nil
}

func (s *Server) serveGraphQL(w http.ResponseWriter, r *http.Request) {
	var request graphql.Request
	var operation *graphql.Operation
	status, err := http.StatusBadRequest, error(nil)
	if given := r.URL.Query(); r.Method == http.MethodPost {
		status, err = readJSON(w, r, &request)
	} else {
		request = graphql.Request{Query: given.Get("query"), OperationName: given.Get("operationName")}
		err = decode(strings.NewReader(cmp.Or(given.Get("variables"), "{}")), &request.Variables)
	}
	d := s.data.Load()
	if err == nil {
		status = http.StatusBadRequest
		operation, err = graphql.Prepare(d.schema, request)
	}
	switch {
	case err != nil:
		send(w, status, graphql.Refusal(err))
	case operation.Kind == ast.Subscription:
		send(w, status, graphql.Refusal(errors.New("a subscription needs a WebSocket, at /graphql")))
	case operation.Kind == ast.Mutation && r.Method != http.MethodPost:
		send(w, http.StatusMethodNotAllowed, graphql.Refusal(errors.New("a mutation needs POST")))
	default:
		response, status := s.run(d, operation, r.Header.Get("Authorization"))
		send(w, status, response)
	}
}

// run executes a query or a mutation, and returns an HTTP status too.
func (s *Server) run(d *data, operation *graphql.Operation, authorization string) (graphql.Response, int) {
	if operation.Kind == ast.Query {
		d.RLock()
		defer d.RUnlock()
		return operation.Execute(&query{data: d}), http.StatusOK
	}
	granted, err := s.Access.scopesOf(authorization)
	if err != nil {
		return graphql.Refusal(err), http.StatusUnauthorized
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	return operation.Execute(mutator{s, granted}), http.StatusOK
}

// serveNode gives the JSON-LD that the static site has, for a retired node too.
// It never looks at the disk.
func (s *Server) serveNode(w http.ResponseWriter, names ...string) {
	d := s.data.Load()
	for _, name := range append(names, strings.TrimSuffix(names[0], ".jsonld")) {
		if triples := d.description(name); triples != nil {
			w.Header().Set("Content-Type", "application/ld+json")
			_ = jsonld.WriteTight(w, triples, d.Collection.Edited().Prefixes.With(d.prefixes)) // the client has gone
			return
		}
	}
	send(w, http.StatusNotFound, graphql.Refusal(errNoNode))
}

func (d *data) description(local string) []rdf.Triple {
	d.RLock()
	defer d.RUnlock()
	c := d.Collection
	if statements := d.Describe(d.Spellings(local)...); statements != nil {
		c = c.With(store.Graph(statements))
		if r := c.Working.Resource(local); r != nil {
			return r.Description()
		}
	}
	if r := c.Gone(local); r != nil {
		return r.Tombstone()
	}
	return nil
}
