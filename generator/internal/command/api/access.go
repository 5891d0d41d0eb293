package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

// Access says who may write. Without a secret or without keys, nobody may.
type Access struct {
	secret []byte
	keys   []key

	mu sync.Mutex
	// failures counts wrong keys by address and id, since the minute began.
	failures map[[2]string]int
	minute   time.Time
}

type key struct {
	ID     string `json:"id"`
	APIKey string `json:"apiKey"`
	Scopes scopes `json:"scopes"`
}

// NewAccess takes the values of JWT_SECRET and JWT_AUTH_KEYS. No error holds any of them.
func NewAccess(secret, keys string) (*Access, error) {
	a := &Access{secret: []byte(secret)}
	if keys != "" && (json.Unmarshal([]byte(keys), &a.keys) != nil || slices.ContainsFunc(a.keys, func(k key) bool { return k.ID == "" || k.APIKey == "" })) {
		return nil, errors.New(`JWT_AUTH_KEYS must be a JSON list such as [{"id": "importer", "apiKey": "…", "scopes": ["*"]}]`)
	}
	return a, nil
}

// IsReadOnly reports whether nobody can get a token.
func (a *Access) IsReadOnly() bool { return len(a.secret) == 0 || len(a.keys) == 0 }

// scopes are such as Mutation:Person:Create, with * for any part or for the rest.
type scopes []string

// UnmarshalJSON takes one scope for a list of it.
func (s *scopes) UnmarshalJSON(data []byte) error {
	var one string
	if json.Unmarshal(data, &one) == nil && one != "" {
		*s = scopes{one}
		return nil
	}
	return json.Unmarshal(data, (*[]string)(s))
}

func partsOf(scope string) []string {
	parts := strings.Split(strings.TrimSpace(scope), ":")
	for len(parts) < 3 && parts[len(parts)-1] == "*" {
		parts = append(parts, "*")
	}
	return parts
}

// within returns what both allow.
func (s scopes) within(limits scopes) (both scopes) {
	for _, scope := range s {
		for _, limit := range limits {
			a, b := partsOf(scope), partsOf(limit)
			fits := len(a) == 3 && len(b) == 3
			for i := 0; fits && i < len(a); i++ {
				if fits = a[i] == b[i] || a[i] == "*" || b[i] == "*"; a[i] == "*" {
					a[i] = b[i]
				}
			}
			if common := strings.Join(a, ":"); fits && !slices.Contains(both, common) {
				both = append(both, common)
			}
		}
	}
	return both
}

func (s scopes) allow(typeName, verb string) bool {
	return scopes{"Mutation:" + typeName + ":" + verb}.within(s) != nil
}

type claims struct {
	jwt.RegisteredClaims
	KeyID  string `json:"id"`
	Scopes scopes `json:"scopes"`
}

func denial(code, format string, args ...any) error {
	err := gqlerror.Errorf(format, args...)
	err.Extensions = map[string]any{"code": code}
	return err
}

// scopesOf returns what the token in an Authorization header may do, and its key still may.
func (a *Access) scopesOf(header string) (scopes, error) {
	const code = "UNAUTHENTICATED"
	scheme, token, _ := strings.Cut(header, " ")
	if a.IsReadOnly() {
		return nil, denial(code, "this server is read-only: it was started without JWT_SECRET and JWT_AUTH_KEYS")
	}
	if !strings.EqualFold(scheme, "Bearer") {
		return nil, denial(code, "a mutation needs a token from /jwt, sent as Authorization: Bearer TOKEN")
	}
	var c claims
	_, err := jwt.ParseWithClaims(strings.TrimSpace(token), &c, func(*jwt.Token) (any, error) { return a.secret, nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}), jwt.WithExpirationRequired())
	i := slices.IndexFunc(a.keys, func(k key) bool { return k.ID == c.KeyID })
	if err != nil || i < 0 {
		return nil, denial(code, "the token is not valid, or has expired: get a new one from /jwt")
	}
	return c.Scopes.within(a.keys[i].Scopes), nil
}

// authenticate takes as long for any wrong key. It returns an HTTP status.
func (a *Access) authenticate(given key, address string) (*key, int) {
	var found *key
	// Unknown ids share a count, so that they cannot fill the memory.
	attempt, digest := [2]string{address, ""}, sha256.Sum256([]byte(given.APIKey))
	for i, k := range a.keys {
		own := sha256.Sum256([]byte(k.APIKey))
		if isSame := subtle.ConstantTimeCompare(own[:], digest[:]) == 1; k.ID == given.ID {
			if attempt[1] = k.ID; isSame {
				found = &a.keys[i]
			}
		}
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if time.Since(a.minute) > time.Minute {
		a.minute, a.failures = time.Now(), map[[2]string]int{}
	}
	switch {
	case a.failures[attempt] >= maxFailures:
		return nil, http.StatusTooManyRequests
	case found == nil:
		a.failures[attempt]++
		return nil, http.StatusUnauthorized
	}
	return found, http.StatusOK
}

// issue answers POST /jwt.
func (a *Access) issue(w http.ResponseWriter, r *http.Request) {
	refuse := func(status int, message string) {
		send(w, status, map[string]any{"success": false, "message": message})
	}
	var given key
	if status, err := readJSON(w, r, &given); err != nil || len(given.Scopes) > 100 {
		refuse(max(status, http.StatusBadRequest), `send JSON with "id", "apiKey" and "scopes"`)
		return
	}
	if a.IsReadOnly() {
		refuse(http.StatusForbidden, "this server is read-only")
		return
	}
	address, _, _ := net.SplitHostPort(r.RemoteAddr)
	k, status := a.authenticate(given, address)
	if status == http.StatusTooManyRequests {
		w.Header().Set("Retry-After", "60")
		refuse(status, "too many wrong keys: wait a minute")
		return
	} else if k == nil {
		refuse(status, "the id or the key is wrong")
		return
	}
	granted := k.Scopes
	if len(given.Scopes) > 0 {
		granted = given.Scopes.within(k.Scopes)
	}
	now := time.Now()
	token, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims{
		jwt.RegisteredClaims{IssuedAt: jwt.NewNumericDate(now), ExpiresAt: jwt.NewNumericDate(now.Add(24 * time.Hour))}, k.ID, granted,
	}).SignedString(a.secret)
	if err != nil || len(granted) == 0 {
		refuse(http.StatusForbidden, "the key has none of these scopes")
		return
	}
	send(w, http.StatusOK, map[string]any{"success": true, "jwt": token})
}
