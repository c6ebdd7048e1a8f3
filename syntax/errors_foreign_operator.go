package syntax

import (
	"slices"
	"strings"
)

// foreignOperator recognizes another tool's operator at the token that the grammar did not accept.
func (r *statementReader) foreignOperator(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	if e := r.anyLetterDot(i); e != nil {
		return e
	}
	if plus := r.trailingPlus(i); plus > 0 {
		span := r.tokens[plus].Span
		return errorAt(span, "`+` is union and needs something after it; one or more is written `^+`").
			fixedBy("Write `^+`", Span{r.tokens[plus-1].End, span.End}, "^+")
	}
	doubled := t.symbol == previous.symbol && r.touches(i-1)
	rest := r.text[r.tokens[i].Start:]
	switch {
	case t.mode == modeFormula && t.symbol == symAmpersand:
		return r.keywordFor(i, "and")
	case t.mode == modeLanguage && t.symbol == symAmpersand && doubled:
		return r.keywordFor(i-1, "and")
	case t.mode == modeFormula && (t.symbol == symBar || t.symbol == symUnion) && r.isOr(i):
		return r.keywordFor(i, "or")
	case t.mode == modeFormula && t.symbol == symTilde:
		return r.keywordFor(i, "not")
	case t.mode == modeFormula && t.symbol == symArrow:
		return r.keywordFor(i, "implies")
	case t.mode == modeFormula && t.symbol == symEquals && strings.HasPrefix(rest, "=>"):
		span := r.span(i, i+1)
		return errorAt(span, "in a formula this is written `implies`").replacedBy(r.spaced(span, "implies"))
	case t.mode >= modeClaim && previous.symbol == symLess && t.symbol == symGreater:
		return errorAt(r.span(i-1, i), "inequality is written `!=`").replacedBy("!=")
	case t.mode >= modeClaim && t.symbol == symEquals && previous.symbol == symEqual:
		return errorAt(r.span(i-1, i), "equality is written `==`").replacedBy("==")
	case t.mode >= modeClaim && t.symbol == symEquals:
		return errorAt(t.Span, "`=` defines; to compare, write `==`").replacedBy("==")
	case t.mode.isWord() && doubled && (t.symbol == symAmpersand || t.symbol == symBar):
		return errorAt(r.span(i-1, i), "one %s is enough", code(r.source(i))).replacedBy(r.source(i))
	}
	return nil
}

// anyLetterDot recognizes a dot that stands for any letter.
func (r *statementReader) anyLetterDot(i int) *Error {
	const message = "`.` is catenation here; any letter is written `Σ`"
	t, previous := r.inItem(i), r.inItem(i-1)
	switch {
	case t.symbol == symDot && t.mode.isWord():
	case previous.symbol == symDot && previous.mode.isWord() && t.symbol != symUnderscore:
		i--
	default:
		return nil
	}
	switch next := r.inItem(i + 1); {
	case next.symbol == symStar:
		return errorAt(r.span(i, i+1), "`.` is catenation here; any word is written `Σ*`").replacedBy("Σ*")
	case next.symbol == symPlus && r.touches(i):
		return errorAt(r.span(i, i+1), message).replacedBy("Σ^+")
	}
	return errorAt(r.tokens[i].Span, message).replacedBy("Σ")
}

// trailingPlus returns the token of a `+` that was meant as one or more, or zero. A `+` at the end of
// a line joins the next item to its own, so the unexpected token may be the arrow of that item.
func (r *statementReader) trailingPlus(i int) int {
	if t := r.inItem(i); r.form.layout == layoutBlock && (t.role == roleArrow || t.symbol == symEquals) {
		for j := i - 1; j > r.item.Start && !r.tokens[j+1].startsLine; j-- {
			if r.tokens[j].startsLine && r.tokens[j-1].symbol == symPlus {
				i = j
			}
		}
	} else if t.role == roleMisplaced && t.symbol != symEnd && levels[t.symbol] == 0 {
		return 0
	}
	if plus := r.inItem(i - 1); plus.symbol == symPlus && plus.mode.isWord() && i-2 >= r.item.Start {
		return i - 1
	}
	return 0
}

