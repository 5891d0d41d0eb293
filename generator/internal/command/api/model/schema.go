package model

import (
	"fmt"
	"strings"
)

// Mutation is what the name of one stands for.
type Mutation struct {
	// Verb is Create, Update, Delete, Add, Merge or Remove.
	Verb string
	Type *Type
	// Field is the relation, for the last three.
	Field *Field
}

// Mutations returns those on nodes and relations, by name, and the names in order.
func (m *Model) Mutations() (byName map[string]Mutation, names []string) {
	byName = map[string]Mutation{}
	add := func(name string, mutation Mutation) {
		if _, isTaken := byName[name]; !isTaken {
			byName[name], names = mutation, append(names, name)
		}
	}
	for _, t := range m.Types {
		if m.IsReadOnly || t.IsNested || t.Class == "" && !t.IsInterface {
			continue
		}
		for _, verb := range []string{"Create", "Update", "Delete"} {
			if !t.IsInterface {
				add(verb+t.Name, Mutation{verb, t, nil})
			}
		}
		for _, f := range t.Fields {
			for _, verb := range []string{"Add", "Merge", "Remove"} {
				if f.Target != nil && !f.Target.IsNested {
					add(verb+t.Name+strings.ToUpper(f.Name[:1])+f.Name[1:], Mutation{verb, t, f})
				}
			}
		}
	}
	return byName, names
}

// PayloadName returns the type of what a mutation on a relation gives.
func (m Mutation) PayloadName() string { return "_" + m.Type.Name + "_" + m.Field.Of + "Payload" }

// Operators returns the endings that a field's name can have in a filter.
func (f *Field) Operators() []string {
	switch {
	case f.Target != nil:
		return []string{"", "_not", "_in", "_not_in", "_some", "_none", "_single", "_every"}
	case f.Of == "Boolean":
		return []string{"", "_not"}
	case f.Enum != nil:
		return []string{"", "_not", "_in", "_not_in"}
	case f.Of == "String" || f.Of == "ID":
		return []string{"", "_not", "_in", "_not_in", "_contains", "_not_contains", "_starts_with", "_not_starts_with", "_ends_with", "_not_ends_with"}
	}
	return []string{"", "_not", "_in", "_not_in", "_lt", "_lte", "_gt", "_gte"}
}

// Identifier returns the field that every type has, and that is no property.
func Identifier() *Field { return &Field{Name: "identifier", Of: "ID"} }

const fixedSchema = `
type _Neo4jDate { year: Int month: Int day: Int formatted: String }
input _Neo4jDateInput { year: Int month: Int day: Int formatted: String }
type _Neo4jDateTime { year: Int month: Int day: Int hour: Int minute: Int second: Int timezone: String formatted: String }
input _Neo4jDateTimeInput { year: Int month: Int day: Int hour: Int minute: Int second: Int timezone: String formatted: String }
type _ThingCreateMutationPayload { identifier: ID! type: ThingInterfaceType! }
`

const trompaSchema = `
input RequestControlActionInput {
  entryPointIdentifier: String! potentialActionIdentifier: String! potentialAction: PotentialActionInput
  propertyObject: [PropertyInput] propertyValueObject: [PropertyValueInput]
}
input PotentialActionInput { name: String title: String description: String url: String }
input PropertyInput { potentialActionPropertyIdentifier: String! nodeIdentifier: String! nodeType: ValueType }
input PropertyValueInput { potentialActionPropertyValueSpecificationIdentifier: String! value: String! valuePattern: ValuePattern }
enum ActionInterfaceThingInterfaceField { object result instrument }
extend type Mutation {
  RequestControlAction(identifier: ID, controlAction: RequestControlActionInput!): ControlAction
  AddActionInterfaceThingInterface(from: _ActionInterfaceInput!, to: _ThingInterfaceInput!, field: ActionInterfaceThingInterfaceField!): _ActionInterface_ThingInterfacePayload
}
extend type Subscription {
  ControlActionRequest(entryPointIdentifier: String!): ControlAction
  ControlActionMutation(identifier: String!): ControlAction
  MediaObjectCreateMutation(encodingFormat: String): _ThingCreateMutationPayload
  AudioObjectCreateMutation(encodingFormat: String): _ThingCreateMutationPayload
  VideoObjectCreateMutation(encodingFormat: String): _ThingCreateMutationPayload
}
`

// schemaText collects a schema in GraphQL's own language.
type schemaText struct {
	*Model
	strings.Builder
}

