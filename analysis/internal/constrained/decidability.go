package constrained

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Decidability says in one sentence what can be decided for e.
func Decidability(b *budget.Budget, e *Expr) string {
	b.CheckSize(e.size)
	n := prepared(b, e)
	switch {
	case e.NeedsFixing():
		return "Membership can be decided once what stands under a complement or a difference is fixed."
	case !n.has(hasOpen | hasSet):
		return "Nothing is open, so the language is regular."
	case !n.has(hasBuiltin):
		return "Membership is always decided, since no test has a fixed meaning."
	}
	if _, loose := fixing(b, n); len(loose) > 0 {
		return "Membership may be undecided, since a built-in test needs " +
			series(slices.Sorted(maps.Keys(loose)), " and ") + ", which the word need not fix."
	}
	if contains(b, n, hasBuiltin|hasUnknown, mayLackValue) {
		return "Membership is decided wherever the tests have a value, since the word fixes all that they need."
	}
	return "Membership is always decided, since the word fixes all that the built-in tests need."
}

func mayLackValue(n *node) bool {
	switch n.op {
	case opImage:
		u := n.subs[0]
		return u.op != opVariable || !seq.All(u.letters, func(a word.Letter) bool {
			_, mapped := n.image[a]
			return mapped
		})
	case opDigits:
		isDigit := func(a word.Letter) bool { return digitValue(a) < n.least }
		return n.subs[0].has(hasFunction) || !seq.All(possibleLetters(budget.Unlimited(), n.subs[0]), isDigit)
	case opPower:
		return !isNatural(n.subs[1])
	}
	return n.op == opArithmetic && n.operator == "%" && !isNatural(n)
}

// fixing returns the variables that every word of n fixes, and the unknowns that a built-in test of
// n needs although a word may not fix them.
func fixing(b *budget.Budget, n *node) (fixed, loose map[string]bool) {
	b.Spend(nodeSteps)
	fixed, loose = map[string]bool{}, map[string]bool{}
	switch {
	case n.op == opVariable:
		fixed[n.name] = true
	case ownTraits(n) == hasBuiltin:
		for _, name := range names(b, n, opVariable, opApply) {
			loose[name] = true
		}
		return fixed, loose
	}
	for i, sub := range n.subs {
		subFixed, subLoose := fixing(b, sub)
		b.Spend(10 * (len(fixed) + len(subFixed) + len(subLoose)))
		maps.Copy(loose, subLoose)
		if n.op == opUnion && i > 0 {
			maps.DeleteFunc(fixed, func(name string, _ bool) bool { return !subFixed[name] })
		} else {
			maps.Copy(fixed, subFixed)
		}
	}
	if n.op == opHolds || n.op == opApply || n.op == opRepeat && n.least == 0 {
		clear(fixed)
	}
	if n.op != opConcat || n.has(hasWhere) { // in a term, a variable beside a test fixes nothing
		maps.DeleteFunc(loose, func(name string, _ bool) bool { return fixed[name] })
	}
	return fixed, loose
}
