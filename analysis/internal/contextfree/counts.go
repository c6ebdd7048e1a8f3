package contextfree

import (
	"slices"

	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// SortedWithin reports whether every word of g is in l once its letters are sorted, by Parikh's theorem. False
// may also mean that l cannot give its exponents.
func SortedWithin(b *budget.Budget, g *Grammar, l bounded.Language) bool {
	g = Compact(b, g)
	s, letters := presburger.New(b), g.Letters(b)
	sorted := bounded.Pattern(seq.Map(letters, func(a word.Letter) bounded.Factor {
		return bounded.Factor{Word: word.Word{a}, Starred: true}
	}))
	counts := s.Vars(len(letters))
	allowed, ok := l.Exponents(s, sorted, counts)
	if !ok {
		return false
	}
	rules := seq.Map(g.Rules, func(r Rule) presburger.Rule {
		b.Spend(20 + 2*len(letters) + 4*len(r.Body))
		counted := presburger.Rule{Head: r.Head, Body: slices.Collect(r.nonterminals),
			Counts: make([]int, len(letters))}
		for _, x := range r.Body {
			if i, isLetter := letters.Index(x.Letter); isLetter {
				counted.Counts[i]++
			}
		}
		return counted
	})
	derived := s.ParikhOfGrammar(0, rules, seq.Map(counts, presburger.Var.Term))
	_, outside := s.Solve(presburger.And(presburger.Natural(counts...), derived, presburger.Not(allowed)))
	return !outside
}
