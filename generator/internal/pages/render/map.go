package render

import (
	"math"
	"strconv"

	"ldsite/generator/internal/model/route"
	"ldsite/generator/internal/model/site"
	"ldsite/generator/internal/pages/drawing"
	"ldsite/generator/internal/pages/markup"
	"ldsite/generator/internal/rdf"
)

func (s *section) addMap() {
	s.plan.addJob(s.own("map."), func(yield func(string, Content) bool) {
		if !s.hasPlaces() {
			return
		}
		places := s.tree.Places()
		pages := steadyPager(s.own("map"), len(places), func(i int) uint32 { return site.Hash(string(places[i].Subject)) })
		s.paged(yield, pages, "map", func(p *Page, w *markup.Writer, page int) { p.fillMap(w, places, pages, page) })
	})
}

func placeAnchor(place site.Place) string { return "-" + shortHash(string(place.Subject)) }

func (p *Page) fillMap(w *markup.Writer, places []site.Place, pages pager, page int) {
	p.setTitle("map")
	p.explores, p.Map = true, &Map{HasMetres: places[0].Metres > 0}
	if page == 0 {
		p.Map.Drawing = w.Capture(func() {
			drawing.Map(w, places, func(i int) string { return pages.urlOf(i, placeAnchor(places[i])) })
		})
	}
	for _, place := range itemsOn(pages, page, places) {
		row := Place{ID: placeAnchor(place), Records: place.Records}
		row.Title, row.Coordinates = w.Capture(func() { w.Link(place.Subject) }), w.Capture(func() { appendPosition(w, place.Position) })
		if place.Metres > 0 {
			row.Metres = drawing.Metres(place.Metres)
		}
		p.Map.Places = append(p.Map.Places, row)
	}
}

func appendPosition(w *markup.Writer, p site.Position) {
	degrees := func(n float64) string { return strconv.FormatFloat(math.Round(n*1e5)/1e5, 'f', -1, 64) }
	latitude, longitude := degrees(p.Latitude), degrees(p.Longitude)
	w.Text(latitude + ", " + longitude + " ")
	w.Leaf("a", "OpenStreetMap", "class", "button", "href", "https://www.openstreetmap.org/?mlat="+latitude+"&mlon="+longitude+"#map=12/"+latitude+"/"+longitude)
}

// addPosition gives what has coordinates a row that leads to the maps.
func (p *Page) addPosition(w *markup.Writer, subject rdf.Term) {
	if !p.hasPlaces() {
		return
	}
	if position, ok := p.tree.PositionOf(subject); ok {
		name := w.Capture(func() { w.LinkTo(route.Escape(p.own("map.html")), func() { w.Phrase("map") }) })
		p.Resource.Rows = append(p.Resource.Rows, markup.Row{Name: name, Values: w.Capture(func() { appendPosition(w, position) })})
	}
}
