package bounded

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// Cover forgets, among nonterminals that derive each other, to which rule a finished one returns, as in
// Mohri and Nederhof's regular approximation. What comes before and after them is then chosen
// independently: the cover of aⁿbⁿ is a*b*.
func (g Grammar) Cover(b *budget.Budget) automaton.Language {
	g = g.productive(b)
	c := approximation{Builder: automaton.NewBuilder(b, nil), rules: g.byHead(b)}
	c.component = g.components(b, len(c.rules))
	start, end := c.AddState(), c.AddState()
	c.SetInitial(start)
	c.SetFinal(end)
	c.addCopy(g.Start, start, end)
	return c.Build(automaton.Legend{})
}

// components groups the nonterminals that share one copy in the cover. In a linear grammar that is
// all of them: its words are a left part and a right part, so sharing adds no cycle.
func (g Grammar) components(b *budget.Budget, size int) []int32 {
	uses := automaton.NewBuilder(b, nil)
	for range size {
		uses.AddState()
	}
	linear := true
	for _, r := range g.Rules {
		nonterminals := r.nonterminals()
		linear = linear && len(nonterminals) <= 1
		for _, x := range nonterminals {
			uses.AddEdge(automaton.State(r.Head), "", automaton.State(x))
		}
	}
	if linear {
		return make([]int32, size)
	}
	return automaton.Components(b, uses.Build(automaton.Legend{}))
}

type approximation struct {
	*automaton.Builder
	rules     [][]Rule
	component []int32
}

// addCopy adds paths for the words of a nonterminal between two states.
func (c approximation) addCopy(nonterminal int, from, to automaton.State) {
	entries := map[int]automaton.State{} // the exit is the next state
	var todo []int
	call := func(x int, from, to automaton.State) {
		if _, known := entries[x]; !known {
			entries[x], todo = c.AddState(), append(todo, x)
			c.AddState()
		}
		c.AddEdge(from, "", entries[x])
		c.AddEdge(entries[x]+1, "", to)
	}
	call(nonterminal, from, to)
	for len(todo) > 0 {
		head := seq.Pop(&todo)
		for _, r := range c.rules[head] {
			at := entries[head]
			for _, x := range r.Body {
				next := c.AddState()
				switch {
				case !x.isNonterminal():
					c.AddEdge(at, x.Letter, next)
				case c.component[x.Nonterminal] == c.component[head]:
					call(x.Nonterminal, at, next)
				default:
					c.addCopy(x.Nonterminal, at, next)
				}
				at = next
			}
			c.AddEdge(at, "", entries[head]+1)
		}
	}
}
