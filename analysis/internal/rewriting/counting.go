package rewriting

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

const byCounting = "each rule changes the number of each letter by a fixed amount, " +
	"and no sum of such changes makes up the difference"

// countsDiffer reports whether the numbers of letters alone show that no word of from rewrites to one of to.
func countsDiffer(b *budget.Budget, s *System, from, to *automaton.NFA) bool {
	letters := s.Letters().Union(from.Alphabet()).Union(to.Alphabet())
	b.Spend(budget.Mul(len(letters), len(letters)+len(s.Rules)))
	solver := presburger.New(b)
	totals := func() []presburger.Term { return seq.Map(solver.Vars(len(letters)), presburger.Var.Term) }
	before, after, uses := totals(), totals(), solver.Vars(len(s.Rules))
	conditions := []*presburger.Formula{
		solver.Parikh(countingGraph(from, letters), before).Formula,
		solver.Parikh(countingGraph(to, letters), after).Formula,
		presburger.Natural(uses...),
	}
	changes := make([][]presburger.Term, len(letters))
	for i, r := range s.Rules {
		for side, w := range []word.Word{r.Left, r.Right} {
			b.Spend(entrySteps * (1 + len(w)))
			for _, a := range w {
				letter, _ := letters.Index(a)
				changes[letter] = append(changes[letter], uses[i].Term().Times(2*side-1))
			}
		}
	}
	for letter := range letters {
		conditions = append(conditions,
			presburger.Equal(after[letter].Minus(before[letter]), presburger.Sum(changes[letter]...)))
	}
	_, possible := solver.Solve(presburger.And(conditions...))
	return !possible
}

// countingGraph is an automaton with a counter for each letter.
func countingGraph(a *automaton.NFA, letters word.Alphabet) presburger.Graph {
	units := make([][]int, len(letters))
	for i := range units {
		units[i] = append(make([]int, i), 1)
	}
	g := presburger.Graph{States: a.States()}
	g.Initial = seq.Map(a.Initial(), func(p automaton.State) int { return int(p) })
	for p := range automaton.State(a.States()) {
		if a.Final(p) {
			g.Final = append(g.Final, int(p))
		}
		for _, e := range a.Edges(p) {
			edge := presburger.Edge{From: int(p), To: int(e.To)}
			if e.Label != automaton.Epsilon {
				letter, _ := letters.Index(a.Letter(e.Label))
				edge.Counts = units[letter]
			}
			g.Edges = append(g.Edges, edge)
		}
	}
	return g
}
