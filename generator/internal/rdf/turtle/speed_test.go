//go:build unix

package turtle_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/turtle"
	"ldsite/generator/internal/testkit/testenv"
)

// processorTime includes the garbage collector's, and is blind to a busy machine.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkLargeFileAgainstSerdi gives our processor time as a multiple of that
// which serdi takes to turn 1.1 million triples into N-Triples: for reading
// them, and for indexing and writing them too.
func BenchmarkLargeFileAgainstSerdi(b *testing.B) {
	serdi, path, text := testenv.Tool(b, "serdi"), filepath.Join(b.TempDir(), "large.ttl"), []byte(header)
	for n := range 100_000 {
		text = append(text, entity(n)...)
	}
	if err := os.WriteFile(path, text, 0o644); err != nil {
		b.Fatal(err)
	}
	var theirs, reading, converting time.Duration
	for b.Loop() {
		command := exec.Command(serdi, "-b", "-f", path)
		if err := command.Run(); err != nil {
			b.Fatal(err)
		}
		theirs += command.ProcessState.UserTime() + command.ProcessState.SystemTime()

		runtime.GC()
		start := processorTime(b)
		data, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		document, err := turtle.Read(path, data, "")
		if err != nil {
			b.Fatal(err)
		}
		reading += processorTime(b) - start
		if err := turtle.WriteNTriples(io.Discard, rdf.NewGraph(document).Triples()); err != nil {
			b.Fatal(err)
		}
		converting += processorTime(b) - start
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(theirs.Seconds()/float64(b.N), "serdi-s")
	b.ReportMetric(reading.Seconds()/theirs.Seconds(), "read/serdi")
	b.ReportMetric(converting.Seconds()/theirs.Seconds(), "convert/serdi")
}

func BenchmarkReadSmallFile(b *testing.B) {
	var reader turtle.Reader
	data := []byte(header + entity(1))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := reader.Read("f.ttl", data, ""); err != nil {
			b.Fatal(err)
		}
	}
}
