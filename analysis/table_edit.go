package analysis

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

// These methods edit the table of a block cell by cell, so its rows, columns and comments stay where they are.
// Each works from the end of the text to its start, which keeps the spans that it still needs valid.

// bars are the spellings of the sign between two cells.
const bars = "|∣"

// tableParts returns the columns and the rows of the block's table, or none if it has no table.
func (b *block) tableParts() (columns, rows []*syntax.Node) {
	if table := b.table(); table != nil {
		return compile.TableParts(table)
	}
	return nil, nil
}

// row returns the row of a state, or nil.
func (b *block) row(state string) *syntax.Node {
	_, rows := b.tableParts()
	for _, row := range rows {
		if row.Children[0].Text == state {
			return row
		}
	}
	return nil
}

// addRow gives a state an empty last row, unless it has a row. Spelled is its name as the source has it.
func (b *block) addRow(state, spelled string) {
	table := b.table()
	if table == nil || b.row(state) != nil {
		return
	}
	columns, _ := b.tableParts()
	cells := seq.Map(columns, func(column *syntax.Node) string {
		if len(column.Children) == 0 {
			return "" // it says what the states stand for
		}
		return spellTargets(nil)
	})
	end := table.Span.End
	if strings.HasPrefix(strings.TrimLeft(b.text[end:], " \t"), "#") {
		end = plaintext.LineEnd(b.text, end)
	}
	b.replace(Span{Start: end, End: end}, b.newline+b.margin+"  "+spellRow(spelled, cells))
	b.parse()
}

func (b *block) removeRow(state string) {
	if row := b.row(state); row != nil {
		b.removeItem(row.Span)
		b.parse()
	}
}

// mark sets the mark for `initial` or `final` in the row of a state. It reports whether that is a change.
func (b *block) mark(state, keyword string, on bool) bool {
	row := b.row(state)
	if row == nil {
		return false
	}
	initial, final := compile.Marks(row)
	marks := map[string]bool{"initial": initial, "final": final}
	if marks[keyword] == on {
		return false
	}
	marks[keyword] = on
	name := row.Children[0]
	cell := Span{
		Start: len(b.text) - len(strings.TrimLeft(b.text[row.Span.Start:], bars)),
		End:   name.Span.End + strings.IndexAny(b.text[name.Span.End:], bars),
	}
	b.replace(cell, " "+spellMarked(b.source(name), marks["initial"], marks["final"])+" ")
	b.parse()
	return true
}

// clearCells takes a target out of the rows whose state passes a test. It reports whether any held it.
func (b *block) clearCells(target string, test func(from string) bool) (found bool) {
	isTarget := func(state *syntax.Node) bool { return state.Text == target }
	_, rows := b.tableParts()
	for _, row := range slices.Backward(rows) {
		for _, cell := range slices.Backward(row.Children[1:]) {
			if test(row.Children[0].Text) && slices.ContainsFunc(cell.Children, isTarget) {
				others := slices.DeleteFunc(slices.Clone(cell.Children), isTarget)
				b.replace(cell.Span, spellTargets(seq.Map(others, b.source)))
				found = true
			}
		}
	}
	b.parse()
	return found
}

// fillCells puts the end of an arrow into the cell of each label, in the row of its start.
func (b *block) fillCells(e AutomatonEdit, labels []string, spell func(string) string) {
	b.addRow(e.State, spell(e.State))
	for _, label := range labels {
		column := b.columnFor(label, labels)
		row := b.row(e.State)
		if row == nil {
			return // the text has an error, which the final check reports
		}
		cell := row.Children[1+column]
		if !slices.ContainsFunc(cell.Children, func(state *syntax.Node) bool { return state.Text == e.To }) {
			b.replace(cell.Span, spellTargets(append(seq.Map(cell.Children, b.source), spell(e.To))))
			b.parse()
		}
	}
}

// columnFor returns the index of a column that reads a label, and otherwise only wanted ones. If the label is new,
// or shares its column with an unwanted one, it gets a last column of its own.
func (b *block) columnFor(label string, wanted []string) int {
	columns, rows := b.tableParts()
	cells := seq.Map(rows, func(*syntax.Node) string { return spellTargets(nil) })
	for k, column := range columns {
		heads := seq.Map(column.Children, b.source)
		if !slices.Contains(heads, label) {
			continue
		}
		if seq.All(heads, func(head string) bool { return slices.Contains(wanted, head) }) {
			return k
		}
		cells = seq.Map(rows, func(row *syntax.Node) string { return b.source(row.Children[1+k]) })
		others := slices.DeleteFunc(heads, func(head string) bool { return head == label })
		b.replace(column.Span, columnHead(strings.Join(others, ", ")))
		b.parse()
		break
	}
	b.addColumn(columnHead(label), cells)
	return len(columns)
}

// addColumn adds a last column, with a cell for each row of a state.
func (b *block) addColumn(head string, cells []string) {
	table := b.table()
	if table == nil {
		return
	}
	// The row of dashes below the heads is no node, so the ends of the rows are found by their tokens.
	var ends []int
	for _, t := range syntax.Tokens(b.text) {
		if t.Kind == syntax.CommentToken || t.Span.Start < table.Span.Start || t.Span.End > table.Span.End {
			continue
		}
		if last := len(ends) - 1; last >= 0 && !strings.ContainsAny(b.text[ends[last]:t.Span.Start], "\r\n") {
			ends = ends[:last]
		}
		ends = append(ends, t.Span.End)
	}
	dashes := slices.Repeat([]string{"---"}, len(ends)-1-len(cells))
	for i, cell := range slices.Backward(slices.Concat([]string{head}, dashes, cells)) {
		b.replace(Span{Start: ends[i], End: ends[i]}, " "+cell+" |")
	}
	b.parse()
}

// align puts the bars of the table below one another again.
func (b *block) align() {
	if b.table() != nil {
		b.text = strings.TrimSpace(b.parser.Format(b.text))
	}
}
