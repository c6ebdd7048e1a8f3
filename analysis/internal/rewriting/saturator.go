package rewriting

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A saturator adds paths to a graph. Wherever its budget stops it, the graph stays sound.
type saturator struct {
	*graph
	lefts, rights *pathIndex
	// tail returns a state that reads what is left of a path after so many letters, given the next.
	tail func(b *budget.Budget, path match, read int, next automaton.State) automaton.State
}

func newSaturator(b *budget.Budget, g *graph) *saturator {
	type step struct {
		letter word.Letter
		next   automaton.State
	}
	tails := map[step]automaton.State{}
	return &saturator{
		graph:  g,
		lefts:  newPathIndex(g, leftSides(b, g.system), true),
		rights: newPathIndex(g, rightSides(b, g.system), false),
		tail: func(b *budget.Budget, path match, read int, next automaton.State) automaton.State {
			b.Spend(entrySteps)
			key := step{g.system.Rules[path.rule].Right[read], next}
			p, known := tails[key]
			if !known {
				p = g.addState(b, path, read)
				g.addEdge(b, edge{from: p, to: next, letter: key.letter, rule: none})
				tails[key] = p
			}
			return p
		},
	}
}

// run adds paths, a round at a time, and reports whether none is left to add. It gives up once there
// are more than so many new states.
func (s *saturator) run(b *budget.Budget, maxNew int) bool {
	for {
		before := s.paths
		finished := s.round(b, maxNew)
		if !finished {
			return false
		}
		if s.paths == before {
			return true
		}
	}
}

// round gives each left side that the last round made readable its right side, and reports whether
// it kept within maxNew new states. After k rounds the graph accepts all that k rewrites can reach.
func (s *saturator) round(b *budget.Budget, maxNew int) bool {
	s.rounds++
	s.lefts.update(b)
	for m := range s.lefts.matches {
		b.Spend(lookupSteps)
		s.rights.update(b)
		if s.rights.has(m) {
			continue
		}
		if s.newStates() > maxNew {
			return false
		}
		s.addPath(b, m)
	}
	s.finished++
	return true
}

func (s *saturator) addPath(b *budget.Budget, m match) {
	right := s.system.Rules[m.rule].Right
	head := edge{from: m.from, to: m.to, rule: int32(m.rule), end: m.to}
	for read := len(right) - 1; read > 0; read-- {
		head.to = s.tail(b, m, read, head.to)
	}
	if len(right) > 0 {
		head.letter = right[0]
	}
	s.addEdge(b, head)
	s.paths++
}
