package equation

import (
	"encoding/binary"
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A constraint is the language in which a variable takes its values: the words that lead from a state of
// a minimal DFA to a final state. It is never empty.
type constraint struct {
	dfa   int32
	state automaton.State
}

// A languageTable holds each minimal DFA once. Whatever the transformation makes of the given constraints
// is recognized by the product of their syntactic monoids, so the table stays finite.
type languageTable struct {
	b       *budget.Budget
	dfas    []*automaton.NFA
	numbers map[string]int32
	splits  map[[2]constraint][]split
}

func newLanguageTable(b *budget.Budget) *languageTable {
	return &languageTable{b: b, numbers: map[string]int32{}, splits: map[[2]constraint][]split{}}
}

// add returns the constraint for a language, or false if that is empty.
func (t *languageTable) add(l automaton.Language) (constraint, bool) {
	d := automaton.Minimal(t.b, l)
	if !d.Final(0) && len(d.Edges(0)) == 0 {
		return constraint{}, false
	}
	t.b.Spend(entryCost + 2*(d.States()+d.Transitions()))
	key := dfaKey(d)
	number, known := t.numbers[key]
	if !known {
		number = int32(len(t.dfas))
		t.numbers[key] = number
		t.dfas = append(t.dfas, d)
	}
	return constraint{dfa: number}, true
}

// dfaKey is equal for two minimal DFAs exactly if their languages are, whatever their alphabets.
func dfaKey(d *automaton.NFA) string {
	var key []byte
	for p := range automaton.State(d.States()) {
		header := 2 * len(d.Edges(p))
		if d.Final(p) {
			header++
		}
		key = binary.AppendUvarint(key, uint64(header))
		for _, e := range d.Edges(p) {
			letter := d.Letter(e.Label)
			key = binary.AppendUvarint(key, uint64(e.To))
			key = binary.AppendUvarint(key, uint64(len(letter)))
			key = append(key, letter...)
		}
	}
	return string(key)
}

// emptyWord returns the constraint that only ε meets.
func (t *languageTable) emptyWord() constraint {
	builder := automaton.NewBuilder(t.b, nil)
	p := builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(p)
	c, _ := t.add(builder.Build(automaton.Legend{}))
	return c
}

// A view is a machine with another initial state and other final states.
type view struct {
	automaton.Machine
	initial automaton.State
	final   func(automaton.State) bool
}

func (v view) Open(*budget.Budget) automaton.Machine { return v }
func (v view) Initial() []automaton.State            { return []automaton.State{v.initial} }
func (v view) Final(p automaton.State) bool          { return v.final(p) }

func (t *languageTable) open(c constraint) automaton.Language {
	d := t.dfas[c.dfa]
	return view{d, c.state, d.Final}
}

func (t *languageTable) nullable(c constraint) bool { return t.dfas[c.dfa].Final(c.state) }

// derivative returns the words w such that a·w meets c, or false if there are none.
func (t *languageTable) derivative(c constraint, a word.Letter) (constraint, bool) {
	d := t.dfas[c.dfa]
	label, ok := d.Alphabet().Index(a)
	if !ok {
		return constraint{}, false
	}
	edges := automaton.Follow(d, c.state, automaton.Label(label))
	if len(edges) == 0 {
		return constraint{}, false
	}
	return constraint{c.dfa, edges[0].To}, true
}

// A split is one way for a variable x to be y·x′: the constraints that y and x′ then have.
type split struct{ prefix, rest constraint }

// splitsOf returns the ways in which a word of x starts with a word of y other than ε. There is one for each
// state that such a prefix can reach in the DFA of x: y must lead there, and the rest must lead on from there.
func (t *languageTable) splitsOf(x, y constraint) []split {
	key := [2]constraint{x, y}
	if splits, known := t.splits[key]; known {
		return splits
	}
	product, pairs := t.product(x, y)
	isCut := func(p automaton.State) bool { return p != 0 && t.nullable(pairs[p].prefix) }
	cuts := map[automaton.State]bool{}
	for p := range automaton.State(len(pairs)) {
		if isCut(p) {
			cuts[pairs[p].rest.state] = true
		}
	}
	var splits []split
	for _, cut := range slices.Sorted(maps.Keys(cuts)) {
		reachesCut := func(p automaton.State) bool { return isCut(p) && pairs[p].rest.state == cut }
		prefix, _ := t.add(view{product, 0, reachesCut})
		splits = append(splits, split{prefix, constraint{x.dfa, cut}})
	}
	t.splits[key] = splits
	return splits
}

// product runs the DFAs of x and y side by side, and returns what each state leaves of both constraints.
// No edge returns to the initial state 0, so only ε ends there.
func (t *languageTable) product(x, y constraint) (*automaton.NFA, []split) {
	d := t.dfas[y.dfa]
	builder := automaton.NewBuilder(t.b, nil)
	builder.SetInitial(builder.AddState())
	pairs, numbers := []split{{y, x}}, map[split]automaton.State{}
	for p := automaton.State(0); int(p) < len(pairs); p++ {
		for _, e := range d.Edges(pairs[p].prefix.state) {
			t.b.Spend(entryCost)
			letter := d.Letter(e.Label)
			rest, ok := t.derivative(pairs[p].rest, letter)
			if !ok {
				continue
			}
			next := split{constraint{y.dfa, e.To}, rest}
			to, known := numbers[next]
			if !known {
				to = builder.AddState()
				numbers[next] = to
				pairs = append(pairs, next)
			}
			builder.AddEdge(p, letter, to)
		}
	}
	return builder.Build(automaton.Legend{}), pairs
}
