package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestChangesAreSeenWithoutEvents(t *testing.T) {
	t.Parallel()
	for _, asked := range []bool{true, false} {
		dir := t.TempDir()
		inputs := []Input{{Path: filepath.Join(dir, "site.toml")}, {Path: dir, OnlyRDF: true}}
		w := &Watcher{pollsOnly: asked}
		w.Watch(inputs)
		// This is how a network drive behaves: the watcher is there, and silent.
		for i := 0; !asked && len(w.notify.WatchList()) > i; {
			_ = w.notify.Remove(w.notify.WatchList()[i])
		}
		if err := os.WriteFile(filepath.Join(dir, "a.ttl"), nil, 0o666); err != nil {
			t.Fatal(err)
		}
		ctx, stop := context.WithTimeout(t.Context(), time.Minute)
		if !w.Wait(ctx) {
			t.Errorf("with --poll %t, the new file was not seen", asked)
		}
		if w.Watch(inputs); w.notify != nil {
			t.Errorf("with --poll %t, the silent watcher is still open", asked)
		}
		stop()
		w.Close()
	}
}
