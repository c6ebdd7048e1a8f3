package regex

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A repetition is an expression read as base{least,most}.
type repetition struct {
	base        *Expr
	least, most int
	spelled     []*Expr // the factors that it stands for
}

// withPowers writes long repetitions as powers: aaaaa as a^5, and a(aa?)? as a{1,3}. It comes last,
// since the laws do not look inside a power.
func withPowers(b *budget.Budget, e *Expr) *Expr {
	letters := map[word.Letter]*Expr{}
	letter := func(a word.Letter) repetition {
		if letters[a] == nil {
			letters[a] = Letter(a)
		}
		return once(letters[a])
	}
	whole := fold(e, func(e *Expr, of func(*Expr) []repetition) []repetition {
		b.Spend(2*nodeSteps + 20*len(e.Letters))
		var repetitions []repetition
		switch e.Op {
		case OpWord:
			for _, a := range e.Letters {
				repetitions = appendRepetition(repetitions, letter(a))
			}
			return repetitions
		case OpConcat:
			for _, sub := range e.Subs {
				for _, r := range of(sub) {
					b.Spend(20)
					repetitions = appendRepetition(repetitions, r)
				}
			}
			return repetitions
		}
		rebuilt := e.with(seq.Map(e.Subs, func(sub *Expr) *Expr { return spellRepetitions(b, of(sub)) }))
		if e.Op == OpUnion {
			if r, ok := unite(seq.Map(e.Subs, of)); ok {
				return []repetition{{r.base, r.least, r.most, []*Expr{rebuilt}}}
			}
		}
		least, most, iterates := e.bounds()
		if !iterates {
			return []repetition{once(rebuilt)}
		}
		if inner := of(e.Subs[0]); len(inner) == 1 && inner[0].least <= 1 {
			return []repetition{{inner[0].base, least * inner[0].least, times(most, inner[0].most), []*Expr{rebuilt}}}
		}
		return []repetition{{rebuilt.Subs[0], least, most, []*Expr{rebuilt}}}
	})
	return spellRepetitions(b, whole)
}

func once(e *Expr) repetition { return repetition{e, 1, 1, []*Expr{e}} }

// unite returns one repetition for alternatives such as ε + a + aa, each of which starts where those
// before it end.
func unite(alternatives [][]repetition) (whole repetition, ok bool) {
	for i, repetitions := range alternatives {
		switch {
		case i == 0 && len(repetitions) == 0: // ε
		case len(repetitions) != 1:
			return whole, false
		case i == 0:
			whole = repetitions[0]
		case whole.base != nil && whole.base != repetitions[0].base, whole.most == Unbounded,
			repetitions[0].least != whole.most+1:
			return whole, false
		default:
			whole.base, whole.most = repetitions[0].base, repetitions[0].most
		}
	}
	return whole, true
}

func appendRepetition(repetitions []repetition, r repetition) []repetition {
	if len(repetitions) == 0 || repetitions[len(repetitions)-1].base != r.base {
		r.spelled = append([]*Expr(nil), r.spelled...) // it will grow, and r may be shared
		return append(repetitions, r)
	}
	last := &repetitions[len(repetitions)-1]
	last.least, last.spelled = last.least+r.least, append(last.spelled, r.spelled...)
	if last.most != Unbounded {
		last.most += r.most
	}
	if r.most == Unbounded {
		last.most = Unbounded
	}
	return repetitions
}

func spellRepetitions(b *budget.Budget, repetitions []repetition) *Expr {
	var factors []*Expr
	for _, r := range repetitions {
		b.Spend(nodeSteps + 4*len(r.spelled))
		if r.readsAsPower() {
			factors = append(factors, iterate(r.base, r.least, r.most))
		} else {
			factors = append(factors, r.spelled...)
		}
	}
	return Concat(joinWords(factors)...)
}

func (r repetition) readsAsPower() bool {
	const shortestRun = 3 // of anything but a fixed number of one letter
	for _, e := range r.spelled {
		if e.Op == OpRepeat {
			return true
		}
	}
	if r.base.Op == OpWord && len(r.base.Letters) == 1 && r.least == r.most {
		return r.least >= shortestPower
	}
	return max(r.least, r.most) >= shortestRun
}
