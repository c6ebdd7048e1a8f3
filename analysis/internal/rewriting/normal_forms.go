package rewriting

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A rewriter applies a system's rules to words.
type rewriter struct {
	*System
	lefts *trie
}

func newRewriter(b *budget.Budget, s *System) rewriter { return rewriter{s, leftSides(b, s)} }

// normalForm rewrites the left side that ends first, until there is none. That may be never.
func (r rewriter) normalForm(b *budget.Budget, w word.Word) word.Word {
	b.Spend(2*entrySteps + letterSteps*len(w))
	done, todo := word.Word{}, w.Reverse()
	nodes := []node{root} // after each prefix of done
	for {
		u := nodes[len(done)]
		if match := r.lefts.nodes[u].match; match != none {
			// done ends with a left side. Take it off, and put the right side back among the letters to read.
			rule := r.Rules[r.lefts.nodes[match].equal[0]]
			b.Spend(1 + 2*letterSteps*len(rule.Right))
			done = done[:len(done)-len(rule.Left)]
			nodes = nodes[:len(done)+1]
			for _, a := range slices.Backward(rule.Right) {
				todo = append(todo, a)
			}
			continue
		}
		if len(todo) == 0 {
			return done
		}
		a := seq.Pop(&todo)
		done, nodes = append(done, a), append(nodes, r.lefts.read(b, u, a))
	}
}

// Irreducible returns a deterministic automaton for the words over the alphabet that contain no left
// side. A state stands for the longest end of the input that could still grow into one.
func Irreducible(b *budget.Budget, s *System, alphabet word.Alphabet) *automaton.NFA {
	lefts := leftSides(b, s)
	builder := automaton.NewBuilder(b, alphabet)
	builder.SetInitial(builder.AddState())
	if lefts.nodes[root].match != none {
		return builder.Build(automaton.Legend{}) // every word contains ε
	}
	nodes := []node{root} // by state
	states := map[node]automaton.State{root: 0}
	var moves [][]node // by state and label
	for p := automaton.State(0); int(p) < len(nodes); p++ {
		b.Spend(entrySteps + 2*lookupSteps*len(alphabet))
		builder.SetFinal(p)
		row := make([]node, len(alphabet))
		if p > 0 {
			// A letter that leaves the trie goes where it would from the failure link, whose row is known.
			copy(row, moves[states[lefts.nodes[nodes[p]].failure]])
		}
		for label, a := range alphabet {
			v, isChild := lefts.child(nodes[p], a)
			if isChild {
				row[label] = v
			}
			if lefts.nodes[row[label]].match != none {
				continue
			}
			if isChild {
				states[v], nodes = builder.AddState(), append(nodes, v)
			}
			builder.AddEdge(p, a, states[row[label]])
		}
		moves = append(moves, row)
	}
	return builder.Build(automaton.Legend{Meaning: func(p automaton.State, n word.Notation) string {
		if p == 0 {
			return "no left side begun"
		}
		begun := lefts.nodes[nodes[p]]
		return "after " + n.Brief(s.Rules[begun.longer[0]].Left[:begun.length])
	}})
}
