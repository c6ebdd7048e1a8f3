package automaton

import (
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Illustrate draws a beside the last table of some worked steps, if they have figures. It fills in the automaton.
func (a *NFA) Illustrate(r *markdown.Builder, draw func() markdown.Figure) {
	r.Illustrate(a.States(), a.Transitions(), func() markdown.Figure {
		figure := draw()
		figure.Automaton = a
		return figure
	})
}

// TransitionsWhere returns the numbers of the transitions that pass a test, for a scene.
func (a *NFA) TransitionsWhere(test func(from State, e Edge) bool) (numbers []int) {
	a = a.byLetter()
	for p := range a.states() {
		for i, e := range a.Edges(p) {
			if test(p, e) {
				numbers = append(numbers, int(a.first[p])+i)
			}
		}
	}
	return numbers
}

// Numbered returns states as a scene lists them.
func Numbered(states ...State) []int { return seq.Map(states, func(p State) int { return int(p) }) }

// leaving returns a state with its transitions.
func (a *NFA) leaving(p State) markdown.Parts {
	return markdown.Parts{
		States: Numbered(p), Transitions: a.TransitionsWhere(func(from State, _ Edge) bool { return from == p }),
	}
}

// stateByState returns a scene for each row of a's table.
func (a *NFA) stateByState(n word.Notation, meanings bool) markdown.Figure {
	figure := markdown.Figure{Grows: true, Meanings: meanings}
	name := func(p State) string {
		if meanings {
			return a.Meaning(p, n)
		}
		return a.Name(p)
	}
	for p := range a.states() {
		caption := markdown.Format("From %s, %s.", name(p), a.describeEdges(n, p, name))
		figure.Scenes = append(figure.Scenes, markdown.Scene{Caption: caption, Rows: Numbered(p), Lit: a.leaving(p)})
	}
	return figure
}

// describeEdges says where the first letters lead from p.
func (a *NFA) describeEdges(n word.Notation, p State, name func(State) string) markdown.Prose {
	const mostLetters, mostTargets = 4, 4
	var clauses []string
	for rest := a.Edges(p); len(rest) > 0; {
		if len(clauses) == mostLetters {
			clauses = append(clauses, "…")
			break
		}
		same := labelled(rest, rest[0].Label)
		targets := seq.Map(same[:min(len(same), mostTargets)], func(e Edge) string { return markdown.Span(name(e.To)) })
		if len(same) > mostTargets {
			targets = append(targets, "…")
		}
		letter := markdown.Span(n.Letter(a.Letter(rest[0].Label)))
		clauses, rest = append(clauses, letter+" leads to "+strings.Join(targets, ", ")), rest[len(same):]
	}
	if clauses == nil {
		return "no transition leaves"
	}
	return markdown.Prose(strings.Join(clauses, "; "))
}

// runScene shows the move from one set of active states to the next, by a letter or, at the start, by none.
func (a *NFA) runScene(n word.Notation, row int, before, after []State, letter word.Letter) markdown.Scene {
	taken := a.TransitionsWhere(func(from State, e Edge) bool {
		if e.Label == Epsilon {
			return slices.Contains(after, from)
		}
		return a.Letter(e.Label) == letter && slices.Contains(before, from)
	})
	caption := markdown.Format("The run starts in %s.", a.nameSet(after))
	if row > 0 {
		caption = markdown.Format("%s leads to %s.", n.Letter(letter), a.nameSet(after))
	}
	return markdown.Scene{
		Caption: caption, Rows: []int{row},
		Lit:    markdown.Parts{States: Numbered(after...), Transitions: taken},
		Causes: markdown.Parts{States: Numbered(before...)},
	}
}

// illustrateClasses colours the states by their classes.
func (a *NFA) illustrateClasses(r *markdown.Builder, class []int32, caption markdown.Prose) {
	a.Illustrate(r, func() markdown.Figure {
		return markdown.Figure{Scenes: []markdown.Scene{{Caption: caption, Classes: Numbered(class...)}}}
	})
}
