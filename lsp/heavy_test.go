package lsp

import (
	"strings"
	"testing"
)

// endless has 2^41 states, and the limits let it run for longer than any test.
const (
	endless  = "Minimal((a+b)*a(a+b)^40)"
	noLimits = `{"initializationOptions": {"limits": {"states": 1e9, "steps": 1e12}}}`
)

func startHeavy(t *testing.T, patches ...string) *editor {
	e := start(t, append(patches, noLimits)...)
	e.open(someURI, "let Light = a*\nlet Heavy = "+endless+"\nassert a in Heavy\nassert b in Light\nshow Missing\n")
	return e
}

func (e *editor) emitHeavy() any {
	return e.request(executeMethod, e.command("regalia.emit", strings.Index(e.text, "Heavy"), object{"format": "att"}))
}

func TestHeavyWorkDelaysNothingElse(t *testing.T) {
	e := startHeavy(t, appliesEdits)
	heavy := e.emitHeavy()
	e.awaitCodes("assertion-failed, undefined-name")
	contains(t, e.hoverAt(4), "regular expression")
	contains(t, joined(e.actionsAt(4), "title"), "minimal automaton of Light")
	same(t, len(e.take("")), 0) // the heavy request came first, and is still open

	e.notify("$/cancelRequest", object{"id": heavy})
	e.wantError(e.response(heavy), requestCancelled)
}

func TestEditCancelsObsoleteWork(t *testing.T) {
	e := startHeavy(t)
	heavy := e.emitHeavy()
	e.replace(endless, "a")
	e.wantError(e.response(heavy), contentModified)
	same(t, joined(e.diagnostics(), "code"), "assertion-failed, undefined-name")
}

func TestCloseAndShutdownCancelWork(t *testing.T) {
	e := startHeavy(t)
	heavy := e.emitHeavy()
	e.close()
	e.wantError(e.response(heavy), contentModified)

	e.open(e.uri, e.text)
	heavy = e.emitHeavy()
	e.result("shutdown", nil)
	e.wantError(e.response(heavy), requestCancelled)
}

func TestLongCheckShowsProgress(t *testing.T) {
	e := startHeavy(t, capable(t))
	token := field[string](e.sent("window/workDoneProgress/create"), "token")
	begin, report := e.sent("$/progress"), e.sent("$/progress")
	same(t, encode(begin), encode(object{"token": token, "value": object{"kind": "begin", "title": "Checking a.rgl"}}))
	contains(t, field[string](report, "value.message"), "statements")
	e.replace(endless, "a")
	e.await("the end", func(m message) bool {
		return field[string](m.Params, "token") == token && field[string](m.Params, "value.kind") == "end"
	})
}

func TestHintsComeAtOnceIfTheyCanBeRefreshed(t *testing.T) {
	e := startHeavy(t, capable(t))
	e.awaitCodes("assertion-failed, undefined-name")
	same(t, joined(e.hints(), "label"), "minimal: 1 state, 1 transition, ✗ false: the word dies at letter 1, b")
}

func TestLateHintsAreRefreshed(t *testing.T) {
	e := start(t, capable(t))
	// The statement is doubled until it takes longer than hints wait, on any machine.
	for power := 16; ; power++ {
		e.open(someURI, "assert a in Minimal((a+b)*a(a+b)^"+encode(power)+")")
		if joined(e.hints(), "label") == "" {
			break
		}
		contains(t, joined(e.diagnostics(), "code"), "assertion-failed")
	}
	e.sent("workspace/inlayHint/refresh")
	same(t, joined(e.hints(), "label"), "✗ false: the word ends too early")
}

func TestHintsWaitIfTheyCannotBeRefreshed(t *testing.T) {
	e := startHeavy(t, capable(t), `{"capabilities": {"workspace": {"inlayHint": null}}}`)
	all := e.request("textDocument/inlayHint", e.about("range", e.span(0, len(e.text))))
	first := e.result("textDocument/inlayHint", e.about("range", e.span(0, strings.Index(e.text, "\n"))))
	same(t, joined(first, "label"), "minimal: 1 state, 1 transition")
	e.sent("window/workDoneProgress/create") // far later than hints would wait otherwise
	e.notify("$/cancelRequest", object{"id": all})
	e.wantError(e.response(all), requestCancelled)
}
