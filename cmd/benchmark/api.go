//go:build linux

package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

const apiShapes = `@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix schema: <https://schema.org/> .
[] sh:targetClass schema:MusicComposition ;
    sh:property [ sh:path schema:name ; sh:minCount 1 ; sh:maxCount 1 ; sh:minLength 3 ],
        [ sh:path schema:isBasedOn ; sh:minCount 1 ; sh:nodeKind sh:IRI ] .
`

// apiRounds is how many lookups and creates each server gets.
const apiRounds = 300

// api times requests over HTTP. The two sizes take turns, so that both meet the same machine.
func (b *bench) api(ctx context.Context, dir string) error {
	sizes := []*catalogue{b.catalogue(10_000), b.catalogue(100_000)}
	for i, c := range sizes {
		home := filepath.Join(dir, fmt.Sprint(i))
		if err := errors.Join(c.writeSite(ctx, home, ""), writeFile(filepath.Join(home, "shapes.ttl"), []byte(apiShapes))); err != nil {
			return err
		}
	}
	return errors.Join(
		b.timeAPI(ctx, dir, sizes, "TROMPA's types", `profile = "trompa"`, `source: "https://scores.example/%d/%s"`),
		b.timeAPI(ctx, dir, sizes, "derived types and shapes", `shapes = "shapes.ttl"`, `version: %d isBasedOn: %q`))
}

// timeAPI adds a setting to the dataset, and to each create the arguments, which take a number and a node.
func (b *bench) timeAPI(ctx context.Context, dir string, sizes []*catalogue, title, setting, arguments string) error {
	var servers []*apiServer
	for i := range sizes {
		config := filepath.Join(dir, fmt.Sprint(i), "site.toml")
		if err := writeFile(config, fmt.Appendf(nil, settings+setting, "")); err != nil {
			return err
		}
		s, err := b.startAPI(ctx, config)
		if err != nil {
			return err
		}
		defer s.stop()
		servers = append(servers, s)
	}
	var times [2][2][]float64
	for round := range apiRounds {
		for size, c := range sizes {
			work, name := round*7919%c.size/c.kinds*c.kinds, fmt.Sprint("New work ", round)
			for kind, request := range [][2]string{
				{fmt.Sprintf(`{ MusicComposition(identifier: %q) { name description isBasedOn { identifier } } }`, c.local(work)), c.title(work)},
				{fmt.Sprintf(`mutation { CreateMusicComposition(name: %q `+arguments+`) { identifier name } }`, name, round, c.local(work)), name},
			} {
				start := time.Now()
				if _, err := servers[size].post(ctx, "graphql", map[string]string{"query": request[0]}, request[1]); err != nil {
					return err
				}
				times[kind][size] = append(times[kind][size], time.Since(start).Seconds()*1000)
			}
		}
	}
	for kind, name := range []string{"a lookup", "a create"} {
		work, small, large := fmt.Sprintf("`api` with %s, %s: %s", title, sizes[1], name), median(times[kind][0]), median(times[kind][1])
		b.report(work, fmt.Sprintf("median of %d, after a start of %.1f s", apiRounds, servers[1].started.Seconds()), large, []float64{5, 50}[kind], "ms")
		b.report("the same, against "+sizes[0].String(), fmt.Sprintf("%.2f ms; %.2f ms", large, small), large/small, 2, "×")
	}
	return nil
}

type apiServer struct {
	url, token string
	started    time.Duration
	stop       func()
}

func (b *bench) startAPI(ctx context.Context, config string) (*apiServer, error) {
	process := exec.CommandContext(ctx, b.ldsite, "api", "--config", config, "--addr", "127.0.0.1:0")
	process.Env = append(os.Environ(), "JWT_SECRET=benchmark", `JWT_AUTH_KEYS=[{"id": "benchmark", "apiKey": "benchmark", "scopes": ["*"]}]`)
	process.Stderr = b.log
	out, err := process.StdoutPipe()
	start := time.Now()
	if err := errors.Join(err, process.Start()); err != nil {
		return nil, err
	}
	line, _ := bufio.NewReader(out).ReadString('\n') // Without it, the request below fails.
	s := &apiServer{url: regexp.MustCompile(`http://\S+`).FindString(line), started: time.Since(start)}
	s.stop = func() { _, _ = process.Process.Kill(), process.Wait() }
	answer, err := s.post(ctx, "jwt", map[string]string{"id": "benchmark", "apiKey": "benchmark"}, "jwt")
	var granted struct{ JWT string }
	if err = errors.Join(err, json.Unmarshal(answer, &granted)); err != nil {
		s.stop()
		return nil, err
	}
	s.token = granted.JWT
	return s, nil
}

// post fails unless the answer has a text, so that no refusal passes for a fast answer.
func (s *apiServer) post(ctx context.Context, path string, body map[string]string, text string) ([]byte, error) {
	data, _ := json.Marshal(body) // Strings always can be.
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, s.url+path, bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Authorization", "Bearer "+s.token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && (!bytes.Contains(answer, []byte(text)) || bytes.Contains(answer, []byte(`"errors"`))) {
		err = fmt.Errorf("%s gives %s", data, answer)
	}
	return answer, err
}
