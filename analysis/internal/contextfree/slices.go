package contextfree

import (
	"encoding/binary"
	"math/big"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Slices holds the words of one length, for any nonterminal and length that is asked for, as a minimal
// acyclic automaton. All share their states, so equal sets are the same state. That takes a search far
// past the lengths at which words can be listed: balanced brackets need n² states for 2ⁿ words.
type Slices struct {
	b        *budget.Budget
	grammars []slicedGrammar
	letters  word.Alphabet
	counting bool // whether a word with several trees ends in severalTrees

	edges            [][]automaton.Edge // of each state
	index            map[string]automaton.State
	unions, products map[[2]automaton.State]automaton.State
	included         map[[2]automaton.State]bool
	key              []byte
}

type slicedGrammar struct {
	*lengths
	states map[[2]int]automaton.State // by nonterminal and length
}

// The states without edges. Each is also a number of trees.
const (
	noWord automaton.State = iota
	oneTree
	severalTrees
)

// NewSlices prepares some grammars.
func NewSlices(b *budget.Budget, grammars ...*Grammar) *Slices { return newSlices(b, 1, grammars...) }

func newSlices(b *budget.Budget, copies int, grammars ...*Grammar) *Slices {
	s := &Slices{
		b: b, counting: copies == many, edges: make([][]automaton.Edge, severalTrees+1),
		index: map[string]automaton.State{}, included: map[[2]automaton.State]bool{},
		unions: map[[2]automaton.State]automaton.State{}, products: map[[2]automaton.State]automaton.State{},
	}
	for _, g := range grammars {
		f := binaryFormOf(b, g, copies)
		f.emptyTrees = min(f.emptyTrees, copies)
		s.grammars = append(s.grammars, slicedGrammar{lengthsOf(b, f), map[[2]int]automaton.State{}})
		s.letters = s.letters.Union(f.Letters(b))
	}
	return s
}

// slice returns the words of n letters of one of the grammars.
func (s *Slices) slice(grammar, n int) automaton.State {
	g := s.grammars[grammar]
	if n == 0 {
		return automaton.State(g.emptyTrees)
	}
	g.growTo(n)
	return s.words(g, 0, n)
}

func (s *Slices) words(g slicedGrammar, a, n int) automaton.State {
	s.b.Spend(4)
	state, known := g.states[[2]int{a, n}]
	if known || !g.has(a, n) {
		return state
	}
	defer g.descend()()
	for _, r := range g.rules[a] {
		switch x := r.Body[0]; {
		case r.isUnit():
			state = s.union(state, s.words(g, x.Nonterminal, n))
		case !x.IsLetter():
			for i := range g.splits(r, n) {
				state = s.union(state, s.product(s.words(g, x.Nonterminal, i), s.words(g, r.Body[1].Nonterminal, n-i)))
			}
		case n == 1:
			label, _ := s.letters.Index(x.Letter)
			state = s.union(state, s.state([]automaton.Edge{{Label: automaton.Label(label), To: oneTree}}))
		}
	}
	s.b.Spend(20)
	g.states[[2]int{a, n}] = state
	return state
}

// state returns the state that has some edges.
func (s *Slices) state(edges []automaton.Edge) automaton.State {
	s.b.Spend(30 + 4*len(edges))
	s.key = s.key[:0]
	for _, e := range edges {
		s.key = binary.AppendUvarint(binary.AppendUvarint(s.key, uint64(e.Label)), uint64(e.To))
	}
	p, known := s.index[string(s.key)]
	if !known {
		s.b.Spend(15)
		p = automaton.State(len(s.edges))
		s.index[string(s.key)], s.edges = p, append(s.edges, edges)
	}
	return p
}

// union takes two sets of words of the same length.
func (s *Slices) union(p, q automaton.State) automaton.State {
	p, q = min(p, q), max(p, q)
	switch {
	case p == noWord, p == q && !s.counting:
		return q
	case q <= severalTrees:
		return severalTrees
	}
	s.b.Spend(4)
	if known, ok := s.unions[[2]automaton.State{p, q}]; ok {
		return known
	}
	es, fs := s.edges[p], s.edges[q]
	edges := make([]automaton.Edge, 0, max(len(es), len(fs)))
	for len(es)+len(fs) > 0 {
		switch {
		case len(fs) == 0 || len(es) > 0 && es[0].Label < fs[0].Label:
			edges, es = append(edges, es[0]), es[1:]
		case len(es) == 0 || fs[0].Label < es[0].Label:
			edges, fs = append(edges, fs[0]), fs[1:]
		default:
			edges = append(edges, automaton.Edge{Label: es[0].Label, To: s.union(es[0].To, fs[0].To)})
			es, fs = es[1:], fs[1:]
		}
	}
	result := s.state(edges)
	s.unions[[2]automaton.State{p, q}] = result
	return result
}

// product is the catenation of two sets that are not empty.
func (s *Slices) product(p, q automaton.State) automaton.State {
	switch p {
	case oneTree:
		return q
	case severalTrees:
		return s.union(q, q)
	}
	s.b.Spend(4)
	if known, ok := s.products[[2]automaton.State{p, q}]; ok {
		return known
	}
	edges := make([]automaton.Edge, len(s.edges[p]))
	for i, e := range s.edges[p] {
		edges[i] = automaton.Edge{Label: e.Label, To: s.product(e.To, q)}
	}
	result := s.state(edges)
	s.products[[2]automaton.State{p, q}] = result
	return result
}

// Outside returns the least word of n letters that one of the grammars has and another lacks.
func (s *Slices) Outside(inner, outer, n int) (word.Word, bool) {
	reversed, found := s.outside(s.slice(inner, n), s.slice(outer, n))
	return reversed.Reverse(), found
}

// outside returns its word backwards.
func (s *Slices) outside(p, q automaton.State) (word.Word, bool) {
	s.b.Spend(4)
	switch {
	case p == noWord, p == q, s.included[[2]automaton.State{p, q}]:
		return nil, false
	case p == oneTree:
		return nil, true
	}
	s.b.Spend(15 + len(s.edges[q]))
	others := s.edges[q]
	for _, e := range s.edges[p] {
		for len(others) > 0 && others[0].Label < e.Label {
			others = others[1:]
		}
		other := noWord
		if len(others) > 0 && others[0].Label == e.Label {
			other = others[0].To
		}
		if w, found := s.outside(e.To, other); found {
			return append(w, s.letters[e.Label]), true
		}
	}
	s.included[[2]automaton.State{p, q}] = true
	return nil, false
}

// ambiguous returns, backwards, the least word from a state that has several trees. Clean holds the states
// that are known to have none.
func (s *Slices) ambiguous(p automaton.State, clean map[automaton.State]bool) (word.Word, bool) {
	s.b.Spend(8)
	if p <= severalTrees || clean[p] {
		return nil, p == severalTrees
	}
	for _, e := range s.edges[p] {
		if w, found := s.ambiguous(e.To, clean); found {
			return append(w, s.letters[e.Label]), true
		}
	}
	clean[p] = true
	return nil, false
}

// count returns the number of words from a state.
func (s *Slices) count(root automaton.State) *big.Int {
	counts := map[automaton.State]*big.Int{noWord: new(big.Int), oneTree: big.NewInt(1)}
	var count func(automaton.State) *big.Int
	count = func(p automaton.State) *big.Int {
		if counts[p] == nil {
			sum := new(big.Int)
			for _, e := range s.edges[p] {
				sum.Add(sum, count(e.To))
				s.b.Spend(20 + 2*len(sum.Bits()))
			}
			counts[p] = sum
		}
		return counts[p]
	}
	return count(root)
}

// automaton returns the words of the first grammar that have up to n letters.
func (s *Slices) automaton(n int) *automaton.NFA {
	a := automaton.NewBuilder(s.b, s.letters)
	copies := map[automaton.State]automaton.State{oneTree: a.AddState()}
	a.SetFinal(copies[oneTree])
	var copyOf func(automaton.State) automaton.State
	copyOf = func(p automaton.State) automaton.State {
		if _, known := copies[p]; !known {
			copies[p] = a.AddState()
			for _, e := range s.edges[p] {
				a.AddEdge(copies[p], s.letters[e.Label], copyOf(e.To))
			}
		}
		return copies[p]
	}
	for length := range n + 1 {
		if p := s.slice(0, length); p != noWord {
			a.SetInitial(copyOf(p))
		}
	}
	return a.Build(automaton.Legend{})
}
