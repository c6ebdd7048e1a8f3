package hairpin

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A foldedFilter keeps the words of a language that are in another, or those that are not. Both
// fold, so the result folds too, and is linear.
type foldedFilter struct {
	of, by Language
	inside bool
}

// IntersectFolded returns the words of both k and l, for which [Folds] must hold.
func IntersectFolded(k, l Language) Language { return &foldedFilter{k, l, true} }

// DifferenceFolded returns the words of k that are not in l. [Folds] must hold for both.
func DifferenceFolded(k, l Language) Language { return &foldedFilter{k, l, false} }

func (l *foldedFilter) automaton(b *budget.Budget) *Couple {
	folded := newFolder(b).fold(l, front)
	// The minimal automaton is the one to show, but it may be far larger than the product.
	var a *automaton.NFA
	b.Search(func(b *budget.Budget) { a = automaton.Minimal(b, folded) })
	if a == nil {
		a = automaton.Explore(b, folded)
	}
	c, _ := unfold(b, a)
	return c
}

type foldedFilterTester struct {
	budget *budget.Budget
	filter *foldedFilter
	of, by tester
}

func (t *foldedFilterTester) accepts(w word.Word) bool {
	t.budget.Spend(4)
	return t.of.accepts(w) && t.by.accepts(w) == t.filter.inside
}

func (t *foldedFilterTester) match(w word.Word) Reason {
	t.budget.Spend(stateCost)
	of := t.of.match(w)
	if !of.Accepted {
		return of
	}
	by := t.by.match(w)
	cause := foldedFilterCause{t.filter.inside, [2]Reason{of, by}}
	return Reason{Accepted: by.Accepted == t.filter.inside, Word: w, Part: t.filter, cause: cause}
}

// A foldedFilterCause is about a word that is in the first operand.
type foldedFilterCause struct {
	inside bool
	parts  [2]Reason
}

func (c foldedFilterCause) describe(r Reason, n word.Notation) (string, []string) {
	summary, details := c.parts[1].describe(n)
	switch {
	case c.inside && r.Accepted:
		first, drawing := c.parts[0].describe(n)
		return "it is in both languages", slices.Concat([]string{first}, drawing, []string{summary}, details)
	case c.inside:
		return summary, details
	case r.Accepted:
		return "it is not in the language that is taken away: " + summary, details
	}
	return "it is in the language that is taken away: " + summary, details
}
