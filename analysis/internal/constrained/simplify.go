package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
)

// simplify applies the laws of ε and ∅ at the root of n, and keeps lists flat.
func simplify(b *budget.Budget, n *node) *node {
	b.Spend(nodeSteps)
	switch n.op {
	case opUnion:
		subs := slices.DeleteFunc(slices.Clone(n.subs), func(sub *node) bool { return sub == nothing })
		return list(opUnion, nothing, subs)
	case opRepeat:
		if n.most == 0 || n.subs[0].isEpsilon() {
			return epsilon
		} else if n.least == 1 && n.most == 1 {
			return n.subs[0]
		}
	case opDifference:
		if n.subs[0] == nothing || n.subs[1] == nothing {
			return n.subs[0]
		}
	case opConcat, opIntersect, opMember, opWhere:
		if slices.Contains(n.subs, nothing) {
			return nothing
		}
	}
	switch {
	case n.op == opConcat:
		return catenate(b, n.subs)
	case n.op != opMember || !n.subs[0].isEpsilon():
		return n
	case !mayBeEmpty(b, n.subs[1]):
		return nothing
	case n.subs[1].op == opLetters, n.subs[1].op == opRegular, n.subs[1].op == opRepeat && n.subs[1].least == 0:
		return epsilon
	case n.subs[1].op == opMember && n.subs[1].subs[0].isEpsilon():
		return n.subs[1]
	}
	return n
}

// catenate joins neighbouring words. A factor ε ⊣ E is a condition, and is kept once.
func catenate(b *budget.Budget, subs []*node) *node {
	var flat []*node
	same := (&comparer{b: b}).same
	for _, sub := range subs {
		for _, factor := range factors(sub) {
			b.Spend(2)
			switch last := len(flat) - 1; {
			case factor.op == opLetters && last >= 0 && flat[last].op == opLetters:
				b.Spend(nodeSteps + letterSteps*(flat[last].size+factor.size))
				flat[last] = letters(slices.Concat(flat[last].letters, factor.letters))
			case factor.op == opMember && factor.subs[0].isEpsilon():
				b.Spend(len(flat))
				if !slices.ContainsFunc(flat, func(other *node) bool { return same(other, factor) }) {
					flat = append(flat, factor)
				}
			default:
				flat = append(flat, factor)
			}
		}
	}
	return list(opConcat, epsilon, flat)
}
