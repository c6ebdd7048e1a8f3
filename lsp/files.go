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
)

// pollInterval is how soon a changed file or a dead client is noticed without a message.
const pollInterval = time.Second

func links(_ context.Context, v *version, _ *struct{}) ([]protocol.DocumentLink, error) {
	return each(v.snapshot.Links(), func(link analysis.Link) protocol.DocumentLink {
		return protocol.DocumentLink{Range: v.Range(link.Span), Target: new(uri.File(absolute(link.Path)))}
	}), nil
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// poll looks for what no message tells. Watchers make it quicker, but many miss files outside the
// workspace. They are set here, so that a path is not registered once for each letter typed.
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
		if s.client.process > 0 && hasDied(s.client.process) {
			s.log.Printf("the client's process %d has ended", s.client.process)
			s.exit()
		}
		if loaded := s.reloadChanged(); s.client.registersWatchers && !slices.Equal(loaded, watched) && len(watching) == 0 {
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
		params := &protocol.UnregistrationParams{Unregisterations: []protocol.Unregistration{{ID: method, Method: method}}}
		s.ask(protocol.MethodClientUnregisterCapability, params, nil)
	}
	if len(paths) > 0 {
		s.register(method, &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: each(paths, s.watcher)})
	}
}

// watcher may match other files too, which costs a look at the loaded ones and no more.
func (s *server) watcher(path string) protocol.FileSystemWatcher {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`*[]{},\`, r) {
			return '?'
		}
		return r
	}, filepath.Base(path))
	if s.client.relativePatterns {
		folder := protocol.URI(uri.File(filepath.Dir(path)))
		return protocol.FileSystemWatcher{GlobPattern: &protocol.RelativePattern{BaseURI: folder, Pattern: protocol.Pattern(name)}}
	}
	return protocol.FileSystemWatcher{GlobPattern: protocol.Pattern("**/" + name)}
}
