package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// tuneCollector spares small sites any garbage collection, and keeps large ones
// closer to their live size than Go does by default.
func tuneCollector(command string) {
	const firstCollectionAt = 96 << 20
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(firstCollectionAt)
	afterEachCollection(func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(growthPercent(command, live[0].Value.Uint64()))
		debug.SetMemoryLimit(math.MaxInt64)
	})
}

func growthPercent(command string, liveBytes uint64) int {
	// Keeping a heap below this would cost a sixth of the time, and no one lacks the memory.
	const smallHeap = 200 << 20
	switch {
	case liveBytes > 2<<30:
		return 35
	case command == "convert", command == "serve":
		// The first makes little garbage, and for the second someone is waiting.
		return 150
	case liveBytes > smallHeap:
		return 55
	}
	return max(65, int(100*smallHeap/max(liveBytes, 16<<20))-100)
}

func afterEachCollection(do func()) {
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		do()
		afterEachCollection(do)
	}, struct{}{})
}
