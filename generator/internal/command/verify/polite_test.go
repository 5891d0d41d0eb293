package verify_test

import (
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"ldsite/generator"
)

func TestAtMostFourRequestsAtATime(t *testing.T) {
	d := newDeploy(t, music)
	good := d.files
	var underWay atomic.Int32
	d.files = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if n := underWay.Add(1); n > 4 {
			t.Errorf("%d requests are under way", n)
		}
		time.Sleep(5 * time.Millisecond)
		underWay.Add(-1)
		good.ServeHTTP(w, r)
	})
	d.expect(nil)
}

func TestRetryAfterIsObeyed(t *testing.T) {
	for _, form := range []string{"seconds", "date"} {
		t.Run(form, func(t *testing.T) {
			d := newDeploy(t, music)
			good := d.files
			var mu sync.Mutex
			var until time.Time
			d.files = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				mu.Lock()
				defer mu.Unlock()
				if r.URL.Path == "/music/dev/forms/1.ttl" && until.IsZero() {
					until = time.Now().Add(time.Second)
					w.Header().Set("Retry-After", "1")
					if form == "date" {
						w.Header().Set("Retry-After", until.Add(time.Second).UTC().Format(http.TimeFormat))
					}
					w.WriteHeader(http.StatusTooManyRequests)
					return
				}
				if r.URL.Path == "/music/dev/forms/1.ttl" && time.Now().Before(until) {
					t.Error("it asked again too soon")
				}
				good.ServeHTTP(w, r)
			})
			d.expect(nil)
		})
	}
}

func TestALongPauseEndsTheRequests(t *testing.T) {
	d := newDeploy(t, music)
	var requests atomic.Int32
	d.files = http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		w.Header().Set("Retry-After", "3600")
		w.WriteHeader(http.StatusServiceUnavailable)
	})
	d.expect(faults{"no answer": 23}, "it answers 503, and asks for a pause of 1h0m0s")
	if n := requests.Load(); n > 4 {
		t.Errorf("it made %d requests", n)
	}
}

func TestASilentHostIsGivenUp(t *testing.T) {
	d := newDeploy(t, inPlace)
	var requests atomic.Int32
	d.files = http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		<-r.Context().Done()
	})
	result, log := d.verify(generator.VerifyOptions{Timeout: 20 * time.Millisecond})
	wantFaults(t, result, log, faults{"no answer": 5}, "it was silent for 20ms")
	// Eight addresses, and those that were under way, three times each.
	if n := requests.Load(); n > (8+3)*3 {
		t.Errorf("it made %d requests", n)
	}
}

func TestRedirectsOfFilesAreFollowedButNotInCircles(t *testing.T) {
	d := newDeploy(t, music)
	d.files = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/music/dev/forms/1.ttl":
			http.Redirect(w, r, r.URL.Path, http.StatusFound)
		case r.URL.RawQuery == "":
			http.Redirect(w, r, r.URL.EscapedPath()+"?moved", http.StatusMovedPermanently)
		default:
			http.StripPrefix("/music", pages(d.out)).ServeHTTP(w, r)
		}
	})
	d.expect(faults{"no answer": 1}, "redirects more than 5 times")
}
