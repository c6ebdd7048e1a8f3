package rewriting

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Reduction is a semi-reduced system that stands for another.
type Reduction struct {
	System *System
	// SameDescendants says whether the two are equivalent, which makes the other one reducible.
	SameDescendants verdict.Verdict
	// Confluently says that they are shown to be confluently equivalent, in Benois's sense: whatever one
	// rewrites a word to, the other can join with that word. The other is then confluently reducible.
	Confluently bool
}

// SemiReduce looks for a semi-reduced system that is confluently equivalent to s. It replaces each right
// side by its normal forms. If that is not shown to do and s is confluent, it completes s instead.
func SemiReduce(b *budget.Budget, s *System) (r Reduction, found bool) {
	tryWithin(b, b.Limits().Search, func(b *budget.Budget) { r = reduceRightSides(b, s) })
	if r.System != nil && !r.Confluently {
		tryWithin(b, b.Limits().Search, func(b *budget.Budget) { r.Confluently = joinsRulesOf(b, r.System, s) })
	}
	if !r.Confluently && Confluent(b, s, termination.Quick).Verdict == verdict.True {
		// Two confluent systems with one congruence join the same words.
		if c := KnuthBendix(b, s, 1); c.System != nil && len(Reducibles(b, c.System)) == 0 {
			r = Reduction{System: c.System, Confluently: true}
		}
	}
	if r.System == nil {
		return r, false
	}
	tryWithin(b, budget.Mul(finiteSearchFactor, b.Limits().Search), func(b *budget.Budget) {
		same := Simulates(b, r.System, s).Verdict
		if same != verdict.False {
			same = same.And(Simulates(b, s, r.System).Verdict)
		}
		r.SameDescendants, r.Confluently = same, r.Confluently || same == verdict.True
	})
	return r, true
}

// reduceRightSides returns no system if a right side has no normal form. It does not end if one has
// infinitely many descendants.
//
// Suppose that no left side can overlap a reducible descendant of a right side without lying inside it. What
// happens to that factor is then independent of its neighbours until it is irreducible, and can be done at
// once. So if each such factor has a normal form, the two systems are confluently equivalent.
func reduceRightSides(b *budget.Budget, s *System) Reduction {
	r, reduced, passed := newRewriter(b, s), &System{}, &System{}
	for _, rule := range s.Rules {
		normalForms, reducible := r.sortDescendants(b, rule.Right)
		if len(rule.Right) == 0 {
			normalForms = []word.Word{nil}
		}
		if normalForms == nil {
			return Reduction{}
		}
		for _, w := range normalForms {
			reduced.Rules = append(reduced.Rules, Rule{rule.Left, w})
		}
		for _, w := range reducible {
			passed.Rules = append(passed.Rules, Rule{rule.Left, w})
		}
	}
	listed := map[[2]string]bool{}
	reduced.Rules = slices.DeleteFunc(reduced.Rules, func(rule Rule) bool {
		repeated := listed[rule.key()]
		listed[rule.key()] = true
		return repeated
	})
	independent := seq.All(passed.Rules, func(factor Rule) bool {
		normalForms, _ := r.sortDescendants(b, factor.Right)
		return normalForms != nil && !slices.ContainsFunc(s.Rules, func(rule Rule) bool {
			return straddles(b, rule.Left, factor.Right)
		})
	})
	return Reduction{System: reduced, Confluently: independent}
}

// sortDescendants lists the irreducible descendants of w, and the others.
func (r rewriter) sortDescendants(b *budget.Budget, w word.Word) (irreducible, reducible []word.Word) {
	for u := range r.enumerate(b, w).all(b) {
		if _, found := r.lefts.first(b, u); found {
			reducible = append(reducible, u)
		} else {
			irreducible = append(irreducible, u)
		}
	}
	return irreducible, reducible
}

// straddles reports whether left can share a letter with factor without lying inside it.
func straddles(b *budget.Budget, left, factor word.Word) bool {
	for at := 1 - len(left); at < len(factor); at++ {
		u, v := left[max(-at, 0):], factor[max(at, 0):]
		common := commonPrefix(u, v)
		b.Spend(1 + common)
		if common == min(len(u), len(v)) && (at < 0 || len(u) > len(v)) {
			return true
		}
	}
	return false
}

// joinsRulesOf reports whether reduced is terminating and confluent, and joins the sides of each rule of s.
// It then joins any word with its descendants under s.
func joinsRulesOf(b *budget.Budget, reduced, s *System) bool {
	r := newRewriter(b, reduced)
	return convergent(b, reduced) && seq.All(s.Rules, func(rule Rule) bool {
		return slices.Equal(r.normalForm(b, rule.Left), r.normalForm(b, rule.Right))
	})
}
