package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/coder/websocket"
	"github.com/vektah/gqlparser/v2/ast"

	"ldsite/generator/internal/command/api/graphql"
)

// The two protocols. TROMPA's clients speak the older.
const (
	currentProtocol = "graphql-transport-ws"
	olderProtocol   = "graphql-ws"
)

// The codes with which the current protocol closes a connection.
const (
	badMessage     websocket.StatusCode = 4400
	notInitialised websocket.StatusCode = 4401
	initTimedOut   websocket.StatusCode = 4408
	idTaken        websocket.StatusCode = 4409
	initRepeated   websocket.StatusCode = 4429
)

// message has its fields in the order in which some clients compare them as text.
type message struct {
	Type    string          `json:"type"`
	ID      json.RawMessage `json:"id,omitempty"`
	Payload json.RawMessage `json:"payload,omitempty"`
}

// session is one WebSocket. One goroutine does all but the reading.
type session struct {
	server        *Server
	conn          *websocket.Conn
	isCurrent     bool
	isInitialised bool
	authorization string
	subscriptions map[string]*graphql.Operation
}

func (s *Server) serveSocket(w http.ResponseWriter, r *http.Request) {
	defer s.sockets.Add(-1)
	if s.sockets.Add(1) > maxSockets {
		send(w, http.StatusServiceUnavailable, graphql.Refusal(fmt.Errorf("the server has %d WebSockets open already", maxSockets)))
		return
	}
	// Any origin may listen, as any may read.
	conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{Subprotocols: []string{currentProtocol, olderProtocol}, InsecureSkipVerify: true})
	if err != nil {
		return
	}
	defer func() { _ = conn.CloseNow() }() // it may be closed already
	conn.SetReadLimit(maxBody)
	ctx, end := context.WithCancel(r.Context())
	defer end()
	events, stop := s.listeners.listen(end)
	defer stop()
	c := &session{s, conn, conn.Subprotocol() == currentProtocol, false, r.Header.Get("Authorization"), map[string]*graphql.Operation{}}
	c.serve(ctx, c.read(ctx, end), events)
}

func (c *session) read(ctx context.Context, end func()) <-chan []byte {
	messages := make(chan []byte)
	go func() {
		defer end()
		for {
			_, data, err := c.conn.Read(ctx)
			if err != nil {
				return
			}
			select {
			case messages <- data:
			case <-ctx.Done():
				return
			}
		}
	}()
	return messages
}

func (c *session) serve(ctx context.Context, messages <-chan []byte, events <-chan []event) {
	deadline := time.After(patience)
	for err := error(nil); err == nil; {
		select {
		case <-ctx.Done():
			return
		case <-deadline:
			if !c.isInitialised {
				err = c.close(initTimedOut, "no connection_init")
			}
		case data := <-messages:
			err = c.handle(ctx, data)
		case happened := <-events:
			err = c.tell(ctx, happened)
		}
	}
}

func (c *session) close(code websocket.StatusCode, reason string) error {
	return errors.Join(errors.New(reason), c.conn.Close(code, reason))
}

func (c *session) send(ctx context.Context, kind string, id json.RawMessage, payload any) error {
	m := message{Type: kind, ID: id}
	if payload != nil {
		m.Payload, _ = json.Marshal(payload) // All payloads are JSON already.
	}
	data, _ := json.Marshal(m)
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return c.conn.Write(ctx, websocket.MessageText, data)
}

func (c *session) sendResult(ctx context.Context, id json.RawMessage, response graphql.Response) error {
	if c.isCurrent {
		return c.send(ctx, "next", id, response)
	}
	return c.send(ctx, "data", id, response)
}

func (c *session) handle(ctx context.Context, data []byte) error {
	var m message
	if json.Unmarshal(data, &m) != nil {
		return c.close(badMessage, "the message is no JSON")
	}
	switch m.Type {
	case "connection_init":
		if c.isInitialised {
			return c.close(initRepeated, "connection_init was sent twice")
		}
		var parameters struct {
			Authorization string
			Headers       struct{ Authorization string }
		}
		_ = json.Unmarshal(m.Payload, &parameters) // Most have none.
		c.isInitialised, c.authorization = true, cmp.Or(parameters.Authorization, parameters.Headers.Authorization, c.authorization)
		return c.send(ctx, "connection_ack", nil, nil)
	case "subscribe", "start":
		return c.start(ctx, m)
	case "complete", "stop":
		if delete(c.subscriptions, string(m.ID)); !c.isCurrent {
			return c.send(ctx, "complete", m.ID, nil)
		}
	case "ping":
		return c.send(ctx, "pong", nil, nil)
	case "pong":
	case "connection_terminate":
		return c.close(websocket.StatusNormalClosure, "")
	default:
		return c.close(badMessage, "the message has no known type")
	}
	return nil
}

func (c *session) start(ctx context.Context, m message) error {
	var request graphql.Request
	switch {
	case c.isCurrent && !c.isInitialised:
		return c.close(notInitialised, "connection_init must come first")
	case c.isCurrent && c.subscriptions[string(m.ID)] != nil:
		return c.close(idTaken, "a subscription has this id already")
	case m.ID == nil || decode(bytes.NewReader(m.Payload), &request) != nil:
		return c.close(badMessage, "the message needs an id and a query")
	}
	c.isInitialised = true
	d := c.server.data.Load()
	operation, err := graphql.Prepare(d.schema, request)
	if err == nil && len(c.subscriptions) >= maxSubscriptions {
		err = fmt.Errorf("a connection may have up to %d subscriptions", maxSubscriptions)
	}
	switch {
	case err != nil && c.isCurrent:
		return c.send(ctx, "error", m.ID, graphql.Refusal(err).Errors)
	case err != nil:
		return c.send(ctx, "error", m.ID, graphql.Refusal(err).Errors[0])
	case operation.Kind == ast.Subscription:
		c.subscriptions[string(m.ID)] = operation
		return nil
	}
	response, _ := c.server.run(d, operation, c.authorization)
	return errors.Join(c.sendResult(ctx, m.ID, response), c.send(ctx, "complete", m.ID, nil))
}

func (c *session) tell(ctx context.Context, events []event) error {
	for _, e := range events {
		for id, operation := range c.subscriptions {
			if response, isWanted := e.respond(operation); isWanted {
				if err := c.sendResult(ctx, json.RawMessage(id), response); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (e event) respond(operation *graphql.Operation) (graphql.Response, bool) {
	e.node.q.RLock()
	defer e.node.q.RUnlock()
	name, args := operation.Subscribed()
	value := e.answer(name, args)
	if value == nil {
		return graphql.Response{}, false
	}
	return operation.Execute(graphql.Record{Type: "Subscription", Fields: map[string]any{name: value}}), true
}
