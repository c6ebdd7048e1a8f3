// Package grade compares answers to an exercise with a reference language.
//
// It knows languages only through the interfaces of package value and through the built-ins, so it grades
// every kind that a file can hold.
package grade

import (
	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/match"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Task is what answers are held against. Once it is set up it is immutable, and may be shared.
type Task struct {
	UpTo     int        // the size up to which an undecided answer must agree
	Required []Property // of an answer that has the right language

	builtins  *builtin.Table
	reference value.Language
	texts     *match.Language
	alphabet  word.Set // the one in force, or else the reference's letters; empty for trees
	listed    []listedWord
}

// NewTask raises a problem if the reference is no language. Texts is how its words are read and spelled.
func NewTask(env *value.Env, builtins *builtin.Table, reference value.Value, texts *match.Language) *Task {
	t := &Task{builtins: builtins, reference: value.AsLanguage(reference, 0), texts: texts}
	if words, ok := reference.(value.WordLanguage); ok {
		t.alphabet = word.UnionOf(env.Notation.Alphabet.Set(), value.LetterSet(env, words))
		// Showing that the reference is regular is done once, and not for each answer.
		if regular := value.RegularWithin(env, reference, env.B.Limits().Search); regular != nil {
			t.reference = regular
		}
	}
	return t
}

// A Result is what is known of an answer.
type Result struct {
	// Verdict says whether the answer is the reference's language and has the required properties.
	Verdict verdict.Verdict
	// Agrees says of an undecided answer that no word up to the task's size tells it from the reference.
	Agrees bool
	// Reason is for an answer that is neither right nor has a counterexample.
	Reason string
	// Strained says that more steps might have given a better result.
	Strained bool

	Counterexample string
	InAnswer       bool     // the counterexample is in the answer, and not in the reference
	Missed         []string // the listed words that the answer gets wrong
	Untested       int      // the listed words that it leaves undecided

	States     int // -1 if the answer is no automaton
	Properties []Property
}

// Grade fills in a result as it goes, so that what was found stands if a limit stops the rest.
func (t *Task) Grade(env *value.Env, answer value.Value, result *Result) {
	l := value.AsLanguage(answer, 0)
	if m := l.Machine(); m != nil {
		result.States = m.Size().States
	}
	if value.Noun(l) != value.Noun(t.reference) {
		problem.Raise(problem.KindMismatch, problem.Whole, "this is %s, and the reference is a language of %ss",
			value.A(l.Kind()), value.Noun(t.reference))
	}
	flaws := t.examine(env, l, result)
	missed := t.testListed(env, l, result)
	found := t.compare(env, l, missed, result)
	result.Verdict = found.Verdict
	if found.Verdict == verdict.False {
		result.Counterexample, result.InAnswer = t.texts.Text(found.Counterexample), !found.Swapped
		result.Agrees, result.Reason = false, ""
	} else if found.Verdict == verdict.True || result.Agrees {
		t.require(l, flaws, result)
	}
}

// testListed notes the listed words that an answer gets wrong, and returns the shortest as a finding.
func (t *Task) testListed(env *value.Env, answer value.Language, result *Result) (shortest value.Finding) {
	if len(t.listed) == 0 {
		return shortest
	}
	result.Untested = len(t.listed)
	stopped := env.Try(env.B.Left()/4, func(env *value.Env) {
		test := testerOf(env, answer)
		for _, w := range t.listed {
			got := test(w.Element)
			if got == verdict.Undecided {
				continue
			}
			result.Untested--
			if got != verdict.Of(w.accepted) {
				result.Missed = append(result.Missed, t.texts.Text(w.Element))
				shortest = shorter(shortest, difference(w.Element, w.accepted))
			}
		}
	})
	result.Strained = result.Strained || stopped != nil
	return shortest
}

// testerOf returns the membership test of a language of words or of trees.
func testerOf(env *value.Env, l value.Language) func(value.Element) verdict.Verdict {
	if trees, ok := l.(value.TreeLanguage); ok {
		test := trees.Tester(env)
		return func(e value.Element) verdict.Verdict { return test(e.Tree).Verdict }
	}
	test := value.AsWords(l, 0).Tester(env, 0)
	return func(e value.Element) verdict.Verdict { return test(e.Word).Verdict }
}
