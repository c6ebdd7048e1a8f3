package lsp

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"regalia/internal/seq"
)

// open and the methods after it keep the editor's own copy of a document, as a real one does.
func (e *editor) open(uri, text string) {
	e.uri, e.text, e.version = uri, text, 1
	document := object{"uri": uri, "languageId": "rgl", "version": 1, "text": text}
	e.notify("textDocument/didOpen", object{"textDocument": document})
}

func (e *editor) close() { e.notify("textDocument/didClose", e.about()) }

func (e *editor) change(changes ...object) {
	e.version++
	document := object{"uri": e.uri, "version": e.version}
	e.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": changes})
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
	argument := merge(object{"uri": e.uri, "position": e.position(offset)}, more)
	return object{"command": name, "arguments": []any{argument}}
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
		got, want := encode(field[any](changes[0], "textDocument")), encode(object{"uri": e.uri, "version": e.version})
		if got != want {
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
		return m.Method == published && field[string](m.Params, "uri") == e.uri &&
			joined(field[any](m.Params, "diagnostics"), "code") == want
	})
	return field[[]any](m.Params, "diagnostics")
}

// joined lists one field of each item.
func joined(items any, path string) string {
	return strings.Join(seq.Map(items.([]any), func(item any) string { return field[string](item, path) }), ", ")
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
