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
type NFA struct {
	alphabet word.Alphabet
	initial  []State
	final    []bool
	first    []int32 // the edges of p are edges[first[p]:first[p+1]]
	edges    []Edge
	legend   Legend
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

// Open returns a itself, which needs no exploring.
func (a *NFA) Open(*budget.Budget) Machine { return a }

// Alphabet returns the letters that labels index. Some may be on no edge.
func (a *NFA) Alphabet() word.Alphabet { return a.alphabet }

// Initial returns the initial states, in order.
func (a *NFA) Initial() []State { return a.initial }

// Final reports whether p accepts.
func (a *NFA) Final(p State) bool { return a.final[p] }

// Edges returns the edges that leave p, by label and then by target.
func (a *NFA) Edges(p State) []Edge { return a.edges[a.first[p]:a.first[p+1]] }

// States returns the number of states.
func (a *NFA) States() int { return len(a.final) }

// Transitions returns the number of edges.
func (a *NFA) Transitions() int { return len(a.edges) }

// Letter returns the letter of a label, and the empty letter for [Epsilon].
func (a *NFA) Letter(label Label) word.Letter {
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

// A Builder makes an [NFA] from states and edges in any order.
type Builder struct {
	budget  *budget.Budget
	labels  map[word.Letter]Label // in order of first use, until Build sorts them
	initial []State
	final   []bool
	from    []State
	edges   []Edge
}

// NewBuilder returns a builder with no states, whose alphabet starts as the given one.
func NewBuilder(b *budget.Budget, alphabet word.Alphabet) *Builder {
	b.Spend(len(alphabet))
	builder := &Builder{budget: b, labels: make(map[word.Letter]Label, len(alphabet))}
	for i, a := range alphabet {
		builder.labels[a] = Label(i)
	}
	return builder
}

// AddState returns a fresh state.
func (b *Builder) AddState() State {
	b.budget.CheckStates(len(b.final) + 1)
	b.budget.Spend(2)
	b.final = append(b.final, false)
	return State(len(b.final) - 1)
}

// SetInitial makes p an initial state.
func (b *Builder) SetInitial(p State) { b.initial = append(b.initial, p) }

// SetFinal makes p a final state.
func (b *Builder) SetFinal(p State) { b.final[p] = true }

// AddEdge adds an edge that reads a, or nothing if a is empty. Repeats count once.
func (b *Builder) AddEdge(from State, a word.Letter, to State) {
	b.budget.Spend(10)
	label, known := b.labels[a]
	if a == "" {
		label = Epsilon
	} else if !known {
		label = Label(len(b.labels))
		b.labels[a] = label
	}
	b.from = append(b.from, from)
	b.edges = append(b.edges, Edge{label, to})
}

// AddPath adds a path that reads w, through fresh states.
func (b *Builder) AddPath(from State, w word.Word, to State) {
	if len(w) == 0 {
		b.AddEdge(from, "", to)
		return
	}
	for _, a := range w[:len(w)-1] {
		next := b.AddState()
		b.AddEdge(from, a, next)
		from = next
	}
	b.AddEdge(from, w[len(w)-1], to)
}

// Build returns the automaton so far.
func (b *Builder) Build(legend Legend) *NFA {
	a := &NFA{
		initial: slices.Compact(slices.Sorted(slices.Values(b.initial))),
		final:   slices.Clone(b.final),
		first:   make([]int32, len(b.final)+1),
		legend:  legend,
	}
	for letter := range b.labels {
		a.alphabet = append(a.alphabet, letter)
	}
	slices.Sort(a.alphabet)
	sorted := make([]Label, len(a.alphabet))
	for i, letter := range a.alphabet {
		sorted[b.labels[letter]] = Label(i)
	}

	// Group the edges by source with a counting sort. Then sort each group, and drop its repeats.
	ends := make([]int32, len(b.final)+1)
	for _, p := range b.from {
		ends[p+1]++
	}
	for p := range b.final {
		ends[p+1] += ends[p]
	}
	edges := make([]Edge, len(b.edges))
	for i, e := range b.edges {
		if e.Label != Epsilon {
			e.Label = sorted[e.Label]
		}
		edges[ends[b.from[i]]] = e
		ends[b.from[i]]++
	}

	a.edges = edges[:0]
	start := int32(0)
	for p := range b.final {
		a.edges = append(a.edges, SortEdges(edges[start:ends[p]])...)
		a.first[p+1], start = int32(len(a.edges)), ends[p]
	}
	return a
}

// SortEdges puts edges in the order that [Machine] promises, in place.
func SortEdges(edges []Edge) []Edge {
	if len(edges) < 2 {
		return edges
	}
	slices.SortFunc(edges, func(e, f Edge) int {
		return cmp.Or(cmp.Compare(e.Label, f.Label), cmp.Compare(e.To, f.To))
	})
	return slices.Compact(edges)
}
