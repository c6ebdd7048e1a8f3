package syntax

import (
	"strings"

	"regalia/internal/columns"
)

// widestColumn keeps one long cell from widening every row.
const widestColumn = 44

// alignedRows returns the text of each row of the statement's table, with the bars below one another.
func (f *formatter) alignedRows() []string {
	if len(f.rows) == 0 {
		return nil
	}
	markWidth := 0
	for _, row := range f.rows {
		if marks, _ := splitMarks(f.tokens[row.cells[0].Start:row.cells[0].End]); !row.isRule {
			markWidth = max(markWidth, min(columns.Width(f.joined(marks)), len("-> *")))
		}
	}
	grid, widths := make([][]string, len(f.rows)), make([]int, len(f.rows[0].cells))
	for i, row := range f.rows {
		for k, cell := range row.cells {
			text := f.cellText(cell)
			if f.tokens[cell.Start].role == roleCell && !f.isCodeSpan(cell) {
				text = f.statesText(cell, k == 0, markWidth)
			}
			grid[i] = append(grid[i], text)
			if w := columns.Width(text); !row.isRule && w <= widestColumn {
				widths[k] = max(widths[k], w, 1)
			}
		}
	}
	lines := make([]string, len(f.rows))
	for i, row := range f.rows {
		var line strings.Builder
		line.WriteString(f.source(row.tokens.Start))
		for k, text := range grid[i] {
			if row.isRule {
				line.WriteString(stretchedRule(text, max(widths[k], 1)+len("  ")))
			} else {
				line.WriteString(" " + text + strings.Repeat(" ", max(widths[k]-columns.Width(text), 0)) + " ")
			}
			line.WriteString(f.source(row.cells[k].End))
		}
		lines[i] = line.String()
	}
	return lines
}

// statesText writes a cell of states. In the first column the marks are set to the right, so that the
// names stand below one another.
func (f *formatter) statesText(cell Span, isFirst bool, markWidth int) string {
	marks, rest := splitMarks(f.tokens[cell.Start:cell.End])
	if !isFirst || markWidth == 0 {
		return f.joined(rest)
	}
	text := f.joined(marks)
	return strings.Repeat(" ", max(markWidth-columns.Width(text), 0)) + text + " " + f.joined(rest)
}

// joined writes marks or states with one space between them, and none inside braces or before a comma.
func (f *formatter) joined(tokens []token) string {
	var text strings.Builder
	for k, t := range tokens {
		if k > 0 && tokens[k-1].symbol != symOpenBrace && t.symbol != symCloseBrace && t.symbol != symComma {
			text.WriteByte(' ')
		}
		text.WriteString(f.slice(t.Span))
	}
	return text.String()
}

// stretchedRule gives a cell of dashes a new length, and keeps the colons at its ends.
func stretchedRule(cell string, length int) string {
	return cell[:1] + strings.Repeat("-", length-2) + cell[len(cell)-1:]
}
