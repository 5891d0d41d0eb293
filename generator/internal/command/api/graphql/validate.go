package graphql

import (
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/validator"
	"github.com/vektah/gqlparser/v2/validator/rules"
)

// validate suggests names only for a few faults, as each suggestion goes through the whole schema.
func validate(schema *ast.Schema, document *ast.QueryDocument) gqlerror.List {
	const few = 3
	terse := allRules()
	for _, rule := range []validator.Rule{
		rules.FieldsOnCorrectTypeRuleWithoutSuggestions, rules.KnownArgumentNamesRuleWithoutSuggestions,
		rules.KnownTypeNamesRuleWithoutSuggestions, rules.ValuesOfCorrectTypeRuleWithoutSuggestions,
	} {
		terse.ReplaceRule(strings.TrimSuffix(rule.Name, "WithoutSuggestions"), rule.RuleFunc)
	}
	faults := validator.ValidateWithRules(schema, document, terse)
	if len(faults) > 0 && len(faults) <= few {
		return validator.ValidateWithRules(schema, document, allRules())
	}
	return faults[:min(len(faults), maxErrors)]
}

func allRules() *rules.Rules {
	all := rules.NewDefaultRules()
	// Rules run in the order of their names.
	all.AddRule("AcceptQuotedEnums", acceptQuotedEnums)
	return all
}

// acceptQuotedEnums takes "en" for en in a query, as TROMPA's Python client writes it there.
func acceptQuotedEnums(events *validator.Events, _ validator.AddErrFunc) {
	events.OnValue(func(w *validator.Walker, v *ast.Value) {
		if w.CurrentOperation != nil && w.CurrentOperation.Operation == ast.Query && v.Kind == ast.StringValue && v.Definition != nil && v.Definition.Kind == ast.Enum {
			v.Kind = ast.EnumValue
		}
	})
}
