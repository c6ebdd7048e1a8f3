package subject_test

import (
	"reflect"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/subject"
	"regalia/analysis/internal/subject/regular"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

func compiled(t *testing.T, catalog *compile.Catalog, text string) *compile.Program {
	return compiledInto(t, compile.NewStore(), catalog, text)
}

func compiledInto(t *testing.T, store *compile.Store, catalog *compile.Catalog, text string) *compile.Program {
	settings := compile.Settings{Catalog: catalog, Limits: budget.Unlimited().Limits(),
		Nesting: syntax.DefaultMaxNesting}
	settings.Store, settings.Limits.Search = store, 2000
	program := compile.New(settings.Parser().Parse(text), settings, nil)
	t.Cleanup(program.Close)
	return program
}

func TestExamplesAreOfTheirKind(t *testing.T) {
	document := "alphabet a b\n"
	for _, s := range subject.Catalog().Subjects {
		document += s.Examples
	}
	program := compiled(t, subject.Catalog(), document)
	for _, s := range subject.Catalog().Subjects {
		for _, kind := range s.Kinds {
			if len(kind.Examples) == 0 {
				t.Errorf("%T has no example", kind.Zero)
			}
			for _, example := range kind.Examples {
				query := program.Query(example, len(program.Units))
				result, err := query.Result(t.Context())
				query.Close()
				if err != nil || reflect.TypeOf(result.Value) != reflect.TypeOf(kind.Zero) {
					t.Errorf("%s is a %T, not a %T (%v)", example, result.Value, kind.Zero, err)
				}
			}
		}
	}
}

// A built-in that the first release lacked must not change what any file of that release means.
func TestLaterBuiltinsYield(t *testing.T) {
	later := compile.Subject{Builtins: []builtin.Group{{Builtins: []*builtin.Builtin{{
		Name: "Later", Signatures: builtin.Takes("K", "K L"), Result: builtin.Truth,
		Apply: func(c builtin.Call) value.Value { return value.Undecided("called") },
	}}}}}
	catalog := compile.NewCatalog(regular.Subject(), later)
	const letters = "alphabet [A-Z] [a-z]\n"
	for _, test := range []struct {
		text, kind string
		warns      bool
	}{
		{"alphabet a\nshow Later(a)", "claim", false},
		{"let Later = b\nshow Later(a)*", "regular expression", false},
		{letters + "show Later(a)*", "regular expression", true},
		{letters + "show Later(a)", "regular expression", true},
		{letters + "show Later", "regular expression", false},
		{letters + "show Later(a, b)", "claim", false},
		{letters + "assert not Later(a)", "claim", false},
		{letters + "show Minimal(a)", "finite automaton", false},
	} {
		units := compiled(t, catalog, test.text).Units
		last := units[len(units)-1]
		result, err := last.Result(t.Context())
		warns := len(last.Problems) == 1 && last.Problems[0].Code == problem.ReadAsLetters
		if err != nil || result.Value == nil || result.Value.Kind() != test.kind || warns != test.warns {
			t.Errorf("%s: got %v with %v (%v)", strings.ReplaceAll(test.text, "\n", "; "), result.Value, last.Problems,
				err)
		}
	}
}
