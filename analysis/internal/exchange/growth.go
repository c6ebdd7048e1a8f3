package exchange

import (
	"fmt"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
)

// FromFigure returns the diagram of a figure's automaton.
func FromFigure(b *budget.Budget, f markdown.Figure, n word.Notation) *Diagram {
	switch a := f.Automaton.(type) {
	case *automaton.NFA:
		return FromNFA(b, a, n)
	case *hairpin.Couple:
		return FromCouple(b, a, n)
	case *tree.Automaton:
		return FromTree(b, a)
	}
	panic(fmt.Sprintf("a figure cannot show a %T", f.Automaton))
}

// A Selection is some nodes and arrows of a [Drawing].
type Selection struct {
	Nodes  []int `json:"nodes,omitempty"`
	Arrows []int `json:"arrows,omitempty"`
}

// A Frame is how a drawing looks in one scene.
type Frame struct {
	Lit     Selection `json:"lit"`
	Causes  Selection `json:"causes"`
	Missing Selection `json:"missing"`
	// Labels are those of the arrows that have only some of their transitions yet.
	Labels []PartialLabel `json:"labels,omitempty"`
}

// A PartialLabel replaces the lines of an arrow.
type PartialLabel struct {
	Arrow int      `json:"arrow"`
	Lines []string `json:"lines"`
}

// Frames returns one frame for each scene of a figure whose diagram this is.
func (d *Diagram) Frames(b *budget.Budget, f markdown.Figure) []Frame {
	b.Spend((len(d.Transitions) + 10*len(f.Scenes)) * (len(d.States) + len(d.Transitions)))
	arrowsOf, transitionsOf := d.arrowsOfTransitions()
	// since is the scene in which each part appears.
	stateSince, transitionSince := make([]int, len(d.States)), make([]int, len(d.Transitions))
	if f.Grows {
		for at, scene := range slices.Backward(f.Scenes) {
			for _, p := range scene.Lit.States {
				stateSince[p] = at
			}
			for _, t := range scene.Lit.Transitions {
				transitionSince[t] = at
			}
		}
	}
	for t, transition := range d.Transitions {
		for _, p := range d.ends(transition) {
			stateSince[p] = min(stateSince[p], transitionSince[t])
		}
	}
	selection := func(parts markdown.Parts) Selection {
		s := Selection{Nodes: slices.Clone(parts.States)}
		for _, t := range parts.Transitions {
			s.Arrows = append(s.Arrows, arrowsOf[t]...)
			if d.Kind == Tree {
				s.Nodes = append(s.Nodes, len(d.States)+t)
			}
		}
		return Selection{distinctSorted(s.Nodes), distinctSorted(s.Arrows)}
	}
	frames := make([]Frame, len(f.Scenes))
	for at, scene := range f.Scenes {
		missing := selection(markdown.Parts{States: after(stateSince, at), Transitions: after(transitionSince, at)})
		frame := Frame{Lit: selection(scene.Lit), Causes: selection(scene.Causes)}
		frame.Missing.Nodes = missing.Nodes
		for _, arrow := range missing.Arrows {
			var present []Transition
			for _, t := range transitionsOf[arrow] {
				if transitionSince[t] <= at {
					present = append(present, d.Transitions[t])
				}
			}
			if present == nil {
				frame.Missing.Arrows = append(frame.Missing.Arrows, arrow)
			} else {
				frame.Labels = append(frame.Labels, PartialLabel{arrow, wrap(labels(d.Kind, present))})
			}
		}
		frames[at] = frame
	}
	return frames
}

// arrowsOfTransitions relates the transitions to the arrows of the drawing, both ways.
func (d *Diagram) arrowsOfTransitions() (arrowsOf, transitionsOf [][]int) {
	arrows := draw(d).arrows
	arrowsOf, transitionsOf = make([][]int, len(d.Transitions)), make([][]int, len(arrows))
	for i, a := range arrows {
		for t, transition := range d.Transitions {
			drawn := a.from == transition.From && a.to == transition.To
			if d.Kind == Tree {
				drawn = max(a.from, a.to) == len(d.States)+t
			}
			if drawn {
				arrowsOf[t], transitionsOf[i] = append(arrowsOf[t], i), append(transitionsOf[i], t)
			}
		}
	}
	return arrowsOf, transitionsOf
}

// ends returns the states that a transition joins.
func (d *Diagram) ends(t Transition) []int {
	if d.Kind == Tree {
		return append(slices.Clone(t.Children), t.To)
	}
	return []int{t.From, t.To}
}

// after returns the parts that appear after a scene.
func after(since []int, scene int) (parts []int) {
	for part, at := range since {
		if at > scene {
			parts = append(parts, part)
		}
	}
	return parts
}

func distinctSorted(numbers []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(numbers)))
}
