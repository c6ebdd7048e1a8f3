package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
)

func (s *server) completion(_ context.Context, v *version, params *positionParams) (*protocol.CompletionList, error) {
	completions := v.snapshot.Completions(v.Offset(params.Position))
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(completions))}
	digits := len(fmt.Sprint(len(completions)))
	for i, c := range completions {
		edit := &protocol.TextEdit{Range: v.Range(c.Span), NewText: c.Text}
		item := protocol.CompletionItem{
			Label:    c.Label,
			Kind:     presentationOf(c.Class).completion,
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
