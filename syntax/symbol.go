package syntax

import (
	"unicode"
	"unicode/utf8"
)

// A symbol is what a token is, whichever way it is spelled.
type symbol uint8

const (
	symEnd symbol = iota
	symInvalid
	symRun
	symQuotedLetter
	symQuotedWord
	symRawString
	symStackSign // a sign such as $, where it is a stack symbol
	symEpsilon
	symEmpty
	symAny
	symTruth

	symOpen
	symClose
	symOpenClass
	symCloseClass
	symOpenBrace
	symCloseBrace
	symComma
	symSemicolon
	symColon
	symSlash

	symEquals // the first of the operators
	symArrow
	symBothWays
	symStar
	symRaisedStar
	symRaisedPlus
	symQuestion
	symCaret
	symUnderscore
	symTilde
	symDot
	symAmpersand
	symPercent
	symPlus
	symBar
	symUnion
	symMinus
	symMember
	symEqual
	symUnequal
	symAtMost
	symAtLeast
	symLess
	symGreater
	symIn
	symNotIn
	symNot
	symAnd
	symOr
	symImplies
	symWhere

	symbolCount
)

// ascii is the Text of each operator's node.
var ascii = [symbolCount]string{
	symArrow: "->", symBothWays: "<->",
	symStar: "*", symRaisedStar: "*", symRaisedPlus: "+", symQuestion: "?", symTilde: "~",
	symAmpersand: "&", symPercent: "%", symPlus: "+", symBar: "+", symUnion: "+", symMinus: "-",
	symEqual: "==", symUnequal: "!=", symAtMost: "<=", symAtLeast: ">=", symLess: "<", symGreater: ">",
	symIn: "in", symNotIn: "not in",
}

func (s symbol) isComparison() bool { return symEqual <= s && s <= symNotIn }
func (s symbol) isConnective() bool { return symAnd <= s && s <= symImplies }
func (s symbol) isUnion() bool      { return symPlus <= s && s <= symUnion }

// characterSymbol returns the symbol that one character spells. Besides the format's own spellings it knows
// the glyphs that typeset papers use for them, so that text pasted from a PDF reads as it looks.
func characterSymbol(r rune) symbol {
	switch r {
	case 'ε', 'ϵ', 'λ':
		return symEpsilon
	case '∅', '⌀':
		return symEmpty
	case 'Σ', '∑':
		return symAny
	case '(':
		return symOpen
	case ')':
		return symClose
	case '[':
		return symOpenClass
	case ']':
		return symCloseClass
	case '{':
		return symOpenBrace
	case '}':
		return symCloseBrace
	case ',':
		return symComma
	case ';':
		return symSemicolon
	case ':':
		return symColon
	case '/':
		return symSlash
	case '=':
		return symEquals
	case '→', '⟶':
		return symArrow
	case '↔', '⟷':
		return symBothWays
	case '*', '∗', '⋆':
		return symStar
	case '⁺':
		return symRaisedPlus
	case '?':
		return symQuestion
	case '^', 'ˆ':
		return symCaret
	case '~', '∼', '˜':
		return symTilde
	case '.', '·', '⋅', '∙':
		return symDot
	case '&', '∩':
		return symAmpersand
	case '%':
		return symPercent
	case '+':
		return symPlus
	case '|', '∣':
		return symBar
	case '∪':
		return symUnion
	case '-', '∖', '−', '–', '‐', '‑':
		return symMinus
	case '⊣':
		return symMember
	case '≠':
		return symUnequal
	case '≤', '⊆', '⩽':
		return symAtMost
	case '≥', '⊇', '⩾':
		return symAtLeast
	case '<':
		return symLess
	case '>':
		return symGreater
	case '∈':
		return symIn
	case '∉':
		return symNotIn
	case '¬':
		return symNot
	case '∧':
		return symAnd
	case '∨':
		return symOr
	}
	return symInvalid
}

// negatingStroke is how ≠ and ∉ end when they are decomposed.
const negatingStroke = '\u0338'

// pairSymbol returns the symbol that s makes with the character after it, or symInvalid.
func pairSymbol(s symbol, next rune) symbol {
	switch {
	case s == symMinus && next == '>':
		return symArrow
	case s == symCaret && characterSymbol(next) == symPlus:
		return symRaisedPlus
	case s == symCaret && characterSymbol(next) == symStar:
		return symRaisedStar
	case s == symEquals && next == '=':
		return symEqual
	case s == symEquals && next == negatingStroke:
		return symUnequal
	case s == symIn && next == negatingStroke:
		return symNotIn
	case s == symLess && next == '=':
		return symAtMost
	case s == symGreater && next == '=':
		return symAtLeast
	}
	return symInvalid
}

// styled holds the letters and digits that are only a typeface's form of others. They are kept out
// of runs, because they would look like one letter and be another.
var styled = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x02B0, Hi: 0x02B8, Stride: 1}, // raised letters
		{Lo: 0x1D2C, Hi: 0x1D6A, Stride: 1}, // raised and lowered letters
		{Lo: 0x2070, Hi: 0x209C, Stride: 1}, // superscripts and subscripts
		{Lo: 0x210E, Hi: 0x210E, Stride: 1}, // the mathematical italic h
		{Lo: 0xFB00, Hi: 0xFB06, Stride: 1}, // ligatures
		{Lo: 0xFF01, Hi: 0xFF5E, Stride: 1}, // full-width forms
	},
	R32: []unicode.Range32{{Lo: 0x1D400, Hi: 0x1D7FF, Stride: 1}}, // mathematical alphabets
}

// IsName reports whether a run is spelled like a name: it starts with a capital.
func IsName(run string) bool {
	r, _ := utf8.DecodeRuneInString(run)
	return unicode.IsUpper(r) || unicode.IsTitle(r)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNumber(run string) bool { return run != "" && digitsEnd(run, 0) == len(run) }

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// isInvisible reports whether r is a zero-width space, a soft hyphen, a BOM or the like.
func isInvisible(r rune) bool { return unicode.Is(unicode.Cf, r) }
