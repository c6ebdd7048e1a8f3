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
	mode := "Default mode"
	for _, a := range letters {
		if reason := jflap8CannotHold(a); reason != "" {
			return cannotHold("jflap8", d.Kind, a, reason)
		}
		if utf8.RuneCountInString(string(a)) > 1 {
			mode = "Multi-Char Default mode"
		}
	}
	d, start := d.withOneInitial()
	c := w.jflapCanvas(d)
	state := func(p int) string {
		return tagged("name", xmlText(d.States[p].Name)) + tagged("id", strconv.Itoa(p))
	}
	listed := func(p int) string { return tagged("state", state(p)) }

	w.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	w.line(`<structure type="editor_panel">`)
	w.line("\t", `<structure type="transition_graph">`)
	w.line("\t\t", `<structure mode="`, mode, `" type="fsa">`)
	w.jflap8Part("input_alph", seq.Map(letters, func(a word.Letter) string {
		return tagged("symbol", xmlText(string(a)))
	}))
	w.jflap8Part("state_set", seq.Map(d.where(func(State) bool { return true }), listed))
	w.jflap8Part("start_state", []string{listed(start)})
	w.jflap8Part("final_states", seq.Map(d.where(isFinal), listed))
	w.jflap8Part("transition_set", seq.Map(d.Transitions, func(t Transition) string {
		input := tagged("input", xmlText(string(t.Letter)))
		return tagged("fsa_trans", input+tagged("from", state(t.From))+tagged("to", state(t.To)))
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

// jflap8Part writes a component of the automaton, with one item to a line.
func (w *writer) jflap8Part(kind string, items []string) {
	w.line("\t\t\t", `<structure type="`, kind, `">`)
	for _, item := range items {
		w.line("\t\t\t\t", item)
	}
	w.line("\t\t\t</structure>")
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
