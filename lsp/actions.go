package lsp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

const (
	kindFix     = protocol.CodeActionKindQuickFix
	kindInsert  = protocol.CodeActionKindRefactor
	kindRewrite = protocol.CodeActionKindRefactorRewrite
)

// A deferredAction is what the server needs to finish an action. The client hands it back when the
// user picks the action.
type deferredAction struct {
	URI    string `json:"uri"`
	Serial int    `json:"serial"` // of the text that it was offered for
	Title  string `json:"title"`
	// Either the edits are known, or Offset and ID name an insertion that is yet to be computed.
	Edits  []protocol.TextEdit `json:"edits,omitempty"`
	Offset int                 `json:"offset,omitzero"`
	ID     string              `json:"id,omitempty"`
}

func (s *server) codeActions(ctx context.Context, v *version, params *struct {
	Range   protocol.Range `json:"range"`
	Context any            `json:"context"`
}) ([]any, error) {
	only := field[[]any](params.Context, "only")
	wanted := func(kind protocol.CodeActionKind) bool {
		return len(only) == 0 || slices.ContainsFunc(only, func(asked any) bool {
			return asked == "" || strings.HasPrefix(string(kind)+".", fmt.Sprint(asked, "."))
		})
	}
	span := v.Span(params.Range)
	resolveNow := s.client.actionLiterals && !s.client.resolvesEdits && wanted(kindInsert)
	actions, err := v.snapshot.Actions(ctx, span, resolveNow)
	if err != nil {
		return nil, err
	}
	if !s.client.actionLiterals && !s.client.appliesEdits {
		actions = nil // the client has no way to take an edit
	}
	offered := []any{}
	for _, action := range actions {
		if wanted(kindOf(action)) {
			offered = append(offered, s.codeAction(v, action, span.Start))
		}
	}
	if wanted(protocol.CodeActionKindEmpty) {
		for _, command := range s.commandsAt(v, span.Start) {
			if s.client.actionLiterals {
				offered = append(offered, &protocol.CodeAction{Title: command.Title, Command: command})
			} else {
				offered = append(offered, &command)
			}
		}
	}
	return offered, nil
}

func kindOf(action analysis.Action) protocol.CodeActionKind {
	switch {
	case action.Fixes != nil:
		return kindFix
	case action.ID != "":
		return kindInsert
	}
	return kindRewrite
}

// codeAction returns an action in the best form that the client knows.
func (s *server) codeAction(v *version, action analysis.Action, offset int) any {
	deferred := deferredAction{
		URI: string(v.uri), Serial: v.serial, Title: action.Title, Edits: v.textEdits(action.Edits),
	}
	if action.Edits == nil {
		deferred.Offset, deferred.ID = offset, action.ID
	}
	if !s.client.actionLiterals {
		arguments := []protocol.LSPAny{raw(deferred)}
		return &protocol.Command{Title: action.Title, Command: commandApply, Arguments: arguments}
	}
	literal := &protocol.CodeAction{Title: action.Title, Kind: new(kindOf(action))}
	if action.Fixes != nil {
		literal.Diagnostics = []protocol.Diagnostic{s.diagnostic(v, *action.Fixes)}
	}
	if action.Edits == nil {
		literal.Data = raw(deferred)
	} else {
		literal.Edit = s.workspaceEdit(v, deferred.Edits)
	}
	return literal
}

// resolveAction adds the edit, and gives the action's other fields back as they came.
func (s *server) resolveAction(params []byte) (job, error) {
	action, err := decode[map[string]protocol.LSPAny](params)
	if err != nil {
		return nil, err
	}
	data := (*action)["data"]
	if data.Kind() != '{' {
		return func(context.Context) (any, error) { return action, nil }, nil
	}
	deferred, err := decode[deferredAction](data)
	if err != nil {
		return nil, err
	}
	return s.withVersion(deferred.URI, func(ctx context.Context, v *version) (any, error) {
		defer s.startProgress(deferred.Title).end()
		edit, err := s.editOf(ctx, v, deferred)
		if err != nil {
			return nil, err
		}
		(*action)["edit"] = raw(edit)
		return action, nil
	})
}

// editOf returns the edit of a deferredAction, if the text is still the one that it was offered for.
func (s *server) editOf(ctx context.Context, v *version, deferred *deferredAction) (*protocol.WorkspaceEdit, error) {
	if deferred.Serial != v.serial || deferred.Offset < 0 || deferred.Offset > len(v.String()) {
		return nil, errChanged()
	}
	edits := deferred.Edits
	if deferred.ID != "" {
		resolved, err := v.snapshot.Resolve(ctx, deferred.Offset, deferred.ID)
		if err != nil {
			return nil, err
		}
		edits = v.textEdits(resolved)
	}
	if !s.isCurrent(v) {
		return nil, errChanged()
	}
	return s.workspaceEdit(v, edits), nil
}

// apply has the client make the edit of a deferredAction.
func (s *server) apply(ctx context.Context, v *version, deferred *deferredAction) (any, error) {
	if !s.client.appliesEdits {
		return nil, errors.New("this editor cannot be asked to make an edit; `regalia emit` prints an automaton")
	}
	edit, err := s.editOf(ctx, v, deferred)
	if err != nil {
		return nil, err
	}
	var result protocol.ApplyWorkspaceEditResult
	params := &protocol.ApplyWorkspaceEditParams{Label: &deferred.Title, Edit: *edit}
	err = protocol.Call(ctx, s.conn, protocol.MethodWorkspaceApplyEdit, params, &result)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the editor did not make the edit: %v", err)
	case !result.Applied && result.FailureReason != nil:
		return nil, fmt.Errorf("the editor did not make the edit: %s", *result.FailureReason)
	case !result.Applied:
		return nil, errors.New("the editor did not make the edit")
	}
	return nil, nil
}
