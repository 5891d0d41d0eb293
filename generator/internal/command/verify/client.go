package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"time"
)

const (
	maxRedirects = 5
	maxAttempts  = 3
	// firstPause comes before the second attempt, if the server names no time.
	firstPause = 250 * time.Millisecond
	// maxPause is the longest Retry-After that is waited for.
	maxPause = 2 * time.Minute
	// maxFailures in a row end the requests to a host.
	maxFailures = 8
	// skimLimit is how much of an unwanted body is read to keep the connection.
	skimLimit = 256 << 10
)

var errTooLarge = errors.New("the answer is too large")

// client asks politely: it waits when a host says so, and leaves alone one
// that keeps failing. It is safe for concurrent use.
type client struct {
	http        *http.Client
	connections []Connection
	timeout     time.Duration

	mu    sync.Mutex
	hosts map[string]hostState
}

type hostState struct {
	notBefore time.Time
	failures  int
	lastError error
}

// answer is a server's response.
type answer struct {
	status int
	// location is absolute, or "" unless the answer is a redirect.
	location   string
	mediaType  string
	retryAfter string
	body       []byte
}

func newClient(connections []Connection, timeout time.Duration) *client {
	return &client{connections: connections, timeout: timeout, hosts: map[string]hostState{}, http: &http.Client{
		Transport:     &http.Transport{Proxy: http.ProxyFromEnvironment, MaxIdleConnsPerHost: workers},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// get asks for an address, and goes along the redirects that follow allows. It
// reads a body of up to limit bytes, or none if that is 0.
func (c *client) get(ctx context.Context, address, accept string, limit int64, follow func(from, to *url.URL, status int) bool) (answer, error) {
	from, err := url.Parse(address)
	if err != nil {
		return answer{}, err
	}
	for range maxRedirects + 1 {
		got, err := c.retry(ctx, from, accept, limit)
		if err != nil || got.location == "" {
			return got, err
		}
		to, err := from.Parse(got.location)
		if err != nil {
			return answer{}, fmt.Errorf("%s redirects to %q, which is no address", from, got.location)
		}
		if got.location = to.String(); !follow(from, to, got.status) {
			return got, nil
		}
		from = to
	}
	return answer{}, fmt.Errorf("%s redirects more than %d times", address, maxRedirects)
}

func (c *client) retry(ctx context.Context, address *url.URL, accept string, limit int64) (answer, error) {
	host := address.Host
	for attempt := 1; ; attempt++ {
		if err := c.await(ctx, host); err != nil {
			return answer{}, err
		}
		got, err := c.send(ctx, address, accept, limit)
		if errors.Is(err, errTooLarge) || err == nil && got.status != http.StatusTooManyRequests && got.status < http.StatusInternalServerError {
			c.update(host, func(h *hostState) {
				if h.failures < maxFailures {
					h.failures = 0
				}
			})
			return got, err
		}
		if err == nil {
			err = fmt.Errorf("it answers %d", got.status)
		}
		pause := pauseFor(got.retryAfter, attempt)
		c.update(host, func(h *hostState) {
			h.lastError = err
			if until := time.Now().Add(pause); until.After(h.notBefore) {
				h.notBefore = until
			}
			if pause > maxPause {
				h.failures, h.lastError = maxFailures, fmt.Errorf("%w, and asks for a pause of %s", err, pause.Round(time.Second))
			} else if attempt == maxAttempts {
				h.failures++
			}
		})
		if attempt == maxAttempts {
			return answer{}, fmt.Errorf("%s: %w", address, err)
		}
	}
}

func (c *client) update(host string, change func(*hostState)) hostState {
	c.mu.Lock()
	defer c.mu.Unlock()
	h := c.hosts[host]
	change(&h)
	c.hosts[host] = h
	return h
}

// await returns when the host may be asked.
func (c *client) await(ctx context.Context, host string) error {
	for {
		h := c.update(host, func(*hostState) {})
		switch {
		case h.failures >= maxFailures:
			return fmt.Errorf("%s is asked no more: %w", host, h.lastError)
		case !time.Now().Before(h.notBefore):
			return ctx.Err()
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(time.Until(h.notBefore)):
		}
	}
}

// pauseFor reads Retry-After, which holds seconds or a date.
func pauseFor(retryAfter string, attempt int) time.Duration {
	if seconds, err := strconv.ParseUint(retryAfter, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(retryAfter); err == nil {
		return time.Until(date)
	}
	return firstPause << (attempt - 1)
}

// send makes one request. The time-out is on silence, so a large file may take
// as long as it needs.
func (c *client) send(ctx context.Context, address *url.URL, accept string, limit int64) (answer, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(c.timeout, func() { cancel(fmt.Errorf("it was silent for %s", c.timeout)) })
	defer silence.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, connect(c.connections, address), nil)
	if err != nil {
		return answer{}, err
	}
	request.Host = address.Host
	request.Header.Set("Accept", accept)
	request.Header.Set("User-Agent", "ldsite-verify")
	response, err := c.http.Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return answer{}, failure.Err
	}
	defer response.Body.Close()

	got := answer{status: response.StatusCode, retryAfter: response.Header.Get("Retry-After")}
	got.mediaType, _, _ = mime.ParseMediaType(response.Header.Get("Content-Type"))
	if got.status/100 == 3 {
		got.location = response.Header.Get("Location")
	}
	if limit == 0 || got.status != http.StatusOK {
		_, _ = io.CopyN(io.Discard, response.Body, skimLimit) // The headers have said all.
		return got, nil
	}
	got.body, err = io.ReadAll(io.LimitReader(watchedReader{response.Body, func() { silence.Reset(c.timeout) }}, limit+1))
	if int64(len(got.body)) > limit {
		return answer{}, errTooLarge
	}
	return got, err
}

// watchedReader calls alive at each read.
type watchedReader struct {
	io.Reader
	alive func()
}

func (r watchedReader) Read(p []byte) (int, error) {
	r.alive()
	return r.Reader.Read(p)
}
