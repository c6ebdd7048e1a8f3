package lsp

import (
	"context"
	"errors"

	"github.com/go-json-experiment/json"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// A request reads its parameters, in the order of the messages, and returns the rest of its work.
type request func(params []byte) (job, error)

// A job runs beside later messages.
type job func(context.Context) (result any, err error)

// A notification is carried out before the next message is read.
type notification func(params []byte) error

func (s *server) route() {
	s.requests = map[string]request{
		protocol.MethodTextDocumentHover:               aboutDocument(s, s.hover),
		protocol.MethodTextDocumentInlayHint:           aboutDocument(s, s.inlayHints),
		protocol.MethodTextDocumentCompletion:          aboutDocument(s, s.completion),
		protocol.MethodTextDocumentSignatureHelp:       aboutDocument(s, s.signatureHelp),
		protocol.MethodTextDocumentDefinition:          aboutDocument(s, definition),
		protocol.MethodTextDocumentReferences:          aboutDocument(s, references),
		protocol.MethodTextDocumentDocumentHighlight:   aboutDocument(s, highlights),
		protocol.MethodTextDocumentPrepareRename:       aboutDocument(s, prepareRename),
		protocol.MethodTextDocumentRename:              aboutDocument(s, s.rename),
		protocol.MethodTextDocumentDocumentLink:        aboutDocument(s, links),
		protocol.MethodTextDocumentDocumentSymbol:      aboutDocument(s, s.symbols),
		protocol.MethodTextDocumentFoldingRange:        aboutDocument(s, s.foldingRanges),
		protocol.MethodTextDocumentSelectionRange:      aboutDocument(s, selectionRanges),
		protocol.MethodTextDocumentSemanticTokensFull:  aboutDocument(s, semanticTokens),
		protocol.MethodTextDocumentSemanticTokensRange: aboutDocument(s, semanticTokens),
		protocol.MethodTextDocumentFormatting:          aboutDocument(s, formatting),
		protocol.MethodTextDocumentCodeLens:            aboutDocument(s, s.lenses),
		protocol.MethodTextDocumentCodeAction:          aboutDocument(s, s.codeActions),
		protocol.MethodCodeActionResolve:               s.resolveAction,
		protocol.MethodWorkspaceExecuteCommand:         s.executeCommand,
	}
	s.notifications = map[string]notification{
		protocol.MethodInitialized:                     s.initialized,
		protocol.MethodCancelRequest:                   decoded(s.cancelRequest),
		protocol.MethodTextDocumentDidOpen:             decoded(s.didOpen),
		protocol.MethodTextDocumentDidChange:           s.didChange,
		protocol.MethodTextDocumentDidClose:            decoded(s.didClose),
		protocol.MethodWorkspaceDidChangeConfiguration: decoded(s.didChangeConfiguration),
		protocol.MethodWorkspaceDidChangeWatchedFiles:  s.didChangeWatchedFiles,
	}
}

// handle never panics, and returns no error for a notification: either would close the connection.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	err = s.safely(func() (err error) {
		if message.IsCall() {
			result, err = s.handleRequest(ctx, message)
			return err
		}
		return s.handleNotification(message)
	})
	if err != nil && !message.IsCall() {
		s.log.Printf("%s: %v", message.Method(), err)
		return nil, nil
	}
	return result, err
}

func (s *server) currentPhase() phase {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.phase
}

func (s *server) handleNotification(message *jsonrpc2.Request) error {
	if message.Method() == protocol.MethodExit {
		s.exit()
		return nil
	}
	handle := s.notifications[message.Method()]
	if handle == nil || s.currentPhase() != running {
		return nil
	}
	return handle(message.Params())
}

func (s *server) handleRequest(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	method := message.Method()
	switch phase := s.currentPhase(); {
	case phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize && phase == running:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been initialized already")
	case method == protocol.MethodInitialize:
		return s.initialize(message.Params())
	case phase == uninitialized:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case method == protocol.MethodShutdown:
		s.shutdown()
		return nil, nil
	case s.requests[method] == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no request %q", method)
	}
	rest, err := s.requests[method](message.Params())
	if err != nil {
		return nil, err
	}
	return s.detach(ctx, message.ID(), rest)
}

// detach lets the next message be read while a job runs. The job gets a context of its own, which
// $/cancelRequest can end, since the library reuses that of the message.
func (s *server) detach(pooled context.Context, id jsonrpc2.ID, rest job) (any, error) {
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	s.mu.Lock()
	s.pending[id] = cancel
	s.mu.Unlock()
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.pending, id)
	}()
	// The library ends the context of a message once its response is written. A shutdown waits for that.
	answered := pooled.Done()
	s.work.Go(func() { <-answered })
	jsonrpc2.Async(pooled)

	result, err := rest(ctx)
	_, coded := errors.AsType[*jsonrpc2.Error](err)
	switch {
	case err == nil || coded:
		return result, err
	case ctx.Err() != nil:
		return nil, jsonrpc2.NewError(protocol.CodeRequestCancelled, "the request was cancelled")
	case errors.Is(err, context.Canceled):
		return nil, errChanged()
	}
	return nil, errFailed(err)
}

// codeNoSubject is the code in the data of an error that wraps [analysis.ErrNoSubject].
const codeNoSubject = "no-subject"

// errFailed returns a RequestFailed error. Its message is for the user, and its data tell a plugin the
// cause.
func errFailed(cause error) error {
	failed := jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), cause.Error())
	code := ""
	if errors.Is(cause, analysis.ErrNoSubject) {
		code = codeNoSubject
	} else if e, ok := errors.AsType[*analysis.Error](cause); ok {
		code = e.Code
	}
	if code != "" {
		failed.Data = jsonrpc2.RawMessage(raw(map[string]string{"code": code}))
	}
	return failed
}

func errChanged() error {
	return jsonrpc2.NewError(protocol.CodeContentModified, "the document has changed")
}

func (s *server) cancelRequest(params *struct {
	ID any `json:"id"`
}) {
	var id jsonrpc2.ID
	switch given := params.ID.(type) {
	case float64:
		id = jsonrpc2.NewNumberID(int64(given))
	case string:
		id = jsonrpc2.NewStringID(given)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.pending[id]; cancel != nil {
		cancel()
	}
}

func decode[P any](params []byte) (*P, error) {
	p := new(P)
	err := protocol.Unmarshal(params, p)
	if err == nil {
		return p, nil
	}
	if wrong, ok := errors.AsType[*json.SemanticError](err); ok && wrong.JSONPointer != "" {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the parameter %s has the wrong type", wrong.JSONPointer)
	}
	return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "the parameters are missing, or have the wrong shape")
}

// decoded makes a notification of a function that takes its parameters decoded.
func decoded[P any](handle func(*P)) notification {
	return func(params []byte) error {
		p, err := decode[P](params)
		if err == nil {
			handle(p)
		}
		return err
	}
}

// documentParams name a document. Its URI is a string, since package protocol would respell it.
type documentParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

// positionParams are the rest of a request about one place.
type positionParams struct {
	Position protocol.Position `json:"position"`
}

// aboutDocument makes a request of a function that answers from a parsed version.
func aboutDocument[P, R any](s *server, answer func(context.Context, *version, *P) (R, error)) request {
	return func(params []byte) (job, error) {
		named, err := decode[documentParams](params)
		if err != nil {
			return nil, err
		}
		p, err := decode[P](params)
		if err != nil {
			return nil, err
		}
		return s.withVersion(named.TextDocument.URI, func(ctx context.Context, v *version) (any, error) {
			return answer(ctx, v, p)
		})
	}
}
