// Package drawing draws timelines, maps and class diagrams as SVG and HTML that
// need no script. static/ldsite/explore.css gives them their colours.
package drawing

import (
	"math"
	"strconv"
)

// number spells a coordinate with at most one decimal.
func number(n float64) string { return strconv.FormatFloat(math.Round(n*10)/10+0, 'f', -1, 64) }
