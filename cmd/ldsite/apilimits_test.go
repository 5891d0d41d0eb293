package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
)

func TestAPILimitsResults(t *testing.T) {
	t.Parallel()
	site := trompaSite + `<long> a schema:Place ; schema:name "` + strings.Repeat("x", 1<<20) + `" .` + "\n"
	for i := range 10 {
		site += fmt.Sprintf("<p%d> a schema:Person ; schema:knows <p0>, <p1>, <p2>, <p3>, <p4>, <p5>, <p6>, <p7>, <p8>, <p9> .\n", i)
	}
	var names []string
	for i := range 33 {
		names = append(names, fmt.Sprintf("n%d: name", i))
	}
	nest := func(open, inner, end string, times int) string {
		return strings.Repeat(open, times) + inner + strings.Repeat(end, times)
	}
	startAPI(t, folderOf(t, site), "").expect(
		`{ Place { `+strings.Join(names, " ")+` } }`, `{errors:[{message:the result has over`,
		`{ Person { `+nest("knows { ... on Person { ", "a: __typename b: __typename c: __typename d: __typename", " } }", 5)+` } }`, `{errors:[{message:the result has over`,
		`{ Person { `+strings.Repeat("name ", 15_000)+` } }`, `send it in parts`,
		`{ Person(first: 1) { name } }`, `Gustav`,
	)
}

func TestAPILimitsConnections(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), "")
	var open []func() error
	closeAll := func() {
		for _, end := range open {
			_ = end() // it may be closed already
		}
	}
	defer closeAll()
	for range 256 {
		conn, _, err := websocket.Dial(t.Context(), s.url+"graphql", nil)
		s.must(err)
		open = append(open, conn.CloseNow)
		s.must(conn.Write(t.Context(), websocket.MessageText, []byte(`{"type":"connection_init"}`)))
	}
	client := &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}
	if _, response, err := websocket.Dial(t.Context(), s.url+"graphql", &websocket.DialOptions{HTTPClient: client}); err == nil || response.StatusCode != http.StatusServiceUnavailable {
		t.Fatalf("one WebSocket too many gives %v", err)
	}
	var last net.Conn
	for range 257 {
		var err error
		last, err = net.Dial("tcp", strings.Trim(strings.TrimPrefix(s.url, "http:"), "/"))
		s.must(err)
		open = append(open, last.Close)
	}
	s.must(last.SetDeadline(time.Now().Add(time.Minute)))
	if answer, _ := io.ReadAll(last); !strings.HasPrefix(string(answer), "HTTP/1.1 503") {
		t.Errorf("one connection too many gets %q", answer)
	}
	closeAll()
	s.await(`{ Person(first: 1) { name } }`, `Gustav`)
}
