package presburger

import (
	"fmt"
	"slices"
	"strings"

	"regalia/internal/seq"
)

// Describe writes f for a reader, as briefly as it can, such as "i == j or i >= 2j + 1". It leaves
// out what follows from the given formula.
func (s *Solver) Describe(f, given *Formula, name func(Var) string) string {
	f = s.Eliminate(f)
	cases := s.Cases(And(given, f))
	// Widen each case as far as it stays within f, and then drop those that the others cover.
	for i, atoms := range cases {
		for j := len(atoms) - 1; j >= 0; j-- {
			others := slices.Concat(atoms[:j], atoms[j+1:])
			if !s.satisfiable(given, conjunction(others), Not(f)) {
				atoms = others
			}
		}
		cases[i] = atoms
	}
	for i := 0; i < len(cases); {
		others := slices.Concat(cases[:i], cases[i+1:])
		if s.satisfiable(given, conjunction(cases[i]), Not(Or(seq.Map(others, conjunction)...))) {
			i++
		} else {
			cases = others
		}
	}
	switch {
	case len(cases) == 0:
		return "false"
	case len(cases[0]) == 0:
		return "true"
	}
	return strings.Join(seq.Map(cases, func(atoms []Atom) string {
		return strings.Join(seq.Map(atoms, func(a Atom) string { return a.describe(name) }), " and ")
	}), " or ")
}

func (a Atom) describe(name func(Var) string) string {
	t := a.Term
	if a.Modulus != nil {
		left := t.linear().describe(name)
		if len(t.monomials) > 1 {
			left = "(" + left + ")"
		}
		sign := map[Relation]string{Divisible: "==", NotDivisible: "!="}[a.Relation]
		return fmt.Sprintf("%s %% %s %s %s", left, a.Modulus, sign, t.offset.neg().mod(a.modulus()))
	}
	sign := ">="
	if t.monomials[0].c.sign() < 0 {
		t, sign = t.scaled(minusOne), "<="
	}
	if a.Relation == Zero {
		sign = "=="
	}
	// Move what is negative to the right, so that no minus sign is needed.
	left := t.mapped(func(c integer) integer { return c.plus(c.abs()).div(fromInt(2)) })
	return left.describe(name) + " " + sign + " " + left.Minus(t).describe(name)
}

func (t Term) describe(name func(Var) string) string {
	var parts []string
	for _, m := range t.monomials {
		switch m.c {
		case one:
			parts = append(parts, name(m.v))
		case minusOne:
			parts = append(parts, "-"+name(m.v))
		default:
			parts = append(parts, m.c.String()+name(m.v))
		}
	}
	if t.offset != zero || len(parts) == 0 {
		parts = append(parts, t.offset.String())
	}
	return strings.ReplaceAll(strings.Join(parts, " + "), "+ -", "- ")
}

// Key returns a text that is equal for two formulas without quantifiers only if they are equivalent.
// The order of operands, and repeats among them, do not affect it.
func (s *Solver) Key(f *Formula) string {
	if f.op == opAtom {
		s.budget.Spend(nodeSteps + 3*f.atom.Term.steps())
		return fmt.Sprint(f.atom.Relation, f.atom.Modulus, f.atom.Term.key(), " ", f.atom.Term.offset)
	}
	keys := slices.Compact(slices.Sorted(slices.Values(seq.Map(f.subs, s.Key))))
	key := fmt.Sprint(f.op, "(", strings.Join(keys, ","), ")")
	s.budget.Spend(nodeSteps + len(key)/2)
	return key
}
