package main

import (
	"errors"
	"unicode/utf8"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
)

// definitions is the flag of the commands that take a query.
type definitions struct {
	File string `short:"f" placeholder:"FILE" help:"Use the definitions of this .rgl file; - is standard input."`
}

var errInputTwice = errors.New(
	"standard input cannot hold both the definitions and the words; name a file for one of them")

// A query is a claim or an expression from the command line, with the file whose names it may use.
type query struct {
	*console
	text     *display.Source
	file     source
	snapshot *analysis.Snapshot
}

// ask calls answer with a query, and reports its error.
func (d definitions) ask(c *console, limits analysis.Limits, text string, answer func(*query) (status, error)) status {
	q := &query{console: c, text: display.NewSource("<query>", text), file: source{Source: display.NewSource("", "")}}
	if !utf8.ValidString(text) {
		return c.fail(errors.New(
			"the query is not UTF-8; set the terminal to UTF-8, or use ASCII spellings such as eps"))
	}
	if d.File != "" {
		var err error
		q.file, err = c.read(d.File, limits)
		if err != nil {
			return q.report(err)
		}
	}
	document, snapshot := q.file.analyze(limits)
	defer document.Close()
	q.snapshot = snapshot
	result, err := answer(q)
	if err != nil {
		return q.report(err)
	}
	return result
}

// report says why a query has no answer.
func (q *query) report(err error) status {
	if r, ok := errors.AsType[*unusableFile](err); ok {
		q.tell(q.errStyle.Headline(r.name, display.Position{Line: r.line, Column: 1}, r.Diagnostic))
		if r.Code == analysis.CodeTooLarge {
			return inconclusive
		}
		return failure
	}
	e, ok := errors.AsType[*analysis.Error](err)
	if !ok {
		return q.fail(err)
	}
	place := q.text
	if e.InDocument {
		place = q.file.Source
	}
	q.tell(q.errStyle.Diagnostic(place, e.Diagnostic))
	if e.Inconclusive() {
		return inconclusive
	}
	return failure
}

// warn prints the warnings about the statements that the query needs, and then those about the query.
func (q *query) warn(inDocument, inQuery []analysis.Diagnostic) {
	for _, w := range inDocument {
		q.tell(q.errStyle.Diagnostic(q.file.Source, w))
	}
	for _, w := range inQuery {
		q.tell(q.errStyle.Diagnostic(q.text, w))
	}
}