func (s *schemaText) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// Schema returns the model as a GraphQL schema.
func (m *Model) Schema() string {
	s := &schemaText{Model: m}
	s.WriteString(fixedSchema)
	for _, e := range append(m.Enums, &Enum{Name: "ThingInterfaceType", Values: m.objectNames()}, &Enum{Name: "SearchableMetadataFields", Values: m.searchable()}) {
		s.line("enum %s { %s }", e.Name, strings.Join(e.Values, " "))
	}
	for _, t := range m.Types {
		s.writeType(t)
		s.writeFilter(t)
	}
	s.line("type Query {")
	for _, t := range m.Types {
		if !t.IsNested {
			s.line("  %s(identifier: ID %s %s): [%[1]s]", t.Name, s.arguments(t, false), paging(t))
		}
	}
	s.line("  searchMetadataText(substring: String, onTypes: [ThingInterfaceType], onFields: [SearchableMetadataFields], first: Int, offset: Int): [%s]\n}", Thing)
	s.writeMutations()
	if m.IsTrompa {
		s.WriteString(trompaSchema)
	}
	return s.String()
}

// searchable returns the names of the fields that hold text.
func (m *Model) searchable() (names []string) {
	seen := map[string]bool{"true": true, "false": true, "null": true}
	for _, t := range m.Types {
		for _, f := range t.Fields {
			if f.Of == "String" && !f.IsLink && !seen[f.Name] {
				seen[f.Name], names = true, append(names, f.Name)
			}
		}
	}
	return names
}

func paging(t *Type) string {
	return fmt.Sprintf("first: Int offset: Int orderBy: [_%sOrdering] filter: _%[1]sFilter", t.Name)
}

func (f *Field) spell(name string) string {
	if f.IsList {
		return "[" + name + "]"
	}
	return name
}

func (f *Field) input() string {
	switch {
	case f.Target != nil:
		return "_" + f.Of + "Filter"
	case f.Of == Date || f.Of == DateTime:
		return f.Of + "Input"
	}
	return f.Of
}

// arguments lists the scalar fields. A derived type is written with its
// relations too, since its shapes may ask for them.
func (s *schemaText) arguments(t *Type, writes bool) string {
	var all []string
	for _, f := range t.Fields {
		if f.Target == nil {
			all = append(all, f.Name+": "+f.spell(f.input()))
		} else if writes && !s.IsTrompa && !f.Target.IsNested {
			all = append(all, f.Name+": "+f.spell("ID"))
		}
	}
	return strings.Join(all, " ")
}

func (s *schemaText) writeType(t *Type) {
	keyword, implements := "type", ""
	if t.IsInterface {
		keyword = "interface"
	} else {
		implements = " implements " + strings.Join(t.Interfaces, " & ")
	}
	s.line("%s %s%s {\n  identifier: ID\n  iri: String\n  _searchScore: Float", keyword, t.Name, implements)
	orders := []string{"identifier_asc identifier_desc"}
	for _, f := range t.Fields {
		arguments := ""
		switch {
		case f.Target != nil:
			arguments = "(" + paging(f.Target) + ")"
		case f.Of == "String" && !s.IsTrompa:
			arguments = "(lang: String)"
			fallthrough
		default:
			orders = append(orders, f.Name+"_asc", f.Name+"_desc")
		}
		// An IRI holds no quotation mark and no backslash.
		s.line("  \"%s\" %s%s: %s", string(f.Property), f.Name, arguments, f.spell(f.Of))
	}
	s.line("}\nenum _%sOrdering { %s }\ninput _%[1]sInput { identifier: ID! type: ThingInterfaceType }", t.Name, strings.Join(orders, " "))
}

func (s *schemaText) writeFilter(t *Type) {
	s.line("input _%sFilter {\n  AND: [_%[1]sFilter!] OR: [_%[1]sFilter!]", t.Name)
	for _, f := range append([]*Field{Identifier()}, t.Fields...) {
		for _, operator := range f.Operators() {
			of := f.input()
			if strings.HasSuffix(operator, "_in") {
				of = "[" + of + "!]"
			}
			if operator == "" || t.Field(f.Name+operator) == nil {
				s.line("  %s%s: %s", f.Name, operator, of)
			}
		}
	}
	s.line("}")
}

func (s *schemaText) writeMutations() {
	mutations, names := s.Mutations()
	if names == nil {
		return
	}
	payloads, seen := "", map[string]bool{}
	s.line("type Mutation {")
	for _, name := range names {
		switch m := mutations[name]; m.Verb {
		case "Create":
			s.line("  %s(identifier: ID %s): %s", name, s.arguments(m.Type, true), m.Type.Name)
		case "Update":
			s.line("  %s(identifier: ID! %s): %s", name, s.arguments(m.Type, true), m.Type.Name)
		case "Delete":
			s.line("  %s(identifier: ID!): %s", name, m.Type.Name)
		default:
			s.line("  %s(from: _%sInput!, to: _%sInput!): %s", name, m.Type.Name, m.Field.Of, m.PayloadName())
			if !seen[m.PayloadName()] {
				seen[m.PayloadName()] = true
				payloads += fmt.Sprintf("type %s { from: %s to: %s }\n", m.PayloadName(), m.Type.Name, m.Field.Of)
			}
		}
	}
	s.line("}\n%stype Subscription { ThingCreateMutation(onTypes: [ThingInterfaceType!]): _ThingCreateMutationPayload }", payloads)
}
