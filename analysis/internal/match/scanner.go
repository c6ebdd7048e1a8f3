package match

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/search"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

const (
	// windowSize bytes are searched at a time. With their labels and candidates, they fit a core's cache.
	windowSize = 32 << 10
	// stepsPerLetter are not charged to a text. So a search that keeps pace with the reading may go on for
	// any length, and one that a repetitive text slows down meets the limit on steps.
	stepsPerLetter = 20
)

// A Hit is an occurrence of E in a text, for a language Σ* E Σ*.
type Hit struct {
	Start, End int    // in letters, from 0; End is past the last
	Factor     []byte // as the text has it; valid during the call
	Hairpin    *Hairpin
}

// A Receiver takes the hits of a search.
type Receiver struct {
	Each     func(Hit)
	Hairpins bool // it wants the stem and the loop of each
}

// A scanner searches a text that comes in pieces for the middle of a pattern. It keeps a window: the
// text from the first place at which an occurrence may start that is not complete yet.
type scanner struct {
	env      *value.Env
	language *Language
	middle   *engine
	finder   search.Finder
	bound    *regex.Expr           // holds the middle
	settled  func(search.Text) int // nil until a text needs a second window

	asciiLabels [utf8.RuneSelf]automaton.Label
	inFlank     []bool // by label

	window  []byte
	labels  search.Text // of the letters in window[:cut]
	offsets []int32     // where each of them starts in window
	spans   []search.Span
	progress
}

// progress is how far a scanner has come in one text.
type progress struct {
	receiver Receiver // without Each, the scanner decides whether the text is in Σ* E Σ*

	cut      int // the bytes of the window that are cut into letters
	searchAt int // the size of the window at which to search next
	dropped  int // the letters before the window
	reached  int // the end of the latest hit
	debt     int // the steps that are charged so far

	first   *Hit // of the text
	foreign int  // the number of the first letter outside Σ, from 1; 0 if there is none
}

func newScanner(env *value.Env, l *Language) *scanner {
	s := &scanner{env: env, language: l, middle: newEngine(env, l.pattern.middle)}
	s.finder, s.bound = l.pattern.newFinder(s.middle)
	for c, a := range l.spelling.ascii {
		s.asciiLabels[c] = l.spelling.label(a)
	}
	s.inFlank = make([]bool, len(l.spelling.letters)+1)
	for label, a := range l.spelling.letters {
		s.inFlank[label] = l.pattern.flank.Has(a)
	}
	return s
}

// start begins a text.
func (s *scanner) start(receiver Receiver) {
	s.window, s.labels, s.offsets = s.window[:0], s.labels[:0], s.offsets[:0]
	s.progress = progress{receiver: receiver, searchAt: windowSize}
}

func (s *scanner) decides() bool { return s.receiver.Each == nil }

// write reads more of the text, in NFC.
func (s *scanner) write(text []byte) {
	for len(text) > 0 && s.foreign == 0 {
		n := min(len(text), s.searchAt-len(s.window))
		s.window = append(s.window, text[:n]...)
		text = text[n:]
		if len(s.window) == s.searchAt {
			s.advance(false)
		}
	}
}

// finish ends the text. The verdict says whether it has a hit or, without a receiver, is in the language.
func (s *scanner) finish() verdict.Verdict {
	if s.foreign == 0 {
		s.advance(true)
	}
	return verdict.Of(s.first != nil && s.foreign == 0)
}

// advance searches the window, and drops the part that later letters cannot affect.
func (s *scanner) advance(last bool) {
	b := s.env.B
	b.Refill()
	b.Spend(s.debt)
	known := len(s.labels)
	s.cutLetters(last)
	fresh := s.labels[known:]
	settled := len(s.labels)
	if s.decides() {
		if i := slices.IndexFunc(fresh, func(label automaton.Label) bool { return !s.inFlank[label] }); i >= 0 {
			s.foreign = s.dropped + known + i + 1
			return
		}
		s.findFirst()
	}
	if !last && (!s.decides() || s.first == nil) {
		if s.settled == nil {
			s.settled = search.Settled(b, s.language.spelling.letters, s.bound)
		}
		settled = s.settled(s.labels)
	}
	if !s.decides() && (last || settled > 0) {
		s.report(settled)
	}
	if !last {
		s.debt = max(b.Spent()-stepsPerLetter*len(fresh), 0)
		s.drop(settled)
	}
}

