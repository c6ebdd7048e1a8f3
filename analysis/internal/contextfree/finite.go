package contextfree

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/fooling"
	"regalia/analysis/internal/word"
)

// Longest returns the length of the longest word of g, and false if g has infinitely many.
func Longest(b *budget.Budget, g *Grammar) (int, bool) {
	n := binaryFormOf(b, g, 1).longest(b)
	return n, n != none
}

// longest returns none for an infinite language. In this form, any cycle adds letters.
func (f binaryForm) longest(b *budget.Budget) int {
	component, longest := f.components(b, anywhere), make([]int, len(f.Names))
	for _, a := range slices.Concat(membersOf(component)...) {
		for _, r := range f.rules[a] {
			length := 0
			for _, x := range r.Body {
				switch {
				case x.IsLetter():
					length++
				case component[x.Nonterminal] == component[a]:
					return none
				default:
					length = budget.Add(length, longest[x.Nonterminal])
				}
			}
			longest[a] = max(longest[a], length)
		}
	}
	return longest[0]
}

// A Pump shows that a language is infinite: it has u vⁿ x yⁿ z for every n, and vy is not empty.
type Pump struct{ U, V, X, Y, Z word.Word }

// Describe gives the pumped words.
func (p Pump) Describe(notation word.Notation) string {
	powers := []fooling.Power{
		fooling.Fixed(p.U), {Word: p.V, Slope: 1}, fooling.Fixed(p.X), {Word: p.Y, Slope: 1}, fooling.Fixed(p.Z),
	}
	words, n := fooling.Format(notation, slices.DeleteFunc(powers, func(p fooling.Power) bool {
		return len(p.Word) == 0
	}))
	return fmt.Sprintf("the language is infinite: it has `%s` for every %s ≥ 0", words, n)
}

// Pumped returns infinitely many words of a grammar that has them.
func Pumped(b *budget.Budget, g *Grammar) Pump {
	f := binaryFormOf(b, g, 1)
	component, s := f.components(b, anywhere), shortestOf(b, f.Grammar)
	recursive := map[int32]bool{}
	for _, r := range f.Rules {
		for a := range r.nonterminals {
			recursive[component[a]] = recursive[component[a]] || component[a] == component[r.Head]
		}
	}
	var a int
	var before, after []Symbol
	if !recursive[component[0]] {
		before, a, after = f.derive(b, 0, func(a int) bool { return recursive[component[a]] })
	}
	left, _, right := f.derive(b, a, func(other int) bool { return other == a })
	return Pump{s.word(b, before...), s.word(b, left...), s.word(b, Nonterminal(a)), s.word(b, right...),
		s.word(b, after...)}
}

// derive returns a sentential form around a wanted nonterminal, which start derives in one step or more.
func (f binaryForm) derive(
	b *budget.Budget, start int, wanted func(int) bool,
) (before []Symbol, a int, after []Symbol) {
	type place struct {
		Rule
		at int
	}
	reachedAt := map[int]place{}
	for todo := []int{start}; ; todo = todo[1:] {
		for _, r := range f.rules[todo[0]] {
			b.Spend(20)
			for at, x := range r.Body {
				if _, reached := reachedAt[x.Nonterminal]; reached || x.IsLetter() {
					continue
				}
				reachedAt[x.Nonterminal], todo = place{r, at}, append(todo, x.Nonterminal)
				if !wanted(x.Nonterminal) {
					continue
				}
				for p := (place{r, at}); ; p = reachedAt[p.Head] {
					before, after = append(before, p.Body[:p.at]...), append(after, p.Body[p.at+1:]...)
					if p.Head == start {
						slices.Reverse(before)
						return before, x.Nonterminal, after
					}
				}
			}
		}
	}
}

// Automaton returns the minimal automaton of a grammar without self-embedding, which is one in which
// no nonterminal derives itself with letters on both sides. For any other grammar it returns nil.
func Automaton(b *budget.Budget, g *Grammar) *automaton.NFA {
	s := NewSlices(b, g)
	f := s.grammars[0].binaryForm
	if n := f.longest(b); n != none {
		return automaton.Minimal(b, s.automaton(n))
	}
	component := f.components(b, anywhere)
	members := membersOf(component)
	recursAt := [2]map[int32]bool{{}, {}} // the components that recur on the left of a pair, and on the right
	needed := map[int]bool{0: true}
	for _, r := range f.Rules {
		c := component[r.Head]
		for at, x := range r.Body {
			switch {
			case x.IsLetter():
			case component[x.Nonterminal] != c:
				needed[x.Nonterminal] = true
			case len(r.Body) == 2:
				recursAt[at][c] = true
			}
		}
		if recursAt[0][c] && recursAt[1][c] {
			return nil
		}
	}
	automata := make([]*automaton.NFA, len(f.Names))
	for c, group := range members {
		for _, a := range group {
			if needed[a] {
				automata[a] = automaton.Minimal(b, f.solve(b, a, group, recursAt[0][int32(c)], automata))
			}
		}
	}
	return automata[0]
}

// solve returns an automaton for one of a group of nonterminals that all recur on the same side, given
// the automata of the others that they use. It has a state for each of the group, and one for the far end.
func (f binaryForm) solve(b *budget.Budget, wanted int, group []int, onLeft bool, of []*automaton.NFA) *automaton.NFA {
	nfa, state := automaton.NewBuilder(b, nil), map[int]automaton.State{}
	end := nfa.AddState()
	for _, a := range group {
		state[a] = nfa.AddState()
	}
	inGroup := func(x Symbol) bool { return !x.IsLetter() && state[x.Nonterminal] != end }
	for _, a := range group {
		for _, r := range f.rules[a] {
			from, to, body := state[a], end, r.Body
			if at := slices.IndexFunc(body, inGroup); at >= 0 {
				to, body = state[body[at].Nonterminal], slices.Concat(body[:at], body[at+1:])
			}
			if onLeft {
				from, to = to, from
			}
			for _, x := range body {
				from = addWords(nfa, from, x, of)
			}
			nfa.AddEdge(from, "", to)
		}
	}
	initial, final := state[wanted], end
	if onLeft {
		initial, final = final, initial
	}
	nfa.SetInitial(initial)
	nfa.SetFinal(final)
	if wanted == 0 && f.emptyTrees > 0 {
		empty := nfa.AddState()
		nfa.SetInitial(empty)
		nfa.SetFinal(empty)
	}
	return nfa.Build(automaton.Legend{})
}

// addWords adds paths for the words of a symbol, and returns the fresh state in which they end.
func addWords(nfa *automaton.Builder, from automaton.State, x Symbol, of []*automaton.NFA) automaton.State {
	to := nfa.AddState()
	if x.IsLetter() {
		nfa.AddEdge(from, x.Letter, to)
		return to
	}
	a, offset := of[x.Nonterminal], to+1
	for range a.States() {
		nfa.AddState()
	}
	nfa.AddEdge(from, "", offset+a.Initial()[0])
	for p := range automaton.State(a.States()) {
		for _, e := range a.Edges(p) {
			nfa.AddEdge(offset+p, a.Letter(e.Label), offset+e.To)
		}
		if a.Final(p) {
			nfa.AddEdge(offset+p, "", to)
		}
	}
	return to
}
