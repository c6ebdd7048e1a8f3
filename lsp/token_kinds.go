package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// A presentation says how some classes of names show in colours, completions and outlines. The types
// and kinds are those that every client and every theme has.
type presentation struct {
	classes    []analysis.Class
	token      protocol.SemanticTokenTypes
	completion protocol.CompletionItemKind
	symbol     protocol.SymbolKind // 0 for what no outline lists
}

// Entry 0 is the fallback for a class that is not listed.
var presentations = []presentation{
	{
		classes:    []analysis.Class{analysis.ClassVariable},
		token:      protocol.SemanticTokenTypesVariable,
		completion: protocol.CompletionItemKindVariable,
		symbol:     protocol.SymbolKindVariable,
	},
	{
		classes:    []analysis.Class{analysis.ClassLanguage, analysis.ClassTreeLanguage},
		token:      protocol.SemanticTokenTypesType,
		completion: protocol.CompletionItemKindClass,
		symbol:     protocol.SymbolKindClass,
	},
	{
		classes:    []analysis.Class{analysis.ClassNumber},
		token:      protocol.SemanticTokenTypesVariable,
		completion: protocol.CompletionItemKindValue,
		symbol:     protocol.SymbolKindNumber,
	},
	{
		classes:    []analysis.Class{analysis.ClassClaim},
		token:      protocol.SemanticTokenTypesVariable,
		completion: protocol.CompletionItemKindValue,
		symbol:     protocol.SymbolKindBoolean,
	},
	{
		classes: []analysis.Class{
			analysis.ClassMap, analysis.ClassPredicate, analysis.ClassFunction, analysis.ClassBuiltin,
		},
		token:      protocol.SemanticTokenTypesFunction,
		completion: protocol.CompletionItemKindFunction,
		symbol:     protocol.SymbolKindFunction,
	},
	{
		classes:    []analysis.Class{analysis.ClassFile},
		token:      protocol.SemanticTokenTypesString,
		completion: protocol.CompletionItemKindFile,
	},
	{
		classes:    []analysis.Class{analysis.ClassFolder},
		token:      protocol.SemanticTokenTypesString,
		completion: protocol.CompletionItemKindFolder,
	},
	{
		classes:    []analysis.Class{analysis.ClassSystem},
		token:      protocol.SemanticTokenTypesStruct,
		completion: protocol.CompletionItemKindModule,
		symbol:     protocol.SymbolKindModule,
	},
	{
		classes:    []analysis.Class{analysis.ClassInterpretation, analysis.ClassRealization},
		token:      protocol.SemanticTokenTypesInterface,
		completion: protocol.CompletionItemKindInterface,
		symbol:     protocol.SymbolKindInterface,
	},
	{
		classes:    []analysis.Class{analysis.ClassParameter},
		token:      protocol.SemanticTokenTypesParameter,
		completion: protocol.CompletionItemKindVariable,
		symbol:     protocol.SymbolKindVariable,
	},
	{
		classes:    []analysis.Class{analysis.ClassState},
		token:      protocol.SemanticTokenTypesEnumMember,
		completion: protocol.CompletionItemKindField,
		symbol:     protocol.SymbolKindField,
	},
	{
		classes:    []analysis.Class{analysis.ClassHead},
		token:      protocol.SemanticTokenTypesTypeParameter,
		completion: protocol.CompletionItemKindField,
		symbol:     protocol.SymbolKindField,
	},
	{
		classes:    []analysis.Class{analysis.ClassTreeSymbol},
		token:      protocol.SemanticTokenTypesMethod,
		completion: protocol.CompletionItemKindConstructor,
		symbol:     protocol.SymbolKindConstructor,
	},
	{
		classes:    []analysis.Class{analysis.ClassKeyword, analysis.ClassStatement},
		token:      protocol.SemanticTokenTypesKeyword,
		completion: protocol.CompletionItemKindKeyword,
	},
	{
		classes:    []analysis.Class{analysis.ClassLetter},
		token:      protocol.SemanticTokenTypesString,
		completion: protocol.CompletionItemKindValue,
	},
	{
		classes:    []analysis.Class{analysis.ClassDigits},
		token:      protocol.SemanticTokenTypesNumber,
		completion: protocol.CompletionItemKindValue,
	},
	{
		classes:    []analysis.Class{analysis.ClassConstant},
		token:      protocol.SemanticTokenTypesMacro,
		completion: protocol.CompletionItemKindValue,
	},
	{
		classes:    []analysis.Class{analysis.ClassOperator},
		token:      protocol.SemanticTokenTypesOperator,
		completion: protocol.CompletionItemKindKeyword,
	},
	{
		classes:    []analysis.Class{analysis.ClassComment},
		token:      protocol.SemanticTokenTypesComment,
		completion: protocol.CompletionItemKindText,
	},
}

func presentationOf(class analysis.Class) presentation {
	for _, p := range presentations {
		if slices.Contains(p.classes, class) {
			return p
		}
	}
	return presentations[0]
}
