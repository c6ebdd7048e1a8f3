package contextfree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// ExplainRules writes the first rules of a grammar.
func ExplainRules(b *budget.Budget, out *markdown.Builder, n word.Notation, g *Grammar) {
	lines := g.Readable(b, n).lines(b, n)
	if more := len(lines) - markdown.MaxRows; more > 0 {
		lines = append(lines[:markdown.MaxRows], "… "+string(markdown.Count(more, "more nonterminal")))
	}
	out.Code("text", strings.Join(seq.Map(lines, func(line string) string {
		return markdown.Cut(line, markdown.MaxSpan)
	}), "\n"))
}

// ExplainChomsky writes the grammar after each step that changes it.
func ExplainChomsky(b *budget.Budget, out *markdown.Builder, n word.Notation, g *Grammar) {
	out.Heading("Chomsky normal form")
	out.Text("Every rule must be %s or %s. Only the axiom may derive ε, and it is on no right side.", "A -> B C",
		"A -> a")
	ExplainRules(b, out, n, g)
	steps := 0
	chomsky(b, g, func(step string, result *Grammar) {
		steps++
		out.Text("**Step %d.** %s.", steps, markdown.Prose(step))
		ExplainRules(b, out, n, result)
	})
	if steps == 0 {
		out.Text("The grammar has this form already.")
	}
}

// ExplainParse writes the parse tree and the leftmost derivation of a word that has them, and the CYK
// table of a short one.
func ExplainParse(b *budget.Budget, out *markdown.Builder, n word.Notation, g *Grammar, w word.Word) {
	g = g.Readable(b, n)
	if d, outcome := NewParser(b, g).Parse(w); outcome.Accepted {
		out.Heading("A parse tree")
		g.explainDerivation(b, out, n, d)
	}
	if 0 < len(w) && len(w) < markdown.MaxColumns {
		explainCYK(b, out, n, g, w)
	}
}

func (g *Grammar) explainDerivation(b *budget.Budget, out *markdown.Builder, n word.Notation, d Derivation) {
	out.Code("text", g.drawTree(b, n, d))
	out.Text("Its leftmost derivation:")
	var rows [][]string
	for i, form := range g.Forms(b, n, d, markdown.MaxRows+1)[1:] {
		rows = append(rows, []string{g.FormatRule(n, g.Rules[d[i]]), form})
	}
	out.Table([]string{"rule", "gives"}, rows, len(d))
}

func explainCYK(b *budget.Budget, out *markdown.Builder, n word.Notation, g *Grammar, w word.Word) {
	out.Heading("The CYK table")
	changed := false
	g = chomsky(b, g, func(string, *Grammar) { changed = true }).Readable(b, n)
	if changed {
		out.Text("It needs the grammar in Chomsky normal form, whose steps %s shows:", "Chomsky(…)")
		ExplainRules(b, out, n, g)
	}
	out.Text("A cell lists the nonterminals that derive the factor of its row's length from its column's letter on.")
	table := cyk(b, g, w)
	heads := []string{"length"}
	for _, a := range w {
		heads = append(heads, n.Letter(a))
	}
	var rows [][]string
	for length := len(w); length > 0; length-- {
		row := make([]string, len(heads))
		row[0] = strconv.Itoa(length)
		for from, cell := range table[length] {
			var names []string
			for a, derives := range cell {
				if derives {
					names = append(names, g.Names[a])
				}
			}
			row[from+1] = "{" + strings.Join(names, ", ") + "}"
		}
		rows = append(rows, row)
	}
	out.Table(heads, rows, len(rows))
	if table[len(w)][0][0] {
		out.Text("The top cell has %s, so the grammar derives the word.", g.Names[0])
	} else {
		out.Text("The top cell lacks %s, so the grammar does not derive the word.", g.Names[0])
	}
}

// cyk says, for each length and start, which nonterminals of a grammar in Chomsky's form derive that factor.
func cyk(b *budget.Budget, g *Grammar, w word.Word) [][][]bool {
	table := make([][][]bool, len(w)+1)
	for length := 1; length <= len(w); length++ {
		for from := 0; from+length <= len(w); from++ {
			b.Spend(len(g.Names) + length*len(g.Rules))
			cell := make([]bool, len(g.Names))
			for _, r := range g.Rules {
				if length == 1 && slices.Equal(r.Body, Symbols(w[from:from+1])) {
					cell[r.Head] = true
				}
				for i := 1; i < length && len(r.Body) == 2; i++ {
					if table[i][from][r.Body[0].Nonterminal] && table[length-i][from+i][r.Body[1].Nonterminal] {
						cell[r.Head] = true
					}
				}
			}
			table[length] = append(table[length], cell)
		}
	}
	return table
}

// Describe names the word, and spells its two leftmost derivations.
func (a *Ambiguity) Describe(b *budget.Budget, n word.Notation) string {
	g := a.Grammar.Readable(b, n)
	return fmt.Sprintf("`%s` has two parse trees, with these leftmost derivations\n%s\n%s",
		n.Brief(a.Word), g.Describe(b, n, a.Trees[0]), g.Describe(b, n, a.Trees[1]))
}

