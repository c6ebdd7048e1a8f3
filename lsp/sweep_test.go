package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/internal/testenv"
)

func underRace() bool {
	info, _ := debug.ReadBuildInfo()
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// TestEveryRequestEverywhere types the examples letter by letter, and sends each request at an even sample of
// the positions of each prefix. All of them would be quadratic. With REGALIA_CI, unless under the race detector,
// the sample is denser, and has the end of each prefix and every position of the whole text.
func TestEveryRequestEverywhere(t *testing.T) {
	t.Parallel()
	stride, thorough := 397, testenv.InCI() && !underRace()
	if thorough {
		stride = 97
	}
	for i, text := range examples(t) {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			s := sweeper{editor: start(t, capable(t))}
			s.open(someURI, "")
			count := 0
			for _, end := range boundaries(text) {
				s.change(s.replacement(len(s.text), len(s.text), text[len(s.text):end]))
				if diagnostics := encode(s.diagnostics()); strings.Contains(diagnostics, fault) {
					t.Fatalf("%s\n%s", s.text, diagnostics)
				}
				s.askAboutAll()
				for _, offset := range boundaries(s.text) {
					count++
					if count%stride == 0 || thorough && (offset == end || end == len(text)) {
						s.askAt(offset)
					}
				}
			}
			for method := range s.server.requests {
				same(t, s.asked[method], true)
			}
		})
	}
}

// fault is how a panic reads once it has been caught.
const fault = "a fault in Regalia"

// A sweeper calls the server's handlers without the pipes, which would take most of the time.
type sweeper struct {
	*editor
	asked map[string]bool
	turn  int
}

func (s *sweeper) ask(method, params string) (answer []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			s.t.Fatalf("%s %s in\n%s\n%v\n%s", method, params, s.text, cause, debug.Stack())
		}
	}()
	if s.asked == nil {
		s.asked = map[string]bool{}
	}
	s.asked[method] = true
	rest, err := s.server.requests[method]([]byte(params))
	if err != nil {
		panic(err)
	}
	result, err := rest(s.t.Context())
	if _, coded := errors.AsType[*jsonrpc2.Error](err); coded || err != nil && strings.Contains(err.Error(), fault) {
		panic(err)
	}
	answer, err = protocol.Marshal(result)
	if err != nil || strings.Contains(string(answer), fault) {
		panic(fmt.Sprint(string(answer), err))
	}
	return answer
}

func (s *sweeper) askAboutAll() {
	params := encode(s.about("range", s.span(0, len(s.text))))
	for _, name := range []string{
		"inlayHint", "documentLink", "documentSymbol", "foldingRange", "semanticTokens/full", "formatting", "codeLens",
	} {
		s.ask("textDocument/"+name, params)
	}
}

func (s *sweeper) askAt(offset int) {
	position := s.position(offset)
	params := encode(s.about("position", position, "positions", []any{position},
		"range", s.span(offset, offset), "newName", "Z"))
	for _, name := range []string{
		"hover", "completion", "signatureHelp", "definition", "references", "documentHighlight",
		"prepareRename", "rename", "selectionRange", "inlayHint", "semanticTokens/range",
	} {
		s.ask("textDocument/"+name, params)
	}
	// Actions and formats take turns, since neighbouring positions have the same ones.
	s.turn++
	var actions []json.RawMessage
	if err := json.Unmarshal(s.ask("textDocument/codeAction", params), &actions); err != nil {
		s.t.Fatal(err)
	}
	if len(actions) > 0 {
		s.ask("codeAction/resolve", string(actions[s.turn%len(actions)]))
	}
	formats := slices.DeleteFunc(analysis.Formats(), func(format string) bool { return format == "svg" })
	argument := encode(object{"uri": s.uri, "position": position, "word": "ab", "words": "a, b", "check": true,
		"format": formats[s.turn%len(formats)], "view": "automaton"})
	for _, name := range []string{
		"constructions", "testWord", "emit", "explain", "views", "view", "testWords", "assertions",
	} {
		s.ask(executeMethod, `{"command":"regalia.`+name+`","arguments":[`+argument+`]}`)
	}
}
