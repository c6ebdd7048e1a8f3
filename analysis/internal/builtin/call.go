package builtin

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// A Call is a built-in's view of its arguments. Each accessor stops at one of the wrong kind.
type Call struct {
	*value.Env
	Name string
	Args []value.Value
	// Sources are the arguments as they were written. Only worked steps get them, and not always.
	Sources []string
}

func (c Call) Regular(i int) *value.Regular      { return value.AsRegular(c.Env, c.Args[i], i) }
func (c Call) Language(i int) automaton.Language { return c.Regular(i).Language() }
func (c Call) NFA(i int) *automaton.NFA          { return c.Regular(i).ToNFA(c.B) }
func (c Call) Count(i int) int                   { return value.AsCount(c.Env, c.Args[i], i) }
func (c Call) Word(i int) word.Word              { return value.AsWord(c.Env, c.Args[i], i) }

// Operand returns a regular argument for worked steps.
func (c Call) Operand(i int) automaton.Operand {
	if c.Sources == nil {
		return c.Regular(i).Operand(c.Args[i].Brief(c.Env))
	}
	return c.Regular(i).Operand(c.Sources[i])
}

// Ends returns the words that a call of Derivative takes off the start and off the end.
func (c Call) Ends() (u, v word.Word) {
	if len(c.Args) == 3 {
		v = c.Word(2)
	}
	return c.Word(1), v
}
