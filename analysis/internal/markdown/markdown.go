// Package markdown writes worked steps and hovers in Markdown. Prose comes from the program and is
// trusted; everything that may hold a user's text goes into code spans, where it stays text.
package markdown

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/internal/seq"
)

const (
	// MaxRows is where a table is cut: about a screenful. Callers need not compute more rows.
	MaxRows = 40
	// MaxColumns is where a wide table is cut, for the same reason.
	MaxColumns = 16
	// MaxSpan is the most characters of one code span.
	MaxSpan = 240
)

// A Builder is a Markdown document in the making.
type Builder struct {
	out strings.Builder

	illustrated bool
	blocks      []Block
	figures     []Figure
}

// Prose is an argument of [Builder.Text] that is the program's own wording, not a user's.
type Prose string

// Heading starts a section. Its arguments are treated as [Builder.Text] treats them.
func (r *Builder) Heading(format string, args ...any) { r.Text("### "+format, args...) }

// Text adds a paragraph. Each argument of type string, written with %s, becomes a code span.
func (r *Builder) Text(format string, args ...any) {
	text := string(Format(format, args...))
	r.block(text, func() Block { return paragraph(text) })
}

// Format returns a sentence. Its arguments are treated as [Builder.Text] treats them.
func Format(format string, args ...any) Prose {
	safe := make([]any, len(args))
	for i, arg := range args {
		safe[i] = arg
		if text, ok := arg.(string); ok {
			safe[i] = Span(text)
		}
	}
	return Prose(fmt.Sprintf(format, safe...))
}

// Code adds lines in a fixed-width block, highlighted as the given language if that is not empty.
func (r *Builder) Code(language, text string) {
	fence := fenceFor(text, 3)
	text = strings.TrimRight(text, "\n")
	r.block(fence+language+"\n"+text+"\n"+fence, func() Block {
		return Block{Kind: codeBlock, Text: []Piece{{Text: text}}}
	})
}

// Table adds a table whose cells are code spans. Its heads are plain text. Total is the
// number of rows that exist, which may be more than were computed; those past [MaxRows] are counted.
func (r *Builder) Table(heads []string, rows [][]string, total int) {
	rows = rows[:min(len(rows), MaxRows)]
	columns := min(len(heads), MaxColumns)
	grid := [][]string{seq.Map(heads[:columns], head)}
	for _, cells := range rows {
		grid = append(grid, seq.Map(cells[:min(len(cells), columns)], cell))
	}
	r.Grid(grid)
	if rest := total - len(rows); rest > 0 {
		r.Text("… and %s.", Count(rest, "more row"))
	}
	if rest := len(heads) - columns; rest > 0 {
		r.Text("… and %s.", Count(rest, "more column"))
	}
}

// Markdown returns the document.
func (r *Builder) Markdown() string { return r.out.String() }

func (r *Builder) block(text string, data func() Block) {
	if r.illustrated {
		r.blocks = append(r.blocks, data())
	}
	if r.out.Len() > 0 {
		r.out.WriteByte('\n')
	}
	r.out.WriteString(text + "\n")
}

// widestPadding keeps one long cell from widening every row.
const widestPadding = 44

// Grid adds a table of trusted Markdown, whose first row is its heads. Columns are padded, so that
// it reads well in a terminal too.
func (r *Builder) Grid(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, cells := range rows {
		for i, text := range cells {
			widths[i] = max(widths[i], min(utf8.RuneCountInString(text), widestPadding))
		}
	}
	var lines []string
	for _, cells := range rows {
		line := "|"
		for i, text := range cells {
			line += fmt.Sprintf(" %-*s |", widths[i], text)
		}
		lines = append(lines, line)
	}
	rule := "|"
	for _, width := range widths {
		rule += strings.Repeat("-", width+2) + "|"
	}
	r.block(strings.Join(slices.Insert(lines, 1, rule), "\n"), func() Block { return table(rows) })
}

// head writes a text with signs as a code span. Unlike an escaped one, it can be copied into a file.
func head(text string) string {
	if Escape(text) == text {
		return text
	}
	return cell(text)
}

// cell escapes bars, which end a cell even inside a code span.
func cell(text string) string { return strings.ReplaceAll(Span(text), "|", `\|`) }

// Span returns text as a code span on one line, cut at [MaxSpan].
func Span(text string) string {
	if text == "" {
		return ""
	}
	text = oneLine(Cut(text, MaxSpan))
	fence := fenceFor(text, 1)
	if strings.Contains(text, "`") {
		text = " " + text + " "
	}
	return fence + text + fence
}

// Escape returns text as one line of Markdown that shows just that text.
func Escape(text string) string {
	var s strings.Builder
	for _, r := range oneLine(text) {
		if strings.ContainsRune("\\`*_[]<>&|~$#!", r) {
			s.WriteByte('\\')
		}
		s.WriteRune(r)
	}
	return s.String()
}

func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func fenceFor(text string, least int) string {
	longest, run := least-1, 0
	for _, r := range text {
		run++
		if r != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return strings.Repeat("`", longest+1)
}

// Cut shortens text to at most the given number of characters, ending it with "…" if it was longer.
func Cut(text string, most int) string {
	end := 0
	for range most - 1 {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
		if size == 0 {
			return text
		}
	}
	if _, size := utf8.DecodeRuneInString(text[end:]); end+size == len(text) {
		return text
	}
	return text[:end] + "…"
}

// Count returns "1 state" or "2 states".
func Count(n int, noun string) Prose {
	if n != 1 {
		noun += "s"
	}
	return Prose(fmt.Sprintf("%d %s", n, noun))
}

// Message returns a plain-text message as Markdown. What stands between its backquotes becomes a
// code span, and the rest stays text.
func Message(text string) Prose {
	pieces := codeSpans(text)
	for i, piece := range pieces {
		pieces[i] = Escape(piece)
		if i%2 == 1 {
			pieces[i] = Span(piece)
		}
	}
	return Prose(strings.Join(pieces, ""))
}

// WithoutBackquotes returns a plain-text message for a place where nothing can be set as code.
func WithoutBackquotes(text string) string { return strings.Join(codeSpans(text), "") }

// codeSpans cuts a message at its backquotes, so that every second piece is code. If they do not pair up,
// some are the user's own letters, and the message stays whole.
func codeSpans(text string) []string {
	var pieces []string
	inPattern := false
	for piece := range strings.SplitSeq(text, "`") {
		// The backquotes of a call of Regex are part of the text.
		last := len(pieces) - 1
		opens := last >= 0 && !inPattern && strings.HasSuffix(pieces[last], "Regex(")
		if opens || inPattern {
			pieces[last] += "`" + piece
		} else {
			pieces = append(pieces, piece)
		}
		inPattern = opens
	}
	if len(pieces)%2 == 0 || slices.Contains(pieces[1:max(1, len(pieces)-1)], "") {
		return []string{text}
	}
	return pieces
}
