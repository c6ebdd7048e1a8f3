package display

import (
	"fmt"
	"strconv"
	"strings"

	"regalia/analysis"
	"regalia/internal/columns"
)

// Headline returns the line `file:line:column: severity: message [code]`.
func (s Style) Headline(name string, at Position, d analysis.Diagnostic) string {
	first, _, _ := strings.Cut(d.Message, "\n")
	place := fmt.Sprintf("%s:%d:%d:", strings.ReplaceAll(Visible(name), "\n", `\n`), at.Line, at.Column)
	severity := s.Severity(d.Severity, string(d.Severity)+":")
	return fmt.Sprintf("%s %s %s %s\n", place, severity, s.paint(bold, Visible(first)), s.paint(faint, "["+d.Code+"]"))
}

// minMargin is the width of the line numbers, so that most files have one margin throughout.
const minMargin = 4

// Diagnostic returns the headline, the source with the place underlined, the rest of the message
// and the related places. Every line but the first is indented.
func (s Style) Diagnostic(source *Source, d analysis.Diagnostic) string {
	at := source.Position(d.Span.Start)
	w := drawing{style: s, source: source, margin: max(minMargin, len(strconv.Itoa(at.Line))+1)}
	for _, related := range d.Related {
		w.margin = max(w.margin, len(strconv.Itoa(source.Position(related.Span.Start).Line))+1)
	}
	w.WriteString(s.Headline(source.Name, at, d))
	shown := w.quote(d.Span)
	if d.Code != analysis.CodeShow {
		w.underline(shown, d.Severity, "^", "")
	}
	if _, rest, ok := strings.Cut(d.Message, "\n"); ok {
		for line := range strings.Lines(Visible(rest)) {
			w.row("", " ", strings.TrimSuffix(line, "\n"))
		}
	}
	for _, related := range d.Related {
		if related.Span != d.Span {
			w.underline(w.quote(related.Span), analysis.SeverityInfo, "-", related.Message)
		}
	}
	return w.String()
}

type drawing struct {
	strings.Builder
	style  Style
	source *Source
	margin int
}

func (w *drawing) row(number, rule, text string) {
	margin := fmt.Sprintf("%*s %s", w.margin, number, rule)
	if rule != " " {
		margin = w.style.paint(faint, margin)
	}
	w.WriteString(strings.TrimRight(margin+" "+text, " ") + "\n")
}

// quote draws the line on which a span starts.
func (w *drawing) quote(span analysis.Span) excerpt {
	e := w.source.excerpt(span)
	w.row(strconv.Itoa(w.source.Position(span.Start).Line), "|", e.before+e.marked+e.after)
	return e
}

func (w *drawing) underline(e excerpt, severity analysis.Severity, mark, label string) {
	marks := w.style.Severity(severity, strings.Repeat(mark, max(columns.Width(e.marked), 1)))
	w.row("", "|", strings.Repeat(" ", columns.Width(e.before))+marks+" "+strings.ReplaceAll(Visible(label), "\n", " "))
}
