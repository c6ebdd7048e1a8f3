package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"regalia/analysis"
	"regalia/internal/seq"
)

// pollInterval is how soon a changed file or a dead client is noticed without a message.
const pollInterval = time.Second

func links(_ context.Context, v *version, _ *struct{}) ([]protocol.DocumentLink, error) {
	return seq.Map(v.snapshot.Links(), func(link analysis.Link) protocol.DocumentLink {
		return protocol.DocumentLink{Range: v.Range(link.Span), Target: new(uri.File(absolute(link.Path)))}
	}), nil
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// poll notices changed files. A client's watchers report a change sooner, but many
// miss files outside the workspace. They are registered here, and not after each edit, so that a path
// is not registered once for each letter typed.
func (s *server) poll() {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	var watched []string
	watching := make(chan struct{}, 1) // full while the client has yet to answer
	for {
		select {
		case <-ticker.C:
		case <-s.stream.Ended():
			return
		}
		loaded := s.reloadChanged()
		if s.client.registersWatchers && !slices.Equal(loaded, watched) && len(watching) == 0 {
			watching <- struct{}{}
			go func(previous []string) {
				s.watch(previous, loaded)
				<-watching
			}(watched)
			watched = loaded
		}
	}
}

func (s *server) didChangeWatchedFiles([]byte) error {
	go s.reloadChanged()
	return nil
}

// reloadChanged checks again the documents whose files have changed, and returns all loaded files.
func (s *server) reloadChanged() (loaded []string) {
	s.mu.Lock()
	versions := map[*document]*version{}
	for _, d := range s.documents {
		versions[d] = d.current
	}
	s.mu.Unlock()
	for d, v := range versions {
		if !v.isParsed() {
			continue
		}
		links := v.snapshot.Links()
		for _, link := range links {
			loaded = append(loaded, absolute(link.Path))
		}
		if len(links) > 0 && v.snapshot.Stale() {
			s.reload(d, v)
		}
	}
	slices.Sort(loaded)
	return slices.Compact(loaded)
}

func (v *version) isParsed() bool {
	select {
	case <-v.parsed:
		return v.snapshot != nil
	default:
		return false
	}
}

func (s *server) reload(d *document, stale *version) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if stale.ctx.Err() == nil && s.phase == running {
		s.advance(d, stale.source)
		s.refreshHints()
	}
}

func (s *server) watch(previous, paths []string) {
	const method = protocol.MethodWorkspaceDidChangeWatchedFiles
	if len(previous) > 0 {
		watchers := []protocol.Unregistration{{ID: method, Method: method}}
		params := &protocol.UnregistrationParams{Unregisterations: watchers}
		s.ask(protocol.MethodClientUnregisterCapability, params, nil)
	}
	if len(paths) > 0 {
		s.register(method, &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: seq.Map(paths, s.watcher)})
	}
}

// watcher returns a glob for a path. It may match other files too, which only causes a needless check.
func (s *server) watcher(path string) protocol.FileSystemWatcher {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`*[]{},\`, r) {
			return '?'
		}
		return r
	}, filepath.Base(path))
	if s.client.relativePatterns {
		folder := protocol.URI(uri.File(filepath.Dir(path)))
		pattern := &protocol.RelativePattern{BaseURI: folder, Pattern: protocol.Pattern(name)}
		return protocol.FileSystemWatcher{GlobPattern: pattern}
	}
	return protocol.FileSystemWatcher{GlobPattern: protocol.Pattern("**/" + name)}
}
