package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A PatternError says what is wrong with a pattern, and where.
type PatternError struct {
	Start, End int // in bytes
	Message    string
}

func (e *PatternError) Error() string { return e.Message }

// A Pattern is a regular expression in RE2 syntax.
type Pattern struct {
	text string
	tree *syntax.Regexp
}

// ParseCost estimates the work of [ParsePattern], in letters written out. The parser copies the table of a
// Unicode class, and where case is ignored it goes through a range one character at a time.
func ParseCost(text string) int {
	const table, cased = 1000, 100_000
	cost := len(text) + table*(strings.Count(text, `\p`)+strings.Count(text, `\P`))
	if !ignoresCase(text) {
		return cost
	}
	for i := range len(text) - 1 {
		if text[i] == '-' && (text[i+1] >= utf8.RuneSelf || strings.HasPrefix(text[i+1:], `\x{`)) {
			cost += cased
		}
	}
	return cost
}

// ignoresCase reports whether a pattern may set the flag i.
func ignoresCase(text string) bool {
	return slices.ContainsFunc(strings.Split(text, "(?")[1:], func(group string) bool {
		return strings.HasPrefix(strings.TrimLeft(group, "msU"), "i")
	})
}

// ParsePattern reads RE2 syntax, as Go and ripgrep do.
func ParsePattern(text string) (*Pattern, *PatternError) {
	tree, err := syntax.Parse(text, syntax.Perl)
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, explainPatternError(text, bad)
	}
	return &Pattern{text, tree}, nil
}

// refused are the features of other dialects, by how they start.
var refused = []struct{ start, name string }{
	{"(?=", "a look-ahead"}, {"(?!", "a negative look-ahead"},
	{"(?<=", "a look-behind"}, {"(?<!", "a negative look-behind"},
	{"(?P=", "a back-reference"}, {`\k`, "a back-reference"}, {`\g`, "a back-reference"},
	{"(?>", "an atomic group"}, {"(?(", "a conditional"}, {"(?R", "recursion"}, {"(?#", "a comment"},
	{"*+", "a possessive repetition"}, {"++", "a possessive repetition"}, {"?+", "a possessive repetition"},
}

func explainPatternError(text string, bad *syntax.Error) *PatternError {
	start := faultAt(text, bad)
	rest := text[start:]
	refuse := func(length int, name string) *PatternError {
		message := fmt.Sprintf("`%s` is %s, which RE2 syntax does not have", rest[:length], name)
		if strings.Contains(name, "look-") {
			message += "; combine patterns with `&` and `-` instead"
		}
		return &PatternError{start, start + length, message}
	}
	if bad.Code == syntax.ErrInvalidEscape && len(rest) > 1 && '1' <= rest[1] && rest[1] <= '9' {
		return refuse(2, "a back-reference")
	}
	for _, feature := range refused {
		if strings.HasPrefix(rest, feature.start) && bad.Code != syntax.ErrMissingParen &&
			bad.Code != syntax.ErrUnexpectedParen {
			return refuse(len(feature.start), feature.name)
		}
	}
	message := "this pattern is not in RE2 syntax: " + bad.Code.String()
	switch bad.Code {
	case syntax.ErrInvalidRepeatSize:
		message += "; the bounds must be in order, and at most 1000 once nested ones are multiplied"
	case syntax.ErrInvalidCharRange:
		message = "this pattern is not in RE2 syntax: unknown class, or a range that is not in order"
	}
	return &PatternError{start, min(start+len(bad.Expr), len(text)), message}
}

// faultAt returns where the piece that an error quotes stands. The same piece may stand earlier, where it
// is escaped or in a class, so the place is the first at which a prefix of the pattern fails in the same way.
func faultAt(text string, bad *syntax.Error) int {
	const mostTries = 16
	for from, tries := 0, 0; tries < mostTries && bad.Expr != ""; tries++ {
		i := strings.Index(text[from:], bad.Expr)
		if i < 0 {
			break
		}
		end := from + i + len(bad.Expr)
		if bad.Code == syntax.ErrInvalidPerlOp {
			end = min(end+2, len(text)) // or else the start of a named group would fail too
		}
		_, err := syntax.Parse(text[:end], syntax.Perl)
		if again, ok := errors.AsType[*syntax.Error](err); ok && *again == *bad {
			return from + i
		}
		from += i + 1
	}
	return max(0, strings.LastIndex(text, bad.Expr))
}

