package analysis

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// A conversion is made whenever an editor asks for actions, so it is offered only while that is quick.
const (
	longestConverted = 100_000 // bytes of the statement
	mostCells        = 20_000
)

// tableConversion offers to write an automaton's arrows as a table, or its table as arrows.
func (s *Snapshot) tableConversion(offset int) []Action {
	st, ok := s.statementOnLine(offset)
	if !ok || st.Kind() != syntax.AutomatonStatement || st.Statement.Errors != nil {
		return nil
	}
	b, name := newBlock(s, st), st.Statement.Root.Children[0].Text
	title, convert := "Write "+name+" as a table", b.toTable
	if b.table() != nil {
		title, convert = "Write the table of "+name+" as arrows", b.toArrows
	}
	if !convert() {
		return nil
	}
	return []Action{{Title: title, Edits: []Edit{{st.span(), b.text}}}}
}

// table returns the block's table, or nil.
func (b *block) table() *syntax.Node {
	for _, item := range b.items {
		if item.Kind == syntax.Table {
			return item
		}
	}
	return nil
}

// toTable replaces all items by one table, and reports whether it could.
func (b *block) toTable() bool {
	hasArrows := slices.ContainsFunc(b.items, func(n *syntax.Node) bool { return n.Kind == syntax.Transition })
	return hasArrows && len(b.text) <= longestConverted && b.adopt(b.draftTable())
}

// toArrows replaces the table by other items, and reports whether it could.
func (b *block) toArrows() bool {
	return len(b.text) <= longestConverted && b.adopt(b.draftArrows(b.table()))
}

func (b *block) adopt(d *draft) bool {
	if d == nil {
		return false
	}
	text := strings.TrimSpace(b.parser.Format(d.statement(b.text, b.newline)))
	parsed := b.parser.Parse(text).Statements
	if len(parsed) != 1 || parsed[0].Errors != nil {
		return false // as when a label spans lines, which no cell can
	}
	b.text, b.items = text, parsed[0].Root.Children[1:]
	return true
}

func (b *block) source(n *syntax.Node) string { return b.text[n.Span.Start:n.Span.End] }

// A writtenArrow is the labels that a transition, or a cell of a table, gives to one pair of states.
type writtenArrow struct {
	from, to string
	labels   []*syntax.Node
	span     Span
}

func writtenArrows(items []*syntax.Node) []writtenArrow {
	var arrows []writtenArrow
	add := func(from, targets *syntax.Node, labels []*syntax.Node, span Span) {
		for _, to := range compile.TargetsOf(targets) {
			arrows = append(arrows, writtenArrow{from.Text, to.Text, labels, span})
		}
	}
	for _, item := range items {
		switch item.Kind {
		case syntax.Transition:
			add(item.Children[0], item.Children[1], item.Children[2:], item.Span)
		case syntax.Table:
			columns, rows := compile.TableParts(item)
			for _, row := range rows {
				for k, cell := range row.Children[1:] {
					add(row.Children[0], cell, columns[k].Children, cell.Span)
				}
			}
		}
	}
	return arrows
}
