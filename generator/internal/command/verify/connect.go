package verify

import (
	"fmt"
	"net/url"
	"strings"

	"ldsite/generator/internal/input/config"
)

// Connection sends the requests for a host, or for one of its folders, to
// another server. They keep their Host header.
type Connection struct {
	host, folder string
	server       *url.URL
}

// ParseConnection reads HOST=URL, where HOST may be followed by a folder.
func ParseConnection(text string) (Connection, error) {
	name, address, _ := strings.Cut(text, "=")
	from, errFrom := url.Parse("//" + config.WithoutScheme(name))
	server, errServer := url.Parse(address)
	if errFrom != nil || errServer != nil || from.Host == "" || server.Host == "" || server.Scheme != "http" && server.Scheme != "https" {
		return Connection{}, fmt.Errorf("--connect %q must be a host and a server's address, such as w3id.org=http://127.0.0.1:8000", text)
	}
	return Connection{from.Host, strings.TrimSuffix(from.EscapedPath(), "/"), server}, nil
}

// Host returns the name of the host whose requests are sent elsewhere.
func (c Connection) Host() string { return strings.ToLower((&url.URL{Host: c.host}).Hostname()) }

// connect returns where to send the request for an address. The connection
// with the longest folder wins.
func connect(connections []Connection, address *url.URL) string {
	path, result, longest := address.EscapedPath(), address.String(), -1
	for _, c := range connections {
		isHost := strings.EqualFold(c.host, address.Host) || strings.EqualFold(c.host, address.Hostname())
		if isHost && strings.HasPrefix(path+"/", c.folder+"/") && len(c.folder) > longest {
			longest = len(c.folder)
			result = strings.TrimSuffix(c.server.String(), "/") + strings.TrimPrefix(address.RequestURI(), c.folder)
		}
	}
	return result
}
