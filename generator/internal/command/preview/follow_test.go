package preview_test

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"ldsite/generator/internal/base/diag"
	"ldsite/generator/internal/command/preview"
	"ldsite/generator/internal/command/watch"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/pages/render"
)

// oneFile is a site of one file with this text.
type oneFile struct{ text string }

func (f *oneFile) File(path string) (render.Content, bool) {
	return func(w *bufio.Writer) error {
		_, err := w.WriteString(f.text)
		return err
	}, path == "a.txt"
}

func TestASlowSiteShowsEditsBeforeItIsLoaded(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.txt")
	save := func(text string) {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	read := func() string {
		data, _ := os.ReadFile(path) // the test then sees no text
		return string(data)
	}
	save("one")
	ctx, stop := context.WithCancel(t.Context())
	// Each load says that it has read the file, and waits for leave to end.
	begun, leave, ready, ended := make(chan bool, 100), make(chan bool), make(chan string, 1), make(chan error)
	prepare := func(files *watch.Watcher) preview.Load {
		files.Watch([]watch.Input{{Path: path}})
		files.Settle()
		return func() (*preview.Site, []*diag.Problem) {
			file := &oneFile{"loaded " + read()}
			begun <- true
			select {
			case <-leave:
			case <-ctx.Done():
			}
			return &preview.Site{Files: file, Routes: &route.Table{URL: "https://pages.example/"}, Patch: func([]string) bool {
				file.text = "patched " + read()
				return true
			}}, nil
		}
	}
	listener, err := preview.Listen("127.0.0.1", 0)
	if err != nil {
		t.Fatal(err)
	}
	go func() {
		ended <- preview.Preview{Prepare: prepare, Log: io.Discard, Ready: func(url string) { ready <- url }}.Serve(ctx, listener)
	}()
	defer func() {
		stop()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	}()
	<-begun
	time.Sleep(200 * time.Millisecond) // which makes the site a slow one
	leave <- true
	url := <-ready
	shown := func() string {
		response, err := http.Get(url + "a.txt")
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body) // the test then sees no text
		return string(body)
	}
	await := func(text string) {
		t.Helper()
		for start := time.Now(); shown() != text; time.Sleep(5 * time.Millisecond) {
			if time.Since(start) > 20*time.Second {
				t.Fatalf("the site shows %q, and never %q", shown(), text)
			}
		}
	}

	save("two")
	await("patched two")
	<-begun
	save("three")
	await("patched three")
	leave <- true
	<-begun
	if got := shown(); got != "patched three" {
		t.Errorf("a load that began before the last edit took it back: %q", got)
	}
	close(leave)
	await("loaded three")
}
