package value

import (
	"sync/atomic"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
)

// GlanceSteps is what an editor may spend on something that nobody asked for: well under 0.1 s.
const GlanceSteps = 6_000_000

// An Env is what an operation needs from the statement that it stands in.
type Env struct {
	B         *budget.Budget
	Notation  word.Notation // its Alphabet is the one in force, or nil
	Ranked    []tree.Symbol // nil if none is in force
	Methods   []Method      // the subjects' ways to compare languages, in order
	ParseTree func(text string, operand int) *tree.Tree
	Notice    func(problem.Error) // for a remark that does not stop the evaluation
	// OfRules returns a grammar as a value.
	OfRules func(*contextfree.Grammar) WordLanguage

	memo *memo // shared by the copies that Try makes
}

// Try runs f with at most the given steps. It returns the limit that stopped f, or nil.
func (env *Env) Try(steps int, f func(*Env)) *budget.TooLarge {
	return env.B.Try(steps, func(b *budget.Budget) {
		env.memos()
		inner := *env
		inner.B = b
		f(&inner)
	})
}

// Search runs f with the allowance for searches, and reports whether it finished.
func (env *Env) Search(f func(*Env)) bool { return env.Try(env.B.Limits().Search, f) == nil }

// LimitName returns what the user calls a limit: a flag, or a setting of the editor.
func (env *Env) LimitName(limit budget.Limit) string { return env.B.Limits().Name(limit) }

// NeedAlphabet stops the evaluation if no alphabet is in force. User is what needs one.
func (env *Env) NeedAlphabet(user string) {
	if env.Notation.Alphabet == nil {
		panic(&problem.Error{
			Code: problem.NoAlphabet, Operand: problem.Whole, Remedy: problem.Remedy{Declare: true},
			Message: user + " depends on the alphabet, and none is declared; add a line such as `alphabet a b` above",
		})
	}
}

// NeedRanks returns the ranked alphabet in force, and stops the evaluation if there is none.
func (env *Env) NeedRanks(user string) []tree.Symbol {
	if env.Ranked == nil {
		problem.Raise(problem.NoAlphabet, problem.Whole,
			"%s on a tree language depends on the ranked alphabet, and none is declared; "+
				"add a line such as `ranked a/0 f/2` above", user)
	}
	return env.Ranked
}

type memo struct{ results map[any]any }

func (env *Env) memos() *memo {
	if env.memo == nil {
		env.memo = &memo{}
	}
	return env.memo
}

// Memo returns the result of f, and remembers it under a key for the rest of one statement or query.
// No later one sees it, so no verdict depends on what was asked before.
func Memo[T any](env *Env, key any, f func() T) T {
	m := env.memos()
	if result, ok := m.results[key]; ok {
		remembered, _ := result.(T) // a nil interface has no type
		return remembered
	}
	result := f()
	if m.results == nil {
		m.results = map[any]any{}
	}
	m.results[key] = result
	return result
}

// Once remembers the first result of f. Unlike a sync.Once, it lets a call that a limit stops be
// made again.
func Once[T any](f func(*Env) T) func(*Env) T {
	var result atomic.Pointer[T]
	return func(env *Env) T {
		if result.Load() == nil {
			result.Store(new(f(env)))
		}
		return *result.Load()
	}
}
