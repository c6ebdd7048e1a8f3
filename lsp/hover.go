package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (s *server) hover(ctx context.Context, v *version, params *positionParams) (any, error) {
	hover, err := v.snapshot.Hover(ctx, v.Offset(params.Position))
	if hover == nil {
		return nil, err
	}
	text := hover.Markdown
	if s.client.diagnosticsInHover {
		text = hover.BesideDiagnostics
	}
	if text == "" {
		return nil, nil
	}
	contents := markup(text, s.client.hoverMarkdown)
	return &protocol.Hover{Contents: contents, Range: new(v.Range(hover.Span))}, nil
}
