package compile

import (
	"slices"
	"strings"

	"regalia/internal/plaintext"
	"regalia/syntax"
)

// TableParts returns the columns and the rows of a table.
func TableParts(table *syntax.Node) (columns, rows []*syntax.Node) {
	count := slices.IndexFunc(table.Children, func(n *syntax.Node) bool { return n.Kind == syntax.Row })
	if count < 0 {
		return table.Children, nil
	}
	return table.Children[:count], table.Children[count:]
}

// Marks reports whether a row of a table is that of an initial state, and of a final one.
func Marks(row *syntax.Node) (initial, final bool) {
	return strings.HasPrefix(row.Text, "->"), strings.HasSuffix(row.Text, "*")
}

// table reads the arcs of a table. Its states are numbered in the order of their rows.
func (r *arcReader) table(s *States, table *syntax.Node) {
	columns, rows := TableParts(table)
	labels := make([][]label, len(columns))
	for k, column := range columns {
		for _, n := range column.Children {
			labels[k] = append(labels[k], r.label(nil, n))
		}
	}
	sources := make([]int, len(rows))
	for i, row := range rows {
		sources[i] = r.State(s, row.Children[0])
		initial, final := Marks(row)
		if initial {
			s.Initial = append(s.Initial, sources[i])
		}
		s.Final[sources[i]] = s.Final[sources[i]] || final
	}
	for i, row := range rows {
		for k, cell := range row.Children[1:] {
			r.add(sources[i], r.targets(s, cell), labels[k], cell.Span)
		}
	}
}

// checkRows warns of a state that only the cells of a table name. It is a dead end, so it is more
// likely a misspelt state, or a set such as `pq`.
func (c *Compiler) checkRows(items []*syntax.Node) {
	at := slices.IndexFunc(items, func(n *syntax.Node) bool { return n.Kind == syntax.Table })
	if at < 0 {
		return
	}
	columns, rows := TableParts(items[at])
	known := map[string]bool{}
	for _, row := range rows {
		known[row.Children[0].Text] = true
	}
	for _, item := range items {
		named := item.Children
		if item.Kind == syntax.Transition {
			named = append(named[:1:1], TargetsOf(named[1])...)
		}
		for i := 0; item.Kind != syntax.Table && i < len(named); i++ {
			known[named[i].Text] = true
		}
	}
	for _, row := range rows {
		for _, cell := range row.Children[1:] {
			for _, state := range cell.Children {
				if !known[state.Text] && c.doubts < maxProblems {
					c.lacksRow(state, cell, items[at], len(columns))
				}
				known[state.Text] = true
			}
		}
	}
}

func (c *Compiler) lacksRow(state, cell, table *syntax.Node, columns int) {
	text, written := c.Unit.Statement.Text, c.Unit.Source(state.Span)
	p := c.Doubt(state.Span, "`%s` has no row in the table, so it is a state that nothing leaves", state.Text)
	meansNone := state.Text == "empty" || state.Text == "none" || SymbolSpelledAs(state.Text) == "∅"
	if meansNone && len(cell.Children) == 1 {
		p.Fix("Write `-`, for no state", cell.Span, "-")
	}
	end := table.Span.End
	if lineEnd := plaintext.LineEnd(text, end); strings.HasPrefix(strings.TrimSpace(text[end:lineEnd]), "#") {
		end = lineEnd
	}
	lineBreak := "\n"
	if strings.Contains(text, "\r\n") {
		lineBreak = "\r\n"
	}
	p.Fix("Add its row", syntax.Span{Start: end, End: end}, lineBreak+"  | "+written+" |"+strings.Repeat(" |", columns))
}
