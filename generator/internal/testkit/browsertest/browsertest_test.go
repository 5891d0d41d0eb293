package browsertest_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"ldsite/generator/internal/testkit/browsertest"
)

// recorder keeps the errors that would fail a test.
type recorder struct {
	*testing.T
	errors []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

func TestConsoleErrorsFailTheTest(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><script>console.log("fine"); console.error("foreseen"); undefinedFunction()</script><p>end`)
	}))
	defer server.Close()
	var r recorder
	t.Run("page", func(t *testing.T) {
		r.T = t
		ctx := browsertest.Open(&r, "foreseen")
		browsertest.Do(ctx, t, chromedp.Navigate(server.URL))
		browsertest.Until(ctx, t, `document.querySelector("p")`)
		if text := browsertest.Eval[string](ctx, t, `Promise.resolve(document.body.innerText)`); text != "end" {
			t.Errorf("the page says %q", text)
		}
	})
	if !r.Skipped() && (len(r.errors) != 1 || !strings.Contains(r.errors[0], "undefinedFunction")) {
		t.Errorf("got %q, want only the exception", r.errors)
	}
}
