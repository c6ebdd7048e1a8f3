package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

// settings declare three awkward letters each, spelled as an expression must spell them there.
var settings = []struct {
	declarations string
	letters      []string
}{
	{"alphabet a b c", []string{"a", "b", "c"}},
	{"alphabet i n 0", []string{"i", "n", "0"}},
	{"let A = ε\nlet AT = ε\nalphabet A T S", []string{"'A'", "'T'", "'S'"}},
	{"alphabet x o r\nvar x", []string{"'x'", "o", "r"}},
	{`alphabet 'Ex' '#' ' '`, []string{"'Ex'", "'#'", "' '"}},
	{`alphabet 'ε' '\'' 'ﬁ'`, []string{"'ε'", `'\''`, "'ﬁ'"}},
	{`alphabet '\n' é '"'`, []string{`'\n'`, "é", `'"'`}},
}

func wordExpression(t *rapid.T, letters []string, depth int, operators []string) string {
	if depth == 0 || rapid.IntRange(0, 4).Draw(t, "leaf") == 0 {
		return rapid.SampledFrom(slices.Concat(letters, letters, []string{"ε", "∅", "Σ"})).Draw(t, "atom")
	}
	form := rapid.SampledFrom(operators).Draw(t, "operator")
	operands := make([]any, strings.Count(form, "%s"))
	for i := range operands {
		operands[i] = wordExpression(t, letters, depth-1, operators)
	}
	return "(" + fmt.Sprintf(form, operands...) + ")"
}

var (
	plain    = []string{"%s + %s", "%s %s", "%s %s", "%s*", "%s^+", "%s?", "%s^2"}
	extended = append([]string{"%s & %s", "%s - %s", "~%s", "Reverse(%s)", "Minimal(%s)"}, plain...)
	onTrees  = []string{"%s + %s", "f(%s)", "g(%s, %s)", "%s*_c", "%s ._c %s"}
)

// language draws a document whose last statement defines Subject, and whether comparing it with
// its other forms is decided.
func language(t *rapid.T) (text string, letters []string, decided bool) {
	setting := rapid.SampledFrom(settings).Draw(t, "setting")
	l := setting.letters
	text = fmt.Sprintf("%s\nmap Pair { %s <-> %s, %s -> %[4]s }\n", setting.declarations, l[0], l[1], l[2])
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		return text + "let Subject = " + wordExpression(t, l, 3, plain), l, true
	case 1:
		return text + "let Subject = " + wordExpression(t, l, 3, extended), l, true
	case 2:
		e := wordExpression(t, []string{"c", "'Odd one'", "in"}, 3, onTrees)
		return text + "tree Subject = " + strings.NewReplacer("ε", "c", "Σ", "final").Replace(e), l, true
	}
	k := rapid.IntRange(0, 2).Draw(t, "k")
	return text + fmt.Sprintf("let Subject = Hairpin(Pair, %d, %s)", k, wordExpression(t, l, 2, plain)), l, false
}

// expectSame checks, at the end of a document, that two languages are equal; linear ones on short words.
func expectSame(t *rapid.T, text, k, l string, decided bool) {
	claim := k + " == " + l
	if !decided {
		claim = fmt.Sprintf("Words(%s, 8) == Words(%s, 8)", k, l)
	}
	d := analysis.NewDocument(analysis.Options{})
	defer d.Close()
	text += "\nassert " + claim
	diagnostics, err := d.Update(text).Check(t.Context())
	if errs := errorsOf(diagnostics); err != nil || len(errs) > 0 {
		t.Fatalf("%s\n\n%v %v", text, errs, err)
	}
}

func definedName(statement string) string {
	for line := range strings.Lines(statement) {
		if head, _, found := strings.Cut(strings.Replace(line, " = ", " {", 1), " {"); found &&
			!strings.HasPrefix(line, "#") {
			return head[strings.LastIndexByte(head, ' ')+1:]
		}
	}
	return ""
}

func TestActionsKeepTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text, _, decided := language(t)
		d := analysis.NewDocument(analysis.Options{})
		defer d.Close()
		actions, err := d.Update(text).Actions(t.Context(), analysis.Span{Start: len(text), End: len(text)}, true)
		if err != nil || len(actions) == 0 {
			t.Fatalf("%s\nhas no actions: %v", text, err)
		}
		for _, a := range actions {
			if edited := applyEdits(text, a.Edits); a.ID != "" {
				expectSame(t, edited, "Subject", definedName(a.Edits[0].NewText), decided)
			} else {
				expectSame(t, edited, "Subject", text[strings.LastIndex(text, " = ")+3:], decided)
			}
		}
	})
}

func TestPrintedValuesReadBack(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text, letters, decided := language(t)
		queries := []string{"Subject", "Words(Subject, 4)", "Trim(Subject)"}
		isTree := strings.Contains(text, "\ntree ")
		if !isTree {
			queries = append(queries, "Reverse(Subject)", "Derivative(Subject, "+letters[0]+", "+letters[1]+")")
		}
		if !isTree && decided {
			queries = append(queries, "Expression(Subject)", "Kleene(Minimal(Subject))", "Simplify(Subject)",
				"Pair(Subject)", "Grammar(Subject)")
		}
		query := rapid.SampledFrom(queries).Draw(t, "query")
		if query == "Subject" && !isTree {
			later := []string{"", "\nalphabet z", "\nalphabet z " + strings.Join(letters, " ")}
			text += rapid.SampledFrom(later).Draw(t, "later")
		}
		d := analysis.NewDocument(analysis.Options{})
		defer d.Close()
		answer, err := d.Update(text).Eval(t.Context(), query)
		if err != nil {
			t.Fatalf("%s\n%s: %v", text, query, err)
		}
		switch printed := answer.Text; {
		case strings.HasSuffix(printed, "\n}") || strings.Contains(printed, " Result "):
			expectSame(t, text+"\n"+printed, query, "Result", decided && query != "Grammar(Subject)")
		case isTree && query == "Subject":
			expectSame(t, text+"\ntree Result = "+printed, query, "Result", true)
		default:
			expectSame(t, text, query, printed, decided)
		}
	})
}

func TestCharactersThatNFCReplacesReadBack(t *testing.T) {
	for _, pattern := range []string{`(?i)k`, `(?i)a[a-z]ω`, `b\x{212A}c`, `[a-z\x{2125}-\x{2127}]`} {
		for _, form := range []string{"%s", "Minimal(%s)", "Expression(Minimal(%s))"} {
			query := fmt.Sprintf(form, "Regex(`"+pattern+"`)")
			answer, err := open(t, "").Eval(t.Context(), query)
			if err != nil {
				t.Fatal(err)
			}
			printed := answer.Text
			if !strings.HasPrefix(printed, "automaton") {
				printed = "let Result = " + printed
			}
			expectNoErrors(t, open(t, printed+"\nassert Result == "+query))
		}
	}
}
