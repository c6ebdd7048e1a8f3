package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/seq"
)

func (s *server) symbols(_ context.Context, v *version, _ *struct{}) (any, error) {
	symbols := v.snapshot.Symbols()
	if s.client.nestedSymbols {
		return seq.Map(symbols, v.nestedSymbol), nil
	}
	flat := []protocol.SymbolInformation{}
	add := func(symbol analysis.Symbol, container *string) {
		info := protocol.SymbolInformation{Location: v.location(symbol.Span)}
		info.Name, info.Kind, info.ContainerName = symbol.Name, presentationOf(symbol.Class).symbol, container
		flat = append(flat, info)
	}
	for _, symbol := range symbols {
		add(symbol, nil)
		for _, child := range symbol.Children {
			add(child, &symbol.Name)
		}
	}
	return flat, nil
}

func (v *version) nestedSymbol(symbol analysis.Symbol) protocol.DocumentSymbol {
	nested := protocol.DocumentSymbol{
		Name:           symbol.Name,
		Kind:           presentationOf(symbol.Class).symbol,
		Range:          v.Range(symbol.Span),
		SelectionRange: v.Range(symbol.NameSpan),
	}
	if symbol.Detail != "" {
		nested.Detail = &symbol.Detail
	}
	if len(symbol.Children) > 0 {
		nested.Children = seq.Map(symbol.Children, v.nestedSymbol)
	}
	return nested
}

func (s *server) foldingRanges(_ context.Context, v *version, _ *struct{}) ([]protocol.FoldingRange, error) {
	regions := v.snapshot.Folds()
	if most := s.client.maxFolds; most > 0 {
		regions = regions[:min(len(regions), most)]
	}
	return seq.Map(regions, func(region analysis.Region) protocol.FoldingRange {
		lines := v.Range(region.Span)
		fold := protocol.FoldingRange{StartLine: lines.Start.Line, EndLine: lines.End.Line}
		if region.IsComment {
			fold.Kind = protocol.FoldingRangeKindComment
		}
		return fold
	}), nil
}

// maxSelections keeps the answer within the nesting that parsers of JSON allow, which is 128 for some.
const maxSelections = 100

func selectionRanges(_ context.Context, v *version, params *struct {
	Positions []protocol.Position `json:"positions"`
}) ([]*protocol.SelectionRange, error) {
	return seq.Map(params.Positions, func(p protocol.Position) (selection *protocol.SelectionRange) {
		offset := v.Offset(p)
		spans := v.snapshot.SelectionRanges(offset)
		if len(spans) == 0 {
			spans = []analysis.Span{{Start: offset, End: offset}}
		} else if len(spans) > maxSelections {
			spans = slices.Delete(spans, maxSelections-1, len(spans)-1)
		}
		for _, span := range slices.Backward(spans) {
			selection = &protocol.SelectionRange{Range: v.Range(span), Parent: selection}
		}
		return selection
	}), nil
}
