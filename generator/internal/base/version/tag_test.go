package version_test

import (
	"testing"

	"ldsite/generator/internal/base/version"
)

func TestTag(t *testing.T) {
	for _, c := range []struct{ pattern, version, want string }{
		{"v*", "1.0", "v1.0"},
		{"*", "1.0", "1.0"},
		{"forms/v*", "2026-02-24", "forms/v2026-02-24"},
		{"v20*", "2026-02-24", "v2026-02-24"},
		{"v[0-9]*", "1.0", "v1.0"},
		{"[vV]*", "1.0", "v1.0"},
		{"v*-forms", "1.0", "v1.0-forms"},
		{"v1.*", "2.0", ""},
		{"v*.0", "1.2", ""},
		{"$(date)*", "1.0", ""},
	} {
		if tag, ok := version.Tag(c.pattern, c.version); ok != (c.want != "") || ok && tag != c.want {
			t.Errorf("Tag(%q, %q) = %q, %v; want %q", c.pattern, c.version, tag, ok, c.want)
		}
	}
}
