package exchange

import (
	"slices"
	"strings"

	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// lineWidth is where a list of states or labels goes on in another item.
const lineWidth = 100

func (w *writer) rgl(d *Diagram) error {
	keyword := "automaton "
	if d.Kind != Word {
		keyword = string(d.Kind) + " " + keyword
	}
	w.line(keyword, w.Name, " {")

	names := d.names(word.State)
	for p, s := range d.States {
		if s.Meaning != "" && s.Meaning != s.Name {
			w.line("  # ", names[p], " = ", s.Meaning)
		}
	}
	w.rglItems("initial ", " ", pick(names, d.where(isInitial)))
	w.rglItems("final ", " ", pick(names, d.where(isFinal)))
	w.rglItems("states ", " ", pick(names, d.isolated()))
	if len(d.Stack) > 0 {
		w.line("  stack ", contextfree.SpellStack(d.Stack))
	}

	if d.Kind == Tree {
		for _, t := range d.Transitions {
			w.line("  ", rule(rglSymbol(t), t, names, ", "))
		}
	} else {
		for _, group := range d.parallel() {
			labels := w.rglLabels(d.Kind, group)
			w.rglItems(names[group[0].From]+" -> "+names[group[0].To]+" : ", ", ", labels)
		}
	}
	w.line("}")
	return nil
}

// rglItems writes a list after its head, and repeats the head on as many lines as it takes.
func (w *writer) rglItems(head, separator string, list []string) {
	for len(list) > 0 {
		n, width := 1, len(head)+len(list[0])
		for ; n < len(list); n++ {
			width += len(separator) + len(list[n])
			if width > lineWidth {
				break
			}
		}
		w.line("  ", head, strings.Join(list[:n], separator))
		list = list[n:]
	}
}

func (w *writer) rglLabels(kind Kind, group []Transition) []string {
	if !slices.ContainsFunc(group, isClass) {
		return seq.Map(group, func(t Transition) string { return w.rglLabel(kind, t) })
	}
	letters, silent := classOf(group)
	class, _ := w.Notation.Class(letters)
	if silent {
		return []string{"ε", class}
	}
	return []string{class}
}

func (w *writer) rglLabel(kind Kind, t Transition) string {
	w.budget.Spend(10)
	letter := w.Notation.Letter(t.Letter)
	switch kind {
	case Couple:
		return "(" + letter + ", " + w.Notation.Letter(t.Right) + ")"
	case Pushdown:
		return contextfree.Transition{Read: t.Triple.Read, Pop: t.Triple.Pop, Push: t.Triple.Push}.Label(w.Notation)
	case TwoWay:
		return letter + " " + t.Move
	}
	return letter
}

// isolated returns the states that are neither initial, final nor on a transition.
func (d *Diagram) isolated() []int {
	named := make([]bool, len(d.States))
	for _, t := range d.Transitions {
		named[t.To] = true
		if d.Kind != Tree {
			named[t.From] = true
		}
		for _, q := range t.Children {
			named[q] = true
		}
	}
	var states []int
	for p, s := range d.States {
		if !named[p] && !s.Initial && !s.Final {
			states = append(states, p)
		}
	}
	return states
}

// rglSymbol quotes the symbols that would start another kind of item.
func rglSymbol(t Transition) string {
	if t.Letter == "initial" || t.Letter == "final" || t.Letter == "states" {
		return word.Quote(string(t.Letter), '\'')
	}
	return t.symbol().String()
}
