package generator_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/browsertest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestThePageOfTheAPI(t *testing.T) {
	t.Parallel()
	axe, err := os.ReadFile(filepath.Join(testenv.NodeModules(t), "axe-core", "axe.min.js"))
	if err != nil {
		t.Fatal(err)
	}
	v := &visit{t: t, ctx: browsertest.Open(t)}
	dir := testenv.Files(t, `-- site.toml --
url = "https://pages.example/"
dataset = [{id = "music", namespace = "https://w3id.org/example/music/", source = "data"}]
-- data/ada.ttl --
<ada> a <https://schema.org/Person> ; <https://schema.org/name> "<b>Ada</b>" .
`)
	ctx, stop := context.WithCancel(t.Context())
	ready, ended := make(chan string), make(chan error, 1)
	go func() {
		ended <- generator.API(ctx, generator.APIOptions{
			Options: generator.Options{Config: filepath.Join(dir, "site.toml"), Log: t.Output()},
			Addr:    "127.0.0.1:0", Ready: func(url string, _ bool) { ready <- url },
		})
	}()
	select {
	case v.url = <-ready:
		defer func() {
			stop()
			if err := <-ended; err != nil {
				t.Error(err)
			}
		}()
	case err := <-ended:
		stop()
		t.Fatal(err)
	}
	v.open("")
	v.until(`document.querySelector("#fields").textContent.includes("Person: [Person]")`)
	v.click("button")
	v.until(`document.querySelector("#result").textContent.includes('"identifier": "ada"')`)
	v.run(`document.querySelector("#query").value = "{ Person { name } }"`)
	v.click("button")
	v.until(`document.querySelector("#result").textContent.includes("<b>Ada</b>")`)
	v.pick("#type", "Person")
	v.until(`document.querySelector("#fields").textContent.includes("https://schema.org/name")`)
	v.run(string(axe))
	v.expectAccessible("the API's page", "light", 1280)
	v.expectAccessible("the API's page", "dark", 360)
}
