// Package columns measures text as a terminal shows it.
package columns

import (
	"unicode"

	"golang.org/x/text/width"
)

// Width returns how many columns a text takes in a fixed-width font. An East Asian character takes
// two, and an accent or another mark that joins the character before it takes none.
func Width(text string) int {
	total := 0
	for _, c := range text {
		total += widthOf(c)
	}
	return total
}

func widthOf(c rune) int {
	if c <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf) || isTrailingJamo(c) {
		return 0
	}
	if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// isTrailingJamo reports whether c is drawn inside the Hangul syllable that it follows.
func isTrailingJamo(c rune) bool { return '\u1160' <= c && c <= '\u11FF' }
