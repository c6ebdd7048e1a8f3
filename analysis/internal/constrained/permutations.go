package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
)

// Counting splits e into regular languages and a rest that holds, with each word, all its permutations. That is
// a set of one variable whose other conditions see only its length and its counts. It returns nil for any other e.
func Counting(b *budget.Budget, e *Expr) (counts *Expr, regulars []*regex.Expr) {
	rest := []*node{(*node)(e)}
	if e.op == opIntersect {
		rest, regulars = splitRegular(b, e.subs)
	}
	if !e.Closed() || len(rest) != 1 || rest[0].op != opSet {
		return nil, nil
	}
	w, condition := newNamer(b).release(rest[0])
	if w.op != opVariable {
		return nil, nil
	}
	isW := func(n *node) bool { return n.op == opVariable && n.name == w.name }
	var tests []*node
	for _, test := range conjuncts(condition) {
		if test.op == opIn && isW(test.subs[0]) {
			regulars = append(regulars, test.regular)
		} else {
			tests = append(tests, test)
		}
	}
	condition = conjunction(tests...)
	onlyCounted := true
	walk(b, condition, hasVariable, func(n *node) {
		onlyCounted = onlyCounted && (n.op == opLength || !slices.ContainsFunc(n.subs, isW))
	})
	if !onlyCounted {
		return nil, nil
	}
	return (*Expr)(closeSet(b, w, condition)), regulars
}

func splitRegular(b *budget.Budget, all []*node) (rest []*node, regulars []*regex.Expr) {
	for _, n := range all {
		if l, ok := Regularize(b, (*Expr)(n)); ok {
			regulars = append(regulars, l)
		} else {
			rest = append(rest, n)
		}
	}
	return rest, regulars
}
