//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

type object = map[string]any

// An editor talks to the built server, as little as the protocol allows.
type editor struct {
	in  io.Writer
	out *textproto.Reader
	err error
}

func (e *editor) send(message object) {
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if e.err == nil && err == nil {
		_, err = fmt.Fprintf(e.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if e.err == nil {
		e.err = err
	}
}

// await reads messages until one satisfies the test.
func (e *editor) await(wanted func(body string) bool) {
	for e.err == nil {
		var body string
		body, e.err = e.receive()
		if wanted(body) {
			return
		}
	}
}

func (e *editor) receive() (string, error) {
	header, err := e.out.ReadMIMEHeader()
	if err != nil {
		return "", err
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return "", err
	}
	body := make([]byte, length)
	_, err = io.ReadFull(e.out.R, body)
	return string(body), err
}

// editLatencies breaks a definition of the exercise sheet, times the failure of the assertion below
// it, and mends it again, all over the file.
func (b *bench) editLatencies(text string) ([]time.Duration, error) {
	server := exec.Command(b.regalia, "lsp")
	in, err := server.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := server.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := server.Start(); err != nil {
		return nil, err
	}
	defer server.Wait()
	defer in.Close()

	const uri = "untitled:sheet.rgl"
	e := &editor{in: in, out: textproto.NewReader(bufio.NewReader(out))}
	failing := func(body string) bool { return strings.Contains(body, "assertion-failed") }
	capabilities := object{"textDocument": object{"inlayHint": object{}}}
	e.send(object{"id": 1, "method": "initialize", "params": object{"capabilities": capabilities}})
	e.await(func(string) bool { return true })
	e.send(object{"method": "initialized", "params": object{}})
	// The last assertion fails, so its diagnostic shows that the whole file has been checked.
	document := object{"uri": uri, "languageId": "rgl", "version": 0, "text": text + "assert a in b\n"}
	e.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": document}})
	e.await(failing)

	version := 0
	edit := func(line, from, to int, newText string, done func(body string) bool) {
		version++
		span := object{"start": object{"line": line, "character": from}, "end": object{"line": line, "character": to}}
		e.send(object{"method": "textDocument/didChange", "params": object{
			"textDocument":   object{"uri": uri, "version": version},
			"contentChanges": []object{{"text": newText, "range": span}},
		}})
		e.await(func(body string) bool {
			return strings.Contains(body, fmt.Sprintf(`"version":%d`, version)) && done(body)
		})
	}
	var times []time.Duration
	for i, line := range strings.Split(text, "\n") {
		if column := strings.Index(line, "(a+b+c)"); column >= 0 && i%20 < 10 {
			start := time.Now()
			edit(i, column, column, "a", func(body string) bool { return strings.Contains(body, "but not in") })
			times = append(times, time.Since(start))
			edit(i, column, column+1, "", failing)
		}
	}
	return times, e.err
}
