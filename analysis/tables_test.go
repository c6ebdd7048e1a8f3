package analysis_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

// Letters and states that a table or Markdown could take for something else.
var (
	lettersLikeSigns = []string{
		"a", "0", "'|'", "'#'", `'\\'`, `'\n'`, "'`'", `'\''`, "'*'", "'_'", "'subset'", "'{'", "','",
	}
	statesLikeSigns = []string{
		"p", "q0", "7", `"final"`, "map", `"a b"`, `"{p, q}"`, `"-"`, `"|"`, `"* p"`, "\"`\"", `"#"`,
	}
)

// drawArrows writes the items of an automaton as arrows, with numbered comments among them.
func drawArrows(t *rapid.T) (alphabet, items string) {
	letters := rapid.SliceOfNDistinct(rapid.SampledFrom(lettersLikeSigns), 1, 3, rapid.ID).Draw(t, "letters")
	state := rapid.SampledFrom(rapid.SliceOfN(rapid.SampledFrom(statesLikeSigns), 1, 4).Draw(t, "states"))
	label := rapid.SampledFrom(append([]string{"ε", letters[0] + "^2", "ε|" + letters[0]}, letters...))
	lines := []string{"initial " + state.Draw(t, "initial"), "final " + state.Draw(t, "final")}
	for range rapid.IntRange(1, 8).Draw(t, "transitions") {
		to := strings.Join(rapid.SliceOfN(state, 1, 2).Draw(t, "to"), ", ")
		if strings.Contains(to, ", ") {
			to = "{" + to + "}"
		}
		lines = append(lines, fmt.Sprintf("%s -> %s : %s", state.Draw(t, "from"), to, label.Draw(t, "label")))
	}
	gap := rapid.SampledFrom([]string{"; ", "\n  ", " # note §\n  ", "\n  # note §\n  "})
	for i, line := range rapid.Permutation(lines).Draw(t, "order") {
		items += line + strings.Replace(gap.Draw(t, "gap"), "§", fmt.Sprint(i), 1)
	}
	return "alphabet " + strings.Join(letters, " ") + "\n", items
}

// converted applies the conversion that is offered at an offset.
func converted(t rapid.TB, outer *testing.T, text string, at int) string {
	actions, err := open(outer, text).Actions(outer.Context(), analysis.Span{Start: at, End: at}, false)
	i := slices.IndexFunc(actions, func(a analysis.Action) bool { return strings.HasPrefix(a.Title, "Write ") })
	if i < 0 {
		t.Fatalf("no conversion, and the error %v, in\n%s", err, text)
	}
	return applyEdits(text, actions[i].Edits)
}

func TestConversionsKeepTheAutomatonAndItsComments(outer *testing.T) {
	notes := func(text string) []string {
		return slices.Sorted(slices.Values(regexp.MustCompile(`# note \d+`).FindAllString(text, -1)))
	}
	proptest.Check(outer, func(t *rapid.T) {
		alphabet, items := drawArrows(t)
		text := alphabet + "automaton A { " + items + "}\n"
		for _, isTable := range []bool{true, false} {
			text = converted(t, outer, text, len(alphabet))
			if strings.Contains(text, " : ") == isTable || !slices.Equal(notes(text), notes(items)) {
				t.Fatalf("%s\nbecomes\n%s", items, text)
			}
			both := text + "automaton B { " + items + "}\nassert A == B\n"
			if !strings.Contains(items, "^2") { // a word that is written twice has two paths, and one in a table
				both += "assert States(A) == States(B)\nassert Transitions(A) == Transitions(B)\n"
			}
			if errors := errorsOf(check(outer, open(outer, both))); len(errors) > 0 {
				t.Fatalf("%s\n%s", both, errors[0].Message)
			}
		}
	})
}

