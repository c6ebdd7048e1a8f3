package hairpin

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// This file decides regularity by the form of a language, where its couple automaton may be too large to build.

// longestBuiltStem is the greatest k of a stem whose finite automaton is made from its couple automaton. That
// one guesses only the β that the operand allows, but it has states for each of the k letters.
const longestBuiltStem = 1000

// lazyStem returns a stem as a regular language, and builds nothing yet. Its automaton stores β, skips
// γ, and then reads the partners of β in the opposite order.
func (c *Completion) lazyStem(b *budget.Budget) *regex.Expr {
	type state struct {
		beta    packed
		closing bool // γ has ended
	}
	alphabet := regex.Alphabet(b, c.Of)
	open := func(b *budget.Budget) ([]state, visitor[state]) {
		return []state{{}}, func(s state, to edgeTo[state]) bool {
			n := s.beta.len()
			b.Spend(n * len(alphabet))
			switch {
			case s.closing && n == 0:
				return true
			case s.closing:
				for _, a := range c.H[alphabet[s.beta.at(n-1)]] {
					if alphabet.Has(a) {
						to(a, state{s.beta.slice(0, n-1), true})
					}
				}
			case n < c.K:
				for label, a := range alphabet {
					to(a, state{beta: s.beta.with(int32(label))})
				}
			default:
				for _, a := range alphabet {
					to(a, s)
				}
				to("", state{s.beta, true})
			}
			return false
		}
	}
	return regex.Intersect(c.Of, regex.Of(&lazyNFA[state]{alphabet, open}))
}

// irregularByQuotient returns nil unless l is R M S, where M is not regular, and R and S have words u and v
// such that u w v is in l only if w is in M. Then u and v turn a fooling family of M into one of l.
func (f *folder) irregularByQuotient(l Language) *Regularity {
	c, ok := l.(*concat)
	if !ok || f.regularity(c.middle).Family == nil {
		return nil
	}
	u, ok := isolatedWord(f.budget, c.before)
	if !ok {
		return nil
	}
	v, ok := isolatedWord(f.budget, regex.Reverse(f.budget, c.after))
	if !ok {
		return nil
	}
	middle := f.regularity(c.middle)
	family := *middle.Family
	family.Prefix = slices.Concat([]fooling.Power{asPower(u)}, family.Prefix)
	family.Suffix = slices.Concat(family.Suffix, []fooling.Power{asPower(v.Reverse())})
	return &Regularity{Family: &family, method: byQuotient, parts: []regularPart{{c.middle, middle}}}
}

// isolatedWord returns the first word of e, and reports whether no other word of e starts with it. As
// it is a shortest one, it starts with no other either.
func isolatedWord(b *budget.Budget, e *regex.Expr) (word.Word, bool) {
	u, found := automaton.Shortest(b, e)
	if !found {
		return nil, false
	}
	longer := regex.Concat(regex.Word(u), regex.Plus(regex.Class(regex.Alphabet(b, e))))
	_, extended := automaton.Shortest(b, automaton.Intersect(e, longer))
	return u, !extended
}

// asPower returns a fixed word, as a power of its letter if it has only one.
func asPower(w word.Word) fooling.Power {
	if len(word.NewAlphabet(w...)) == 1 {
		return fooling.Power{Word: w[:1], Offset: len(w)}
	}
	return fooling.Fixed(w)
}
