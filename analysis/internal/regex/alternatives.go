package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// An alternative is an expression that is derived from the minimal automaton of a language, and so
// does not depend on how the language was written.
type alternative struct {
	expr *Expr  // nil if none was found in time
	how  string // for worked steps
}

// An outcome is what a method gave, and what is returned in the end.
type outcome struct {
	direct, best *Expr
	how          string // where best comes from, if not from direct
}

// choose picks the result of a method, which may be nil, or an alternative. Users recognize their own
// automaton in the direct result, so an alternative must be clearly shorter to replace it. The choice
// has at most the given size.
func choose(b *budget.Budget, direct *Expr, r alternative, largest int) outcome {
	o := outcome{direct: direct, best: direct}
	if direct != nil {
		o.best = unnest(b, direct, largest)
	}
	fits := r.expr != nil && r.expr.Size() <= largest
	if direct == nil || fits && 6*readabilityCost(r.expr) <= 5*readabilityCost(o.best) {
		o.best, o.how = r.expr, r.how
	}
	if shorter := withPowers(b, o.best); shorter.Size() <= largest {
		o.best = shorter
	}
	return o
}

// readabilityCost says how hard e is to read. Letters and operators count, and nested loops count more.
func readabilityCost(e *Expr) int {
	type score struct {
		points int
		loops  bool
	}
	return fold(e, func(e *Expr, of func(*Expr) score) score {
		var total score
		switch e.Op {
		case OpWord:
			return score{points: 2 * max(1, len(e.Letters))}
		case OpConcat, OpUnion:
		default:
			total.points = 2
		}
		for _, sub := range e.Subs {
			s := of(sub)
			total = score{budget.Add(total.points, s.points), total.loops || s.loops}
		}
		if _, most, _ := e.bounds(); most == Unbounded {
			if total.loops {
				total.points += 2
			}
			total.loops = true
		}
		return total
	}).points
}

// unnest writes (a*b)^+ as (a+b)*b, and (ba*)^+ as b(a+b)*, unless that takes the size past the
// given one. The result is a letter longer, but shows at a glance how the words end or start.
func unnest(b *budget.Budget, e *Expr, largest int) *Expr {
	changed := false
	flat := rewrite(b, e, func(e *Expr, of func(*Expr) *Expr) *Expr {
		if e.Op != OpPlus || e.Subs[0].Op != OpConcat || len(e.Subs[0].Subs) != 2 {
			return nil
		}
		for i, star := range e.Subs[0].Subs {
			if letter := e.Subs[0].Subs[1-i]; star.Op == OpStar && letter.Size() == 1 {
				pair := slices.Clone(e.Subs[0].Subs)
				pair[i], changed = Star(Union(of(star.Subs[0]), letter)), true
				return Concat(pair...)
			}
		}
		return nil
	})
	if changed {
		flat = newSortingSimplifier(b).read(flat, nil).expr
		if flat.Size() <= largest {
			return flat
		}
	}
	return e
}

// alternativeSteps, some 5 ms, is what each way to an alternative may take: enough for a few dozen states.
const alternativeSteps = 500_000

// findAlternative returns the clearest expression for l that a few methods give. State elimination
// reads well only if the automaton has the language's own structure, which a DFA for "has abb" lacks.
func findAlternative(b *budget.Budget, l automaton.Language) (best alternative) {
	var minimal *automaton.NFA
	if b.Try(alternativeSteps, func(b *budget.Budget) { minimal = automaton.Minimal(b, l) }) != nil {
		return best
	}
	try := func(way func(*budget.Budget, *automaton.NFA) *Expr, how string) {
		b.Try(alternativeSteps, func(b *budget.Budget) {
			if e := way(b, minimal); e != nil {
				e = unnest(b, e, b.Limits().Size)
				if best.expr == nil || readabilityCost(e) < readabilityCost(best.expr) {
					best = alternative{e, how}
				}
			}
		})
	}
	try(forwards, "Eliminating the states of the minimal automaton")
	try(backwards, "Eliminating the states of the minimal automaton that reads words backwards")
	try(asIdeal, "Setting apart the ends at which any letters may be added")
	return best
}

func forwards(b *budget.Budget, a *automaton.NFA) *Expr { return eliminate(b, a, nil) }

func backwards(b *budget.Budget, a *automaton.NFA) *Expr {
	mirror := forwards(b, automaton.Minimal(b, automaton.Reverse(b, a)))
	return newSortingSimplifier(b).read(Reverse(b, mirror), nil).expr
}

// asIdeal writes a language as Σ*K, KΣ* or Σ*KΣ* with the least K, or returns nil if it has no such form.
func asIdeal(b *budget.Budget, a *automaton.NFA) *Expr {
	letter := unionOf(automaton.UsedSet(b, a))
	l := Of(a)
	// If ΣL ⊆ L then L = Σ*(L − ΣL), and likewise at the right end.
	ends, longer := []*Expr{Epsilon(), Epsilon()}, []*Expr{l}
	for end, padded := range []*Expr{left: Concat(letter, l), right: Concat(l, letter)} {
		if _, escapes := automaton.Counterexample(b, padded, l); !escapes {
			ends[end], longer = Star(letter), append(longer, padded)
		}
	}
	if len(longer) == 1 {
		return nil
	}
	core := forwards(b, automaton.Minimal(b, Difference(longer...)))
	return newSortingSimplifier(b).read(Concat(ends[left], core, ends[right]), nil).expr
}
