package proof

import (
	"errors"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// The orders of this file are well-founded and kept by any context. So a problem terminates if each of
// its rules goes down in one of them.

// A Precedence lists different letters, the greatest first. Those that it leaves out are the least.
type Precedence []Letter

// ranks gives each letter a number, which is higher for a greater letter and 0 for one that is left out.
func (pr Precedence) ranks(alphabet *Alphabet) ([]int, error) {
	ranks := make([]int, alphabet.Size)
	for i, a := range pr {
		if a < 0 || int(a) >= len(ranks) || ranks[a] != 0 {
			return nil, errors.New("the precedence lists an unknown letter, or one twice")
		}
		ranks[a] = len(pr) - i
	}
	return ranks, nil
}

// A WeightOrder compares positive weights, and then the first letters that differ. It is Knuth and
// Bendix's order. With equal weights it is the shortlex order.
type WeightOrder struct {
	Weights    Weights
	Precedence Precedence
}

// Apply implements [Step].
func (o WeightOrder) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	lighter, err := o.Weights.lighter(b, p)
	if err != nil {
		return nil, err
	}
	ranks, err := o.Precedence.ranks(p.Alphabet)
	if err != nil {
		return nil, err
	}
	// With positive weights there are finitely many words of each weight.
	if slices.ContainsFunc(p.Letters(), func(a Letter) bool { return o.Weights[a] == 0 }) {
		return nil, errors.New("a letter weighs nothing")
	}
	for i, r := range p.Rules {
		old, replacement, differ := r.FirstDifference()
		if !lighter[i] && (!differ || ranks[old] <= ranks[replacement]) {
			return nil, errors.New("a rule keeps the weight, and does not go down in the dictionary order")
		}
	}
	return nil, nil
}

// FirstDifference returns the letters of the two sides in the first place where they have different ones.
func (r Rule) FirstDifference() (left, right Letter, found bool) {
	for i := range min(len(r.Left), len(r.Right)) {
		if r.Left[i] != r.Right[i] {
			return r.Left[i], r.Right[i], true
		}
	}
	return 0, 0, false
}

// A PathOrder is the recursive path order, in which a letter outweighs any number of lesser ones
// that follow it.
type PathOrder struct{ Precedence Precedence }

// Apply implements [Step].
func (o PathOrder) Apply(b *budget.Budget, p Problem) ([]Problem, error) {
	b.Spend(p.Alphabet.Size + p.Size())
	ranks, err := o.Precedence.ranks(p.Alphabet)
	if err != nil {
		return nil, err
	}
	if !seq.All(p.Rules, func(r Rule) bool { return greaterPath(ranks, r.Left, r.Right) }) {
		return nil, errors.New("a rule does not go down")
	}
	return nil, nil
}

// greaterPath reports whether u > v. Here au > bv means u > v if a and b have the same rank, au > v if
// a is the greater, and u ≥ bv if b is.
func greaterPath(ranks []int, u, v Word) bool {
	equalSuffices := false
	for len(u) > 0 && len(v) > 0 {
		switch x, y := ranks[u[0]], ranks[v[0]]; {
		case x == y:
			u, v = u[1:], v[1:]
		case x > y:
			v, equalSuffices = v[1:], false
		default:
			u, equalSuffices = u[1:], true
		}
	}
	return len(v) == 0 && (len(u) > 0 || equalSuffices)
}
