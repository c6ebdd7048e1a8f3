package match

import (
	"bytes"

	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// A Runner calls f under a fresh budget, and returns the problem or the limit that stopped it.
type Runner func(f func(*value.Env)) error

// A Matcher tests texts against a language. It keeps what it learns, in bounded memory, and belongs
// to one goroutine.
type Matcher struct {
	language *Language
	run      Runner
	engine   *engine // nil at first, and after a limit has stopped it halfway
}

// NewMatcher returns a matcher that does all its work inside calls of run.
func (l *Language) NewMatcher(run Runner) *Matcher { return &Matcher{language: l, run: run} }

// withEngine calls f with the engine, and returns what stopped it. The engine keeps the budget of the
// run that made it, refilled each time. A later run serves only to recover when that budget ends.
func (m *Matcher) withEngine(f func(*engine)) error {
	err := m.run(func(env *value.Env) {
		if m.engine == nil {
			m.engine = newEngine(env, m.language)
		}
		m.engine.env.B.Refill()
		f(m.engine)
	})
	if err != nil {
		m.engine = nil
	}
	return err
}

// Test says whether a text is in the language.
func (m *Matcher) Test(text []byte) verdict.Verdict {
	v := verdict.Undecided
	m.withEngine(func(e *engine) { v = e.test(text) })
	return v
}

// A Result is a verdict with its reason.
type Result struct {
	Verdict verdict.Verdict
	Reason  string
	Hairpin *Hairpin // set for a word that is a hairpin completion
}

// A Hairpin is a word, or the middle of one, folded as Stem, Loop and the partner of Stem.
type Hairpin struct{ Stem, Loop string }

// Explain is [Matcher.Test] with the reason, which costs more.
func (m *Matcher) Explain(text []byte) Result {
	result := Result{Verdict: verdict.Undecided, Reason: "the reason is too large to show"}
	err := m.withEngine(func(e *engine) { e.explain(text, &result) })
	if err != nil && result.Verdict == verdict.Undecided {
		result.Reason = err.Error()
	}
	return result
}

// Find gives a receiver the hits in a text, after [Language.PrepareSearch]. The verdict says whether there
// was one, and has a reason if it is undecided.
func (m *Matcher) Find(text []byte, receiver Receiver) Result {
	var result Result
	if err := m.withEngine(func(e *engine) { result.Verdict = e.scan(text, receiver) }); err != nil {
		return Result{Verdict: verdict.Undecided, Reason: err.Error()}
	}
	return result
}

// Lines calls each for every line of a block, in order. Every line ends with \n, and is
// block[start:end] without it. The block has no \r.
func (m *Matcher) Lines(block []byte, each func(start, end int, v verdict.Verdict)) {
	next := 0 // where the first line without a verdict starts
	if m.language.Quick() && isNFC(block) {
		m.withEngine(func(e *engine) {
			e.lines.ScanLines(block, func(start, end int, accepted bool) {
				each(start, end, verdict.Of(accepted))
				next = end + 1
			})
		})
	}
	report := func(v verdict.Verdict, end int) {
		each(next, end, v)
		next = end + 1
	}
	// One run tests many lines. When a limit stops it, that line is undecided and a new run starts.
	for next < len(block) {
		err := m.withEngine(func(e *engine) {
			for next < len(block) {
				end := endOfLine(block, next)
				report(e.test(block[next:end]), end)
			}
		})
		if err != nil {
			report(verdict.Undecided, endOfLine(block, next))
		}
	}
}

func endOfLine(block []byte, start int) int { return start + bytes.IndexByte(block[start:], '\n') }

// Count returns how many lines of a block are in the language, and how many are not, several times
// faster than [Matcher.Lines]. If the lines need to be taken one by one, it says so and does nothing.
func (m *Matcher) Count(block []byte) (in, out int, ok bool) {
	if !m.language.Quick() || !isNFC(block) {
		return 0, 0, false
	}
	lines := 0
	err := m.withEngine(func(e *engine) { in, lines = e.lines.CountLines(block) })
	return in, lines - in, err == nil
}
