package constrained

import (
	"math/big"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// residues is a language of digits, by a DFA whose state r holds the words with remainder r.
type residues struct {
	*automaton.NFA
	remainder *node // Value(t, b) % m
}

// digitsOf returns the letters of a term that are digits of a base.
func digitsOf(b *budget.Budget, t *node, base int) word.Alphabet {
	isNoDigit := func(a word.Letter) bool { return digitValue(a) >= base }
	return slices.DeleteFunc(slices.Clone(possibleLetters(b, t)), isNoDigit)
}

// readDigits applies [withoutDigits] to each comparison of a formula.
func readDigits(b *budget.Budget, f *node) *node {
	return rewrite(b, f, hasDigits, func(n *node) *node { return withoutDigits(b, n) })
}

// withoutDigits rewrites a comparison so that automata read its digits, where they can: where a
// value is compared with a constant, or stands under a remainder by one.
func withoutDigits(b *budget.Budget, comparison *node) *node {
	if comparison.op != opCompare || !comparison.has(hasDigits) {
		return comparison
	}
	d := differenceOf(b, comparison)
	if len(d.terms) == 1 && d.terms[0].quantity.op == opDigits {
		return compareDigits(b, comparison.operator, d.terms[0], d.constant)
	}
	for _, side := range comparison.subs {
		if path, modulus := findDigits(b, side, 0); path != nil {
			return splitByRemainder(b, comparison, append(path, comparison), modulus)
		}
	}
	return comparison
}

// findDigits looks for a value of digits that matters only modulo a constant. It returns the nodes
// from that value up to x. The modulus of x itself is given, and is 0 if all of x matters.
func findDigits(b *budget.Budget, x *node, modulus int) ([]*node, int) {
	b.Spend(evalSteps)
	if x.op == opDigits && modulus > 0 && x.has(hasUnknown) {
		return []*node{x}, modulus
	}
	if x.op != opArithmetic || !x.has(hasDigits) {
		return nil, 0
	}
	operands := x.subs
	if x.operator == "%" {
		modulus, _ = modulusOf(b, x)
		operands = operands[:1]
	}
	for _, sub := range operands {
		if path, m := findDigits(b, sub, modulus); path != nil {
			return append(path, x), m
		}
	}
	return nil, 0
}

// splitByRemainder puts each remainder in place of the value at the start of the path. The remainders
// that leave the same test share one automaton.
func splitByRemainder(b *budget.Budget, comparison *node, path []*node, modulus int) *node {
	b.CheckStates(modulus)
	value, tests := path[0], newNodeSet(b)
	var remainders [][]int
	for r := range modulus {
		test := constant(integer(r))
		for i, parent := range path[1:] {
			b.Spend(nodeSteps)
			subs := slices.Clone(parent.subs)
			subs[slices.Index(subs, path[i])] = test
			test = parent.with(subs...)
		}
		if !test.has(hasUnknown) {
			test = newNormalizer(b).normalTest(test)
		}
		i, isNew := tests.add(test)
		if isNew {
			remainders = append(remainders, nil)
		}
		remainders[i] = append(remainders[i], r)
	}
	var cases []*node
	for i, test := range tests.items {
		if test != bottom {
			digits := memberOf(value.subs[0], regex.Of(newResidues(b, value, modulus, remainders[i])))
			cases = append(cases, conjunction(digits, withoutDigits(b, test)))
		}
	}
	return list(opOr, bottom, cases)
}

func newResidues(b *budget.Budget, value *node, modulus int, accepted []int) *residues {
	base := value.least
	digits := digitsOf(b, value.subs[0], base)
	built := automaton.NewBuilder(b, digits)
	for range modulus {
		built.AddState()
	}
	built.SetInitial(0)
	for _, r := range accepted {
		built.SetFinal(automaton.State(r))
	}
	for _, a := range digits {
		digit := digitValue(a)
		for r := range modulus {
			built.AddEdge(automaton.State(r), a, automaton.State((r*base+digit)%modulus))
		}
	}
	return &residues{built.Build(automaton.Legend{}), arithmetic("%", value, constant(integer(modulus)))}
}

// compareDigits returns "k·Value(t, b) + c operator 0" as a test "t in E". The automaton of E has
// three states for each digit of the bound, so the bound may be huge.
func compareDigits(b *budget.Budget, operator string, term multiple, c *big.Int) *node {
	value, k := term.quantity, term.coefficient
	// The comparison has one outcome for all values below the pivot, and one for all above it.
	pivot := new(big.Int).Quo(new(big.Int).Neg(c), k)
	if pivot.Sign() < 0 {
		pivot = zero
	}
	holds := func(order int) bool {
		v := calculate(b, "+", pivot, integer(order))
		return ordered(operator, calculate(b, "+", calculate(b, "*", k, v), c).Sign())
	}
	b.Spend(budget.Mul(len(pivot.Bits()), len(pivot.Bits())))
	var bound []int
	if pivot.Sign() > 0 {
		bound = seq.Map(word.Of(pivot.Text(value.least)), digitValue)
	}

	// A state is how many digits follow the leading zeros, and how they compare with as many of the bound.
	digits := digitsOf(b, value.subs[0], value.least)
	built := automaton.NewBuilder(b, digits)
	state := func(read, order int) automaton.State { return automaton.State(3*read + order + 1) }
	longer := state(len(bound)+1, -1)
	for range longer + 1 {
		built.AddState()
	}
	built.SetInitial(state(0, 0))
	for read := range len(bound) + 1 {
		for order := -1; order <= 1; order++ {
			if read < len(bound) && holds(-1) || read == len(bound) && holds(order) {
				built.SetFinal(state(read, order))
			}
			for _, a := range digits {
				to := longer
				switch digit := digitValue(a); {
				case read == 0 && digit == 0:
					to = state(0, order)
				case read < len(bound) && order == 0:
					to = state(read+1, max(-1, min(1, digit-bound[read])))
				case read < len(bound):
					to = state(read+1, order)
				}
				built.AddEdge(state(read, order), a, to)
			}
		}
	}
	for _, a := range digits {
		built.AddEdge(longer, a, longer)
	}
	if holds(1) {
		built.SetFinal(longer)
	}
	return memberOf(value.subs[0], regex.Of(built.Build(automaton.Legend{})))
}
