package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
	"regalia/lsp/internal/text"
)

func (s *server) signatureHelp(_ context.Context, v *version, params *positionParams) (any, error) {
	help := v.snapshot.SignatureAt(v.Offset(params.Position))
	if help == nil {
		return nil, nil
	}
	// Clients take a parameter past the last for the first, so an argument too many shows the last.
	last := len(help.Signatures[help.Active].Parameters) - 1
	active := max(min(help.Argument, last), 0)
	return &protocol.SignatureHelp{
		Signatures:      seq.Map(help.Signatures, s.signature),
		ActiveSignature: new(uint32(help.Active)),
		ActiveParameter: protocol.NewNullable(uint32(active)),
	}, nil
}

func (s *server) signature(signature analysis.Signature) protocol.SignatureInformation {
	const opening, separator = "(", ", "
	parameters := strings.Join(signature.Parameters, separator)
	info := protocol.SignatureInformation{Label: signature.Name + opening + parameters + ")"}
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