// Over returns the words over some letters that the pattern matches as a whole. A letter of several characters
// is matched only by `.` and the other classes that have the last character of Unicode, as negated ones do.
func (p *Pattern) Over(b *budget.Budget, letters word.Set) *Expr {
	t := translator{budget: b, letters: letters, classes: map[string]*Expr{}}
	e := t.translate(p.tree, true, true)
	if t.asked == 0 {
		return e
	}
	t.erase = true
	bound := t.translate(p.tree, true, true)
	return Of(&Asserting{marked: e, bound: bound, asked: t.asked, text: p.text, letters: letters})
}

type translator struct {
	budget  *budget.Budget
	letters word.Set
	classes map[string]*Expr // equal classes are shared
	erase   bool             // whether assertions become ε, or marks
	asked   syntax.EmptyOp   // the assertions that became marks
}

var assertions = map[syntax.Op]syntax.EmptyOp{
	syntax.OpBeginText: syntax.EmptyBeginText, syntax.OpEndText: syntax.EmptyEndText,
	syntax.OpBeginLine: syntax.EmptyBeginLine, syntax.OpEndLine: syntax.EmptyEndLine,
	syntax.OpWordBoundary: syntax.EmptyWordBoundary, syntax.OpNoWordBoundary: syntax.EmptyNoWordBoundary,
}

// translate is told whether r always starts at the start of the word, and ends at its end. An anchor there
// holds anyway, so that most patterns become plain expressions.
func (t *translator) translate(r *syntax.Regexp, first, last bool) *Expr {
	t.budget.Spend(nodeSteps + 4*len(r.Rune))
	inner := func(sub *syntax.Regexp) *Expr { return t.translate(sub, first, last) }
	switch r.Op {
	case syntax.OpNoMatch:
		return Empty()
	case syntax.OpEmptyMatch:
		return Epsilon()
	case syntax.OpLiteral:
		return t.literal(r)
	case syntax.OpCharClass:
		return t.class(r.Rune...)
	case syntax.OpAnyCharNotNL:
		return t.class(0, '\n'-1, '\n'+1, utf8.MaxRune)
	case syntax.OpAnyChar:
		return t.class(0, utf8.MaxRune)
	case syntax.OpCapture:
		return inner(r.Sub[0])
	case syntax.OpAlternate:
		return Union(seq.Map(r.Sub, inner)...)
	case syntax.OpQuest:
		return Optional(inner(r.Sub[0]))
	case syntax.OpStar:
		return Star(t.translate(r.Sub[0], false, false))
	case syntax.OpPlus:
		return Plus(t.translate(r.Sub[0], false, false))
	case syntax.OpRepeat:
		return Repeat(t.translate(r.Sub[0], false, false), r.Min, max(r.Max, Unbounded))
	case syntax.OpConcat:
		var factors []*Expr
		for i, sub := range r.Sub {
			if e := t.translate(sub, first && i == 0, last && i == len(r.Sub)-1); !isEpsilon(e) {
				factors = append(factors, e)
			}
		}
		return Concat(factors...)
	}
	assertion := assertions[r.Op]
	if t.erase || first && assertion&(syntax.EmptyBeginText|syntax.EmptyBeginLine) != 0 ||
		last && assertion&(syntax.EmptyEndText|syntax.EmptyEndLine) != 0 {
		return Epsilon()
	}
	t.asked |= assertion
	return Letter(mark(assertion))
}

func (t *translator) literal(r *syntax.Regexp) *Expr {
	return Concat(joinWords(seq.Map(r.Rune, func(c rune) *Expr {
		cases := []rune{c, c}
		for other := unicode.SimpleFold(c); r.Flags&syntax.FoldCase != 0 && other != c; {
			cases, other = append(cases, other, other), unicode.SimpleFold(other)
		}
		return t.class(cases...)
	}))...)
}

// class takes the first and the last character of each range.
func (t *translator) class(ends ...rune) *Expr {
	t.budget.Spend(nodeSteps + 4*len(ends))
	var ranges []word.Range
	for i := 0; i < len(ends); i += 2 {
		ranges = append(ranges, word.Range{First: ends[i], Last: ends[i+1]})
	}
	set := word.NewSet(ranges)
	key := set.Key()
	if e, known := t.classes[key]; known {
		return e
	}
	t.budget.Spend(4 * t.letters.Parts())
	if len(t.letters.Long()) > 0 && set.Has(word.Letter(utf8.MaxRune)) {
		set = word.NewSet(ranges, t.letters.Long()...)
	}
	set = set.Intersect(t.letters)
	t.classes[key] = ClassOf(set)
	if set.Len() == 1 {
		t.classes[key] = Letter(set.First())
	}
	return t.classes[key]
}
