package regex

import (
	"math"
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Open returns an automaton for e that is built as it is explored. In all, it has at most about
// two states for each node of e written out, beside those of its &, - and ~.
func (e *Expr) Open(b *budget.Budget) automaton.Machine { return e.OpenBy(b, nil) }

// OpenBy is [Expr.Open] by classes of letters.
func (e *Expr) OpenBy(b *budget.Budget, classes *word.Classes) automaton.Machine {
	b.CheckSize(e.Size())
	if e.Op >= OpIntersect {
		return automaton.OpenBy(b, e.operand(), classes)
	}
	m := &machine{budget: b, classes: classes, pages: [][]state{{done: {final: true, built: true}}}}
	outer := &embedder{machine: m}
	m.alphabet = alphabet(b, e, classes, outer.open)
	for c := range m.ascii {
		m.ascii[c] = hidden
	}
	for i, a := range m.alphabet {
		if isASCII(a) {
			m.ascii[a[0]] = automaton.Label(i)
		}
	}
	m.initial = []automaton.State{m.enter(e, done)}
	if e.Plain() {
		return m
	}
	return outer
}

// Refine tells r the sets of letters that e tells apart.
func (e *Expr) Refine(b *budget.Budget, r *word.Refiner) {
	fold(e, func(e *Expr, visit func(*Expr) struct{}) (none struct{}) {
		b.Spend(2 + 2*len(e.Subs))
		r.Letters(e.Letters...)
		switch e.Op {
		case OpClass, OpComplement:
			r.Set(e.Set())
		case OpLanguage:
			automaton.Refine(b, e.Language, r)
		}
		// The single letters of a union are not told from each other, as if they were a class.
		var letters []word.Letter
		for _, sub := range e.Subs {
			if e.Op == OpUnion && isLetter(sub) {
				letters = append(letters, sub.Letters[0])
			} else {
				visit(sub)
			}
		}
		if letters != nil {
			r.Set(word.NewSet(nil, letters...))
		}
		return none
	})
}

// A machine reads the plain operators of an expression. It leaves the others to an [embedder].
type machine struct {
	budget   *budget.Budget
	classes  *word.Classes
	alphabet word.Alphabet
	ascii    [utf8.RuneSelf]automaton.Label
	initial  []automaton.State
	pages    [][]state        // all but the last hold pageSize states, so that growing copies none
	edges    []automaton.Edge // those of the state being built come last
	accepts  bool             // whether the state being built is final
	branches []branch
	text     []automaton.Label // the words of the large unions
	endings  map[ending]automaton.State
	powers   map[*Expr]*Expr
	labels   map[*Expr][]automaton.Label // of each class
}

// A place is a point inside an expression, and the state that takes over once it has been read.
type place struct {
	expr *Expr
	// at counts the letters, factors or rounds that are done. In a union it is a branch, in an
	// embedded machine a state, and in E^+ the state that starts another round.
	at   int32
	then automaton.State
}

type state struct {
	place
	from, to     uint32 // its edges
	built, final bool
}

const (
	done automaton.State = 0 // the whole expression has been read
	// start is the place before an expression. It is not 0, which is a state of an embedded machine.
	start = -1
	// stateSteps and edgeSteps pay for their memory.
	stateSteps, edgeSteps = 8, 4
	pageSize              = 1024
)

func (m *machine) Alphabet() word.Alphabet { return m.alphabet }

func (m *machine) Initial() []automaton.State { return m.initial }

func (m *machine) Final(p automaton.State) bool { return m.build(p).final }

func (m *machine) Edges(p automaton.State) []automaton.Edge {
	s := m.build(p)
	return m.edges[s.from:s.to:s.to]
}

func (m *machine) build(p automaton.State) *state {
	if s := m.state(p); s.built {
		return s
	}
	from, here := len(m.edges), m.state(p).place
	m.accepts = false
	if here.expr.Op == OpStar {
		m.read(here.expr.Subs[0], p)
		m.skip(here.then)
	} else {
		m.resume(here)
	}
	if len(m.edges)-from > 1 {
		m.edges = m.edges[:from+len(automaton.SortEdges(m.edges[from:]))]
	}
	s := m.state(p)
	s.from, s.to, s.built, s.final = uint32(from), uint32(len(m.edges)), true, m.accepts
	return s
}

func (m *machine) add(p place) automaton.State {
	last := len(m.pages) - 1
	count := last*pageSize + len(m.pages[last])
	m.budget.CheckStates(count + 1)
	m.budget.Spend(stateSteps)
	if count%pageSize == 0 {
		m.pages, last = append(m.pages, make([]state, 0, pageSize)), last+1
	}
	m.pages[last] = append(m.pages[last], state{place: p})
	return automaton.State(count)
}

// state returns p's entry, which is valid until the next one is added.
func (m *machine) state(p automaton.State) *state {
	return &m.pages[uint32(p)/pageSize][uint32(p)%pageSize]
}

func (m *machine) edge(label automaton.Label, to automaton.State) {
	m.budget.Spend(edgeSteps)
	if label != hidden {
		m.edges = push(m.edges, automaton.Edge{Label: label, To: to})
	}
}

// push is append, but doubles the capacity. Append grows a large slice by a quarter, and so copies
// it five times over.
func push[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items)+8)
	}
	return append(items, item)
}

