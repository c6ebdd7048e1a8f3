package main

import (
	"context"

	"regalia/analysis"
	"regalia/lsp"
)

type lspCommand struct {
	Stdio           bool `help:"Use standard input and output, as it does anyway."`
	ClientProcessID int  `name:"clientProcessId" placeholder:"PID" help:"End when this process does."`
}

func (lspCommand) Help() string {
	return `An editor starts this command and speaks the Language Server Protocol to it.

Example:

	regalia lsp --stdio`
}

func (cmd lspCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	options := lsp.Options{Version: version, Limits: limits, ClientProcessID: cmd.ClientProcessID}
	return status(lsp.Serve(ctx, c.in, c.out.stream, c.err, options))
}
