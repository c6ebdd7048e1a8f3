package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Builder makes an [NFA] from states and edges in any order.
type Builder struct {
	budget  *budget.Budget
	labels  map[word.Letter]Label // in order of first use, until Build sorts them
	initial []State
	final   []bool
	from    []State
	edges   []Edge
	classed []classEdge
}

type classEdge struct {
	from, to State
	letters  word.Set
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
	b.budget.Spend(4)
	b.AddLabelled(from, b.Label(a), to)
}

// Label adds a to the alphabet, and returns what [Builder.AddLabelled] calls it.
func (b *Builder) Label(a word.Letter) Label {
	label, known := b.labels[a]
	if a == "" {
		return Epsilon
	} else if !known {
		label = Label(len(b.labels))
		b.labels[a] = label
	}
	return label
}

// AddLabelled is [Builder.AddEdge] without looking up the letter.
func (b *Builder) AddLabelled(from State, label Label, to State) {
	b.budget.Spend(6)
	b.from = append(grow(b.from, 1), from)
	b.edges = append(grow(b.edges, 1), Edge{label, to})
}

// AddClass adds an edge for each letter of a set, at a cost that does not depend on their number.
func (b *Builder) AddClass(from State, letters word.Set, to State) {
	b.budget.Spend(16)
	b.classed = append(b.classed, classEdge{from, to, letters})
}

// addLike adds an edge that reads what a label of [NFA.row] reads.
func (b *Builder) addLike(from State, a *NFA, label Label, to State) {
	if label == Epsilon || a.sets == nil {
		b.AddEdge(from, a.letter(label), to)
	} else {
		b.AddClass(from, a.sets[label], to)
	}
}

// splitClasses turns the edges on sets into edges on the representatives of the classes that it returns.
func (b *Builder) splitClasses() *word.Classes {
	if len(b.classed) == 0 {
		return nil
	}
	r := word.NewRefiner(b.budget)
	for a := range b.labels {
		r.Letters(a)
	}
	for _, e := range b.classed {
		r.Set(e.letters)
	}
	classes := r.Classes()
	for _, e := range b.classed {
		for _, a := range classes.Within(e.letters) {
			b.AddEdge(e.from, a, e.to)
		}
	}
	return classes
}

// Reserve makes room for some more edges.
func (b *Builder) Reserve(edges int) { b.from, b.edges = grow(b.from, edges), grow(b.edges, edges) }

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
	classes := b.splitClasses()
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
	var sorter labelSorter
	for p := range b.final {
		a.edges = append(a.edges, SortEdges(sorter.byLabel(edges[start:ends[p]], len(a.alphabet)))...)
		a.first[p+1], start = int32(len(a.edges)), ends[p]
	}
	return a.over(classes)
}

// A labelSorter sorts long rows by counting.
type labelSorter struct {
	starts []int32
	sorted []Edge
}

// byLabel returns a row in the order of its labels, if it has enough edges for that to pay. The result is valid
// until the next call.
func (s *labelSorter) byLabel(row []Edge, labels int) []Edge {
	if len(row) < 12+labels/8 {
		return row
	}
	s.starts, s.sorted = extendTo(s.starts[:0], int32(labels+1)), grow(s.sorted[:0], len(row))[:len(row)]
	for _, e := range row {
		s.starts[e.Label+2]++
	}
	for i := range labels + 1 {
		s.starts[i+1] += s.starts[i]
	}
	for _, e := range row {
		s.sorted[s.starts[e.Label+1]] = e
		s.starts[e.Label+1]++
	}
	return s.sorted
}
