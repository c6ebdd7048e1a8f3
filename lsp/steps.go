package lsp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// showSteps opens the worked steps as a file that lasts as long as the server.
func (s *server) showSteps(ctx context.Context, v *version, offset int, q *question) (any, error) {
	if !s.client.showsDocuments {
		return nil, errors.New("this editor cannot be asked to open a file; `regalia explain` prints the steps")
	}
	markdown, err := v.snapshot.ExplainAt(ctx, offset, q.Construction)
	if err != nil {
		return nil, err
	}
	path, err := s.writeScratch(markdown)
	if err != nil {
		return nil, fmt.Errorf("the steps could not be saved: %w", err)
	}
	var result protocol.ShowDocumentResult
	params := &protocol.ShowDocumentParams{URI: uri.File(path), TakeFocus: new(true)}
	err = protocol.Call(ctx, s.conn, protocol.MethodWindowShowDocument, params, &result)
	if err != nil || !result.Success {
		return nil, fmt.Errorf("the editor did not open the steps, which are in %s", path)
	}
	return nil, nil
}

// writeScratch writes a new file, since the editor may still show an earlier one.
func (s *server) writeScratch(markdown string) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.ctx.Err(); err != nil {
		return "", err // nothing would remove the file
	}
	if s.scratch == "" {
		s.scratch, err = os.MkdirTemp("", "regalia-")
		if err != nil {
			return "", err
		}
	}
	path = filepath.Join(s.scratch, fmt.Sprintf("steps-%d.md", s.nextSerial()))
	return path, os.WriteFile(path, []byte(markdown), 0o600)
}
