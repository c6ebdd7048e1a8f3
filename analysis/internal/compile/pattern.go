package compile

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// pattern compiles the argument of Regex, so that its mistakes show at once and at their place.
func (c *Compiler) pattern(n *syntax.Node) *Term {
	if n.Kind != syntax.RawString {
		p := c.Errorf(n.Span, problem.KindMismatch, "`Regex` takes a pattern between backticks")
		if written := c.Unit.Source(n.Span); !strings.ContainsAny(written, "`\n") {
			if n.Kind == syntax.QuotedWord && !strings.Contains(n.Text, "\n") {
				written = n.Text
			}
			p.Fix("Put it between backticks", n.Span, "`"+written+"`")
		}
		return Invalid(n.Span)
	}
	c.Blame(c.Unit.Scope.BrokenAlphabet)
	text := norm.NFC.String(n.Text) // as all words are
	if !c.expands(n.Span, regex.ParseCost(text)) {
		return Invalid(n.Span)
	}
	parsed, err := regex.ParsePattern(text)
	if err != nil {
		span := n.Span
		if text == n.Text && err.Start < err.End {
			fence := (span.End - span.Start - len(text)) / 2
			span = syntax.Span{Start: err.Start, End: err.End}.Shift(span.Start + fence)
		}
		c.Errorf(span, problem.Syntax, "%s", err.Message)
		return Invalid(n.Span)
	}
	pattern := &value.Pattern{Pattern: parsed, Source: c.Unit.Source(n.Span)}
	return &Term{Span: n.Span, eval: func(*Run) value.Value { return pattern }}
}
