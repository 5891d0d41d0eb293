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
	for _, address := range []string{cfg.URL, written} {
		bare := strings.TrimPrefix(hostOf(address), "www.")
		for _, host := range []string{hostOf(address), bare, "www." + bare} {
			if home, err := url.Parse(cfg.URL); err == nil && h.Negotiates && host != hostOf(cfg.URL) && slices.Contains(hosts, host) && !slices.Contains(hosts, hostOf(cfg.URL)) {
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
