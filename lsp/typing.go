package lsp

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/lsp/internal/text"
)

func (s *server) hover(ctx context.Context, v *version, params *positionParams) (any, error) {
	hover, err := v.snapshot.Hover(ctx, v.Offset(params.Position))
	if hover == nil {
		return nil, err
	}
	return &protocol.Hover{Contents: markup(namingSettings(hover.Markdown), s.client.hoverMarkdown), Range: new(v.Range(hover.Span))}, nil
}

func (s *server) completion(_ context.Context, v *version, params *positionParams) (*protocol.CompletionList, error) {
	completions := v.snapshot.Completions(v.Offset(params.Position))
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(completions))}
	digits := len(fmt.Sprint(len(completions)))
	for i, c := range completions {
		edit := &protocol.TextEdit{Range: v.Range(c.Span), NewText: c.Text}
		item := protocol.CompletionItem{
			Label:    c.Label,
			Kind:     lookOf(c.Class).completion,
			SortText: protocol.NewOptional(fmt.Sprintf("%0*d", digits, i)),
			TextEdit: edit,
		}
		if c.Detail != "" {
			item.Detail.Set(c.Detail)
		}
		if c.Doc != "" {
			item.Documentation = markup(c.Doc, s.client.completionMarkdown)
		}
		if c.Snippet != "" && s.client.snippets {
			edit.NewText, item.InsertTextFormat = c.Snippet, protocol.InsertTextFormatSnippet
		}
		list.Items[i] = item
	}
	return list, nil
}

func (s *server) signatureHelp(_ context.Context, v *version, params *positionParams) (any, error) {
	help := v.snapshot.SignatureAt(v.Offset(params.Position))
	if help == nil {
		return nil, nil
	}
	return &protocol.SignatureHelp{
		Signatures:      each(help.Signatures, s.signature),
		ActiveSignature: new(uint32(help.Active)),
		ActiveParameter: protocol.NewNullable(uint32(help.Argument)),
	}, nil
}

func (s *server) signature(signature analysis.Signature) protocol.SignatureInformation {
	const opening, separator = "(", ", "
	info := protocol.SignatureInformation{Label: signature.Name + opening + strings.Join(signature.Parameters, separator) + ")"}
	if signature.Doc != "" {
		info.Documentation = markup(signature.Doc, s.client.signatureMarkdown)
	}
	// Offsets in a label count UTF-16, whatever positions do.
	start := text.UTF16.Length(signature.Name + opening)
	for _, parameter := range signature.Parameters {
		end := start + text.UTF16.Length(parameter)
		var label protocol.ParameterInformationLabel = protocol.String(parameter)
		if s.client.labelOffsets {
			label = protocol.ParameterInformationLabelTuple{uint32(start), uint32(end)}
		}
		info.Parameters = append(info.Parameters, protocol.ParameterInformation{Label: label})
		start = end + len(separator)
	}
	return info
}

func formatting(_ context.Context, v *version, _ *struct{}) ([]protocol.TextEdit, error) {
	return v.textEdits(v.EditsTo(v.snapshot.Formatted())), nil
}
