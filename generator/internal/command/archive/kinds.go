package archive

import (
	"ldsite/generator/internal/input/config"
	"ldsite/generator/internal/input/ead"
)

// Kinds returns the settings that give a dataset of finding aids its lists, and
// let "ldsite new" add names to it.
func Kinds() map[string]*config.Kind {
	return map[string]*config.Kind{
		"findingaid":   {Class: "foaf:Document", Title: "Finding aids"},
		"ead":          {Class: "foaf:Document", Title: "EAD documents"},
		"unit":         {Class: "rico:RecordSet", Title: "Units of description", Columns: config.Strings{"rico:identifier", "rico:date", "dcterms:type"}},
		"repository":   {Class: "rico:CorporateBody", Title: "Repositories"},
		"agent":        {Class: "rico:Agent", Title: "Creators", Mint: "name"},
		"person":       {Class: "rico:Person", Title: "Persons", Mint: "name"},
		"family":       {Class: "rico:Family", Title: "Families", Mint: "name"},
		"organisation": {Class: "rico:CorporateBody", Title: "Organisations", Mint: "name"},
		"place":        {Class: "rico:Place", Title: "Places", Mint: "name"},
		"concept":      {Class: "skos:Concept", Title: "Index terms", Mint: "name"},
		"level":        {Class: "skos:Concept", Title: "Levels of description", Mint: "name"},
		"bioghist":     {Class: "foaf:Document", Title: "Biographies and histories"},
		"document":     {Class: "foaf:Document", Title: "Works", Mint: "name"},
		"birth":        {Class: "rico:Event", Title: "Births"},
		"death":        {Class: "rico:Event", Title: "Deaths"},
		"extent":       {Class: "rico:Extent", Title: "Extents"},
		"group":        {Class: "schema:Collection", Title: "Groups of digital objects"},
		"creation":     {Class: "rico:Event", Title: "Creation events"},
		"creationtime": {Class: "rico:Date", Title: "Creation times"},
	}
}

// Holder returns the name of a finding aid's repository, or "".
func Holder(root *ead.Element) string { return readHeader(root).repositoryName(root) }
