package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// Intersect returns the words of both k and l. Its machine is a [Runner] over the letters of
// either, whose states are the pairs reached so far.
func Intersect(k, l Language) Language {
	return &lazyLanguage{operands: []Language{k, l}, open: func(b *budget.Budget, c *word.Classes) Machine {
		return newProduct(b, OpenBy(b, k, c), OpenBy(b, l, c))
	}}
}

// Difference returns the words of k that are not in l. Its machine is a [Runner] over the letters
// of k. It determinizes l only along words that k can read.
func Difference(k, l Language) Language {
	return &lazyLanguage{operands: []Language{k, l}, open: func(b *budget.Budget, c *word.Classes) Machine {
		m := OpenBy(b, k, c)
		return newProduct(b, m, newComplement(b, OpenBy(b, l, c), m.Alphabet()))
	}}
}

// Complement returns the words over the alphabet that are not in l. Its machine is a [Runner]
// over just that alphabet, deterministic and complete, whose states are the subsets reached so far.
func Complement(l Language, over word.Alphabet) Language { return ComplementIn(l, over.Set()) }

// ComplementIn is [Complement] for a set of letters.
func ComplementIn(l Language, over word.Set) Language {
	return &lazyLanguage{operands: []Language{l}, letters: over, open: func(b *budget.Budget, c *word.Classes) Machine {
		return newComplement(b, OpenBy(b, l, c), c.Within(over))
	}}
}

// A complement is the subset automaton of its operand, with final and other states swapped.
type complement struct {
	subsets  subsets
	alphabet word.Alphabet
	inner    []Label // each of our labels, as the operand has it
	initial  []State
	rows     edgeCache
	followed [1]Edge
}

func newComplement(b *budget.Budget, m Machine, over word.Alphabet) *complement {
	b.Spend(100 + 5*len(over))
	c := &complement{
		subsets:  subsets{simulator: newCollapsingSimulator(b, m)},
		alphabet: over,
		inner:    translation(over, m.Alphabet()),
	}
	if slices.Contains(c.inner, absent) {
		// What the operand makes of its own letters is then not all, so the subsets show in the result.
		c.subsets.simulator.collapse = false
	}
	c.initial = []State{c.subsets.start()}
	return c
}

func (c *complement) Alphabet() word.Alphabet { return c.alphabet }
func (c *complement) Initial() []State        { return c.initial }
func (c *complement) Final(p State) bool      { return !c.subsets.final[p] }
func (c *complement) Reads(State) bool        { return true }

func (c *complement) Edges(p State) []Edge {
	if edges, ok := c.rows.get(p); ok {
		return edges
	}
	c.subsets.simulator.budget.Spend(12 + 3*len(c.alphabet))
	row, sink := c.subsets.row(p), c.subsets.of(nil)
	edges := make([]Edge, len(c.alphabet))
	for label, inner := range c.inner {
		edges[label] = Edge{Label(label), sink}
		if found := labelled(row, inner); len(found) > 0 {
			edges[label].To = found[0].To
		}
	}
	return c.rows.put(p, edges)
}

func (c *complement) Follow(p State, label Label) []Edge {
	if label < 0 {
		return nil
	}
	if edges, ok := c.rows.get(p); ok {
		return edges[label : label+1]
	}
	c.followed[0] = Edge{label, c.subsets.next(p, c.inner[label])}
	return c.followed[:]
}

func (c *complement) Forget(keep []State) {
	c.subsets.forget(keep)
	c.rows, c.initial = nil, []State{c.subsets.start()}
}

// A product runs two machines side by side. Its states are pairs of theirs.
type product struct {
	budget          *budget.Budget
	left, right     Machine
	alphabet        word.Alphabet
	toLeft, toRight []Label // each of our labels, as the operands have it
	fromLeft        []Label
	table           pairTable
	initial         []State
	rows            edgeCache
	scratch         []Edge
}

