package api

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"ldsite/generator/internal/command/api/graphql"
	"ldsite/generator/internal/command/api/model"
	"ldsite/generator/internal/rdf"
)

// event is a node as a mutation left it.
type event struct {
	node             node
	isNew, isRequest bool
}

func (d *draft) events() (events []event) {
	seen := map[rdf.Term]bool{}
	for _, t := range slices.Concat(d.Add, d.Remove) {
		if n := d.node(t.S, d.model.Type(model.Thing)); n != nil && !seen[n.subject] && !t.S.IsBlank() {
			isNew := d.homes[t.S] != ""
			seen[n.subject], events = true, append(events, event{*n, isNew, d.isRequest && t.S == d.created[0]})
		}
	}
	return events
}

// answer returns what a subscription gets for an event, or nil if that is none of its business.
func (e event) answer(name string, args map[string]any) any {
	n := &e.node
	n.q = &query{data: n.q.data}
	switch name {
	case "ControlActionRequest":
		if e.isRequest && n.leadsTo("target", n.q.subject(fmt.Sprint(args["entryPointIdentifier"]))) {
			return n
		}
	case "ControlActionMutation":
		if !e.isNew && n.kind.Name == "ControlAction" && n.identifier() == args["identifier"] {
			return n
		}
	default:
		types, format := graphql.List(args["onTypes"]), args["encodingFormat"]
		if kind := strings.TrimSuffix(name, "CreateMutation"); kind != "Thing" {
			types = []any{kind}
		}
		if e.isNew && (len(types) == 0 || slices.Contains(types, any(n.kind.Name))) && (format == nil || format == n.value("encodingFormat")) {
			return graphql.Record{Type: "_ThingCreateMutationPayload", Fields: map[string]any{"identifier": n.identifier(), "type": n.kind.Name}}
		}
	}
	return nil
}

// listeners passes events on, and never waits for anyone.
type listeners struct {
	mu sync.Mutex
	// all has what ends each listener's connection.
	all map[chan []event]func()
}

// listen returns the events from now on. tooSlow is called if they pile up.
func (l *listeners) listen(tooSlow func()) (events chan []event, stop func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if events = make(chan []event, maxBacklog); l.all == nil {
		l.all = map[chan []event]func(){}
	}
	l.all[events] = tooSlow
	return events, func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.all, events)
	}
}

func (l *listeners) publish(events []event) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for backlog, tooSlow := range l.all {
		select {
		case backlog <- events:
		default:
			tooSlow()
		}
	}
}
