package exchange

import (
	"math"
	"strconv"
)

// FarthestPlace bounds the coordinates of a [Point]. No screen is that large.
const FarthestPlace = 1e6

// Valid reports whether both coordinates are numbers within [FarthestPlace].
func (p Point) Valid() bool { return math.Abs(p.X) <= FarthestPlace && math.Abs(p.Y) <= FarthestPlace }

// setPlace records where JFLAP draws the state with an id. A file without usable coordinates is still an automaton.
func (j *jflapReader) setPlace(id string, coordinates *element) {
	p, known := j.states[id]
	x, errX := strconv.ParseFloat(coordinates.field("x"), 64)
	y, errY := strconv.ParseFloat(coordinates.field("y"), 64)
	if known && errX == nil && errY == nil && (Point{x, y}).Valid() {
		j.places[p] = Point{x, y}
	}
}

// keep puts the nodes at the given places, with the leftmost and the topmost on the axes. A node beyond
// those, which is an added initial state, goes to their left.
func (l *layout) keep(places []Point) {
	left, top := math.Inf(1), math.Inf(1)
	for _, at := range places {
		left, top = min(left, at.X), min(top, at.Y)
	}
	if len(places) < len(l.nodes) {
		left -= (2*stateRadius + shortestArrow) * pixelsPerCm
	}
	// An arrow between two nodes at one place would have no direction, so each later one moves down a little.
	earlier := map[point]float64{}
	for n, at := range places {
		place := complex(at.X-left, top-at.Y) / pixelsPerCm
		l.places[n] = place - complex(0, earlier[place]*0.1)
		earlier[place]++
	}
}
