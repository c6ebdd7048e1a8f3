// Package plain turns the Markdown of hovers and documentation into text that reads well as it is:
// tables are aligned, and escapes, fences and marks of emphasis are gone. What stands in code spans
// and blocks is kept to the letter.
package plain

import (
	"strings"
	"unicode/utf8"
)

// Text returns Markdown as plain text.
func Text(markdown string) string {
	var out []string
	for lines := strings.Split(strings.TrimRight(markdown, "\n"), "\n"); len(lines) > 0; {
		line, taken := lines[0], 1
		switch {
		case strings.HasPrefix(line, "```") && !strings.Contains(strings.TrimLeft(line, "`"), "`"):
			fence := line[:backquotes(line)]
			for ; taken < len(lines) && lines[taken] != fence; taken++ {
				out = append(out, lines[taken])
			}
			taken = min(taken+1, len(lines))
		case strings.HasPrefix(line, "|"):
			for taken < len(lines) && strings.HasPrefix(lines[taken], "|") {
				taken++
			}
			out = append(out, table(lines[:taken])...)
		case strings.HasPrefix(line, "#"):
			out = append(out, inline(strings.TrimLeft(line, "# "), true))
		default:
			out = append(out, inline(line, true))
		}
		lines = lines[taken:]
	}
	return strings.Join(out, "\n")
}

func backquotes(s string) int { return len(s) - len(strings.TrimLeft(s, "`")) }

// inline drops escapes and emphasis. In a sentence, a code span keeps one backquote at each end, as
// in a diagnostic.
func inline(s string, inSentence bool) string {
	var out strings.Builder
	for s != "" {
		taken := 1
		switch s[0] {
		case '\\':
			taken = min(2, len(s))
			out.WriteString(s[taken-1 : taken])
		case '*':
		case '`':
			var code string
			code, taken = codeSpan(s)
			if inSentence && taken > len(code) {
				code = "`" + code + "`"
			}
			out.WriteString(code)
		default:
			out.WriteByte(s[0])
		}
		s = s[taken:]
	}
	return out.String()
}

// codeSpan returns the content and the length of the span that s starts with. Backquotes that are
// never closed are their own content.
func codeSpan(s string) (code string, length int) {
	fence := s[:backquotes(s)]
	code, _, closed := strings.Cut(s[len(fence):], fence)
	if !closed {
		return fence, len(fence)
	}
	length = len(code) + 2*len(fence)
	if len(fence) > 1 {
		code = strings.TrimSuffix(strings.TrimPrefix(code, " "), " ")
	}
	return code, length
}

func table(lines []string) []string {
	var rows [][]string
	var widths []int
	for i, line := range lines {
		if isRule := i == 1; isRule {
			continue
		}
		row := cells(line)
		for column, cell := range row {
			if column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], utf8.RuneCountInString(cell))
		}
		rows = append(rows, row)
	}
	aligned := make([]string, len(rows))
	for i, row := range rows {
		for column, cell := range row {
			aligned[i] += cell + strings.Repeat(" ", widths[column]-utf8.RuneCountInString(cell)+2)
		}
		aligned[i] = strings.TrimRight(aligned[i], " ")
	}
	return aligned
}

// cells cuts a row at the bars that are not escaped, as they are even in code spans.
func cells(row string) []string {
	var all []string
	start := 1
	for i := 1; i < len(row); i++ {
		if row[i] == '|' && row[i-1] != '\\' {
			all = append(all, inline(strings.ReplaceAll(strings.TrimSpace(row[start:i]), `\|`, "|"), false))
			start = i + 1
		}
	}
	return all
}
