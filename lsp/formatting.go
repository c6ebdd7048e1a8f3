package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func formatting(_ context.Context, v *version, _ *struct{}) ([]protocol.TextEdit, error) {
	return v.textEdits(v.EditsTo(v.snapshot.Formatted())), nil
}
