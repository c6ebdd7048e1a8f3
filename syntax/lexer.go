package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/internal/plaintext"
)

// A token gets its symbol from the lexer, and its role and mode from the outline.
type token struct {
	Span
	matchingBracket int // for an opening bracket, the index of the token that closes it
	symbol          symbol
	role            role
	mode            mode
	startsLine      bool
	atMargin        bool // it starts a line that is not indented at all
	startsLink      bool // it is an infix operator, or starts a factor that is catenated to the last
	inBuilder       bool // it stands where the variables of a set builder are known
	ofBuilder       bool // it is a brace of a set builder
}

const byteOrderMark = "\uFEFF"

// lex appends the tokens of text, and then a symEnd. Comments and spaces are what lies between them.
func lex(tokens []token, text string) []token {
	previous, end := symEnd, 0
	i := len(text) - len(strings.TrimPrefix(text, byteOrderMark))
	for startsLine, width := false, 0; i < len(text); {
		switch c := text[i]; {
		case c == ' ':
			i++
		case isLineEnd(c):
			width, i = indentation(text, i+1)
			startsLine = true
		case c == '#':
			i = plaintext.LineEnd(text, i)
		case (c < ' ' || c >= utf8.RuneSelf) && spaceEnd(text, i) > i:
			i = spaceEnd(text, i)
		default:
			previous, end = scan(text, i, previous)
			if len(tokens) == cap(tokens) {
				tokens = slices.Grow(tokens, estimateTokensLeft(len(tokens), end, len(text)))
			}
			atMargin := startsLine && width == 0
			tokens = append(tokens,
				token{Span: Span{i, end}, symbol: previous, startsLine: startsLine, atMargin: atMargin})
			i, startsLine = end, false
		}
	}
	return append(tokens, token{Span: Span{end, end}})
}

// estimateTokensLeft guesses, a little high, how many tokens follow those found in the bytes read so far.
// A long statement is then not copied again and again.
func estimateTokensLeft(found, read, length int) int {
	const sample = 256 // fewer tokens say little about the rest
	if found < sample {
		return sample
	}
	return int(1.1*float64(found)/float64(read)*float64(length-read)) + sample
}

// scan reads the token that starts at i.
func scan(text string, i int, previous symbol) (s symbol, end int) {
	switch c := text[i]; {
	case previous == symCaret && isDigit(c):
		return symRun, digitsEnd(text, i) // a^2b is a^2 b
	case c == '_' && (previous == symStar || previous == symRaisedStar || previous == symDot || previous == symBar):
		return symUnderscore, i + 1 // as in E*_c and |x|_a; elsewhere `_` is part of a run
	case c == '!' && strings.HasPrefix(text[i:], "!="):
		return symUnequal, i + len("!=")
	case c == '<' && strings.HasPrefix(text[i:], "<->"):
		return symBothWays, i + len("<->")
	}
	if end := runEnd(text, i); end > i {
		return symRun, end
	}
	r, size := utf8.DecodeRuneInString(text[i:])
	if s := quoteSymbol(r); s != symInvalid {
		end, closed := quoteEnd(text, i)
		if !closed || !wellQuoted(text[i:end]) {
			return symInvalid, end
		}
		return s, end
	}
	s = characterSymbol(r)
	if s == symInvalid {
		return s, invalidEnd(text, i)
	}
	next, nextSize := utf8.DecodeRuneInString(text[i+size:])
	if both := pairSymbol(s, next); both != symInvalid {
		return both, i + size + nextSize
	}
	return s, i + size
}

// runEnd returns the end of the run that starts at start, or start if none does.
func runEnd(text string, start int) int {
	i := start
	for i < len(text) {
		if c := text[i]; c < utf8.RuneSelf {
			isLetter := c|0x20-'a' < 26 // the bit 0x20 makes a capital lower-case
			if !isLetter && !isDigit(c) && c != '_' {
				break
			}
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !inRun(r, text[i+size:]) && (i == start || !unicode.IsMark(r)) {
			break
		}
		i += size
	}
	return i
}

// inRun reports whether r, which is not ASCII, is a letter or digit of a run.
func inRun(r rune, rest string) bool {
	if r == 'ε' { // with an accent it is the decomposed form of an ordinary letter
		next, _ := utf8.DecodeRuneInString(rest)
		return unicode.IsMark(next)
	}
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && characterSymbol(r) == symInvalid && !unicode.Is(styled, r)
}

// invalidEnd takes neighbouring characters of the same sort together, as they are one mistake.
func invalidEnd(text string, i int) int {
	first, size := utf8.DecodeRuneInString(text[i:])
	for i += size; i < len(text); i += size {
		var r rune
		r, size = utf8.DecodeRuneInString(text[i:])
		alike := unicode.Is(styled, first) && unicode.Is(styled, r) && characterSymbol(r) == symInvalid
		if r != first && !alike {
			break
		}
	}
	return i
}

func digitsEnd(text string, i int) int {
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return i
}

// spaceEnd returns the end of the character at i if it is a space of any width, and otherwise i.
func spaceEnd(text string, i int) int {
	if r, size := utf8.DecodeRuneInString(text[i:]); unicode.IsSpace(r) {
		return i + size
	}
	return i
}

// tabWidth matters only where some lines are indented by tabs and others by spaces.
const tabWidth = 8

// indentation measures the blanks that start the line at i, and returns where they end.
func indentation(text string, i int) (width, end int) {
	for i < len(text) && !isLineEnd(text[i]) {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == '\t':
			width += tabWidth - width%tabWidth
		case unicode.IsSpace(r):
			width++
		case r < utf8.RuneSelf || !isInvisible(r):
			return width, i
		}
		i += size
	}
	return width, i
}
