package automaton

import (
	"slices"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Classed language can be explored by classes of letters, at a cost that does not depend on their sizes.
//
// A machine by classes is an ordinary machine that reads only their representatives. So an algorithm
// needs to know nothing of classes unless it counts or lists letters, and a least word stays least.
type Classed interface {
	Language
	// Refine tells r the sets of letters that the language tells apart.
	Refine(b *budget.Budget, r *word.Refiner)
	// OpenBy is Open for the words that have only representatives. The classes are at least as fine
	// as Refine asks.
	OpenBy(b *budget.Budget, classes *word.Classes) Machine
}

// Refine is [Classed.Refine] for any language. One that is not Classed tells all its letters apart.
func Refine(b *budget.Budget, l Language, r *word.Refiner) {
	if classed, ok := l.(Classed); ok {
		classed.Refine(b, r)
	} else {
		r.Letters(l.Open(b).Alphabet()...)
	}
}

// OpenBy is [Classed.OpenBy] for any language.
func OpenBy(b *budget.Budget, l Language, classes *word.Classes) Machine {
	if classed, ok := l.(Classed); ok {
		return classed.OpenBy(b, classes)
	}
	return l.Open(b)
}

// ClassesOf returns the classes of the letters that none of the languages tells apart.
func ClassesOf(b *budget.Budget, languages ...Language) *word.Classes {
	r := word.NewRefiner(b)
	for _, l := range languages {
		Refine(b, l, r)
	}
	return r.Classes()
}

// OpenClasses returns the machine of l by its own classes.
func OpenClasses(b *budget.Budget, l Language) (Machine, *word.Classes) {
	if _, ok := l.(Classed); !ok {
		return l.Open(b), nil
	}
	classes := ClassesOf(b, l)
	return OpenBy(b, l, classes), classes
}

// Letters returns the letters that l mentions. Some may be in no word.
func Letters(b *budget.Budget, l Language) word.Set {
	m, classes := OpenClasses(b, l)
	if classes == nil {
		return m.Alphabet().Set()
	}
	return word.UnionOf(seq.Map(m.Alphabet(), classes.Of)...)
}

// A lazyLanguage is a [Classed] language that is made of others, and given by a function that opens
// its machine.
type lazyLanguage struct {
	operands []Language
	letters  word.Set // it tells these from the rest too
	open     func(*budget.Budget, *word.Classes) Machine
}

func (l *lazyLanguage) Open(b *budget.Budget) Machine                    { return l.open(b, nil) }
func (l *lazyLanguage) OpenBy(b *budget.Budget, c *word.Classes) Machine { return l.open(b, c) }

func (l *lazyLanguage) Refine(b *budget.Budget, r *word.Refiner) {
	r.Set(l.letters)
	for _, operand := range l.operands {
		Refine(b, operand, r)
	}
}

// twins are the two forms of one automaton. It is built in one of them, and the other is made when
// it is first asked for.
type twins struct {
	once  sync.Once
	other *NFA
}

// with returns a's states and edges, with labels that stand for the given sets, or else for letters.
func (a *NFA) with(sets []word.Set) *NFA {
	return &NFA{
		alphabet: a.alphabet, sets: sets, initial: a.initial, final: a.final, first: a.first, edges: a.edges,
		legend: a.legend,
	}
}

// over takes the letters of a as the representatives of classes.
func (a *NFA) over(classes *word.Classes) *NFA {
	if classes == nil {
		return a
	}
	sets := seq.Map(a.alphabet, classes.Of)
	if !slices.ContainsFunc(sets, func(s word.Set) bool { return s.Len() > 1 }) {
		return a
	}
	return a.with(sets)
}

// bare returns a as a [Machine] whose labels are those of [NFA.row].
func (a *NFA) bare() *NFA {
	if a.sets == nil {
		return a
	}
	return a.with(nil)
}

// Class returns the letters that a label of [NFA.ClassEdges] stands for.
func (a *NFA) Class(label Label) word.Set {
	switch {
	case label == Epsilon:
		return word.Set{}
	case a.sets == nil:
		return word.NewSet(nil, a.alphabet[label])
	}
	return a.sets[label]
}

// ClassEdges is [NFA.Edges] with one edge for a whole class of letters, where a was built by classes.
// Its labels mean something only to [NFA.Class].
func (a *NFA) ClassEdges(p State) []Edge { return a.row(p) }

// Wide reports whether some class has too many letters for [NFA.Edges], which then stops the computation.
func (a *NFA) Wide() bool { return slices.ContainsFunc(a.sets, word.Set.Wide) }

// Drawn returns how many transitions a diagram of a has: one for each letter, or if a is wide, for each class.
func (a *NFA) Drawn() int {
	if a.Wide() {
		return len(a.edges)
	}
	return a.Transitions()
}

// maxSpelled is the most edges that an automaton by classes may become: 256 MB.
const maxSpelled = 1 << 25

// byLetter returns a with one label for each letter.
func (a *NFA) byLetter() *NFA {
	if a.sets == nil {
		return a
	}
	a.twins.once.Do(func() {
		if !a.Wide() && a.Transitions() <= maxSpelled {
			a.twins.other = a.spelled()
		}
	})
	switch {
	case a.twins.other != nil:
	case a.Wide():
		budget.Exceed(budget.Letters, word.MaxListed)
	default:
		budget.Exceed(budget.Transitions, maxSpelled)
	}
	return a.twins.other
}

func (a *NFA) spelled() *NFA {
	s := a.with(nil)
	s.alphabet = word.UnionOf(a.sets...).Alphabet()
	labels := seq.Map(a.sets, func(set word.Set) []Label { return translation(set.Letters(), s.alphabet) })
	s.first, s.edges = make([]int32, 1, len(a.first)), make([]Edge, 0, a.Transitions())
	for p := range a.states() {
		s.edges = appendSplit(s.edges, a.row(p), labels)
		s.first = append(s.first, int32(len(s.edges)))
	}
	return s
}

// appendSplit appends, in order, the edges of a row with each label replaced by several.
func appendSplit(edges, row []Edge, labels [][]Label) []Edge {
	start := len(edges)
	for _, e := range row {
		if e.Label == Epsilon {
			edges = append(edges, e)
			continue
		}
		for _, label := range labels[e.Label] {
			edges = append(edges, Edge{label, e.To})
		}
	}
	SortEdges(edges[start:])
	return edges
}

// byClass returns a with one label for each class. It takes linear time, once, and so spends nothing.
func (a *NFA) byClass() *NFA {
	if a.sets != nil || len(a.alphabet) < 2 {
		return a
	}
	a.twins.once.Do(func() { a.twins.other = a.merged() })
	if a.twins.other == nil {
		return a
	}
	return a.twins.other
}

// merged makes one label of those that have the same edges. It returns nil if there are none such.
func (a *NFA) merged() *NFA {
	hashes := make([]uint64, len(a.alphabet))
	for p := range a.states() {
		for _, e := range a.row(p) {
			if e.Label != Epsilon {
				hashes[e.Label] += mix(uint64(p)<<32 | uint64(e.To))
			}
		}
	}
	var groups index
	var leaders []Label // the first label of each group
	group := make([]Label, len(hashes))
	for label, hash := range hashes {
		var fresh bool
		group[label], fresh = groups.intern(mix(hash), func(g int32) bool { return hashes[leaders[g]] == hash })
		if fresh {
			leaders = append(leaders, Label(label))
		}
	}
	if len(leaders) == len(hashes) {
		return nil
	}

	members := make([][]word.Letter, len(leaders))
	for label, g := range group {
		members[g] = append(members[g], a.alphabet[label])
	}
	m := a.with(seq.Map(members, func(letters []word.Letter) word.Set { return word.NewSet(nil, letters...) }))
	m.alphabet = seq.Map(leaders, func(label Label) word.Letter { return a.alphabet[label] })
	m.first, m.edges = make([]int32, 1, len(a.first)), nil
	starts := make([]int, len(leaders)) // of each leader's latest edges
	for p := range a.states() {
		rowStart, last, nth := len(m.edges), Epsilon, 0
		for _, e := range a.row(p) {
			if e.Label == Epsilon {
				m.edges = append(m.edges, e)
				continue
			}
			nth++
			if e.Label != last {
				last, nth = e.Label, 0
			}
			g := group[e.Label]
			if leaders[g] == e.Label {
				starts[g], m.edges = len(m.edges)-nth, append(m.edges, Edge{g, e.To})
			}
			if at := starts[g] + nth; at < rowStart || at >= len(m.edges) || m.edges[at] != (Edge{g, e.To}) {
				return nil // the hashes collided
			}
		}
		m.first = append(m.first, int32(len(m.edges)))
	}
	if m.Transitions() != len(a.edges) {
		return nil // the same: some letter lacks an edge that its leader has
	}
	return m
}

// Refine tells r the classes of a.
func (a *NFA) Refine(_ *budget.Budget, r *word.Refiner) {
	a = a.byClass()
	if a.sets == nil {
		r.Letters(a.alphabet...)
	}
	for _, s := range a.sets {
		r.Set(s)
	}
}

// OpenBy returns a's own states, with edges for the given classes.
func (a *NFA) OpenBy(b *budget.Budget, classes *word.Classes) Machine {
	if classes == nil {
		return a.Open(b)
	}
	a = a.byClass()
	if a.sets == nil {
		return a
	}
	parts := seq.Map(a.sets, classes.Within)
	alphabet := word.NewAlphabet(slices.Concat(parts...)...)
	b.Spend(10 * len(alphabet))
	if len(alphabet) == len(a.alphabet) {
		return a.bare()
	}
	labels := seq.Map(parts, func(part word.Alphabet) []Label { return translation(part, alphabet) })
	return &splitMachine{budget: b, a: a, alphabet: alphabet, labels: labels}
}

// A splitMachine is an automaton whose classes are split into finer ones, as far as it is explored.
type splitMachine struct {
	budget   *budget.Budget
	a        *NFA
	alphabet word.Alphabet
	labels   [][]Label // ours, for each of a's
	rows     edgeCache
	scratch  []Edge
}

func (m *splitMachine) Alphabet() word.Alphabet { return m.alphabet }
func (m *splitMachine) Initial() []State        { return m.a.initial }
func (m *splitMachine) Final(p State) bool      { return m.a.final[p] }

func (m *splitMachine) Edges(p State) []Edge {
	if edges, ok := m.rows.get(p); ok {
		return edges
	}
	m.scratch = appendSplit(m.scratch[:0], m.a.row(p), m.labels)
	m.budget.Spend(6 + 3*len(m.scratch))
	return m.rows.put(p, m.scratch)
}

// exploreBy returns the automaton of l over the representatives of some classes. If l is an automaton,
// all its states stay, with their numbers and names.
func exploreBy(b *budget.Budget, l Language, classes *word.Classes) *NFA {
	return explore(b, OpenBy(b, l, classes))
}

func (m *splitMachine) whole() *NFA {
	a := newNFA(m.alphabet)
	a.initial, a.legend = m.a.initial, m.a.legend
	for p := range m.a.states() {
		m.scratch = appendSplit(m.scratch[:0], m.a.row(p), m.labels)
		a.appendState(m.budget, m.a.final[p], m.scratch)
	}
	return a
}
