package exchange

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/word"
)

// longestQuote is the most characters of a file that a message quotes.
const longestQuote = 40

// quote shows a piece of a file in a message.
func quote(text string) string { return word.Quote(shorten(text, longestQuote), '"') }

func quoteLetter(a word.Letter) string { return word.Quote(shorten(string(a), longestQuote), '\'') }

// shorten cuts text to at most the given number of characters.
func shorten(text string, most int) string {
	count, cut := 0, 0
	for i := range text {
		count++
		switch {
		case count == most:
			cut = i
		case count > most:
			return text[:cut] + "…"
		}
	}
	return text
}

// oneLine makes text fit for a comment or a tooltip.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// every reports whether text has characters, and all pass the test.
func every(text string, test func(rune) bool) bool {
	return text != "" && strings.TrimLeftFunc(text, test) == ""
}

// distinct renames the second q to q_2, and so on, in place.
func distinct(names []string) []string {
	// suffix holds the last number given to each name, and 0 until the name is met. All names are entered first, so
	// that a new name avoids the later ones too.
	suffix := make(map[string]int, len(names))
	for _, name := range names {
		suffix[name] = 0
	}
	for i, name := range names {
		if suffix[name] == 0 {
			suffix[name] = 1
			continue
		}
		for taken := true; taken; _, taken = suffix[names[i]] {
			suffix[name]++
			names[i] = name + "_" + strconv.Itoa(suffix[name])
		}
	}
	return names
}

func isNumber(text string) bool { return every(text, isDigit) }
