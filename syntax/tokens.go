package syntax

import "regalia/internal/plaintext"

// A Token is a piece of text as an editor would colour it.
type Token struct {
	Kind TokenKind
	Span Span // counted from the start of the text; never across a line end
}

// A TokenKind is a sort of token.
type TokenKind uint8

// The kinds of tokens.
const (
	KeywordToken     TokenKind = iota + 1 // a run that is a keyword where it stands
	RunToken                              // any other: a name, letters, a state or a number
	QuotedToken                           // 'Ex', "abc" or `\d+`
	ConstantToken                         // ε, ∅, Σ, true and false, in any spelling
	OperatorToken                         // arrows and = too
	PunctuationToken                      // brackets, separators, the / of a rank, the skipped text of a table
	CommentToken                          // from # to the end of the line
	InvalidToken                          // what no statement could hold
)

// Tokens returns all of a text but its spaces, in order. The text need not be free of errors.
func Tokens(text string) []Token {
	var all []Token
	end := 0
	addComments := func(until int) {
		for ; end < until; end++ {
			if text[end] == '#' {
				all = append(all, Token{CommentToken, Span{end, plaintext.LineEnd(text, end)}})
				end = plaintext.LineEnd(text, end)
			}
		}
	}
	r := new(Parser).newReader()
	for statement := range split(text) {
		r.load(text[statement.Start:statement.End], nil)
		if r.form != nil {
			r.buildOutline(r.form.startMode)
		}
		for i, t := range r.tokens[:len(r.tokens)-1] {
			span, kind := t.Shift(statement.Start), r.tokenKind(i)
			addComments(span.Start)
			switch {
			case t.role == roleTail && r.touches(i-1):
				all[len(all)-1].Span.End = span.End
			case t.symbol == symRawString && (t.role == roleCell || t.role == roleColumn):
				for _, inner := range r.codeSpanTokens(i) {
					all = append(all, Token{inner.Kind, inner.Span.Shift(statement.Start)})
				}
			default:
				all = append(all, Token{kind, span})
			}
			end = span.End
		}
	}
	addComments(len(text))
	return all
}

func (o *outline) tokenKind(i int) TokenKind {
	t := o.tokens[i]
	switch s := t.symbol; {
	case t.role == roleRow, t.role == roleCellBar, t.role == roleRemark:
		return PunctuationToken
	case s == symInvalid:
		return InvalidToken
	case t.role == roleKeyword, t.role == roleList, t.role == roleStack, t.role == roleDirection,
		t.inBuilder && t.mode == modeFormula && o.source(i) == modKeyword:
		return KeywordToken
	case s == symRun, s == symStackSign:
		return RunToken
	case s == symQuotedLetter, s == symQuotedWord, s == symRawString:
		return QuotedToken
	case s <= symTruth, s == symCloseBrace && t.role == roleTail:
		return ConstantToken
	case t.role == roleSuchThat:
		return OperatorToken
	case s < symEquals:
		return PunctuationToken
	case keywordSymbol(o.source(i)) != symRun:
		return KeywordToken
	}
	return OperatorToken
}
