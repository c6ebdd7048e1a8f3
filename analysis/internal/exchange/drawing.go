package exchange

import (
	"cmp"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Point is in pixels, with y downwards, as on a screen.
type Point struct{ X, Y float64 }

// A Drawing is a diagram for an editor to lay out. Its nodes and arrows are those of the DOT.
type Drawing struct {
	Nodes  []Node // the states, then the rules of a tree automaton
	Arrows []Arrow
}

// A Node is a state, or a rule of a tree automaton.
type Node struct {
	State
	Label string
	Rule  bool
}

// An Arrow stands for all the transitions from one node to another.
type Arrow struct {
	From, To int
	Lines    []string // of its label
	Letters  []string // that it reads, with "" for ε; only in a finite automaton
	Argument bool     // it leads from a state into a rule
}

// Drawing returns the nodes and the arrows of a diagram.
func (d *Diagram) Drawing() Drawing {
	p := draw(d)
	drawing := Drawing{
		Nodes: seq.Map(p.nodes, func(n node) Node { return Node{n.State, n.label, n.rule} }),
		Arrows: seq.Map(p.arrows, func(a arrow) Arrow {
			return Arrow{From: a.from, To: a.to, Lines: a.lines, Argument: a.argument}
		}),
	}
	if d.Kind == Word {
		for i, group := range d.parallel() {
			drawing.Arrows[i].Letters = seq.Map(group, func(t Transition) string { return string(t.Letter) })
		}
	}
	return drawing
}

// Table returns the transitions with one row for each state, and one column for each thing that is read.
// A tree automaton has a single column, with the rules that lead to the state.
func (d *Diagram) Table(b *budget.Budget) (heads []string, rows [][]string) {
	byLetter := slices.Clone(d.Transitions)
	slices.SortStableFunc(byLetter, func(s, t Transition) int {
		if d.Kind == Pushdown {
			return cmp.Or(word.Compare(s.Triple.Read, t.Triple.Read), word.Compare(s.Triple.Pop, t.Triple.Pop))
		}
		return cmp.Or(cmp.Compare(s.Letter, t.Letter), cmp.Compare(s.Right, t.Right))
	})
	type cell struct{ row, column int }
	entries := map[cell][]string{}
	for _, t := range byLetter {
		row, head, entry := d.tableEntry(t)
		if len(heads) == 0 || heads[len(heads)-1] != head {
			heads = append(heads, head)
		}
		at := cell{row, len(heads) - 1}
		entries[at] = append(entries[at], entry)
	}
	b.Spend(10 * len(heads) * len(d.States))
	rows = make([][]string, len(d.States))
	for row := range rows {
		for column := range heads {
			rows[row] = append(rows[row], strings.Join(entries[cell{row, column}], ", "))
		}
	}
	return heads, rows
}

func (d *Diagram) tableEntry(t Transition) (row int, head, entry string) {
	name := func(p int) string { return oneLine(shorten(d.States[p].Name, longestName)) }
	switch d.Kind {
	case Couple:
		return t.From, labels(Couple, []Transition{t})[0], name(t.To)
	case Pushdown:
		head = "(" + showWord(t.Triple.Read) + ", " + showWord(t.Triple.Pop) + ")"
		return t.From, head, "(" + name(t.To) + ", " + showWord(t.Triple.Push) + ")"
	case TwoWay:
		return t.From, showLetter(t.Letter), name(t.To) + " " + showMove(t.Move)
	case Tree:
		entry = showLetter(t.Letter)
		if len(t.Children) > 0 {
			entry += "(" + strings.Join(seq.Map(t.Children, name), ", ") + ")"
		}
		return t.To, "reached by", entry
	}
	return t.From, labels(Word, []Transition{t})[0], name(t.To)
}

// Nodes counts the nodes of the diagram's [Drawing].
func (d *Diagram) Nodes() int {
	if d.Kind == Tree {
		return len(d.States) + len(d.Transitions)
	}
	return len(d.States)
}
