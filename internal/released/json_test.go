package released

import (
	"slices"
	"testing"
)

// prose lists the fields whose text may be reworded or laid out anew.
var prose = []string{"message", "reason", "markdown", "title", "meaning", "text"}

// kept reports whether a JSON value still has all that it had. Objects may gain fields, and the list of constructions
// may gain entries.
func kept(field string, before, now any) bool {
	switch before := before.(type) {
	case map[string]any:
		object, ok := now.(map[string]any)
		for name, value := range before {
			ok = ok && kept(name, value, object[name])
		}
		return ok
	case []any:
		list, ok := now.([]any)
		if field == "constructions" {
			return ok && keptAmong(before, list)
		}
		return ok && slices.EqualFunc(before, list, func(a, b any) bool { return kept(field, a, b) })
	case string:
		if slices.Contains(prose, field) {
			text, ok := now.(string)
			return ok && (text != "" || before == "")
		}
	}
	return before == now
}

// keptAmong reports whether each value of before is kept by some value of now.
func keptAmong(before, now []any) bool {
	for _, a := range before {
		if !slices.ContainsFunc(now, func(b any) bool { return kept("", a, b) }) {
			return false
		}
	}
	return true
}

func expectJSONKept(t *testing.T, before, now string) {
	t.Helper()
	if !kept("", jsonValues[any](t, before), jsonValues[any](t, now)) {
		t.Errorf("released:\n%s\nnow:\n%s", before, now)
	}
}

func TestKept(t *testing.T) {
	const before = `{"verdict": "true", "reason": "x", "states": [0], "constructions": [{"name": "A"}]}`
	for now, want := range map[string]bool{
		`{"verdict": "true", "reason": "y", "states": [0], "constructions": [{}, {"name": "A"}], "new": 1}`: true,
		`{"verdict": "false", "reason": "x", "states": [0], "constructions": [{"name": "A"}]}`:              false,
		`{"verdict": "true", "states": [0], "constructions": [{"name": "A"}]}`:                              false,
		`{"verdict": "true", "reason": "x", "states": [0, 1], "constructions": [{"name": "A"}]}`:            false,
		`{"verdict": "true", "reason": "x", "states": [0], "constructions": [{"name": "B"}]}`:               false,
	} {
		if got := kept("", jsonValues[any](t, before), jsonValues[any](t, now)); got != want {
			t.Errorf("%s: kept is %v", now, got)
		}
	}
}
