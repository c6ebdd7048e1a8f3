package hairpin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Upper returns a regular language that holds l. It lets the two ends follow different runs of the
// couple automaton, as long as these stop in the same final state. For aⁿbⁿ it gives a*b*.
func Upper(b *budget.Budget, l Language) *regex.Expr {
	c := Trim(b, compactAutomaton(b, l))
	// The first copy of the states reads the left letters, and the second the right ones, backwards.
	n := len(c.Final)
	builder := automaton.NewBuilder(b, nil)
	for range 2 * n {
		builder.AddState()
	}
	path := func(from int, w word.Word, to int) { builder.AddPath(automaton.State(from), w, automaton.State(to)) }
	for _, t := range c.Transitions {
		path(t.From, wordOf(t.Left), t.To)
		path(n+t.To, wordOf(t.Right), n+t.From)
	}
	for _, p := range c.finals() {
		path(p, nil, n+p)
	}
	for _, p := range c.Initial {
		builder.SetInitial(automaton.State(p))
		builder.SetFinal(automaton.State(n + p))
	}
	return regex.Of(builder.Build(automaton.Legend{}))
}

// FewWords is a size for a lower bound. A few short words are enough to show that Pal* is Σ*.
const FewWords = 64

// Lower returns a regular part of l. It keeps the regular parts of a union or a catenation whole, and takes the
// first words of any other part, up to the given number.
func Lower(b *budget.Budget, l Language, most int) *regex.Expr {
	var parts []*regex.Expr
	for _, part := range summands(l) {
		b.Spend(stateCost)
		switch part := part.(type) {
		case regular:
			parts = append(parts, part.Expr)
		case *concat:
			parts = append(parts, regex.Concat(part.before, Lower(b, part.middle, most), part.after))
		default:
			parts = append(parts, firstWords(b, part, most))
		}
	}
	return regex.Union(parts...)
}

func firstWords(b *budget.Budget, l Language, most int) *regex.Expr {
	var words []*regex.Expr
	for w := range Words(b, l) {
		if len(words) == most {
			break
		}
		words = append(words, regex.Word(w))
	}
	return regex.Union(words...)
}
