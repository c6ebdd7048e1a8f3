package analysis

import (
	"context"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// A Language is the value of an expression, ready to test texts against. It may be shared.
//
// A text is UTF-8 and is taken in NFC, one letter a character. If the language has letters of
// several characters, the longest letter that fits is read at each place, and blanks between
// letters are skipped. For a tree language, a text is a tree such as g(a, f(b)).
type Language struct {
	// Warnings are about the files that the expression loads; their spans are in the expression.
	Warnings []Diagnostic

	target   target
	value    value.Value
	spelling *spelling
	anyCase  *spelling // the same, with case ignored
	// overCharacters is the language with one character for each letter, if it is regular and its
	// texts can be read in only one way. It needs no word in memory.
	overCharacters automaton.Language
}

// Language computes an expression as if it stood at the end of the document. With ignoreCase, a
// text is in it if the text in some case is. If the expression is no language, the error is an [*Error].
func (s *Snapshot) Language(ctx context.Context, text string, ignoreCase bool) (*Language, error) {
	t := s.query(text)
	defer t.unit.Close()
	l := &Language{target: t}
	err := t.with(ctx, func(r *compile.Run, v value.Value) {
		letters := lettersOf(r.Env, v)
		l.value, l.spelling, l.anyCase = v, newSpelling(letters, r.Notation, ignoreCase), newSpelling(letters, r.Notation, true)
		switch regular, ok := v.(*value.Regular); {
		case ok && !l.spelling.long:
			l.overCharacters = regular.Language()
		case ok && !l.spelling.ambiguous && len(letters) <= mostStandIns:
			l.overCharacters = renamed{regular.Language()}
		}
		l.open(r.Env) // a language that is too large to start on fails now, and not for each text
	})
	if err != nil {
		return nil, err
	}
	l.Warnings = t.warnings(ctx)
	return l, nil
}

// lettersOf returns an alphabet that holds every word of a language, or the names of its symbols.
func lettersOf(env *value.Env, v value.Value) word.Alphabet {
	switch l := v.(type) {
	case *value.Regular:
		return l.Language().Open(env.B).Alphabet()
	case *value.Linear:
		return hairpin.Letters(env.B, l.Language)
	case *value.Constrained:
		return constrained.Shape(env.B, l.Usable(0)).Open(env.B).Alphabet()
	case *value.Unfinished:
		return lettersOf(env, l.Upper)
	case *value.Trees:
		var names []word.Letter
		for _, symbol := range l.Compiled(env.B).Symbols() {
			names = append(names, word.Letter(symbol.Name))
		}
		return word.NewAlphabet(names...)
	case *value.Unknown:
		problem.Raise(problem.Undecided, problem.Whole, "%s", l.Why)
	}
	value.Mismatch(v, 0, "a language")
	return nil
}

func (l *Language) ofTrees() bool {
	_, ok := l.value.(*value.Trees)
	return ok
}

// Quick reports whether [Matcher.Lines] and [Matcher.Count] take about a nanosecond for a byte,
// and so want large blocks.
func (l *Language) Quick() bool { return l.overCharacters != nil && !l.spelling.long }

// A Matcher tests texts against a language, each under the whole of the document's limits. A text
// past a limit is undecided, as is every text once the context has ended. A Matcher keeps what it
// learns, in bounded memory, and belongs to one goroutine.
type Matcher struct {
	ctx      context.Context
	language *Language
	engine   *engine // nil at first, and after a limit has stopped it halfway
}

// NewMatcher returns a matcher for the language.
func (l *Language) NewMatcher(ctx context.Context) *Matcher { return &Matcher{ctx: ctx, language: l} }

// guarded calls f with the engine, and returns what stopped it. The engine outlives the run that
// made it: later runs only catch the end of its budget.
func (m *Matcher) guarded(f func(*engine)) error {
	t := m.language.target
	err := t.run(m.ctx, t.snapshot.limits.budget(), func(r *compile.Run) {
		if m.engine == nil {
			m.engine = m.language.open(r.Env)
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
func (m *Matcher) Test(text []byte) Verdict {
	verdict := Undecided
	m.guarded(func(e *engine) { verdict = e.test(text) })
	return verdict
}

// A Match is a verdict with its reason.
type Match struct {
	Verdict Verdict
	Reason  string
	Hairpin *Hairpin // set for a word that is a hairpin completion
}

// A Hairpin is a word, or the middle of one, folded as Stem, Loop and the partner of Stem.
type Hairpin struct{ Stem, Loop string }

// Explain is [Matcher.Test] with the reason, which costs more.
func (m *Matcher) Explain(text []byte) Match {
	match := Match{Verdict: Undecided, Reason: "the reason is too large to show"}
	if err := m.guarded(func(e *engine) { e.explain(text, &match) }); err != nil && match.Verdict == Undecided {
		match.Reason = err.Error()
	}
	return match
}

// Lines calls each for every line of a block, in order. Every line ends with \n, and is
// block[start:end] without it. The block has no \r.
func (m *Matcher) Lines(block []byte, each func(start, end int, v Verdict)) {
	next := 0
	if m.language.Quick() && isNormal(block) {
		m.guarded(func(e *engine) {
			e.characters.ScanLines(block, func(start, end int, accepted bool) {
				each(start, end, verdictOf(accepted))
				next = end + 1
			})
		})
	}
	for next < len(block) {
		report := func(v Verdict, end int) {
			each(next, end, v)
			next = end + 1
		}
		err := m.guarded(func(e *engine) {
			for next < len(block) {
				end := endOfLine(block, next)
				report(e.test(block[next:end]), end)
			}
		})
		if err != nil {
			report(Undecided, endOfLine(block, next))
		}
	}
}

// Count returns how many lines of a block are in the language, and how many are not, several times
// faster than [Matcher.Lines]. If the lines need to be taken one by one, it says so and does nothing.
func (m *Matcher) Count(block []byte) (in, out int, ok bool) {
	if !m.language.Quick() || !isNormal(block) {
		return 0, 0, false
	}
	lines := 0
	err := m.guarded(func(e *engine) { in, lines = e.characters.CountLines(block) })
	return in, lines - in, err == nil
}

func verdictOf(accepted bool) Verdict {
	if accepted {
		return True
	}
	return False
}
