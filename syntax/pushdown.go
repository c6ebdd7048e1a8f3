package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const tripleUsage = "a label says what is read, popped and pushed, like `(a, Z, AZ)` or `(ε, A, ε)`"

// isStackSign reports whether an invalid token, in the item that starts at start, is a stack symbol
// such as the $ or ⊥ that textbooks put at the bottom. What is read comes before the first comma, and
// needs its quotes as any letter does.
func (o *outline) isStackSign(i, start int) bool {
	onStack := o.tokens[start].role == roleStack || o.lastComma > max(start, o.top().opener)
	if o.form.kind != PushdownStatement || !onStack {
		return false
	}
	r, _ := utf8.DecodeRuneInString(o.source(i))
	meansElse := quoteSymbol(r) != symInvalid || strings.ContainsRune("!\\…⇒⟹↦\uFFFD", r) || unicode.Is(styled, r)
	return unicode.In(r, unicode.S, unicode.P) && !meansElse
}

func (r *statementReader) initialStack(s *stackRule, v tokenMap) *Node {
	keyword, symbols := r.tokens[v.part.Start].Span, r.expression(s.Word, v)
	if e := r.missingSeparator(); e != nil {
		r.fail(e)
	}
	if r.hasStack {
		r.fail(errorAt(keyword, "the stack starts with one word, so `stack` stands once; its top is on the left"))
	}
	r.hasStack = true
	r.checkStackWord(symbols)
	return r.node(Stack, Span{keyword.Start, symbols.Span.End}, "", symbols)
}

// checkTriple checks a label of a pushdown automaton.
func (r *statementReader) checkTriple(label *Node) {
	if r.itemFailed || r.hasEnoughErrors() {
		r.itemFailed = true
		return
	}
	if label.Kind == Group && len(label.Children) == 3 {
		r.checkStackWord(label.Children[1])
		r.checkStackWord(label.Children[2])
		return
	}
	e := r.missingSeparator()
	if e == nil {
		e = r.otherNotation(r.item.Start)
	}
	if e == nil {
		e = errorAt(label.Span, tripleUsage)
	}
	if e.Message == tripleUsage {
		e.Span = label.Span
	}
	r.fail(e)
}

func (r *statementReader) checkStackWord(n *Node) {
	switch n.Kind {
	case QuotedLetter, QuotedWord, Epsilon:
	case Run:
		if translate(latexNames, strings.ToLower(n.Text)) == "ε" {
			r.fail(errorAt(n.Span, "the empty word is written `ε` or `eps`").replacedBy("ε"))
		}
	case Concat:
		for _, child := range n.Children {
			r.checkStackWord(child)
		}
	default:
		r.fail(errorAt(n.Span, "the stack takes one word of symbols, like `AZ`, `'Z0'` or `ε`, and %s is none",
			code(r.slice(n.Span))))
	}
}

// emptyPartOfTriple explains a part of a label that is left blank, as JFLAP's are for the empty word.
func (r *statementReader) emptyPartOfTriple(i int) *Error {
	before, t := r.inItem(i-1), r.inItem(i)
	isBlank := t.role == roleComma && (before.role == roleOpen || before.role == roleComma) ||
		t.role == roleClose && before.role == roleComma
	if r.form.kind != PushdownStatement || t.mode != modeWord || !isBlank {
		return nil
	}
	gap := Span{before.End, t.Start}
	return errorAt(r.span(i-1, i), "a part of this label is blank; the empty word is `ε`").
		fixedBy("Add `ε`", gap, r.spaced(Span{gap.Start, len(r.text)}, "ε"))
}
