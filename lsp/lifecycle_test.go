package lsp

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const (
	parseError       = -32700
	invalidRequest   = -32600
	methodNotFound   = -32601
	invalidParams    = -32602
	internalError    = -32603
	notInitialized   = -32002
	requestCancelled = -32800
	contentModified  = -32801
	requestFailed    = -32803
)

const (
	hoverMethod   = "textDocument/hover"
	executeMethod = "workspace/executeCommand"
	someURI       = "file:///notes/a.rgl"
)

func (e *editor) hoverAt(offset int) string {
	e.t.Helper()
	return field[string](e.result(hoverMethod, e.about("position", e.position(offset))), "contents.value")
}

func TestLifecycle(t *testing.T) {
	e := connect(t)
	e.open(someURI, "let E = a") // dropped, like every notification so early
	e.wantError(e.call(hoverMethod, e.about()), notInitialized)
	e.wantError(e.call("unknown", nil), notInitialized)
	e.wantError(e.call("shutdown", nil), notInitialized)
	e.wantError(e.call("initialize", []int{1}), invalidParams)

	e.initialize()
	e.wantError(e.call("initialize", object{}), invalidRequest)
	e.wantError(e.call(hoverMethod, e.about("position", e.position(4))), invalidParams)
	for _, method := range []string{"unknown", "$/unknown", "textDocument/diagnostic", "textDocument/didOpen"} {
		e.wantError(e.call(method, object{}), methodNotFound)
	}
	ignored := []string{"unknown", "$/setTrace", hoverMethod, "textDocument/didSave", "textDocument/didClose"}
	for _, method := range ignored {
		e.notify(method, e.about())
	}
	e.send(object{"id": "named", "method": "unknown"})
	e.wantError(e.response("named"), methodNotFound)

	same(t, e.result("shutdown", nil), nil)
	e.open(someURI, "let E = (")
	for _, method := range []string{hoverMethod, "shutdown", "initialize", "unknown"} {
		e.wantError(e.call(method, e.about()), invalidRequest)
	}
	e.notify("exit", nil)
	same(t, <-e.status, 0)
	same(t, len(e.take(""))+len(e.take(published)), 0)
}

