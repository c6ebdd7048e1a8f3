package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"regalia/analysis"
)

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
	isJFLAP := func(format string) bool { return format == "jflap" || format == "jflap8" }
	switch {
	case isJFLAP(cmd.Format) && isJFLAP(analysis.FormatOf(cmd.Output)):
		return analysis.FormatOf(cmd.Output), nil // JFLAP 8 picks its reader by the extension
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
		const message = "%s: writing there would destroy the definitions that -f reads; choose another file"
		return c.fail(fmt.Errorf(message, cmd.Output))
	}
	return cmd.ask(c, limits, cmd.Expr, func(q *query) (status, error) {
		answer, err := q.snapshot.Emit(ctx, cmd.Expr, format)
		q.warn(answer.DocumentWarnings, answer.Warnings)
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
