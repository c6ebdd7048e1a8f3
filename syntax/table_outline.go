package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A table is cut into rows by its lines and into cells by its bars, before any token is classified.
// So a cell that is skipped may hold any text, and the grammar never sees a table.

// A tableRow is one line of a table. Its spans count tokens.
type tableRow struct {
	tokens Span
	cells  []Span // between two bars each
	isRule bool   // it is the `|---|---|` that Markdown puts below the heads
}

// skippedHeads head the columns in which `explain` says what a state means.
var skippedHeads = []string{"stands for", "subset"}

var ruleCell = regexp.MustCompile(`^:?-+:?$`)

// startsTable reports whether an item that starts at the token is a table. One bar alone is more
// likely a union that was meant to continue the line above.
func (o *outline) startsTable(i int) bool {
	if o.tokens[i].symbol != symBar || o.form.kind != AutomatonStatement {
		return false
	}
	return len(o.cutRow(i).cells) > 0
}

// cutRow finds the cells of the row that starts at a bar. The row ends with its line, or at a `;` or a
// `}` that belongs to the block.
func (o *outline) cutRow(first int) tableRow {
	var cells []Span
	i, bar, braces := first+1, first, 0
	for ; o.tokens[i].symbol != symEnd && !o.tokens[i].startsLine; i++ {
		s := o.tokens[i].symbol
		if s == symCloseBrace && braces == 0 || s == symSemicolon && bar == i-1 {
			break
		}
		switch s {
		case symOpenBrace:
			braces++
		case symCloseBrace:
			braces--
		case symBar:
			cells, bar = append(cells, Span{bar + 1, i}), i
		}
	}
	return tableRow{tokens: Span{first, i}, cells: cells}
}

// outlineTable gives roles to the tokens of the rows that start at i, and returns where they end.
func (o *outline) outlineTable(i int) int {
	var skipped []bool // for each column
	for number := 0; o.tokens[i].symbol == symBar; number++ {
		row := o.cutRow(i)
		row.isRule = number == 1 && row.cells != nil &&
			!slices.ContainsFunc(row.cells, func(cell Span) bool { return !ruleCell.MatchString(o.cellText(cell)) })
		o.markCell(row.tokens, roleCell)
		o.tokens[i].role = roleRow
		for k, cell := range row.cells {
			o.tokens[cell.End].role = roleCellBar
			if number == 0 {
				words := strings.Join(strings.Fields(o.cellText(cell)), " ")
				skipped = append(skipped, k > 0 && slices.Contains(skippedHeads, words))
			}
			switch {
			case row.isRule, number == 0 && k == 0, k < len(skipped) && skipped[k]:
				o.markCell(cell, roleRemark)
			case number == 0:
				o.markCell(cell, roleColumn)
			}
		}
		o.rows, i = append(grow(o.rows), row), row.tokens.End
	}
	return i
}

func (o *outline) markCell(cell Span, r role) {
	for i := cell.Start; i < cell.End; i++ {
		o.tokens[i].role = r
		switch o.source(i) { // signs that only tables have
		case "—":
			o.tokens[i].symbol = symMinus
		case "←":
			o.tokens[i].symbol = symLess
		}
	}
}

// rowsOf returns the rows of an item that is a table.
func (o *outline) rowsOf(item Span) []tableRow {
	startsAt := func(row tableRow, i int) int { return row.tokens.Start - i }
	first, _ := slices.BinarySearchFunc(o.rows, item.Start, startsAt)
	end, _ := slices.BinarySearchFunc(o.rows, item.End, startsAt)
	return o.rows[first:end]
}

// cellSpan returns the text of a cell: that of its tokens, or if it has none, the gap between its bars.
func (o *outline) cellSpan(cell Span) Span {
	if cell.Start == cell.End {
		return Span{o.tokens[cell.Start-1].End, o.tokens[cell.End].Start}
	}
	return o.span(cell.Start, cell.End-1)
}

func (o *outline) cellText(cell Span) string { return strings.TrimSpace(o.slice(o.cellSpan(cell))) }

// isCodeSpan reports whether a cell is one piece between backticks, as `explain` writes it.
func (o *outline) isCodeSpan(cell Span) bool {
	return cell.End == cell.Start+1 && o.tokens[cell.Start].symbol == symRawString
}

// cellTokens returns the tokens of a cell, or those within its backticks.
func (o *outline) cellTokens(cell Span) []token {
	if !o.isCodeSpan(cell) {
		return o.tokens[cell.Start:cell.End]
	}
	content, start := inside(o.source(cell.Start))
	content = strings.TrimRightFunc(content, unicode.IsSpace)
	tokens := lex(make([]token, 0, len(content)+1), content)
	end := tokens[len(tokens)-1].End
	tokens = tokens[:len(tokens)-1]
	if hash := strings.IndexByte(content[end:], '#'); hash >= 0 { // backticks hold no comment
		tokens = append(tokens, token{Span: Span{end + hash, len(content)}, symbol: symInvalid})
	}
	for k := range tokens {
		tokens[k].Span = tokens[k].Shift(o.tokens[cell.Start].Start + start)
	}
	return tokens
}

// splitMarks cuts the tokens of a row's first cell into its marks and the rest.
func splitMarks(tokens []token) (marks, rest []token) {
	count := 0
	for count < len(tokens) && (tokens[count].symbol == symArrow || tokens[count].symbol == symStar) {
		count++
	}
	return tokens[:count], tokens[count:]
}

// codeSpanTokens returns a cell's backticks and what they hold, for colours.
func (o *outline) codeSpanTokens(i int) []Token {
	whole, inner := o.tokens[i].Span, outline{text: o.text, tokens: o.cellTokens(Span{i, i + 1})}
	if len(inner.tokens) == 0 {
		return []Token{{PunctuationToken, whole}}
	}
	all := []Token{{PunctuationToken, Span{whole.Start, inner.tokens[0].Start}}}
	for k, t := range inner.tokens {
		all = append(all, Token{inner.tokenKind(k), t.Span})
	}
	return append(all, Token{PunctuationToken, Span{all[len(all)-1].Span.End, whole.End}})
}
