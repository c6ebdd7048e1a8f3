package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

// semanticTokens answers for a range, or else for the whole document.
func semanticTokens(_ context.Context, v *version, params *struct {
	Range *protocol.Range `json:"range"`
}) (*protocol.SemanticTokens, error) {
	wanted := analysis.Span{End: len(v.String())}
	if params.Range != nil {
		wanted = v.Span(*params.Range)
	}
	types := legend().TokenTypes
	data := []uint32{}
	var last protocol.Position
	for _, token := range v.snapshot.SemanticTokens() {
		if token.Span.End <= wanted.Start || token.Span.Start >= wanted.End {
			continue
		}
		r := v.Range(token.Span)
		// The protocol places each token relative to the start of the one before it.
		if r.Start.Line > last.Line {
			last.Character = 0
		}
		kind := slices.Index(types, string(presentationOf(token.Class).token))
		length := r.End.Character - r.Start.Character
		data = append(data,
			r.Start.Line-last.Line, r.Start.Character-last.Character, length, uint32(kind), modifiers(token))
		last = r.Start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

func legend() protocol.SemanticTokensLegend {
	types := seq.Map(presentations, func(p presentation) string { return string(p.token) })
	slices.Sort(types)
	return protocol.SemanticTokensLegend{
		TokenTypes: slices.Compact(types),
		TokenModifiers: []string{
			string(protocol.SemanticTokenModifiersDeclaration),
			string(protocol.SemanticTokenModifiersDefaultLibrary),
		},
	}
}

// modifiers returns a token's bits, in the order of the legend.
func modifiers(token analysis.Token) uint32 {
	const declaration, defaultLibrary = 1 << 0, 1 << 1
	switch {
	case token.Declares:
		return declaration
	case token.Class == analysis.ClassBuiltin:
		return defaultLibrary
	}
	return 0
}
