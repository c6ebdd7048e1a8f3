package main

import (
	"context"

	"regalia/analysis"
)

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
		q.warn(answer.DocumentWarnings, answer.Warnings)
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
		q.warn(answer.DocumentWarnings, answer.Warnings)
		c.printLines(answer.Text)
		return statusOf(answer.Verdict), err
	})
}
