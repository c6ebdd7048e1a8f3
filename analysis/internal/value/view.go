package value

import (
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Pictured value, or [Origin], has pictures of its own, beside the automata that every language gets.
type Pictured interface {
	// Views lists them, the best first. It computes nothing.
	Views() []View
}

// A View is one picture of a value, as data for an editor to draw.
type View struct {
	// Kind names the view in the protocol, as in "automaton".
	Kind string
	// Data returns plain data, with tags for JSON.
	Data func(env *Env, question ViewQuestion) any
	// Steps stands in place of Data in a view that is worked steps with figures.
	Steps func(env *Env, out *markdown.Builder)
}

// A ViewQuestion is what the user has chosen in a view.
type ViewQuestion struct {
	Element *Element // the word or the tree that was typed, or nil
	Options []byte   // JSON whose shape the view defines, or nil
	// Automaton builds the chosen construction, of a value that has some.
	Automaton func() Value
}

// Word returns the word that was typed, and stops the evaluation if there is none or it is too long to draw.
func (q ViewQuestion) Word() word.Word { return q.element().Word }

// Tree is [ViewQuestion.Word] for a tree.
func (q ViewQuestion) Tree() *tree.Tree { return q.element().Tree }

// LargestPicture is the most letters or nodes that a view draws.
const LargestPicture = 500

func (q ViewQuestion) element() Element {
	if q.Element == nil {
		problem.Raise(problem.KindMismatch, problem.Whole, "this view shows a word or a tree, and none was given")
	}
	if size := q.Element.Size(); size > LargestPicture {
		problem.Raise(problem.TooLarge, problem.Whole,
			"this is too large to draw: its size is %d, and a picture holds %d", size, LargestPicture)
	}
	return *q.Element
}

// ViewsOf returns the views of a value, or of an [Origin], that has some.
func ViewsOf(v any) []View {
	if pictured, ok := v.(Pictured); ok {
		return pictured.Views()
	}
	return nil
}

// Views are those of the computation that the language came from.
func (l *Regular) Views() []View {
	if l.NFA == nil {
		return nil // it is only a part of what was computed
	}
	return ViewsOf(l.Origin)
}

// Views are those of the computation that was not finished.
func (u *Unfinished) Views() []View { return u.Below.Views() }

// Letters returns those of a word as plain text.
func Letters(w word.Word) []string {
	return seq.Map(w, func(a word.Letter) string { return string(a) })
}
