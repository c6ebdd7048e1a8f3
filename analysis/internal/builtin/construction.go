package builtin

import (
	"slices"

	"regalia/analysis/internal/value"
)

// A Construction is what an editor needs to know of a built-in that it offers for a value.
type Construction struct {
	Title string // as in "position automaton"
	Stage Stage
	// Action, if not empty, is the title of the action that inserts it, with %s for the value's name.
	Action string
	// Reduces says that the result may be small although an automaton that it is made from is not.
	Reduces bool
	// StartsFrom, if not empty, names a construction that it builds first.
	StartsFrom string
	// Preferred says that it shows best a language of words that is no automaton already.
	Preferred bool
}

// A Stage orders the constructions as a course does.
type Stage int

// The stages. Each but the last gives an automaton.
const (
	Direct        Stage = iota // straight from an expression or a grammar
	Merged                     // a quotient of the position automaton
	ByDerivatives              // with expressions as states
	Tidied                     // an equivalent automaton of a simpler sort
	Determinized
	Minimized
	Converted // an expression or a grammar
)

// Constructions returns the built-ins that an editor offers to turn a value into an automaton.
func (t *Table) Constructions(v value.Value) []*Builtin {
	return slices.DeleteFunc(t.offered(v), func(b *Builtin) bool { return b.Construction.Stage == Converted })
}

// Conversions returns the built-ins that an editor offers to turn a value into another notation.
func (t *Table) Conversions(v value.Value) []*Builtin {
	return slices.DeleteFunc(t.offered(v), func(b *Builtin) bool { return b.Construction.Stage != Converted })
}

func (t *Table) offered(v value.Value) []*Builtin {
	var all []*Builtin
	for _, b := range t.constructions {
		if offered := b.caseFor(v).Offered; offered != nil && offered(v) {
			all = append(all, b)
		}
	}
	return all
}
