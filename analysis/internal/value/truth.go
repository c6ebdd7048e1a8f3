package value

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Truth is a verdict with its reason, which is worked out only if someone asks.
type Truth struct {
	Verdict verdict.Verdict
	// Pin is assertions that record a counterexample, or "".
	Pin string

	reason func(*Env) string
}

// Kind implements [Value].
func (*Truth) Kind() string { return "claim" }

// Because returns a verdict with a reason that is cheap to give.
func Because(v verdict.Verdict, format string, args ...any) *Truth {
	return &Truth{Verdict: v, reason: func(*Env) string { return fmt.Sprintf(format, args...) }}
}

// Described returns a verdict with a subject's reason.
func Described(v verdict.Verdict, reason interface{ Describe(word.Notation) string }) *Truth {
	return &Truth{Verdict: v, reason: func(env *Env) string { return reason.Describe(env.Notation) }}
}

// Undecided returns no verdict, and says why.
func Undecided(why string) *Truth { return Because(verdict.Undecided, "%s", why) }

// Reason returns the reason as plain text, whose first line stands alone. A reason that costs more
// than half of all steps is left out, so that it cannot spoil its verdict.
func (t *Truth) Reason(env *Env) string {
	reason := "the reason is too large to show"
	env.Try((env.B.Limits().Steps-env.B.Spent())/2, func(env *Env) { reason = t.reason(env) })
	return reason
}

// Not negates the verdict. The reason stays, since it states a fact.
func (t *Truth) Not() *Truth { return &Truth{Verdict: t.Verdict.Not(), reason: t.reason} }

// Noting adds a line to the reason.
func (t *Truth) Noting(line string) *Truth {
	return &Truth{Verdict: t.Verdict, Pin: t.Pin, reason: func(env *Env) string { return t.reason(env) + "\n" + line }}
}

// All is the conjunction of some verdicts.
func All(truths []*Truth) *Truth { return strongest(truths, verdict.False) }

// strongest returns the first decisive verdict, or else the first undecided, or else all together.
func strongest(truths []*Truth, decisive verdict.Verdict) *Truth {
	for _, wanted := range []verdict.Verdict{decisive, verdict.Undecided} {
		if i := slices.IndexFunc(truths, func(t *Truth) bool { return t.Verdict == wanted }); i >= 0 {
			return truths[i]
		}
	}
	const mostReasons = 4
	return &Truth{Verdict: decisive.Not(), reason: func(env *Env) string {
		var reasons []string
		for _, t := range truths[:min(len(truths), mostReasons)] {
			reasons = append(reasons, t.reason(env))
		}
		return strings.Join(slices.Compact(reasons), "\n")
	}}
}

// AsTruth returns a claim's value, or "undecided" for a value that could not be finished, or nil.
func AsTruth(v Value) *Truth {
	switch v := v.(type) {
	case *Truth:
		return v
	case *Unknown:
		return Undecided(v.Why)
	case *Unfinished:
		return Undecided(v.Why)
	}
	return nil
}
