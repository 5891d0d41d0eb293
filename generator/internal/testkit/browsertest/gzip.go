package browsertest

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"sync/atomic"
)

// SendGzipped answers as a static host would, and first adds the size to total.
func SendGzipped(w http.ResponseWriter, data []byte, total *atomic.Int64) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(data)
	_ = packer.Close()
	total.Add(int64(packed.Len()))
	w.Header().Set("Content-Encoding", "gzip")
	_, _ = packed.WriteTo(w)
}
