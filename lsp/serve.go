// Package lsp is the language server.
package lsp

import (
	"context"
	"fmt"
	"io"

	"regalia/analysis"
)

// Options are what the command tells the server.
type Options struct {
	Version string
	Limits  analysis.Limits // in force until the client's settings say otherwise
}

// Serve answers one client until it exits, and returns the exit status that the protocol asks for.
func Serve(ctx context.Context, in io.Reader, out, log io.Writer, options Options) (exitStatus int) {
	fmt.Fprintln(log, "the language server is not built yet")
	return 1
}
