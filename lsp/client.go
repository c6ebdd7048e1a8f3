package lsp

import (
	"cmp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"regalia/lsp/internal/plain"
	"regalia/lsp/internal/text"
)

// A client is what the editor said of itself in initialize.
type client struct {
	process  int    // 0 if it named none
	folder   string // the first of its workspace, or ""
	options  any    // its initializationOptions
	commands []any  // those that its plugin carries out
	lenses   []any  // those of them that get a lens; all, if this is nil
	encoding text.Encoding

	diagnosticsInHover bool // it shows a place's diagnostics above the server's hover

	hoverMarkdown, completionMarkdown, signatureMarkdown bool

	related, inlayHints, snippets, labelOffsets, prepareRename, nestedSymbols bool
	maxFolds                                                                  int // 0 for any number

	actionLiterals, resolvesEdits, appliesEdits, documentChanges bool

	refreshesHints, refreshesLenses, progress, showsDocuments bool

	hasSettings, registersSettings, registersWatchers, relativePatterns bool
}

// readClient takes what it understands and ignores the rest, since clients written in Lua or Lisp
// confuse empty lists, empty objects and null.
func readClient(params map[string]any) client {
	capabilities := params["capabilities"]
	can := func(path string) bool { return field[bool](capabilities, path) }
	has := func(path string) bool { return field[any](capabilities, path) != nil }
	lists := func(path, item string) bool { return slices.Contains(field[[]any](capabilities, path), any(item)) }
	prefersMarkdown := func(path string) bool {
		formats := field[[]any](capabilities, path)
		return len(formats) > 0 && formats[0] == string(protocol.MarkupKindMarkdown)
	}
	c := client{
		process:  int(field[float64](params, "processId")),
		options:  params["initializationOptions"],
		commands: field[[]any](params, "initializationOptions.clientCommands"),
		lenses:   field[[]any](params, "initializationOptions.clientLenses"),

		diagnosticsInHover: field[bool](params, "initializationOptions.diagnosticsInHover"),

		hoverMarkdown:      prefersMarkdown("textDocument.hover.contentFormat"),
		completionMarkdown: prefersMarkdown("textDocument.completion.completionItem.documentationFormat"),
		signatureMarkdown:  prefersMarkdown("textDocument.signatureHelp.signatureInformation.documentationFormat"),

		related:       can("textDocument.publishDiagnostics.relatedInformation"),
		inlayHints:    has("textDocument.inlayHint"),
		snippets:      can("textDocument.completion.completionItem.snippetSupport"),
		labelOffsets:  can("textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
		prepareRename: can("textDocument.rename.prepareSupport"),
		nestedSymbols: can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		maxFolds:      int(field[float64](capabilities, "textDocument.foldingRange.rangeLimit")),

		actionLiterals: has("textDocument.codeAction.codeActionLiteralSupport"),
		resolvesEdits: can("textDocument.codeAction.dataSupport") &&
			lists("textDocument.codeAction.resolveSupport.properties", "edit"),
		appliesEdits:    can("workspace.applyEdit"),
		documentChanges: can("workspace.workspaceEdit.documentChanges"),

		refreshesHints:  can("workspace.inlayHint.refreshSupport"),
		refreshesLenses: can("workspace.codeLens.refreshSupport"),
		progress:        can("window.workDoneProgress"),
		showsDocuments:  can("window.showDocument.support"),

		hasSettings:       can("workspace.configuration"),
		registersSettings: can("workspace.didChangeConfiguration.dynamicRegistration"),
		registersWatchers: can("workspace.didChangeWatchedFiles.dynamicRegistration"),
		relativePatterns:  can("workspace.didChangeWatchedFiles.relativePatternSupport"),
	}
	if lists("general.positionEncodings", string(protocol.PositionEncodingKindUTF8)) {
		c.encoding = text.UTF8
	}
	if folders := field[[]any](params, "workspaceFolders"); len(folders) > 0 {
		c.folder = pathOf(field[string](folders[0], "uri"))
	}
	c.folder = cmp.Or(c.folder, pathOf(field[string](params, "rootUri")), field[string](params, "rootPath"))
	return c
}

// field returns what stands at a dotted path in JSON, or zero if that is absent or of another type.
func field[T any](value any, path string) T {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	found, _ := value.(T)
	return found
}

// parseURI parses a URI. The scheme and the host are the same in any case, and the host of a file
// on this machine may be written as localhost (RFC 8089).
func parseURI(spelled string) (uri.URI, error) {
	const localhost = "//localhost/"
	if scheme, rest, ok := strings.Cut(spelled, ":"); ok && strings.EqualFold(scheme, "file") {
		if len(rest) >= len(localhost) && strings.EqualFold(rest[:len(localhost)], localhost) {
			rest = "///" + rest[len(localhost):]
		}
		spelled = "file:" + rest
	}
	return uri.Parse(spelled)
}

// pathOf returns the file or folder that a URI names, or "" if it names none.
func pathOf(spelled string) string {
	parsed, err := parseURI(spelled)
	if err != nil || !parsed.IsFile() || parsed.Path() == "/" {
		return ""
	}
	return parsed.FsPath()
}

// markup returns Markdown in the form that the client shows.
func markup(markdown string, supported bool) *protocol.MarkupContent {
	if supported {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: plain.Text(markdown)}
}
