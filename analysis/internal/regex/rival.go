package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
)

// A rival is an expression that comes from a language itself, whatever way that was given.
type rival struct {
	expr *Expr  // nil if none was found in time
	how  string // for worked steps
}

// An outcome is what a method gave, and what is returned in the end.
type outcome struct {
	direct, best *Expr
	how          string // where best comes from, if not from direct
}

// decide chooses between the result of a method, which may be nil, and a rival. People know the
// former again, so the rival must be clearly better. The choice has at most the given size.
func decide(b *budget.Budget, direct *Expr, r rival, largest int) outcome {
	o := outcome{direct: direct, best: direct}
	if direct != nil {
		o.best = unnest(b, direct, largest)
	}
	if direct == nil || r.expr != nil && r.expr.Size() <= largest && 6*clutter(r.expr) <= 5*clutter(o.best) {
		o.best, o.how = r.expr, r.how
	}
	if shorter := withPowers(b, o.best); shorter.Size() <= largest {
		o.best = shorter
	}
	return o
}

// clutter says how hard e is to read. Letters and operators count, and loops within loops count more.
func clutter(e *Expr) int {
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
// given one. It is a letter longer, and says what the words look like.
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
		if flat = newArranger(b).read(flat, nil).expr; flat.Size() <= largest {
			return flat
		}
	}
	return e
}

// rivalSteps, some 5 ms, is what each way to a rival may take: enough for a few dozen states.
const rivalSteps = 500_000

// findRival returns the clearest expression that a few ways give for l. Elimination reads well only
// if the automaton follows the language's own structure, and a DFA for "has abb" does not.
func findRival(b *budget.Budget, l automaton.Language) (best rival) {
	var minimal *automaton.NFA
	if b.Try(rivalSteps, func(b *budget.Budget) { minimal = automaton.Minimal(b, l) }) != nil {
		return best
	}
	try := func(way func(*budget.Budget, *automaton.NFA) *Expr, how string) {
		b.Try(rivalSteps, func(b *budget.Budget) {
			if e := way(b, minimal); e != nil {
				if e = unnest(b, e, b.Limits().Size); best.expr == nil || clutter(e) < clutter(best.expr) {
					best = rival{e, how}
				}
			}
		})
	}
	try(forwards, "Eliminating the states of the minimal automaton")
	try(backwards, "Eliminating the states of the minimal automaton that reads words backwards")
	try(aroundCore, "Setting apart the ends at which any letters may be added")
	return best
}

func forwards(b *budget.Budget, a *automaton.NFA) *Expr { return eliminate(b, a, nil) }

func backwards(b *budget.Budget, a *automaton.NFA) *Expr {
	mirror := forwards(b, automaton.Minimal(b, automaton.Reverse(b, a)))
	return newArranger(b).read(Reverse(b, mirror), nil).expr
}

// aroundCore writes a language as Σ*K, KΣ* or Σ*KΣ* with the least K, or returns nil if it is none.
func aroundCore(b *budget.Budget, a *automaton.NFA) *Expr {
	letter := Union(each(automaton.UsedLetters(b, a), Letter)...)
	l := Of(a)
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
	return newArranger(b).read(Concat(ends[left], core, ends[right]), nil).expr
}
