package exchange

import "regalia/analysis/internal/budget"

// A point is in centimetres, with y upwards.
type point = complex128

// A layout puts a picture's nodes in columns by their distance from the start, unless they are given
// places, and bends the arrows around them.
type layout struct {
	*picture
	places []point
	radii  []float64
	routes []route // one for each arrow
}

const (
	stateRadius    = 0.45
	ruleRadius     = 0.25
	characterWidth = 0.17
	shortestArrow  = 1.3
)

func layOut(b *budget.Budget, p *picture, places []Point) *layout {
	b.Spend(stateCost * (len(p.nodes) + len(p.arrows)))
	l := &layout{
		picture: p,
		places:  make([]point, len(p.nodes)),
		radii:   make([]float64, len(p.nodes)),
		routes:  make([]route, len(p.arrows)),
	}
	for i, n := range p.nodes {
		l.radii[i] = stateRadius
		if n.rule {
			l.radii[i] = ruleRadius
		}
		l.radii[i] = max(l.radii[i], 0.15+characterWidth*float64(widest(n.label))/2)
	}
	if len(places) > 0 {
		l.keep(places)
	} else {
		l.place(p.columns())
	}
	l.route(b)
	return l
}

// columns searches breadth first from the initial states, or from a tree automaton's constants,
// and then from whatever is left.
func (p *picture) columns() [][]int {
	next, entered := make([][]int, len(p.nodes)), make([]bool, len(p.nodes))
	for _, a := range p.arrows {
		next[a.from] = append(next[a.from], a.to)
		entered[a.to] = true
	}
	var columns [][]int
	seen := make([]bool, len(p.nodes))
	search := func(found ...int) {
		for depth := 0; len(found) > 0; depth++ {
			var following []int
			for _, n := range found {
				if seen[n] {
					continue
				}
				if depth == len(columns) {
					columns = append(columns, nil)
				}
				seen[n] = true
				columns[depth] = append(columns[depth], n)
				following = append(following, next[n]...)
			}
			found = following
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
			radius, gap = max(radius, l.radii[n]), max(gap, room[n]+2*characterWidth)
		}
		if c > 0 {
			x += gap + radius
		}
		step := 2*radius + shortestArrow
		for row, n := range column {
			l.places[n] = complex(x, step*(float64(len(column)-1)/2-float64(row)))
		}
		x += radius
	}
}
