package contextfree

import (
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A RunGrammar is a grammar for the words of a pushdown automaton, whose leftmost derivations are its
// accepting runs. So a parser finds a run, even where ε-transitions can push for ever.
type RunGrammar struct {
	*Grammar
	automaton   *Pushdown
	transitions []int // the one that each rule starts with, or none
}

// GrammarOf returns the grammar of p, by the triple construction.
func GrammarOf(b *budget.Budget, p *Pushdown) *RunGrammar {
	g, transitions := triples(b, newPushdownMachine(b, p))
	return &RunGrammar{g, p, transitions}
}

// A pushdownMachine is an automaton with moves that pop exactly one symbol and push at most two.
//
// Its symbols are the automaton's, then one for the bottom of the stack, then pairs of a symbol and the
// rest of a long push. Its states are the automaton's, then those within a transition that pops several
// symbols. Once the automaton accepts, the state outside pops all that is left.
type pushdownMachine struct {
	*Pushdown
	b         *budget.Budget
	symbols   word.Alphabet
	leaving   [][]int
	pairs     [][2]int
	pairIndex map[[2]int]int
	popping   []partialPop
}

type partialPop struct{ transition, popped int }

func newPushdownMachine(b *budget.Budget, p *Pushdown) *pushdownMachine {
	m := &pushdownMachine{Pushdown: p, b: b, leaving: p.leaving(b), pairIndex: map[[2]int]int{}}
	m.symbols = p.StackSymbols()
	return m
}

func (m *pushdownMachine) bottom() int { return len(m.symbols) }

func (m *pushdownMachine) code(a word.Letter) int {
	i, _ := m.symbols.Index(a)
	return i
}

// push returns at most two symbols that stand for a word and the symbols below it.
func (m *pushdownMachine) push(w word.Word, below ...int) []int {
	m.b.Spend(20 * len(w))
	codes := append(seq.Map(w, m.code), below...)
	for n := len(codes); n > 2; n-- {
		pair := [2]int(codes[n-2:])
		if m.pairIndex[pair] == 0 {
			m.pairs = append(m.pairs, pair)
			m.pairIndex[pair] = m.bottom() + len(m.pairs)
		}
		codes = append(codes[:n-2], m.pairIndex[pair])
	}
	return codes
}

func (m *pushdownMachine) moves(state, symbol int) (moves []move) {
	switch {
	case symbol == startSymbol:
		return seq.Map(m.Initial, func(p int) move {
			return move{to: p, push: m.push(m.Stack, m.bottom()), source: none}
		})
	case state == outside:
		return []move{{to: outside, source: none}}
	case symbol > m.bottom():
		return []move{{to: state, push: m.pairs[symbol-m.bottom()-1][:], source: none}}
	case state >= len(m.Names):
		return m.pop(m.popping[state-len(m.Names)], symbol)
	}
	for _, i := range m.leaving[state] {
		m.b.Spend(4)
		if t := m.Transitions[i]; len(t.Pop) == 0 {
			moves = append(moves, move{read: t.Read, to: t.To, push: m.push(t.Push, symbol), source: i})
		} else {
			moves = append(moves, m.pop(partialPop{i, 0}, symbol)...)
		}
	}
	if m.ByEmptyStack && symbol == m.bottom() || !m.ByEmptyStack && m.Final[state] {
		moves = append(moves, move{to: outside, source: none})
	}
	return moves
}

// pop returns the move that pops the next symbol of a transition, if that is the given one. Where it
// pops several, the result is asked for once, so it may make a state.
func (m *pushdownMachine) pop(at partialPop, symbol int) []move {
	t := m.Transitions[at.transition]
	if symbol == m.bottom() || m.symbols[symbol] != t.Pop[at.popped] {
		return nil
	}
	next := move{to: t.To, source: none}
	if at.popped == 0 {
		next.read, next.source = t.Read, at.transition
	}
	if at.popped+1 == len(t.Pop) {
		next.push = m.push(t.Push)
	} else {
		next.to = len(m.Names) + len(m.popping)
		m.popping = append(m.popping, partialPop{at.transition, at.popped + 1})
	}
	return []move{next}
}

// name calls the nonterminal for popping X from p to q X_p_q, and leaves out q if the run accepts first.
func (m *pushdownMachine) name(from, symbol, to int) string {
	parts := []string{"Rest"}
	switch {
	case symbol == m.bottom():
		parts[0] = "Bottom"
	case symbol < m.bottom() && IsName(string(m.symbols[symbol])):
		parts[0] = string(m.symbols[symbol])
	case symbol < m.bottom():
		parts[0] = "Pop" + strings.TrimFunc(string(m.symbols[symbol]), breaksName)
	}
	for _, state := range []int{from, to} {
		if state >= len(m.Names) {
			parts = append(parts, "popping")
		} else if state != outside {
			parts = append(parts, m.Names[state])
		}
	}
	return strings.Join(parts, "_")
}

// A Run of a pushdown automaton starts in a state, and takes some transitions.
type Run struct {
	Automaton   *Pushdown
	Word        word.Word
	Start       int
	Transitions []int
}

// Run returns an accepting run on w. If there is none, it returns nil, and says where the word dies.
func (g *RunGrammar) Run(b *budget.Budget, w word.Word) (*Run, automaton.Run) {
	d, outcome := NewParser(b, g.Grammar).Parse(w)
	if !outcome.Accepted {
		return nil, outcome
	}
	p := g.automaton
	run := &Run{Automaton: p, Word: w}
	for _, rule := range d {
		if t := g.transitions[rule]; t != none {
			run.Transitions = append(run.Transitions, t)
		}
	}
	if len(run.Transitions) > 0 {
		run.Start = p.Transitions[run.Transitions[0]].From
	} else {
		run.Start = p.Initial[slices.IndexFunc(p.Initial, func(q int) bool { return p.ByEmptyStack || p.Final[q] })]
	}
	return run, outcome
}

// FarthestRun returns a run that reads as much of w as any run does, or nil if no state is initial.
func FarthestRun(b *budget.Budget, p *Pushdown, w word.Word) *Run {
	anywhere := *p
	anywhere.ByEmptyStack, anywhere.Final = false, slices.Repeat([]bool{true}, len(p.Names))
	g := GrammarOf(b, &anywhere)
	for read := len(w); read >= 0; {
		run, outcome := g.Run(b, w[:read])
		if run != nil {
			run.Automaton, run.Word = p, w
			return run
		}
		read = min(outcome.Read, read-1) // a transition that reads several letters may be cut short
	}
	return nil
}

// A Configuration is a state, with the number of letters read and the top of the stack.
type Configuration struct {
	State, Read int
	Stack       word.Word
	Height      int // of the whole stack
}

// Configurations yields the run's first configuration and the one after each transition, with at most
// the given number of stack symbols.
func (r *Run) Configurations(b *budget.Budget, depth int) func(func(int, Configuration) bool) {
	return func(yield func(int, Configuration) bool) {
		c, stack := Configuration{State: r.Start}, r.Automaton.Stack.Reverse()
		for i := 0; ; i++ {
			b.Spend(10 + 4*min(depth, len(stack)))
			c.Stack, c.Height = stack[max(len(stack)-depth, 0):].Reverse(), len(stack)
			if !yield(i, c) || i == len(r.Transitions) {
				return
			}
			t := r.Automaton.Transitions[r.Transitions[i]]
			b.Spend(8 * len(t.Push))
			stack = append(stack[:len(stack)-len(t.Pop)], t.Push.Reverse()...)
			c.State, c.Read = t.To, c.Read+len(t.Read)
		}
	}
}
