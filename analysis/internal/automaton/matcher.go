package automaton

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Matcher tests words against one language, in time linear in the word and in bounded memory.
// It builds only the subsets that the words visit, and keeps them in a cache for later words. If
// the cache fills faster than it pays off, it simulates the machine for a while instead.
//
// A Matcher belongs to one goroutine, and to the budget that it was made with. Once that budget
// has stopped a call, the Matcher must not be used again.
type Matcher struct {
	dfa    lazyDFA
	stream row // where Write has got to
	scan   *scanBuffers
}

// An Option changes what a [Matcher] accepts.
type Option int

const (
	// IgnoreCase lets each character stand for itself in any case.
	IgnoreCase Option = 1 + iota
	// AnyEnding lets [Matcher.MatchBytes] accept a text as soon as it has read a word of the language. The
	// methods for blocks of lines do not support it.
	AnyEnding
)

// NewMatcher returns a matcher for l.
func NewMatcher(b *budget.Budget, l Language, options ...Option) *Matcher {
	m, spent := &Matcher{}, b.Spent()
	machine, classes := OpenClasses(b, l)
	sim := newCollapsingSimulator(b, machine)
	if counting, ok := machine.(Counting); ok {
		sim.counters = &counters{machine: counting}
	}
	m.dfa.init(sim, classes, slices.Contains(options, IgnoreCase))
	m.dfa.anyEnding = slices.Contains(options, AnyEnding)
	m.dfa.effort = b.Spent() - spent
	m.Reset()
	return m
}

// Effort returns the steps that have gone into building the DFA. They bound its memory, as all steps do.
func (m *Matcher) Effort() int { return m.dfa.effort }

// Read returns about how many bytes the DFA has been given.
func (m *Matcher) Read() int { return m.dfa.readInAll }

// Accepts reports whether w is in the language.
func (m *Matcher) Accepts(w word.Word) bool {
	r := m.dfa.start
	for _, a := range w {
		r = m.dfa.letter(r, a)
		if r == m.dfa.dead {
			return false
		}
	}
	return m.dfa.accepts(r)
}

// Prefixes reports, for each i from 0 to len(w), whether w[:i] is in the language.
func (m *Matcher) Prefixes(w word.Word) []bool {
	accepted := make([]bool, len(w)+1)
	r := m.dfa.start
	accepted[0] = m.dfa.accepts(r)
	for i := 0; i < len(w) && r != m.dfa.dead; i++ {
		r = m.dfa.letter(r, w[i])
		accepted[i+1] = m.dfa.accepts(r)
	}
	return accepted
}

// MatchBytes reports whether a UTF-8 text, one letter a character, is in the language. Invalid
// UTF-8 is in none.
func (m *Matcher) MatchBytes(line []byte) bool {
	return m.dfa.accepts(m.dfa.run(m.dfa.start, line, &m.dfa.columns))
}

// Reset starts a new text for [Matcher.Write]. Testing any other word invalidates the text so far.
func (m *Matcher) Reset() { m.stream = m.dfa.start }

// Write reads more of a text, which may be cut anywhere, even inside a character. It never fails.
// For a text of any length, refill the budget between writes.
func (m *Matcher) Write(text []byte) (int, error) {
	m.stream = m.dfa.run(m.stream, text, &m.dfa.columns)
	return len(text), nil
}

// Accepted reports whether the text written since [Matcher.Reset] is in the language.
func (m *Matcher) Accepted() bool { return m.dfa.accepts(m.stream) }
