package syntax

import (
	"fmt"
	"slices"
	"strings"
)

const (
	headsUsage   = "the first row of a table names what each column reads, like `| | a | b |`"
	rowUsage     = "a row starts with one state, after `->` if it is initial and `*` if it is final"
	targetsUsage = "a cell lists states, like `q` or `{p, q}`, or holds `-` for none"
)

// columnForm is the form of one label at the head of a column.
var columnForm = form{kind: ShowStatement, startMode: modeWord,
	usage: "a column is headed by what it reads, like `a`, `ε` or `[0-9]`"}

// table builds a Table. Each row may have an error of its own, unless the heads have one.
func (r *statementReader) table(item Span) *Node {
	rows, height := r.rowsOf(item), len(r.stack)
	if r.rows[0].tokens != rows[0].tokens {
		r.fail(errorAt(r.tokens[item.Start].Span,
			"an automaton has one table, and no other item stands between its rows"))
		return nil
	}
	r.checkRowEnd(rows[0])
	if !r.itemFailed {
		r.pushColumns(rows[0])
	}
	if r.itemFailed {
		r.pop(height)
		return nil
	}
	failed, seen := false, map[string]bool{}
	for _, row := range rows[1:] {
		if r.hasEnoughErrors() {
			failed = true
			break
		}
		r.itemFailed = false
		r.checkRowEnd(row)
		r.checkWidth(row, len(rows[0].cells))
		if !r.itemFailed && !row.isRule {
			r.push(r.row(row, rows[0], seen))
		}
		failed = failed || r.itemFailed
	}
	r.itemFailed = failed
	return r.node(Table, r.span(item.Start, item.End-1), "", r.pop(height)...)
}

func (r *statementReader) checkRowEnd(row tableRow) {
	if last := r.tokens[row.tokens.End-1]; last.role != roleCellBar {
		r.fail(errorAt(last.Span, "a row of a table ends with `|`").fixedBy("Add `|`", Span{last.End, last.End}, " |"))
	}
}

func (r *statementReader) checkWidth(row tableRow, width int) {
	if r.itemFailed || len(row.cells) == width {
		return
	}
	span := r.span(row.tokens.Start, row.tokens.End-1)
	e := errorAt(span, "this row has %s, and the first row has %d", cellCount(len(row.cells)), width)
	const mostAdded = 100
	if missing := width - len(row.cells); 0 < missing && missing <= mostAdded {
		e.fixedBy("Add empty cells at its end", Span{span.End, span.End}, strings.Repeat(" |", missing))
	} else if len(row.cells) == width+1 {
		e.Message += "; the first row starts with a cell above the states, which may be empty"
	}
	r.fail(e)
}

func cellCount(n int) string {
	if n == 1 {
		return "1 cell"
	}
	return fmt.Sprint(n, " cells")
}

func (r *statementReader) pushColumns(heads tableRow) {
	if marks, _ := splitMarks(r.cellTokens(heads.cells[0])); len(marks) > 0 {
		r.fail(errorAt(r.cellSpan(heads.cells[0]), "%s, and this row is that of a state", headsUsage))
	}
	seen := map[string]bool{}
	for _, cell := range heads.cells[1:] {
		height := len(r.stack)
		if r.tokens[cell.Start].role != roleRemark && !r.itemFailed {
			r.pushLabels(cell)
		}
		labels := r.pop(height)
		for _, label := range labels {
			text := r.slice(label.Span)
			if seen[text] {
				r.fail(errorAt(label.Span, "%s heads two columns; %s", code(text), headsUsage))
			}
			seen[text] = true
		}
		r.push(r.node(Column, r.cellSpan(cell), "", labels...))
	}
}

// pushLabels reads what the commas of a head separate.
func (r *statementReader) pushLabels(cell Span) {
	tokens, start, depth := r.cellTokens(cell), 0, 0
	for i := 0; i <= len(tokens) && !r.itemFailed; i++ {
		switch {
		case i < len(tokens) && (tokens[i].symbol != symComma || depth > 0):
			depth += tokens[i].symbol.depthChange()
		case i == start:
			r.fail(errorAt(r.span(cell.Start-1, cell.End), "a label is missing here: %s", columnForm.usage))
		default:
			r.pushLabel(Span{tokens[start].Start, tokens[i-1].End})
			start = i + 1
		}
	}
}

func (s symbol) depthChange() int {
	switch {
	case s.closesBracket():
		return -1
	case s == symOpen, s == symOpenClass, s == symOpenBrace:
		return 1
	}
	return 0
}

// pushLabel parses a label as a text of its own, since backticks may have hidden it from the lexer.
func (r *statementReader) pushLabel(span Span) {
	if r.labelReader == nil {
		r.labelReader = &statementReader{longPart: r.longPart}
	}
	r.labelReader.limit, r.labelReader.speculative = r.limit, r.speculative
	s := r.labelReader.read(r.slice(span), &columnForm)
	if end := r.labelReader.whole().End; s.Errors == nil && end < len(s.Text) {
		s.Errors = []Error{*errorAt(Span{end, len(s.Text)}, "`#` as a letter needs quotes")}
	}
	if s.Errors == nil {
		shift(s.Root, span.Start)
		r.push(s.Root.Children[0])
		return
	}
	e := &s.Errors[0]
	e.Span = e.Span.Shift(span.Start)
	for k := range e.Fixes {
		e.Fixes[k].Span = e.Fixes[k].Span.Shift(span.Start)
	}
	r.fail(e)
}

