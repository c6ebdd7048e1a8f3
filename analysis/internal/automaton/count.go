package automaton

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// Count returns how many words of l have n letters. It builds the subsets of those n levels only.
func Count(b *budget.Budget, l Language, n int) *big.Int {
	m, classes := OpenClasses(b, l)
	c := counter{budget: b, subsets: subsets{simulator: newCollapsingSimulator(b, m)}}
	for _, a := range m.Alphabet() {
		c.sizes = append(c.sizes, int64(classes.Of(a).Len()))
	}
	level, spare := []tally{{c.subsets.start(), big.NewInt(1)}}, []tally(nil)
	for done := 0; done < n && len(level) > 0; done++ {
		// After as many levels as there are subsets, all are known. Squaring their matrix takes k³ products
		// of long numbers, which beats the remaining additions while k⁴ is less than the levels left.
		if k := c.subsets.sets.len(); done > k && budget.Mul(k*k, k*k) < n-done {
			level = c.leap(level, n-done)
			break
		}
		level, spare = c.advance(level, spare), level
	}
	total := new(big.Int)
	for _, end := range level {
		if c.subsets.final[end.state] {
			total.Add(total, end.words)
		}
	}
	return total
}

// A tally is how many words, or letters, lead to a subset.
type tally struct {
	state State
	words *big.Int
}

type counter struct {
	budget  *budget.Budget
	subsets subsets
	sizes   []int64   // of the class of each label
	moves   [][]tally // by subset: how many letters lead to each other one
	place   []int     // by subset: where it was last put in a level
	product big.Int
}

func (c *counter) movesOf(p State) []tally {
	c.moves = extendTo(c.moves, p)
	if c.moves[p] != nil {
		return c.moves[p]
	}
	edges := c.subsets.row(p)
	c.budget.Spend(10 + 14*len(edges))
	slices.SortFunc(edges, func(e, f Edge) int { return cmp.Compare(e.To, f.To) })
	moves := []tally{}
	for i, e := range edges {
		if i == 0 || e.To != edges[i-1].To {
			moves = append(moves, tally{e.To, new(big.Int)})
		}
		letters := moves[len(moves)-1].words
		letters.SetInt64(letters.Int64() + c.sizes[e.Label])
	}
	c.moves[p] = moves
	return moves
}

// advance returns the next level: the words that reach a subset are those that reach its predecessors,
// one letter longer. It reuses the memory of an older level.
func (c *counter) advance(level, older []tally) []tally {
	next := older[:0]
	for _, from := range level {
		size := len(from.words.Bits())
		for _, move := range c.movesOf(from.state) {
			c.place = extendTo(c.place, move.state)
			if i := c.place[move.state]; i >= len(next) || next[i].state != move.state {
				var sum *big.Int
				if len(next) < len(older) {
					sum = older[len(next)].words.SetInt64(0)
				} else {
					sum = new(big.Int)
				}
				c.budget.Spend(10 + 2*max(0, size-cap(sum.Bits())))
				c.place[move.state], next = len(next), append(next, tally{move.state, sum})
			}
			words := from.words
			if move.words.BitLen() > 1 {
				c.budget.Spend(size / 8)
				words = c.product.Mul(words, move.words)
			}
			c.budget.Spend(2 + size/8)
			sum := next[c.place[move.state]].words
			sum.Add(sum, words)
		}
	}
	return next
}

// A matrix has a row for each subset, with the words of some length that lead from it to the others.
type matrix [][]tally

// leap returns the level n further on, by repeated squaring.
func (c *counter) leap(level []tally, n int) []tally {
	power := make(matrix, c.subsets.sets.len())
	for p := range power {
		power[p] = c.movesOf(State(p))
	}
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			level = c.times(level, power)
		}
		if n > 1 {
			power = seq.Map(power, func(row []tally) []tally { return c.times(row, power) })
		}
	}
	return level
}

func (c *counter) times(row []tally, m matrix) (product []tally) {
	sums := make([]big.Int, len(m))
	for _, from := range row {
		for _, to := range m[from.state] {
			const karatsuba = 0.585 // the exponent of its cost, less one
			x, y := float64(len(from.words.Bits())), float64(len(to.words.Bits()))
			c.budget.Spend(10 + int(2*(x+y)+max(x, y)*math.Pow(min(x, y), karatsuba)/2))
			sums[to.state].Add(&sums[to.state], c.product.Mul(from.words, to.words))
		}
	}
	for p := range sums {
		if sums[p].Sign() > 0 {
			product = append(product, tally{State(p), &sums[p]})
		}
	}
	return product
}
