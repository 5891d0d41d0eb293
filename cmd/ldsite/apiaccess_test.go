package main

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/golang-jwt/jwt/v5"
)

func TestAPITakesScopesFromACommaSeparatedList(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	s.token = s.tokenOf("all", strings.Split("Mutation:Person:*, Mutation:Place:*", ",")...)
	s.create("Place town")
}

func TestAPIAccess(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	signed := func(method jwt.SigningMethod, secret any, id string, lasts time.Duration) string {
		token, err := jwt.NewWithClaims(method, jwt.MapClaims{"id": id, "scopes": []string{"*"}, "exp": time.Now().Add(lasts).Unix()}).SignedString(secret)
		s.must(err)
		return token
	}
	const person, place = `mutation { CreatePerson(name: "x") { name } }`, `mutation { CreatePlace(name: "x") { name } }`
	for token, want := range map[string][2]string{
		"": {"UNAUTHENTICATED", "UNAUTHENTICATED"},
		signed(jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType, "all", time.Hour): {"not valid", "not valid"},
		signed(jwt.SigningMethodHS256, []byte(apiSecret), "all", -time.Hour):              {"not valid", "not valid"},
		signed(jwt.SigningMethodHS256, []byte(apiSecret+"x"), "all", time.Hour):           {"not valid", "not valid"},
		signed(jwt.SigningMethodHS256, []byte(apiSecret), "gone", time.Hour):              {"not valid", "not valid"},
		signed(jwt.SigningMethodHS256, []byte(apiSecret), "people", time.Hour):            {"name:x", "lacks the scope Mutation:Place:Create"},
		s.tokenOf("people", "*"):             {"name:x", "FORBIDDEN"},
		s.tokenOf("all", "Mutation:Place:*"): {"FORBIDDEN", "name:x"},
	} {
		s.token = token
		s.expect(person, want[0], place, want[1])
	}
	if s.tokenOf("people", "Mutation:Place:Create") != "" {
		t.Error("a token has more than its key")
	}
	if status, _ := s.request(http.MethodGet, "graphql?query="+strings.ReplaceAll(`mutation{DeletePerson(identifier:"alma"){name}}`, `"`, "%22"), s.tokenOf("all"), nil); status != http.StatusMethodNotAllowed {
		t.Errorf("a mutation by GET gives %d", status)
	}
	statuses := map[int]int{}
	for range 30 {
		status, _ := s.request(http.MethodPost, "jwt", "", map[string]string{"id": "people", "apiKey": "guess"})
		statuses[status]++
	}
	if statuses[http.StatusUnauthorized] > 20 || statuses[http.StatusTooManyRequests] < 10 || s.tokenOf("all") == "" {
		t.Errorf("wrong keys gave %v, or locked out another", statuses)
	}
}

func TestAPIServesOthersWhileAListenerIsStuck(t *testing.T) {
	t.Parallel()
	s := startAPI(t, folderOf(t, trompaSite), apiKeys)
	s.expect(`mutation { CreateControlAction(identifier: "job", description: "`+strings.Repeat("x", 500_000)+`") { identifier } }`, "job")
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	listen := func(fields string) *websocket.Conn {
		conn, _, err := websocket.Dial(ctx, s.url+"graphql", &websocket.DialOptions{Subprotocols: []string{"graphql-ws"}})
		s.must(err)
		t.Cleanup(func() { _ = conn.CloseNow() })
		for _, message := range []string{
			`{"type":"connection_init"}`, `{"type":"start","id":"1","payload":{"query":"subscription { ControlActionMutation(identifier: \"job\") { ` + fields + ` } }"}}`, `{"type":"ping"}`,
		} {
			s.must(conn.Write(ctx, websocket.MessageText, []byte(message)))
		}
		// TROMPA's Python client compares the first of these as text.
		for _, want := range []string{`{"type":"connection_ack"}`, `{"type":"pong"}`} {
			if _, got, err := conn.Read(ctx); string(got) != want {
				t.Fatalf("got %s, %v", got, err)
			}
		}
		return conn
	}
	listen("a: description b: description c: description d: description e: description f: description")
	quick := listen("name")
	for i := range 8 {
		s.expect(fmt.Sprintf(`mutation { UpdateControlAction(identifier: "job", name: "step %d") { name } }`, i), "step")
		if _, got, err := quick.Read(ctx); !strings.Contains(string(got), fmt.Sprint("step ", i)) {
			t.Fatalf("got %s, %v", got, err)
		}
	}
}
