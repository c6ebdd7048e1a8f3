package lsp

import (
	"fmt"
	"path"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"regalia/analysis"
)

const (
	// firstPublishDelay is how long errors of syntax and names wait for the verdicts, so that these do not
	// vanish and return on each keystroke. Nothing waits once all is computed.
	firstPublishDelay = 40 * time.Millisecond
	// republishInterval spaces the later results of a long check.
	republishInterval = 200 * time.Millisecond
)

// check computes a parsed version and publishes its diagnostics, until it is obsolete.
func (s *server) check(v *version, progress *progress) {
	fault := v.fault
	if fault == nil && v.ctx.Err() == nil {
		fault = s.safely(func() error { return s.publishAsComputed(v, progress) })
	} else {
		close(v.computed)
	}
	if fault != nil && v.ctx.Err() == nil {
		internal := analysis.Diagnostic{Severity: analysis.SeverityError, Code: "internal", Message: fault.Error()}
		s.publish(v, []analysis.Diagnostic{internal})
	}
}

func (s *server) publishAsComputed(v *version, progress *progress) error {
	var fault error
	go func() {
		defer close(v.computed)
		fault = s.safely(func() error { return v.snapshot.Compute(v.ctx, progress.set) })
	}()
	timer := time.NewTimer(firstPublishDelay)
	defer timer.Stop()
	for published, complete := -1, false; !complete; timer.Reset(republishInterval) {
		select {
		case <-timer.C:
		case <-v.computed:
			complete = true
			if fault != nil {
				return fault
			}
		}
		if done, _ := progress.counts(); done > published || complete {
			published = done
			diagnostics, _ := v.snapshot.Diagnostics()
			s.publish(v, diagnostics)
			if v.hintsIncomplete.Swap(false) {
				s.refreshHints()
			}
		}
	}
	s.refreshEarlyLenses(v)
	return nil
}

// name returns what the user calls the document.
func (v *version) name() string {
	if parsed, err := uri.Parse(string(v.uri)); err == nil {
		return path.Base(parsed.Path())
	}
	return string(v.uri)
}

// publish sends diagnostics, unless a later version's may have gone before them.
func (s *server) publish(v *version, diagnostics []analysis.Diagnostic) {
	params := &protocol.PublishDiagnosticsParams{
		URI: v.uri, Version: protocol.NewOptional(v.number), Diagnostics: []protocol.Diagnostic{},
	}
	showsAreHints := s.showsAreHints(v)
	for _, d := range diagnostics {
		if d.Code != analysis.CodeShow || !showsAreHints {
			params.Diagnostics = append(params.Diagnostics, s.diagnostic(v, d))
		}
	}
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if v.ctx.Err() == nil {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

// clearDiagnostics takes back those of a closed document, unless it is open again.
func (s *server) clearDiagnostics(closed uri.URI) {
	s.publishing.Lock()
	defer s.publishing.Unlock()
	s.mu.Lock()
	d := s.documents[uriKey(string(closed))]
	reopened := d != nil && d.current.uri == closed
	s.mu.Unlock()
	if !reopened {
		params := &protocol.PublishDiagnosticsParams{URI: closed, Diagnostics: []protocol.Diagnostic{}}
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
}

func (s *server) diagnostic(v *version, d analysis.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    v.Range(d.Span),
		Severity: severity(d.Severity),
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("regalia"),
	}
	lines := []string{d.Message}
	for _, related := range d.Related {
		location := v.location(related.Span)
		if s.client.related {
			information := protocol.DiagnosticRelatedInformation{Location: location, Message: related.Message}
			converted.RelatedInformation = append(converted.RelatedInformation, information)
		} else {
			lines = append(lines, fmt.Sprintf("line %d: %s", location.Range.Start.Line+1, related.Message))
		}
	}
	converted.Message = protocol.String(strings.Join(lines, "\n"))
	return converted
}

func severity(s analysis.Severity) protocol.DiagnosticSeverity {
	switch s {
	case analysis.SeverityError:
		return protocol.DiagnosticSeverityError
	case analysis.SeverityWarning:
		return protocol.DiagnosticSeverityWarning
	}
	return protocol.DiagnosticSeverityInformation
}
