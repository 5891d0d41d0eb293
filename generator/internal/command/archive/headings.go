package archive

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/ead"
)

// headings tells apart the kinds of note that share a property, in each of
// headingLanguages. The translations are model-written.
//
//nolint:misspell // not English
var (
	headingLanguages = []string{"en", "de", "fr", "es", "nl", "ca"}
	headings         = map[string][]string{
		"bioghist":          {"Biography or history", "Biografie oder Geschichte", "Biographie ou histoire", "Biografía o historia", "Biografie of geschiedenis", "Biografia o història"},
		"acqinfo":           {"Source of acquisition", "Abgebende Stelle", "Modalités d'entrée", "Forma de ingreso", "Verwerving", "Dades sobre l'ingrés"},
		"appraisal":         {"Appraisal", "Bewertung", "Évaluation", "Valoración", "Selectie", "Avaluació"},
		"legalstatus":       {"Legal status", "Rechtsstatus", "Statut juridique", "Situación jurídica", "Rechtsstatus", "Situació jurídica"},
		"phystech":          {"Physical characteristics", "Physische Beschaffenheit", "Caractéristiques matérielles", "Características físicas", "Fysieke kenmerken", "Característiques físiques"},
		"fileplan":          {"File plan", "Aktenplan", "Plan de classement", "Cuadro de clasificación", "Ordeningsplan", "Quadre de classificació"},
		"processinfo":       {"Processing", "Bearbeitung", "Traitement", "Tratamiento", "Bewerking", "Tractament"},
		"altformavail":      {"Copies", "Kopien", "Copies", "Copias", "Kopieën", "Reproduccions"},
		"originalsloc":      {"Originals", "Originale", "Originaux", "Originales", "Originelen", "Originals"},
		"otherfindaid":      {"Other finding aids", "Weitere Findmittel", "Autres instruments de recherche", "Otros instrumentos de descripción", "Andere toegangen", "Altres instruments de descripció"},
		"relatedmaterial":   {"Related material", "Verwandtes Material", "Sources complémentaires", "Documentación relacionada", "Verwant materiaal", "Documentació relacionada"},
		"relations":         {"Relations", "Beziehungen", "Relations", "Relaciones", "Relaties", "Relacions"},
		"separatedmaterial": {"Separated material", "Abgetrenntes Material", "Documents séparés", "Documentación separada", "Afgescheiden materiaal", "Documentació separada"},
		"bibliography":      {"Bibliography", "Literatur", "Bibliographie", "Bibliografía", "Bibliografie", "Bibliografia"},
		"index":             {"Index", "Index", "Index", "Índice", "Index", "Índex"},
	}
	camelHump = regexp.MustCompile(`\p{Ll}\p{Lu}`)
)

// heading returns one for a note that has none and would be unclear without.
func (d *describer) heading(e *ead.Element) string {
	if e.First("head").Peek() != "" {
		return ""
	}
	if headings[e.Name] != nil {
		return cmp.Or(e.Attr("label"), usualHeading(e.Name, d.prose("", e).Lang()))
	}
	switch e.Name {
	case "odd", "note", "didnote", "materialspec":
		return cmp.Or(e.Attr("label"), spelledOut(e.Attr("type", "localtype")))
	case "abstract":
		// Its label only repeats "Abstract", while a type such as "Darin" changes its sense.
		return spelledOut(e.Attr("type", "localtype"))
	}
	return ""
}

func usualHeading(element, language string) string {
	return headings[element][max(slices.Index(headingLanguages, language), 0)]
}

// spelledOut turns AtoM's publicationStatus into "Publication status".
func spelledOut(kind string) string {
	if kind == "" {
		return ""
	}
	words := []rune(camelHump.ReplaceAllStringFunc(kind, func(hump string) string {
		pair := []rune(strings.ToLower(hump))
		return string(pair[0]) + " " + string(pair[1:])
	}))
	return strings.ToUpper(string(words[0])) + string(words[1:])
}
