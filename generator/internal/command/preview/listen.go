package preview

import (
	"errors"
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"syscall"

	"ldsite/generator/internal/base/diag"
)

// windowsAddressInUse is WSAEADDRINUSE, which package syscall does not name.
const windowsAddressInUse = syscall.Errno(10048)

// Listen opens a host's port. An error is a *diag.Problem.
func Listen(host string, port uint16) (net.Listener, error) {
	address := func(port uint16) string { return net.JoinHostPort(host, strconv.Itoa(int(port))) }
	listener, err := net.Listen("tcp", address(port))
	if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsAddressInUse) {
		return nil, diag.Errorf(diag.Position{}, "the port %d is already in use (%s)", port, address(port)).
			Hintf("Perhaps another \"ldsite serve\" is running. Stop it, or choose another port with --addr %s", address(port+1))
	} else if failure, ok := errors.AsType[*net.OpError](err); ok {
		return nil, diag.Errorf(diag.Position{}, "cannot serve at %s: %v", address(port), failure.Err).
			Hintf("Give --addr an address of this computer and a port above 1023, such as 127.0.0.1:8080.")
	}
	return listener, err
}

// isLoopback reports whether a host, with or without a port, can only mean this
// computer. Any other name may be one that a web page has pointed here, in
// order to read the unpublished site.
func isLoopback(host string) bool {
	name := strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
	if ip, err := netip.ParseAddr(name); err == nil {
		return ip.IsLoopback()
	}
	return name == "localhost" || strings.HasSuffix(name, ".localhost")
}

// HomeURL returns the address at which this computer reaches a listener.
func HomeURL(listening net.Addr) string {
	host := listening.String()
	if address, err := netip.ParseAddrPort(host); err == nil && address.Addr().IsUnspecified() {
		host = "localhost:" + strconv.Itoa(int(address.Port()))
	}
	return "http://" + host + "/"
}
