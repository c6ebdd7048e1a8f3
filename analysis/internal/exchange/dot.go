package exchange

import (
	"fmt"
	"strings"
)

// roundName is the most characters that fit in a circle of the usual size. A longer name gets a rounded box.
const roundName = 3

// dot sets no colour, so that a style sheet can. State N has the id sN and the class "state".
func (w *writer) dot(d *Diagram) error {
	p := draw(d)
	w.line("digraph ", dotString(oneLine(w.Name)), " {")
	w.line(`  graph [rankdir=LR, bgcolor=transparent, nodesep=0.35, ranksep=0.4, pad=0.1]`)
	w.line(`  node [shape=circle, width=0.5, height=0.5, margin=0.03, fontname="Helvetica", fontsize=12]`)
	w.line(`  edge [arrowhead=vee, arrowsize=0.7, fontname="Helvetica", fontsize=12]`)
	if len(w.Places) > 0 {
		w.line(`  graph [layout=neato, inputscale=72, splines=true]`)
	}
	for i, n := range p.nodes {
		if n.Initial {
			before := -40 - 4*float64(widest(n.label))
			w.line("  to_", n.id, ` [shape=none, label="", width=0, height=0, class="start"`, w.dotPlace(i, before), "]")
		}
		w.line("  ", n.id, ` [id="`, n.id, `", label=`, dotString(n.label), dotNodeStyle(n), w.dotPlace(i, 0), "]")
	}
	for _, n := range p.nodes {
		if n.Initial {
			w.line("  to_", n.id, " -> ", n.id)
		}
	}
	for _, a := range p.arrows {
		var attributes []string
		if a.lines != nil {
			attributes = append(attributes, "label="+dotString(strings.Join(a.lines, "\n")))
		}
		if a.argument {
			attributes = append(attributes, "arrowhead=none", "fontsize=9")
		}
		w.line("  ", p.nodes[a.from].id, " -> ", p.nodes[a.to].id, bracketed(attributes))
	}
	w.line("}")
	return nil
}

// dotPlace pins something at the place of a node, moved to the right by some pixels, if places were given.
func (w *writer) dotPlace(node int, right float64) string {
	if len(w.Places) == 0 {
		return ""
	}
	return fmt.Sprintf(`, pos="%.0f,%.0f!"`, w.Places[node].X+right, 0-w.Places[node].Y)
}

func dotNodeStyle(n node) string {
	if n.rule {
		return `, class="rule", shape=box, width=0.25, height=0.25, margin="0.06,0.02"`
	}
	style := `, class="state"`
	if widest(n.label) > roundName {
		style += `, shape=box, style=rounded, height=0.4, margin="0.1,0.03"`
	} else if n.Final {
		style += ", width=0.42, height=0.42" // as large as the others, with its ring
	}
	if n.Final {
		style += ", peripheries=2"
	}
	if n.Meaning != "" {
		// Graphviz unescapes a tooltip twice.
		style += ", tooltip=" + dotString(strings.ReplaceAll(n.Meaning, `\`, `\\`))
	}
	return style
}

// dotPiece is the length at which a string is cut and joined with +. Graphviz scans at most 16 KB at once.
const dotPiece = 4096

func dotString(text string) string {
	var s strings.Builder
	s.WriteByte('"')
	piece := 0
	for i, r := range text {
		if i-piece > dotPiece {
			s.WriteString(`" + "`)
			piece = i
		}
		switch r {
		case '"', '\\':
			s.WriteString(`\` + string(r))
		case '\n':
			s.WriteString(`\n`)
		case '&':
			s.WriteString("&amp;") // Graphviz reads entities in any string
		default:
			s.WriteRune(r)
		}
	}
	s.WriteByte('"')
	return s.String()
}