func newProduct(b *budget.Budget, left, right Machine) *product {
	alphabet := left.Alphabet().Union(right.Alphabet())
	b.Spend(100 + 15*len(alphabet))
	m := &product{
		budget: b, left: left, right: right, alphabet: alphabet,
		toLeft:   translation(alphabet, left.Alphabet()),
		toRight:  translation(alphabet, right.Alphabet()),
		fromLeft: translation(left.Alphabet(), alphabet),
	}
	m.findInitial()
	return m
}

func (m *product) findInitial() {
	m.initial = nil
	for _, p := range m.left.Initial() {
		for _, q := range m.right.Initial() {
			m.initial = append(m.initial, m.state(p, q))
		}
	}
	slices.Sort(m.initial)
}

func (m *product) state(p, q State) State {
	m.budget.Spend(5)
	number, _ := m.table.intern(p, q)
	m.budget.CheckStates(len(m.table.pairs))
	return number
}

func (m *product) parts(pair State) (p, q State) {
	m.budget.Spend(1)
	return m.table.pairs[pair][0], m.table.pairs[pair][1]
}

func (m *product) Alphabet() word.Alphabet { return m.alphabet }
func (m *product) Initial() []State        { return m.initial }

func (m *product) Final(pair State) bool {
	p, q := m.parts(pair)
	return m.left.Final(p) && m.right.Final(q)
}

func (m *product) Reads(pair State) bool {
	p, q := m.parts(pair)
	return Reads(m.left, p) && Reads(m.right, q)
}

// addEpsilonEdges adds the ε-edges of a pair. While the left state has nothing but ε-edges the right one
// waits, so that not every interleaving of their moves is built.
func (m *product) addEpsilonEdges(p, q State) {
	for _, e := range Follow(m.left, p, Epsilon) {
		m.scratch = append(m.scratch, Edge{Epsilon, m.state(e.To, q)})
	}
	if Reads(m.left, p) || m.left.Final(p) {
		for _, f := range Follow(m.right, q, Epsilon) {
			m.scratch = append(m.scratch, Edge{Epsilon, m.state(p, f.To)})
		}
	}
}

func (m *product) Edges(pair State) []Edge {
	if edges, ok := m.rows.get(pair); ok {
		return edges
	}
	p, q := m.parts(pair)
	m.scratch = m.scratch[:0]
	m.addEpsilonEdges(p, q)
	if m.Reads(pair) {
		lefts, rights := m.left.Edges(p), m.right.Edges(q)
		m.budget.Spend(len(lefts))
		for _, e := range lefts[len(labelled(lefts, Epsilon)):] {
			label := m.fromLeft[e.Label]
			for _, f := range labelled(rights, m.toRight[label]) {
				m.scratch = append(m.scratch, Edge{label, m.state(e.To, f.To)})
			}
		}
	}
	m.budget.Spend(12 + 2*len(m.scratch))
	return m.rows.put(pair, SortEdges(m.scratch))
}

func (m *product) Follow(pair State, label Label) []Edge {
	if edges, ok := m.rows.get(pair); ok {
		return labelled(edges, label)
	}
	p, q := m.parts(pair)
	m.scratch = m.scratch[:0]
	if label == Epsilon {
		m.addEpsilonEdges(p, q)
	} else if m.toLeft[label] != absent && m.toRight[label] != absent {
		if lefts := Follow(m.left, p, m.toLeft[label]); len(lefts) > 0 {
			rights := Follow(m.right, q, m.toRight[label])
			for _, e := range lefts {
				for _, f := range rights {
					m.scratch = append(m.scratch, Edge{label, m.state(e.To, f.To)})
				}
			}
		}
	}
	return SortEdges(m.scratch)
}

func (m *product) Forget(keep []State) {
	lefts, rights := make([]State, len(keep)), make([]State, len(keep))
	for i, pair := range keep {
		lefts[i], rights[i] = m.parts(pair)
	}
	Forget(m.left, lefts)
	Forget(m.right, rights)
	m.table.reset()
	m.rows = nil
	m.findInitial()
	for i := range keep {
		keep[i] = m.state(lefts[i], rights[i])
	}
}
