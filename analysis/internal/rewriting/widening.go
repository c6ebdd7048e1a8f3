package rewriting

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// This file guesses regular languages that are closed under rewriting, after Bouajjani, Habermehl and
// Vojnar, "Abstract regular model checking".

// A likeness gives equal keys to the states of a minimal automaton that are to be merged. It has finitely
// many keys.
type likeness func(b *budget.Budget, a *automaton.NFA) []string

// widen rewrites l and merges states by turns, until no rewrite leads out of the language. Merging only
// adds words, so the result holds all descendants of l, and it leaves finitely many automata, so this
// ends. It gives up with nil once the language has a word of avoid, which may be nil.
func widen(b *budget.Budget, s *System, l *automaton.NFA, alike likeness, avoid *automaton.NFA) *automaton.NFA {
	for a := automaton.Minimal(b, l); avoid == nil || disjoint(b, a, avoid); {
		next := automaton.Minimal(b, rewriteAnywhere(b, s, a))
		if includes(b, a, next) {
			return a
		}
		a = automaton.Minimal(b, merge(b, next, alike(b, next)))
	}
	return nil
}

func merge(b *budget.Budget, a *automaton.NFA, keys []string) *automaton.NFA {
	b.Spend(entrySteps * len(keys))
	builder, states := automaton.NewBuilder(b, a.Alphabet()), map[string]automaton.State{}
	merged := seq.Map(keys, func(key string) automaton.State {
		if _, known := states[key]; !known {
			states[key] = builder.AddState()
		}
		return states[key]
	})
	builder.SetInitial(merged[a.Initial()[0]])
	for p := range automaton.State(a.States()) {
		if a.Final(p) {
			builder.SetFinal(merged[p])
		}
		for _, e := range a.Edges(p) {
			builder.AddEdge(merged[p], a.Letter(e.Label), merged[e.To])
		}
	}
	return builder.Build(automaton.Legend{})
}

// sameNextLetters likens states that can read, and accept, the same words of up to depth letters.
func sameNextLetters(depth int) likeness {
	return func(b *budget.Budget, a *automaton.NFA) []string {
		keys := make([]string, a.States())
		for range depth + 1 {
			b.Spend(entrySteps * (3*a.States() + a.Transitions()))
			classes, next := map[string]int{}, make([]string, len(keys))
			for p, key := range keys {
				classes[key] = p
			}
			for p := range automaton.State(a.States()) {
				signature := fmt.Append(nil, a.Final(p))
				for _, e := range a.Edges(p) {
					if keys[e.To] != "" { // in the first round only finality counts
						signature = fmt.Append(signature, " ", e.Label, classes[keys[e.To]])
					}
				}
				next[p] = string(signature)
			}
			keys = next
		}
		return keys
	}
}

// sameMeetings likens states that share a word with the same states of another automaton without ε-edges.
// Merging those never adds a word of that automaton to a language that has none.
func sameMeetings(b *budget.Budget, other *automaton.NFA) likeness {
	otherBack := automaton.Reverse(b, other)
	return func(b *budget.Budget, a *automaton.NFA) []string {
		b.Spend(budget.Mul(a.States(), 1+other.States()/2))
		back, meets := automaton.Reverse(b, a), make([][]byte, a.States())
		for p := range meets {
			meets[p] = make([]byte, other.States())
		}
		var todo [][2]automaton.State
		meet := func(p, q automaton.State) {
			b.Spend(2)
			if meets[p][q] == 0 {
				meets[p][q], todo = 1, append(todo, [2]automaton.State{p, q})
			}
		}
		for _, p := range back.Initial() {
			for _, q := range otherBack.Initial() {
				meet(p, q)
			}
		}
		for len(todo) > 0 {
			pair := seq.Pop(&todo)
			for _, e := range back.Edges(pair[0]) {
				b.Spend(2 * lookupSteps)
				if label, known := other.Alphabet().Index(back.Letter(e.Label)); known {
					for _, f := range automaton.Follow(otherBack, pair[1], automaton.Label(label)) {
						meet(e.To, f.To)
					}
				}
			}
		}
		return seq.Map(meets, func(row []byte) string { return string(row) })
	}
}

const (
	// deepestWidening is the most letters that a widening without a goal looks ahead.
	deepestWidening = 6
	// wideningShare divides the allowance for searches into that for one such widening.
	wideningShare = 12
)

// supersets calls each with languages that hold l and are closed under rewriting, the coarsest first, until
// it returns true.
func supersets(b *budget.Budget, s *System, l *automaton.NFA, each func(*budget.Budget, *automaton.NFA) bool) {
	directions, done := []bool{false, true}, false
	for depth := 0; depth <= deepestWidening; depth++ {
		// A direction that ran out of steps would only do so again.
		directions = slices.DeleteFunc(directions, func(mirrored bool) bool {
			return done || !tryWithin(b, b.Limits().Search/wideningShare, func(b *budget.Budget) {
				if !mirrored {
					done = each(b, widen(b, s, l, sameNextLetters(depth), nil))
					return
				}
				mirror := widen(b, s.mirror(), automaton.Reverse(b, l), sameNextLetters(depth), nil)
				done = each(b, automaton.Minimal(b, automaton.Reverse(b, mirror)))
			})
		})
	}
}

// separate looks for a language that holds from, has no word of to, and is closed under rewriting. When
// a widening runs into to, the next one also keeps clear of the words that are one round of rewrites
// further from it. It returns nil if from reaches to, and it may never end.
func separate(b *budget.Budget, s *System, from, to *automaton.NFA) *automaton.NFA {
	inverse := s.Inverse()
	for avoid := automaton.Minimal(b, to); disjoint(b, from, avoid); {
		if r := widen(b, s, from, sameMeetings(b, avoid), avoid); r != nil {
			return r
		}
		avoid = automaton.Minimal(b, rewriteAnywhere(b, inverse, avoid))
	}
	return nil
}
