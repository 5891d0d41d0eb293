package version_test

import (
	"cmp"
	"testing"

	"ldsite/generator/internal/base/version"
)

func TestParseInName(t *testing.T) {
	for name, want := range map[string]string{"1_0_2": "1.0.2", "v1-1": "1.1", "2": "2", "2026-02-24": "2026-02-24", "2026-02-30": "", "1_a": ""} {
		if got, _ := version.ParseInName(name); got != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestParse(t *testing.T) {
	for name, want := range map[string]string{
		"2026-02-24": "2026-02-24", "v2024-02-29": "2024-02-29", "V0.3.2": "0.3.2", "1.10": "1.10",
		"2026-02-29": "", "2026-2-24": "", "7": "", "1.": "", "1.0-rc1": "1.0-rc1",
		"v1": "1", "v.2.0.2": "2.0.2", "v0.1.0-alpha.2": "0.1.0-alpha.2", "20240131": "20240131", "20240231": "", "1.0.ttl": "", "vv1.0": "", "1.0\n": "", "dev": "", "": "",
	} {
		if got, ok := version.Parse(name); got != want || ok != (want != "") {
			t.Errorf("Parse(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}

func TestCompare(t *testing.T) {
	order := []string{"0.9", "0.9.1", "0.10", "1.01", "1.1", "1.99999999999999999999", "2.0", "10.0", "2025-12-31", "2026-01-01", version.Dev}
	for i, a := range order {
		for j, b := range order {
			if got := version.Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func TestOrder(t *testing.T) {
	order := []string{"0.9", "1.0-alpha", "1.0-alpha.2", "1.0-alpha.10", "1.0-RC1", "1", "1.0.1", "2.0.0-rc1", "2.0", "20240131", "2024-02-01"}
	for i, a := range order {
		for j, b := range order {
			if got := version.Order(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Order(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func TestInName(t *testing.T) {
	for name, want := range map[string]string{
		"dyes-0.2.0": "0.2.0", "bio2-1.0": "1.0", "dyes_v2": "2", "dyes.v1.2": "1.2", "dyes-2026-02-24": "2026-02-24", "1.0": "1.0",
		"dyes": "", "dyes-2": "", "dyes-1_2.0": "", "dyes-2026-02-30": "",
	} {
		if _, got, _ := version.InName(name); got != want {
			t.Errorf("InName(%q) = %q; want %q", name, got, want)
		}
	}
}
