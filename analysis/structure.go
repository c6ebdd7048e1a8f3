package analysis

import (
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/syntax"
)

// A Region is several lines that can be folded: a statement, or a block of comments.
type Region struct {
	Span      Span
	IsComment bool
}

// Folds returns the regions that span more than a line, in order. That of a statement in braces
// ends before the line of its closing brace, which stays in sight.
func (s *Snapshot) Folds() []Region {
	var regions []Region
	add := func(r Region) {
		if plaintext.LineEnd(s.text, r.Span.Start) < r.Span.End {
			regions = append(regions, r)
		}
	}
	comments := func(from, to int) {
		var block Span
		for _, t := range syntax.Tokens(s.text[from:to]) {
			span := t.Span.Shift(from)
			if strings.TrimSpace(s.text[lineStart(s.text, span.Start):span.Start]) != "" {
				continue
			}
			if block != (Span{}) && !startsWithBlankLine(s.text[block.End:]) {
				block.End = span.End
				continue
			}
			add(Region{block, true})
			block = span
		}
		add(Region{block, true})
	}
	end := 0
	for i := range s.program.Units {
		span := s.statement(i).span()
		comments(end, span.Start)
		end = span.End
		if last := lineStart(s.text, span.End); last > span.Start && strings.TrimSpace(s.text[last:span.End]) == "}" {
			span.End = len(strings.TrimRight(s.text[:last], "\r\n"))
		}
		add(Region{Span: span})
	}
	if !s.oversized() {
		comments(end, len(s.text))
	}
	return regions
}

// SelectionRanges returns the spans around an offset, each inside the next.
func (s *Snapshot) SelectionRanges(offset int) []Span {
	st, ok := s.statementAt(offset)
	if !ok {
		return nil
	}
	spans := []Span{st.span()}
	narrow := func(span Span) {
		if span, outer := span.Shift(st.offset), spans[len(spans)-1]; span != outer && outer.Start <= span.Start &&
			span.End <= outer.End {
			spans = append(spans, span)
		}
	}
	at := offset - st.offset
	for n := st.Statement.Root; n != nil; {
		narrow(n.Span)
		children := n.Children
		n = nil
		for _, child := range children {
			if child.Span.Contains(at) {
				n = child
			}
		}
	}
	if o, ok := st.occurrenceAt(offset); ok {
		narrow(o.Span)
	}
	slices.Reverse(spans)
	return spans
}

// A Token is a piece of one line, to be coloured by its meaning.
type Token struct {
	Span     Span
	Class    Class
	Declares bool
}

// SemanticTokens returns the tokens in order. A run such as `aSb` or `xay` is cut into its parts.
func (s *Snapshot) SemanticTokens() []Token {
	if s.oversized() {
		return nil
	}
	lexical := map[syntax.TokenKind]Class{
		syntax.KeywordToken: ClassKeyword, syntax.ConstantToken: ClassConstant,
		syntax.OperatorToken: ClassOperator, syntax.CommentToken: ClassComment,
	}
	var tokens []Token
	var colours *runColours
	for _, t := range syntax.Tokens(s.text) {
		if class, ok := lexical[t.Kind]; ok {
			tokens = append(tokens, Token{Span: t.Span, Class: class})
		} else if st, ok := s.statementAt(t.Span.Start); ok &&
			(t.Kind == syntax.RunToken || t.Kind == syntax.QuotedToken) {
			if colours == nil || colours.index != st.index {
				colours = newRunColours(st)
			}
			tokens = colours.appendRun(tokens, t.Span)
		}
	}
	return tokens
}

// runColours tells what the runs of one statement are, from left to right.
type runColours struct {
	statement
	pending []compile.Occurrence
	numbers map[int]bool // the starts of runs that are numbers
}

func newRunColours(st statement) *runColours {
	c := &runColours{statement: st, pending: st.Occurrences, numbers: map[int]bool{}}
	for _, t := range st.Terms {
		if t.Class == compile.Number {
			c.numbers[t.Span.Start+st.offset] = true
		}
	}
	return c
}

func (c *runColours) appendRun(tokens []Token, run Span) []Token {
	for run.Start < run.End {
		for len(c.pending) > 0 && c.pending[0].Span.Start+c.offset < run.Start {
			c.pending = c.pending[1:]
		}
		token := Token{Span: run}
		if len(c.pending) > 0 {
			o := c.pending[0]
			if span := o.Span.Shift(c.offset); span.Start == run.Start {
				token = Token{span, classOf(o.Class), o.Declares}
			} else {
				token.Span.End = min(run.End, span.Start)
			}
		}
		if token.Class == "" {
			token.Class = c.plainClass(token.Span)
		}
		run.Start = token.Span.End
		if token.Class != "" {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

// plainClass returns the class of text that names nothing, or "" if an error leaves it open.
func (c *runColours) plainClass(span Span) Class {
	text := c.Source(span.Shift(-c.offset))
	switch kind := c.Kind(); {
	case c.numbers[span.Start] || kind == syntax.RankedStatement:
		return ClassDigits
	case kind == syntax.PredicateStatement || kind == syntax.FunctionStatement:
		return ClassParameter
	case kind == syntax.AlphabetStatement:
		return ClassLetter
	case len(c.Statement.Errors) > 0, syntax.IsName(text) && !c.Scope.Alphabet.Has(word.Of(text)[0]):
		return ""
	}
	return ClassLetter
}
