package output

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"testing/synctest"

	"golang.org/x/sync/errgroup"
	"pgregory.net/rapid"

	"ldsite/generator/internal/testkit/testenv"
)

// anySite draws from few names, so that files and folders take each other's places.
func anySite(t *rapid.T) site {
	s := site{}
	var fill func(folder string, depth int)
	fill = func(folder string, depth int) {
		for _, name := range []string{"a", "b"} {
			switch kind := rapid.IntRange(0, 4).Draw(t, "kind"); {
			case kind > 2 && depth < 2:
				fill(folder+name+"/", depth+1)
			case kind > 0:
				s[folder+name] = strconv.Itoa(kind % 2)
			}
		}
	}
	fill("", 0)
	return s
}

// die does some steps of a commit, and then leaves all as a killed process would.
func (s site) die(t *rapid.T, dir string) {
	f, err := Open(dir)
	must(t, err)
	must(t, s.writeTo(f))
	steps, err := f.plan()
	must(t, err)
	for _, do := range steps[:rapid.IntRange(0, len(steps)).Draw(t, "steps")] {
		must(t, do())
	}
	must(t, f.lock.Release())
	must(t, os.WriteFile(f.at(lockName), nil, 0o666)) // a killed build leaves it
}

func TestNextBuildMendsAnyKilledOnes(t *testing.T) {
	root := t.TempDir()
	testenv.Property(t, func(t *rapid.T) {
		dir, err := os.MkdirTemp(root, "")
		must(t, err)
		theirs := site{"CNAME": "example.org"}
		theirs.plant(t, dir)
		if rapid.Bool().Draw(t, "built before") {
			anySite(t).mustBuild(t, dir)
		}
		for range rapid.IntRange(1, 3).Draw(t, "deaths") {
			anySite(t).die(t, dir)
		}
		last := anySite(t)
		last.mustBuild(t, dir)
		last.mustBuild(t, dir+"-fresh")
		expect(t, dir, last, theirs, site{manifestName: snapshot(t, dir+"-fresh")[manifestName]})
	})
}

func TestBuildsAtOnceDoNotInterleave(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "public")
	sites := map[string]site{}
	for _, name := range []string{"a", "b", "c", "d"} {
		sites[name] = site{"by": name}
		for i := range 10 {
			sites[name]["shared/"+strconv.Itoa(i)], sites[name][name+"/"+strconv.Itoa(i)] = name, name
		}
	}
	var group errgroup.Group
	for _, s := range sites {
		group.Go(func() error {
			_, err := s.build(dir)
			return err
		})
	}
	must(t, group.Wait())
	expect(t, dir, sites[snapshot(t, dir)["by"]])
}

func TestSecondBuildGivesUpOnALongOne(t *testing.T) {
	dir := t.TempDir()
	first, err := Open(dir)
	must(t, err)
	must(t, first.Write("a", text("first")))
	synctest.Test(t, func(*testing.T) { _, err = site{"a": "second"}.build(dir) })
	expectProblem(t, err, "another build is writing")
	_, err = first.Commit()
	must(t, err)
	must(t, first.Close())
	expect(t, dir, site{"a": "first"})
}
