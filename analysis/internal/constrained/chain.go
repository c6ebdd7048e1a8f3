package constrained

import (
	"math"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
)

// chain returns the graph of some items in a row, given a graph for each variable. Each occurrence of a
// variable chooses its word anew.
func chain(b *budget.Budget, items []item, graphFor func(variable *node) *graph) *graph {
	g := &graph{initial: []int{0}}
	state := func() int {
		b.Spend(edgeSteps)
		b.CheckStates(len(g.final) + 1)
		g.final, g.edges = append(g.final, false), append(g.edges, nil)
		return len(g.final) - 1
	}
	path := func(from int, w word.Word, to int, increments []increment) {
		b.Spend(edgeSteps)
		for ; len(w) > 1; w = w[1:] {
			next := state()
			g.edges[from] = append(g.edges[from], edge{letter: w[0], to: next})
			from = next
		}
		last := edge{to: to, increments: increments}
		if len(w) == 1 {
			last.letter = w[0]
		}
		g.edges[from] = append(g.edges[from], last)
	}
	end := state()
	for _, it := range items {
		start := end
		end = state()
		if it.variable == nil {
			path(start, it.letters, end, nil)
			continue
		}
		own, first := graphFor(it.variable), len(g.final)
		if it.reversed {
			own = own.reversed(b)
		}
		for _, final := range own.final {
			p := state()
			if final {
				path(p, nil, end, nil)
			}
		}
		for _, p := range own.initial {
			path(start, nil, first+p, nil)
		}
		for p, edges := range own.edges {
			for _, e := range edges {
				if image, mapped := it.imageOf(e.letter); mapped {
					path(first+p, image, first+e.to, e.increments)
				}
			}
		}
	}
	g.final[end] = true
	g.sortEdges()
	return g
}

// satisfying returns the paths of a trim graph whose counters satisfy some atoms. The counters are
// numbered as the variables of the atoms are. It returns nil if it finds no finite graph for them.
//
// One atom can make another possible, as |x| <= 9 does for |x|_a == |x|_b, so they are tried in rounds.
func (g *graph) satisfying(b *budget.Budget, atoms []presburger.Atom) *graph {
	for len(atoms) > 0 {
		before := len(atoms)
		atoms = slices.DeleteFunc(slices.Clone(atoms), func(atom presburger.Atom) bool {
			narrowed := g.satisfyingOne(b, atom)
			if narrowed != nil {
				g = narrowed
			}
			return narrowed != nil
		})
		if len(atoms) == before {
			return nil
		}
	}
	return g
}

// small returns a number that the states of an automaton must count up to.
func small(b *budget.Budget, n *big.Int) int {
	if n.BitLen() > sizeBits {
		b.CheckStates(math.MaxInt)
	}
	return int(n.Int64())
}

// weightsOf returns the constant of an atom's sum, and what an edge adds to that sum.
func weightsOf(b *budget.Budget, atom presburger.Atom) (offset int, weight func(edge) int) {
	coefficients := map[int]int{}
	for _, v := range atom.Term.Vars() {
		coefficients[int(v)] = small(b, atom.Term.Coefficient(v))
	}
	return small(b, atom.Term.Offset()), func(e edge) (sum int) {
		for _, inc := range e.increments {
			sum += coefficients[inc.counter] * inc.amount
		}
		return sum
	}
}

func (g *graph) satisfyingOne(b *budget.Budget, atom presburger.Atom) *graph {
	offset, weight := weightsOf(b, atom)
	if atom.Modulus != nil {
		m := small(b, atom.Modulus)
		reduce := func(value, _ int) (int, bool) { return (value%m + m) % m, true }
		return g.summing(b, offset, weight, reduce, func(value int) bool {
			return (value == 0) == (atom.Relation == presburger.Divisible)
		})
	}
	// If no cycle lowers the sum, it can fall only by a bounded amount on the way to a final state.
	// Above that amount it is sure to end positive, so only finitely many values need telling apart.
	// The same holds upside down if no cycle raises it.
	for _, sign := range []int{1, -1} {
		signed := func(e edge) int { return sign * weight(e) }
		lowest := g.lowestSums(b, signed)
		if lowest == nil {
			continue
		}
		const positive = math.MaxInt / 2
		mayBePositive := sign > 0 && atom.Relation == presburger.NonNegative
		mayBeNegative := sign < 0 && atom.Relation == presburger.NonNegative
		reduce := func(value, p int) (int, bool) {
			if value+lowest[p] > 0 {
				return positive, mayBePositive
			}
			return value, true
		}
		return g.summing(b, sign*offset, signed, reduce, func(value int) bool {
			return value == 0 || value > 0 && mayBePositive || value < 0 && mayBeNegative
		})
	}
	return nil
}

// summing returns the paths whose weights, added to an offset, give an accepted sum. Reduce returns the
// value that stands for a sum in a state, and false if that cannot lead to an accepted one.
func (g *graph) summing(
	b *budget.Budget, offset int, weight func(edge) int, reduce func(sum, p int) (int, bool), accepts func(int) bool,
) *graph {
	starts := func(p int) []int {
		if value, alive := reduce(offset, p); alive {
			return []int{value}
		}
		return nil
	}
	pr := newProduct(b, g, starts, func(sum int, e edge) []edge {
		if value, alive := reduce(sum+weight(e), e.to); alive {
			return []edge{{to: value}}
		}
		return nil
	})
	return pr.endingIn(b, pr.accepting(accepts))
}

// lowestSums returns, for each state, the least weight of a path from it to a final state, by the
// method of Bellman and Ford. It returns nil if a cycle has a negative weight.
func (g *graph) lowestSums(b *budget.Budget, weight func(edge) int) []int {
	back := g.reversed(b)
	lowest := slices.Repeat([]int{math.MaxInt / 4}, len(g.final))
	steps, queued := make([]int, len(g.final)), slices.Clone(g.final)
	queue := back.initial
	for _, p := range queue {
		lowest[p] = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		queued[q] = false
		for _, e := range back.edges[q] {
			b.Spend(evalSteps)
			sum := lowest[q] + weight(e)
			if sum >= lowest[e.to] {
				continue
			}
			lowest[e.to], steps[e.to] = sum, steps[q]+1
			if steps[e.to] >= len(g.final) || e.to == q {
				return nil // the best path repeats a state
			}
			if !queued[e.to] {
				queued[e.to], queue = true, append(queue, e.to)
			}
		}
	}
	return lowest
}
