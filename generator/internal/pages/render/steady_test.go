package render

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"ldsite/generator/internal/testkit/sitetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestANewReferrerLeavesMostOfAHubsPages(t *testing.T) {
	furtherPages := func(first int) map[string]string {
		turtle := `:hub rdfs:label "Hub" .`
		for i := first; i < 3000; i++ {
			turtle += fmt.Sprintf(":e%d rdfs:seeAlso :hub .\n", i)
		}
		s, loader := sitetest.Load(t, testenv.Files(t, sitetest.Settings+sitetest.File("dev.ttl", turtle)+"-- releases/.keep --\n"))
		plan, pages := New(s, nil, loader.Problems), map[string]string{}
		for path := range plan.Paths() {
			if !strings.HasPrefix(path, "latest/v/-/more/") {
				continue
			}
			var page strings.Builder
			w := bufio.NewWriter(&page)
			if content, _ := plan.File(path); content(w) != nil || w.Flush() != nil {
				t.Fatal("cannot render", path)
			}
			pages[path] = page.String()
		}
		return pages
	}
	before, changed := furtherPages(1), 0
	for path, page := range furtherPages(0) {
		if page != before[path] {
			changed++
		}
	}
	if changed != 1 || len(before) < 14 {
		t.Errorf("%d of %d pages changed", changed, len(before))
	}
}
