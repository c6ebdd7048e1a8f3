package compile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
	"regalia/syntax"
)

const hashStartsComment = "`#` starts a comment, so the rest of the line is not read; " +
	"as a letter it needs quotes: `'#'`"

// letterCount matches the rest of `#a(w)` and `#_a(w)`, as some books count the a in w.
var letterCount = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^_?([\pL\pN])\((\pL)\)`)
})

// checkComments looks at the comments inside the statement's text.
func (c *Compiler) checkComments() {
	u, text := c.Unit, c.Unit.Statement.Text
	if !strings.Contains(text, "#") {
		return
	}
	end := 0 // of the token before
	for _, t := range syntax.Tokens(text) {
		if t.Kind == syntax.CommentToken && end > 0 {
			switch p := u.doubtfulComment(end, text[end:t.Span.End]); {
			case p == nil:
			case p.IsError():
				u.Problems = []Problem{*p}
			case c.isQuery && u.Scope.Alphabet.Has("#"):
				p.Code = problem.Syntax // an answer to half of the query would mislead
				c.Add(*p)
			default:
				c.addDoubt(*p)
			}
		}
		end = t.Span.End
	}
}

// ProblemsWithComment returns the unit's problems together with any about a comment after its last
// token. It is given the text that follows the statement, which is no part of the unit.
func (u *Unit) ProblemsWithComment(following string) []Problem {
	switch p := u.doubtfulComment(len(u.Statement.Text), following[:plaintext.LineEnd(following, 0)]); {
	case p == nil:
		return u.Problems
	case p.IsError():
		return []Problem{*p}
	default:
		return append(slices.Clip(u.Problems), *p)
	}
}

// doubtfulComment reports a `#` that was probably meant as a letter, or returns nil. Rest is the text
// from the end of a token, at the given offset, to the end of the comment. If the comment has taken the
// brace that the statement lacks, the result is an error that stands for the statement's own.
func (u *Unit) doubtfulComment(offset int, rest string) *Problem {
	gap, comment, found := strings.Cut(rest, "#")
	if !found || strings.ContainsAny(gap, "\r\n") {
		return nil
	}
	span := syntax.Span{Start: len(gap), End: len(gap) + 1}.Shift(offset)
	p := &Problem{Span: span, Code: problem.DoubtfulSpelling, Message: hashStartsComment}
	errors := u.Statement.Errors
	lacksBrace := len(errors) == 1 && u.Source(errors[0].Span) == "{"
	if lacksBrace && strings.Count(comment, "}") > strings.Count(comment, "{") {
		p.Code = problem.Syntax
	} else if !u.meansLetter(gap == "", strings.TrimRight(comment, " \t")) {
		return nil
	}
	if count := letterCount().FindStringSubmatch(comment); count != nil && p.IsError() {
		length := "|" + count[2] + "|_" + count[1]
		p.Span.End += len(count[0])
		p.Message = "`#` starts a comment; how often a letter occurs is written `" + length + "`"
		p.Fix("Write `"+length+"`", p.Span, length)
		return p
	}
	p.Fix("Write `'#'`", span, "'#'")
	return p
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
	case kind == syntax.InvalidToken, kind == syntax.CommentToken && first, text == "=", text[0] == '`':
		return true
	case kind != syntax.RunToken && kind != syntax.KeywordToken, text == "in", text == "not", text == "where":
		return false
	case syntax.IsName(text) && (!first || len(text) == 1):
		return false
	}
	return !seq.All(word.Of(text), func(a word.Letter) bool { return s.Alphabet.Has(a) || s.Variables.Has(a) })
}
