package drawing

import (
	_ "embed"
	"encoding/binary"
	"iter"
	"math"
	"slices"
	"strconv"
)

//go:embed outlines/outlines.bin
var outlineData string

type point struct{ x, y float64 }

// outlines yields each line in degrees, and whether it is a coast. The slice is used again.
func outlines() iter.Seq2[[]point, bool] {
	return func(yield func([]point, bool) bool) {
		data := []byte(outlineData)
		next := func() int64 {
			n, size := binary.Varint(data)
			data = data[size:]
			return n
		}
		var line []point
		for len(data) > 0 {
			isCoast := next() == 1
			var x, y int64
			line = line[:0]
			for range next() {
				x, y = x+next(), y+next()
				line = append(line, point{float64(x) / 100, float64(y) / 100})
			}
			if !yield(line, isCoast) {
				return
			}
		}
	}
}

// paths returns the land and the borders that are in view, as SVG path data.
func (v view) paths() (land, borders string) {
	var coasts, inland []byte
	for line, isCoast := range outlines() {
		for _, turn := range [...]float64{-360, 0, 360} {
			if drawn := v.trace(line, turn); isCoast && len(drawn) > 3 {
				coasts = append(appendPath(coasts, drawn), 'z')
			} else if !isCoast && len(drawn) > 1 {
				inland = appendPath(inland, drawn)
			}
		}
	}
	return string(coasts), string(inland)
}

// trace projects a line, and drops the points that would not be seen. What lies outside
// the view is pressed against a frame around it, which keeps the land filled.
func (v view) trace(line []point, turn float64) (drawn []point) {
	const margin, finest = 40, 2
	least, most := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for i, degrees := range line {
		p := v.project(degrees.x+turn, degrees.y)
		least, most = point{min(least.x, p.x), min(least.y, p.y)}, point{max(most.x, p.x), max(most.y, p.y)}
		p = point{math.Round(min(max(p.x, -margin), mapWidth+margin)), math.Round(min(max(p.y, -margin), v.height+margin))}
		n := len(drawn)
		switch {
		case n > 0 && i < len(line)-1 && math.Hypot(p.x-drawn[n-1].x, p.y-drawn[n-1].y) < finest:
		case n > 1 && inLine(drawn[n-2], drawn[n-1], p):
			drawn[n-1] = p
		default:
			drawn = append(drawn, p)
		}
	}
	if most.x < 0 || least.x > mapWidth || most.y < 0 || least.y > v.height {
		return nil
	}
	return slices.Compact(drawn)
}

// inLine reports whether three points lie on one level or upright line.
func inLine(a, b, c point) bool { return a.x == b.x && b.x == c.x || a.y == b.y && b.y == c.y }

func appendPath(path []byte, line []point) []byte {
	var last point
	for i, p := range line {
		for axis, n := range [...]float64{p.x - last.x, p.y - last.y} {
			if axis == 0 && i < 2 {
				path = append(path, "Ml"[i])
			} else if n >= 0 {
				path = append(path, ' ')
			}
			path = strconv.AppendInt(path, int64(n), 10)
		}
		last = p
	}
	return path
}
