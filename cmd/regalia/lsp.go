package main

import (
	"context"

	"regalia/analysis"
	"regalia/lsp"
)

type lspCommand struct {
	Stdio bool `help:"Use standard input and output, as it does anyway."`
}

func (lspCommand) Help() string {
	return `An editor starts this command and speaks the Language Server Protocol to it.

Example:

	regalia lsp --stdio`
}

func (lspCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	return status(lsp.Serve(ctx, c.in, c.out.stream, c.err, lsp.Options{Version: version, Limits: limits}))
}
