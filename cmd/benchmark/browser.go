//go:build linux

package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"sync/atomic"
	"time"

	"github.com/chromedp/chromedp"
)

// browse serves the site built in dir, and opens a tab in Chromium. sent counts the bytes.
func browse(ctx context.Context, dir string) (tab context.Context, url string, sent *atomic.Int64, stop func()) {
	sent = new(atomic.Int64)
	server := httptest.NewServer(countGzipped(http.FileServer(http.Dir(public(dir))), sent))
	ctx, stopWaiting := context.WithTimeout(ctx, 3*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	tab, closeTab := chromedp.NewContext(ctx)
	return tab, server.URL, sent, func() {
		closeTab()
		stopBrowser()
		stopWaiting()
		server.Close()
	}
}

// countGzipped adds up the gzipped size of answers, and lets nothing be cached.
func countGzipped(files http.Handler, sent *atomic.Int64) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		answer := httptest.NewRecorder()
		files.ServeHTTP(answer, r)
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, _ = answer.Body.WriteTo(packer) // a buffer takes every write
		_ = packer.Close()
		sent.Add(int64(packed.Len()))
		w.Header().Set("Content-Type", answer.Header().Get("Content-Type"))
		w.Header().Set("Content-Encoding", "gzip")
		w.Header().Set("Cache-Control", "no-store")
		w.WriteHeader(answer.Code)
		_, _ = packed.WriteTo(w) // the browser may have left the page
	}
}