func shift(n *Node, by int) {
	n.Span = n.Span.Shift(by)
	for _, child := range n.Children {
		shift(child, by)
	}
}

// row builds a Row. Seen holds the states of the rows above.
func (r *statementReader) row(row, heads tableRow, seen map[string]bool) *Node {
	marks, rest := splitMarks(r.cellTokens(row.cells[0]))
	if len(rest) != 1 || !rest[0].isState() {
		r.fail(r.notOneState(row.cells[0], rest))
		return nil
	}
	height, state := len(r.stack), r.state(rest[0])
	if seen[state.Text] {
		r.fail(errorAt(state.Span, "%s has a row already; several targets go in one cell, like `{p, q}`",
			code(state.Text)))
	}
	seen[state.Text] = true
	r.push(state)
	for k := 1; k < len(row.cells); k++ {
		if cell := row.cells[k]; r.tokens[heads.cells[k].Start].role == roleRemark {
			r.push(r.remark(cell))
		} else {
			r.push(r.cell(cell))
		}
	}
	text := ""
	for _, mark := range [...]symbol{symArrow, symStar} {
		if slices.ContainsFunc(marks, func(t token) bool { return t.symbol == mark }) {
			text += ascii[mark]
		}
	}
	return r.node(Row, r.span(row.tokens.Start, row.tokens.End-1), text, r.pop(height)...)
}

// notOneState explains the first cell of a row, given what follows its marks.
func (r *statementReader) notOneState(cell Span, rest []token) *Error {
	if len(rest) == 0 {
		return errorAt(r.span(cell.Start-1, cell.End), rowUsage)
	}
	e := errorAt(Span{rest[0].Start, rest[len(rest)-1].End}, rowUsage)
	switch first := rest[0]; {
	case first.symbol == symOpenBrace, first.symbol == symOpenClass, first.symbol == symEmpty:
		e.Message = "a row is for one state; a state named after a set needs double quotes, here and in the cells"
	case len(rest) != 2:
	case first.isState() && rest[1].symbol == symStar:
		e.replacedBy("* " + r.slice(first.Span))
	case rest[1].isState() && r.slice(first.Span) == "←":
		e.replacedBy("* " + r.slice(rest[1].Span))
	case rest[1].isState() && first.symbol == symBothWays:
		e.replacedBy("-> * " + r.slice(rest[1].Span))
	case rest[1].isState() && first.symbol == symGreater:
		e.replacedBy("-> " + r.slice(rest[1].Span))
	}
	return e
}

func (r *statementReader) state(t token) *Node {
	if t.symbol == symRun {
		return r.node(Run, t.Span, nfc(r.slice(t.Span)))
	}
	return r.node(QuotedWord, t.Span, unquote(r.slice(t.Span)))
}

func (r *statementReader) remark(cell Span) *Node {
	text := r.cellText(cell)
	if r.isCodeSpan(cell) {
		text, _ = inside(text)
	}
	return r.node(Targets, r.cellSpan(cell), text)
}

// cell builds the Targets of a cell. As after `final`, commas between states are optional.
func (r *statementReader) cell(cell Span) *Node {
	height, tokens := len(r.stack), r.cellTokens(cell)
	switch last := len(tokens) - 1; {
	case last == 0 && (tokens[0].symbol == symMinus || tokens[0].symbol == symEmpty):
		tokens = nil
	case last > 0 && tokens[0].symbol == symOpenBrace && tokens[last].symbol == symCloseBrace:
		tokens = tokens[1:last]
	}
	for k, t := range tokens {
		switch {
		case t.isState():
			r.push(r.state(t))
		case r.itemFailed, t.symbol == symComma && k > 0 && k+1 < len(tokens) && tokens[k-1].isState():
		case t.symbol == symQuotedLetter:
			r.fail(r.singleQuotedState(t))
		case t.symbol == symOpenBrace && k == 0:
			r.fail(errorAt(t.Span, "`{` opened here is not closed at the end of its cell"))
		default:
			r.fail(errorAt(t.Span, "%s does not belong here: "+targetsUsage, code(r.slice(t.Span))))
		}
	}
	return r.node(Targets, r.cellSpan(cell), "", r.pop(height)...)
}

// tableElsewhere explains a row in an automaton whose labels are no letters.
func (r *statementReader) tableElsewhere(i int) *Error {
	if i != r.item.Start || !r.form.hasStates() || r.inItem(i).symbol != symBar || len(r.cutRow(i).cells) == 0 {
		return nil
	}
	return errorAt(r.tokens[i].Span, "only a plain `automaton` may hold a table: %s", r.form.usage)
}
