package termination

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
)

// Descendants returns an automaton for exactly the words that the rules reach from those of l. It ends
// if the rules are match-bounded on l, and otherwise may not, so run it under [budget.Budget.Try]. The
// automaton l should be trim. It reports false at once if a left side is ε.
func Descendants(b *budget.Budget, rules []Rule, l *automaton.NFA) (*automaton.NFA, bool) {
	if slices.ContainsFunc(rules, func(r Rule) bool { return len(r.Left) == 0 }) {
		return nil, false
	}
	letters, p := number(b, rules, l.Alphabet())
	s := newSaturation(b, p.Rules)
	for range l.States() {
		s.addState()
	}
	for from := range automaton.State(l.States()) {
		for _, e := range l.Edges(from) {
			if e.Label == automaton.Epsilon {
				s.link(from, e.To)
				continue
			}
			a, _ := letters.Index(l.Letter(e.Label))
			s.addEdge(proof.Edge{From: from, To: e.To, Letter: proof.Letter(a)})
		}
	}
	s.run()

	builder := automaton.NewBuilder(b, l.Alphabet())
	for range s.leaving {
		state := builder.AddState()
		if int(state) < l.States() && l.Final(state) {
			builder.SetFinal(state)
		}
	}
	for _, state := range l.Initial() {
		builder.SetInitial(state)
	}
	for _, e := range s.edges {
		if e.Letter == proof.Epsilon {
			builder.AddEdge(e.From, "", e.To)
		} else {
			builder.AddEdge(e.From, letters[e.Letter], e.To)
		}
	}
	return builder.Build(automaton.Legend{}), true
}
