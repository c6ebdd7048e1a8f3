package exchange

import (
	"encoding/xml"
	"fmt"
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

// jflap writes the schema of JFLAP 7, which JFLAP 8 opens too.
func (w *writer) jflap(d *Diagram) error {
	for _, t := range d.Transitions {
		if reason := jflapCannotHold(t.Letter); reason != "" {
			return cannotHold("jflap", d.Kind, t.Letter, reason)
		}
	}
	d, _ = d.withOneInitial()
	l := layOut(w.budget, draw(d))
	top := 0.0
	for _, at := range l.places {
		top = max(top, imag(at))
	}
	for i, r := range l.routes {
		if r.detour {
			top = max(top, imag(l.along(i, 0.5)))
		}
	}
	pixels := func(at point) point {
		return complex(jflapMargin+real(at)*pixelsPerCm, jflapMargin+(top-imag(at))*pixelsPerCm)
	}

	w.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	w.line("<structure>\n\t<type>fa</type>\n\t<automaton>")
	for p, s := range d.States {
		at := pixels(l.places[p])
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
			if l.routes[i].detour {
				control := pixels(l.control(i))
				w.line(fmt.Sprintf("\t\t\t<controlx>%.0f</controlx>", real(control)))
				w.line(fmt.Sprintf("\t\t\t<controly>%.0f</controly>", imag(control)+float64(k)*labelHeight))
			}
			w.line("\t\t\t", jflapRead(t.Letter))
			w.line("\t\t</transition>")
		}
	}
	w.line("\t</automaton>\n</structure>")
	return nil
}

// jflapRead writes a letter as a range of one where JFLAP would take it for the start of a range,
// or a reader for the empty word.
func jflapRead(a word.Letter) string {
	label := string(a)
	switch r, _ := utf8.DecodeRuneInString(label); {
	case a == "":
		return "<read/>"
	case a == "[", doubtfulLetter(a):
		label = rangeLabel(r, r)
	}
	return "<read>" + xmlText(label) + "</read>"
}

// jflapCannotHold says why a letter would not read back as itself, or returns "".
func jflapCannotHold(a word.Letter) string {
	switch r, size := utf8.DecodeRuneInString(string(a)); {
	case a == "":
	case size < len(a):
		return "JFLAP would read it as a word, one letter a character"
	case r < ' ' && r != '\t' && r != '\n' && r != '\r', r == 0xFFFE, r == 0xFFFF:
		return "XML has no such character"
	case !norm.NFC.IsNormalString(string(a)):
		return notNormal
	}
	return ""
}

func xmlText(text string) string {
	var escaped strings.Builder
	xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