func TestExplainedTablesReadBack(outer *testing.T) {
	tables := regexp.MustCompile(`a final one\.\n\n((?:\|.*\n)+)`)
	queries := rapid.SampledFrom([]string{"Trim(A)", "Determinize(A)", "Minimal(A)", "RemoveEpsilon(A)", "Complete(A)",
		"Thompson(E)", "Position(E)", "Follow(E)", "Derived(E)"})
	read := 0
	proptest.Check(outer, func(t *rapid.T) {
		alphabet, items := drawArrows(t)
		text := alphabet + "automaton A { " + items + "}\nlet E = Expression(A)\n"
		answer, err := open(outer, text).Explain(t.Context(), queries.Draw(t, "query"))
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(answer.Text, "more row") {
			return
		}
		for i, table := range tables.FindAllStringSubmatch(answer.Text+"\n", -1) {
			text += fmt.Sprintf("automaton T%d {\n%s}\nassert T%[1]d == A\n", i, table[1])
			read++
		}
		for _, d := range check(outer, open(outer, text)) {
			if len(errorsOf([]analysis.Diagnostic{d})) > 0 || d.Code == "doubtful-spelling" {
				t.Fatalf("%s\n%s: %s", text, spell(text, d.Span), d.Message)
			}
		}
	})
	if read == 0 {
		outer.Error("no explanation had a table")
	}
}

func TestTableConversions(t *testing.T) {
	checkArchives(t, "testdata/editor/tables.txtar", func(t *testing.T, _, text string, _ *analysis.Snapshot) string {
		return converted(t, t, text, 0)
	})
}

func TestPictureEditsKeepTablesAndOtherTargets(t *testing.T) {
	const table = "automaton A {\n  |      | a      |\n  | -> p | {p, q} |  # guess\n  |  * q | -      |\n}"
	const ordered = "automaton A {\n" +
		"  | δ    | c | a, b | subset |\n" +
		"  | -> p | - | r    | {1}    |\n" +
		"  |    q | - | -    | {2}    |\n" +
		"  |  * r | - | q    | {1, 2} |\n}"
	const several = "automaton A { initial p; final q; p -> {p, q} : a }"
	for _, c := range []struct {
		text string
		edit analysis.AutomatonEdit
		want string
	}{
		{table, analysis.AutomatonEdit{Action: analysis.AddArrow, State: "q", To: "p", Text: "b"},
			"automaton A {\n  |      | a      | b |\n  | -> p | {p, q} | - |  # guess\n  |  * q | -      | p |\n}"},
		{table, analysis.AutomatonEdit{Action: analysis.DeleteArrow, State: "p", To: "p"},
			"automaton A {\n  |      | a |\n  | -> p | q |  # guess\n  |  * q | - |\n}"},
		{table, analysis.AutomatonEdit{Action: analysis.ToggleFinal, State: "q"},
			strings.Replace(table, "*", " ", 1)},
		{ordered, analysis.AutomatonEdit{Action: analysis.ToggleFinal, State: "q"},
			strings.Replace(ordered, "|    q", "|  * q", 1)},
		{ordered, analysis.AutomatonEdit{Action: analysis.AddArrow, State: "q", To: "p", Text: "b, a"},
			strings.Replace(ordered, "| -    |", "| p    |", 1)},
		{ordered, analysis.AutomatonEdit{Action: analysis.RelabelArrow, State: "p", To: "r", Text: "b"},
			"automaton A {\n" +
				"  | δ    | c | a | subset | b |\n" +
				"  | -> p | - | - | {1}    | r |\n" +
				"  |    q | - | - | {2}    | - |\n" +
				"  |  * r | - | q | {1, 2} | q |\n}"},
		{"automaton A { p -> p : a, # c\n  b }",
			analysis.AutomatonEdit{Action: analysis.DeleteArrow, State: "p", To: "p"},
			"automaton A {\n  states p\n} # c"},
		{several, analysis.AutomatonEdit{Action: analysis.DeleteState, State: "q"},
			"automaton A { initial p; p -> p : a }"},
		{several, analysis.AutomatonEdit{Action: analysis.RelabelArrow, State: "p", To: "q", Text: "b"},
			"automaton A { initial p; final q; p -> p : a; p -> q : b }"},
	} {
		edits, _, err := open(t, c.text).EditAutomaton(t.Context(), len("automaton "), c.edit)
		if got := applyEdits(c.text, edits); err != nil || got != c.want {
			t.Errorf("%+v: %v\n%s\nwant\n%s", c.edit, err, got, c.want)
		}
	}
}
