package syntax

import (
	"slices"
	"strings"
)

func (t token) isState() bool { return t.symbol == symRun || t.symbol == symQuotedWord }

func (o *outline) singleQuotedState(t token) *Error {
	return errorAt(t.Span, "a state's name takes double quotes").replacedBy(quote(unquote(o.slice(t.Span)), `"`))
}

// missingSeparator explains items that were read as one, because a comma or nothing stands between them.
func (r *statementReader) missingSeparator() *Error {
	if !r.form.hasStates() && r.form.kind != GrammarStatement || r.item == r.header {
		return nil
	}
	var fixes []Fix
	first := 0
	for start, i := r.item.Start, r.skip(r.item.Start); i < r.item.End; i = r.skip(i) {
		if !r.startsAnother(start, i) {
			continue
		}
		fix := Fix{Title: "Add `;`", Span: Span{r.tokens[i-1].End, r.tokens[i-1].End}, NewText: ";"}
		if before := r.tokens[i-1]; before.symbol == symComma && r.tokens[i].startsLine {
			fix = Fix{Title: "Remove the comma", Span: before.Span}
		} else if before.symbol == symComma {
			fix.Title, fix.Span = "Write `;`", before.Span
		}
		fixes = append(fixes, fix)
		if first == 0 {
			first = i
		}
		start = i
	}
	if fixes == nil {
		return nil
	}
	e := errorAt(r.tokens[first].Span, "`;` is missing before %s, which starts another item", code(r.source(first)))
	if comma := r.tokens[first-1]; comma.symbol == symComma {
		e = errorAt(comma.Span, "a comma does not end an item; a line break or `;` does")
	} else if r.form.isItemKeyword(r.source(first)) {
		e.Message += "; a state called " + code(r.source(first)) + " needs double quotes here"
	}
	e.Fixes = []Fix{r.mergeFixes(fixes[0].Title, fixes)}
	return e
}

// startsAnother reports whether a token starts an item, though the one from start has not ended.
func (r *statementReader) startsAnother(start, i int) bool {
	t, previous := r.tokens[i], r.tokens[i-1]
	afterOperator := previous.expectsMore() && previous.symbol != symComma
	if i < start+2 || afterOperator || !t.isState() && t.symbol != symQuotedLetter {
		return false
	}
	next := i + 1
	if r.form.kind == TreeAutomatonStatement && r.inItem(next).symbol == symOpen {
		next = r.skip(next)
	}
	if r.inItem(next).symbol != symArrow {
		startsStack := r.source(i) == stackKeyword && r.inItem(i+1).symbol != symEnd
		return r.form.hasStates() && r.form.isItemKeyword(r.source(i)) && (r.inItem(i+1).isState() || startsStack)
	}
	return r.form.divider != symColon || r.inItem(next+1).symbol != symEnd &&
		r.inItem(r.skip(next+1)).symbol == symColon
}

// otherMoves are the moves as textbooks write them, in lower case.
var otherMoves = []translation{
	{"r", "right"}, {"+1", "right"}, {"l", "left"}, {"-1", "left"}, {"−1", "left"}, {"s", "stay"}, {"n", "stay"},
}

// moveFor returns the keyword of the move that a word may be meant as, or "".
func moveFor(word string) string {
	word = strings.ToLower(word)
	if isMoveKeyword(word) {
		return word
	}
	return translate(otherMoves, word)
}

// missingMove explains a two-way label that does not end in one of the moves.
func (r *statementReader) missingMove(label Span) *Error {
	const message = "a move is written `left`, `right` or `stay`"
	text := r.slice(label)
	blank := strings.LastIndexAny(text, " \t")
	if blank >= 0 && moveFor(text[blank+1:]) != "" && !endsUnfinished(strings.TrimSpace(text[:blank])) {
		return errorAt(Span{label.Start + blank + 1, label.End}, message).replacedBy(moveFor(text[blank+1:]))
	}
	next, _ := slices.BinarySearchFunc(r.tokens, label.End, func(t token, offset int) int { return t.Start - offset })
	if after := r.inItem(next + 2).symbol; r.inItem(next).symbol == symComma && (after == symEnd || after == symComma) {
		if word := r.source(next + 1); IsName(word) && moveFor(word) != "" { // as in `a, R`
			span := r.span(next, next+1)
			return errorAt(span, message).replacedBy(r.spaced(span, moveFor(word)))
		}
	}
	e := errorAt(label, "say which way the head moves after reading this: `left`, `right` or `stay`")
	for _, move := range moveKeywords {
		e.fixedBy("Add "+code(move), Span{label.End, label.End}, " "+move)
	}
	return e
}
