package bounded

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A slice is the words of a language that have one pattern, as a set of exponents.
type slice struct {
	*presburger.Solver
	pattern   Pattern
	exponents []presburger.Var
	formula   *presburger.Formula // to be read on natural numbers only
}

func sliceOf(b *budget.Budget, l Language, p Pattern) (slice, bool) {
	s := presburger.New(b)
	exponents := s.Vars(p.Stars())
	f, ok := l.Exponents(s, p, exponents)
	return slice{s, p, exponents, f}, ok
}

func (x slice) natural() *presburger.Formula { return presburger.Natural(x.exponents...) }

func (x slice) members() *presburger.Formula { return presburger.And(x.natural(), x.formula) }

func (x slice) values(model presburger.Model) []int {
	return seq.Map(x.exponents, func(v presburger.Var) int { return model.Int(v.Term()) })
}

// Shortest returns a shortest word of l among those of some patterns. The verdict says whether there
// is one, and is undecided if l cannot give its exponents.
func Shortest(b *budget.Budget, l Language, patterns []Pattern) (best word.Word, found verdict.Verdict) {
	found = verdict.False
	for _, p := range patterns {
		x, ok := sliceOf(b, l, p)
		if !ok {
			return nil, verdict.Undecided
		}
		f, length := x.members(), p.length(x.exponents)
		if found == verdict.True {
			f = presburger.And(f, presburger.LessEq(length, presburger.Constant(len(best))))
		}
		model, some := x.Minimize(f, length)
		if !some {
			continue
		}
		b.CheckSize(model.Int(length))
		b.Spend(8 * model.Int(length))
		if w := p.At(x.values(model)); found == verdict.False || word.Compare(w, best) < 0 {
			best, found = w, verdict.True
		}
	}
	return best, found
}

// Infinite decides whether l has infinitely many words among those of some patterns, and if so
// returns one for each n.
func Infinite(b *budget.Budget, l Language, patterns []Pattern) ([]fooling.Power, verdict.Verdict) {
	infinite := verdict.False
	for _, p := range patterns {
		x, ok := sliceOf(b, l, p)
		if !ok {
			infinite = verdict.Undecided
			continue
		}
		if ray, unbounded := x.Unbounded(x.members(), p.length(x.exponents)); unbounded {
			return p.powers(b, x.values(ray.Step), x.values(ray.Base)), verdict.True
		}
	}
	return nil, infinite
}

// powers returns the words whose exponents are slopes·n + offsets.
func (p Pattern) powers(b *budget.Budget, slopes, offsets []int) (powers []fooling.Power) {
	for _, f := range p {
		power := fooling.Fixed(f.Word)
		if f.Starred {
			b.CheckSize(max(slopes[0], offsets[0]))
			power.Slope, power.Offset = slopes[0], offsets[0]
			slopes, offsets = slopes[1:], offsets[1:]
		}
		powers = append(powers, power)
	}
	return powers
}
