package value

import (
	"sync/atomic"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// Contains is `w in L`, for a word or a tree.
func Contains(env *Env, element, language Value) *Truth {
	if trees, ok := language.(*Trees); ok {
		return NewTreeTester(env, trees)(AsTree(env, element, 0))
	}
	test := NewTester(env, language, 1)
	return test(AsWord(env, element, 0))
}

// A Tester decides membership in one language, and keeps what it learns for the next word.
type Tester func(word.Word) *Truth

// NewTester returns a tester for a language of words.
func NewTester(env *Env, v Value, operand int) Tester {
	switch l := v.(type) {
	case *Regular:
		matcher := automaton.NewMatcher(env.B, l.Language())
		readable := once(l.readable)
		return func(w word.Word) *Truth {
			accepted := matcher.Accepts(w)
			return &Truth{Verdict: verdict.Of(accepted), reason: func(env *Env) string { return l.reason(env, w, accepted, readable) }}
		}
	case *Linear:
		matcher := hairpin.NewMatcher(env.B, l.Language)
		return func(w word.Word) *Truth {
			return &Truth{Verdict: verdict.Of(matcher.Accepts(w)), reason: func(env *Env) string {
				return hairpin.NewMatcher(env.B, l.Language).Match(w).Describe(env.Notation)
			}}
		}
	case *Constrained:
		matcher := constrained.NewMatcher(env.B, l.Usable(operand))
		return func(w word.Word) *Truth {
			return &Truth{Verdict: matcher.Decide(w), reason: func(env *Env) string {
				return constrained.NewMatcher(env.B, l.Expr).Match(w).Describe(env.Notation)
			}}
		}
	case *Unfinished:
		return l.tester(env)
	}
	familyOf(v, operand)
	Mismatch(v, operand, "a language of words")
	return nil
}

// NewTreeTester returns a tester for a tree language.
func NewTreeTester(env *Env, l *Trees) func(*tree.Tree) *Truth {
	matcher := tree.NewMatcher(env.B, l.Compiled(env.B))
	readable := once(l.readable)
	return func(t *tree.Tree) *Truth {
		return &Truth{Verdict: verdict.Of(matcher.Accepts(t)), reason: func(env *Env) string {
			return tree.Trace(env.B, readable(env), t).Describe()
		}}
	}
}

// once remembers the first result of f. Unlike a sync.Once, it lets a call that a limit stops be made again.
func once[T any](f func(*Env) T) func(*Env) T {
	var result atomic.Pointer[T]
	return func(env *Env) T {
		if result.Load() == nil {
			result.Store(new(f(env)))
		}
		return *result.Load()
	}
}

// readable prefers the k-position automaton, whose states a reader can find in the expression.
func (l *Trees) readable(env *Env) (a *tree.Automaton) {
	if !env.Search(func(env *Env) { a = l.Standard(env.B) }) {
		return l.Compiled(env.B)
	}
	return a
}

// Usable returns the expression, unless it complements something that is not fixed yet.
func (c *Constrained) Usable(operand int) *constrained.Expr {
	if c.Expr.NeedsFixing() {
		problem.Raise(problem.KindMismatch, operand,
			"`~` and `-` work over variables and open symbols only once a realization and an interpretation fix them, as in `R(~x)`")
	}
	return c.Expr
}

func (l *Regular) reason(env *Env, w word.Word, accepted bool, readable func(*Env) titled) string {
	if l.TwoWay != nil {
		return twoway.Trace(env.B, l.TwoWay, w).Describe(env.Notation)
	}
	if l.Descent != nil && (accepted || l.NFA == l.Descent.Automaton) {
		return l.Descent.Member(env.B, w).Describe(env.Notation)
	}
	if !accepted {
		run := automaton.Reject(env.B, l.Language(), w)
		return run.Describe(env.Notation) + l.wayOn(env, run)
	}
	a := readable(env)
	if a.NFA == nil {
		return automaton.Reject(env.B, l.Language(), w).Describe(env.Notation)
	}
	run := automaton.Trace(env.B, a.NFA, w).Describe(env.Notation)
	if a.title != "" {
		return "in " + a.title + ", " + run
	}
	return run
}

// cheap is the steps that a reason may spend on automata that the word does not visit.
const cheap = 200_000

// wayOn names, on a line of its own, the shortest word that a word which ends too early begins.
func (l *Regular) wayOn(env *Env, run automaton.Run) (line string) {
	if run.Read < len(run.Word) {
		return ""
	}
	env.Try(cheap, func(env *Env) {
		longer := automaton.Intersect(l.Language(), regex.Concat(regex.Word(run.Word), regex.Star(regex.Class(regex.Alphabet(env.B, l.Expr)))))
		if w, found := automaton.Shortest(env.B, longer); found {
			line = "\nthe shortest word of the language that starts with it is " + env.Notation.Brief(w)
		}
	})
	return line
}

// A titled automaton says what to call it, unless it is the value itself.
type titled struct {
	*automaton.NFA
	title string
}

// readable returns an automaton in which to show a run, or none if none is cheap.
func (l *Regular) readable(env *Env) (a titled) {
	switch {
	case l.NFA != nil:
		a.NFA = l.NFA
	case l.Expr.Plain():
		env.Try(cheap, func(env *Env) { a = titled{regex.Position(env.B, l.Expr), "the position automaton"} })
	default:
		env.Try(cheap, func(env *Env) { a = titled{automaton.Minimal(env.B, l.Language()), "the minimal automaton"} })
	}
	return a
}

// Holds decides a formula that stands as a claim.
func Holds(env *Env, f *constrained.Formula) *Truth {
	fixed, ok := Where(env, &Regular{Expr: regex.Epsilon()}, f).(*Regular)
	if !ok {
		problem.Raise(problem.KindMismatch, problem.Whole,
			"a claim cannot hold a variable, an open symbol or a test without a value; to ask whether a formula can hold, write `ε in (ε where …)`")
	}
	holds := verdict.Of(regex.Nullable(env.B, fixed.Expr))
	return Because(holds, "the formula evaluates to %v", holds)
}
