//go:build linux

package main

import (
	"bytes"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"ldsite/generator"
)

func TestEntitiesFollowFromTheSeed(t *testing.T) {
	triples := func(seed uint64) string {
		dir := t.TempDir()
		if err := newCatalogue(50, seed).writeSite(t.Context(), dir, ""); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if err := generator.Convert(generator.ConvertOptions{File: filepath.Join(dir, "data"), To: "nt", Out: &out}); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	first := triples(1)
	if got, want := strings.Count(first, "\n"), 50*(1+1+10+3); got != want {
		t.Errorf("%d triples, want %d", got, want)
	}
	if first != triples(1) || first == triples(2) {
		t.Error("the seed does not decide the entities")
	}
}

func TestEntitiesBuildWithoutProblems(t *testing.T) {
	dir := t.TempDir()
	if err := newCatalogue(50, 1).writeSite(t.Context(), dir, turtleOnly); err != nil {
		t.Fatal(err)
	}
	var log bytes.Buffer
	options := generator.Options{Config: filepath.Join(dir, "site.toml"), Strict: true, Log: &log}
	if result, err := generator.Build(t.Context(), generator.BuildOptions{Options: options, Out: public(dir)}); err != nil || result.Resources < 50 {
		t.Errorf("%+v, %v\n%s", result, err, &log)
	}
}

func TestAProgramThatBuildsNothingMeetsNoTarget(t *testing.T) {
	var table strings.Builder
	b := bench{ldsite: "true", tmpfs: t.TempDir(), disk: t.TempDir(), scale: 0.0001, runs: 1, table: &table, log: &table}
	rows := []string{"size", "copy", "growth", "million", "rebuild", "turnover", "serve", "search", "history", "shapes", "api"}
	if err := b.measure(t.Context(), rows); err == nil || strings.Count(table.String(), "not measured") != len(rows) {
		t.Errorf("%v\n%s", err, &table)
	}
}

func TestAMissedTargetIsNamed(t *testing.T) {
	var table strings.Builder
	b := bench{table: &table}
	b.report("a", "3 s", 2, 2, "×")
	b.report("b", "4 s", 2.01, 2, "×")
	if want := "| a | 3 s | 2.00 × | at most 2 × | yes |\n| b | 4 s | 2.01 × | at most 2 × | no |\n"; table.String() != want {
		t.Errorf("got\n%s", &table)
	}
}

func TestAFullDiskIsRefused(t *testing.T) {
	if dir := t.TempDir(); needRoom(dir, 1, 1) != nil || needRoom(dir, math.MaxUint64, 1) == nil {
		t.Error("free space is misjudged")
	}
}
