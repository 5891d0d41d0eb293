package config

import "errors"

// Strings is a setting that may be written as one string or as a list.
type Strings []string

// UnmarshalTOML implements toml.Unmarshaler.
func (s *Strings) UnmarshalTOML(value any) error {
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	texts := make(Strings, len(items))
	for i, item := range items {
		text, ok := item.(string)
		if !ok {
			return errors.New(`this setting takes text in quotes, or a list such as ["a", "b"]`)
		}
		texts[i] = text
	}
	*s = texts
	return nil
}
