package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"regalia/internal/plaintext"
)

const (
	// DefaultMaxNesting is far above what people write, and keeps every later recursion shallow.
	DefaultMaxNesting = 1000

	// nestingCeiling caps any limit: the grammar recurses, and takes some kilobytes of stack a level.
	nestingCeiling = 10_000
)

// A nestingLimit is the greatest depth allowed, and what messages call it.
type nestingLimit struct {
	depth int
	name  string
}

func (p *Parser) nestingLimit() nestingLimit {
	limit := nestingLimit{DefaultMaxNesting, cmp.Or(p.NestingLimitName, "--max-nesting")}
	if p.MaxNesting > 0 {
		limit.depth = min(p.MaxNesting, nestingCeiling)
	}
	return limit
}

// A frame is an open bracket, or the item itself. It measures how deep the tree of its content is
// going to be, counting whatever wraps an operand once more: brackets, prefixes, suffixes, and the
// operators whose chains are not flat.
type frame struct {
	opener     int
	base, mode mode // at its start, and now
	inBuilder  bool // the variables of a set builder are known here
	inShape    bool // it is a set builder, whose `|` is still to come

	factor    int // the depth of the factor being read
	negations int // the `not`s above it
	operands  int // the deepest operand before it
	chain     int // the nesting operators between these operands
	finished  int // the deepest expression before this one
}

func (f *frame) depth() int { return max(f.finished, f.chain+max(f.operands, f.negations+f.factor)) }

func (f *frame) endFactor() { f.operands, f.factor = max(f.operands, f.negations+f.factor), 0 }

func (f *frame) endExpression() {
	*f = frame{opener: f.opener, base: f.base, mode: f.base, inBuilder: f.inBuilder, inShape: f.inShape,
		finished: f.depth()}
}

func (o *outline) top() *frame { return &o.frames[len(o.frames)-1] }

// restart begins another expression in the same brackets.
func (o *outline) restart() {
	o.top().endExpression()
	o.afterOperand = false
}

// deepen adds the token to one of the top frame's counts.
func (o *outline) deepen(i int, count *int) {
	*count++
	o.checkDepth(i)
}

func (o *outline) checkDepth(i int) {
	if o.tooDeep != nil || len(o.frames)-1+o.top().depth() <= o.limit.depth {
		return
	}
	remedy := "raise the limit with " + o.limit.name
	if o.limit.depth == nestingCeiling {
		remedy = o.limit.name + " goes no higher"
	}
	o.tooDeep = &Error{Span: o.tokens[i].Span, TooLarge: true,
		Message: fmt.Sprintf("this is nested more than %d deep, which is the nesting limit; %s", o.limit.depth, remedy)}
}

func (o *outline) open(i int, inner mode) {
	inBuilder := o.top().inBuilder && o.top().mode != modeLanguage
	o.frames = append(grow(o.frames), frame{opener: i, base: inner, mode: inner, inBuilder: inBuilder})
	o.afterOperand = false
	o.checkDepth(i)
}

// brackets says, for the role of each opening bracket, what closes it.
var brackets = [roleCount]struct {
	symbol symbol
	role   role
	text   string
}{
	roleOpen:         {symClose, roleClose, ")"},
	roleOpenClass:    {symCloseClass, roleCloseClass, "]"},
	roleOpenBounds:   {symCloseBrace, roleCloseBounds, "}"},
	roleOpenBar:      {symBar, roleCloseBar, "|"},
	roleOpenSet:      {symCloseBrace, roleCloseSet, "}"},
	roleOpenExponent: {symCloseBrace, roleCloseExponent, "}"},
	roleOpenTargets:  {symCloseBrace, roleCloseTargets, "}"},
	roleOpenBlock:    {symCloseBrace, roleCloseBlock, "}"},
}

func (o *outline) closes(i int, f frame) bool {
	return brackets[o.tokens[f.opener].role].symbol == o.tokens[i].symbol
}

func (o *outline) close(i int) {
	if len(o.frames) == 1 || !o.closes(i, *o.top()) {
		o.mismatch(i)
	}
	if len(o.frames) == 1 {
		return
	}
	inner := *o.top()
	o.frames, o.afterOperand = o.frames[:len(o.frames)-1], true
	o.tokens[inner.opener].matchingBracket = i
	o.tokens[i].role = brackets[o.tokens[inner.opener].role].role
	o.tokens[i].ofBuilder = o.tokens[inner.opener].ofBuilder
	o.top().factor += inner.depth()
	o.deepen(i, &o.top().factor)
}

// mismatch reports a closing bracket that does not fit the last open one.
func (o *outline) mismatch(i int) {
	if o.unbalanced != nil {
		return
	}
	closesBlock := o.form.layout == layoutBlock && o.tokens[i].symbol == symCloseBrace
	opener := o.top().opener
	switch {
	case len(o.frames) == 1:
		o.unbalanced = closesNothing(o.tokens[i].Span, o.source(i))
	case closesBlock, o.tokens[opener].role == roleOpenBar,
		slices.ContainsFunc(o.frames[1:], func(f frame) bool { return o.closes(i, f) }):
		o.neverClosed(opener, i)
	default:
		right := brackets[o.tokens[opener].role].text
		o.unbalanced = errorAt(o.tokens[i].Span, "%s cannot close %s", code(o.source(i)), code(o.source(opener))).
			replacedBy(right)
	}
}

func closesNothing(span Span, bracket string) *Error {
	return errorAt(span, "%s closes nothing", code(bracket)).removed()
}

// neverClosed reports a bracket that is still open at the token end.
func (o *outline) neverClosed(opener, end int) {
	if o.unbalanced != nil {
		return
	}
	t := o.tokens[opener]
	o.unbalanced = errorAt(t.Span, "%s opened here is never closed", code(o.source(opener)))
	closer, at := brackets[t.role].text, o.tokens[end-1].End
	if t.role == roleOpenBar {
		o.unbalanced.Message = "the length that `|` opens here is never closed"
		if t.startsLink {
			o.unbalanced.Message += "; for alternatives write `or`, and for \"3 divides n\", `n mod 3 = 0`"
		}
		return
	}
	text, spansLines := closer, strings.ContainsAny(o.text[t.Start:at], "\r\n")
	switch {
	case t.role == roleOpenBlock && spansLines:
		text = lineBreakOf(o.text) + closer
	case t.role == roleOpenBlock, t.ofBuilder && !spansLines:
		text = " " + closer
	case spansLines && o.form.layout == layoutBlock:
		return // it has swallowed the following items, so there is no telling where it should close
	}
	o.unbalanced.fixedBy("Add "+code(closer), Span{at, at}, text)
}

// lineBreakOf returns the first line end of the text, or "\n".
func lineBreakOf(text string) string {
	switch rest := text[plaintext.LineEnd(text, 0):]; {
	case strings.HasPrefix(rest, "\r\n"):
		return "\r\n"
	case rest != "":
		return rest[:1]
	}
	return "\n"
}
