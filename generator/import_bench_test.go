package generator_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"
)

// largeFindingAid has one long series, which is the hardest to recognise again.
func largeFindingAid(units int, first string) string {
	var text strings.Builder
	for n := range units {
		fmt.Fprintf(&text, `<c level="file"><did><unitid>A/%d</unitid><unittitle>Letters, bundle %[1]d</unittitle><unitdate>%d</unitdate>
<container type="box">%d</container></did><scopecontent><p>On trade.</p></scopecontent>
<controlaccess><persname>Writer %[3]d</persname><subject>Trade</subject></controlaccess></c>`, n, 1800+n%200, n/20)
	}
	return withComponents(first, text.String())
}

// BenchmarkImportGrowth reports how much more ten times the units cost: at the
// first import, and at one with a unit inserted before all others.
func BenchmarkImportGrowth(b *testing.B) {
	for b.Loop() {
		var seconds, allocated [2][2]float64
		for size, units := range []int{5_000, 50_000} {
			p := newArchive(b, b.TempDir())
			for step, first := range []string{"", component("Inserted")} {
				file := p.write("a.xml", largeFindingAid(units, first))
				var before, after runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&before)
				start := time.Now()
				p.mustImport(file)
				seconds[step][size] = time.Since(start).Seconds()
				runtime.ReadMemStats(&after)
				allocated[step][size] = float64(after.TotalAlloc - before.TotalAlloc)
			}
		}
		for step, name := range []string{"first", "again"} {
			b.ReportMetric(seconds[step][1], name+"-s")
			b.ReportMetric(seconds[step][1]/seconds[step][0], name+"-time-ratio")
			b.ReportMetric(allocated[step][1]/allocated[step][0], name+"-bytes-ratio")
		}
	}
}
