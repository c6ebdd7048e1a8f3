package lsp

import (
	"path/filepath"
	"testing"

	"go.lsp.dev/uri"
)

func TestAWarningOfEmitIsShown(t *testing.T) {
	e := start(t)
	e.open(someURI, `let E = "a b"`)
	e.call(executeMethod, e.command("regalia.emit", len("let "), object{"format": "att"}))
	contains(t, field[string](e.sent("window/showMessage"), "message"), "HFST and OpenFst end a label at a space")
}

func TestAQuotedLetterIsNoLinkInAMessage(t *testing.T) {
	e := start(t)
	e.open(someURI, `let E = '[a b](command:c)'`)
	e.call(executeMethod, e.command("regalia.emit", len("let "), object{"format": "att"}))
	contains(t, field[string](e.sent("window/showMessage"), "message"), "[a b]\u200b(command:c)")
}

func TestAnotherToolsFileIsAskedAboutWithoutBeingOpen(t *testing.T) {
	path, err := filepath.Abs("../examples/homework/alice.jff")
	if err != nil {
		t.Fatal(err)
	}
	e := start(t, capable(t))
	ask := func(name, uri string, fields object) message {
		argument := merge(object{"uri": uri, "load": true}, fields)
		return e.call(executeMethod, object{"command": name, "arguments": []any{argument}})
	}
	file := string(uri.File(path))
	same(t, field[string](ask("regalia.views", file, nil).Result, "subject.name"), "Alice")
	same(t, field[string](ask("regalia.testWord", file, object{"word": "101"}).Result, "verdict"), "true")
	contains(t, field[string](ask("regalia.convert", file, nil).Result, "text"), "automaton Alice {")
	contains(t, ask("regalia.assertWords", file, object{"words": "0"}).Error.Message, "convert it")
	contains(t, ask("regalia.views", file+".missing", nil).Error.Message, "cannot load")
	e.wantError(ask("regalia.views", "untitled:a.jff", nil), -32602)
}
