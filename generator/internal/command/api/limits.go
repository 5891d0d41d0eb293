package api

import (
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// The limits of the server. Those of one operation are in package graphql.
const (
	maxBody          = 1 << 20
	maxConnections   = 512
	maxSockets       = 256
	maxSubscriptions = 100
	// maxBacklog is how many mutations a listener may fall behind.
	maxBacklog = 1000
	// maxFailures is how many wrong keys an address may send in a minute.
	maxFailures = 10
	// patience is how long a client may keep a message waiting.
	patience = 10 * time.Second
)

// limitedListener turns away the connections past the limit, and keeps none waiting.
type limitedListener struct {
	net.Listener
	open atomic.Int64
}

func (l *limitedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if l.open.Add(1) <= maxConnections {
			return &countedConn{conn, sync.OnceFunc(func() { l.open.Add(-1) })}, nil
		}
		l.open.Add(-1)
		_, _ = conn.Write([]byte("HTTP/1.1 503 Service Unavailable\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")) // it is turned away either way
		_ = conn.Close()
	}
}

type countedConn struct {
	net.Conn
	uncount func()
}

func (c *countedConn) Close() error {
	c.uncount()
	return c.Conn.Close()
}