func TestExitStatus(t *testing.T) {
	initialize := frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}`)
	shutdown := frame(`{"jsonrpc":"2.0","id":2,"method":"shutdown"}`)
	exit := frame(`{"jsonrpc":"2.0","method":"exit"}`)
	for input, want := range map[string]int{
		"": 1, exit: 1, initialize: 1, initialize + exit: 1,
		initialize + exit + shutdown: 1, initialize + shutdown[:30]: 1,
		initialize + shutdown: 0, initialize + shutdown + exit: 0,
	} {
		if got := Serve(t.Context(), strings.NewReader(input), io.Discard, io.Discard, Options{}); got != want {
			t.Errorf("%q: got %d, want %d", input, got, want)
		}
	}
}

func TestEndsWithItsContextOrItsOutput(t *testing.T) {
	in, input := io.Pipe()
	defer input.Close()
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	same(t, Serve(ended, in, io.Discard, io.Discard, Options{}), 1)

	output, out := io.Pipe()
	output.Close()
	same(t, Serve(t.Context(), io.MultiReader(strings.NewReader(frame("?")), in), out, io.Discard, Options{}), 1)
}

func TestSessionSentAtOnce(t *testing.T) {
	var input string
	for _, fields := range []string{
		`"id":1,"method":"initialize","params":{}`,
		`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"let E = a"}}`,
		`"id":2,"method":"textDocument/hover",` +
			`"params":{"textDocument":{"uri":"untitled:1"},"position":{"line":0,"character":4}}`,
		`"id":3,"method":"shutdown"`,
		`"method":"exit"`,
	} {
		input += frame(`{"jsonrpc":"2.0",` + fields + "}")
	}
	var out bytes.Buffer
	same(t, Serve(t.Context(), strings.NewReader(input), &out, io.Discard, Options{Version: "1.2"}), 0)
	contains(t, out.String(), `"version":"1.2"`)
	var answered []any
	for in := bufio.NewReader(&out); ; {
		m, err := readMessage(in)
		if err != nil {
			break
		}
		if m.Method == "" {
			answered = append(answered, m.ID)
		}
	}
	same(t, encode(answered), "[1,2,3]")
}

func TestEndsWithItsClient(t *testing.T) {
	t.Parallel()
	same(t, hasDied(os.Getpid()), false)
	process := exec.Command(os.Args[0], "-test.run=^$")
	if err := process.Run(); err != nil {
		t.Fatal(err)
	}
	e := start(t, fmt.Sprintf(`{"processId": %d}`, process.Process.Pid))
	same(t, <-e.status, 1)
	contains(t, e.log.String(), "has ended")

	// A process that the command line names is watched even before initialize.
	e = connect(t, func(s *server) { s.options.ClientProcessID = process.Process.Pid })
	same(t, <-e.status, 1)
	contains(t, e.log.String(), "has ended")
}

func TestAdvertisesWhatTheClientKnows(t *testing.T) {
	minimal, full := connect(t).initialize(), connect(t).initialize(capable(t))
	same(t, encode([]any{minimal["renameProvider"], minimal["codeActionProvider"]}), "[true,true]")
	same(t, field[bool](full, "renameProvider.prepareProvider"), true)
	same(t, field[bool](full, "codeActionProvider.resolveProvider"), true)
	same(t, full["diagnosticProvider"], nil)
	same(t, encode(field[any](full, "executeCommandProvider.commands")),
		encode(slices.Sorted(maps.Keys((&server{}).commands()))))
}

func TestClientThatConfusesListsAndObjects(t *testing.T) {
	e := start(t, `{"initializationOptions": [], "workspaceFolders": {}, "rootPath": false,
		"capabilities": {"workspace": [], "general": null, "textDocument": {"hover": {"contentFormat": {}},
		"codeAction": {"codeActionLiteralSupport": []}}}}`)
	e.open(someURI, "let E = a")
	contains(t, e.hoverAt(4), "regular expression")
	confused := object{"diagnostics": object{}, "only": object{}}
	actions := e.result("textDocument/codeAction", e.about("range", e.span(4, 4), "context", confused))
	contains(t, joined(actions, "title"), "minimal automaton")
}

func TestBadMessageSpoilsOnlyItself(t *testing.T) {
	e := start(t)
	e.open(someURI, "let E = a")
	for _, bad := range []struct {
		text string
		id   any
		code int
	}{
		{frame(`{"jsonrpc":"2.0","id":1,`), nil, parseError},
		{frame(strings.Repeat("[", 1_000_000)), nil, parseError},
		{frame(`{"id":"x","method":"shutdown"}`), "x", invalidRequest},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover"}`), "x", invalidParams},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"position":{"line":-1}}}`),
			"x", invalidParams},
		{frame(`{"jsonrpc":"2.0","id":"x","method":"workspace/executeCommand","params":{"command":"regalia.emit"}}`),
			"x", invalidParams},
		{"Content-Length: 99999999999\r\n\r\n" + `{"jsonrpc":"2.0","id":"x","method":"textDocument/hover"}`,
			"x", invalidRequest},
	} {
		e.write(bad.text)
		contains(t, e.hoverAt(4), "regular expression")
		e.wantError(e.response(bad.id), bad.code)
	}
	contains(t, field[string](e.sent("window/showMessage"), "message"), "regalia.limits.fileSize")

	e.notify("textDocument/didChange", e.about("contentChanges", 3))
	contains(t, field[string](e.sent("window/showMessage"), "message"), "open it again")
	e.notify("$/cancelRequest", object{"id": []int{}})
	e.send(object{"id": 12345, "result": "to nothing"})
	contains(t, e.hoverAt(4), "regular expression")
	same(t, len(e.take("")), 0)
}

type unspeakable struct{}

func (unspeakable) MarshalJSON() ([]byte, error) { panic("unspeakable") }

func TestPanicSpoilsOnlyItsMessage(t *testing.T) {
	e := connect(t, func(s *server) {
		s.requests["early"] = func([]byte) (job, error) { panic("early") }
		s.requests["late"] = func([]byte) (job, error) {
			return func(context.Context) (any, error) { panic("late") }, nil
		}
		s.requests["unspeakable"] = func([]byte) (job, error) {
			return func(context.Context) (any, error) { return unspeakable{}, nil }, nil
		}
		s.notifications["quiet"] = func([]byte) error { panic("quiet") }
	})
	e.initialize()
	e.open(someURI, "let E = a")
	e.wantError(e.call("early", nil), internalError)
	e.wantError(e.call("late", nil), internalError)
	e.wantError(e.call("unspeakable", nil), internalError)
	e.notify("quiet", nil)
	contains(t, e.hoverAt(4), "regular expression")
	contains(t, e.log.String(), "panic: quiet")
}
