package tree

import (
	"math"
	"math/big"

	"regalia/analysis/internal/budget"
)

// A series lists how many things have each size, by increasing size, without the zeros.
type series []coefficient

type coefficient struct {
	size  int
	count *big.Int
}

// Count returns how many trees of a have the given number of nodes. In the minimal automaton a tree
// has one run, so it counts runs, size by size.
func Count(b *budget.Budget, a *Automaton, size int) *big.Int {
	a = Minimal(b, a)
	if size > maxTreeSize(b, a) {
		return new(big.Int)
	}
	trees := make([]series, a.States())
	// prefixes[rule][i] counts the ways to fill the first i children of a rule, by their total size.
	prefixes := make([][]series, len(a.Rules))
	for i, r := range a.Rules {
		b.Spend(entryCost * (1 + len(r.Children)))
		prefixes[i] = make([]series, len(r.Children)+1)
		prefixes[i][0] = series{{0, big.NewInt(1)}}
	}
	// Round n fills the children with n nodes in all, which gives the trees of n+1 nodes.
	for n := range size {
		for i, r := range a.Rules {
			for j, q := range r.Children {
				prefixes[i][j+1] = prefixes[i][j+1].plus(b, n, convolve(b, prefixes[i][j], trees[q], n))
			}
		}
		for i, r := range a.Rules {
			trees[r.To] = trees[r.To].plus(b, n+1, prefixes[i][len(r.Children)].last(n))
		}
	}
	total := new(big.Int)
	for q, final := range a.Final {
		if count := trees[q].last(size); final && count != nil {
			total.Add(total, count)
		}
	}
	return total
}

// maxTreeSize returns the size of the largest tree of a trim automaton, if it has a bound.
func maxTreeSize(b *budget.Budget, a *Automaton) int {
	rules, acyclic := childrenFirst(b, a)
	if !acyclic {
		return math.MaxInt
	}
	sizes, largest := make([]int, a.States()), 0
	for _, rule := range rules {
		r := a.Rules[rule]
		sizes[r.To] = max(sizes[r.To], onePlusSum(lookUp(r.Children, sizes)))
		largest = max(largest, sizes[r.To])
	}
	return largest
}

// last returns the count for a size that no coefficient exceeds, or nil for zero.
func (s series) last(size int) *big.Int {
	if len(s) == 0 || s[len(s)-1].size != size {
		return nil
	}
	return s[len(s)-1].count
}

// plus adds to the count for a size that no coefficient exceeds, in place. A nil count is zero.
func (s series) plus(b *budget.Budget, size int, count *big.Int) series {
	b.Spend(1)
	if count == nil {
		return s
	}
	b.Spend(entryCost + 2*len(count.Bits()))
	if sum := s.last(size); sum != nil {
		sum.Add(sum, count)
		return s
	}
	return append(s, coefficient{size, new(big.Int).Set(count)})
}

// convolve counts the pairs of a thing of s and one of t whose sizes add up to size, or returns nil.
func convolve(b *budget.Budget, s, t series, size int) *big.Int {
	var sum, product big.Int
	// Walk s upwards and t downwards, to meet each pair of sizes with the right sum.
	for i, j := 0, len(t)-1; i < len(s) && j >= 0; {
		b.Spend(1)
		total := s[i].size + t[j].size
		if total == size {
			b.Spend(3 + len(s[i].count.Bits())*len(t[j].count.Bits())/8 + len(sum.Bits())/8)
			sum.Add(&sum, product.Mul(s[i].count, t[j].count))
		}
		if total <= size {
			i++
		} else {
			j--
		}
	}
	if sum.Sign() == 0 {
		return nil
	}
	return &sum
}
