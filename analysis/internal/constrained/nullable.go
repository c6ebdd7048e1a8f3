package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/internal/seq"
)

// mayBeEmpty is false if n plainly cannot read ε, whatever its variables and formulas.
func mayBeEmpty(b *budget.Budget, n *node) bool {
	b.Spend(2)
	may := func(sub *node) bool { return mayBeEmpty(b, sub) }
	switch n.op {
	case opLetters:
		return n.isEpsilon()
	case opRegular:
		return regex.Nullable(b, n.regular)
	case opUnion:
		return slices.ContainsFunc(n.subs, may)
	case opRepeat:
		return n.least == 0 || may(n.subs[0])
	case opWhere, opDifference:
		return may(n.subs[0])
	case opComplement, opSet:
		return true
	}
	return seq.All(n.subs, may)
}

// An indicator is one way to read ε: the variables that must be empty, and what must hold then.
type indicator struct {
	erased  []string // sorted
	formula *node
}

// indicators is S^ε (Definition 20), for an expression that negates nothing open.
func indicators(b *budget.Budget, n *node) []indicator {
	return seq.Map(conditions(b, n), func(s indicator) indicator {
		erased := assumptions{}
		for _, name := range s.erased {
			erased[name] = epsilon
		}
		return indicator{s.erased, erased.apply(b, s.formula)}
	})
}

// conditions is S^ε with the erased variables still in the formulas.
func conditions(b *budget.Budget, n *node) []indicator {
	b.Spend(nodeSteps)
	always := []indicator{{formula: top}}
	switch {
	case !mayBeEmpty(b, n):
		return nil
	case n.op == opVariable:
		return []indicator{{[]string{n.name}, top}}
	case n.op == opRepeat && n.least == 0:
		return always
	case n.op == opWhere:
		return tensor(b, conditions(b, n.subs[0]), []indicator{{formula: n.subs[1]}})
	case n.op == opComplement:
		return negated(b, n.subs[0])
	case n.op == opDifference:
		return tensor(b, conditions(b, n.subs[0]), negated(b, n.subs[1]))
	case n.op == opUnion:
		return slices.Concat(seq.Map(n.subs, func(sub *node) []indicator { return conditions(b, sub) })...)
	}
	for _, sub := range n.subs {
		always = tensor(b, always, conditions(b, sub))
	}
	return always
}

// negated says when an expression without variables does not read ε.
func negated(b *budget.Budget, n *node) []indicator {
	none := []indicator{{formula: top}}
	for _, s := range conditions(b, n) {
		if s.formula == top {
			return nil
		}
		none = tensor(b, none, []indicator{{formula: compose(opNot, s.formula)}})
	}
	return none
}

// tensor is ⊗.
func tensor(b *budget.Budget, left, right []indicator) []indicator {
	var both []indicator
	for _, s := range left {
		for _, t := range right {
			formulas := slices.Concat(conjuncts(s.formula), conjuncts(t.formula))
			formulas = slices.DeleteFunc(formulas, func(f *node) bool { return f == top })
			b.Spend(2*nodeSteps + 4*(len(s.erased)+len(t.erased)+len(formulas)))
			erased := slices.Concat(s.erased, t.erased)
			slices.Sort(erased)
			both = append(both, indicator{slices.Compact(erased), list(opAnd, top, formulas)})
		}
	}
	return both
}
