package compile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

const hashStartsComment = "`#` starts a comment, so the rest of the line is not read; as a letter it needs quotes: `'#'`"

// checkComments looks at the comments inside the statement's text.
func (c *Compiler) checkComments() {
	u, text := c.Unit, c.Unit.Statement.Text
	if !strings.Contains(text, "#") {
		return
	}
	end := 0 // of the token before
	for _, t := range syntax.Tokens(text) {
		if t.Kind == syntax.CommentToken && end > 0 {
			for _, p := range u.doubtfulComment(end, text[end:t.Span.End]) {
				// A query has no use for a comment, and an answer to half of it would mislead.
				if c.isQuery && u.Scope.Alphabet.Has("#") {
					p.Code = problem.Syntax
					c.Add(p)
				} else {
					c.Doubt(p.Span, hashStartsComment).Fixes = p.Fixes
				}
			}
		}
		end = t.Span.End
	}
}

// CommentProblems returns the warning, if any, about a comment after the statement's last token. It is
// given the text that follows the statement, which is no part of the unit.
func (u *Unit) CommentProblems(following string) []Problem {
	return u.doubtfulComment(len(u.Statement.Text), following[:plaintext.LineEnd(following, 0)])
}

// doubtfulComment warns of a `#` that was probably meant as a letter. Rest is the text from the end of
// a token, at the given offset, to the end of the comment.
func (u *Unit) doubtfulComment(offset int, rest string) []Problem {
	gap, comment, found := strings.Cut(rest, "#")
	if !found || strings.ContainsAny(gap, "\r\n") || !u.meansLetter(gap == "", strings.TrimRight(comment, " \t")) {
		return nil
	}
	span := syntax.Span{Start: len(gap), End: len(gap) + 1}.Shift(offset)
	p := Problem{Span: span, Code: problem.DoubtfulSpelling, Message: hashStartsComment}
	p.Fix("Write `'#'`", span, "'#'")
	return []Problem{p}
}

// meansLetter judges a `#` by the text after it, and by whether it touches the token before it.
func (u *Unit) meansLetter(touches bool, comment string) bool {
	first, _ := utf8.DecodeRuneInString(comment)
	wedged := touches && (unicode.IsLetter(first) || unicode.IsDigit(first) || strings.ContainsRune("()*^", first))
	switch scope := u.Scope; {
	case u.Kind() == syntax.AlphabetStatement:
		isLetter := func(item string) bool { return utf8.RuneCountInString(item) == 1 || item[0] == '\'' }
		items := strings.Fields(strings.ReplaceAll(comment, ",", " "))
		return !u.after.Alphabet.Has("#") && (wedged || seq.All(items, isLetter))
	case scope.Alphabet.Has("#"):
		return touches || comment == "" || scope.readsAsExpression(comment)
	case scope.Alphabet == nil:
		return wedged || comment == ""
	}
	return wedged
}

// readsAsExpression reports whether a comment could be the rest of an expression or a claim, and is no prose.
func (s *Scope) readsAsExpression(comment string) bool {
	if s.spellsProse() {
		return false
	}
	comment = strings.TrimSpace(comment)
	return !slices.ContainsFunc(syntax.Tokens(comment), func(t syntax.Token) bool {
		return s.isProse(t.Kind, comment[t.Span.Start:t.Span.End], t.Span.Start == 0)
	})
}

// spellsProse reports whether the alphabet holds the commonest letters of English.
func (s *Scope) spellsProse() bool {
	return !strings.ContainsFunc("etaoin", func(r rune) bool { return !s.Alphabet.Has(word.Letter(r)) })
}

func (s *Scope) isProse(kind syntax.TokenKind, text string, first bool) bool {
	switch {
	case kind == syntax.InvalidToken, kind == syntax.CommentToken && first, text == "=":
		return true
	case kind != syntax.RunToken && kind != syntax.KeywordToken, text == "in", text == "not", text == "where":
		return false
	case syntax.IsName(text) && (!first || len(text) == 1):
		return false
	}
	return !seq.All(word.Of(text), func(a word.Letter) bool { return s.Alphabet.Has(a) || s.Variables.Has(a) })
}