// hidden is the label of a letter that another one represents. It gets no edge.
const hidden automaton.Label = math.MaxInt32

func (m *machine) label(a word.Letter) automaton.Label {
	if isASCII(a) {
		return m.ascii[a[0]]
	}
	if i, ok := m.alphabet.Index(a); ok {
		return automaton.Label(i)
	}
	return hidden
}

func (m *machine) classLabels(e *Expr) []automaton.Label {
	if m.labels == nil {
		m.labels = map[*Expr][]automaton.Label{}
	}
	if m.labels[e] == nil {
		m.labels[e] = seq.Map(m.classes.Within(e.Set()), m.label)
	}
	return m.labels[e]
}

// skip gives the state being built an ε-edge to q, or makes it final if q is done.
func (m *machine) skip(q automaton.State) {
	if q == done {
		m.accepts = true
	} else {
		m.edge(automaton.Epsilon, q)
	}
}

// enter returns a state that reads e and then continues in the state then.
func (m *machine) enter(e *Expr, then automaton.State) automaton.State {
	if e.Op == OpConcat {
		return m.enter(e.Subs[0], m.after(e, 1, then))
	}
	return m.add(place{e, start, then})
}

// after returns the state that is reached once some letters, factors or rounds of e are done.
func (m *machine) after(e *Expr, at int, then automaton.State) automaton.State {
	switch {
	case e.Op == OpWord && at == len(e.Letters), e.Op == OpRepeat && at == e.Max:
		return then
	case e.Op == OpConcat && at == len(e.Subs)-1:
		return m.add(place{e.Subs[at], start, then})
	case e.Op == OpRepeat && e.Max == Unbounded && at == e.Min:
		m.budget.Spend(nodeSteps)
		return m.enter(Star(e.Subs[0]), then)
	}
	return m.add(place{e, int32(at), then})
}

// read gives the state being built the edges that read e and continue in the state then.
func (m *machine) read(e *Expr, then automaton.State) {
	m.budget.Spend(1)
	switch e.Op {
	case OpEmpty:
	case OpWord:
		if isEpsilon(e) {
			m.skip(then)
		} else {
			m.resume(place{e, 0, then})
		}
	case OpClass:
		for _, label := range m.classLabels(e) {
			m.edge(label, then)
		}
	case OpConcat:
		m.resume(place{e, 0, then})
	case OpUnion:
		m.readUnion(e, then)
	case OpOptional:
		m.read(e.Subs[0], then)
		m.skip(then)
	case OpPlus:
		// After a round, the state again may start another round or leave.
		again := m.add(place{e, start, then})
		round := m.enter(e.Subs[0], again)
		m.state(again).at = round
		m.skip(round)
	case OpRepeat:
		if power := m.power(e); power.Op == OpRepeat {
			m.resume(place{power, 0, then})
		} else {
			m.read(power, then)
		}
	default:
		m.skip(m.enter(e, then))
	}
}

// resume gives the state being built the edges that read the rest of an expression, from a place in it.
func (m *machine) resume(p place) {
	e, at := p.expr, int(p.at)
	switch {
	case at == start:
		m.read(e, p.then)
	case e == wordTail:
		m.edge(m.text[at], m.restOfWord(p.at+1, p.then))
	case e.Op == OpWord:
		m.edge(m.label(e.Letters[at]), m.after(e, at+1, p.then))
	case e.Op == OpConcat:
		m.read(e.Subs[at], m.after(e, at+1, p.then))
	case e.Op == OpUnion:
		m.fork(e, m.branches[at], p.then)
	case e.Op == OpPlus:
		m.skip(p.at)
		m.skip(p.then)
	case e.Op == OpRepeat:
		m.read(e.Subs[0], m.after(e, at+1, p.then))
		if at >= e.Min {
			m.skip(p.then)
		}
	}
}
