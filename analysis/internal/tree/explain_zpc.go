package tree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/markdown"
	"regalia/internal/bitset"
)

// nodeName spells a node of the syntax tree as the paper does, but numbered from 1 in prefix order.
func nodeName(v int) string { return "ν" + strconv.Itoa(v+1) }

// explainZPC writes the syntax tree with its sets and links, as Algorithm 1 and Figure 3 of the paper have it.
func (p *positions) explainZPC(r *markdown.Builder, linearized []*Expr) {
	r.Heading("The ZPC structure")
	r.Text("Take the syntax tree, and go from the leaves up. First holds what can be the root of a tree, and Last "+
		"the constants that can be a leaf. A sum joins the sets of its operands. %s adds c to those of F. "+
		"%s puts those of G in place of c, in each set of F that has c. A marked symbol is its own First, "+
		"and joins its children's Last.", "F*_c", "F ._c G")
	r.Text("Then add the γ links, which say what replaces a leaf c: from F to G in %s, and from F up to the closure "+
		"in %s. Only the constants of First are stored. Its marked symbols are found by walking down the First "+
		"forest: the syntax tree without the edges that are dotted here.", "F ._c G", "F*_c")

	last := p.computeConstants()
	shown := min(len(p.nodes), markdown.MaxRows)
	rows := [][]string{{"node", "syntax tree", "First", "Last", "γ link"}}
	rails := make([]string, shown) // by node: what precedes the branches to its children
	for v, n := range p.nodes[:shown] {
		branch := ""
		if v != 0 {
			branch, rails[v] = p.branchTo(v, rails[n.parent])
		}
		link := ""
		if n.link == v {
			constant, target, _ := p.gamma(v)
			link = fmt.Sprintf("%s → %s", p.spelling(constant), nodeName(target))
		}
		label := markdown.Cut(linearized[v].rootLabel(), briefLength)
		rows = append(rows, []string{nodeName(v), branch + label, p.spell(p.first(v)), p.spell(last[v]), link})
	}
	lines := alignColumns(rows)
	if rest := len(p.nodes) - shown; rest > 0 {
		lines = append(lines, fmt.Sprintf("… and %s", markdown.Count(rest, "more node")))
	}
	r.Code("", strings.Join(lines, "\n"))
	r.Text("So %s and %s.", "First(Ē) = "+p.spell(p.follows[0]), "Last(Ē) = "+p.spell(last[0]))
}

func (p *positions) spell(s bitset.Set) string { return spellSet(s, p.spelling) }

// branchTo draws the edge from its parent to a node, and the rail that passes that node's children.
func (z *zpc) branchTo(v int, parentRail string) (branch, rail string) {
	parent := &z.nodes[z.nodes[v].parent]
	edge := "┄ "
	if slices.Contains(z.forestChildren(parent), v) {
		edge = "─ "
	}
	if v == parent.children[len(parent.children)-1] {
		return parentRail + "└" + edge, parentRail + "   "
	}
	return parentRail + "├" + edge, parentRail + "│  "
}

// rootLabel spells the symbol or the operator at the root of a plain expression.
func (e *Expr) rootLabel() string {
	switch e.op {
	case opEmpty:
		return "∅"
	case opSum:
		return "+"
	case opProduct:
		return "._" + e.label()
	case opClosure:
		return "*_" + e.label()
	}
	return e.label()
}

func alignColumns(rows [][]string) []string {
	lines := make([]string, len(rows))
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		for i, row := range rows {
			lines[i] += fmt.Sprintf("%-*s  ", width, row[column])
		}
	}
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return lines
}

// explainFollow computes each Follow set from the links, by Proposition 5.
func (p *positions) explainFollow(r *markdown.Builder) {
	r.Heading("Follow, from the links")
	if len(p.states) == 1 {
		r.Text("No symbol has children, so there are no Follow sets.")
		return
	}
	r.Text("%s holds what can be child k of %s. Start with First of that child, and go up to the root. "+
		"At each link %s on the way, if the set has c, put %s in its place. The table lists those links, "+
		"each with the set after it.",
		"Follow(Ē, fⱼ, k)", "fⱼ", "c → ν", "First(ν)")
	headers := []string{"fⱼ", "k", "Follow(Ē, fⱼ, k)", "starts from", "links on the way"}
	table(r, headers, len(p.states)-1, func(i int) []string {
		s := p.states[i+1]
		return []string{
			p.spelling(len(p.constants) + s.mark - 1),
			strconv.Itoa(s.child),
			p.spell(p.follows[i+1]),
			nodeName(s.node) + ": " + p.spell(p.first(s.node)),
			p.spellLinks(s.node),
		}
	})
}

// spellLinks spells the links that change First of a node on the way up, each with the set that it leaves.
func (p *positions) spellLinks(v int) string {
	if dropped := p.nodes[v].dropped; dropped != noNode {
		product := &p.nodes[p.nodes[dropped].parent]
		return fmt.Sprintf("%s is never used, since %s is not in Last(%s)",
			nodeName(dropped), p.spelling(product.position), nodeName(product.children[0]))
	}
	var steps []string
	for link, set := range p.followSteps(v) {
		if len(steps) == maxListed {
			steps = append(steps, "…")
			break
		}
		constant, target, _ := p.gamma(link)
		steps = append(steps, fmt.Sprintf("%s → %s: %s", p.spelling(constant), nodeName(target), p.spell(set)))
	}
	return strings.Join(steps, "; ")
}
