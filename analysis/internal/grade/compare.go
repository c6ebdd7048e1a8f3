package grade

import (
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// difference returns the finding that one language lacks an element of the other. In this package, the answer
// is the first language of a finding, and the reference the second.
func difference(e value.Element, inReference bool) value.Finding {
	return value.Finding{Verdict: verdict.False, Counterexample: e, Swapped: inReference}
}

// shorter returns the finding with the shorter counterexample, and the first if neither is better.
func shorter(f, g value.Finding) value.Finding {
	if g.Verdict == verdict.False && (f.Verdict != verdict.False || g.Counterexample.Size() < f.Counterexample.Size()) {
		return g
	}
	return f
}

// equal compares two languages with half of the steps that are left.
func equal(env *value.Env, answer, reference value.Value) (found value.Finding, stopped *budget.TooLarge) {
	stopped = env.Try(env.B.Left()/2, func(env *value.Env) {
		left, right := value.Side{Value: answer, Source: "answer"}, value.Side{Value: reference, Source: "reference"}
		truth := value.Compare(env, left, "==", right)
		found.Verdict = truth.Verdict
		if truth.Verdict == verdict.False {
			found = difference(truth.Counterexample.Element, truth.Counterexample.In == right.Source)
		}
	})
	return found, stopped
}

// compare decides whether an answer is the reference's language, or else whether they agree on short words.
// Known is a counterexample from the list, if there is one.
func (t *Task) compare(env *value.Env, answer value.Language, known value.Finding, result *Result) value.Finding {
	left := env.B.Left()
	found, stopped := equal(env, answer, t.reference)
	if found.Verdict == verdict.True || found.Verdict == verdict.False && t.findsShortest(answer) {
		return found
	}
	// Some methods take half of the steps that they are offered, and pass if those do not suffice.
	result.Strained = result.Strained || stopped != nil || left-env.B.Left() >= left/4
	found = shorter(found, known)
	size := t.UpTo
	if found.Verdict == verdict.False {
		size = found.Counterexample.Size() - 1
	}
	if size < 0 {
		return found
	}
	short := t.compareUpTo(env, answer, size, result)
	result.Agrees = short.Verdict == verdict.True
	if result.Agrees {
		result.Reason = fmt.Sprintf("equality is undecided, and no %s tells them apart", t.upTo(size))
		if stopped != nil {
			result.Reason = fmt.Sprintf("no %s tells them apart, and a proof needs %v", t.upTo(size), stopped)
		}
	}
	return shorter(found, short)
}

// findsShortest reports whether comparing an answer gives a shortest counterexample. For other kinds, one
// inclusion may fail on a long word while the other stays open.
func (t *Task) findsShortest(answer value.Language) bool {
	_, answerIsRegular := value.IsRegular(answer)
	_, referenceIsRegular := value.IsRegular(t.reference)
	_, ofTrees := answer.(value.TreeLanguage)
	return answerIsRegular && referenceIsRegular || ofTrees
}

func (t *Task) upTo(size int) string {
	if _, ofTrees := t.reference.(value.TreeLanguage); ofTrees {
		return "tree of up to " + string(markdown.Count(size, "node"))
	}
	return "word of up to " + string(markdown.Count(size, "letter"))
}

// compareUpTo compares the elements of at most some size. If that stays undecided, it gives the reason.
func (t *Task) compareUpTo(env *value.Env, answer value.Language, size int, result *Result) value.Finding {
	var lists listComparison
	stopped := env.Try(env.B.Left()/2, func(env *value.Env) { lists.run(env, answer, t.reference, size) })
	switch {
	case lists.found.Verdict != verdict.Undecided:
		return lists.found
	case stopped == nil:
		result.Reason = fmt.Sprintf("it could not be compared: membership of `%s` is undecided",
			t.texts.Text(*lists.open))
		return lists.found
	}
	// There are too many words to list, but a method may compare the finite parts as wholes.
	if words, ok := answer.(value.WordLanguage); ok {
		letters := regex.ClassOf(word.UnionOf(t.alphabet, value.LetterSet(env, words)))
		short := &value.Regular{Expr: regex.Repeat(letters, 0, size)}
		var found value.Finding
		env.Try(env.B.Left()/2, func(env *value.Env) {
			env.B.CheckSize(size)
			part := func(l value.Value) value.Value { return value.Intersect(env, []value.Value{l, short}) }
			found, _ = equal(env, part(answer), part(t.reference))
		})
		if found.Verdict != verdict.Undecided {
			return found
		}
	}
	result.Strained = true
	result.Reason = "it is too large to compare; raise the limit with " + env.LimitName(stopped.Limit)
	if lists.checked > 0 && lists.open == nil {
		result.Reason += fmt.Sprintf(", or lower --up-to: no %s tells them apart", t.upTo(lists.checked))
	}
	return value.Finding{}
}
