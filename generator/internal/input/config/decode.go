package config

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"ldsite/generator/internal/base/diag"
)

// decode fills in what fits, and reports every unknown key and every value of
// the wrong type. The TOML library would stop at the first, and speak of Go types.
func (r *reader) decode(key, name string, value any, into reflect.Value) {
	switch target := into.Addr().Interface().(type) {
	case *string:
		text, ok := value.(string)
		if *target = text; !ok {
			example := `"…"`
			if strings.HasPrefix(key, "checks.") {
				example = `"off", or with "note", "warning" or "error"`
			}
			r.reject(key, "%q must be one text in quotes", name).Hintf(`Write it as: %s = %s`, toml.Key{name}, example)
		}
	case *bool:
		flag, ok := value.(bool)
		if *target = flag; !ok {
			r.reject(key, "%q must be true or false", name).Hintf("Write it without quotes: %s = true", name)
		}
	case *Strings:
		if target.UnmarshalTOML(value) != nil {
			r.reject(key, "%q must be text in quotes, or a list of such texts", name).Hintf(`Write it as: %s = ["…", "…"]`, name)
		}
	default:
		if into.Kind() == reflect.Slice {
			r.decodeList(key, name, value, into)
		} else {
			r.decodeTable(key, name, value, into)
		}
	}
}

// reject reports a value that is left out, so that it is not called missing too.
func (r *reader) reject(key, format string, args ...any) *diag.Problem {
	r.rejected[key] = true
	return r.fail(key, format, args...)
}

func (r *reader) decodeList(key, name string, value any, into reflect.Value) {
	items := reflect.ValueOf(value)
	if items.Kind() != reflect.Slice {
		r.reject(key, "%q must be a list of sections", name).Hintf("Start each with [[%s]], in double brackets.", key)
		return
	}
	into.Set(reflect.MakeSlice(into.Type(), items.Len(), items.Len()))
	for i := range items.Len() {
		r.decodeTable(item(key, i), name, items.Index(i).Interface(), into.Index(i))
	}
}

func (r *reader) decodeTable(key, name string, value any, into reflect.Value) {
	if into.Kind() == reflect.Pointer {
		into.Set(reflect.New(into.Type().Elem()))
		into = into.Elem()
	}
	table, ok := value.(map[string]any)
	switch {
	case !ok && into.Kind() == reflect.Map:
		example := heading(key)
		if into.Type().Elem().Kind() != reflect.String {
			example += ".NAME"
		}
		r.reject(key, "%q must be a section", name).Hintf("Start it with [%s], in single brackets.", example)
	case !ok:
		r.reject(key, "%q needs settings of its own", name).Hintf("They are: %s.", strings.Join(names(into.Type()), ", "))
	case into.Kind() == reflect.Map:
		into.Set(reflect.MakeMap(into.Type()))
		for name, value := range table {
			entry := reflect.New(into.Type().Elem()).Elem()
			r.decode(join(key, name), name, value, entry)
			into.SetMapIndex(reflect.ValueOf(name), entry)
		}
	default:
		known := fields(into.Type())
		for name, value := range table {
			if index, found := known[name]; found {
				r.decode(join(key, name), name, value, into.FieldByIndex(index))
			} else {
				r.failUnknown(key, name, names(into.Type()))
			}
		}
	}
}

func (r *reader) failUnknown(table, name string, known []string) {
	problem := r.fail(join(table, name), "unknown setting %q", name)
	homes, nearest := sectionsWith(name), diag.Nearest(name, known)
	if i := slices.IndexFunc(known, func(k string) bool { return len(k) > 2 && strings.Contains(strings.ToLower(name), k) }); nearest == "" && i >= 0 {
		nearest = known[i]
	}
	switch {
	case slices.Contains(names(reflect.TypeFor[Site]()), name):
		problem.Hintf("It is a setting of the whole site: move it above the first [section].")
		r.rejected[name] = true
	case len(homes) > 0:
		problem.Hintf("It is a setting of %s: it must stand below such a heading.", strings.Join(homes, " or "))
	case nearest != "":
		problem.Hintf("Did you mean %q?", nearest)
		r.rejected[join(table, nearest)] = true
	default:
		problem.Hintf("The settings here are: %s.", strings.Join(known, ", "))
	}
}

// sectionsWith returns the headings under which a setting is known.
func sectionsWith(name string) []string {
	var headings []string
	for heading, section := range map[string]any{
		"[[vocabulary]]": Vocabulary{}, "[[dataset]]": Dataset{}, "[dataset.kinds.NAME]": Kind{},
		"[[schemas]]": Schemas{}, "[theme]": Theme{}, "[history]": History{}, "[[maintainers]]": Maintainer{}, "[[redirects]]": Redirect{},
	} {
		if slices.Contains(names(reflect.TypeOf(section)), name) {
			headings = append(headings, heading)
		}
	}
	slices.Sort(headings)
	return headings
}

// heading spells a key as the file does: "dataset.0.kinds" is "dataset.kinds".
func heading(key string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(key, "."), func(part string) bool { return strings.Trim(part, "0123456789") == "" }), ".")
}

// fields maps the settings of a section to their fields' indexes.
func fields(section reflect.Type) map[string][]int {
	known := map[string][]int{}
	for _, field := range reflect.VisibleFields(section) {
		if name := field.Tag.Get("toml"); name != "" && name != "-" {
			known[name] = field.Index
		}
	}
	return known
}

func names(section reflect.Type) []string { return slices.Sorted(maps.Keys(fields(section))) }
