package exchange

import (
	"math"
	"math/cmplx"
	"slices"

	"regalia/analysis/internal/budget"
)

// A point is in centimetres, with y upwards.
type point = complex128

// A layout puts a picture's nodes in columns by their distance from the start, and bends the arrows
// around them.
type layout struct {
	*picture
	places []point
	radii  []float64
	routes []route // one for each arrow
}

type route struct {
	bend   float64 // degrees to the left of the straight line, at the tail
	detour bool    // the bend avoids a node
	side   int     // of a loop, an index of sides
	label  float64 // how far along the arrow its label stands
}

// sides are where a loop can go, the best first.
var sides = [...]struct {
	name      string
	direction point
}{{"above", 1i}, {"below", -1i}, {"right", 1}, {"left", -1}}

const (
	stateRadius    = 0.45
	ruleRadius     = 0.25
	characterWidth = 0.17
	shortestArrow  = 1.3
	clearance      = 0.3 // between an arrow and a node that it passes

	// Routing compares every arrow with every node and label. A picture with more such pairs is
	// past reading, and its arrows stay straight.
	maxRoutedPairs = 100_000
)

func layOut(b *budget.Budget, p *picture) *layout {
	b.Spend(stateCost * (len(p.nodes) + len(p.arrows)))
	l := &layout{picture: p, places: make([]point, len(p.nodes)), radii: make([]float64, len(p.nodes)), routes: make([]route, len(p.arrows))}
	for i, n := range p.nodes {
		l.radii[i] = stateRadius
		if n.rule {
			l.radii[i] = ruleRadius
		}
		l.radii[i] = max(l.radii[i], 0.15+characterWidth*float64(widest(n.label))/2)
	}
	l.place(p.columns())

	joined := make(map[[2]int]bool, len(p.arrows))
	for _, a := range p.arrows {
		joined[[2]int{a.from, a.to}] = true
	}
	routed := len(p.arrows)*(len(p.nodes)+len(p.arrows)) <= maxRoutedPairs
	for i, a := range p.arrows {
		l.routes[i].label = 0.5
		opposed := joined[[2]int{a.to, a.from}]
		if a.from != a.to && opposed {
			l.routes[i].bend = 15
		}
		if a.from != a.to && routed {
			b.Spend(20 * (len(p.nodes) + len(p.arrows)))
			l.avoidNodes(i, opposed)
		}
	}
	l.placeLoops()
	if routed {
		l.placeLabels()
	}
	return l
}

// columns searches breadth first from the initial states, or from a tree automaton's constants,
// and then from whatever is left.
func (p *picture) columns() [][]int {
	next, entered := make([][]int, len(p.nodes)), make([]bool, len(p.nodes))
	for _, a := range p.arrows {
		next[a.from], entered[a.to] = append(next[a.from], a.to), true
	}
	var columns [][]int
	seen := make([]bool, len(p.nodes))
	search := func(found ...int) {
		for depth := 0; ; depth++ {
			var following []int
			for _, n := range found {
				if seen[n] {
					continue
				}
				if depth == len(columns) {
					columns = append(columns, nil)
				}
				seen[n], columns[depth], following = true, append(columns[depth], n), append(following, next[n]...)
			}
			if found = following; found == nil {
				return
			}
		}
	}
	var starts []int
	for i, n := range p.nodes {
		if n.Initial || n.rule && !entered[i] {
			starts = append(starts, i)
		}
	}
	search(starts...)
	for n := range p.nodes {
		search(n)
	}
	return columns
}

// place centres each column, and leaves room before it for the labels of the arrows that come in.
func (l *layout) place(columns [][]int) {
	room := make([]float64, len(l.nodes))
	for _, a := range l.arrows {
		room[a.to] = max(room[a.to], characterWidth*float64(widest(a.lines...)))
	}
	x := 0.0
	for c, column := range columns {
		radius, gap := 0.0, shortestArrow
		for _, n := range column {
			radius, gap = max(radius, l.radii[n]), max(gap, room[n]+clearance)
		}
		if c > 0 {
			x += gap + radius
		}
		step := 2*radius + shortestArrow
		for row, n := range column {
			l.places[n] = complex(math.Round(10*x)/10, math.Round(10*step*(float64(len(column)-1)/2-float64(row)))/10)
		}
		x += radius
	}
}