// Explain draws both trees.
func (a *Ambiguity) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation) {
	g := a.Grammar.Readable(b, n)
	for i, which := range []markdown.Prose{"One", "Another"} {
		out.Heading("%s parse tree of %s", which, n.Brief(a.Word))
		g.explainDerivation(b, out, n, a.Trees[i])
	}
}

// ExplainPushdown writes how the automaton of a grammar is made.
func ExplainPushdown(b *budget.Budget, out *markdown.Builder, n word.Notation, g *Grammar) {
	out.Heading("From the grammar to a pushdown automaton")
	out.Text("The stack holds what a leftmost derivation has yet to produce. A nonterminal on top is replaced " +
		"by the right side of one of its rules, and a letter on top is matched with the input.")
	p := PushdownOf(b, g)
	var rows [][]string
	for i, t := range p.Transitions[:min(len(p.Transitions), markdown.MaxRows)] {
		purpose := "match " + n.Word(t.Read)
		switch {
		case i == 0:
			purpose = "push the axiom"
		case i == len(p.Transitions)-1:
			purpose = "accept when nothing is left"
		case len(t.Read) == 0:
			purpose = string(t.Pop[0]) + " -> " + SpellStack(t.Push)
		}
		rows = append(rows, []string{p.spell(n, t), purpose})
	}
	out.Table([]string{"transition", "for"}, rows, len(p.Transitions))
}

// Explain writes how the grammar of an automaton is made.
func (g *RunGrammar) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation) {
	out.Heading("From the pushdown automaton to a grammar")
	out.Text("%s derives the words that lead from p to q while they pop X, and %s those that lead from p to "+
		"acceptance with X on top, and pop nothing below it. %s lies below the stack, and %s stands for several "+
		"symbols. A transition that pushes Y and Z gives a rule for each state in which Y can be popped.",
		"X_p_q", "X_p", "Bottom", "Rest")
	readable, uses := g.Readable(b, n), Uses(b, g.Grammar)
	var rows [][]string
	total := 0
	for a, rules := range g.ruleIndices() {
		for _, i := range rules {
			if uses[a] != Useful {
				continue
			}
			total++
			if len(rows) == markdown.MaxRows {
				continue
			}
			source := ""
			if t := g.transitions[i]; t != none {
				source = g.automaton.spell(n, g.automaton.Transitions[t])
			}
			rows = append(rows, []string{readable.FormatRule(n, g.Rules[i]), source})
		}
	}
	out.Table([]string{"useful rule", "from the transition"}, rows, total)
	out.Text("Writing out the nonterminals that have one rule gives:")
	ExplainRules(b, out, n, Compact(b, g.Grammar))
}

func (g *Grammar) ruleIndices() [][]int {
	indices := make([][]int, len(g.Names))
	for i, r := range g.Rules {
		indices[r.Head] = append(indices[r.Head], i)
	}
	return indices
}

// shownStack is how many symbols of a stack are spelled.
const shownStack = 20

// spell writes the state, the rest of the word and the stack.
func (r *Run) spell(n word.Notation, c Configuration) []string {
	stack := SpellStack(c.Stack)
	if c.Height > len(c.Stack) {
		stack += fmt.Sprintf("… (%d symbols)", c.Height)
	}
	return []string{r.Automaton.Names[c.State], n.Brief(r.Word[c.Read:]), stack}
}

// Describe gives the configurations of an accepting run, without the middle of a long one.
func (r *Run) Describe(b *budget.Budget, n word.Notation) string {
	const shownAtEachEnd = 6
	var parts []string
	hidden, last := len(r.Transitions)+1-2*shownAtEachEnd, r.Start
	for i, c := range r.Configurations(b, shownStack) {
		switch {
		case hidden < shownAtEachEnd || i < shownAtEachEnd || i >= shownAtEachEnd+hidden:
			parts = append(parts, "("+strings.Join(r.spell(n, c), ", ")+")")
		case i == shownAtEachEnd:
			parts = append(parts, "… "+string(markdown.Count(hidden, "more step"))+" …")
		}
		last = c.State
	}
	end := "in the final state `" + r.Automaton.Names[last] + "`"
	if r.Automaton.ByEmptyStack {
		end = "with an empty stack"
	}
	return "a run reads the word and ends " + end + "\n" + strings.Join(parts, " ⊢ ")
}

// Explain writes the run as a table.
func (r *Run) Explain(b *budget.Budget, out *markdown.Builder, n word.Notation) {
	var rows [][]string
	for i, c := range r.Configurations(b, shownStack) {
		if i == markdown.MaxRows {
			break
		}
		label := ""
		if i > 0 {
			label = r.Automaton.Transitions[r.Transitions[i-1]].Label(n)
		}
		rows = append(rows, append([]string{label}, r.spell(n, c)...))
	}
	out.Table([]string{"transition", "state", "left to read", "stack, top first"}, rows, len(r.Transitions)+1)
}
