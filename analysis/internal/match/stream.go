package match

import (
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/verdict"
)

// charactersPerLetter estimates the length of a long letter, or of a symbol with its punctuation. With
// the limit on letters, it bounds the text that a stream keeps before cutting it.
const charactersPerLetter = 16

// A Stream tests one text that comes in pieces, which may be cut anywhere. For a regular language
// it keeps none of the text, which may have any length. A search keeps a window of it.
type Stream struct {
	matcher    *Matcher
	normalizer io.WriteCloser
	scans      bool // the scanner reads the text

	pending []byte // what cannot be tested yet
	length  int    // of pending, in characters
	stray   *Stray // of the first piece
	stopped string // why the text is undecided, once that is known
}

// NewStream starts a text. The matcher must be left alone until [Stream.Finish].
func (m *Matcher) NewStream() *Stream {
	if m.language.bySearch {
		return m.NewSearchStream(Receiver{})
	}
	s := m.newStream()
	if m.language.overCharacters != nil {
		s.run(func(e *engine) { e.characters.Reset() })
	}
	return s
}

// NewSearchStream starts a text for what [Matcher.Find] does.
func (m *Matcher) NewSearchStream(receiver Receiver) *Stream {
	s := m.newStream()
	s.scans = true
	s.run(func(e *engine) { e.startScan(receiver) })
	return s
}

func (m *Matcher) newStream() *Stream {
	s := &Stream{matcher: m}
	s.normalizer = norm.NFC.Writer(writerFunc(s.consume))
	return s
}

type writerFunc func([]byte)

func (f writerFunc) Write(p []byte) (int, error) {
	f(p)
	return len(p), nil
}

// Write reads the next piece.
func (s *Stream) Write(piece []byte) {
	if s.stopped == "" {
		s.normalizer.Write(piece)
	}
}

func (s *Stream) run(f func(*engine)) {
	if s.stopped != "" {
		return
	}
	if err := s.matcher.withEngine(f); err != nil {
		s.stopped = err.Error()
	}
}

// consume takes the next piece in NFC.
func (s *Stream) consume(piece []byte) {
	l := s.matcher.language
	if s.stray == nil && !l.ofTrees {
		s.stray = new(l.stray(piece, l.spelling.longest))
	}
	switch {
	case s.scans:
		s.run(func(e *engine) { e.scanner.write(piece) })
	case l.Quick():
		s.run(func(e *engine) { e.characters.Write(piece) })
	case l.overCharacters != nil:
		s.pending = append(s.pending, piece...)
		s.writeStandIns(l.spelling.longest * utf8.UTFMax)
	default:
		s.pending = append(s.pending, piece...)
		s.length += utf8.RuneCount(piece)
		perLetter := 1
		if l.spelling.long || l.ofTrees {
			perLetter = charactersPerLetter
		}
		if s.length/perLetter > l.maxSize {
			s.pending, s.stopped = nil, fmt.Sprintf(tooLong, l.maxSize, l.maxSizeName)
		}
	}
}

// writeStandIns gives the DFA a stand-in for each pending letter. It keeps the last bytes, since the
// next piece may complete a longer letter there.
func (s *Stream) writeStandIns(keep int) {
	spelling, rest := s.matcher.language.spelling, s.pending
	var characters []byte
	for len(rest) > keep {
		a, size := spelling.letter(rest)
		if i, ok := s.matcher.language.standIns.Index(a); ok {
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
func (s *Stream) Finish(explain bool) Result {
	s.normalizer.Close()
	var result Result
	switch {
	case s.stopped != "":
	case s.scans:
		s.run(func(e *engine) { result.Verdict = e.scanner.finish() })
		if explain && s.stopped == "" {
			// If a limit stops the reason, the verdict stands.
			s.matcher.withEngine(func(e *engine) { e.scanner.explain(&result) })
		}
	case s.matcher.language.overCharacters != nil:
		s.writeStandIns(0)
		s.run(func(e *engine) { result.Verdict = verdict.Of(e.characters.Accepted()) })
		result.Reason = "the word was read as a stream, and is too long to show a run for"
	default:
		if !explain {
			result.Verdict = s.matcher.Test(s.pending)
		}
		if result.Verdict == verdict.Undecided {
			result = s.matcher.Explain(s.pending)
		}
	}
	if s.stopped != "" {
		return Result{Verdict: verdict.Undecided, Reason: s.stopped}
	}
	return result
}

// Stray is [Language.Stray] for the start of a word. It finds nothing in a tree.
func (s *Stream) Stray() Stray {
	if s.stray == nil {
		return Stray{}
	}
	return *s.stray
}
