package exchange

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
)

// FromPushdown returns the diagram of a pushdown automaton that accepts by final state.
func FromPushdown(b *budget.Budget, p *contextfree.Pushdown) *Diagram {
	d := newDiagram(b, Pushdown, len(p.Names), len(p.Transitions), func(q int) State {
		return State{Name: p.Names[q], Final: p.Final[q]}
	})
	for _, t := range p.Transitions {
		b.Spend(10 * (len(t.Read) + len(t.Pop) + len(t.Push)))
		d.Transitions = append(d.Transitions, Transition{From: t.From, Triple: &Triple{t.Read, t.Pop, t.Push},
			To: t.To})
	}
	d.finish(p.Initial)
	d.Alphabet, d.Stack = p.Letters(), p.Stack
	return d
}

// A Triple is the label of a pushdown automaton's transition. The top of the stack is on the left.
type Triple struct{ Read, Pop, Push word.Word }

// String spells the label as a picture has it.
func (t Triple) String() string {
	return "(" + showWord(t.Read) + ", " + showWord(t.Pop) + ", " + showWord(t.Push) + ")"
}

// stackSymbols returns those that a pushdown automaton pops, pushes or starts with.
func (d *Diagram) stackSymbols() word.Alphabet {
	symbols := slices.Clone(d.Stack)
	for _, t := range d.Transitions {
		symbols = append(append(symbols, t.Triple.Pop...), t.Triple.Push...)
	}
	return word.NewAlphabet(symbols...)
}
