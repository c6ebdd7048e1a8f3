package analysis

import (
	"context"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/match"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// A Language is the value of an expression, ready to test texts against. It may be shared.
//
// A text is UTF-8 and is taken in NFC, one letter a character. If the alphabet in force or a word of
// the language has letters of several characters, the longest letter that fits is read at each place,
// and blanks between letters are skipped. For a tree language, a text is a tree such as g(a, f(b)).
type Language struct {
	// Warnings and DocumentWarnings are as in an [Answer].
	Warnings, DocumentWarnings []Diagnostic

	target   target
	language *match.Language
}

// Language computes an expression as if it stood at the end of the document. With ignoreCase, a
// text is in it if the text in some case is. If the expression is no language, the error is an [*Error].
func (s *Snapshot) Language(ctx context.Context, text string, ignoreCase bool) (*Language, error) {
	return s.language(ctx, text, ignoreCase, func(*compile.Run, *Language) {})
}

// language computes a language, and lets prepare do more with it.
func (s *Snapshot) language(
	ctx context.Context, text string, ignoreCase bool, prepare func(*compile.Run, *Language),
) (*Language, error) {
	t := s.query(text)
	defer t.unit.Close()
	l := &Language{target: t}
	err := t.with(ctx, func(r *compile.Run, v value.Value) {
		l.language = match.NewLanguage(r.Env, v, ignoreCase, func() []value.Value { return r.Factors(t.term) })
		prepare(r, l)
	})
	if err != nil {
		return nil, err
	}
	l.Warnings, l.DocumentWarnings = t.warnings(ctx), t.documentWarnings()
	return l, nil
}

// Quick reports whether [Matcher.Lines] and [Matcher.Count] take about a nanosecond for a byte,
// and so want large blocks.
func (l *Language) Quick() bool { return l.language.Quick() }

// A Matcher tests texts against a language, each under the whole of the document's limits. A text
// past a limit is undecided, as is every text once the context has ended. A Matcher keeps what it
// learns, in bounded memory, and belongs to one goroutine.
type Matcher struct{ matcher *match.Matcher }

// NewMatcher returns a matcher for the language.
func (l *Language) NewMatcher(ctx context.Context) *Matcher {
	run := func(f func(*value.Env)) error {
		return l.target.run(ctx, l.target.snapshot.settings.Limits, func(r *compile.Run) { f(r.Env) })
	}
	return &Matcher{l.language.NewMatcher(run)}
}

// Test says whether a text is in the language.
func (m *Matcher) Test(text []byte) Verdict { return verdictOf(m.matcher.Test(text)) }

// A Match is a verdict with its reason.
type Match struct {
	Verdict Verdict
	Reason  string
	Hairpin *Hairpin // set for a word that is a hairpin completion
}

// A Hairpin is a word, or the middle of one, folded as Stem, Loop and the partner of Stem.
type Hairpin struct{ Stem, Loop string }

func matchOf(result match.Result) Match {
	return Match{Verdict: verdictOf(result.Verdict), Reason: result.Reason, Hairpin: (*Hairpin)(result.Hairpin)}
}

func verdictOf(v verdict.Verdict) Verdict { return Verdict(v.String()) }

// Explain is [Matcher.Test] with the reason, which costs more.
func (m *Matcher) Explain(text []byte) Match { return matchOf(m.matcher.Explain(text)) }

// Lines calls each for every line of a block, in order. Every line ends with \n, and is
// block[start:end] without it. The block has no \r.
func (m *Matcher) Lines(block []byte, each func(start, end int, v Verdict)) {
	m.matcher.Lines(block, func(start, end int, v verdict.Verdict) { each(start, end, verdictOf(v)) })
}

// Count returns how many lines of a block are in the language, and how many are not, several times
// faster than [Matcher.Lines]. If the lines need to be taken one by one, it says so and does nothing.
func (m *Matcher) Count(block []byte) (in, out int, ok bool) { return m.matcher.Count(block) }

// A Stream tests one text that comes in pieces, which may be cut anywhere. For a regular language
// it keeps none of the text, which may have any length.
type Stream struct{ stream *match.Stream }

// NewStream starts a text. The matcher must be left alone until [Stream.Finish].
func (m *Matcher) NewStream() *Stream { return &Stream{m.matcher.NewStream()} }

// Write reads the next piece. It never fails.
func (s *Stream) Write(piece []byte) (int, error) {
	s.stream.Write(piece)
	return len(piece), nil
}

// Finish ends the text and returns its verdict. Unless explain is set, only an undecided one has a
// reason.
func (s *Stream) Finish(explain bool) Match { return matchOf(s.stream.Finish(explain)) }

// Stray is [Language.Stray] for the start of a word. It finds nothing in a tree.
func (s *Stream) Stray() Stray { return strayOf(s.stream.Stray()) }

// A StrayKind says what keeps a text from being a word over a language's alphabet. A later kind is
// likelier to be an accident.
type StrayKind int

// The kinds.
const (
	// NoStray says that all is well.
	NoStray = StrayKind(match.NoStray)
	// StrayLetter says that a letter is outside the alphabet, or is a blank at the end.
	StrayLetter = StrayKind(match.StrayLetter)
	// StrayCase says that only the case of letters is wrong.
	StrayCase = StrayKind(match.StrayCase)
	// StrayDamaged says that the text is not UTF-8, is no tree, or has a character that pasting leaves behind.
	StrayDamaged = StrayKind(match.StrayDamaged)
)

// A Stray is what is wrong with the letters of a text.
type Stray struct {
	Kind StrayKind

	stray match.Stray
}

func strayOf(stray match.Stray) Stray { return Stray{Kind: StrayKind(stray.Kind), stray: stray} }

// String describes a stray of any kind but [NoStray], as a clause about "it", the text.
func (s Stray) String() string { return s.stray.String() }

// Stray looks for letters of a text that are outside the alphabet.
func (l *Language) Stray(text []byte) Stray { return strayOf(l.language.Stray(text)) }

// MayBeDamaged quickly rules out that a part of a text, however large, has a stray of the kind
// [StrayDamaged]. It overlooks NUL.
func (l *Language) MayBeDamaged(text []byte) bool { return l.language.MayBeDamaged(text) }
