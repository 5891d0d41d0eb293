package archive

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ldsite/generator/internal/input/ead"
)

// headings tells apart the kinds of note that share a property: each language has
// one for each of headed. The translations are model-written.
//
//nolint:misspell // not English
var (
	headed = strings.Fields(`bioghist acqinfo appraisal legalstatus phystech fileplan processinfo altformavail originalsloc otherfindaid
		relatedmaterial relations separatedmaterial bibliography index`)
	headings = map[string]string{
		"en": "Biography or history|Source of acquisition|Appraisal|Legal status|Physical characteristics|File plan|Processing|Copies|Originals|Other finding aids|Related material|Relations|Separated material|Bibliography|Index",
		"ca": "Biografia o història|Dades sobre l'ingrés|Avaluació|Situació jurídica|Característiques físiques|Quadre de classificació|Tractament|Reproduccions|Originals|Altres instruments de descripció|Documentació relacionada|Relacions|Documentació separada|Bibliografia|Índex",
		"cs": "Dějiny původce|Zdroj akvizice|Výběr|Právní status|Fyzický stav|Spisový plán|Zpracování|Kopie|Originály|Jiné archivní pomůcky|Související materiály|Vztahy|Oddělené materiály|Literatura|Rejstřík",
		"de": "Biografie oder Geschichte|Abgebende Stelle|Bewertung|Rechtsstatus|Physische Beschaffenheit|Aktenplan|Bearbeitung|Kopien|Originale|Weitere Findmittel|Verwandtes Material|Beziehungen|Abgetrenntes Material|Literatur|Index",
		"es": "Biografía o historia|Forma de ingreso|Valoración|Situación jurídica|Características físicas|Cuadro de clasificación|Tratamiento|Copias|Originales|Otros instrumentos de descripción|Documentación relacionada|Relaciones|Documentación separada|Bibliografía|Índice",
		"fr": "Biographie ou histoire|Modalités d'entrée|Évaluation|Statut juridique|Caractéristiques matérielles|Plan de classement|Traitement|Copies|Originaux|Autres instruments de recherche|Sources complémentaires|Relations|Documents séparés|Bibliographie|Index",
		"it": "Biografia o storia|Modalità di acquisizione|Valutazione e scarto|Condizione giuridica|Caratteristiche materiali|Titolario|Trattamento|Copie|Originali|Altri strumenti di ricerca|Documentazione collegata|Relazioni|Documentazione separata|Bibliografia|Indice",
		"nl": "Biografie of geschiedenis|Verwerving|Selectie|Rechtsstatus|Fysieke kenmerken|Ordeningsplan|Bewerking|Kopieën|Originelen|Andere toegangen|Verwant materiaal|Relaties|Afgescheiden materiaal|Bibliografie|Index",
		"pl": "Biografia lub dzieje|Sposób nabycia|Selekcja|Status prawny|Stan fizyczny|Wykaz akt|Opracowanie|Kopie|Oryginały|Inne pomoce archiwalne|Materiały powiązane|Powiązania|Materiały wydzielone|Bibliografia|Indeks",
		"pt": "Biografia ou história|Fonte de aquisição|Avaliação|Estatuto legal|Características físicas|Plano de classificação|Tratamento|Cópias|Originais|Outros instrumentos de descrição|Documentação relacionada|Relações|Documentação separada|Bibliografia|Índice",
		"sv": "Biografi eller historik|Förvärv|Gallring|Rättslig status|Fysiska egenskaper|Arkivplan|Bearbetning|Kopior|Original|Andra sökmedel|Relaterat material|Relationer|Avskilt material|Litteratur|Register",
	}
	camelHump = regexp.MustCompile(`\p{Ll}\p{Lu}`)
)

// heading returns one for a note that has none and would be unclear without.
func (d *describer) heading(e *ead.Element) string {
	label, kind := strings.TrimRight(e.Attr("label"), ": "), spelledOut(e.Attr("type", "localtype"))
	switch {
	case e.First("head").Peek() != "":
	case slices.Contains(headed, e.Name):
		return cmp.Or(label, usualHeading(e.Name, d.languageOf(e)))
	case e.Name == "odd", e.Name == "note", e.Name == "didnote", e.Name == "materialspec":
		return cmp.Or(label, kind)
	case e.Name == "abstract":
		// Its label only repeats "Abstract", while a type such as "Darin" changes its sense.
		return kind
	}
	return ""
}

func usualHeading(element, language string) string {
	return strings.Split(cmp.Or(headings[language], headings["en"]), "|")[slices.Index(headed, element)]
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
