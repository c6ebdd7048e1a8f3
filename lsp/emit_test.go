package lsp

import "testing"

func TestAWarningOfEmitIsShown(t *testing.T) {
	e := start(t)
	e.open(someURI, `let E = "a b"`)
	e.call(executeMethod, e.command("regalia.emit", len("let "), object{"format": "att"}))
	contains(t, field[string](e.sent("window/showMessage"), "message"), "HFST and OpenFst end a label at a space")
}
