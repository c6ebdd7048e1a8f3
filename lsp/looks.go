package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// A look is how a class of names shows in colours, completions and outlines. The types and kinds
// are those that every client and every theme has.
type look struct {
	class      analysis.Class
	token      protocol.SemanticTokenTypes
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind
}

// looks starts with that of a class that it does not list.
var looks = [...]look{
	{analysis.ClassVariable, protocol.SemanticTokenTypesVariable, protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	{analysis.ClassLanguage, protocol.SemanticTokenTypesType, protocol.CompletionItemKindClass, protocol.SymbolKindClass},
	{analysis.ClassTreeLanguage, protocol.SemanticTokenTypesType, protocol.CompletionItemKindClass, protocol.SymbolKindClass},
	{analysis.ClassNumber, protocol.SemanticTokenTypesVariable, protocol.CompletionItemKindValue, protocol.SymbolKindNumber},
	{analysis.ClassClaim, protocol.SemanticTokenTypesVariable, protocol.CompletionItemKindValue, protocol.SymbolKindBoolean},
	{analysis.ClassMap, protocol.SemanticTokenTypesFunction, protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{analysis.ClassSystem, protocol.SemanticTokenTypesStruct, protocol.CompletionItemKindModule, protocol.SymbolKindModule},
	{analysis.ClassInterpretation, protocol.SemanticTokenTypesInterface, protocol.CompletionItemKindInterface, protocol.SymbolKindInterface},
	{analysis.ClassRealization, protocol.SemanticTokenTypesInterface, protocol.CompletionItemKindInterface, protocol.SymbolKindInterface},
	{analysis.ClassPredicate, protocol.SemanticTokenTypesFunction, protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{analysis.ClassFunction, protocol.SemanticTokenTypesFunction, protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{analysis.ClassBuiltin, protocol.SemanticTokenTypesFunction, protocol.CompletionItemKindFunction, protocol.SymbolKindFunction},
	{analysis.ClassParameter, protocol.SemanticTokenTypesParameter, protocol.CompletionItemKindVariable, protocol.SymbolKindVariable},
	{analysis.ClassState, protocol.SemanticTokenTypesEnumMember, protocol.CompletionItemKindField, protocol.SymbolKindField},
	{analysis.ClassHead, protocol.SemanticTokenTypesTypeParameter, protocol.CompletionItemKindField, protocol.SymbolKindField},
	{analysis.ClassTreeSymbol, protocol.SemanticTokenTypesMethod, protocol.CompletionItemKindConstructor, protocol.SymbolKindConstructor},
	{analysis.ClassKeyword, protocol.SemanticTokenTypesKeyword, protocol.CompletionItemKindKeyword, 0},
	{analysis.ClassStatement, protocol.SemanticTokenTypesKeyword, protocol.CompletionItemKindKeyword, 0},
	{analysis.ClassLetter, protocol.SemanticTokenTypesString, protocol.CompletionItemKindValue, 0},
	{analysis.ClassDigits, protocol.SemanticTokenTypesNumber, protocol.CompletionItemKindValue, 0},
	{analysis.ClassConstant, protocol.SemanticTokenTypesMacro, protocol.CompletionItemKindValue, 0},
	{analysis.ClassOperator, protocol.SemanticTokenTypesOperator, protocol.CompletionItemKindKeyword, 0},
	{analysis.ClassComment, protocol.SemanticTokenTypesComment, protocol.CompletionItemKindText, 0},
}

func lookOf(class analysis.Class) look {
	return looks[max(slices.IndexFunc(looks[:], func(l look) bool { return l.class == class }), 0)]
}

func legend() protocol.SemanticTokensLegend {
	types := each(looks[:], func(l look) string { return string(l.token) })
	slices.Sort(types)
	return protocol.SemanticTokensLegend{
		TokenTypes:     slices.Compact(types),
		TokenModifiers: []string{string(protocol.SemanticTokenModifiersDeclaration), string(protocol.SemanticTokenModifiersDefaultLibrary)},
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
