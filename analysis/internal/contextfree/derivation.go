package contextfree

import (
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Derivation lists the rules of a leftmost derivation, which are those of its parse tree in preorder.
type Derivation []int

// A Node of a parse tree derives the letters from From up to To. A nonterminal without children derives ε.
type Node struct {
	Symbol
	Parent   int // none at the root
	From, To int
	Step     int // of a nonterminal: the index of its rule in the derivation
}

// Tree returns the nodes of a derivation's parse tree, in preorder.
func (g *Grammar) Tree(b *budget.Budget, d Derivation) (nodes []Node) {
	at, step := 0, 0
	for todo := []Node{{Symbol: Nonterminal(g.Rules[d[0]].Head), Parent: none}}; len(todo) > 0; {
		b.Spend(40)
		node := seq.Pop(&todo)
		node.From, node.Step = at, step
		if node.IsLetter() {
			at++
		} else {
			for _, x := range slices.Backward(g.Rules[d[step]].Body) {
				todo = append(todo, Node{Symbol: x, Parent: len(nodes)})
			}
			step++
		}
		node.To = at
		nodes = append(nodes, node)
	}
	for i := len(nodes) - 1; i > 0; i-- {
		parent := &nodes[nodes[i].Parent]
		parent.To = max(parent.To, nodes[i].To)
	}
	return nodes
}

// Forms spells the sentential forms of a derivation, up to the given number.
func (g *Grammar) Forms(b *budget.Budget, n word.Notation, d Derivation, most int) (forms []string) {
	form := []Symbol{Nonterminal(g.Rules[d[0]].Head)}
	for step := 0; ; step++ {
		b.Spend(20 + 15*len(form))
		forms = append(forms, g.spell(n.Brief, form))
		if step == len(d) || len(forms) == most {
			return forms
		}
		leftmost := slices.IndexFunc(form, func(x Symbol) bool { return !x.IsLetter() })
		form = slices.Replace(form, leftmost, leftmost+1, g.Rules[d[step]].Body...)
	}
}

// Describe spells a derivation on one line. Of a long one, it spells the start.
func (g *Grammar) Describe(b *budget.Budget, n word.Notation, d Derivation) string {
	const mostForms, widestForm = 16, 60
	forms := g.Forms(b, n, d, mostForms)
	if len(d) >= mostForms {
		forms = append(forms[:mostForms/2], "… "+string(markdown.Count(len(d)-mostForms/2+1, "more step")))
	}
	return strings.Join(seq.Map(forms, func(form string) string { return markdown.Cut(form, widestForm) }), " ⇒ ")
}

// drawTree draws a parse tree with one node to a line. A rule without nonterminals takes one line.
func (g *Grammar) drawTree(b *budget.Budget, n word.Notation, d Derivation) string {
	const mostLines = 2 * markdown.MaxRows
	nodes := g.Tree(b, d)
	lastChild, indent := make([]int, len(nodes)), map[int]string{}
	for i, node := range nodes[1:] {
		lastChild[node.Parent] = i + 1
	}
	var lines []string
	for i, node := range nodes {
		prefix, open := indent[node.Parent]
		switch {
		case len(lines) == mostLines:
			return strings.Join(append(lines, "…"), "\n")
		case i > 0 && !open:
			continue
		}
		branch, below := "", ""
		if i > 0 && lastChild[node.Parent] == i {
			branch, below = "└─ ", "   "
		} else if i > 0 {
			branch, below = "├─ ", "│  "
		}
		line := prefix + branch + g.spell(n.Brief, []Symbol{node.Symbol})
		switch {
		case node.IsLetter():
		case seq.All(g.Rules[d[node.Step]].Body, Symbol.IsLetter):
			line += " ── " + g.spell(n.Brief, g.Rules[d[node.Step]].Body)
		default:
			indent[i] = prefix + below
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
