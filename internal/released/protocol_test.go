package released

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"strings"
	"testing"
)

type object = map[string]any

// A client talks to `regalia lsp`, one request at a time.
type client struct {
	in     io.Writer
	out    *textproto.Reader
	lastID int

	commands []string // what the server advertises
	shown    []string // what it has shown to the user
}

// startServer initializes a server, and opens a text as untitled:a.rgl.
func startServer(t *testing.T, options object, text string) *client {
	t.Helper()
	cmd := command(t, t.TempDir(), "lsp", "--stdio")
	in, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	c := &client{in: in, out: textproto.NewReader(bufio.NewReader(out))}
	t.Cleanup(func() {
		defer cmd.Wait()
		defer in.Close()
		c.call(t, "shutdown", nil)
	})

	var initialized struct {
		Capabilities struct{ ExecuteCommandProvider struct{ Commands []string } }
	}
	answer := c.call(t, "initialize",
		object{"processId": nil, "capabilities": object{}, "initializationOptions": options})
	must(t, json.Unmarshal([]byte(answer), &initialized))
	c.commands = initialized.Capabilities.ExecuteCommandProvider.Commands
	c.send(t, object{"method": "initialized", "params": object{}})
	document := object{"uri": "untitled:a.rgl", "languageId": "rgl", "version": 1, "text": text}
	c.send(t, object{"method": "textDocument/didOpen", "params": object{"textDocument": document}})
	return c
}

func (c *client) send(t *testing.T, message object) {
	t.Helper()
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	must(t, err)
	_, err = fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	must(t, err)
}

// call returns the JSON of a request's result, or of its error.
func (c *client) call(t *testing.T, method string, params any) string {
	t.Helper()
	c.lastID++
	c.send(t, object{"id": c.lastID, "method": method, "params": params})
	for {
		header, err := c.out.ReadMIMEHeader()
		must(t, err)
		length, err := strconv.Atoi(header.Get("Content-Length"))
		must(t, err)
		body := make([]byte, length)
		_, err = io.ReadFull(c.out.R, body)
		must(t, err)
		var message struct {
			Method                string
			Params, Result, Error json.RawMessage
		}
		must(t, json.Unmarshal(body, &message))
		switch message.Method {
		case "":
			return string(message.Result) + string(message.Error)
		case "window/showMessage":
			c.shown = append(c.shown, string(message.Params))
		}
	}
}

func TestServerCommands(t *testing.T) {
	archive, _ := extract(t, "protocol.txtar")
	c := startServer(t, nil, string(archive.Files[0].Data))
	ask := func(t *testing.T, request string) string {
		name, argument, _ := strings.Cut(request, " ")
		return c.call(t, "workspace/executeCommand", object{"command": name, "arguments": jsonValues[any](t, argument)})
	}
	compare := func(t *testing.T, _, before, now string) { expectJSONKept(t, before, now) }
	replay(t, "protocol.txtar", archive, ask, compare)
}

func TestClientCommandsGetLenses(t *testing.T) {
	names := []string{"regalia.client.test", "regalia.client.explain", "regalia.client.export",
		"regalia.client.preview"}
	c := startServer(t, object{"clientCommands": names}, "let E = a*\n")
	lenses := c.call(t, "textDocument/codeLens", object{"textDocument": object{"uri": "untitled:a.rgl"}})
	for _, name := range names {
		want := object{"command": object{"command": name, "arguments": []any{
			object{"uri": "untitled:a.rgl", "position": object{"line": 0.0}},
		}}}
		if !keptAmong([]any{want}, jsonValues[[]any](t, lenses)[0]) {
			t.Errorf("no lens for %s in %s", name, lenses)
		}
	}
}
