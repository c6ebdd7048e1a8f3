package lsp

import (
	"context"
	"path/filepath"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"regalia/analysis"
	"regalia/internal/seq"
	"regalia/lsp/internal/text"
)

// A document is one that the client has open. The server's mu guards it.
type document struct {
	dir      string // where its paths start
	analysis *analysis.Document
	current  *version
}

// A source is a document's text as the client has it.
type source struct {
	*text.Text
	uri    uri.URI // in the client's spelling
	number int32   // the client's
	serial int     // unlike the number, never the same for another text
}

// A version is a source under some settings, with the files that it loads as they then were.
type version struct {
	source
	settings settings

	ctx    context.Context // ends when there is a later version
	cancel context.CancelFunc
	wanted atomic.Bool // a request waits for it

	parsed   chan struct{} // closed once there is a snapshot or a fault, or never will be
	snapshot *analysis.Snapshot
	fault    error

	computed        chan struct{} // closed when the diagnostics are complete, or never will be
	hintsIncomplete atomic.Bool   // the client was sent hints before all were computed, and needs a refresh
	lensesEarly     atomic.Bool   // it was sent lenses before it was known which definitions fail
}

// uriKey returns the same string for all spellings of a URI.
func uriKey(spelled string) string {
	if parsed, err := parseURI(spelled); err == nil {
		return string(parsed)
	}
	return spelled
}

func errNotOpen(spelled string) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the document %q is not open", spelled)
}

func (s *server) didOpen(params *documentParams) {
	opened := params.TextDocument
	d := &document{dir: s.client.folder}
	if path := pathOf(opened.URI); path != "" {
		d.dir = filepath.Dir(path)
	}
	content := text.New(opened.Text, s.client.encoding)
	s.mu.Lock()
	defer s.mu.Unlock()
	if earlier := s.documents[uriKey(opened.URI)]; earlier != nil {
		earlier.close()
	}
	s.documents[uriKey(opened.URI)] = d
	s.advance(d, source{content, uri.URI(opened.URI), opened.Version, s.nextSerial()})
}

func (s *server) didChange(params []byte) error {
	p, err := decode[struct {
		documentParams
		ContentChanges []struct {
			Range *protocol.Range `json:"range"`
			Text  string          `json:"text"`
		} `json:"contentChanges"`
	}](params)
	if err != nil {
		s.tell(protocol.MessageTypeError, "an edit could not be read. Close the file and open it again.")
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[uriKey(p.TextDocument.URI)]
	if d == nil {
		return errNotOpen(p.TextDocument.URI)
	}
	next := source{d.current.Text, d.current.uri, p.TextDocument.Version, s.nextSerial()}
	for _, change := range p.ContentChanges {
		if change.Range == nil {
			next.Text = text.New(change.Text, s.client.encoding)
		} else {
			next.Text = next.Replace(*change.Range, change.Text)
		}
	}
	s.advance(d, next)
	return nil
}

func (s *server) didClose(params *documentParams) {
	s.mu.Lock()
	defer s.mu.Unlock()
	closed := uriKey(params.TextDocument.URI)
	if d := s.documents[closed]; d != nil {
		delete(s.documents, closed)
		d.close()
		s.work.Go(func() { s.clearDiagnostics(d.current.uri) })
	}
}

// close ends the work on the current version and on its analysis.
func (d *document) close() {
	last, analyzed := d.current, d.analysis
	last.cancel()
	go func() {
		<-last.parsed
		analyzed.Close()
	}()
}

// advance makes a new version current, and starts to check it. Versions are parsed in order. One that
// becomes obsolete before any request wants it is skipped. The caller holds mu.
func (s *server) advance(d *document, next source) {
	v := &version{source: next, settings: s.settings, parsed: make(chan struct{}), computed: make(chan struct{})}
	v.ctx, v.cancel = context.WithCancel(s.ctx)
	// Under the same limits, the analysis is kept and reuses its results. Under others, it starts anew.
	var turn <-chan struct{} // closed once the version before this one is parsed
	if previous := d.current; previous != nil && previous.settings.limits == v.settings.limits {
		previous.cancel()
		turn = previous.parsed
	} else {
		if previous != nil {
			d.close()
		}
		d.analysis = v.settings.newAnalysis(d.dir)
	}
	d.current = v
	analyzed := d.analysis
	s.work.Go(func() {
		if turn != nil {
			<-turn
		}
		progress := s.startProgress("Checking " + v.name())
		defer progress.end()
		if v.ctx.Err() == nil || v.wanted.Load() {
			v.fault = s.safely(func() error {
				v.snapshot = analyzed.Update(v.String())
				return nil
			})
		}
		close(v.parsed)
		s.check(v, progress)
	})
}

// newAnalysis returns an empty document whose paths start from a folder.
func (s settings) newAnalysis(dir string) *analysis.Document {
	return analysis.NewDocument(analysis.Options{Limits: s.limits, LimitNames: limitNames, Dir: dir})
}

// withVersion returns a job that answers from the version of a document that is current now.
func (s *server) withVersion(spelled string, answer func(context.Context, *version) (any, error)) (job, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[uriKey(spelled)]
	if d == nil {
		return nil, errNotOpen(spelled)
	}
	v := d.current
	v.wanted.Store(true)
	return func(ctx context.Context) (any, error) {
		select {
		case <-v.parsed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		if v.fault != nil {
			return nil, v.fault
		}
		return answer(ctx, v)
	}, nil
}

// withLoaded is [server.withVersion] for another tool's file. It answers from a document that loads the file, and
// that lasts for this one request, so the answer is about the file as it is now.
func (s *server) withLoaded(spelled string, answer func(context.Context, *version) (any, error)) (job, error) {
	path := pathOf(spelled)
	if path == "" {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%q cannot be loaded: it is no file on disk", spelled)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	v := &version{settings: s.settings}
	v.Text, v.uri = text.New(analysis.LoadingText(filepath.Base(path)), s.client.encoding), uri.URI(spelled)
	return func(ctx context.Context) (any, error) {
		d := v.settings.newAnalysis(filepath.Dir(path))
		defer d.Close()
		v.snapshot = d.Update(v.String())
		return answer(ctx, v)
	}, nil
}

// isCurrent reports whether the client still has the text of a version.
func (s *server) isCurrent(v *version) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[uriKey(string(v.uri))]
	return d != nil && d.current.serial == v.serial
}

func (v *version) location(span analysis.Span) protocol.Location {
	return protocol.Location{URI: v.uri, Range: v.Range(span)}
}

func (v *version) textEdits(edits []analysis.Edit) []protocol.TextEdit {
	return seq.Map(edits, func(e analysis.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: v.Range(e.Span), NewText: e.NewText}
	})
}

// workspaceEdit names the version to clients that can then refuse an edit that comes too late.
func (s *server) workspaceEdit(v *version, edits []protocol.TextEdit) *protocol.WorkspaceEdit {
	if !s.client.documentChanges {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{v.uri: edits}}
	}
	elements := seq.Map(edits, func(e protocol.TextEdit) protocol.TextDocumentEditElement { return &e })
	change := &protocol.TextDocumentEdit{Edits: elements}
	change.TextDocument.URI, change.TextDocument.Version = v.uri, &v.number
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}
