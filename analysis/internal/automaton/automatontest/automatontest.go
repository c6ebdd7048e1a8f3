// Package automatontest makes random automata for property tests, and runs them in the plainest
// way, sharing no algorithm with package automaton.
package automatontest

import (
	"slices"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// NFA generates automata of 1 to maxStates states, with ε-edges and any number of initial states.
// About one in four is a partial DFA.
func NFA(alphabet word.Alphabet, maxStates int) *rapid.Generator[*automaton.NFA] {
	letters := append(append([]word.Letter{}, alphabet...), "")
	return rapid.Custom(func(t *rapid.T) *automaton.NFA {
		if rapid.IntRange(0, 3).Draw(t, "kind") == 3 {
			return DFA(alphabet, maxStates).Draw(t, "dfa")
		}
		builder, count := states(t, alphabet, maxStates)
		state := rapid.Int32Range(0, count-1)
		for range rapid.SampledFrom([]int{1, 1, 2, 1, 2, 3, 1, 0}).Draw(t, "initial states") {
			builder.SetInitial(state.Draw(t, "initial"))
		}
		for p := range count {
			for range rapid.SampledFrom([]int{2, 3, 1, 4, 0}).Draw(t, "edges") {
				builder.AddEdge(p, rapid.SampledFrom(letters).Draw(t, "letter"), (p+1+state.Draw(t, "to"))%count)
			}
		}
		return builder.Build(automaton.Legend{})
	})
}

// DFA generates partial DFAs of 1 to maxStates states.
func DFA(alphabet word.Alphabet, maxStates int) *rapid.Generator[*automaton.NFA] {
	return rapid.Custom(func(t *rapid.T) *automaton.NFA {
		builder, count := states(t, alphabet, maxStates)
		builder.SetInitial(0)
		for p := range count {
			for _, a := range alphabet {
				if jump := rapid.Int32Range(0, count).Draw(t, "to"); jump < count {
					builder.AddEdge(p, a, (p+1+jump)%count)
				}
			}
		}
		return builder.Build(automaton.Legend{})
	})
}

func states(t *rapid.T, alphabet word.Alphabet, most int) (*automaton.Builder, int32) {
	builder := automaton.NewBuilder(budget.Unlimited(), alphabet)
	count := most - rapid.IntRange(0, most-1).Draw(t, "states spared")
	for range count {
		if p := builder.AddState(); rapid.Bool().Draw(t, "final") {
			builder.SetFinal(p)
		}
	}
	return builder, int32(count)
}

// Accepts reports whether some path of l's machine reads w from an initial to a final state.
func Accepts(l automaton.Language, w word.Word) bool {
	type configuration struct {
		state automaton.State
		read  int
	}
	m := l.Open(budget.Unlimited())
	var todo []configuration
	for _, p := range m.Initial() {
		todo = append(todo, configuration{p, 0})
	}
	seen := map[configuration]bool{}
	for len(todo) > 0 {
		c := seq.Pop(&todo)
		if seen[c] {
			continue
		}
		seen[c] = true
		if c.read == len(w) && m.Final(c.state) {
			return true
		}
		for _, e := range m.Edges(c.state) {
			if e.Label == automaton.Epsilon {
				todo = append(todo, configuration{e.To, c.read})
			} else if c.read < len(w) && m.Alphabet()[e.Label] == w[c.read] {
				todo = append(todo, configuration{e.To, c.read + 1})
			}
		}
	}
	return false
}

// AcceptsForgetting is [Accepts] through the methods of [automaton.Runner], with the machine made
// to forget before each letter.
func AcceptsForgetting(l automaton.Language, w word.Word) bool {
	m := l.Open(budget.Unlimited())
	// follow adds to a set what one label reaches from some states, which may be that set.
	follow := func(set, from *[]automaton.State, label automaton.Label) {
		for i := 0; i < len(*from); i++ {
			for _, e := range automaton.Follow(m, (*from)[i], label) {
				if !slices.Contains(*set, e.To) {
					*set = append(*set, e.To)
				}
			}
		}
	}
	set := slices.Clone(m.Initial())
	follow(&set, &set, automaton.Epsilon)
	for _, a := range w {
		automaton.Forget(m, set)
		var next []automaton.State
		if label, ok := m.Alphabet().Index(a); ok {
			follow(&next, &set, automaton.Label(label))
		}
		follow(&next, &next, automaton.Epsilon)
		set = next
	}
	return slices.ContainsFunc(set, m.Final)
}
