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
		Data    any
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
