package regex

import (
	"regexp/syntax"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An Asserting language is that of a pattern with `\b`, or with an anchor that may fail.
type Asserting struct {
	marked *Expr // has a mark for each assertion
	bound  *Expr
	asked  syntax.EmptyOp

	text    string
	letters word.Set // that it was read over
}

// Spelling returns the call of Regex that e stands for, if e is an [Asserting] language and the call means
// the same in n; or "".
func (e *Expr) Spelling(n word.Notation) string {
	l, ok := e.Language.(*Asserting)
	switch {
	case !ok || !l.letters.Equal(n.Letters()):
		return ""
	case strings.Contains(l.text, "`"):
		return "Regex(`` " + l.text + " ``)"
	}
	return "Regex(`" + l.text + "`)"
}

// A mark is a letter that stands for an assertion. It is no UTF-8, so it sorts after all real letters.
func mark(assertion syntax.EmptyOp) word.Letter {
	return word.Letter([]byte{markByte, byte(assertion)})
}

const markByte = 0xFF

// Bound returns the pattern without its assertions: a plain expression that has all its words.
func (l *Asserting) Bound() *Expr { return l.bound }

// A neighbour is what an assertion can see on one side of a place.
type neighbour uint8

const (
	otherLetter neighbour = iota
	wordLetter
	lineFeed
	noLetter
	neighbours

	anyNeighbour = 1<<neighbours - 1 // as a set
)

// examples has one character for each neighbour, as [syntax.EmptyOpContext] takes them.
var examples = [neighbours]rune{otherLetter: ' ', wordLetter: 'a', lineFeed: '\n', noLetter: -1}

// seen returns the letters that are some neighbour other than otherLetter, if an assertion asks for it.
func (l *Asserting) seen() (sets [neighbours]word.Set) {
	if l.asked&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		ranges := []word.Range{{First: '0', Last: '9'}, {First: 'A', Last: 'Z'}, {First: 'a', Last: 'z'}}
		sets[wordLetter] = word.NewSet(ranges, "_")
	}
	if l.asked&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		sets[lineFeed] = word.NewSet(nil, "\n")
	}
	return sets
}

// Refine tells r the sets of letters that the pattern and its assertions tell apart.
func (l *Asserting) Refine(b *budget.Budget, r *word.Refiner) {
	// The bound would not do: without its mark, the a of a\b|c looks just like the c.
	l.marked.Refine(b, r)
	for _, assertion := range assertions {
		if l.asked&assertion != 0 {
			r.Letters(mark(assertion)) // or else a letter beside it in a union would represent it
		}
	}
	for _, set := range l.seen() {
		r.Set(set)
	}
}

// Open returns a machine that is built as it is explored.
func (l *Asserting) Open(b *budget.Budget) automaton.Machine { return l.OpenBy(b, nil) }

// OpenBy is [Asserting.Open] by classes of letters.
func (l *Asserting) OpenBy(b *budget.Budget, classes *word.Classes) automaton.Machine {
	m := &assertingMachine{budget: b, inner: l.marked.OpenBy(b, classes), numbers: map[situation]automaton.State{}}
	seen := l.seen()
	for _, a := range m.inner.Alphabet() {
		if a[0] == markByte {
			break
		}
		kind := slices.IndexFunc(seen[:], func(set word.Set) bool { return set.Has(a) })
		m.kinds = append(m.kinds, neighbour(max(kind, int(otherLetter))))
	}
	for _, p := range m.inner.Initial() {
		m.initial = append(m.initial, m.number(situation{p, noLetter, anyNeighbour}))
	}
	return m
}

// An assertingMachine follows the machine of the marked expression. A mark reads nothing there: it narrows
// down what may come next, given what came last.
type assertingMachine struct {
	budget     *budget.Budget
	inner      automaton.Machine
	kinds      []neighbour // by label; the labels after those are marks
	initial    []automaton.State
	numbers    map[situation]automaton.State
	situations []situation
	rows       [][]automaton.Edge
}

type situation struct {
	state  automaton.State
	before neighbour
	after  uint8 // the set of neighbours that may come next
}

func (m *assertingMachine) Alphabet() word.Alphabet    { return m.inner.Alphabet()[:len(m.kinds)] }
func (m *assertingMachine) Initial() []automaton.State { return m.initial }

func (m *assertingMachine) Final(p automaton.State) bool {
	s := m.situations[p]
	return s.after&(1<<noLetter) != 0 && m.inner.Final(s.state)
}

func (m *assertingMachine) isMark(e automaton.Edge) bool { return int(e.Label) >= len(m.kinds) }

func (m *assertingMachine) number(s situation) automaton.State {
	m.budget.Spend(edgeSteps + 4)
	// Where no mark can come before the next letter, the last one does not matter.
	edges := m.inner.Edges(s.state)
	if len(edges) == 0 || edges[0].Label != automaton.Epsilon && !m.isMark(edges[len(edges)-1]) {
		s.before = otherLetter
	}
	p, known := m.numbers[s]
	if !known {
		m.budget.CheckStates(len(m.situations) + 1)
		m.budget.Spend(nodeSteps)
		p = automaton.State(len(m.situations))
		m.numbers[s], m.situations, m.rows = p, append(m.situations, s), append(m.rows, nil)
	}
	return p
}

func (m *assertingMachine) Edges(p automaton.State) []automaton.Edge {
	if m.rows[p] != nil {
		return m.rows[p]
	}
	from, row := m.situations[p], []automaton.Edge{}
	for _, e := range m.inner.Edges(from.state) {
		to := situation{e.To, from.before, from.after}
		switch {
		case e.Label == automaton.Epsilon:
		case m.isMark(e):
			to.after &= allowed(syntax.EmptyOp(m.inner.Alphabet()[e.Label][1]), from.before)
			e.Label = automaton.Epsilon
		case from.after&(1<<m.kinds[e.Label]) != 0:
			to.before, to.after = m.kinds[e.Label], anyNeighbour
		default:
			continue
		}
		if to.after != 0 {
			row = append(row, automaton.Edge{Label: e.Label, To: m.number(to)})
		}
	}
	m.rows[p] = automaton.SortEdges(row)
	return m.rows[p]
}

// allowed returns the set of neighbours that may follow a place where an assertion holds.
func allowed(assertion syntax.EmptyOp, before neighbour) (after uint8) {
	for next, example := range examples {
		if syntax.EmptyOpContext(examples[before], example)&assertion != 0 {
			after |= 1 << next
		}
	}
	return after
}
