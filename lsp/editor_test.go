package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"
)

// hang is how long a test waits for what should come at once, before it calls that a hang.
const hang = time.Minute

type object = map[string]any

// A message is anything that the server sent.
type message struct {
	ID     any
	Method string
	Params any
	Result any
	Error  *struct {
		Code    int
		Message string
	}
}

func (m message) code() int {
	if m.Error == nil {
		return 0
	}
	return m.Error.Code
}

// An editor is a client at the other end of two pipes. It shares no code with the server.
type editor struct {
	t      testing.TB
	server *server
	input  *io.PipeWriter
	status chan int
	log    lockedBuffer
	lastID int

	uri, text string // of the document opened last
	version   int

	mu       sync.Mutex
	received []message
	arrival  chan struct{}
	answers  object // to the server's requests, by method; null for any other
}

type lockedBuffer struct {
	sync.Mutex
	text strings.Builder
}

func (b *lockedBuffer) Write(p []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(p)
}

func (b *lockedBuffer) String() string {
	b.Lock()
	defer b.Unlock()
	return b.text.String()
}

// connect starts a server, which each of the changes may alter first.
func connect(t testing.TB, changes ...func(*server)) *editor {
	serverIn, input := io.Pipe()
	output, serverOut := io.Pipe()
	e := &editor{t: t, input: input, status: make(chan int, 1), arrival: make(chan struct{}, 1)}
	e.answers = object{"workspace/applyEdit": object{"applied": true}, "window/showDocument": object{"success": true}}
	e.server = newServer(serverIn, serverOut, &e.log, Options{Version: "test"})
	for _, change := range changes {
		change(e.server)
	}
	var ends sync.WaitGroup
	ends.Go(func() {
		e.status <- e.server.run(context.Background())
		serverOut.Close()
		serverIn.Close()
	})
	ends.Go(func() { e.listen(bufio.NewReader(output)) })
	t.Cleanup(func() {
		input.Close()
		ends.Wait()
		if log := e.log.String(); len(changes) == 0 && strings.Contains(log, "panic") {
			t.Error(log)
		}
	})
	return e
}

// start connects and initializes a client: one with no capabilities, changed by each patch.
func start(t testing.TB, patches ...string) *editor {
	e := connect(t)
	e.initialize(patches...)
	return e
}

func (e *editor) initialize(patches ...string) object {
	params := object{"processId": nil, "rootUri": nil, "capabilities": object{}}
	for _, patch := range patches {
		merge(params, parse(e.t, patch))
	}
	result := e.result("initialize", params)
	e.notify("initialized", object{})
	return field[object](result, "capabilities")
}

// capable is the patch that gives a client everything that the server can use.
func capable(t testing.TB) string {
	data, err := os.ReadFile("testdata/capable.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func parse(t testing.TB, text string) (parsed object) {
	if err := json.Unmarshal([]byte(text), &parsed); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return parsed
}

func merge(into, patch object) object {
	for key, value := range patch {
		old, _ := into[key].(object)
		if inner, ok := value.(object); ok && old != nil {
			value = merge(old, inner)
		}
		into[key] = value
	}
	return into
}

func encode(v any) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err)
	}
	return strings.TrimSpace(out.String())
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func readMessage(in *bufio.Reader) (m message, err error) {
	var length int
	if _, err := fmt.Fscanf(in, "Content-Length: %d\r\n\r\n", &length); err != nil {
		return m, io.EOF
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(in, body); err != nil {
		return m, err
	}
	return m, json.Unmarshal(body, &m)
}

func (e *editor) listen(in *bufio.Reader) {
	for {
		m, err := readMessage(in)
		if err != nil {
			if err != io.EOF {
				e.t.Error(err)
			}
			return
		}
		if holdsNull(m.Params) || holdsNull(m.Result) {
			e.t.Errorf("a null stands in %s", encode(m))
		}
		e.mu.Lock()
		e.received = append(e.received, m)
		if m.Method != "" && m.ID != nil {
			go e.send(object{"id": m.ID, "result": e.answers[m.Method]})
		}
		e.mu.Unlock()
		select {
		case e.arrival <- struct{}{}:
		default:
		}
	}
}

// holdsNull finds what makes Neovim throw.
func holdsNull(v any) bool {
	inner, _ := v.([]any)
	if fields, ok := v.(object); ok {
		for _, value := range fields {
			inner = append(inner, value)
		}
	}
	return slices.ContainsFunc(inner, func(v any) bool { return v == nil || holdsNull(v) })
}

func (e *editor) answer(method string, result any) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.answers[method] = result
}

// write ignores a closed pipe: what the test awaits will not come then.
func (e *editor) write(text string) { _, _ = io.WriteString(e.input, text) }

