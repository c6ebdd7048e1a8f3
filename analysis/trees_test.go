package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

// A rankedAlphabet is some symbols, spelled as in a file, and the statement that declares them, if any.
type rankedAlphabet struct {
	declaration string
	names       []string
	ranks       []int
}

var rankedAlphabets = []rankedAlphabet{
	{"ranked a/0 b/0 f/1 g/2", []string{"a", "b", "f", "g"}, []int{0, 0, 1, 2}},
	{"ranked x/0 z/0 y/1 x1/2 x2/3", []string{"x", "z", "y", "x1"}, []int{0, 0, 1, 2}},
	{"alphabet a b\nvar x", []string{"'Odd one'", "0", "'ε'", "in"}, []int{0, 0, 1, 3}},
	{"", []string{"a", "f", "f", "a"}, []int{0, 0, 1, 2}},
}

func drawTreeAutomaton(t *rapid.T) string {
	alphabet := rapid.SampledFrom(rankedAlphabets).Draw(t, "alphabet")
	state := rapid.SampledFrom([]string{"p", "q", "r", "s"})
	items := []string{"final " + state.Draw(t, "final"), "final " + state.Draw(t, "final")}
	for i := range 10 - rapid.IntRange(0, 8).Draw(t, "rules") {
		f := i // both constants get a rule
		if i >= 2 {
			f = rapid.IntRange(1, 3).Draw(t, "symbol")
		}
		left := alphabet.names[f]
		if rank := alphabet.ranks[f]; rank > 0 {
			left += "(" + strings.Join(rapid.SliceOfN(state, rank, rank).Draw(t, "children"), ", ") + ")"
		}
		items = append(items, left+" -> "+state.Draw(t, "to"))
	}
	return fmt.Sprintf("%s\ntree automaton A { %s }", alphabet.declaration, strings.Join(items, "; "))
}

// checkExpressionReadsBack prints the expression of the language A, and compares what that text defines with A.
func checkExpressionReadsBack(t rapid.TB, outer *testing.T, text string) {
	d := analysis.NewDocument(analysis.Options{})
	defer d.Close()
	answer, err := d.Update(text).Eval(outer.Context(), "Expression(A)")
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	text += "\ntree Result = " + answer.Text + "\nassert Result == A"
	diagnostics, err := d.Update(text).Check(outer.Context())
	if errs := errorsOf(diagnostics); err != nil || len(errs) > 0 {
		t.Fatalf("%s\n\n%v %v", text, errs, err)
	}
}

func TestTreeExpressionsReadBack(t *testing.T) {
	proptest.Check(t, func(rt *rapid.T) { checkExpressionReadsBack(rt, t, drawTreeAutomaton(rt)) })
}

func TestTheExpressionOfALongPathReadsBack(t *testing.T) {
	var text strings.Builder
	text.WriteString("ranked a/0 f/1\ntree automaton A {\n  final q0\n  a -> q0\n")
	const states = 5000 // more than brackets may nest
	for q := range states {
		fmt.Fprintf(&text, "  f(q%d) -> q%d\n", q, (q+1)%states)
	}
	checkExpressionReadsBack(t, t, text.String()+"}")
}
