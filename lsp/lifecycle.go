package lsp

import (
	"errors"
	"maps"
	"os"
	"slices"
	"syscall"
	"time"

	"go.lsp.dev/protocol"

	"regalia/lsp/internal/text"
)

func (s *server) initialize(params []byte) (*protocol.InitializeResult, error) {
	given, err := decode[map[string]any](params)
	if err != nil {
		return nil, err
	}
	s.client = readClient(*given)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.phase = running
	s.configure(nil)
	go s.poll()
	go s.exitWith(s.client.process)
	return &protocol.InitializeResult{
		Capabilities: s.capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: "regalia", Version: protocol.NewOptional(s.options.Version)},
	}, nil
}

func (s *server) capabilities() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	incremental := new(protocol.TextDocumentSyncKindIncremental)
	c := protocol.ServerCapabilities{
		PositionEncoding:           protocol.PositionEncodingKindUTF16,
		TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: incremental},
		HoverProvider:              yes,
		InlayHintProvider:          yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{`\`, `"`, "/"}},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		RenameProvider:             yes,
		DocumentLinkProvider:       &protocol.DocumentLinkOptions{},
		DocumentSymbolProvider:     yes,
		FoldingRangeProvider:       yes,
		SelectionRangeProvider:     yes,
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes, Range: yes},
		DocumentFormattingProvider: yes,
		CodeLensProvider:           &protocol.CodeLensOptions{},
		CodeActionProvider:         yes,
		ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(s.commands()))},
	}
	if s.client.encoding == text.UTF8 {
		c.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	// The protocol allows these options only to a client that knows them.
	if s.client.prepareRename {
		c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if s.client.actionLiterals {
		kinds := []protocol.CodeActionKind{kindFix, kindInsert, kindRewrite}
		c.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: kinds, ResolveProvider: new(true)}
	}
	return c
}

func (s *server) initialized([]byte) error {
	if s.client.registersSettings {
		go s.register(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": section})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pullSettings()
	return nil
}

// register asks for a notification, under its own name as the id.
func (s *server) register(method string, options any) {
	registration := protocol.Registration{ID: method, Method: method, RegisterOptions: raw(options)}
	params := &protocol.RegistrationParams{Registrations: []protocol.Registration{registration}}
	s.ask(protocol.MethodClientRegisterCapability, params, nil)
}

// shutdownGrace lets quick work finish, for a script that sends a whole session at once, and is too
// short to hold up an editor that quits.
const shutdownGrace = 300 * time.Millisecond

// shutdown returns when the earlier requests have been answered, if only as cancelled.
func (s *server) shutdown() {
	s.mu.Lock()
	s.phase = shutDown
	s.mu.Unlock()
	idle := make(chan struct{})
	go func() {
		s.work.Wait()
		close(idle)
	}()
	// Wait once for the work to finish. Then cancel it, and wait for the answers that say so.
	for range 2 {
		select {
		case <-idle:
		case <-time.After(shutdownGrace):
		}
		s.stop()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.release()
}

// release ends the documents' work and removes the temporary files. The caller holds mu.
func (s *server) release() {
	for _, d := range s.documents {
		d.close()
	}
	clear(s.documents)
	if err := os.RemoveAll(s.scratch); err != nil {
		s.log.Print(err)
	}
}

// exit makes [Serve] return.
func (s *server) exit() { _ = s.stream.Close() }

// exitWith watches a process of the client, and exits once that has ended. An id of 0 names none.
func (s *server) exitWith(process int) {
	if process <= 0 {
		return
	}
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
		case <-s.stream.Ended():
			return
		}
		if hasDied(process) {
			s.log.Printf("the client's process %d has ended", process)
			s.exit()
		}
	}
}

// hasDied reports whether there is certainly no process with the id.
func hasDied(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return !errors.Is(err, os.ErrPermission)
	}
	defer process.Release()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
