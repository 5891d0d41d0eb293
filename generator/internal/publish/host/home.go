package host

import (
	"net/url"
	"slices"
	"strings"

	"ldsite/generator/internal/input/config"
)

// Home returns the address under which the IRIs reach a site that is hosted at
// cfg.URL. On Netlify, that may be its twin with or without "www", or for a deploy
// preview the written url of the settings.
func (h Host) Home(cfg *config.Site, written string) string {
	var hosts []string
	for _, c := range cfg.Collections() {
		hosts = append(hosts, hostOf(c.Namespace))
	}
	for _, s := range cfg.Schemas {
		hosts = append(hosts, hostOf(s.Namespace))
	}
	home, err := url.Parse(cfg.URL)
	if err != nil || !h.Negotiates || slices.Contains(hosts, hostOf(cfg.URL)) {
		return cfg.URL
	}
	for _, address := range []string{cfg.URL, written} {
		bare := strings.TrimPrefix(hostOf(address), "www.")
		for _, host := range []string{hostOf(address), bare, "www." + bare} {
			if slices.Contains(hosts, host) {
				home.Host = host
				return home.String()
			}
		}
	}
	return cfg.URL
}

func hostOf(address string) string {
	host, _, _ := strings.Cut(config.WithoutScheme(address), "/")
	return strings.ToLower(strings.TrimSuffix(host, "#"))
}
