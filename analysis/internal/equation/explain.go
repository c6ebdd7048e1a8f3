package equation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Explain writes the graph of Nielsen's transformation as a table, and what follows from it.
func Explain(b *budget.Budget, r *markdown.Builder, n word.Notation, s System) {
	p := printer{newGraph(b, s), n}
	p.exploreUntilSolved()
	for !p.complete() && p.expanded < markdown.MaxRows {
		p.expandNext()
	}
	r.Heading("Nielsen's transformation")
	given := p.equations(seq.Map(s.Equations, p.encode))
	if len(p.nodes) == 0 {
		why := markdown.Prose(p.because(p.graph.contradiction, markdown.Span))
		r.Text("There is no solution of %s: %s.", given, why)
		return
	}
	r.Text("To solve %s, cancel what both sides share at either end, and look at how they start. "+
		"If one starts with a variable %s and the other with %s, then %s is empty or starts with %s: "+
		"write %s or %s, where the new %s is the rest of the old one. If %s is a variable too, it has the like cases. "+
		"Each case gives another system, in which the constraints say what is left for each variable.",
		given, "x", "s", "x", "s", "x → ε", "x → s x", "x", "s")
	if !p.quadratic {
		r.Text("An equation in one variable that occurs more than twice is solved directly, " +
			"and joins its constraint: each solution is a prefix of a power of the letters that the variable faces.")
	}
	p.writeTable(r)
	if p.firstSolved == noNode {
		r.Text("Every solution would lead along these cases to a solved system, since each case shortens it or " +
			"removes a variable. No system is solved, so **there is no solution**.")
		return
	}
	r.Text("System %s is solved. Give each variable the least word that is left for it there, "+
		"and undo the substitutions on the way back to system 1.", markdown.Prose(nodeName(p.firstSolved)))
	if len(s.Variables) > 0 {
		r.Text("That gives **the solution** %s.", p.values())
	}
}

// A printer spells the parts of a graph.
type printer struct {
	*graph
	notation word.Notation
}

func nodeName(v int) string { return strconv.Itoa(v + 1) }

// writeTable writes a row for each case of each system that has been expanded.
func (p printer) writeTable(r *markdown.Builder) {
	var rows [][]string
	total := 0
	for v, n := range p.nodes[:p.expanded] {
		total += max(1, len(n.edges))
		if len(rows) >= markdown.MaxRows {
			continue
		}
		system := []string{nodeName(v), p.equations(n.equations), p.constraints(&n)}
		if n.solved() {
			rows = append(rows, []string{system[0], "solved", system[2], "", ""})
		}
		for _, e := range n.edges[:min(len(n.edges), markdown.MaxRows)] {
			outcome := nodeName(e.to)
			if e.to == noNode {
				outcome = "✗ " + p.because(e.contradiction, strings.Clone)
			}
			rows = append(rows, append(system, p.substitution(e.substitution), outcome))
			system = []string{"", "", ""}
		}
	}
	r.Table([]string{"system", "equations", "constraints", "case", "leads to"}, rows, total+len(p.nodes)-p.expanded)
}

func (p printer) name(x int) string { return p.system.Variables[x].Name }

func (p printer) side(symbols []symbol) string {
	if len(symbols) == 0 {
		return "ε"
	}
	parts := seq.Map(symbols[:min(len(symbols), markdown.MaxSpan)], func(s symbol) string {
		if s.isVariable() {
			return p.name(s.variable())
		}
		return p.notation.Letter(p.letters[s])
	})
	return strings.Join(parts, " ")
}

func (p printer) equations(equations []sides) string {
	shown := equations[:min(len(equations), markdown.MaxSpan)]
	return strings.Join(seq.Map(shown, func(e sides) string { return p.side(e[0]) + " == " + p.side(e[1]) }), ", ")
}

func (p printer) substitution(s substitution) string {
	return p.name(s.variable) + " → " + p.side(s.apply([]symbol{variableSymbol(s.variable)}))
}

// maxSpelledStates is the size of the largest constraint that is shown as an expression.
const maxSpelledStates = 8

// constraints spells those that say something: it leaves out Σ*, and the variables that have been erased.
func (p printer) constraints(n *node) string {
	var parts []string
	for x, c := range n.constraints[:min(len(n.constraints), markdown.MaxColumns)] {
		d := automaton.Minimal(p.b, p.languages.open(c))
		letters := len(p.system.Variables[x].Language.Open(p.b).Alphabet())
		allLetters := max(letters, len(p.notation.Alphabet))
		switch {
		case c == p.emptyWord && !n.has(x):
		case d.States() == 1 && d.Transitions() == allLetters:
		case d.States() > maxSpelledStates:
			parts = append(parts, fmt.Sprintf("%s in ⟨automaton of %d states⟩", p.name(x), d.States()))
		case isNonEmptyWords(d, allLetters):
			parts = append(parts, p.name(x)+" != ε")
		default:
			parts = append(parts, p.name(x)+" in "+regex.Eliminate(p.b, d).Format(p.notation))
		}
	}
	return strings.Join(parts, ", ")
}

// isNonEmptyWords reports whether a minimal DFA accepts all words but ε, over so many letters.
func isNonEmptyWords(d *automaton.NFA, letters int) bool {
	if d.States() != 2 || d.Final(0) || d.Transitions() != 2*letters {
		return false
	}
	return seq.All(slices.Concat(d.Edges(0), d.Edges(1)), func(e automaton.Edge) bool { return e.To == 1 })
}

// values spells the first solution.
func (p printer) values() string {
	var parts []string
	for x, w := range p.solution(p.firstSolved) {
		parts = append(parts, p.name(x)+" = "+p.notation.Brief(w))
	}
	return strings.Join(parts, ", ")
}

// because words a contradiction. It passes the user's letters and variables through quote.
func (p printer) because(c contradiction, quote func(string) string) string {
	spell := func(s symbol) string { return quote(p.side([]symbol{s})) }
	switch c.kind {
	case startsDiffer:
		return fmt.Sprintf("one side starts with %s, the other with %s", spell(c.first), spell(c.second))
	case endsDiffer:
		return fmt.Sprintf("one side ends with %s, the other with %s", spell(c.first), spell(c.second))
	case countsDiffer:
		return "the sides cannot have equally many " + spell(c.first)
	}
	return fmt.Sprintf("the constraint of %s allows no such value", spell(c.first))
}
