// Package apachetest runs a real Apache on loopback for tests, set up as
// w3id.org is: a document root whose .htaccess files do all the work.
package apachetest

import (
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ldsite/generator/internal/testkit/testenv"
)

// moduleDir is where Debian keeps Apache's modules.
const moduleDir = "/usr/lib/apache2/modules"

var modules = []string{"mpm_event", "authz_core", "alias", "dir", "headers", "mime", "negotiation", "rewrite", "setenvif", "vhost_alias"}

const mediaTypes = "text/html html\ntext/turtle ttl\napplication/ld+json jsonld\n" +
	"application/rdf+xml rdf\napplication/n-triples nt\napplication/json json\n"

// Server is a running Apache. It stops when the test ends.
type Server struct {
	// URL is its address, such as http://127.0.0.1:40123. The Host header of a
	// request picks the document root.
	URL string

	t      testing.TB
	dir    string
	client *http.Client
}

// Start serves the rules in a site's output folder, each under its own host.
// It skips the test if Apache is not installed.
func Start(t testing.TB, out string) *Server {
	t.Helper()
	s := New(t)
	s.Load(out)
	return s
}

// New starts an Apache that serves nothing yet.
func New(t testing.TB) *Server {
	t.Helper()
	program := testenv.Tool(t, "apache2")
	// Started by root, Apache reads as nobody, to whom t.TempDir is closed.
	dir, err := os.MkdirTemp("", "apachetest")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o755))
	must(t, os.WriteFile(filepath.Join(dir, "mime.types"), []byte(mediaTypes), 0o644))

	transport := &http.Transport{}
	s := &Server{t: t, dir: dir, client: &http.Client{
		Transport:     transport,
		Timeout:       time.Minute,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
	// Another test can take the port between our finding it and Apache's binding it.
	for range 3 {
		if s.launch(program) {
			t.Cleanup(transport.CloseIdleConnections)
			return s
		}
	}
	t.Fatalf("Apache did not start:\n%s", s.log())
	return nil
}

func (s *Server) launch(program string) bool {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(s.t, err)
	address := listener.Addr().String()
	must(s.t, listener.Close())
	s.URL = "http://" + address

	settings := filepath.Join(s.dir, "httpd.conf")
	must(s.t, os.WriteFile(settings, []byte(s.settings(address)), 0o644))
	log, err := os.OpenFile(filepath.Join(s.dir, "errors"), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o644)
	must(s.t, err)
	defer func() { must(s.t, log.Close()) }()

	// With -X it is one process, which leaves no child behind.
	cmd := exec.Command(program, "-X", "-f", settings)
	cmd.Stderr = log
	must(s.t, cmd.Start())
	ended := make(chan struct{})
	go func() {
		_ = cmd.Wait() // The log says why it ended.
		close(ended)
	}()
	s.t.Cleanup(func() {
		if cmd.Process.Kill() == nil {
			<-ended
		}
	})
	// Apache writes its process id once it holds the port.
	for range 3000 {
		if _, err := os.Stat(filepath.Join(s.dir, "pid")); err == nil {
			return true
		}
		select {
		case <-ended:
			return false
		case <-time.After(10 * time.Millisecond):
		}
	}
	return false
}

func (s *Server) settings(address string) string {
	var b strings.Builder
	for _, module := range modules {
		fmt.Fprintf(&b, "LoadModule %s_module %s/mod_%[1]s.so\n", module, moduleDir)
	}
	if os.Getuid() == 0 {
		b.WriteString("User nobody\nGroup nogroup\n")
	}
	fmt.Fprintf(&b, `ServerName 127.0.0.1
Listen %s
ServerRoot "%s"
DefaultRuntimeDir .
PidFile pid
ErrorLog errors
TypesConfig mime.types
MaxKeepAliveRequests 0
DocumentRoot "%[2]s"
VirtualDocumentRoot "%[2]s/hosts/%%0"
<Directory "%[2]s/hosts">
AllowOverride All
</Directory>
`, address, s.dir)
	return b.String()
}

// Load replaces all that the server holds with the rules in an output folder.
func (s *Server) Load(out string) {
	s.t.Helper()
	must(s.t, os.RemoveAll(filepath.Join(s.dir, "hosts")))
	s.Add("", filepath.Join(out, "redirects"))
}

// Add copies a folder to a place such as "w3id.org" or "example.org/music". It
// joins what is there already, and replaces no file.
func (s *Server) Add(place, folder string) {
	s.t.Helper()
	hosts := filepath.Join(s.dir, "hosts")
	must(s.t, os.CopyFS(filepath.Join(hosts, filepath.FromSlash(place)), os.DirFS(folder)))
	must(s.t, filepath.WalkDir(hosts, func(path string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		return os.Chmod(path, 0o755)
	}))
}

func (s *Server) log() string {
	text, _ := os.ReadFile(filepath.Join(s.dir, "errors"))
	return string(text)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
