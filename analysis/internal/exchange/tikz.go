package exchange

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Past these, TeX stops with "Dimension too large" or runs out of memory.
const (
	maxTikZExtent = 500 // centimetres
	maxTikZArrows = 3000
)

func (w *writer) tikz(d *Diagram) error {
	l := layOut(w.budget, draw(d))
	tooFar := func(at point) bool { return max(real(at), 2*math.Abs(imag(at))) > maxTikZExtent }
	if len(l.arrows) > maxTikZArrows || slices.ContainsFunc(l.places, tooFar) {
		return fmt.Errorf("the picture of these %d states and %d transitions is too large for TeX; use dot or svg", len(d.States), len(d.Transitions))
	}

	w.line(`% Needs \usepackage{tikz} and \usetikzlibrary{automata, arrows.meta}.`)
	options := `->, >={Stealth[round]}, shorten >=1pt, auto, semithick, initial text=`
	if d.Kind == Tree {
		options += ",\n    rule/.style={draw, inner sep=3pt}, argument/.style={-, shorten >=0pt, font=\\scriptsize}"
	}
	w.line(`\begin{tikzpicture}[`, options, "]")
	for i, n := range l.nodes {
		comment := ""
		if n.Meaning != "" {
			comment = " % " + n.Meaning
		}
		// Adding 0 turns -0 into 0.
		at := fmt.Sprintf("(%g, %g)", real(l.places[i]), imag(l.places[i])+0)
		w.line(`  \node[`, tikzNodeStyle(n), "] (", n.id, ") at ", at, " {", texName(n.label), "};", comment)
	}
	for i, a := range l.arrows {
		w.line(`  \path (`, l.nodes[a.from].id, ") edge", tikzEdgeStyle(a, l.routes[i]), tikzLabel(a, l.routes[i]), " (", l.nodes[a.to].id, ");")
	}
	w.line(`\end{tikzpicture}`)
	return nil
}

func tikzNodeStyle(n node) string {
	if n.rule {
		return "rule"
	}
	style := "state"
	if n.Initial {
		style += ", initial"
	}
	if n.Final {
		style += ", accepting"
	}
	return style
}

func tikzEdgeStyle(a arrow, r route) string {
	var options []string
	if a.argument {
		options = append(options, "argument")
	}
	switch {
	case a.from == a.to:
		options = append(options, "loop "+sides[r.side].name)
	case r.bend > 0:
		options = append(options, fmt.Sprintf("bend left=%g", r.bend))
	case r.bend < 0:
		options = append(options, fmt.Sprintf("bend right=%g", -r.bend))
	}
	return bracketed(options)
}

func tikzLabel(a arrow, r route) string {
	if a.lines == nil {
		return ""
	}
	var options []string
	if r.bend < 0 {
		options = append(options, "swap") // to the outside of the curve
	}
	if r.label != 0.5 {
		options = append(options, fmt.Sprintf("pos=%g", r.label))
	}
	if len(a.lines) > 1 {
		options = append(options, "align=center")
	}
	lines := make([]string, len(a.lines))
	for i, line := range a.lines {
		lines[i] = texMath(line)
	}
	return " node" + bracketed(options) + " {" + strings.Join(lines, `\\`) + "}"
}

// bracketed spells a list of options as TikZ and DOT do.
func bracketed(options []string) string {
	if options == nil {
		return ""
	}
	return " [" + strings.Join(options, ", ") + "]"
}
