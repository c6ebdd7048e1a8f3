package analysis_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
)

// A fact is one thing that an automaton says: that a state exists, is initial or final, or has a transition.
type fact struct{ kind, state, letter, to string }

func factsOf(t *rapid.T, s *analysis.Snapshot, offset int) map[fact]bool {
	text, err := s.EmitAt(t.Context(), offset, "Automaton", "json")
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.Text())
	}
	var a struct {
		States []struct {
			Name           string
			Initial, Final bool
		}
		Transitions []struct {
			From, To int
			Letter   string
		}
	}
	if err := json.Unmarshal([]byte(text), &a); err != nil {
		t.Fatal(err)
	}
	facts := map[fact]bool{}
	for _, p := range a.States {
		facts[fact{kind: "state", state: p.Name}] = true
		facts[fact{kind: "initial", state: p.Name}] = p.Initial
		facts[fact{kind: "final", state: p.Name}] = p.Final
	}
	for _, e := range a.Transitions {
		facts[fact{"arrow", a.States[e.From].Name, e.Letter, a.States[e.To].Name}] = true
	}
	maps.DeleteFunc(facts, func(_ fact, holds bool) bool { return !holds })
	return facts
}

// drawAutomaton writes an automaton in any layout, with numbered comments, between two other statements.
func drawAutomaton(t *rapid.T) string {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "") }
	states := rapid.SampledFrom([]string{"p", "q", "0", `"é #"`})
	state := func() string { return states.Draw(t, "state") }
	comments := 0
	gap := func(choices ...string) string {
		comments++
		return strings.ReplaceAll(pick(choices...), "N", fmt.Sprint("note", comments))
	}
	text := "let Before = a\n" + pick("", "  # alone\n") + "automaton A {" + gap(" ", "\n  ", " # N\n\t")
	tableAt := rapid.IntRange(0, 6).Draw(t, "table")
	for i := range rapid.IntRange(0, 6).Draw(t, "items") {
		if i > 0 {
			text += gap("; ", ";", "\n  ", ";\n  ", "  # N\n  ", "\n\n  # N\n  ")
		}
		if i == tableAt {
			text += pick("| | a | b |", "| δ | `a, c` | stands for |", "| | c | ε |\n  |---|---|---|")
			for _, name := range rapid.SliceOfNDistinct(states, 0, 3, rapid.ID).Draw(t, "rows") {
				text += gap("\n  ", " # N\n  ", "\n  # N\n  ") + "| " + pick("", "-> ", "* ", "→*") + name + " |"
				for range 2 {
					text += pick("", " - ", state(), " `"+state()+"` ", " {"+state()+", "+state()+"} ") + "|"
				}
			}
		} else if rapid.Bool().Draw(t, "list") {
			text += pick("initial ", "final ", "states ") + state() + pick("", " "+state(), ", "+state())
		} else {
			text += state() + " -> " + state() + " : " + pick("a", "ε", "[ab]", "a,"+gap(" ", " # N\n    ")+"b")
		}
	}
	text += gap(" ", "\n", "", " # N\n") + "}" + gap("\n", " # N\n") + "let After = A\n"
	return strings.ReplaceAll(text, "\n", pick("\n", "\r\n"))
}

// expect changes the facts as an edit should.
func expect(facts map[fact]bool, e analysis.AutomatonEdit, added string) {
	along := func(f fact, _ bool) bool { return f.kind == "arrow" && f.state == e.State && f.to == e.To }
	switch e.Action {
	case analysis.AddState:
		facts[fact{kind: "state", state: added}] = !facts[fact{kind: "state", state: added}]
	case analysis.DeleteState:
		maps.DeleteFunc(facts, func(f fact, _ bool) bool { return f.state == e.State || f.to == e.State })
	case analysis.ToggleInitial, analysis.ToggleFinal:
		f := fact{kind: strings.ToLower(strings.TrimPrefix(string(e.Action), "toggle")), state: e.State}
		facts[f] = !facts[f]
	case analysis.DeleteArrow:
		maps.DeleteFunc(facts, along)
	case analysis.RelabelArrow:
		maps.DeleteFunc(facts, along)
		fallthrough
	case analysis.AddArrow:
		facts[fact{"arrow", e.State, e.Text, e.To}] = true
	}
	maps.DeleteFunc(facts, func(_ fact, holds bool) bool { return !holds })
}

// possibleEdits lists every edit that the picture of an automaton offers, in a fixed order.
func possibleEdits(facts map[fact]bool) []analysis.AutomatonEdit {
	edits := []analysis.AutomatonEdit{{Action: analysis.AddState}}
	add := func(state, to string, actions ...analysis.EditAction) {
		for _, action := range actions {
			edits = append(edits, analysis.AutomatonEdit{Action: action, State: state, To: to, Text: "c"})
		}
	}
	for f := range facts {
		switch f.kind {
		case "arrow":
			add(f.state, f.to, analysis.DeleteArrow, analysis.RelabelArrow)
		case "state":
			add(f.state, "", analysis.DeleteState, analysis.ToggleInitial, analysis.ToggleFinal)
			for other := range facts {
				if other.kind == "state" {
					add(f.state, other.state, analysis.AddArrow)
				}
			}
		}
	}
	slices.SortFunc(edits, func(e, f analysis.AutomatonEdit) int {
		return strings.Compare(fmt.Sprint(e), fmt.Sprint(f))
	})
	return edits
}

func TestAnEditOfThePictureChangesThatAndNothingElse(t *testing.T) {
	notes := func(text string) []string {
		return slices.Sorted(slices.Values(regexp.MustCompile(`# note\d+`).FindAllString(text, -1)))
	}
	proptest.Check(t, func(t *rapid.T) {
		d := analysis.NewDocument(analysis.Options{})
		defer d.Close()
		s := d.Update(drawAutomaton(t))
		offset := strings.Index(s.Text(), "automaton A")
		for range 3 {
			before, want := s.Text(), factsOf(t, s, offset)
			e := rapid.SampledFrom(possibleEdits(want)).Draw(t, "edit")
			edits, state, err := s.EditAutomaton(t.Context(), offset, e)
			if err != nil {
				t.Fatalf("%v: %v in\n%s", e, err, before)
			}
			expect(want, e, state)
			after := applyEdits(before, edits)
			s = d.Update(after)
			mixed := strings.Contains(before, "\r") && strings.Count(after, "\r\n") != strings.Count(after, "\n")
			if !maps.Equal(factsOf(t, s, offset), want) || !slices.Equal(notes(before), notes(after)) || mixed {
				t.Fatalf("%v turns\n%s\ninto\n%s", e, before, after)
			}
		}
	})
}
