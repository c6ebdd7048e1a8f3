package bounded

import (
	"math/bits"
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

func (l repetition) Cover(b *budget.Budget) automaton.Language {
	return regex.Repeat(cover(b, l.of), l.least, l.most)
}

func (l repetition) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	factors := powers(l.of, l.least)
	if l.most != regex.Unbounded {
		factors = append(factors, powers(optional(l.of), l.most-l.least)...)
	} else if more, ok := starWithin(s.Budget(), l.of, p); ok {
		factors = append(factors, more...)
	} else {
		return nil, false
	}
	return concatAll(factors).Exponents(s, p, x)
}

func optional(l Language) Language { return Union(Regular(regex.Epsilon()), l) }

func concatAll(factors []Language) Language {
	if len(factors) == 0 {
		return Regular(regex.Epsilon())
	}
	whole := seq.Pop(&factors)
	for len(factors) > 0 {
		whole = Concat(seq.Pop(&factors), whole)
	}
	return whole
}

// mostFactors is the most that a repetition is written out to. Each multiplies the number of cuts.
const mostFactors = 4

// powers returns a few factors whose catenation is lⁿ. A high power is found by repeated squaring.
func powers(l Language, n int) []Language {
	if n <= mostFactors {
		return slices.Repeat([]Language{l}, n)
	}
	l = tabulate(l)
	half := l
	for bit := bits.Len(uint(n)) - 2; bit > 0; bit-- {
		half = tabulate(Concat(half, half))
		if n>>bit&1 == 1 {
			half = tabulate(Concat(half, l))
		}
	}
	return []Language{half, half, l}[:2+n%2]
}

// A tabulated language works out its formula once for each pattern, without quantifiers. The cuts of a
// pattern give only quadratically many others, so a power costs that many formulas for each squaring.
// It belongs to one solver.
type tabulated struct {
	Language
	known map[string]slice
}

func tabulate(l Language) Language { return tabulated{l, map[string]slice{}} }

func (l tabulated) Exponents(s *presburger.Solver, p Pattern, x []presburger.Var) (*presburger.Formula, bool) {
	s.Budget().Spend(40 + 20*p.size())
	key := p.key()
	own, known := l.known[key]
	if !known {
		own.exponents = s.Vars(len(x))
		f, ok := l.Language.Exponents(s, p, own.exponents)
		if !ok {
			return nil, false
		}
		own.formula = s.Eliminate(presburger.And(own.natural(), f))
		l.known[key] = own
	}
	values := map[presburger.Var]presburger.Term{}
	for i, v := range own.exponents {
		values[v] = x[i].Term()
	}
	return s.Substitute(own.formula, values), true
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
	return slices.Concat(gap, slices.Repeat(append([]Language{optional(l)}, gap...), few)), true
}
