package twoway

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// ExplainRun writes the configurations of a run of a on w, and how it ends.
func ExplainRun(b *budget.Budget, r *markdown.Builder, n word.Notation, a *Automaton, w word.Word) {
	run := Trace(b, a, w)
	r.Heading("A two-way run on %s", n.Brief(w))
	if len(run.Steps) > 0 {
		r.Text("The head starts on the first letter, and is shown in brackets. " +
			"The run accepts if it steps off the right end into a final state.")
		var rows [][]string
		for i, s := range run.Steps[:min(len(run.Steps), markdown.MaxRows)] {
			move := ""
			if i+1 < len(run.Steps) {
				move = Move(run.Steps[i+1].Head - s.Head).String()
			}
			rows = append(rows, []string{fmt.Sprint(i), a.Names[s.State], tape(n, w, s.Head), move})
		}
		r.Table([]string{"step", "state", "tape", "move"}, rows, len(run.Steps))
	}
	if run.Accepted {
		r.Text("The word is **accepted**:")
	} else {
		r.Text("The word is **rejected**:")
	}
	r.Code("", run.summary(n))
}

// tape draws the letters around the head.
func tape(n word.Notation, w word.Word, head int) string {
	const context = 12
	var cells []string
	for i := max(-1, head-context); i <= min(len(w), head+context); i++ {
		onWord := 0 <= i && i < len(w)
		switch {
		case i == head && onWord:
			cells = append(cells, "["+n.Letter(w[i])+"]")
		case i == head:
			cells = append(cells, "[ ]")
		case onWord && (i == head-context || i == head+context):
			cells = append(cells, "…")
		case onWord:
			cells = append(cells, n.Letter(w[i]))
		}
	}
	return strings.Join(cells, " ")
}

// ExplainOneWay writes the functions f_u, and the one-way automaton that they make.
func ExplainOneWay(b *budget.Budget, r *markdown.Builder, n word.Notation, a *Automaton) {
	r.Heading("From two ways to one")
	r.Text("The rest of a word learns about a prefix u only from the states in which the head leaves u to the right. " +
		"The function f\\_u records them: first for the run from the start, then, as p ↦ q, " +
		"for a head that comes back onto the last letter of u in state p. " +
		"Where the head never leaves, because it loops, is stuck or falls off " +
		"the left end, the value is ⊥ and is left out.")
	if !a.Deterministic() {
		r.Text("This automaton is nondeterministic, so a value may be a set of states.")
	}
	r.Text("f\\_u and the letter a determine f\\_ua, " +
		"so these functions are the states of a deterministic one-way automaton. " +
		"A function is final if the run from the start can leave in a final state, " +
		"and is dropped if that run never leaves.")
	automaton.ExplainTable(r, n, OneWay(b, a))
}
