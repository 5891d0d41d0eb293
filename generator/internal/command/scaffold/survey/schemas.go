package survey

import (
	"encoding/json"
	"path"
	"slices"
	"strings"

	"ldsite/generator/internal/base/textfile"
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/source"
)

// findSchemas looks for JSON Schemas whose $id ends in their own
// {name}-{version}/{file}.
func (s *survey) findSchemas(loader *source.Loader) {
	for _, name := range loader.Files([]string{s.Dir}) {
		file := s.relative(name)
		folder, parent := path.Base(path.Dir(file)), path.Dir(path.Dir(file))
		if !strings.EqualFold(path.Ext(file), ".json") || !strings.Contains(folder, "-") {
			continue
		}
		var schema struct {
			ID string `json:"$id"`
		}
		text, _, _ := textfile.Read(name)
		_ = json.Unmarshal(text, &schema) // what cannot be read has no $id
		namespace, isOwn := strings.CutSuffix(schema.ID, folder+"/"+path.Base(file))
		isKnown := slices.ContainsFunc(s.Schemas, func(other *config.Schemas) bool { return other.Source == parent || other.Namespace == namespace })
		if isOwn && !isKnown && config.IsNamespace(namespace) && strings.HasSuffix(namespace, "/") {
			s.Schemas = append(s.Schemas, &config.Schemas{Namespace: namespace, Source: parent})
		}
	}
}
