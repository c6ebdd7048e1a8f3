package automaton

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An NFA is an immutable finite automaton, with ε-edges or not, deterministic or not.
//
// It may keep one edge for a whole class of letters. [NFA.Alphabet], [NFA.Edges] and [NFA.Letter] show
// single letters all the same, unless the automaton is [NFA.Wide].
type NFA struct {
	alphabet word.Alphabet
	sets     []word.Set // the class that each letter represents; nil if each stands for itself
	initial  []State
	final    []bool
	first    []int32 // the edges of p are edges[first[p]:first[p+1]]
	edges    []Edge
	legend   Legend
	twins    twins
}

// A Legend says what states are called and what they stand for. It is asked only when someone
// looks, so large automata pay nothing for it. Any function may be nil.
type Legend struct {
	Name    func(State) string                  // distinct for distinct states; the number by default
	Meaning func(State, word.Notation) string   // the subset, term or position
	Place   func(State) (x, y float64, ok bool) // where another tool drew it
}

// newNFA returns an automaton with no states, for appendState to fill.
func newNFA(alphabet word.Alphabet) *NFA { return &NFA{alphabet: alphabet, first: []int32{0}} }

// blank returns an automaton with a's labels and no states.
func (a *NFA) blank() *NFA { return &NFA{alphabet: a.alphabet, sets: a.sets, first: []int32{0}} }

// appendState adds the next state, with a copy of its edges, which are sorted.
func (a *NFA) appendState(b *budget.Budget, final bool, edges []Edge) {
	b.CheckStates(len(a.final) + 1)
	b.Spend(2 + 7*len(edges))
	a.final = append(grow(a.final, 1), final)
	a.edges = append(grow(a.edges, len(edges)), edges...)
	a.first = append(grow(a.first, 1), int32(len(a.edges)))
}

// states yields every state in order.
func (a *NFA) states() iter.Seq[State] {
	return func(yield func(State) bool) {
		for p := State(0); int(p) < len(a.final) && yield(p); p++ {
		}
	}
}

// Open returns a with single letters. It needs no exploring.
func (a *NFA) Open(*budget.Budget) Machine { return a.byLetter() }

// Alphabet returns the letters that labels index. Some may be on no edge.
func (a *NFA) Alphabet() word.Alphabet { return a.byLetter().alphabet }

// Initial returns the initial states, in order.
func (a *NFA) Initial() []State { return a.initial }

// Final reports whether p accepts.
func (a *NFA) Final(p State) bool { return a.final[p] }

// Edges returns the edges that leave p, by label and then by target.
func (a *NFA) Edges(p State) []Edge {
	if a.sets != nil {
		a = a.byLetter()
	}
	return a.row(p)
}

// row returns the edges of p as they are kept, with labels that index a.alphabet and a.sets.
func (a *NFA) row(p State) []Edge { return a.edges[a.first[p]:a.first[p+1]] }

// States returns the number of states.
func (a *NFA) States() int { return len(a.final) }

// Transitions returns the number of edges, counting one for each letter.
func (a *NFA) Transitions() int {
	count := len(a.edges)
	for i := 0; a.sets != nil && i < len(a.edges); i++ {
		if label := a.edges[i].Label; label != Epsilon {
			count += a.sets[label].Len() - 1
		}
	}
	return count
}

// HasEpsilon reports whether some edge reads nothing.
func (a *NFA) HasEpsilon() bool {
	return slices.ContainsFunc(a.edges, func(e Edge) bool { return e.Label == Epsilon })
}

// WithEnds returns a with other initial and final states, and no legend.
func (a *NFA) WithEnds(initial []State, final func(State) bool) *NFA {
	r := a.with(a.sets)
	r.initial, r.final, r.legend = initial, make([]bool, a.States()), Legend{}
	for p := range a.states() {
		r.final[p] = final(p)
	}
	return r
}

// Letter returns the letter of a label, and the empty letter for [Epsilon].
func (a *NFA) Letter(label Label) word.Letter { return a.byLetter().letter(label) }

// letter is [NFA.Letter] for the labels of [NFA.row].
func (a *NFA) letter(label Label) word.Letter {
	if label == Epsilon {
		return ""
	}
	return a.alphabet[label]
}

// Name returns what p is called.
func (a *NFA) Name(p State) string {
	if a.legend.Name == nil {
		return strconv.Itoa(int(p))
	}
	return a.legend.Name(p)
}

// Meaning returns what p stands for, or "".
func (a *NFA) Meaning(p State, n word.Notation) string {
	if a.legend.Meaning == nil {
		return ""
	}
	return a.legend.Meaning(p, n)
}

// Place returns where another tool drew p, if the automaton comes from one.
func (a *NFA) Place(p State) (x, y float64, ok bool) {
	if a.legend.Place == nil {
		return 0, 0, false
	}
	return a.legend.Place(p)
}

// SortEdges puts edges in the order that [Machine] promises, in place.
func SortEdges(edges []Edge) []Edge {
	// Edges mostly come in order or nearly so, which suits insertion. It gives up when it has moved too many.
	key := func(e Edge) int64 { return int64(e.Label)<<32 | int64(e.To) }
	moves, repeats := 64+4*len(edges), false
	for i := 1; i < len(edges); i++ {
		e, j := edges[i], i
		for ; j > 0 && key(edges[j-1]) > key(e); j-- {
			edges[j] = edges[j-1]
		}
		edges[j], moves = e, moves-(i-j)
		repeats = repeats || j > 0 && edges[j-1] == e
		if moves < 0 {
			slices.SortFunc(edges, func(e, f Edge) int { return cmp.Compare(key(e), key(f)) })
			return slices.Compact(edges)
		}
	}
	if repeats {
		return slices.Compact(edges)
	}
	return edges
}
