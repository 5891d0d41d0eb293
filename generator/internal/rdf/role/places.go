package role

import "ldsite/generator/internal/rdf"

const (
	wgs84     = "http://www.w3.org/2003/01/geo/wgs84_pos#"
	geosparql = "http://www.opengis.net/ont/geosparql#"
)

// Coordinate is what a property says of a position on Earth.
type Coordinate int

// The coordinates. A Pair is the latitude and then the longitude, and WKT is well-known text.
const (
	Latitude Coordinate = iota + 1
	Longitude
	Pair
	WKT
)

// CoordinateOf returns 0 for a property that gives no position.
func CoordinateOf(p rdf.Term) Coordinate {
	switch p {
	case wgs84 + "lat", rdf.Schema + "latitude", rdf.SchemaHTTP + "latitude", rico + "latitude":
		return Latitude
	case wgs84 + "long", rdf.Schema + "longitude", rdf.SchemaHTTP + "longitude", rico + "longitude":
		return Longitude
	case wgs84 + "lat_long", "http://www.georss.org/georss/point", rico + "geographicalCoordinates":
		return Pair
	case geosparql + "asWKT", "http://www.wikidata.org/prop/direct/P625", "http://www.cidoc-crm.org/cidoc-crm/P168_place_is_defined_by":
		return WKT
	}
	return 0
}

// IsCoordinate reports whether p gives a position, or half of one.
func IsCoordinate(p rdf.Term) bool { return CoordinateOf(p) != 0 }

// HasGeometry reports whether the object of p holds the subject's own position.
func HasGeometry(p rdf.Term) bool {
	switch p {
	case rdf.Schema + "geo", rdf.SchemaHTTP + "geo", geosparql + "hasGeometry", geosparql + "hasDefaultGeometry", geosparql + "hasCentroid",
		wgs84 + "geometry", "http://www.w3.org/ns/locn#geometry", rico + "hasOrHadCoordinates", rico + "hasOrHadPhysicalLocation":
		return true
	}
	return false
}

// IsLocatedAt reports whether the subject of p lies at or in its object.
func IsLocatedAt(p rdf.Term) bool {
	switch Canonical(p) {
	case rdf.Schema + "containedInPlace", rdf.Schema + "address", rdf.Schema + "location", wgs84 + "location", rdf.FOAF + "based_near",
		geosparql + "sfWithin", rico + "hasOrHadLocation", rico + "agentHasOrHadLocation", rico + "isOrWasContainedBy",
		"http://data.ordnancesurvey.co.uk/ontology/spatialrelations/within", "http://data.archiveshub.ac.uk/def/administers":
		return true
	}
	return false
}

// IsHeldBy reports whether the object of p keeps the subject.
func IsHeldBy(p rdf.Term) bool {
	return p == rico+"hasOrHadHolder" || Canonical(p) == rdf.Schema+"holdingArchive" || p == "http://data.archiveshub.ac.uk/def/accessProvidedBy"
}

// Holds reports whether the subject of p keeps the object.
func Holds(p rdf.Term) bool {
	return p == rico+"isOrWasHolderOf" || Canonical(p) == rdf.Schema+"archiveHeld"
}

// IsExtent reports whether p says how much there is of its subject.
func IsExtent(p rdf.Term) bool {
	switch Canonical(p) {
	case rdf.DCTerms + "extent", rico + "hasExtent", rico + "recordResourceExtent", rdf.Schema + "materialExtent":
		return true
	}
	return false
}