// cutLetters cuts the new bytes of the window. Unless they are the last, it leaves those that may be the
// start of a longer letter.
func (s *scanner) cutLetters(last bool) {
	spelling, stop := s.language.spelling, len(s.window)
	if !last {
		stop -= spelling.longest * utf8.UTFMax
	}
	at, labels, offsets := s.cut, s.labels, s.offsets
	for at < stop {
		if c := s.window[at]; c < utf8.RuneSelf && !spelling.long {
			labels = append(labels, s.asciiLabels[c])
			offsets = append(offsets, int32(at))
			at++
			continue
		}
		a, size := spelling.letter(s.window[at:])
		if a != "" {
			labels = append(labels, spelling.label(a))
			offsets = append(offsets, int32(at))
		}
		at += size
	}
	s.cut, s.labels, s.offsets = at, labels, offsets
}

func (s *scanner) findFirst() {
	if s.first != nil {
		return
	}
	if span, found := s.finder.First(s.labels, search.Extents{}); found {
		hit := s.hit(span)
		hit.Factor = bytes.Clone(hit.Factor)
		s.first = &hit
	}
}

// report passes on the maximal occurrences that start in the settled part of the window. Any occurrence
// around one of those starts no later, so it is complete, and has been found now or earlier.
func (s *scanner) report(settled int) {
	s.spans = s.finder.Maximal(s.env.B, s.labels, s.spans)
	for _, span := range s.spans {
		if span.Start >= settled {
			break
		}
		if span.Start == span.End || s.dropped+span.End <= s.reached {
			continue
		}
		hit := s.hit(span)
		if s.receiver.Hairpins && s.middle.hairpins != nil {
			s.middle.holds(s.labels[span.Start:span.End]) // which leaves the cases that match in the buffer
			hit.Hairpin = s.middle.hairpinOf(s.middle.buffer)
		}
		if s.first == nil {
			s.first = &Hit{Start: hit.Start, End: hit.End}
		}
		s.reached = hit.End
		s.receiver.Each(hit)
	}
}

func (s *scanner) hit(span search.Span) Hit {
	hit := Hit{Start: s.dropped + span.Start, End: s.dropped + span.End}
	if span.Start < span.End {
		lastLetter := int(s.offsets[span.End-1])
		_, size := s.language.spelling.letter(s.window[lastLetter:])
		hit.Factor = s.window[s.offsets[span.Start] : lastLetter+size]
	}
	return hit
}

// drop removes the first letters from the window, and chooses when to search next.
func (s *scanner) drop(letters int) {
	size := s.cut
	if letters < len(s.offsets) {
		size = int(s.offsets[letters])
	}
	s.window = slices.Delete(s.window, 0, size)
	s.labels = slices.Delete(s.labels, 0, letters)
	s.offsets = slices.Delete(s.offsets, 0, letters)
	for i := range s.offsets {
		s.offsets[i] -= int32(size)
	}
	s.cut -= size
	s.dropped += letters

	l := s.language
	if len(s.labels) > l.maxSize || len(s.window) > maxWindow {
		problem.Raise(problem.TooLarge, problem.Whole, tooLongAHit, l.maxSize, l.maxSizeName)
	}
	// What is kept is searched again. Doubling the window keeps that to a constant factor.
	s.searchAt = len(s.window) + max(min(len(s.window), l.maxSize-len(s.labels)), windowSize)
}

// maxWindow keeps the offsets of a doubled window within 32 bits.
const maxWindow = 1<<30 - windowSize

const tooLongAHit = "a factor that is searched for may have more than %d letters; " +
	"bound its length, as with Σ{4,100} for Σ*, or raise the limit with %s"

// explain gives the reason for the verdict on a text that was not kept.
func (s *scanner) explain(result *Result) {
	switch {
	case !s.decides():
	case s.foreign > 0:
		flank := spellSet(s.env.Notation, s.language.pattern.flank)
		result.Reason = fmt.Sprintf("letter %d is not in the alphabet %s", s.foreign, flank)
	case s.first == nil:
		result.Reason = "none of its factors is a word of the middle part"
	default:
		result.Reason = fmt.Sprintf("its letters %d to %d are a word of the middle part", s.first.Start+1, s.first.End)
		var inner Result
		s.middle.explain(s.first.Factor, &inner)
		result.Reason += ": " + inner.Reason
		result.Hairpin = inner.Hairpin
	}
}
