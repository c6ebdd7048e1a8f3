package constrained

import (
	"maps"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A counting is what a cell says about lengths and counts, in linear arithmetic. Each variable gets
// the Parikh image of its graph, and the comparisons relate the totals of those.
type counting struct {
	*cell
	solver     *presburger.Solver
	columns    [][]column // for each variable
	facts      []*presburger.Formula
	helpers    []presburger.Var // the quotients, remainders and products in the facts
	quantities *nodeSet
	values     []presburger.Term // of the quantities
	products   []multiplication
	gap        *Gap // the system's, or else the first quantity that is not a sum or a product
}

// A column is a number that the edges of one variable's graph add to.
type column struct {
	total   presburger.Var
	measure *node               // nil for a counter of the system
	weights map[word.Letter]int // of a measure
	counter int
}

func (c column) weight(e edge) int {
	if c.measure != nil {
		return c.weights[e.letter]
	}
	return amount(e.increments, c.counter)
}

func newCounting(c *cell, solver *presburger.Solver) *counting {
	c.b.Spend(4 * nodeSteps)
	a := &counting{cell: c, solver: solver, columns: make([][]column, len(c.variables)), gap: c.gap}
	a.quantities = newNodeSet(c.b)
	for _, l := range c.comparisons {
		a.facts = append(a.facts, a.comparison(l))
	}
	for _, d := range c.disequations {
		a.facts = append(a.facts,
			presburger.Equal(a.counter(d.place[0]), a.counter(d.place[1])),
			presburger.Not(presburger.Equal(a.counter(d.letter[0]), a.counter(d.letter[1]))))
	}
	return a
}

// comparison takes a literal with <=, == or >.
func (a *counting) comparison(l literal) *presburger.Formula {
	difference := a.sum(differenceOf(a.b, l.test), l.formula())
	f := presburger.LessEq(difference, presburger.Term{})
	switch l.test.operator {
	case "==":
		f = presburger.Equal(difference, presburger.Term{})
	case ">":
		f = presburger.Not(f)
	}
	if !l.holds {
		return presburger.Not(f)
	}
	return f
}

// counter returns the total of one of the system's counters.
func (a *counting) counter(counter int) presburger.Term {
	sum := presburger.Constant(amount(a.increments, counter))
	for v, g := range a.graphs {
		adds := slices.ContainsFunc(g.edges, func(edges []edge) bool {
			a.b.Spend(len(edges))
			return slices.ContainsFunc(edges, func(e edge) bool { return amount(e.increments, counter) != 0 })
		})
		if adds {
			sum = sum.Plus(a.addColumn(v, column{counter: counter}))
		}
	}
	return sum
}

func (a *counting) addColumn(v int, c column) presburger.Term {
	c.total = a.solver.Var()
	a.columns[v] = append(a.columns[v], c)
	return c.total.Term()
}

// sum returns the value of a linear form that stands in the given test.
func (a *counting) sum(f linear, test *node) presburger.Term {
	sum := presburger.BigConstant(f.constant)
	for _, t := range f.terms {
		sum = sum.Plus(a.quantity(t.quantity, test).TimesBig(t.coefficient))
	}
	return sum
}

func (a *counting) quantity(q, test *node) presburger.Term {
	i, isNew := a.quantities.add(q)
	if isNew {
		a.values = append(a.values, presburger.Term{})
		value := a.define(q, test)
		a.values[i] = value
	}
	return a.values[i]
}

func (a *counting) helper() presburger.Term {
	a.helpers = append(a.helpers, a.solver.Var())
	return a.helpers[len(a.helpers)-1].Term()
}

func (a *counting) define(q, test *node) presburger.Term {
	if m, ok := measureOf(a.b, q); ok {
		return a.measure(m, q)
	}
	if q.op != opArithmetic {
		// All that arithmetic knows of this quantity is that it is not negative.
		kind := unknownPower
		if q.op == opDigits {
			kind = unboundedDigits
		}
		note(&a.gap, &Gap{kind, test})
		value := a.helper()
		a.facts = append(a.facts, presburger.LessEq(presburger.Term{}, value))
		return value
	}
	x, y := a.sum(linearize(a.b, q.subs[0]), test), a.sum(linearize(a.b, q.subs[1]), test)
	if q.operator == "*" {
		return a.multiply(factor{x, isNatural(q.subs[0])}, factor{y, isNatural(q.subs[1])}, test)
	}
	return a.remainder(x, y, test)
}

// remainder returns x % y, which is left free where y is 0.
func (a *counting) remainder(x, y presburger.Term, test *node) presburger.Term {
	quotient, r, none := a.helper(), a.helper(), presburger.Term{}
	multiple := quotient.TimesBig(y.Offset())
	if len(y.Vars()) > 0 {
		multiple = a.multiply(factor{quotient, false}, factor{y, false}, test)
	}
	inRange := presburger.And(presburger.LessEq(none, r),
		presburger.Or(presburger.Less(r, y), presburger.Less(r, none.Minus(y))))
	if len(y.Vars()) == 0 {
		limit := presburger.BigConstant(new(big.Int).Abs(y.Offset()))
		inRange = presburger.And(presburger.LessEq(none, r), presburger.Less(r, limit))
	}
	a.facts = append(a.facts, presburger.Or(
		presburger.Equal(y, none), presburger.And(presburger.Equal(x, multiple.Plus(r)), inRange)))
	return r
}

// measure returns the total of a measure. Those that weigh all letters alike share a column.
func (a *counting) measure(m measure, name *node) presburger.Term {
	weights := map[word.Letter]int{}
	for _, letter := range m.variable.letters {
		a.b.Spend(evalSteps)
		if weight := m.weight(a.b, letter); weight > 0 {
			weights[letter] = weight
		}
	}
	v := a.indexes[m.variable.name]
	for _, c := range a.columns[v] {
		if c.measure != nil && maps.Equal(c.weights, weights) {
			return c.total.Term()
		}
	}
	return a.addColumn(v, column{measure: name, weights: weights})
}

// lengthOf returns the number of letters that some items spell.
func (a *counting) lengthOf(items ...item) presburger.Term {
	return presburger.Sum(seq.Map(items, func(it item) presburger.Term {
		if it.variable == nil {
			return presburger.Constant(len(it.letters))
		}
		return a.measure(measure{item: it}, length(it.variable))
	})...)
}

// totals returns the totals of a variable's columns.
func (a *counting) totals(v int) []presburger.Var {
	return seq.Map(a.columns[v], func(c column) presburger.Var { return c.total })
}

// A parikhImage is that of one variable's graph, with the letter of each edge.
type parikhImage struct {
	presburger.Image
	letters word.Word
}

// image returns the Parikh image of a variable, once all its columns have been added.
func (a *counting) image(v int) parikhImage {
	own := a.graphs[v]
	g := presburger.Graph{States: len(own.final), Initial: own.initial}
	var letters word.Word
	for p, edges := range own.edges {
		if own.final[p] {
			g.Final = append(g.Final, p)
		}
		// Of the edges that arithmetic cannot tell apart, the one with the least letter stands for all.
		seen := map[string]bool{}
		for _, e := range edges {
			a.b.Spend(edgeSteps + 4*len(a.columns[v]))
			counts := seq.Map(a.columns[v], func(c column) int { return c.weight(e) })
			if key := keyOf(append([]int{e.to}, counts...)); !seen[key] {
				seen[key] = true
				g.Edges = append(g.Edges, presburger.Edge{From: p, To: e.to, Counts: counts})
				letters = append(letters, e.letter)
			}
		}
	}
	return parikhImage{a.solver.Parikh(g, seq.Map(a.totals(v), presburger.Var.Term)), letters}
}

// formula returns all that the counting says, and the image of each variable that has a column.
func (a *counting) formula() (*presburger.Formula, map[int]parikhImage) {
	all, images := slices.Clone(a.facts), map[int]parikhImage{}
	for v, columns := range a.columns {
		if len(columns) > 0 {
			images[v] = a.image(v)
			all = append(all, images[v].Formula)
		}
	}
	return presburger.And(all...), images
}

// projection returns a formula on the totals of the kept variables only. It says that the other
// variables have values that fit them, but not that the kept ones have.
func (a *counting) projection(kept []*node) *presburger.Formula {
	all, hidden := slices.Clone(a.facts), slices.Clone(a.helpers)
	for v, columns := range a.columns {
		switch {
		case len(columns) == 0:
		case hasName(kept, a.variables[v].name):
			all = append(all, presburger.Natural(a.totals(v)...))
		default:
			all, hidden = append(all, a.image(v).Closed()), append(hidden, a.totals(v)...)
		}
	}
	return a.solver.Exists(hidden, presburger.And(all...))
}

// inexact returns what the formula leaves out, the equations aside, or nil.
func (a *counting) inexact() *Gap {
	if a.gap == nil && len(a.products) > 0 {
		return &Gap{nonlinear, a.products[0].test}
	}
	return a.gap
}

// weighted returns a variable's graph with its columns as the counters, numbered as their totals are.
func (a *counting) weighted(v int) *graph {
	own := a.graphs[v]
	g := &graph{initial: own.initial, final: own.final}
	for _, edges := range own.edges {
		a.b.Spend(edgeSteps * len(edges) * (1 + len(a.columns[v])))
		g.edges = append(g.edges, seq.Map(edges, func(e edge) edge {
			var increments []increment
			for _, c := range a.columns[v] {
				if weight := c.weight(e); weight != 0 {
					increments = append(increments, increment{int(c.total), weight})
				}
			}
			return edge{e.letter, e.to, increments}
		}))
	}
	return g
}

// lengthBounds returns, for each term, lengths outside which a formula does not let it be. It leaves
// out the regular tests. If the formula cannot hold, the spans are empty.
func lengthBounds(b *budget.Budget, f *node, terms []*node) []span {
	const far = 1 << sizeBits
	bounds := slices.Repeat([]span{{far, 0}}, len(terms))
	for s := range systemsOf(b, f, terms...) {
		s.addImplied()
		s.disequations = nil
		a := newCounting(s.wholeCell(), presburger.New(b))
		sizes := seq.Map(s.terms, func(t *node) presburger.Term { return a.sum(linearCount(b, t, ""), t) })
		formula, _ := a.formula()
		for i, size := range sizes {
			least, feasible := a.solver.Minimize(formula, size)
			if !feasible {
				break
			}
			bounds[i].least = min(bounds[i].least, least.Int(size))
			ray, unbounded := a.solver.Unbounded(formula, size)
			if unbounded || ray.Base.Int(size) >= far {
				bounds[i].most = regex.Unbounded
			} else if bounds[i].most != regex.Unbounded {
				bounds[i].most = max(bounds[i].most, ray.Base.Int(size))
			}
		}
	}
	return bounds
}
