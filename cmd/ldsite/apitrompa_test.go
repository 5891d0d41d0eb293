package main

import (
	"fmt"
	"strings"
	"testing"
)

// create makes nodes, each given as its type, identifier and further arguments.
func (s *apiServer) create(nodes ...string) {
	s.Helper()
	for _, node := range nodes {
		words := strings.SplitN(node+" ", " ", 3)
		s.expect(fmt.Sprintf(`mutation { Create%s(identifier: %q %s) { identifier } }`, words[0], words[1], words[2]), "{identifier:"+words[1]+"}")
	}
}

// relate runs mutations, each given as its name and two identifiers.
func (s *apiServer) relate(links ...string) {
	s.Helper()
	for _, link := range links {
		words := strings.Fields(link)
		s.expect(fmt.Sprintf(`mutation { %s(from: {identifier: %q} to: {identifier: %q}) { from { identifier } to { identifier } } }`, words[0], words[1], words[2]),
			fmt.Sprintf("{from:{identifier:%s},to:{identifier:%s}}", words[1], words[2]))
	}
}

// These are the names, arguments and forms of trompamusic/trompace-client.
func TestAPISpeaksAsThePythonClient(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	const about = `title: "T" contributor: "https://a.example" creator: "me" format: "text/html" language: de description: null subject: "s" `
	const media = about + `date: {year: 1999} encodingFormat: "audio/ogg" embedUrl: "https://a.example/e" url: "u" license: "CC0" contentUrl: "https://a.example/c" inLanguage: "en"`
	s.create(
		`Person clara `+about+`name: "Cl\u00e4ra \ud834\udd1e" familyName: "S" givenName: "C" gender: female birthDate: { year: 1819 month: 9 } image: "i" publisher: "p" honorificPrefix: "a" honorificSuffix: "b" jobTitle: "j"`,
		`Place town `+about, `MusicGroup trio foundingDate: {year: 1970} disolutionDate: {year: 1980}`, `MusicComposition part inLanguage: "de" position: 1`,
		`MediaObject scan `+media, `AudioObject sound `+media, `MusicRecording take encodingFormat: "audio/ogg"`, `MusicPlaylist mix numTracks: 1`, `DigitalDocument paper source: "./here"`,
		`ItemList kit creator: "me" itemListOrder: ItemListOrderAscending additionalType: ["https://a.example/v#Kit"]`, `ListItem one position: 0 itemUrl: "https://a.example/i"`, `ListItem two position: 1`,
		`DefinedTermSet tags additionalType: ["https://a.example/v#Tags"] broaderMotivation: tagging`, `DefinedTerm loud termCode: "f" broaderUrl: "https://a.example/b" broaderMotivation: assessing`,
		`Rating stars bestRating: 5 worstRating: 1 ratingValue: 4 additionalType: "https://a.example/v#R" created: {formatted: "2021-03-04T05:06:07.123456+00:00"}`,
		`Annotation note creator: "me" motivation: commenting targetUrl: "https://a.example/t" bodyUrl: ["https://a.example/b"]`, `AnnotationCETarget spot field: "contentUrl" fragment: "t=1,2"`,
		`AnnotationTextualBody words value: "Too fast" format: null language: en`, `AnnotationCEMotivation why title: "Tempo" broaderMotivation: commenting`,
		`SoftwareApplication tool softwareVersion: "1" source: "https://a.example/tool" `+about, `EntryPoint door source: "https://a.example/tool" actionPlatform: "p" contentType: ["a/b"] encodingType: ["c/d"]`, `ControlAction plan actionStatus: PotentialActionStatus description: null`,
		`Property input name: "input" title: "Sound" rangeIncludes: [AudioObject]`,
		`PropertyValueSpecification label name: "A label" defaultValue: "" valueMaxLength: 9 valueMinLength: 4 multipleValues: false valueName: "label" valuePattern: String valueRequired: false`,
	)
	s.relate(
		"MergePersonBirthPlace clara town", "MergePersonDeathPlace clara town", "MergePersonExactMatch clara alma", "RemovePersonExactMatch clara alma", "MergeMusicGroupMember trio clara",
		"MergeMusicCompositionIncludedComposition titan part", "MergeMusicCompositionHasPart titan part", "MergeMusicCompositionWorkExample titan scan", "MergeMusicCompositionRecordedAs titan take",
		"MergeMediaObjectEncoding scan sound", "MergeMediaObjectWasDerivedFrom scan sound", "MergeMediaObjectUsed scan tool", "MergeAudioObjectExampleOfWork sound part", "MergeMusicRecordingAudio take sound",
		"MergeMusicPlaylistTrack mix take", "MergeMusicPlaylistTrackItemList mix kit", "MergeItemListItemListElement kit one", "MergeListItemNextItem one two", "MergeListItemItem one tags",
		"MergeDefinedTermSetHasDefinedTerm tags loud", "MergeAnnotationCETargetTarget spot sound", "MergeAnnotationTargetNode note spot", "MergeAnnotationBodyText note words",
		"MergeAnnotationBodyNode note stars", "MergeAnnotationMotivationNode note why", "MergeAnnotationMotivationDefinedTermSet note tags",
		"AddEntryPointActionApplication door tool", "AddThingInterfacePotentialAction door plan", "AddControlActionObject plan input",
		"MergePropertyValueSpecificationPotentialAction label plan", "MergeControlActionAdditionalProperty plan input",
	)
	s.expect(
		`{ Person(language: "de", birthDate: {year: 1819}) { name birthPlace { identifier } deathPlace { identifier } exactMatch { name } memberOf { identifier } } }`,
		`[{name:Clära 𝄞,birthPlace:{identifier:town},deathPlace:[{identifier:town}],exactMatch:[],memberOf:[{identifier:trio}]}]`,
		`{ MusicGroup { dissolutionDate { year } } Rating { created { second timezone } } }`, `{year:1980}}],Rating:[{created:{second:7,timezone:+00:00}}]`,
		`{ MusicComposition(identifier: "part") { isPartOf { name } workExample { ... on AudioObject { contentUrl } } } }`, `{isPartOf:{name:Titan},workExample:[{contentUrl:https://a.example/c}]}`,
		`{ MediaObject(contentUrl: "https://a.example/c") { exampleOfWork { name } } }`, `[{exampleOfWork:[{name:Titan}]}]`,
		`{ MusicPlaylist { track { identifier } trackItemList { identifier } } }`, `{track:[{identifier:take}],trackItemList:{identifier:kit}}`,
		`{ ThingInterface(filter: {identifier_in: ["take", "none", "town"]}) { identifier } }`, `[{identifier:take},{identifier:town}]`,
		`{ ItemList(filter: {identifier_in: "kit"}) { itemListElement { ... on ListItem { position nextItem { identifier } } } } }`, `[{position:0,nextItem:{identifier:two}}]`,
		`{ ItemList(creator: "me" filter: {additionalType_contains: "https://a.example/v#Kit"}) { itemListElement { ... on ListItem { item { ... on DefinedTermSet { hasDefinedTerm { termCode broaderMotivation } } } } } } }`,
		`{item:[{hasDefinedTerm:[{termCode:f,broaderMotivation:assessing}]}]}`,
		`mutation { UpdateAnnotation(identifier: "note" motivation: tagging) { motivation } }`, `{motivation:tagging}`,
		`{ Annotation(filter: {targetNode: {target_in: {identifier: "sound"}}}) { targetUrl targetNode { target { __typename } } bodyUrl bodyText { value } bodyNode { identifier } motivationNode { title } motivationDefinedTermSet { identifier } } }`,
		`[{targetUrl:[https://a.example/t],targetNode:[{target:{__typename:AudioObject}}],bodyUrl:[https://a.example/b],bodyText:[{value:Too fast}],bodyNode:[{identifier:stars}],motivationNode:[{title:Tempo}],motivationDefinedTermSet:{identifier:tags}}]`,
		`{ Annotation(filter: {targetNode: {target_in: [{identifier: "scan"}]}}) { identifier } }`, `Annotation:[]`,
		`mutation { AddActionInterfaceThingInterface(from: {identifier: "plan", type: ControlAction} to: {identifier: "label", type: PropertyValueSpecification} field: object) { to { __typename } } }`, `{__typename:PropertyValueSpecification}`,
		`{ EntryPoint { potentialAction { ... on ControlAction { object { ... on Property { rangeIncludes } ... on PropertyValueSpecification { valueName minValue stepValue } } } } } }`,
		`[{rangeIncludes:[AudioObject]},{valueName:label,minValue:null,stepValue:null}]`,
		`mutation { RequestControlAction(identifier: "job" controlAction: {potentialActionIdentifier: "plan" entryPointIdentifier: "door"
			propertyObject: [{potentialActionPropertyIdentifier: "input" nodeIdentifier: "sound" nodeType: AudioObject}]
			propertyValueObject: [{potentialActionPropertyValueSpecificationIdentifier: "label" value: "" valuePattern: String}]
		}) { object { ... on PropertyValue { name value valueReference wasDerivedFrom { identifier } nodeValue { format } } } } }`,
		`[{name:Sound,value:null,valueReference:AudioObject,wasDerivedFrom:[{identifier:input}],nodeValue:{format:text/html}},{name:label,value:,valueReference:String,wasDerivedFrom:[{identifier:label}],nodeValue:null}]`,
		`mutation { UpdateControlAction(identifier: "job" actionStatus: FailedActionStatus error: "no sound") { error target { identifier } } }`, `{error:no sound,target:{identifier:door}}`,
	)
	s.expect(`mutation { DeleteMusicGroup(identifier: "trio") { member { identifier } } DeleteMusicRecording(identifier: "take") { recordingOf { name } } }`,
		`{member:[{identifier:clara}]},DeleteMusicRecording:{recordingOf:[{name:Titan}]}`)
	s.build()
}
