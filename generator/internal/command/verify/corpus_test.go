package verify_test

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"ldsite/generator"
	"ldsite/generator/internal/testkit/apachetest"
	"ldsite/generator/internal/testkit/testenv"
)

func TestRealSitesRaiseNoFalseAlarm(t *testing.T) {
	for _, name := range []string{"awkward", "rightsstatements", "yoda"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := &deploy{t: t, dir: filepath.Join(testenv.Corpus(t), "sites", name), out: filepath.Join(t.TempDir(), "public")}
			options := generator.VerifyOptions{All: true}
			options.URL = "https://pages.example/music/"
			d.build(options.URL)
			d.apache, d.files = apachetest.Start(t, d.out), http.StripPrefix("/music", pages(d.out))
			hosts, err := os.ReadDir(filepath.Join(d.out, "redirects"))
			must(t, err)
			for _, host := range hosts {
				options.Connect = append(options.Connect, host.Name()+"="+d.apache.URL)
			}
			result, log := d.verify(options)
			wantFaults(t, result, log, nil)
		})
	}
}
