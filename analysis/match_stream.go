package analysis

import (
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// charactersPerLetter is what a long letter or a symbol, with its punctuation, is taken to need
// before it has been read. It bounds the memory of a stream.
const charactersPerLetter = 16

// A Stream tests one text that comes in pieces, which may be cut anywhere. For a regular language
// it keeps none of the text, which may have any length.
type Stream struct {
	matcher    *Matcher
	normalizer io.WriteCloser

	pending []byte // what cannot be tested yet
	letters int    // the characters in it
	stray   *Stray // of the first piece
	stopped string // why the text is undecided, once that is known
}

// NewStream starts a text. The matcher must be left alone until [Stream.Finish].
func (m *Matcher) NewStream() *Stream {
	s := &Stream{matcher: m}
	s.normalizer = norm.NFC.Writer(writerFunc(s.take))
	if m.language.overCharacters != nil {
		s.run(func(e *engine) { e.characters.Reset() })
	}
	return s
}

type writerFunc func([]byte)

func (f writerFunc) Write(p []byte) (int, error) {
	f(p)
	return len(p), nil
}

// Write reads the next piece. It never fails.
func (s *Stream) Write(piece []byte) (int, error) {
	if s.stopped == "" {
		s.normalizer.Write(piece)
	}
	return len(piece), nil
}

func (s *Stream) run(f func(*engine)) {
	if s.stopped != "" {
		return
	}
	if err := s.matcher.guarded(f); err != nil {
		s.stopped = err.Error()
	}
}

func (s *Stream) take(piece []byte) {
	l := s.matcher.language
	if s.stray == nil && !l.ofTrees() {
		s.stray = new(l.stray(piece, l.spelling.longest))
	}
	switch {
	case l.Quick():
		s.run(func(e *engine) { e.characters.Write(piece) })
	case l.overCharacters != nil:
		s.pending = append(s.pending, piece...)
		s.spellOut(l.spelling.longest * utf8.UTFMax)
	default:
		s.pending = append(s.pending, piece...)
		s.letters += utf8.RuneCount(piece)
		most, each := l.target.snapshot.limits.Size, 1
		if l.spelling.long || l.ofTrees() {
			each = charactersPerLetter
		}
		if s.letters/each > most {
			s.pending, s.stopped = nil, fmt.Sprintf(tooLong, most)
		}
	}
}

// spellOut passes on the long letters that are pending, but for the last bytes, where a longer
// letter may yet be completed.
func (s *Stream) spellOut(keep int) {
	spelling, rest := s.matcher.language.spelling, s.pending
	var characters []byte
	for len(rest) > keep {
		a, size := spelling.letter(rest)
		if i, ok := spelling.letters.Index(a); ok {
			characters = utf8.AppendRune(characters, standIn(i))
		} else if a != "" {
			characters = append(characters, 0) // which stands in for no letter
		}
		rest = rest[size:]
	}
	s.pending = append(s.pending[:0], rest...)
	s.run(func(e *engine) { e.characters.Write(characters) })
}

// Finish ends the text and returns its verdict. Unless explain is set, only an undecided one has a
// reason.
func (s *Stream) Finish(explain bool) Match {
	s.normalizer.Close()
	var match Match
	switch m := s.matcher; {
	case s.stopped != "":
	case m.language.overCharacters != nil:
		s.spellOut(0)
		s.run(func(e *engine) { match.Verdict = verdictOf(e.characters.Accepted()) })
		match.Reason = "the word was read as a stream, and is too long to show a run for"
	case !explain:
		if match.Verdict = m.Test(s.pending); match.Verdict != Undecided {
			break
		}
		fallthrough
	default:
		match = m.Explain(s.pending)
	}
	if s.stopped != "" {
		return Match{Verdict: Undecided, Reason: s.stopped}
	}
	return match
}

// Stray is [Language.Stray] for the start of a word. It finds nothing in a tree.
func (s *Stream) Stray() Stray {
	if s.stray == nil {
		return Stray{}
	}
	return *s.stray
}

// standIn returns the character for a label. They ascend, as the letters of an alphabet do, and
// are past the surrogates.
func standIn(label int) rune { return 0x10000 + rune(label) }

// mostStandIns is how many characters there are from the first stand-in on.
const mostStandIns = utf8.MaxRune - 0x10000 + 1

// renamed is a language with a stand-in for each letter.
type renamed struct{ automaton.Language }

func (l renamed) Open(b *budget.Budget) automaton.Machine {
	m := renamedMachine{Machine: l.Language.Open(b)}
	for label := range m.Machine.Alphabet() {
		m.alphabet = append(m.alphabet, word.Letter(standIn(label)))
	}
	return m
}

// A renamedMachine is an [automaton.Runner], so that a long word takes bounded memory.
type renamedMachine struct {
	automaton.Machine
	alphabet word.Alphabet
}

func (m renamedMachine) Alphabet() word.Alphabet       { return m.alphabet }
func (m renamedMachine) Reads(p automaton.State) bool  { return automaton.Reads(m.Machine, p) }
func (m renamedMachine) Forget(keep []automaton.State) { automaton.Forget(m.Machine, keep) }

func (m renamedMachine) Follow(p automaton.State, label automaton.Label) []automaton.Edge {
	return automaton.Follow(m.Machine, p, label)
}
