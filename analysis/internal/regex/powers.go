package regex

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A run is an expression read as base{least,most}.
type run struct {
	base        *Expr
	least, most int
	spelled     []*Expr // the factors that it stands for
}

// withPowers writes long runs as powers: aaaaa as a^5, and a(aa?)? as a{1,3}. It is done last, since
// the laws see less of a power than of a run.
func withPowers(b *budget.Budget, e *Expr) *Expr {
	letters := map[word.Letter]*Expr{}
	letter := func(a word.Letter) run {
		if letters[a] == nil {
			letters[a] = Letter(a)
		}
		return once(letters[a])
	}
	whole := fold(e, func(e *Expr, of func(*Expr) []run) []run {
		b.Spend(2*nodeSteps + 20*len(e.Letters))
		var runs []run
		switch e.Op {
		case OpWord:
			for _, a := range e.Letters {
				runs = appendRun(runs, letter(a))
			}
			return runs
		case OpConcat:
			for _, sub := range e.Subs {
				for _, r := range of(sub) {
					b.Spend(20)
					runs = appendRun(runs, r)
				}
			}
			return runs
		}
		rebuilt := e.with(each(e.Subs, func(sub *Expr) *Expr { return spellRuns(b, of(sub)) }))
		if e.Op == OpUnion {
			if r, ok := unite(each(e.Subs, of)); ok {
				return []run{{r.base, r.least, r.most, []*Expr{rebuilt}}}
			}
		}
		least, most, iterates := e.bounds()
		if !iterates {
			return []run{once(rebuilt)}
		}
		if inner := of(e.Subs[0]); len(inner) == 1 && inner[0].least <= 1 {
			return []run{{inner[0].base, least * inner[0].least, times(most, inner[0].most), []*Expr{rebuilt}}}
		}
		return []run{{rebuilt.Subs[0], least, most, []*Expr{rebuilt}}}
	})
	return spellRuns(b, whole)
}

func once(e *Expr) run { return run{e, 1, 1, []*Expr{e}} }

// unite returns one run for alternatives such as ε + a + aa, each of which starts where those
// before it end.
func unite(alternatives [][]run) (whole run, ok bool) {
	for i, runs := range alternatives {
		switch {
		case i == 0 && len(runs) == 0: // ε
		case len(runs) != 1:
			return whole, false
		case i == 0:
			whole = runs[0]
		case whole.base != nil && whole.base != runs[0].base, whole.most == Unbounded, runs[0].least != whole.most+1:
			return whole, false
		default:
			whole.base, whole.most = runs[0].base, runs[0].most
		}
	}
	return whole, true
}

func appendRun(runs []run, r run) []run {
	if len(runs) == 0 || runs[len(runs)-1].base != r.base {
		r.spelled = append([]*Expr(nil), r.spelled...) // it will grow, and r may be shared
		return append(runs, r)
	}
	last := &runs[len(runs)-1]
	last.least, last.spelled = last.least+r.least, append(last.spelled, r.spelled...)
	if last.most != Unbounded {
		last.most += r.most
	}
	if r.most == Unbounded {
		last.most = Unbounded
	}
	return runs
}

func spellRuns(b *budget.Budget, runs []run) *Expr {
	var factors []*Expr
	for _, r := range runs {
		b.Spend(nodeSteps + 4*len(r.spelled))
		if r.readsAsPower() {
			factors = append(factors, iterate(r.base, r.least, r.most))
		} else {
			factors = append(factors, r.spelled...)
		}
	}
	return Concat(joinWords(factors)...)
}

func (r run) readsAsPower() bool {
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
