package main

import (
	"encoding/csv"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
	"regalia/internal/seq"
)

// A sheet prints one row for each answer.
type sheet struct {
	*console
	format    string
	fileWidth int
	started   bool
}

// maxFileWidth keeps one long path from pushing every row of a table aside.
const maxFileWidth = 60

func newSheet(c *console, format string, answers []answer) *sheet {
	s := &sheet{console: c, format: format, fileWidth: len("file")}
	for _, a := range answers {
		if width := utf8.RuneCountInString(oneLine(a.path)); width <= maxFileWidth {
			s.fileWidth = max(s.fileWidth, width)
		}
	}
	return s
}

// A row has the fields of JSON, in the order of the columns of CSV.
type row struct {
	File           string        `json:"file"`
	Verdict        analysis.Mark `json:"verdict"`
	Counterexample string        `json:"counterexample"`
	Side           string        `json:"side"`
	Missed         []string      `json:"missed"`
	States         *int          `json:"states"`
	Warnings       []string      `json:"warnings"`
	Reason         string        `json:"reason"`
	Kind           string        `json:"kind"`
	Properties     []string      `json:"properties"`
}

const csvHeader = "file,verdict,counterexample,side,missed,states,warnings,reason,kind,properties\n"

func (s *sheet) add(path string, g analysis.Grade) {
	r := row{
		File: path, Verdict: g.Mark, Counterexample: g.Counterexample, Reason: g.Reason, Kind: g.Kind,
		// JSON has [] for none, and not null.
		Missed:     append([]string{}, g.Missed...),
		Warnings:   append([]string{}, g.Warnings...),
		Properties: append([]string{}, g.Properties...),
	}
	switch {
	case g.InAnswer:
		r.Side = "answer"
	case g.Counterexample != "":
		r.Side = "reference"
	}
	if g.States >= 0 {
		r.States = &g.States
	}
	switch s.format {
	case "json":
		s.out.printJSON(r)
	case "csv":
		s.addCSV(r)
	default:
		s.addToTable(r)
	}
	s.started = true
}

func (r row) states() string {
	if r.States == nil {
		return ""
	}
	return strconv.Itoa(*r.States)
}

func (s *sheet) addCSV(r row) {
	if !s.started {
		s.out.print(csvHeader)
	}
	w := csv.NewWriter(s.out)
	w.Write(seq.Map([]string{
		r.File, string(r.Verdict), r.Counterexample, r.Side, strings.Join(r.Missed, ", "), r.states(),
		strings.Join(r.Warnings, " | "), r.Reason, r.Kind, strings.Join(r.Properties, " "),
	}, textCell))
	w.Flush()
}

// formulaStart finds where a spreadsheet may take a cell to start with a formula. One that is set up for
// semicolons cuts a line at each of those, whatever is quoted.
var formulaStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(^|;)([\s\p{Z}"]*[-=+@－＝＋＠])`)
})

// textCell keeps a cell on one line, and marks it as text with an apostrophe where it would be a formula.
func textCell(text string) string { return formulaStart().ReplaceAllString(oneLine(text), "$1'$2") }

var lineBreaks = strings.NewReplacer("\n", " ", "\r", " ", "\t", " ")

func oneLine(text string) string { return lineBreaks.Replace(display.Visible(text)) }

// The most that a table shows of a word and of the missed words. CSV and JSON have all.
const (
	maxWordShown   = 60
	maxMissedShown = 8
)

func (s *sheet) addToTable(r row) {
	line := func(file, verdict, states, rest string) {
		s.out.print(strings.TrimRight(fmt.Sprintf("%-*s  %s  %6s  %s", s.fileWidth, file, verdict, states, rest), " "))
		s.out.print("\n")
	}
	padded := func(mark analysis.Mark) string { return fmt.Sprintf("%-*s", len(analysis.MarkUnreadable), mark) }
	if !s.started {
		line("file", padded("verdict"), "states", "why")
	}
	why, _, _ := strings.Cut(r.Reason, "\n")
	switch r.Side {
	case "answer":
		why = fmt.Sprintf("accepts %s, which is not in the reference", shortened(r.Counterexample))
	case "reference":
		why = fmt.Sprintf("rejects %s, which is in the reference", shortened(r.Counterexample))
	}
	line(oneLine(r.File), s.paint(r.Verdict, padded(r.Verdict)), r.states(), oneLine(why))
	if n := len(r.Missed); n > 0 {
		words := seq.Map(r.Missed[:min(n, maxMissedShown)], shortened)
		if n > maxMissedShown {
			words = append(words, "…")
		}
		s.out.print(fmt.Sprintf("    misses %s: %s\n", count(n, "listed word"), oneLine(strings.Join(words, ", "))))
	}
	for _, w := range r.Warnings {
		first, _, _ := strings.Cut(w, "\n")
		s.out.print("    " + s.outStyle.Severity(analysis.SeverityWarning, "warning") + ": " + oneLine(first) + "\n")
	}
}

func (s *sheet) paint(mark analysis.Mark, text string) string {
	switch mark {
	case analysis.MarkRight, analysis.MarkAgrees:
		return s.outStyle.Good(text)
	case analysis.MarkWrong:
		return s.outStyle.Severity(analysis.SeverityError, text)
	}
	return s.outStyle.Severity(analysis.SeverityWarning, text)
}

func shortened(word string) string {
	if letters := []rune(word); len(letters) > maxWordShown {
		return string(letters[:maxWordShown]) + "…"
	}
	return word
}
