package value

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Truth is a verdict with its reason, which is worked out only if someone asks.
type Truth struct {
	Verdict verdict.Verdict
	// Pin is assertions that record a counterexample, or "".
	Pin string
	// Counterexample is set if one shows that two languages differ.
	Counterexample *Counterexample

	reason func(*Env) string
	steps  func(*Env, *markdown.Builder) // nil if there are none
}

// A Counterexample is a word or a tree that is in one side of a comparison, and not in the other.
type Counterexample struct {
	Element
	In, NotIn string // the text of each side
}

// Lazily returns a verdict whose reason needs computing.
func Lazily(v verdict.Verdict, reason func(*Env) string) *Truth {
	return &Truth{Verdict: v, reason: reason}
}

// Because returns a verdict with a reason that is cheap to give.
func Because(v verdict.Verdict, format string, args ...any) *Truth {
	return Lazily(v, func(*Env) string { return fmt.Sprintf(format, args...) })
}

// Described returns a verdict whose reason is an algorithm's result, put into words.
func Described(v verdict.Verdict, reason interface{ Describe(word.Notation) string }) *Truth {
	return Lazily(v, func(env *Env) string { return reason.Describe(env.Notation) })
}

// Undecided returns no verdict, and says why.
func Undecided(why string) *Truth { return Because(verdict.Undecided, "%s", why) }

func (*Truth) Kind() string                       { return "claim" }
func (t *Truth) Format(env *Env, _ string) string { return t.Brief(env) }
func (t *Truth) Brief(*Env) string                { return t.Verdict.String() }
func (t *Truth) Summary(env *Env) string          { return "= " + t.Brief(env) }

func (t *Truth) Hover(env *Env, out *markdown.Builder, _ string) { t.Write(env, out) }

func (t *Truth) Explain(env *Env, out *markdown.Builder) {
	if t.steps != nil {
		t.steps(env, out)
	}
}

// Reason returns the reason as plain text, whose first line stands alone. A reason that costs more
// than half of the steps that are left is left out, so that it cannot spoil its verdict.
func (t *Truth) Reason(env *Env) string {
	reason := "the reason is too large to show"
	env.Try(env.B.Left()/2, func(env *Env) { reason = t.reason(env) })
	return reason
}

// Write adds the verdict and its reason to a document.
func (t *Truth) Write(env *Env, out *markdown.Builder) {
	headline, rest, _ := strings.Cut(t.Reason(env), "\n")
	out.Text("**%v**: %s", t.Verdict, markdown.Message(headline))
	if rest != "" {
		out.Code("text", rest)
	}
}

// Not negates the verdict. The reason stays, since it states a fact.
func (t *Truth) Not() *Truth {
	negated := *t
	negated.Verdict, negated.Pin = t.Verdict.Not(), ""
	return &negated
}

// Noting adds a line to the reason.
func (t *Truth) Noting(line string) *Truth {
	noted := *t
	noted.reason = func(env *Env) string { return t.reason(env) + "\n" + line }
	return &noted
}

// WithSteps returns the same verdict, with the steps that `explain` shows for it.
func (t *Truth) WithSteps(steps func(*Env, *markdown.Builder)) *Truth {
	explained := *t
	explained.steps = steps
	return &explained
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
	shown := truths[:min(len(truths), mostReasons)]
	together := Lazily(decisive.Not(), func(env *Env) string {
		var reasons []string
		for _, t := range shown {
			reasons = append(reasons, t.reason(env))
		}
		return strings.Join(slices.Compact(reasons), "\n")
	})
	together.steps = func(env *Env, out *markdown.Builder) {
		for _, t := range shown {
			t.Explain(env, out)
		}
	}
	return together
}

// AsTruth returns a claim's value, or "undecided" for a value that could not be finished, or nil.
func AsTruth(v Value) *Truth {
	if open, ok := v.(undecided); ok {
		return Undecided(open.whyUndecided())
	}
	truth, _ := v.(*Truth)
	return truth
}
