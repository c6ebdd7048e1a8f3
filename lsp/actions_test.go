package lsp

import (
	"os"
	"strings"
	"testing"
)

const appliesEdits = `{"capabilities": {"workspace": {"applyEdit": true}}}`

func (e *editor) actionsAt(offset int) []any {
	e.t.Helper()
	return e.result("textDocument/codeAction", e.about("range", e.span(offset, offset))).([]any)
}

func TestStaleActionIsRefused(t *testing.T) {
	for name, disturb := range map[string]func(*editor){
		"edited":   func(e *editor) { e.replace("let", "\nlet") },
		"reopened": func(e *editor) { e.close(); e.open(e.uri, "let E = b") },
	} {
		t.Run(name, func(t *testing.T) {
			literals, commands := start(t, capable(t)), start(t, appliesEdits)
			for e, method := range map[*editor]string{literals: "codeAction/resolve", commands: executeMethod} {
				e.open(someURI, "let E = a")
				action := e.actionsAt(4)[0]
				disturb(e)
				e.wantError(e.call(method, action), contentModified)
				same(t, len(e.take("workspace/applyEdit")), 0)
			}
		})
	}
}

func TestActionOutlivesNewSettings(t *testing.T) {
	e := start(t, capable(t))
	e.open(someURI, "let E = a")
	action := e.actionsAt(4)[0]
	e.configure(`{"limits": {"states": 1000}}`)
	e.applyWorkspaceEdit(field[any](e.result("codeAction/resolve", action), "edit"))
	contains(t, e.text, "automaton EThompson")
}

func TestResolvingAWholeActionChangesNothing(t *testing.T) {
	e := start(t, capable(t))
	e.open("file:///C:/a.rgl", "show Revers(a)")
	fix := e.actionsAt(6)[0]
	same(t, encode(e.result("codeAction/resolve", fix)), encode(fix))
}

func TestRefusalsAreReported(t *testing.T) {
	e := start(t, capable(t))
	e.open(someURI, "let E = a")
	e.answer("workspace/applyEdit", object{"applied": false, "failureReason": "it is read-only"})
	refusal := e.call(executeMethod, e.command(commandInsert, 4, nil))
	e.wantError(refusal, requestFailed)
	contains(t, refusal.Error.Message, "it is read-only")

	e.answer("window/showDocument", object{"success": false})
	refusal = e.call(executeMethod, e.command(commandShowSteps, 4, nil))
	path := pathOf(field[string](e.sent("window/showDocument"), "uri"))
	contains(t, refusal.Error.Message, path)
	_, err := os.Stat(path)
	same(t, err, nil)
	e.result("shutdown", nil)
	_, err = os.Stat(path)
	same(t, os.IsNotExist(err), true)
}

func TestFailureSaysItsCauseAsData(t *testing.T) {
	e := start(t, `{"initializationOptions": {"limits": {"states": 10}}}`)
	e.open(someURI, "# nothing\nlet A = Missing\nlet B = Minimal((a+b)*a(a+b)^6)\nlet C = a")
	for place, want := range map[string]string{
		"nothing": `{"code":"no-subject"}`,
		"A =":     `{"code":"undefined-name"}`,
		"B =":     `{"code":"too-large"}`,
	} {
		m := e.call(executeMethod, e.command("regalia.emit", strings.Index(e.text, place), object{"format": "att"}))
		e.wantError(m, requestFailed)
		same(t, encode(m.Error.Data), want)
	}
}

func TestNoEditIsSentToAClientThatTakesNone(t *testing.T) {
	able, unable := start(t, appliesEdits), start(t)
	able.open(someURI, "let E = a")
	unable.open(someURI, "let E = a")
	same(t, len(unable.actionsAt(4)), 0)
	for _, command := range []any{able.actionsAt(4)[0], unable.command(commandInsert, 4, nil)} {
		refusal := unable.call(executeMethod, command)
		unable.wantError(refusal, requestFailed)
		contains(t, refusal.Error.Message, "cannot be asked to make an edit")
	}
	same(t, len(unable.take("workspace/applyEdit")), 0)
}
