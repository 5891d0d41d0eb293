//go:build ignore

// Reduce writes outlines.bin from countries-50m.json, which it reads on its
// standard input. README.md has the source and the format.
package main

import (
	"encoding/binary"
	"encoding/json"
	"log"
	"math"
	"os"
	"slices"
)

type point [2]float64

// tolerance is how far, in degrees, a line may move.
const tolerance = 0.02

type topology struct {
	Transform struct{ Scale, Translate point }
	Arcs      [][]point
	Objects   struct {
		Land struct {
			Geometries []struct{ Arcs [][][]int }
		}
	}
}

func main() {
	var t topology
	if err := json.NewDecoder(os.Stdin).Decode(&t); err != nil {
		log.Fatal(err)
	}
	for i, arc := range t.Arcs {
		var at point
		for j, step := range arc {
			at = point{at[0] + step[0], at[1] + step[1]}
			arc[j] = point{at[0]*t.Transform.Scale[0] + t.Transform.Translate[0], at[1]*t.Transform.Scale[1] + t.Transform.Translate[1]}
		}
		t.Arcs[i] = simplified(unwrapped(arc))
	}
	var out []byte
	isCoast := map[int]bool{}
	for _, ring := range slices.Concat(t.Objects.Land.Geometries[0].Arcs...) {
		var line []point
		for _, n := range ring {
			arc := slices.Clone(t.Arcs[max(n, ^n)])
			if isCoast[max(n, ^n)] = true; n < 0 {
				slices.Reverse(arc)
			}
			line = append(line, arc...)
		}
		line = unwrapped(line)
		// Antarctica goes round the pole, through which it is closed.
		if first, last := line[0], line[len(line)-1]; math.Abs(first[0]-last[0]) > 180 {
			if first[1] < -89 {
				continue
			}
			line = append(line, point{last[0], -90}, point{first[0], -90})
		}
		out = appendLine(out, 1, line)
	}
	for n, arc := range t.Arcs {
		if !isCoast[n] {
			out = appendLine(out, 0, arc)
		}
	}
	if err := os.WriteFile("outlines.bin", out, 0o644); err != nil {
		log.Fatal(err)
	}
}

// unwrapped lets a line run on past 180°, where it would jump.
func unwrapped(line []point) []point {
	for i := 1; i < len(line); i++ {
		line[i][0] -= 360 * math.Round((line[i][0]-line[i-1][0])/360)
	}
	return line
}

// simplified is the method of Ramer, Douglas and Peucker.
func simplified(line []point) []point {
	a, b := line[0], line[len(line)-1]
	farthest, most := 0, tolerance
	for i, p := range line {
		distance := math.Hypot(p[0]-a[0], p[1]-a[1])
		if a != b {
			distance = math.Abs((b[0]-a[0])*(a[1]-p[1])-(a[0]-p[0])*(b[1]-a[1])) / math.Hypot(b[0]-a[0], b[1]-a[1])
		}
		if distance > most {
			farthest, most = i, distance
		}
	}
	if farthest == 0 {
		return []point{a, b}
	}
	return append(simplified(line[:farthest+1]), simplified(line[farthest:])[1:]...)
}

func appendLine(out []byte, isLand int64, line []point) []byte {
	line = slices.Compact(line)
	out = binary.AppendVarint(binary.AppendVarint(out, isLand), int64(len(line)))
	var last [2]int64
	for _, p := range line {
		for axis := range last {
			at := int64(math.Round(p[axis] * 100))
			out, last[axis] = binary.AppendVarint(out, at-last[axis]), at
		}
	}
	return out
}
