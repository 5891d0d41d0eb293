package render

import (
	"slices"

	"ldsite/generator/internal/base/clip"
	"ldsite/generator/internal/input/jsonschema"
	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/markup"
)

const schemasPath = "schemas/index.html"

func schemaPath(set *site.Schemas, v *jsonschema.Version) string {
	return set.Routes.Paths(v.Folder, "index.html")[0]
}

func (r *renderer) addSchemas() {
	if len(r.site.Schemas) == 0 {
		return
	}
	r.plan.addFile(schemasPath, r.outer.page(schemasPath, "schemas", func(p *Page, w *markup.Writer) {
		p.setTitle("schemas")
		p.Content = r.introduction(schemasPath)
		for _, set := range r.site.Schemas {
			for _, v := range set.Versions {
				if v.Newest {
					p.Schemas = append(p.Schemas, schemaFields(w, set, v))
				}
			}
		}
	}))
	for _, set := range r.site.Schemas {
		for _, v := range set.Versions {
			for _, folder := range site.SchemaFolders(v) {
				r.addSchema(set, v, folder)
			}
		}
	}
}

func (r *renderer) addSchema(set *site.Schemas, v *jsonschema.Version, folder string) {
	for _, file := range v.Files {
		for _, path := range set.Routes.Paths(folder, file.Name) {
			r.plan.Add(path, file.Bytes)
		}
	}
	if slices.ContainsFunc(v.Files, func(f jsonschema.File) bool { return route.Fold(f.Name) == route.Fold("index.html") }) {
		return
	}
	for _, path := range set.Routes.Paths(folder, "index.html") {
		r.plan.addFile(path, r.outer.page(path, "schema", func(p *Page, w *markup.Writer) {
			fields := schemaFields(w, set, v)
			p.Title, p.Description, p.Schema = v.Folder, clip.Words(v.Description, 200), &fields
			p.Meta = w.Capture(func() { headLink(w, "cite-as", schemaIRI(set, v), "") })
		}))
	}
}

// schemaIRI returns the IRI of the version's main file.
func schemaIRI(set *site.Schemas, v *jsonschema.Version) string {
	name := ""
	if len(v.Files) > 0 {
		name = v.Files[max(0, slices.IndexFunc(v.Files, func(f jsonschema.File) bool { return f.Name == "metadata.json" }))].Name
	}
	return set.Routes.Namespace + route.Escape(v.Folder+"/"+name)
}

func schemaFields(w *markup.Writer, set *site.Schemas, v *jsonschema.Version) Schema {
	fields := Schema{schemaVersion: v, URL: w.Root + route.Escape(schemaPath(set, v)), Identifiers: identifiers(w, schemaIRI(set, v), "")}
	for _, file := range v.Files {
		fields.Files = append(fields.Files, Link{Title: escaped(file.Name), URL: w.Root + route.Escape(set.Routes.Paths(v.Folder, file.Name)[0])})
	}
	for _, other := range slices.Backward(set.Versions) {
		if other.Name == v.Name && other != v {
			fields.Other = append(fields.Other, Link{Title: escaped(other.Folder), URL: w.Root + route.Escape(schemaPath(set, other))})
		}
	}
	return fields
}
