package exchange

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// loopHeight is how many pixels above its state JFLAP 8 puts the control point of a loop.
const loopHeight = 70

// jflap8 writes the schema of JFLAP 8, which opens nothing else from a file that does not end in .jff. It needs every
// element here, even an empty one, and a control point for each arrow.
func (w *writer) jflap8(d *Diagram) error {
	letters := d.usedLetters()
	for _, a := range letters {
		if reason := jflap8CannotHold(a); reason != "" {
			return cannotHold("jflap8", d.Kind, a, reason)
		}
	}
	d, err := d.forJFLAP("jflap8")
	if err != nil {
		return err
	}
	mode, separator := jflap8Mode(letters)
	kind, transitionName := "fsa", "fsa_trans"
	if d.Kind == Pushdown {
		kind, transitionName = "pda", "transition"
	}
	c := w.jflapCanvas(d)
	state := func(p int) string {
		return tagged("name", xmlText(d.States[p].Name)) + tagged("id", strconv.Itoa(p))
	}
	listed := func(p int) string { return tagged("state", state(p)) }

	w.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	w.line(`<structure type="editor_panel">`)
	w.line("\t", `<structure type="transition_graph">`)
	w.line("\t\t", `<structure mode="`, mode, `" type="`, kind, `">`)
	w.jflap8Part(3, "input_alph", jflap8Symbols(letters))
	if d.Kind == Pushdown {
		w.jflap8Part(3, "stack_alph", jflap8Symbols(d.stackSymbols()))
		w.jflap8Part(3, "BOS_symbol", []string{tagged("value", jflapBottom)})
	}
	w.jflap8Part(3, "state_set", seq.Map(d.where(func(State) bool { return true }), listed))
	w.jflap8Part(3, "start_state", seq.Map(d.where(isInitial), listed))
	w.jflap8Part(3, "final_states", seq.Map(d.where(isFinal), listed))
	w.jflap8Part(3, "transition_set", seq.Map(d.Transitions, func(t Transition) string {
		input := tagged("input", xmlText(string(t.Letter)))
		if d.Kind == Pushdown {
			input = jflapTriple(t.Triple, "input", separator)
		}
		return tagged(transitionName, input+tagged("from", state(t.From))+tagged("to", state(t.To)))
	}))
	w.line("\t\t</structure>")

	w.line("\t\t<state_point_map>")
	for p := range d.States {
		w.line("\t\t\t", tagged("state_point", tagged("state", strconv.Itoa(p))+jflap8Point(c.pixels(c.places[p]))))
	}
	w.line("\t\t</state_point_map>")
	w.line("\t\t<control_point_map>")
	for i, a := range c.arrows {
		control := c.pixels(c.places[a.from]) - complex(0, loopHeight)
		if a.from != a.to {
			control = c.pixels(c.control(i))
		}
		ends := tagged("from", strconv.Itoa(a.from)) + tagged("to", strconv.Itoa(a.to))
		w.line("\t\t\t", tagged("control_point", ends+jflap8Point(control)))
	}
	w.line("\t\t</control_point_map>")
	w.line("\t</structure>\n\t<state_label_map/>\n\t<note_map/>\n</structure>")
	return nil
}

// jflap8Part writes a component of an automaton or a grammar, with one item to a line.
func (w *writer) jflap8Part(depth int, kind string, items []string) {
	indent := strings.Repeat("\t", depth)
	w.line(indent, `<structure type="`, kind, `">`)
	for _, item := range items {
		w.line(indent, "\t", item)
	}
	w.line(indent, "</structure>")
}

// jflap8Mode returns the mode that some letters need, and what then separates them in a word.
func jflap8Mode(letters word.Alphabet) (mode, separator string) {
	if seq.All(letters, func(a word.Letter) bool { return utf8.RuneCountInString(string(a)) == 1 }) {
		return "Default mode", ""
	}
	return "Multi-Char Default mode", " "
}

func jflap8Symbols(symbols []word.Letter) []string {
	return seq.Map(symbols, func(a word.Letter) string { return tagged("symbol", xmlText(string(a))) })
}

func jflap8Point(at point) string {
	return fmt.Sprintf("<point><x>%.0f.0</x><y>%.0f.0</y></point>", real(at), imag(at))
}

// jflap8CannotHold says why a letter would not read back as itself, or returns "".
func jflap8CannotHold(a word.Letter) string {
	if strings.ContainsAny(string(a), " λ") {
		return "JFLAP 8 allows neither a space nor λ in a symbol, though JFLAP 7 does (the format jflap)"
	}
	return xmlCannotHold(string(a))
}
