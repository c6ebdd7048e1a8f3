package value

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
)

// A Machine is an automaton of any kind, as its states and transitions.
type Machine interface {
	Size() Size
	// Diagram returns the automaton, ready to be drawn or written.
	Diagram(env *Env) *exchange.Diagram
	// Unreachable returns the states that no word or tree reaches.
	Unreachable(env *Env) []int
	// Replay returns the run on a word or a tree, for a reader to step through.
	Replay(env *Env, e Element) Replay
	// StateLanguages returns what leads to a state, and what is accepted from it. Either is nil if it
	// means nothing for this kind of automaton.
	StateLanguages(env *Env, state int) (reaching, accepted Language)
}

// A Size counts the parts of an automaton.
type Size struct {
	States, Transitions int
	Merged              int // the transitions that its diagram spares, by having one for a whole class
}

// Drawn returns how many transitions the diagram has.
func (s Size) Drawn() int { return s.Transitions - s.Merged }

func (s Size) String() string {
	return fmt.Sprintf("%s, %s", markdown.Count(s.States, "state"), markdown.Count(s.Transitions, "transition"))
}

// A Reading is the order in which a machine reads its input.
type Reading string

// The ways of reading.
const (
	Forward  Reading = "forward"
	TwoWay   Reading = "two-way"
	BothEnds Reading = "both-ends"
	BottomUp Reading = "bottom-up"
	Pushdown Reading = "pushdown"
)

// A Replay is a run, step by step.
type Replay struct {
	Reading  Reading
	Steps    []Step
	Subtrees []string // of a tree, from the leaves up
}

// A Step is the states that are active while the letters or subtrees from From to To remain.
type Step struct {
	States   []int
	From, To int
	// Rules are the nodes of a tree automaton's drawing whose rules fire.
	Rules []int
	// Stack and Move are a pushdown automaton's: its stack, and the label of the transition that led here.
	Stack Stack
	Move  string
}

// A Stack is as much of one as is shown.
type Stack struct {
	Top    []string // the topmost symbol first
	Height int
}

// MachineOf returns the automaton that a value is, or nil.
func MachineOf(v Value) Machine {
	if l, ok := v.(Language); ok {
		return l.Machine()
	}
	return nil
}

// AnAutomaton is what [Mismatch] is told to expect where an automaton is needed.
const AnAutomaton = "an automaton, or a language that has one,"

// AsMachine returns the automaton that an operand stands for where one is expected.
func AsMachine(env *Env, v Value, operand int) Machine {
	return As[Language](v, operand, AnAutomaton).Automaton(env, operand).Machine()
}

// SizeSummary returns the size of a language that is an automaton, or "".
func SizeSummary(l Language) string {
	if m := l.Machine(); m != nil {
		return m.Size().String()
	}
	return ""
}

// BriefKind describes a language by its kind, and by its summary if that gives its size.
func BriefKind(env *Env, l Language) string {
	if size := l.Summary(env); size != "" {
		return A(l.Kind()) + " with " + strings.Replace(size, ",", " and", 1)
	}
	return A(l.Kind())
}

// Write returns a diagram in one of the formats of package exchange, which must be able to hold it.
// Where one of the format's tools would read another language, it gives notice. Places, if there are
// any, say where each node is drawn.
func Write(env *Env, d *exchange.Diagram, format, name string, places ...exchange.Point) string {
	warn := func(message string) {
		env.Notice(problem.Error{Code: problem.EmitWarning, Operand: problem.Whole, Message: message})
	}
	options := exchange.Options{Name: name, Notation: env.Notation, Places: places, Warn: warn}
	text, err := exchange.Write(env.B, d, format, options)
	if err != nil {
		problem.Raise(problem.KindMismatch, problem.Whole, "%v", err)
	}
	return text
}

// AutomatonStatement writes the statement that defines a language's automaton under a name.
func AutomatonStatement(env *Env, l Language, name string) string {
	return strings.TrimSuffix(Write(env, AsMachine(env, l, 0).Diagram(env), "rgl", name), "\n")
}
