package exchange

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"regalia/internal/seq"
)

// Past these, TeX stops with "Dimension too large" or runs out of memory.
const (
	maxTikZExtent = 300 // centimetres, with room left for curves
	maxTikZBend   = 35  // centimetres between the ends of an arrow with the option "bend"
	maxTikZLabel  = 300 // lines of a label, or characters of a line
	maxTikZArrows = 3000
)

func (w *writer) tikz(d *Diagram) error {
	l := layOut(w.budget, draw(d), w.Places)
	tooFar := func(at point) bool { return max(real(at), 2*math.Abs(imag(at))) > maxTikZExtent }
	tooLong := func(a arrow) bool { return max(len(a.lines), widest(a.lines...)) > maxTikZLabel }
	if len(l.arrows) > maxTikZArrows || slices.ContainsFunc(l.places, tooFar) ||
		slices.ContainsFunc(l.arrows, tooLong) {
		return fmt.Errorf("the picture of these %d states and %d transitions is too large for TeX; use dot or svg",
			len(d.States), len(d.Transitions))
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
		at := tikzPoint(l.places[i])
		w.line(`  \node[`, tikzNodeStyle(n), "] (", n.id, ") at ", at, " {", texName(n.label), "};", comment)
	}
	for i, a := range l.arrows {
		style, label := tikzEdgeStyle(a, l.routes[i], l.span(i)), tikzLabel(a, l.routes[i])
		w.line(`  \path (`, l.nodes[a.from].id, ") edge", style, label, " (", l.nodes[a.to].id, ");")
	}
	w.line(`\end{tikzpicture}`)
	return nil
}

func tikzPoint(at point) string {
	tenths := func(x float64) float64 { return float64(int(math.Round(10*x))) / 10 }
	return fmt.Sprintf("(%g, %g)", tenths(real(at)), tenths(imag(at)))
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

func tikzEdgeStyle(a arrow, r route, span point) string {
	var options []string
	if a.argument {
		options = append(options, "argument")
	}
	switch {
	case a.from == a.to:
		options = append(options, "loop "+sides[r.side].name)
	case r.bend != 0 && cmplx.Abs(span) > maxTikZBend:
		controls := tikzPoint(span*r.firstControl()) + " and +" + tikzPoint(-span*cmplx.Conj(r.firstControl()))
		options = append(options, "controls={+"+controls+"}")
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
	lines := seq.Map(a.lines, texMath)
	return " node" + bracketed(options) + " {" + strings.Join(lines, `\\`) + "}"
}

// bracketed spells a list of options as TikZ and DOT do.
func bracketed(options []string) string {
	if options == nil {
		return ""
	}
	return " [" + strings.Join(options, ", ") + "]"
}
