package preview

import (
	"bufio"
	"bytes"
	"cmp"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/render"
)

const iriPrefix = "/-/iri/"

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	now := s.state.Load()
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case s.loopback && !isLoopback(r.Host):
		http.Error(w, "This preview answers only as localhost or 127.0.0.1. To reach it by another name, start it with --addr 0.0.0.0:8080.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "The site can only be read.", http.StatusMethodNotAllowed)
	case r.URL.Path == scriptPath:
		send(w, r, scriptPath, script)
	case r.URL.Path == eventsPath:
		s.sendEvents(w, r)
	case now.site == nil:
		sendPage(w, http.StatusInternalServerError, now.withScript([]byte(errorPage), ""))
	case strings.HasPrefix(r.URL.Path, iriPrefix):
		s.answerIRI(w, r, now)
	default:
		s.answerFile(w, r, now)
	}
}

// answerIRI does what the redirect rules will do on the IRI's host.
func (s *server) answerIRI(w http.ResponseWriter, r *http.Request, now *state) {
	// The rules see the path as it was sent.
	_, sent, _ := strings.Cut(r.RequestURI, iriPrefix)
	iri := "https://" + sent
	location, ok := now.site.Routes.Location(iri, strings.Join(r.Header.Values("Accept"), ", "))
	target, isOwn := strings.CutPrefix(location, now.site.Routes.URL)
	if _, goesOn := now.site.Routes.Location(location, ""); goesOn && !isOwn {
		target, isOwn = iriPrefix[1:]+config.WithoutScheme(location), true
	}
	if name, isUnder := now.site.Routes.FileAt(iri); isUnder {
		if _, isFile := now.site.file(name); isFile {
			target, ok, isOwn = route.Escape(name), true, true
		} else if file, content := now.site.find("/" + name); !ok && content != nil {
			target, ok, isOwn = route.Escape(file), true, true
		}
	}
	if !ok {
		http.Error(w, "No redirect rule of this site matches "+iri, http.StatusNotFound)
		return
	}
	w.Header().Set("Vary", "Accept")
	w.Header().Set("Access-Control-Allow-Origin", "*")
	if !isOwn {
		http.Redirect(w, r, location, http.StatusSeeOther)
		return
	}
	redirect(w, r, "/"+target, http.StatusSeeOther)
}

// redirect names the host, so that no path can pass for one.
func redirect(w http.ResponseWriter, r *http.Request, target string, status int) {
	w.Header().Set("Location", "http://"+r.Host+target)
	w.WriteHeader(status)
}

// answerFile does what GitHub Pages does, both at the top and under the path of
// the site's URL, to which the links in 404.html lead.
func (s *server) answerFile(w http.ResponseWriter, r *http.Request, now *state) {
	if name, content := now.site.find(r.URL.Path); content != nil {
		s.render(w, r, now, name, content, http.StatusOK)
	} else if _, index := now.site.find(r.URL.Path + "/"); index != nil {
		folder := url.URL{Path: r.URL.Path + "/", RawQuery: r.URL.RawQuery}
		redirect(w, r, folder.RequestURI(), http.StatusFound)
	} else if content, ok := now.site.file("404.html"); ok {
		s.render(w, r, now, "404.html", content, http.StatusNotFound)
	} else {
		sendPage(w, http.StatusNotFound, now.withScript([]byte(missingPage), ""))
	}
}

// find looks only among the site's files, and never on the disk.
func (s *Site) find(urlPath string) (string, render.Content) {
	candidates := []string{urlPath, urlPath + ".html"}
	if strings.HasSuffix(urlPath, "/") {
		candidates = []string{urlPath + "index.html"}
	}
	for _, base := range []string{"/", route.Decode(s.Routes.Path())} {
		for _, candidate := range candidates {
			if name, ok := strings.CutPrefix(candidate, base); ok {
				if content, ok := s.file(name); ok {
					return name, content
				}
			}
		}
	}
	return "", nil
}

func (s *server) render(w http.ResponseWriter, r *http.Request, now *state, name string, content render.Content, status int) {
	var body bytes.Buffer
	buffered := bufio.NewWriter(&body)
	var problems diag.List
	problems.AddError(content(buffered))
	problems.AddError(buffered.Flush())
	switch {
	case problems.HasErrors():
		// Some faults of a template show only when it runs.
		text := errorText(problems.Sorted())
		s.log(text)
		sendPage(w, http.StatusInternalServerError, now.withScript(s.recent.get(name), text))
	case strings.HasPrefix(mediaType(name), route.HTML.MediaType()):
		s.recent.put(name, body.Bytes())
		sendPage(w, status, now.withScript(body.Bytes(), ""))
	default:
		send(w, r, name, body.Bytes())
	}
}

func sendPage(w http.ResponseWriter, status int, page []byte) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(page) // the browser has gone
}

func send(w http.ResponseWriter, r *http.Request, name string, data []byte) {
	if known := mediaType(name); known != "" {
		w.Header().Set("Content-Type", known)
	}
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
}

func mediaType(name string) string {
	extension := strings.ToLower(path.Ext(name))
	known := cmp.Or(route.Format(strings.TrimPrefix(extension, ".")).MediaType(), mime.TypeByExtension(extension))
	if strings.HasPrefix(known, "text/") && !strings.Contains(known, "charset") {
		known += "; charset=utf-8"
	}
	return known
}