func (e *editor) send(fields object) {
	fields["jsonrpc"] = "2.0"
	e.write(frame(encode(fields)))
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

// request sends one, and returns its id without waiting.
func (e *editor) request(method string, params any) any {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return float64(e.lastID)
}

// await takes the first message that fits.
func (e *editor) await(what string, fits func(message) bool) message {
	e.t.Helper()
	deadline := time.NewTimer(hang)
	defer deadline.Stop()
	for {
		e.mu.Lock()
		if at := slices.IndexFunc(e.received, fits); at >= 0 {
			defer e.mu.Unlock()
			m := e.received[at]
			e.received = slices.Delete(e.received, at, at+1)
			return m
		}
		e.mu.Unlock()
		select {
		case <-e.arrival:
		case <-deadline.C:
			e.t.Fatalf("%s never came; the log: %s", what, e.log.String())
		}
	}
}

// take returns the messages that have come with a method; with "", the responses.
func (e *editor) take(method string) (taken []message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.received = slices.DeleteFunc(e.received, func(m message) bool {
		if m.Method == method {
			taken = append(taken, m)
		}
		return m.Method == method
	})
	return taken
}

func (e *editor) response(id any) message {
	e.t.Helper()
	return e.await(fmt.Sprint("the response ", id), func(m message) bool { return m.Method == "" && m.ID == id })
}

// sent returns the parameters of the next request or notification with a method.
func (e *editor) sent(method string) any {
	e.t.Helper()
	return e.await(method, func(m message) bool { return m.Method == method }).Params
}

func (e *editor) call(method string, params any) message {
	e.t.Helper()
	return e.response(e.request(method, params))
}

func (e *editor) result(method string, params any) any {
	e.t.Helper()
	m := e.call(method, params)
	if m.Error != nil {
		e.t.Fatalf("%s: %s", method, m.Error.Message)
	}
	return m.Result
}

func (e *editor) wantError(m message, code int) {
	e.t.Helper()
	if m.code() != code {
		e.t.Errorf("got %s, want the error %d", encode(m), code)
	}
}

// roundTrip returns when the server has read all that was sent, and the editor all that was written.
func (e *editor) roundTrip() { e.call("$/nothing", nil) }

func (e *editor) open(uri, text string) {
	e.uri, e.text, e.version = uri, text, 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "rgl", "version": 1, "text": text}})
}

func (e *editor) close() { e.notify("textDocument/didClose", e.about()) }

func (e *editor) change(changes ...object) {
	e.version++
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": e.uri, "version": e.version}, "contentChanges": changes})
}

// replacement edits the editor's own text, and returns the change that tells the server.
func (e *editor) replacement(from, to int, text string) object {
	change := object{"range": e.span(from, to), "text": text}
	e.text = e.text[:from] + text + e.text[to:]
	return change
}

func (e *editor) replace(old, text string) {
	from := strings.Index(e.text, old)
	e.change(e.replacement(from, from+len(old), text))
}

func (e *editor) configure(settings string) {
	e.notify("workspace/didChangeConfiguration", object{"settings": parse(e.t, settings)})
}

// about returns the parameters of a request about the document, from further names and values.
func (e *editor) about(more ...any) object {
	params := object{"textDocument": object{"uri": e.uri}}
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

func (e *editor) command(name string, offset int, more object) object {
	return object{"command": name, "arguments": []any{merge(object{"uri": e.uri, "position": e.position(offset)}, more)}}
}

// position counts UTF-16.
func (e *editor) position(offset int) object {
	before := e.text[:offset]
	line := strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return object{"line": line, "character": len(utf16.Encode([]rune(before[strings.LastIndexAny(before, "\r\n")+1:])))}
}

func (e *editor) span(from, to int) object {
	return object{"start": e.position(from), "end": e.position(to)}
}

// offset tries each place, to be plainly right.
func (e *editor) offset(position any) int {
	for offset := range e.text + " " {
		if encode(e.position(offset)) == encode(position) {
			return offset
		}
	}
	e.t.Fatalf("%s is not in the text", encode(position))
	return 0
}

// applyEdits makes the edits of a response, which must come in order.
func (e *editor) applyEdits(edits []any) {
	var changes []object
	for _, edit := range slices.Backward(edits) {
		from, to := e.offset(field[any](edit, "range.start")), e.offset(field[any](edit, "range.end"))
		changes = append(changes, e.replacement(from, to, field[string](edit, "newText")))
	}
	e.change(changes...)
}

func (e *editor) applyWorkspaceEdit(edit any) {
	edits, _ := field[object](edit, "changes")[e.uri].([]any)
	if changes := field[[]any](edit, "documentChanges"); changes != nil {
		if got, want := encode(field[any](changes[0], "textDocument")), encode(object{"uri": e.uri, "version": e.version}); got != want {
			e.t.Errorf("the edit is for %s, want %s", got, want)
		}
		edits = field[[]any](changes[0], "edits")
	}
	if len(edits) == 0 {
		e.t.Fatalf("no edit for %s in %s", e.uri, encode(edit))
	}
	e.applyEdits(edits)
}

const published = "textDocument/publishDiagnostics"

// diagnostics returns the document's last ones, once the server is idle.
func (e *editor) diagnostics() (diagnostics []any) {
	e.t.Helper()
	e.roundTrip()
	e.server.work.Wait()
	e.roundTrip()
	version := 0
	for _, m := range e.take(published) {
		if next := int(field[float64](m.Params, "version")); field[string](m.Params, "uri") == e.uri {
			if next < version {
				e.t.Errorf("version %d was published after %d", next, version)
			}
			version, diagnostics = next, field[[]any](m.Params, "diagnostics")
		}
	}
	if version != e.version {
		e.t.Fatalf("the last diagnostics are of version %d, want %d", version, e.version)
	}
	return diagnostics
}

// awaitCodes waits until the document has diagnostics with just these codes.
func (e *editor) awaitCodes(want string) []any {
	e.t.Helper()
	m := e.await("diagnostics "+want, func(m message) bool {
		return m.Method == published && field[string](m.Params, "uri") == e.uri && joined(field[any](m.Params, "diagnostics"), "code") == want
	})
	return field[[]any](m.Params, "diagnostics")
}

// joined lists one field of each item.
func joined(items any, path string) string {
	return strings.Join(each(items.([]any), func(item any) string { return field[string](item, path) }), ", ")
}

func (e *editor) hints() any {
	e.t.Helper()
	return e.result("textDocument/inlayHint", e.about("range", e.span(0, len(e.text))))
}

func same[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func contains(t testing.TB, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q does not contain %q", text, want)
	}
}
