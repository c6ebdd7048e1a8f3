package rewriting

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Upper returns a regular language that holds all the descendants. It is closed under rewriting.
func (s *Saturation) Upper() *automaton.NFA { return s.upper }

func upperBound(b *budget.Budget, s *System, a *automaton.NFA) (upper *automaton.NFA) {
	allowance := b.Limits().Search + passSteps*a.Transitions()
	tryWithin(b, allowance, func(b *budget.Budget) { upper = overapproximate(b, s, a) })
	if upper == nil {
		return reachableLetters(b, s, a)
	}
	return upper
}

// overapproximate saturates with one tail for each rule and each state of a. A path that ends inside a tail
// uses the tail of the same state, so this always stops. The result is closed under rewriting, but
// a run may enter a tail by one path and leave it by another.
func overapproximate(b *budget.Budget, s *System, a *automaton.NFA) *automaton.NFA {
	type slot struct {
		rule, read int
		owner      automaton.State
	}
	g := newGraph(b, s, a, false)
	tails, edges := map[slot]automaton.State{}, map[[2]automaton.State]bool{}
	saturator := newSaturator(b, g)
	saturator.tail = func(b *budget.Budget, path match, read int, next automaton.State) automaton.State {
		b.Spend(2 * entrySteps)
		if g.isNew(path.to) {
			path.to = g.states[path.to].path.to
		}
		key := slot{path.rule, read, path.to}
		p, known := tails[key]
		if !known {
			p = g.addState(b, path, read)
			tails[key] = p
		}
		if ends := [2]automaton.State{p, next}; !edges[ends] {
			edges[ends] = true
			g.addEdge(b, edge{from: p, to: next, letter: s.Rules[path.rule].Right[read], rule: none})
		}
		return p
	}
	saturator.run(b, unlimited)
	return g.build(b)
}

// reachableLetters accepts any word over the letters that rewriting can bring about.
func reachableLetters(b *budget.Budget, s *System, a *automaton.NFA) *automaton.NFA {
	var arrived []word.Letter
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			b.Spend(entrySteps)
			if e.Label != automaton.Epsilon {
				arrived = append(arrived, a.Letter(e.Label))
			}
		}
	}
	missing := make([]int, len(s.Rules)) // how many letters of each left side have not arrived yet
	waiting := map[word.Letter][]int{}
	for i, r := range s.Rules {
		b.Spend(entrySteps * (1 + len(r.Left) + len(r.Right)))
		for _, letter := range r.Left {
			waiting[letter] = append(waiting[letter], i)
		}
		missing[i] = len(r.Left)
		if missing[i] == 0 {
			arrived = append(arrived, r.Right...)
		}
	}
	builder := automaton.NewBuilder(b, a.Alphabet())
	p := builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(p)
	for len(arrived) > 0 {
		letter := seq.Pop(&arrived)
		builder.AddEdge(p, letter, p)
		for _, i := range waiting[letter] {
			missing[i]--
			if missing[i] == 0 {
				arrived = append(arrived, s.Rules[i].Right...)
			}
		}
		delete(waiting, letter)
	}
	return builder.Build(automaton.Legend{})
}