// letterAsPower explains the textbooks' `L^R`, `L^c` and `a^n`, given the token after the caret.
func (r *statementReader) letterAsPower(i int) *Error {
	base, power := i-2, r.span(i-1, i)
	for j := r.item.Start; j < i-2; j++ {
		if r.tokens[j].matchingBracket == i-2 {
			base = j
		}
	}
	// After a name, brackets may hold its arguments, which are no operand.
	isOperand := r.isName(base) || r.at(base).role == roleOpen && !r.isName(base-1)
	var e *Error
	var before, after string
	switch exponent := r.source(i); {
	case exponent == "R" && !isOperand && r.enclosingSet(i) >= 0 && !r.tokens[r.enclosingSet(i)].ofBuilder:
		return r.variablePower(i, power)
	case exponent == "R", exponent == "rev", exponent == "r" && isOperand:
		e, before, after = errorAt(power, "the reversal of a language is written `Reverse(L)`"), "Reverse(", ")"
	case exponent == "C", exponent == "c" && isOperand:
		e, before = errorAt(power, "the complement of a language is written `~L`"), "~"
		next := r.inItem(i + 1).role // a suffix would bind before the `~`
		isOperand = isOperand && next != roleSuffix && next != roleCaret && next != roleOpenBounds
	default:
		return r.variablePower(i, power)
	}
	if !isOperand {
		return e
	}
	if r.tokens[base].role == roleOpen && after != "" {
		before, after = "Reverse", ""
	}
	if r.at(base-1).symbol == symRun && r.touches(base-1) {
		before = " " + before
	}
	corrected := before + r.slice(r.span(base, i-2)) + after
	return e.fixedBy("Write "+code(strings.TrimSpace(corrected)), r.span(base, i), corrected)
}

// isOr tells a bar between formulas from the length in `2|x|`.
func (r *statementReader) isOr(i int) bool {
	afterCoefficient := r.at(i-1).symbol == symRun && isNumber(r.source(i-1)) && r.touches(i-1) && r.touches(i)
	return r.tokens[i].role == roleMisplaced && !afterCoefficient
}

// keywordFor reports a sign, doubled or not, where a formula has a keyword.
func (r *statementReader) keywordFor(i int, keyword string) *Error {
	span := r.tokens[i].Span
	if r.at(i+1).symbol == r.tokens[i].symbol && r.touches(i) {
		span = r.span(i, i+1)
	}
	return errorAt(span, "in a formula this is written %s", code(keyword)).replacedBy(r.spaced(span, keyword))
}

// barForWhere recognizes the paper's `E | φ`: a bar before the error such that the statement
// has no error once it is replaced by `where`.
func (r *statementReader) barForWhere(failure Error) *Error {
	const tries = 4 // the bars of a length or two may come between
	tried := 0
	for i := len(r.tokens) - 1; i >= 0 && tried < tries && !r.speculative; i-- {
		t := r.tokens[i]
		if t.symbol != symBar || t.role != roleInfix || t.Start > failure.Span.Start {
			continue
		}
		tried++
		where := r.spaced(t.Span, "where")
		if r.accepts(r.text[:t.Start]+where+r.text[t.End:]) &&
			slices.ContainsFunc(r.speculator.tokens[i+1:], token.isLogical) {
			return errorAt(t.Span, "`|` is union; a condition follows `where`").replacedBy(where)
		}
	}
	return nil
}

// isLogical reports whether the token is one that a formula can hold and a word expression cannot.
func (t token) isLogical() bool {
	return t.mode == modeFormula &&
		(t.symbol.isComparison() || t.symbol.isConnective() || t.symbol == symNot || t.symbol == symTruth)
}
