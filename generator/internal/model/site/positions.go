package site

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/rdf/role"
)

// Position is a point on Earth, in degrees of WGS 84.
type Position struct{ Latitude, Longitude float64 }

// maxGeometryDepth allows for a place's location's coordinates.
const maxGeometryDepth = 2

var (
	wktPoint = regexp.MustCompile(`(?i)^\s*(?:<([^>]*)>|SRID=(4326);)?\s*POINT\s*(?:ZM?|M)?\s*\(\s*([^\s)]+)\s+([^\s)]+)[^)]*\)\s*$`)
	pair     = regexp.MustCompile(`^\s*([^\s,;]+)[\s,;]+([^\s,;]+)\s*$`)
)

// PositionOf returns the coordinates that a subject or its geometry has.
func (v *Version) PositionOf(s rdf.Term) (Position, bool) { return v.positionOf(s, maxGeometryDepth) }

func (v *Version) positionOf(s rdf.Term, depth int) (Position, bool) {
	var latitude, longitude string
	for _, t := range v.Graph.About(s) {
		switch role.CoordinateOf(t.P) {
		case role.Latitude:
			latitude = t.O.Value()
		case role.Longitude:
			longitude = t.O.Value()
		case role.Pair:
			if m := pair.FindStringSubmatch(t.O.Value()); m != nil {
				latitude, longitude = m[1], m[2]
			}
		case role.WKT:
			// EPSG's own order is latitude first. Other reference systems would need converting.
			if m := wktPoint.FindStringSubmatch(t.O.Value()); m != nil && strings.HasSuffix(m[1], "/4326") {
				latitude, longitude = m[3], m[4]
			} else if m != nil && (m[1] == "" || strings.HasSuffix(m[1], "/CRS84")) {
				latitude, longitude = m[4], m[3]
			}
		default:
			if depth > 0 && role.HasGeometry(t.P) {
				if found, ok := v.positionOf(t.O, depth-1); ok {
					return found, true
				}
			}
		}
	}
	if latitude == "" || longitude == "" {
		return Position{}, false
	}
	p := Position{decimal(latitude), decimal(longitude)}
	// Exports write 0, 0 for "unknown".
	return p, math.Abs(p.Latitude) <= 90 && math.Abs(p.Longitude) <= 180 && p != Position{}
}

// decimal takes a comma for a point, and returns NaN for what is no number.
func decimal(text string) float64 {
	n, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return n
}
