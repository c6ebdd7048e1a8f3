package constrained

import (
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Decidability says in one sentence whether membership in e can be decided.
func Decidability(b *budget.Budget, notation word.Notation, e *Expr) string {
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
	_, loose := fixing(b, n)
	if test := firstHardTest(b, n, loose); test != nil {
		needed := slices.DeleteFunc(names(b, test, opVariable, opApply), func(name string) bool { return !loose[name] })
		return "Membership may be undecided, since the test `" + brief(test, notation, briefFormula) + "` needs " +
			series(needed, " and ") + ", which the word need not fix."
	}
	why := "the word fixes all that the built-in tests need."
	if len(loose) > 0 {
		why = "automata and linear arithmetic decide the tests on what the word leaves open."
	}
	if contains(b, n, hasBuiltin|hasUnknown, mayLackValue) {
		return "Membership is decided wherever the tests have a value, since " + why
	}
	return "Membership is always decided, since " + why
}

// firstHardTest returns a test for which no method is complete while the given unknowns are open, or nil.
func firstHardTest(b *budget.Budget, n *node, loose map[string]bool) (hard *node) {
	isOpen := func(t *node) bool {
		return contains(b, t, hasUnknown, func(u *node) bool { return u.isUnknown() && loose[u.name] })
	}
	isHard := func(t *node) bool {
		switch {
		case t.op == opApply:
			return t.letters == nil
		case t.op == opEqual, t.operator == "*":
			return isOpen(t.subs[0]) && isOpen(t.subs[1])
		case t.op == opPower:
			return isOpen(t.subs[0]) && isOpen(t.subs[1])
		case t.operator == "%":
			return isOpen(t.subs[1])
		}
		return t.op == opDigits && isOpen(t)
	}
	walk(b, n, hasUnknown, func(test *node) {
		isTest := opHolds <= test.op && test.op <= opCompare
		if hard == nil && isTest && isOpen(test) && contains(b, test, hasUnknown, isHard) {
			hard = test
		}
	})
	return hard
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
	case ownTraits(n)&hasBuiltin != 0:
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
