package analysis_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regalia/analysis"
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/subject"
	"regalia/internal/seq"
)

// oneOfEach returns a document that defines values of every kind, and the expressions that give them.
func oneOfEach() (document string, operands []string) {
	document, operands = "alphabet a b\n", []string{"2", `"f(a)"`}
	for _, s := range subject.Catalog().Subjects {
		document += s.Examples
		for _, kind := range s.Kinds {
			operands = append(operands, kind.Examples...)
		}
	}
	return document, operands
}

var usualArgument = map[builtin.Sort]string{
	builtin.Language: "ab", builtin.Number: "1", builtin.Map: "H", builtin.System: "T",
}

// TestEveryKindEverywhere gives each kind of value to each operator and built-in. The answer may be
// any error but a fault.
func TestEveryKindEverywhere(t *testing.T) {
	document, operands := oneOfEach()
	builtins := subject.Catalog().Builtins
	s := openWith(t, analysis.Options{Limits: analysis.Limits{Steps: 300_000, Search: 2000}}, document)
	expectNoErrors(t, s)
	answered := map[string]bool{}
	try := func(form string, operands ...any) {
		query := fmt.Sprintf(form, operands...)
		for _, ask := range []func() (analysis.Answer, error){
			func() (analysis.Answer, error) { return s.Eval(t.Context(), query) },
			func() (analysis.Answer, error) { return s.Explain(t.Context(), query) },
			func() (analysis.Answer, error) { return s.Emit(t.Context(), query, "rgl") },
		} {
			_, err := ask()
			if e, ok := errors.AsType[*analysis.Error](err); ok && e.Code == "internal" {
				t.Errorf("%s: %v", query, e)
			}
			answered[form] = answered[form] || err == nil
			if err != nil {
				return
			}
		}
	}
	unary := []string{
		"%s", "%s*", "%s?", "%s^2", "~ %s", "not %s",
		"(%s where P(x))", "(x where x in %s)", "(x where x == %s)", "H(%s)", "Wide(%s)", "I(%s)", "R(%s)",
	}
	binary := []string{"%s + %s", "%s - %s", "%s & %s", "%s . %s", "%s -| %s", "%s in %s", "%s == %s", "%s <= %s"}
	for _, name := range builtins.Names() {
		for _, parameters := range builtins.Lookup(name).Signatures {
			usual := seq.Map(parameters, func(p builtin.Parameter) string { return usualArgument[p.Sort] })
			for i, p := range parameters {
				if p.Sort != builtin.Path && p.Sort != builtin.Pattern {
					arguments := slices.Concat(usual[:i], []string{"%s"}, usual[i+1:])
					unary = append(unary, name+"("+strings.Join(arguments, ", ")+")")
				}
			}
		}
	}
	for _, k := range operands {
		for _, form := range unary {
			try(form, k)
		}
		for _, l := range operands {
			for _, form := range binary {
				try(form, k, l)
			}
		}
	}
	for form, ok := range answered {
		if !ok {
			t.Errorf("%s takes nothing at all", form)
		}
	}
}

// TestEveryKindInTheEditor asks for all that an editor shows of each kind of value.
func TestEveryKindInTheEditor(t *testing.T) {
	document, operands := oneOfEach()
	for _, operand := range operands {
		text := document + "let Shown = " + operand
		s, at := open(t, text), len(document+"let S")
		faultless := func(_ any, err error) {
			if e, ok := errors.AsType[*analysis.Error](err); ok && e.Code == "internal" {
				t.Errorf("%s: %v", operand, e)
			}
		}
		if hover, err := s.Hover(t.Context(), at); hover == nil {
			t.Errorf("%s has no hover (%v)", operand, err)
		}
		faultless(s.Hints(t.Context(), analysis.Span{Start: at, End: at}, true))
		faultless(s.TestAt(t.Context(), at, "", "a"))
		faultless(s.Language(t.Context(), "Shown", false))
		described, err := s.SubjectAt(t.Context(), at)
		faultless(nil, err)
		for _, c := range described.Constructions {
			faultless(s.EmitAt(t.Context(), at, c.Name, "dot"))
			faultless(s.ExplainAt(t.Context(), at, c.Name))
		}
		overview, err := s.OverviewAt(t.Context(), at)
		faultless(nil, err)
		if overview.Suggestion != "" {
			if trial, err := s.TestAt(t.Context(), at, "", overview.Suggestion); trial.Verdict != analysis.True {
				t.Errorf("%s suggests %s, which it does not accept (%v)", operand, overview.Suggestion, err)
			}
		}
		for _, kind := range overview.Views {
			faultless(s.View(t.Context(), analysis.ViewQuestion{Question: analysis.Question{Offset: at}, Kind: kind}))
		}
		actions, err := s.Actions(t.Context(), analysis.Span{Start: at, End: at}, false)
		faultless(nil, err)
		for _, action := range actions {
			if action.ID != "" {
				faultless(s.Resolve(t.Context(), at, action.ID))
			}
		}
	}
}
