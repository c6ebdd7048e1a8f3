package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
)

// definitions is the flag of the commands that take a query.
type definitions struct {
	File string `short:"f" placeholder:"FILE" help:"Use the definitions of this .rgl file; - is standard input."`
}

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
		return c.fail(errors.New("the query is not UTF-8; set the terminal to UTF-8, or use ASCII spellings such as eps"))
	}
	if d.File != "" {
		var err error
		if q.file, err = c.read(d.File, limits); err != nil {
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
	if r, ok := errors.AsType[*refusal](err); ok {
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

func (q *query) warn(warnings []analysis.Diagnostic) {
	for _, w := range warnings {
		q.tell(q.errStyle.Diagnostic(q.text, w))
	}
}

// printLines prints a text and ends its last line.
func (c *console) printLines(text string) {
	if text == "" {
		return
	}
	if c.outStyle.Terminal {
		text = display.Visible(text)
	}
	c.out.print(text)
	if !strings.HasSuffix(text, "\n") {
		c.out.print("\n")
	}
}

func statusOf(v analysis.Verdict) status {
	switch v {
	case analysis.False:
		return negative
	case analysis.Undecided:
		return inconclusive
	}
	return success
}

type evalCommand struct {
	definitions
	Text string `arg:"" help:"A claim or an expression. Quote it, and put -- before it if it starts with a dash."`
}

func (evalCommand) Help() string {
	return `A claim gives true, false or undecided on the first line, and the reason below. The exit status
is 0 for true or a value, 1 for false, 2 for an error, and 3 for undecided or too large.

Examples:

	regalia eval 'abab in (ab)*'
	regalia eval 'Load("alice.jff") == (0+1)*01'
	regalia eval -f examples/regular.rgl 'Words(EvenAs, 5)'`
}

func (cmd evalCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	return cmd.ask(c, limits, cmd.Text, func(q *query) (status, error) {
		answer, err := q.snapshot.Eval(ctx, cmd.Text)
		q.warn(answer.Warnings)
		if answer.Verdict != "" {
			c.out.print(c.outStyle.Verdict(answer.Verdict) + "\n")
		}
		c.printLines(answer.Text)
		return statusOf(answer.Verdict), err
	})
}

type explainCommand struct {
	definitions
	Text string `arg:"" help:"A construction or a claim. Quote it, and put -- before it if it starts with a dash."`
}

func (explainCommand) Help() string {
	return `The exit status is that of eval.

Examples:

	regalia explain 'Determinize(Position((a+b)*abb))'
	regalia explain -f examples/regular.rgl 'Kleene(EvenAs)' > solution.md`
}

func (cmd explainCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	return cmd.ask(c, limits, cmd.Text, func(q *query) (status, error) {
		answer, err := q.snapshot.Explain(ctx, cmd.Text)
		q.warn(answer.Warnings)
		c.printLines(answer.Text)
		return statusOf(answer.Verdict), err
	})
}

type emitCommand struct {
	definitions
	Format string `placeholder:"F" help:"One of ${formats}. The default follows the extension of -o, or else is rgl."`
	Output string `short:"o" placeholder:"OUT" help:"Replace this file instead of printing."`
	Expr   string `arg:"" help:"An automaton, or an expression that has one."`
}

func (emitCommand) Help() string {
	return `The format svg needs Graphviz. The exit status is 0, 2 for an error, or 3 for too large.

Examples:

	regalia emit 'Minimal((a+b)*abb)'
	regalia emit --format dot 'Thompson(a*b)'
	regalia emit -f examples/regular.rgl -o even.tex EvenAs`
}

func (cmd emitCommand) toFile() bool { return cmd.Output != "" && cmd.Output != "-" }

func (cmd emitCommand) format() (string, error) {
	choices := strings.Join(analysis.Formats(), ", ")
	switch {
	case slices.Contains(analysis.Formats(), cmd.Format):
		return cmd.Format, nil
	case cmd.Format != "":
		return "", fmt.Errorf("--format: there is no format %q; choose from %s", cmd.Format, choices)
	case !cmd.toFile():
		return "rgl", nil
	case analysis.FormatOf(cmd.Output) == "":
		return "", fmt.Errorf("%s: its extension names no format; add --format with one of %s", cmd.Output, choices)
	}
	return analysis.FormatOf(cmd.Output), nil
}

func (cmd emitCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	format, err := cmd.format()
	if err != nil {
		return c.fail(err)
	}
	if cmd.toFile() && sameFile(cmd.Output, cmd.File) {
		return c.fail(fmt.Errorf("%s: writing there would destroy the definitions that -f reads; choose another file", cmd.Output))
	}
	return cmd.ask(c, limits, cmd.Expr, func(q *query) (status, error) {
		answer, err := q.snapshot.Emit(ctx, cmd.Expr, format)
		q.warn(answer.Warnings)
		switch {
		case err != nil:
		case cmd.toFile():
			err = replace(cmd.Output, []byte(answer.Text))
		default:
			c.printLines(answer.Text)
		}
		return success, err
	})
}
