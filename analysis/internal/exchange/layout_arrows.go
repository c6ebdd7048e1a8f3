package exchange

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"regalia/analysis/internal/budget"
)

// A route says how one arrow is drawn.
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
	clearance = 0.25 // between an arrow and what it passes

	// Routing compares every arrow with every node and label. A picture with more such pairs is
	// too dense to read anyway, so its arrows go through whatever is in their way.
	maxRoutedPairs = 100_000
)

func (l *layout) route(b *budget.Budget) {
	joined := make(map[[2]int]bool, len(l.arrows))
	for _, a := range l.arrows {
		joined[[2]int{a.from, a.to}] = true
	}
	for i, a := range l.arrows {
		l.routes[i].label = 0.5
		if a.from != a.to && joined[[2]int{a.to, a.from}] {
			l.routes[i].bend = 15 // opposed arrows both bend to their left, and so apart
		}
	}
	if pairs := len(l.arrows) * (len(l.nodes) + len(l.arrows)); pairs <= maxRoutedPairs {
		b.Spend(20 * pairs)
		l.avoidNodes()
		l.placeLabels()
	}
	l.placeLoops()
}

func (l *layout) span(i int) point { return l.places[l.arrows[i].to] - l.places[l.arrows[i].from] }

// firstControl returns where TikZ puts the first control point of a bent arrow from 0 to 1.
func (r route) firstControl() point { return cmplx.Rect(0.39, r.bend*math.Pi/180) }

// control returns the middle point of the quadratic curve that is close to arrow i.
func (l *layout) control(i int) point {
	from, span := l.arrows[i].from, l.span(i)
	// TikZ's cubic curve starts on the node's border, and from there rises three quarters as far as
	// its controls. A quadratic one rises half as far as its own.
	border := cmplx.Rect(l.radii[from]/cmplx.Abs(span), l.routes[i].bend*math.Pi/180)
	rise := imag(border) + 0.75*imag(l.routes[i].firstControl())*(1-2*real(border))
	return l.places[from] + span*complex(0.5, 2*rise)
}

// along returns the point at a fraction of arrow i.
func (l *layout) along(i int, fraction float64) point {
	// This is the formula of a quadratic Bézier curve.
	t := complex(fraction, 0)
	return (1-t)*(1-t)*l.places[l.arrows[i].from] + 2*t*(1-t)*l.control(i) + t*t*l.places[l.arrows[i].to]
}

// An obstacle is a node, a label or a point of a curve.
type obstacle struct {
	at     point
	radius float64
}

// avoidNodes bends each arrow that would cross a node, by the smallest angle that clears the nodes and
// the labels. Short arrows go first, so that long ones arch over them.
func (l *layout) avoidNodes() {
	var obstacles []obstacle
	for n, at := range l.places {
		obstacles = append(obstacles, obstacle{at, l.radii[n]})
	}
	var detours []int
	for i, a := range l.arrows {
		if a.from != a.to && l.distance(i, obstacles[:len(l.nodes)]) < clearance {
			detours = append(detours, i)
		} else {
			obstacles = append(obstacles, l.labelOf(i))
		}
	}
	slices.SortStableFunc(detours, func(i, k int) int {
		return cmp.Compare(math.Round(cmplx.Abs(l.span(i))), math.Round(cmplx.Abs(l.span(k))))
	})
	for _, i := range detours {
		bends := []float64{15, -15, 25, -25, 35, -35, 45, -45, 60, -60}
		if opposed := l.routes[i].bend > 0; opposed {
			bends = slices.DeleteFunc(bends, func(bend float64) bool { return bend < 0 })
		}
		best := bestOf(bends, clearance, func(bend float64) float64 {
			l.routes[i].bend = bend
			if toNodes := l.distance(i, obstacles[:len(l.nodes)]); toNodes < clearance {
				return toNodes - 1 // worse than crossing any label
			}
			return l.distance(i, obstacles[len(l.nodes):]) + clearance/2 // labels can be passed closer
		})
		l.routes[i].bend, l.routes[i].detour = bends[best], true
		obstacles = append(obstacles, l.labelOf(i), obstacle{at: l.along(i, 0.3)}, obstacle{at: l.along(i, 0.7)})
	}
}

// labelOf returns about where the label of arrow i stands: outside its curve, or above its loop.
func (l *layout) labelOf(i int) obstacle {
	const radius, loopHeight = 0.2, 0.7
	if n := l.arrows[i].from; n == l.arrows[i].to {
		return obstacle{l.places[n] + complex(0, l.radii[n]+loopHeight), radius}
	}
	outwards := cmplx.Rect(math.Copysign(radius, l.routes[i].bend), cmplx.Phase(l.span(i))+math.Pi/2)
	return obstacle{l.along(i, 0.5) + outwards, radius}
}

// distance returns how near arrow i comes to the obstacles between its ends.
func (l *layout) distance(i int, obstacles []obstacle) float64 {
	const end = 0.001
	from, span, nearest := l.places[l.arrows[i].from], l.span(i), math.Inf(1)
	for _, o := range obstacles {
		// Project the obstacle on the straight line. The curve's control point is midway, so the same
		// fraction of the curve gives its point beside the obstacle.
		if fraction := real((o.at - from) / span); end < fraction && fraction < 1-end {
			nearest = min(nearest, cmplx.Abs(l.along(i, fraction)-o.at)-o.radius)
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
	// Ties must not depend on the last bits, which differ between processors.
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
