package match

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/prefilter"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An engine holds the algorithms that test one language, with their caches, on one budget.
type engine struct {
	env      *value.Env
	language *Language

	tester     func(input) *value.Truth
	characters *automaton.Matcher // of overCharacters, if the language has that
	lines      *prefilter.Matcher // of a quick language
	hairpins   *hairpin.Matcher   // of a linear language

	scanner *scanner // of a pattern; nil until it is needed

	buffer word.Word // holds the latest word
}

func newEngine(env *value.Env, l *Language) *engine {
	e := &engine{env: env, language: l}
	if linear := asLinear(l.value); linear != nil {
		e.hairpins = hairpin.NewMatcher(env.B, linear)
	}
	var options []automaton.Option
	if l.Quick() && l.spelling.ignoreCase {
		options = append(options, automaton.IgnoreCase)
	}
	if l.overCharacters != nil {
		e.characters = automaton.NewMatcher(env.B, l.overCharacters, options...)
	}
	if l.Quick() {
		e.lines = prefilter.NewMatcher(env.B, l.overCharacters, e.characters, options...)
	} else {
		e.tester = newTester(env, l.value)
	}
	return e
}

// truth tests an input letter by letter. A quick language needs that only for its reasons.
func (e *engine) truth(in input) *value.Truth {
	if e.tester == nil {
		e.tester = newTester(e.env, e.language.value)
	}
	return e.tester(in)
}

const (
	tooLong      = "it has more than %d letters; raise the limit with %s"
	tooManyCases = "the language has letters that differ only in case, and there are too many ways to choose " +
		"among them; raise the limit with "
)

// read cuts a text into letters or symbols. The result is valid until the next call.
func (e *engine) read(text []byte) input {
	in := e.language.read(toNFC(text), e.buffer[:0], func(size int) {
		if size > e.language.maxSize {
			problem.Raise(problem.TooLarge, problem.Whole, tooLong, e.language.maxSize, e.language.maxSizeName)
		}
	})
	e.buffer = in.letters
	return in
}

func (e *engine) test(text []byte) verdict.Verdict {
	e.env.B.Refill()
	if e.language.Quick() {
		return verdict.Of(e.lines.MatchBytes(toNFC(text)))
	}
	if e.language.bySearch {
		return e.scan(text, Receiver{})
	}
	in := e.read(text)
	if in.mistake != "" {
		return verdict.False
	}
	v, _ := e.testAnyCase(in)
	return v
}

// startScan begins a search of a text.
func (e *engine) startScan(receiver Receiver) {
	if e.scanner == nil {
		e.scanner = newScanner(e.env, e.language)
	}
	e.scanner.start(receiver)
}

// scan searches a whole text.
func (e *engine) scan(text []byte, receiver Receiver) verdict.Verdict {
	e.startScan(receiver)
	e.scanner.write(toNFC(text))
	return e.scanner.finish()
}

// testAnyCase decides an input. If case is ignored and the language has a letter in several cases, it
// tries each choice of cases, and leaves in the input the choice that gave the verdict. Exhausted
// says that there were too many choices.
func (e *engine) testAnyCase(in input) (v verdict.Verdict, exhausted bool) {
	s, b := e.language.spelling, e.env.B
	v = e.truth(in).Verdict
	if v == verdict.True || !s.ambiguous {
		return v, false
	}
	first := slices.Clone(in.letters)
	best := slices.Clone(in.letters) // an undecided choice if there is one, and otherwise the first
	start := b.Spent()
	for s.nextCase(in.letters, first) {
		b.Spend(20 + len(first))
		if b.Spent()-start > b.Limits().Search {
			return verdict.Undecided, true
		}
		switch e.truth(in).Verdict {
		case verdict.True:
			return verdict.True, false
		case verdict.Undecided:
			v = verdict.Undecided
			copy(best, in.letters)
		}
	}
	copy(in.letters, best)
	return v, false
}

// explain fills in the verdict first, so that it stands if a limit stops the reason.
func (e *engine) explain(text []byte, result *Result) {
	if e.language.Quick() || e.language.bySearch {
		result.Verdict = e.test(text)
		e.env.B.Refill()
	}
	if e.language.bySearch && len(text) > windowSize {
		// The search has found the hit. Testing the whole word again would take hundreds of bytes for each letter.
		e.scanner.explain(result)
		return
	}
	in := e.read(text)
	if in.mistake != "" {
		result.Verdict, result.Reason = verdict.False, in.mistake
		return
	}
	v, exhausted := e.testAnyCase(in)
	if exhausted {
		result.Reason = tooManyCases + e.env.LimitName(budget.Search)
		if result.Verdict != verdict.Undecided {
			result.Reason = "this holds with case ignored; there are too many choices of case to show why"
		}
		return
	}
	result.Verdict = v
	e.env.B.Refill()
	result.Reason = e.truth(in).Reason(e.env)
	if e.hairpins != nil && v == verdict.True {
		e.env.B.Refill()
		result.Hairpin = e.hairpinOf(in.letters)
	}
}

// hairpinOf returns the hairpin that makes w a word of the language, or nil.
func (e *engine) hairpinOf(w word.Word) *Hairpin {
	// The reason nests as the expression does. Descend to the completion, and note each reversal on the
	// way, which shows as an inner word that is not the factor of the outer one.
	reason, reversed := e.hairpins.Match(w), false
	for reason.Split == nil {
		if reason.Inner == nil {
			return nil
		}
		inner := reason.Inner.Word
		if !slices.Equal(inner, reason.Word[reason.Offset:][:len(inner)]) {
			reversed = !reversed
		}
		reason = *reason.Inner
	}
	folded := reason.Word
	if reversed {
		folded = folded.Reverse()
	}
	s, stem := e.language.spelling, reason.Split.Alpha+reason.Split.Beta
	return &Hairpin{Stem: s.text(folded[:stem]), Loop: s.text(folded[stem:][:reason.Split.Gamma])}
}
