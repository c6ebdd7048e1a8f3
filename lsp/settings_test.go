package lsp

import (
	"testing"

	"regalia/analysis"
)

const needs128States = "assert States(Minimal((a+b)*a(a+b)^6)) == 128"

func TestSettingsArePulled(t *testing.T) {
	e := connect(t)
	settings := parse(t, `{"limits": {"states": 50}, "lenses": false, "path": "the plugin's own"}`)
	e.answer("workspace/configuration", []any{settings})
	e.initialize(capable(t), `{"capabilities": {"workspace": {
"configuration": true, "didChangeConfiguration": {"dynamicRegistration": true}}}}`)
	e.open(someURI, needs128States)
	same(t, encode(e.sent("workspace/configuration")), `{"items":[{"section":"regalia"}]}`)
	contains(t, encode(e.sent("client/registerCapability")), "workspace/didChangeConfiguration")
	e.awaitCodes("too-large")
	e.take(published)

	e.answer("workspace/configuration", []any{nil})
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	e.awaitCodes("")
	e.sent("workspace/inlayHint/refresh")
	e.sent("workspace/codeLens/refresh")
	same(t, len(e.take("window/showMessage")), 0)
}

func TestLaterSettingsStandAboveEarlierOnes(t *testing.T) {
	e := connect(t, func(s *server) { s.options.Limits = analysis.Limits{States: 10} })
	e.initialize(`{"initializationOptions": {"regalia": {"limits": {"states": 20}}}}`)
	e.open(someURI, needs128States)
	contains(t, joined(e.diagnostics(), "message"), "more than 20 states")
	for _, step := range [][2]string{
		{`{"regalia": {"limits": {"states": 30}}}`, "more than 30 states"},
		{`{"regalia": {"lenses": false}, "other": {"limits": {"states": 40}}}`, "more than 20 states"},
		{`{"limits": {"states": 0}}`, "more than 10 states"},
	} {
		e.configure(step[0])
		contains(t, joined(e.diagnostics(), "message"), step[1])
	}
	e.configure(`{"limits": {"states": 1e300, "fileSize": 1e300, "steps": 1e300}}`)
	same(t, len(e.diagnostics()), 0)
}

func TestWrongSettingIsNamed(t *testing.T) {
	e := start(t)
	for settings, want := range map[string]string{
		`{"limits": {"states": "many"}}`: "regalia.limits.states must be a whole number",
		`{"limits": {"steps": -1}}`:      "regalia.limits.steps must be a whole number",
		`{"hints": {"sizes": 1}}`:        "regalia.hints.sizes must be true or false",
		`{"hints": {"size": false}}`:     "regalia.hints.size does not exist",
	} {
		e.configure(settings)
		contains(t, field[string](e.sent("window/showMessage"), "message"), want)
	}
}

func TestEachLimitIsNamedByItsSetting(t *testing.T) {
	for name, text := range map[string]string{
		"fileSize": "show a + b + c",
		"nesting":  "show ((((((((((((a))))))))))))",
		"size":     "show a^100",
		"states":   needs128States,
		"steps":    needs128States,
		"search":   "alphabet a b\nvar x\nshow Words(xx, 9)",
	} {
		e := start(t, `{"initializationOptions": {"limits": {"`+name+`": 10}}}`)
		e.open(someURI, text)
		contains(t, joined(e.diagnostics(), "message"), "the setting regalia.limits."+name)
	}
}
