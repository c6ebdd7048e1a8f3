// Package display draws diagnostics and verdicts for a terminal.
//
// Nothing that it returns holds a control character from its input, and a drawing stays short
// however long the line that it shows. Places are found in time linear in the text when they are
// asked for in order.
package display

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// isHidden reports whether a terminal would obey a character, or show nothing for it.
func isHidden(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsControl(r) && r != '\n' && r != '\t'
	}
	const nonJoiner, joiner = '\u200C', '\u200D' // part of ordinary spelling in several scripts
	return r != nonJoiner && r != joiner && unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp)
}

func escapeHidden(text string, escape func(rune) string) string {
	if !strings.ContainsFunc(text, isHidden) && utf8.ValidString(text) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isHidden(r) {
			b.WriteString(escape(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Visible spells out control characters as `.rgl` does, all but line ends and tabs.
func Visible(text string) string {
	return escapeHidden(strings.ReplaceAll(text, "\r\n", "\n"), func(r rune) string { return fmt.Sprintf(`\u{%X}`, r) })
}

// VisibleJSON escapes the control characters that JSON allows in its strings.
func VisibleJSON(text string) string {
	return escapeHidden(text, func(r rune) (escaped string) {
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped += fmt.Sprintf(`\u%04x`, unit)
		}
		return escaped
	})
}
