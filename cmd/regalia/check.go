package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
)

type checkCommand struct {
	JSON  bool     `help:"Print one JSON object for each diagnostic."`
	Paths []string `arg:"" name:"path" optional:"" help:"Files, folders, or - for standard input. The default is the working folder."`
}

func (checkCommand) Help() string {
	return `The exit status is 0 without errors, 1 with errors, and 2 if a file could not be read.

Examples:

	regalia check examples
	regalia check --json lecture.rgl`
}

func (cmd checkCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	k := checker{console: c, json: cmd.JSON, found: map[analysis.Severity]int{}}
	unread := 0
	for path, err := range rglFiles(cmd.Paths) {
		if err == nil {
			err = k.check(ctx, path, limits)
		}
		if err != nil {
			c.fail(err)
			unread++
		}
		c.out.flush()
	}
	if !cmd.JSON && k.files > 0 {
		c.tell(k.summary(unread))
	}
	switch {
	case unread > 0:
		return failure
	case k.found[analysis.SeverityError] > 0:
		return negative
	}
	return success
}

// A checker prints the diagnostics of files, and counts them.
type checker struct {
	*console
	json  bool
	files int
	found map[analysis.Severity]int
}

func (k *checker) check(ctx context.Context, path string, limits analysis.Limits) error {
	s, err := k.read(path, limits)
	if r, ok := errors.AsType[*unusableFile](err); ok {
		k.files++
		start := display.Position{Line: r.line, Column: 1}
		draw := func() string { return k.outStyle.Headline(r.name, start, r.Diagnostic) }
		k.report(r.name, start, start, r.Diagnostic, draw)
		return nil
	}
	if err != nil {
		return err
	}
	document, snapshot := s.analyze(limits)
	defer document.Close()
	diagnostics, err := snapshot.Check(ctx)
	if err != nil {
		return err
	}
	k.files++
	for _, d := range diagnostics {
		draw := func() string { return k.outStyle.Diagnostic(s.Source, d) }
		k.report(s.Name, s.Position(d.Span.Start), s.Position(d.Span.End), d, draw)
	}
	return nil
}

type jsonDiagnostic struct {
	File      string            `json:"file"`
	Line      int               `json:"line"`
	Column    int               `json:"column"`
	EndLine   int               `json:"endLine"`
	EndColumn int               `json:"endColumn"`
	Severity  analysis.Severity `json:"severity"`
	Code      string            `json:"code"`
	Message   string            `json:"message"`
}

func (k *checker) report(name string, start, end display.Position, d analysis.Diagnostic, draw func() string) {
	k.found[d.Severity]++
	if k.json {
		k.out.printJSON(jsonDiagnostic{
			File: name, Line: start.Line, Column: start.Column, EndLine: end.Line, EndColumn: end.Column,
			Severity: d.Severity, Code: d.Code, Message: d.Message,
		})
	} else {
		k.out.print(draw() + "\n")
	}
}

func (k *checker) summary(unread int) string {
	parts := []string{k.errStyle.Good("no errors")}
	if n := k.found[analysis.SeverityError]; n > 0 {
		parts[0] = k.errStyle.Severity(analysis.SeverityError, count(n, "error"))
	}
	if n := k.found[analysis.SeverityWarning]; n > 0 {
		parts = append(parts, k.errStyle.Severity(analysis.SeverityWarning, count(n, "warning")))
	}
	line := fmt.Sprintf("Checked %s: %s.", count(k.files, "file"), strings.Join(parts, ", "))
	if unread > 0 {
		line += fmt.Sprintf(" %s could not be checked.", count(unread, "path"))
	}
	return line + "\n"
}
