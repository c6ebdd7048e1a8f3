package bounded

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Concat returns the catenation of k and l.
func Concat(k, l Language) Language { return catenation{k, l} }

type catenation [2]Language

func (l catenation) Cover(b *budget.Budget) automaton.Language {
	return regex.Concat(cover(b, l[0]), cover(b, l[1]))
}

// Exponents tries each place in the pattern at which the first word can end.
func (l catenation) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	var cases []*presburger.Formula
	for _, c := range cuts(s, p, x) {
		f, ok := l[0].Exponents(s, c.patterns[0], c.exponents[0])
		if !ok {
			return nil, false
		}
		if f == presburger.False {
			continue
		}
		g, ok := l[1].Exponents(s, c.patterns[1], c.exponents[1])
		if !ok {
			return nil, false
		}
		cases = append(cases, s.Exists(c.rounds, presburger.And(c.condition, f, g)))
	}
	return presburger.Or(cases...), true
}

// A cut divides a pattern in two. Inside a starred factor, it divides that factor's rounds too.
type cut struct {
	patterns  [2]Pattern
	exponents [2][]presburger.Var
	rounds    []presburger.Var
	condition *presburger.Formula
}

func cuts(s *presburger.Solver, p Pattern, x []presburger.Var) (list []cut) {
	for i, f := range p {
		before, after := x[:p[:i].Stars()], x[p[:i+1].Stars():]
		for offset := range f.Word {
			s.Budget().Spend(100 + 20*len(p))
			head, tail := fixed(f.Word[:offset]), fixed(f.Word[offset:])
			c := cut{condition: presburger.True}
			if f.Starred {
				c.rounds = s.Vars(2)
				split := min(offset, 1) // the round that the cut goes through
				total := presburger.Sum(c.rounds[0].Term(), c.rounds[1].Term(), presburger.Constant(split))
				c.condition = presburger.And(presburger.Natural(c.rounds...),
					presburger.Equal(x[len(before)].Term(), total))
				head, tail = slices.Concat(p[i:i+1], head), slices.Concat(tail[:split], p[i:i+1])
			}
			half := len(c.rounds) / 2
			c.patterns = [2]Pattern{slices.Concat(p[:i], head), slices.Concat(tail, p[i+1:])}
			c.exponents = [2][]presburger.Var{
				slices.Concat(before, c.rounds[:half]), slices.Concat(c.rounds[half:], after),
			}
			list = append(list, c)
		}
	}
	if len(p) == 0 || !p[len(p)-1].Starred {
		list = append(list, cut{patterns: [2]Pattern{p}, exponents: [2][]presburger.Var{x}, condition: presburger.True})
	}
	return list
}

// Repeat returns l{least,most}, where most may be [regex.Unbounded].
func Repeat(l Language, least, most int) Language { return repetition{l, least, most} }

type repetition struct {
	of          Language
	least, most int
}

// mostFactors is the most that a repetition is written out to. Each multiplies the number of cuts.
const mostFactors = 4

func (l repetition) Cover(b *budget.Budget) automaton.Language {
	return regex.Repeat(cover(b, l.of), l.least, l.most)
}

func (l repetition) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	if max(l.least, l.most) > mostFactors {
		return nil, false
	}
	nothing := Regular(regex.Epsilon())
	factors := slices.Repeat([]Language{l.of}, l.least)
	if l.most != regex.Unbounded {
		factors = append(factors, slices.Repeat([]Language{Union(nothing, l.of)}, l.most-l.least)...)
	} else if more, ok := starWithin(s.Budget(), l.of, p); ok {
		factors = append(factors, more...)
	} else {
		return nil, false
	}
	if len(factors) == 0 {
		return nothing.Exponents(s, p, x)
	}
	whole := seq.Pop(&factors)
	for len(factors) > 0 {
		whole = Concat(seq.Pop(&factors), whole)
	}
	return whole.Exponents(s, p, x)
}

// starWithin returns factors whose catenation is l*, as far as factors of the pattern's words go.
//
// Only a few words of l can take a fixed letter, or reach from one starred factor into the next. The
// others lie inside one starred factor, and those form a regular language R. So l* is R*(l? R*)^few.
func starWithin(b *budget.Budget, l Language, p Pattern) ([]Language, bool) {
	few := max(p.Stars()-1, 0)
	var inside []*regex.Expr
	for _, f := range p {
		if !f.Starred {
			few += len(f.Word)
			continue
		}
		anywhere := regex.Star(regex.Class(word.NewAlphabet(f.Word...)))
		suffixes := automaton.LeftQuotient(b, anywhere, Pattern{f}.Expr())
		inside = append(inside, regex.Of(automaton.RightQuotient(b, suffixes, anywhere)))
	}
	if few > mostFactors {
		return nil, false
	}
	found := Decide(b, Intersect(Regular(regex.Union(inside...)), l))
	if found.Automaton == nil {
		return nil, false
	}
	var gap []Language
	rounds := automaton.Minimal(b, regex.Star(regex.Of(found.Automaton(b))))
	if rounds.Transitions() > 0 {
		gap = []Language{Regular(rounds)}
	}
	return slices.Concat(gap, slices.Repeat(append([]Language{Union(Regular(regex.Epsilon()), l)}, gap...), few)), true
}
