package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/internal/plaintext"
)

// quoteSymbol returns what the quotation mark r opens, or symInvalid if r is none.
func quoteSymbol(r rune) symbol {
	switch r {
	case '\'', '‘', '’':
		return symQuotedLetter
	case '"', '“', '”', '„':
		return symQuotedWord
	case '`':
		return symRawString
	}
	return symInvalid
}

// quoteEnd returns the end of the quotation that starts at i; if it is not closed, the line's end.
// Only a straight quote closes a straight one, so that curly ones can be letters.
func quoteEnd(text string, i int) (end int, closed bool) {
	opening, size := utf8.DecodeRuneInString(text[i:])
	if opening == '`' {
		return rawEnd(text, i)
	}
	curly, escaped := size > 1, false
	for i += size; i < len(text) && !isLineEnd(text[i]); i += size {
		var r rune
		r, size = utf8.DecodeRuneInString(text[i:])
		if !escaped && (r == opening || curly && quoteSymbol(r) == quoteSymbol(opening)) {
			return i + size, true
		}
		escaped = !escaped && r == '\\'
	}
	return i, false
}

// As in Markdown, text that holds a backtick stands between two on each side, set off by spaces.
const openFence, closeFence = "`` ", " ``"

// rawEnd is quoteEnd for backticks, between which nothing is an escape.
func rawEnd(text string, i int) (end int, closed bool) {
	opener, closer := "`", "`"
	switch rest := text[i:]; {
	case strings.HasPrefix(rest, openFence):
		opener, closer = openFence, closeFence
	case strings.HasPrefix(rest, "``") && !strings.HasPrefix(rest, "``)"):
		// A space after the empty string would make it a fence, so it stands only where the formatter adds none.
		return plaintext.LineEnd(text, i), false
	}
	for i += len(opener); i < len(text) && !isLineEnd(text[i]); i++ {
		if strings.HasPrefix(text[i:], closer) {
			return i + len(closer), true
		}
	}
	return i, false
}

// inside returns what stands between the quotes of a closed quotation, and where it starts.
func inside(quoted string) (content string, start int) {
	if strings.HasPrefix(quoted, openFence) {
		return quoted[len(openFence) : len(quoted)-len(closeFence)], len(openFence)
	}
	_, first := utf8.DecodeRuneInString(quoted)
	_, last := utf8.DecodeLastRuneInString(quoted)
	return quoted[first : len(quoted)-last], first
}

// wellQuoted reports whether a closed quotation spells a letter, a word or a raw string.
func wellQuoted(quoted string) bool {
	content, _ := inside(quoted)
	if quoted[0] == '`' {
		return utf8.ValidString(content)
	}
	if content == "" {
		opening, _ := utf8.DecodeRuneInString(quoted)
		return quoteSymbol(opening) == symQuotedWord
	}
	_, bad := unescape(content)
	return bad == Span{} && utf8.ValidString(content)
}

// unquote returns the text of a well-quoted token.
func unquote(quoted string) string {
	content, _ := inside(quoted)
	text, _ := unescape(content)
	return nfc(text)
}

// unescape replaces the escapes in content, or returns the span of the first that means nothing.
func unescape(content string) (text string, bad Span) {
	if strings.IndexByte(content, '\\') < 0 {
		return content, Span{}
	}
	var out strings.Builder
	for i := 0; i < len(content); {
		if content[i] != '\\' {
			out.WriteByte(content[i])
			i++
			continue
		}
		r, size, ok := escape(content[i:])
		if !ok {
			return "", Span{i, i + size}
		}
		out.WriteRune(r)
		i += size
	}
	return out.String(), Span{}
}

// escape reads the escape that text starts with.
func escape(text string) (r rune, size int, ok bool) {
	r, size = utf8.DecodeRuneInString(text[1:])
	size++
	switch r {
	case '"', '\'', '\\', '|': // Markdown escapes a bar in the cell of a table
		return r, size, true
	case 'n':
		return '\n', size, true
	case 't':
		return '\t', size, true
	case 'u':
		rest, opened := strings.CutPrefix(text[size:], "{")
		if digits, _, closed := strings.Cut(rest, "}"); opened && closed {
			code, err := strconv.ParseUint(digits, 16, 31)
			return rune(code), size + len(digits) + len("{}"), err == nil && utf8.ValidRune(rune(code))
		}
	}
	return r, size, false
}

func nfc(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return norm.NFC.String(text)
		}
	}
	return text
}

// quote spells text between the given quotes.
func quote(text, mark string) string {
	return mark + strings.NewReplacer(`\`, `\\`, mark, `\`+mark).Replace(text) + mark
}
