package constrained

import (
	"iter"
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A question that is asked at each keystroke gets 1/quickShare of the allowance for a search.
const quickShare = 16

// Unsatisfiable reports whether f is proved false for all values and all meanings of its symbols.
// Its open functions give words over the alphabet, as in [Where].
func Unsatisfiable(b *budget.Budget, f *Formula, alphabet word.Alphabet) bool {
	return quickSolve(b, unify(b, restrictFunctions(b, f, alphabet))).verdict == verdict.False
}

func quickSolve(b *budget.Budget, f *node) outcome {
	result, _ := solveWidening(b, b.Limits().Search/quickShare, []*node{f}, &progress{})
	return result
}

// Empty tells whether e has no word, as far as a short search shows. If it has one, it gives one.
func Empty(b *budget.Budget, e *Expr) (empty verdict.Verdict, witness word.Word) {
	n := prepared(b, e)
	needs := quickSolve(b, conjunction(necessary(b, n)...))
	if needs.verdict == verdict.False {
		return verdict.True, nil
	}
	steps := b.Limits().Search / quickShare
	b.Try(steps, func(b *budget.Budget) {
		exhausted := verdict.True
		for w, v := range members(b, withoutContradictions(b, n)) {
			exhausted = v.Not()
			if v == verdict.True {
				witness = w
				break
			}
		}
		empty = exhausted
	})
	if empty == verdict.Undecided && needs.verdict == verdict.True {
		// The words are long or rare, so start from the values that the formulas want.
		b.Try(steps, func(b *budget.Budget) {
			w, found := automaton.Shortest(b, Shape(b, Realize(b, (*Expr)(n), needs.model.values)))
			if found && NewMatcher(b, e).Decide(w) == verdict.True {
				empty, witness = verdict.False, w
			}
		})
	}
	return empty, witness
}

// withoutContradictions replaces by ∅ each part whose formula is plainly unsatisfiable.
func withoutContradictions(b *budget.Budget, n *node) *node {
	return rewrite(b, n, hasWhere, func(n *node) *node {
		if n.op == opWhere && solve(b, conjunction(necessary(b, n)...), 1, &progress{}).verdict == verdict.False {
			return nothing
		}
		return n
	})
}

// Words yields, in shortlex order, the words that are in e or may be, with their verdicts. It tries
// each word of the [Shape], so where few of those belong, it is the budget that ends it.
func Words(b *budget.Budget, e *Expr) iter.Seq2[word.Word, verdict.Verdict] {
	return func(yield func(word.Word, verdict.Verdict) bool) {
		n := prepared(b, e)
		b.Try(b.Limits().Search/quickShare, func(b *budget.Budget) { n = withoutContradictions(b, n) })
		if quickSolve(b, conjunction(necessary(b, n)...)).verdict != verdict.False {
			members(b, n)(yield)
		}
	}
}

func members(b *budget.Budget, n *node) iter.Seq2[word.Word, verdict.Verdict] {
	return func(yield func(word.Word, verdict.Verdict) bool) {
		m, most := NewMatcher(b, (*Expr)(n)), longest(b, n)
		for w := range automaton.Words(b, shape(b, n)) {
			if len(w) > most {
				return
			}
			if v := m.Decide(w); v != verdict.False && !yield(w, v) {
				return
			}
		}
	}
}

// longest bounds the length of the words of n by what its formulas say of its variables, so that
// a finite language like "xx where |x| < 2" is seen to end.
func longest(b *budget.Budget, n *node) int {
	unbounded := budget.Add(math.MaxInt, 0)
	most := map[string]int{}
	b.Try(b.Limits().Search/quickShare, func(b *budget.Budget) {
		var literals []literal
		for _, f := range conjuncts(newNormalizer(b).normalFormula(conjunction(necessary(b, n)...))) {
			if l, isLiteral := conjoined(f); isLiteral {
				literals = append(literals, l...)
			}
		}
		measures := newLengths(b, literals)
		for _, v := range Variables(b, (*Expr)(n)) {
			if bounds, _ := measures.bounds((*node)(Var(v))); bounds.most != regex.Unbounded {
				most[v.Name] = bounds.most
			}
		}
	})
	var measure func(*node) int
	measure = func(n *node) int {
		b.Spend(evalSteps)
		switch n.op {
		case opLetters:
			return len(n.letters)
		case opVariable:
			if length, known := most[n.name]; known {
				return length
			}
		case opRegular:
			if n.regular.Plain() && regex.Stars(n.regular) == 0 {
				return n.size
			}
		case opWhere, opDifference:
			return measure(n.subs[0])
		case opUnion:
			return slices.Max(seq.Map(n.subs, measure))
		case opIntersect, opMember:
			return slices.Min(seq.Map(n.subs, measure))
		case opRepeat:
			if n.most != regex.Unbounded {
				return budget.Mul(n.most, measure(n.subs[0]))
			}
		case opConcat:
			sum := 0
			for _, sub := range n.subs {
				sum = budget.Add(sum, measure(sub))
			}
			return sum
		}
		return unbounded
	}
	return measure(n)
}
