package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// ByLawsAlone simplifies e with no alternative to hide a wrong or missing law.
func ByLawsAlone(e *Expr) *Expr { return newSimplifier(budget.Unlimited()).read(e, nil).expr }

// EveryWay returns each expression that a conversion of a may choose among.
func EveryWay(a *automaton.NFA) []*Expr {
	b := budget.Unlimited()
	const largest = 300 // past it an alternative is slow to check, and too long to win
	ways := slices.DeleteFunc([]*Expr{backwards(b, a), asIdeal(b, a)}, func(e *Expr) bool {
		return e == nil || e.Size() > largest
	})
	ways = append(ways, forwards(b, a), kleene(b, a, 0, nil), kleene(b, a, 2, nil))
	return append(ways, seq.Map(ways, func(e *Expr) *Expr { return withPowers(b, unnest(b, e, b.Limits().Size)) })...)
}
