// Package browsertest gives tests a real Chromium that reaches nothing but
// loopback.
package browsertest

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/testenv"
)

// patience is how long a test may use its browser.
const patience = 3 * time.Minute

// Open starts Chromium with one tab, for the length of the test. An uncaught
// exception or an error on the console, such as a request that fails, fails the
// test unless its text or address contains one of expected.
func Open(t testing.TB, expected ...string) context.Context {
	t.Helper()
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(testenv.Tool(t, "chromium")),
		chromedp.DisableGPU,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0 || os.Getenv("CI") != ""),
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-domain-reliability", true),
		chromedp.Flag("no-pings", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		chromedp.Flag("accept-lang", "en-US,en"),
	})
	ctx, stopWaiting := context.WithTimeout(context.Background(), patience)
	t.Cleanup(stopWaiting)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	if err := chromedp.Do(ctx); err != nil {
		closeTab()
		t.Fatalf("Chromium does not start: %v", err)
	}

	messages, watched := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(watched)
		for message, err := range messages {
			if err != nil {
				return
			}
			text := fmt.Sprintf("%s (%s)", message, message.URL)
			isError := message.Type == chromedp.ConsoleError || message.IsException()
			// Chromium asks for an icon by itself.
			isExpected := strings.HasSuffix(message.URL, "/favicon.ico") ||
				slices.ContainsFunc(expected, func(part string) bool { return strings.Contains(text, part) })
			if isError && !isExpected {
				t.Errorf("browser console: %s", text)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-watched
	})
	return ctx
}

// Do runs steps in the tab, and stops the test if one fails.
func Do(ctx context.Context, t testing.TB, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(ctx, steps...); err != nil {
		t.Fatal(err)
	}
}

// Eval returns the value of a JavaScript expression, awaiting it if need be.
func Eval[T any](ctx context.Context, t testing.TB, expression string) T {
	t.Helper()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Until waits for a JavaScript expression to be truthy. Unlike chromedp.Poll,
// it outlasts a reload of the page.
func Until(ctx context.Context, t testing.TB, expression string) {
	t.Helper()
	const pause, attempts = 25 * time.Millisecond, 1200
	var holds bool
	var err error
	for range attempts {
		if holds, err = chromedp.Run(ctx, chromedp.Evaluate[bool]("Boolean("+expression+")")); holds {
			return
		}
		time.Sleep(pause)
	}
	t.Fatalf("never true: %s (last error: %v)", expression, err)
}
