package search

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/internal/seq"
)

// Unbounded is the greatest length of a language that has none, or none that a text could reach.
const Unbounded = 1 << 30

// Lengths returns bounds on the lengths of the words of e. They need not be tight.
func Lengths(b *budget.Budget, e *regex.Expr) (shortest, longest int) {
	b.CheckSize(e.Size())
	l := lengthsOf(b, e)
	if l.longest == Unbounded && !e.Plain() {
		// The form of Σ* − Σ{9,} hides its bound, but its automaton shows it.
		b.Search(func(b *budget.Budget) { l.longest = longestPath(b, e) })
	}
	return l.shortest, l.longest
}

type lengths struct{ shortest, longest int }

func lengthsOf(b *budget.Budget, e *regex.Expr) lengths {
	b.Spend(2)
	subs := seq.Map(e.Subs, func(sub *regex.Expr) lengths { return lengthsOf(b, sub) })
	switch e.Op {
	case regex.OpEmpty:
		return lengths{Unbounded, 0}
	case regex.OpWord:
		return lengths{len(e.Letters), len(e.Letters)}
	case regex.OpClass:
		return lengths{1, 1}
	case regex.OpConcat:
		return combine(subs, sum, sum)
	case regex.OpUnion:
		return combine(subs, lesser, greater)
	case regex.OpIntersect:
		return combine(subs, greater, lesser)
	case regex.OpDifference:
		return subs[0]
	case regex.OpStar:
		return subs[0].repeated(0, Unbounded)
	case regex.OpPlus:
		return subs[0].repeated(1, Unbounded)
	case regex.OpOptional:
		return subs[0].repeated(0, 1)
	case regex.OpRepeat:
		if e.Max == regex.Unbounded {
			return subs[0].repeated(e.Min, Unbounded)
		}
		return subs[0].repeated(e.Min, e.Max)
	}
	return lengths{0, Unbounded}
}

func sum(m, n int) int     { return min(budget.Add(m, n), Unbounded) }
func lesser(m, n int) int  { return min(m, n) }
func greater(m, n int) int { return max(m, n) }

func combine(all []lengths, shortest, longest func(m, n int) int) lengths {
	result := all[0]
	for _, l := range all[1:] {
		result = lengths{shortest(result.shortest, l.shortest), longest(result.longest, l.longest)}
	}
	return result
}

func (l lengths) repeated(least, most int) lengths {
	return lengths{min(budget.Mul(l.shortest, least), Unbounded), min(budget.Mul(l.longest, most), Unbounded)}
}

// longestPath returns the length of the longest word of l, or Unbounded.
func longestPath(b *budget.Budget, l automaton.Language) int {
	a := automaton.Trim(b, automaton.RemoveEpsilon(b, automaton.Explore(b, l)))
	b.Spend(a.States() + a.Transitions())
	incoming := make([]int, a.States())
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			incoming[e.To]++
		}
	}
	// Take the states in topological order. Those on a cycle never become ready.
	var ready []automaton.State
	for p, n := range incoming {
		if n == 0 {
			ready = append(ready, automaton.State(p))
		}
	}
	depth := make([]int, a.States()+1)
	for i := 0; i < len(ready); i++ {
		for _, e := range a.Edges(ready[i]) {
			depth[e.To] = max(depth[e.To], depth[ready[i]]+1)
			incoming[e.To]--
			if incoming[e.To] == 0 {
				ready = append(ready, e.To)
			}
		}
	}
	if len(ready) < a.States() {
		return Unbounded
	}
	return slices.Max(depth)
}
