package display

import (
	"os"

	"golang.org/x/term"

	"regalia/analysis"
)

// A Style is what a stream can show. The zero Style is plain text.
type Style struct {
	Terminal bool // a person reads it
	Cursor   bool // it can redraw a line
	Colour   bool
}

// StyleOf returns the style of a stream, as TERM and NO_COLOR allow.
func StyleOf(stream any) Style {
	f, ok := stream.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return Style{}
	}
	cursor := os.Getenv("TERM") != "dumb" && enableEscapes(f)
	return Style{Terminal: true, Cursor: cursor, Colour: cursor && os.Getenv("NO_COLOR") == ""}
}

const (
	bold   = "1"
	faint  = "2"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	cyan   = "1;36"
)

func (s Style) paint(colour, text string) string {
	if !s.Colour || text == "" {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// Good paints good news.
func (s Style) Good(text string) string { return s.paint(green, text) }

// Severity paints a text in the colour of a severity.
func (s Style) Severity(severity analysis.Severity, text string) string {
	switch severity {
	case analysis.SeverityError:
		return s.paint(red, text)
	case analysis.SeverityWarning:
		return s.paint(yellow, text)
	}
	return s.paint(cyan, text)
}

// Verdict paints a verdict.
func (s Style) Verdict(v analysis.Verdict) string {
	switch v {
	case analysis.True:
		return s.paint(green, string(v))
	case analysis.False:
		return s.paint(red, string(v))
	}
	return s.paint(yellow, string(v))
}
