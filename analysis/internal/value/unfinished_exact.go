package value

import (
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
)

// An Exact language is known by a grammar, although the search for its automaton was left unfinished.
// Whatever needs a regular language still works on the bounds.
type Exact struct {
	WordLanguage
	Bounds *Unfinished
}

func (*Exact) Kind() string                          { return "context-free language" }
func (e *Exact) Brief(*Env) string                   { return A(e.Kind()) }
func (*Exact) Summary(*Env) string                   { return "context-free" }
func (*Exact) Family() Family                        { return unfinishedFamily{} }
func (e *Exact) Lower(*Env) *Regular                 { return e.Bounds.Below }
func (e *Exact) Upper(*Env) *Regular                 { return e.Bounds.Above }
func (*Exact) IsContextFree() bool                   { return true }
func (e *Exact) Rules(env *Env) *contextfree.Grammar { return RulesOf(env, e.WordLanguage) }

func (*Exact) Hover(*Env, *markdown.Builder, string) {}

// Arithmetic implements [Arithmetical].
func (e *Exact) Arithmetic(env *Env) bounded.Language { return arithmetic(env, e.WordLanguage) }

func (e *Exact) AsRegular(env *Env) (*Regular, string) {
	if l, _ := e.Bounds.AsRegular(env); l != nil {
		return l, ""
	}
	return ShownRegular(env, e.WordLanguage), ""
}

// plainest returns the language as a regular one if it is shown to be one, and else as its grammar.
func (e *Exact) plainest(env *Env) WordLanguage {
	if l := RegularWithin(env, e, env.B.Left()); l != nil {
		return l
	}
	return e.WordLanguage
}

func (e *Exact) Format(env *Env, name string) string    { return e.plainest(env).Format(env, name) }
func (e *Exact) Statement(env *Env, name string) string { return e.plainest(env).Statement(env, name) }

func (e *Exact) Automaton(env *Env, operand int) Language {
	return e.plainest(env).Automaton(env, operand)
}

func (e *Exact) ExplainMembership(env *Env, out *markdown.Builder, element Element) {
	e.Bounds.ExplainMembership(env, out, element)
}

// Tester takes its verdicts from the grammar. A chain of rewrites says more than a parse tree, so it is the
// reason if a search finds it.
func (e *Exact) Tester(env *Env, operand int) Tester {
	test := e.WordLanguage.Tester(env, operand)
	return func(w word.Word) *Truth {
		exact := test(w)
		return Lazily(exact.Verdict, func(env *Env) string {
			best := exact
			env.Try(min(env.B.Limits().Search, env.B.Left()/2), func(env *Env) {
				if e.Bounds.Decide == nil {
					return
				}
				if own := e.Bounds.Decide(env, w); own.Verdict == exact.Verdict {
					best = own
				}
			})
			return best.reason(env)
		})
	}
}

// Bounds returns a language that is unfinished, or the bounds of an [Exact] one, or else nil.
func Bounds(v Value) *Unfinished {
	if e, ok := v.(*Exact); ok {
		return e.Bounds
	}
	u, _ := v.(*Unfinished)
	return u
}

func withoutBounds(v Value, _ int) Value {
	if e, ok := v.(*Exact); ok {
		return e.WordLanguage
	}
	return v
}

// exactly adds a grammar to the unfinished result of an operation, if the operands have theirs, the operation
// takes those, and what it gives is context-free.
func exactly(env *Env, result Value, operands []Value, op func(*Env, []Value) Value) Value {
	operands = Convert(operands, withoutBounds)
	u, unfinished := result.(*Unfinished)
	if !unfinished || HasUnfinished(operands) {
		return result
	}
	env.Try(min(env.B.Limits().Search, env.B.Left()/2), func(env *Env) {
		defer func() {
			cause := recover()
			if _, refused := cause.(*problem.Error); cause != nil && !refused {
				panic(cause)
			}
		}()
		if exact := withoutBounds(op(env, operands), 0); IsContextFree(exact) {
			result = &Exact{AsWords(exact, 0), u}
		}
	})
	return result
}
