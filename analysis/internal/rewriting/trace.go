package rewriting

import (
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// traceBack returns a word of the original from which w, a word of the graph, descends. It calls undo
// with each rewrite on the way, the last one first.
//
// In a run, the last head edge is followed by its own tail, since only a head can leave a tail early.
// Replacing both by the path that caused them undoes one rewrite, and leaves older heads only.
func (g *graph) traceBack(b *budget.Budget, w word.Word, undo func(Step)) word.Word {
	if g.mirrored {
		w = w.Reverse()
	}
	todo := g.findPath(b, g.initial(), w, g.final, math.MaxInt32)
	var done word.Word // the letters after todo, last first
	length := len(w)
	causes := map[int32][]int32{}
	for len(todo) > 0 {
		b.Spend(letterSteps)
		id := seq.Pop(&todo)
		e := g.edges[id]
		if e.letter != "" {
			done = append(done, e.letter)
		}
		if e.rule == none {
			continue
		}
		if _, known := causes[id]; !known {
			causes[id] = g.cause(b, e)
		}
		b.Spend(entrySteps + len(causes[id]))
		// The letters just passed spell the rule's right side. Put the path of its left side in their place.
		rule, at := g.system.Rules[e.rule], length-len(done)
		todo, done = append(todo, causes[id]...), done[:len(done)-len(rule.Right)]
		length += len(rule.Left) - len(rule.Right)
		if g.mirrored {
			at = len(done)
		}
		undo(Step{int(e.rule), at})
	}
	if !g.mirrored {
		slices.Reverse(done)
	}
	return done
}

// findPath returns the edges of a path that reads w from one of the given states to one that is a goal,
// all added before the given round. It prefers old edges, whose chains are short. The path must exist.
func (g *graph) findPath(
	b *budget.Budget, from []automaton.State, w word.Word, goal func(automaton.State) bool, before int32,
) []int32 {
	type arrival struct {
		place
		by int32
	}
	reachedBy := map[place]int32{}
	waiting := newQueue[arrival]()
	for _, p := range from {
		waiting.push(0, arrival{place{p, 0}, none})
	}
	for {
		age, at := waiting.pop()
		if _, seen := reachedBy[at.place]; seen {
			continue
		}
		b.Spend(entrySteps)
		reachedBy[at.place] = at.by
		if int(at.read) == len(w) && goal(at.state) {
			return g.pathTo(reachedBy, at.place)
		}
		// The index of each list is also the number of letters that its edges read.
		for read, edges := range [][]int32{g.states[at.state].onEpsilon, g.states[at.state].onLetter} {
			for _, id := range edges {
				b.Spend(1)
				e := &g.edges[id]
				if e.round >= before {
					break // edges are listed oldest first
				}
				if read == 0 || int(at.read) < len(w) && e.letter == w[at.read] {
					b.Spend(entrySteps)
					waiting.push(age+int(e.round), arrival{place{e.to, at.read + int32(read)}, id})
				}
			}
		}
	}
}

// pathTo follows the edges in reachedBy back to the start, and returns them in order.
func (g *graph) pathTo(reachedBy map[place]int32, at place) []int32 {
	var path []int32
	for id := reachedBy[at]; id != none; id = reachedBy[at] {
		path = append(path, id)
		at.state = g.edges[id].from
		if g.edges[id].letter != "" {
			at.read--
		}
	}
	slices.Reverse(path)
	return path
}

// cause returns a path that reads the left side for which the head edge was added.
func (g *graph) cause(b *budget.Budget, head edge) []int32 {
	isEnd := func(p automaton.State) bool { return p == head.end }
	return g.findPath(b, []automaton.State{head.from}, g.system.Rules[head.rule].Left, isEnd, head.round)
}
