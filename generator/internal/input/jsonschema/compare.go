package jsonschema

import (
	"cmp"
	"fmt"
	"strings"
)

// shownValues is how many values of a long list a change names.
const shownValues = 12

// compareFields lists what was added or changed in the new order, and then
// what was removed.
func compareFields(before, after []Field) []FieldChange {
	old := make(map[string]Field, len(before))
	for _, field := range before {
		old[field.Path] = field
	}
	var changes []FieldChange
	for _, field := range after {
		was, existed := old[field.Path]
		delete(old, field.Path)
		if !existed {
			added := FieldChange{Kind: "added", Path: field.Path}
			if field.Required {
				added.Details = []string{"required"}
			}
			changes = append(changes, added)
		} else if details := differences(was, field); details != nil {
			changes = append(changes, FieldChange{"changed", field.Path, details})
		}
	}
	for _, field := range before {
		if _, gone := old[field.Path]; gone {
			changes = append(changes, FieldChange{Kind: "removed", Path: field.Path})
		}
	}
	return changes
}

func differences(was, is Field) []string {
	var details []string
	if is.Required && !was.Required {
		details = append(details, "now required")
	} else if was.Required && !is.Required {
		details = append(details, "no longer required")
	}
	if was.Type != is.Type {
		details = append(details, fmt.Sprintf("type: %s → %s", cmp.Or(was.Type, "any"), cmp.Or(is.Type, "any")))
	}
	details = append(details, valueDifferences(was.Values, is.Values)...)
	for _, rule := range without(is.Constraints, was.Constraints) {
		details = append(details, "new rule: "+rule)
	}
	for _, rule := range without(was.Constraints, is.Constraints) {
		details = append(details, "dropped rule: "+rule)
	}
	if was.Title != is.Title {
		details = append(details, fmt.Sprintf("title: “%s” → “%s”", was.Title, is.Title))
	}
	if was.Description != is.Description {
		details = append(details, "the description changed")
	}
	return details
}

func valueDifferences(before, after []Value) []string {
	if before != nil && after == nil {
		return []string{"no longer limited to a list of values"}
	}
	oldLabels, labels := labelsOf(before), labelsOf(after)
	var added, removed, relabelled []string
	for _, v := range after {
		if label, known := oldLabels[v.Value]; !known {
			added = append(added, v.Value)
		} else if label != v.Label {
			relabelled = append(relabelled, v.Value)
		}
	}
	for _, v := range before {
		if _, kept := labels[v.Value]; !kept {
			removed = append(removed, v.Value)
		}
	}
	var details []string
	note := func(what string, values []string) {
		if more := len(values) - shownValues; more > 0 {
			details = append(details, fmt.Sprintf("%s: %s and %d more", what, strings.Join(values[:shownValues], ", "), more))
		} else if values != nil {
			details = append(details, what+": "+strings.Join(values, ", "))
		}
	}
	if before == nil {
		note("now limited to", added)
	} else {
		note("values added", added)
	}
	note("values removed", removed)
	note("values relabelled", relabelled)
	return details
}

func without(all, others []string) []string {
	drop := make(map[string]bool, len(others))
	for _, text := range others {
		drop[text] = true
	}
	var rest []string
	for _, text := range all {
		if !drop[text] {
			rest = append(rest, text)
		}
	}
	return rest
}
