package exchange

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/word"
)

// JFLAP's canvas counts pixels from its top left corner.
const (
	pixelsPerCm = 55.0
	jflapMargin = 100.0
	labelHeight = 32.0 // moves a control point far enough to clear a line of text
)

// A canvas is a layout as JFLAP draws it.
type canvas struct {
	*layout
	top float64
}

func (w *writer) jflapCanvas(d *Diagram) canvas {
	c := canvas{layout: layOut(w.budget, draw(d), w.Places)}
	for _, at := range c.places {
		c.top = max(c.top, imag(at))
	}
	for i, r := range c.routes {
		if r.detour {
			c.top = max(c.top, imag(c.along(i, 0.5)))
		}
	}
	return c
}

func (c canvas) pixels(at point) point {
	return complex(jflapMargin+real(at)*pixelsPerCm, jflapMargin+(c.top-imag(at))*pixelsPerCm)
}

// jflap writes the schema of JFLAP 7, which JFLAP 8 opens too from a file that ends in .jff.
func (w *writer) jflap(d *Diagram) error {
	for _, a := range d.usedLetters() {
		if reason := jflapCannotHold(a); reason != "" {
			return cannotHold("jflap", d.Kind, a, reason)
		}
	}
	d, err := d.forJFLAP("jflap")
	if err != nil {
		return err
	}
	w.jflapWarnings(d)
	c := w.jflapCanvas(d)

	w.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	kind := "fa"
	if d.Kind == Pushdown {
		kind = "pda"
	}
	w.line("<structure>\n\t", tagged("type", kind), "\n\t<automaton>")
	for p, s := range d.States {
		at := c.pixels(c.places[p])
		w.line("\t\t<state id=\"", strconv.Itoa(p), `" name="`, xmlText(s.Name), `">`)
		w.line(fmt.Sprintf("\t\t\t<x>%.0f.0</x>\n\t\t\t<y>%.0f.0</y>", real(at), imag(at)))
		if s.Initial {
			w.line("\t\t\t<initial/>")
		}
		if s.Final {
			w.line("\t\t\t<final/>")
		}
		w.line("\t\t</state>")
	}
	for i, group := range d.parallel() {
		for k, t := range group {
			w.line("\t\t<transition>")
			w.line("\t\t\t<from>", strconv.Itoa(t.From), "</from>\n\t\t\t<to>", strconv.Itoa(t.To), "</to>")
			// JFLAP itself separates opposite arrows, but it would draw a long one through other states.
			if c.routes[i].detour {
				control := c.pixels(c.control(i))
				w.line(fmt.Sprintf("\t\t\t<controlx>%.0f</controlx>", real(control)))
				w.line(fmt.Sprintf("\t\t\t<controly>%.0f</controly>", imag(control)+float64(k)*labelHeight))
			}
			w.line("\t\t\t", jflapLabel(t))
			w.line("\t\t</transition>")
		}
	}
	w.line("\t</automaton>\n</structure>")
	return nil
}

// jflapLabel writes [ as a range of one letter, since JFLAP 7 takes any label of a finite automaton that has one
// for a range.
func jflapLabel(t Transition) string {
	if t.Triple != nil {
		return jflapTriple(t.Triple, "read", "")
	}
	a := t.Letter
	switch a {
	case "":
		return "<read/>"
	case "[":
		return tagged("read", rangeLabel('[', '['))
	}
	return tagged("read", xmlText(string(a)))
}

// jflapWarnings says where JFLAP 7 or 8 would read another language.
func (w *writer) jflapWarnings(d *Diagram) {
	for _, a := range d.usedLetters() {
		switch a {
		case "[":
			if d.Kind == Pushdown {
				continue
			}
			w.warn("the letter '[' is written as the range [[-[], which JFLAP 8 reads as five letters; " +
				"for JFLAP 8, use the format jflap8")
		case " ":
			w.warn("JFLAP 8 reads the letter ' ' as ε; open the file in JFLAP 7")
		case "λ":
			w.warn("JFLAP 8 does not allow the letter 'λ'; open the file in JFLAP 7")
		}
	}
	leftByEpsilon := make([]bool, len(d.States))
	for _, t := range d.Transitions {
		if t.Letter == "" && t.From != t.To {
			leftByEpsilon[t.From] = true
		}
	}
	if slices.ContainsFunc(d.Transitions, func(t Transition) bool { return t.Letter == "[" && leftByEpsilon[t.To] }) {
		w.warn("JFLAP 7's default simulator takes no ε-transition after the letter '[', which is written as a range; " +
			"apply RemoveEpsilon first")
	}
}

// jflapCannotHold says why a letter would not read back as itself, or returns "".
func jflapCannotHold(a word.Letter) string {
	if utf8.RuneCountInString(string(a)) > 1 {
		return "JFLAP 7 would read it as a word, one letter a character, though JFLAP 8 would not (the format jflap8)"
	}
	return xmlCannotHold(string(a))
}

func xmlCannotHold(text string) string {
	forbidden := func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	}
	switch {
	case strings.ContainsFunc(text, forbidden):
		return "XML has no such character"
	case !norm.NFC.IsNormalString(text):
		return notNormal
	}
	return ""
}

// tagged puts XML between the tags of an element.
func tagged(name, content string) string { return "<" + name + ">" + content + "</" + name + ">" }

func xmlText(text string) string {
	var escaped strings.Builder
	xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
