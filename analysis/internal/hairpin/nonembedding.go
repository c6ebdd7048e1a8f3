package hairpin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// finiteAutomaton returns an ordinary automaton for a trim couple automaton that has no
// self-embedding state. If it reads at one end only, the result has its states and their names.
func (s *cycles) finiteAutomaton(b *budget.Budget) automaton.Language {
	c := s.couple
	switch {
	case seq.All(c.Transitions, func(t Transition) bool { return t.Right == "" }):
		return c.ignoringEnds(b)
	case seq.All(c.Transitions, func(t Transition) bool { return t.Left == "" }):
		return automaton.Reverse(b, c.ignoringEnds(b))
	}
	into, members := c.by(target), map[int][]int{}
	for p, root := range s.component {
		members[root] = append(members[root], p)
	}
	alphabet := Letters(b, c)
	open := func(b *budget.Budget) ([]stackState, visitor[stackState]) {
		m := &stackMachine{cycles: s, budget: b, alphabet: alphabet, into: into, members: members}
		return seq.Map(c.Initial, func(p int) stackState { return stackState{state: p} }), m.visit
	}
	return &lazyNFA[stackState]{alphabet, open}
}

// ignoringEnds returns c as an ordinary automaton, which reads xy where c reads (x, y).
func (c *Couple) ignoringEnds(b *budget.Budget) *automaton.NFA {
	builder := c.builder(b, func(t Transition) word.Word { return append(wordOf(t.Left), wordOf(t.Right)...) })
	// A transition that reads two letters adds a state, for which c has no name.
	if !seq.All(c.Transitions, func(t Transition) bool { return t.length() < 2 }) {
		return builder.Build(automaton.Legend{})
	}
	return builder.Build(automaton.Legend{Name: func(p automaton.State) string { return c.Names[p] }})
}

// builder starts an ordinary automaton with the states of c, and a path for each transition.
func (c *Couple) builder(b *budget.Budget, label func(Transition) word.Word) *automaton.Builder {
	builder := automaton.NewBuilder(b, nil)
	for _, final := range c.Final {
		p := builder.AddState()
		if final {
			builder.SetFinal(p)
		}
	}
	for _, p := range c.Initial {
		builder.SetInitial(automaton.State(p))
	}
	for _, t := range c.Transitions {
		builder.AddPath(automaton.State(t.From), label(t), automaton.State(t.To))
	}
	return builder
}

// A stackMachine reads the words of a couple automaton from left to right. It keeps on a stack what
// the couple automaton reads at the right end, and reads that last. Without self-embedding the
// stack is bounded, because a whole walk through a component is one item.
type stackMachine struct {
	*cycles
	budget   *budget.Budget
	alphabet word.Alphabet
	into     adjacency
	members  map[int][]int // of each component
}

// A stackState is a state of the couple automaton, or none once its run has ended, and a stack whose
// top is at the end. An item is the label of a letter, or the three numbers p, q and walkMark, which
// stand for the walks from p to q inside their component.
type stackState struct {
	state int
	stack packed
}

const walkMark = -1

func (m *stackMachine) push(stack packed, item ...int32) packed {
	m.budget.Spend(5 + stack.len())
	return stack.with(item...)
}

func (m *stackMachine) visit(s stackState, to edgeTo[stackState]) bool {
	if s.state == none {
		return m.pop(s.stack, to)
	}
	root := m.component[s.state]
	if !m.reads[back][root] {
		return m.follow(s.state, s.stack, false, to)
	}
	// This component reads at the right end only. Guess the state where the run leaves it, and
	// put off the walk to there.
	for _, last := range m.members[root] {
		m.follow(last, m.push(s.stack, int32(s.state), int32(last), walkMark), true, to)
	}
	return false
}

// follow takes the transitions of p, or only those that leave its component. It reports whether
// the word may end here.
func (m *stackMachine) follow(p int, stack packed, exitsOnly bool, to edgeTo[stackState]) bool {
	for _, number := range m.from.at(p) {
		m.budget.Spend(2)
		t := m.couple.Transitions[number]
		switch {
		case exitsOnly && m.onCycle(t):
		case t.Right == "":
			to(t.Left, stackState{t.To, stack})
		default:
			to(t.Left, stackState{t.To, m.push(stack, labelOf(m.alphabet, t.Right))})
		}
	}
	return m.couple.Final[p] && m.pop(stack, to)
}

// pop reads the next letter that the stack holds, and reports whether it is empty.
func (m *stackMachine) pop(stack packed, to edgeTo[stackState]) bool {
	top := stack.len() - 1
	if top < 0 {
		return true
	}
	if label := stack.at(top); label != walkMark {
		to(m.alphabet[label], stackState{none, stack.slice(0, top)})
		return false
	}
	first, last, below := stack.at(top-2), stack.at(top-1), stack.slice(0, top-2)
	if first == last {
		to("", stackState{none, below})
	}
	// The letters of a walk stand in the word in the opposite order, so undo its last transition.
	for _, number := range m.into.at(int(last)) {
		m.budget.Spend(2)
		if t := m.couple.Transitions[number]; m.onCycle(t) {
			to(t.Right, stackState{none, m.push(below, first, int32(t.From), walkMark)})
		}
	}
	return false
}
