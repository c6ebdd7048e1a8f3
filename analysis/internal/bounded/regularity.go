package bounded

import (
	"math/big"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/verdict"
)

// A Regularity says whether a bounded language is regular.
type Regularity struct {
	Verdict verdict.Verdict
	// Automaton builds an automaton of a regular one, which may be large. It is nil for any other.
	Automaton func(*budget.Budget) *automaton.NFA
	// Pattern, for one that is not regular, is a pattern whose words in it are not regular either.
	Pattern Pattern
}

// Decide says whether l is regular. It is undecided if l is not shown to be bounded, or cannot give
// its exponents.
//
// A set of exponents belongs to a regular language just if each exponent, past some threshold, matters
// only modulo some period (Ginsburg and Spanier). The moduli of its formula give the period.
func Decide(b *budget.Budget, l Language) Regularity {
	patterns, ok := Patterns(b, l)
	if !ok {
		return Regularity{}
	}
	var parts []periodicSlice
	for _, p := range patterns {
		x, ok := sliceOf(b, l, p)
		if !ok {
			return Regularity{}
		}
		x.formula = x.Eliminate(x.formula)
		part := periodicSlice{slice: x}
		for _, v := range x.exponents {
			period := x.period(v)
			ray, unbounded := x.Unbounded(x.aperiodic(v, period), v.Term())
			if unbounded {
				return Regularity{Verdict: verdict.False, Pattern: p}
			}
			threshold := ray.Base.Int(v.Term()) + 1
			part.lassos = append(part.lassos, lasso{threshold, presburger.Model{}.Int(period)})
		}
		parts = append(parts, part)
	}
	return Regularity{Verdict: verdict.True, Automaton: func(b *budget.Budget) *automaton.NFA {
		a := automaton.NewBuilder(b, nil)
		for _, part := range parts {
			part.addTo(b, a)
		}
		return a.Build(automaton.Legend{})
	}}
}

// period returns the least number that can be added to some variables without changing any congruence.
func (x slice) period(vars ...presburger.Var) presburger.Term {
	period := big.NewInt(1)
	for _, a := range x.Atoms(x.formula) {
		if a.Modulus == nil {
			continue
		}
		for _, v := range vars {
			x.Budget().Spend(100 + period.BitLen())
			scaled := new(big.Int).Mul(period, a.Term.Coefficient(v))
			period.Mul(period, new(big.Int).Div(a.Modulus, scaled.GCD(nil, nil, scaled, a.Modulus)))
		}
	}
	return presburger.BigConstant(period)
}

// aperiodic describes the exponents at which adding the period to v changes membership.
func (x slice) aperiodic(v presburger.Var, period presburger.Term) *presburger.Formula {
	here := x.formula
	later := x.Substitute(here, map[presburger.Var]presburger.Term{v: v.Term().Plus(period)})
	changes := presburger.Or(presburger.And(here, presburger.Not(later)), presburger.And(presburger.Not(here), later))
	return presburger.And(x.natural(), changes)
}

// A lasso counts up to threshold + period − 1, and then goes back to the threshold.
type lasso struct{ threshold, period int }

// A periodicSlice has a formula without quantifiers, and a lasso that suffices for each exponent.
type periodicSlice struct {
	slice
	lassos []lasso
}

// addTo adds states that read the slice, factor by factor. Between two factors a state stands for the
// formula that remains once the exponents so far are filled in.
func (x periodicSlice) addTo(b *budget.Budget, a *automaton.Builder) {
	type remainder struct {
		formula *presburger.Formula
		state   automaton.State
	}
	s := presburger.New(b)
	layer := []remainder{{x.formula, a.AddState()}}
	a.SetInitial(layer[0].state)
	star := 0
	for _, f := range x.pattern {
		var next []remainder
		states := map[string]automaton.State{}
		state := func(formula *presburger.Formula) automaton.State {
			key := s.Key(formula)
			if _, known := states[key]; !known {
				states[key] = a.AddState()
				next = append(next, remainder{formula, states[key]})
			}
			return states[key]
		}
		for _, from := range layer {
			if !f.Starred {
				a.AddPath(from.state, f.Word, state(from.formula))
				continue
			}
			v, counter := x.exponents[star], x.lassos[star]
			at, loop := from.state, from.state
			for n := range counter.threshold + counter.period {
				rest := s.Substitute(from.formula, map[presburger.Var]presburger.Term{v: presburger.Constant(n)})
				if rest != presburger.False {
					a.AddEdge(at, "", state(rest))
				}
				if n == counter.threshold {
					loop = at
				}
				to := loop
				if n+1 < counter.threshold+counter.period {
					to = a.AddState()
				}
				a.AddPath(at, f.Word, to)
				at = to
			}
		}
		if f.Starred {
			star++
		}
		layer = next
	}
	for _, end := range layer {
		if end.formula == presburger.True {
			a.SetFinal(end.state)
		}
	}
}