// control returns the middle point of the quadratic curve that is close to arrow i.
func (l *layout) control(i int) point {
	from, to := l.places[l.arrows[i].from], l.places[l.arrows[i].to]
	// TikZ's controls are 0.39 of the distance from the ends, and its curve rises 3/4 as far.
	rise := 2 * 0.75 * 0.39 * math.Sin(l.routes[i].bend*math.Pi/180)
	return from + (to-from)*complex(0.5, rise)
}

// along returns the point at a fraction of arrow i.
func (l *layout) along(i int, fraction float64) point {
	t := complex(fraction, 0)
	return (1-t)*(1-t)*l.places[l.arrows[i].from] + 2*t*(1-t)*l.control(i) + t*t*l.places[l.arrows[i].to]
}

// avoidNodes gives arrow i the least bend that clears the other nodes, or else the one that comes
// nearest to it. Opposed arrows both bend to their left, and so apart.
func (l *layout) avoidNodes(i int, opposed bool) {
	bends := []float64{0, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60}
	if opposed {
		bends = slices.DeleteFunc(bends, func(bend float64) bool { return bend <= 0 })
	}
	best := bestOf(bends, clearance, func(bend float64) float64 {
		l.routes[i].bend = bend
		return l.distanceToNodes(i)
	})
	l.routes[i].bend, l.routes[i].detour = bends[best], best > 0
}

func (l *layout) distanceToNodes(i int) float64 {
	a, nearest := l.arrows[i], math.Inf(1)
	from, span := l.places[a.from], l.places[a.to]-l.places[a.from]
	for n, at := range l.places {
		// The curve keeps pace with the straight line, so this is the point abreast of the node.
		if fraction := real((at - from) / span); n != a.from && n != a.to && 0 < fraction && fraction < 1 {
			nearest = min(nearest, cmplx.Abs(l.along(i, fraction)-at)-l.radii[n])
		}
	}
	return nearest
}

// placeLoops puts each loop on a side where no arrow meets its state.
func (l *layout) placeLoops() {
	taken := make([][]point, len(l.nodes))
	for n := range l.nodes {
		if l.nodes[n].Initial {
			taken[n] = append(taken[n], -1)
		}
	}
	for i, a := range l.arrows {
		if a.from != a.to {
			taken[a.from] = append(taken[a.from], l.control(i)-l.places[a.from])
			taken[a.to] = append(taken[a.to], l.control(i)-l.places[a.to])
		}
	}
	const freeAngle = math.Pi / 4
	for i, a := range l.arrows {
		if a.from != a.to {
			continue
		}
		order := []int{0, 1, 2, 3}
		if imag(l.places[a.from]) < 0 {
			order[0], order[1] = 1, 0 // away from the middle
		}
		l.routes[i].side = order[bestOf(order, freeAngle, func(side int) float64 {
			angle := math.Pi
			for _, direction := range taken[a.from] {
				angle = min(angle, math.Abs(cmplx.Phase(direction/sides[side].direction)))
			}
			return angle
		})]
	}
}

// placeLabels slides a label along its arrow when the middle is taken, as where two arrows cross.
func (l *layout) placeLabels() {
	const apart = 0.6
	fractions := []float64{0.5, 0.3, 0.7}
	for i, a := range l.arrows {
		if a.from == a.to || a.lines == nil {
			continue
		}
		l.routes[i].label = fractions[bestOf(fractions, apart, func(fraction float64) float64 {
			at, nearest := l.along(i, fraction), math.Inf(1)
			for k, other := range l.arrows {
				if k != i && other.from != other.to && (other.from != a.to || other.to != a.from) {
					nearest = min(nearest, cmplx.Abs(l.along(k, l.routes[k].label)-at))
				}
			}
			return nearest
		})]
	}
}

// bestOf returns the index of the first choice that scores enough, or else of the best.
func bestOf[T any](choices []T, enough float64, score func(T) float64) int {
	// Ties must not hang on the last bits, which differ between processors.
	const tolerance = 1e-6
	best, bestScore := 0, math.Inf(-1)
	for i, choice := range choices {
		switch s := score(choice); {
		case s > enough-tolerance:
			return i
		case s > bestScore+tolerance:
			best, bestScore = i, s
		}
	}
	return best
}
