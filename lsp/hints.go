package lsp

import (
	"context"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"regalia/analysis"
)

// hintTimeout is how long hints wait for a check, so that they do not blink on each keystroke.
const hintTimeout = 150 * time.Millisecond

// showsAreHints reports whether the answer of a `show` is a hint. Otherwise it is a diagnostic.
func (s *server) showsAreHints(v *version) bool { return s.client.inlayHints && v.settings.shows }

func (s *server) inlayHints(ctx context.Context, v *version, params *struct {
	Range protocol.Range `json:"range"`
}) ([]protocol.InlayHint, error) {
	shown := map[analysis.HintKind]bool{
		analysis.HintVerdict: v.settings.verdicts,
		analysis.HintShow:    s.showsAreHints(v),
		analysis.HintSize:    v.settings.sizes,
	}
	wait := !s.client.refreshesHints
	if !wait {
		select {
		case <-v.computed:
			wait = true // this takes no time, unless an edit has cut the check short
		case <-time.After(hintTimeout):
			v.hintsIncomplete.Store(true)
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	span := v.Span(params.Range)
	hints, err := v.snapshot.Hints(ctx, span, wait)
	converted := []protocol.InlayHint{}
	for _, h := range hints {
		if shown[h.Kind] && span.Contains(h.Offset) {
			converted = append(converted, protocol.InlayHint{
				Position:    v.Position(h.Offset),
				Label:       protocol.String(h.Label),
				Tooltip:     s.tooltip(h.Tooltip),
				PaddingLeft: new(true),
			})
		}
	}
	return converted, err
}

// tooltip keeps a drawing in a fixed width, where it can.
func (s *server) tooltip(text string) protocol.InlayHintTooltip {
	switch {
	case text == "":
		return nil
	case s.client.hoverMarkdown && strings.Contains(text, "\n"):
		const indent = "    " // a code block that no text can close
		return markup(indent+strings.ReplaceAll(text, "\n", "\n"+indent), true)
	}
	return protocol.String(text)
}

// refreshHints makes the client ask for its hints again, if it can be made to.
func (s *server) refreshHints() {
	if s.client.refreshesHints {
		go s.ask(protocol.MethodWorkspaceInlayHintRefresh, nil, nil)
	}
}
