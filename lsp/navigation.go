package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

func definition(_ context.Context, v *version, params *positionParams) ([]protocol.Location, error) {
	span, found := v.snapshot.Definition(v.Offset(params.Position))
	if !found {
		return []protocol.Location{}, nil
	}
	return []protocol.Location{v.location(span)}, nil
}

func references(_ context.Context, v *version, params *struct {
	positionParams
	Context protocol.ReferenceContext `json:"context"`
}) ([]protocol.Location, error) {
	locations := []protocol.Location{}
	for _, r := range v.snapshot.References(v.Offset(params.Position)) {
		if !r.Declares || params.Context.IncludeDeclaration {
			locations = append(locations, v.location(r.Span))
		}
	}
	return locations, nil
}

func highlights(_ context.Context, v *version, params *positionParams) ([]protocol.DocumentHighlight, error) {
	found := v.snapshot.References(v.Offset(params.Position))
	return seq.Map(found, func(r analysis.Reference) protocol.DocumentHighlight {
		if r.Declares {
			return protocol.DocumentHighlight{Range: v.Range(r.Span), Kind: protocol.DocumentHighlightKindWrite}
		}
		return protocol.DocumentHighlight{Range: v.Range(r.Span), Kind: protocol.DocumentHighlightKindRead}
	}), nil
}

func prepareRename(_ context.Context, v *version, params *positionParams) (*protocol.PrepareRenamePlaceholder, error) {
	span, name, err := v.snapshot.PrepareRename(v.Offset(params.Position))
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.Range(span), Placeholder: name}, nil
}

func (s *server) rename(_ context.Context, v *version, params *struct {
	positionParams
	NewName string `json:"newName"`
}) (*protocol.WorkspaceEdit, error) {
	edits, err := v.snapshot.Rename(v.Offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return s.workspaceEdit(v, v.textEdits(edits)), nil
}
