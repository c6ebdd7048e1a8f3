package analysis

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/word"
)

// A spelling finds the letters of a language in plain text.
type spelling struct {
	letters    word.Alphabet
	notation   word.Notation // its alphabet holds the letters
	ignoreCase bool

	exact   map[string]word.Letter
	ascii   [utf8.RuneSelf]word.Letter // what each character is read as, unless letters are long
	cases   map[string][]word.Letter   // by their folded spelling
	longest int                        // the most characters of a letter

	long      bool // some letter has several characters
	ambiguous bool // case is ignored, and some letters differ only in it
}

func newSpelling(letters word.Alphabet, notation word.Notation, ignoreCase bool) *spelling {
	if len(notation.Alphabet.Union(letters)) > len(notation.Alphabet) {
		notation.Alphabet = letters // the language was made under another alphabet, or none
	}
	s := &spelling{
		letters: letters, notation: notation, ignoreCase: ignoreCase, longest: 1,
		exact: map[string]word.Letter{}, cases: map[string][]word.Letter{},
	}
	for _, a := range letters {
		key := folded(string(a))
		s.exact[string(a)], s.cases[key] = a, append(s.cases[key], a)
		s.longest = max(s.longest, utf8.RuneCountInString(key))
		s.ambiguous = s.ambiguous || ignoreCase && len(s.cases[key]) > 1
	}
	s.long = s.longest > 1
	for c := range s.ascii {
		s.ascii[c], _ = s.letter([]byte{byte(c)})
	}
	return s
}

// folded returns a text that is equal for texts that differ only in case.
func folded(text string) string {
	return strings.Map(func(c rune) rune {
		least := c
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
		return least
	}, text)
}

// find returns the letter of the language that a text spells, or "".
func (s *spelling) find(text []byte) word.Letter {
	if a, ok := s.exact[string(text)]; ok || !s.ignoreCase {
		return a
	}
	if cases := s.cases[folded(string(text))]; cases != nil && utf8.Valid(text) {
		return cases[0]
	}
	return ""
}

// letter returns the longest letter that a text starts with, and its bytes. Failing that, the first
// character is a foreign letter, or a blank between long letters, which is "".
func (s *spelling) letter(text []byte) (a word.Letter, size int) {
	for n, end := 0, 0; n < s.longest && end < len(text); n++ {
		_, width := utf8.DecodeRune(text[end:])
		end += width
		if found := s.find(text[:end]); found != "" {
			a, size = found, end
		}
	}
	if a != "" {
		return a, size
	}
	c, size := utf8.DecodeRune(text)
	if s.long && unicode.IsSpace(c) {
		return "", size
	}
	return word.Letter(text[:size]), size
}

// read appends the letters or symbols of a text in NFC to room. It calls checkSize before it grows
// past a size.
func (l *Language) read(text []byte, room word.Word, checkSize func(int)) reading {
	if !utf8.Valid(text) {
		return reading{letters: room, mistake: notUnicode}
	}
	if l.ofTrees() {
		return l.readTree(text, room, checkSize)
	}
	s := l.spelling
	if !s.long {
		n := utf8.RuneCount(text)
		checkSize(n)
		room = slices.Grow(room, n)
	}
	for len(text) > 0 {
		if c := text[0]; c < utf8.RuneSelf && !s.long {
			room, text = append(room, s.ascii[c]), text[1:]
			continue
		}
		a, size := s.letter(text)
		if text = text[size:]; a != "" {
			checkSize(len(room) + 1)
			room = append(room, a)
		}
	}
	return reading{letters: room}
}

const notUnicode = "it is not UTF-8, but probably a legacy code page such as Windows-1252; save the file as UTF-8"

// nextCase steps w to the next choice of cases, and reports false when it is back at the first.
func (s *spelling) nextCase(w, first word.Word) bool {
	for i, a := range w {
		if cases := s.cases[folded(string(a))]; len(cases) > 1 {
			if w[i] = cases[(slices.Index(cases, a)+1)%len(cases)]; w[i] != first[i] {
				return true
			}
		}
	}
	return false
}

// text writes a word so that it is read back.
func (s *spelling) text(w word.Word) string {
	var b strings.Builder
	for i, a := range w {
		if s.long && i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(string(a))
	}
	return b.String()
}

func endOfLine(block []byte, start int) int { return start + bytes.IndexByte(block[start:], '\n') }

func normal(text []byte) []byte {
	if isNormal(text) {
		return text
	}
	return norm.NFC.Bytes(text)
}

// isNormal reports whether a text is in NFC. Most text is told so without the tables of Unicode.
func isNormal(text []byte) bool {
	rest := text[max(asciiPrefix(text)-1, 0):] // an accent may belong to the last letter of ASCII
	if len(rest) < 2 {
		return true
	}
	var doubt byte
	for i, table := 0, unsettledStarts(); i+1 < len(rest); i++ {
		doubt |= table[binary.LittleEndian.Uint16(rest[i:i+2])]
	}
	return doubt == 0 || norm.NFC.IsNormal(rest)
}

// asciiPrefix returns how many bytes at the start of a text are ASCII.
func asciiPrefix(text []byte) int {
	const stride, highBits = 32, 0x8080808080808080
	rest, order := text, binary.LittleEndian
	for len(rest) >= stride && (order.Uint64(rest)|order.Uint64(rest[8:])|order.Uint64(rest[16:])|order.Uint64(rest[24:]))&highBits == 0 {
		rest = rest[stride:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// unsettledStarts marks the first two bytes of every character that NFC may change, move or join
// to the one before it. All characters past the basic plane are marked, unexamined.
var unsettledStarts = sync.OnceValue(func() *[1 << 16]byte {
	const basicPlane, sameStart = 0x10000, 1 << 12
	var table [1 << 16]byte
	var text []byte
	for c := rune(utf8.RuneSelf); c <= utf8.MaxRune; c++ {
		text = utf8.AppendRune(text[:0], c)
		if c >= basicPlane || !norm.NFC.Properties(text).BoundaryBefore() || norm.NFC.QuickSpan(text) < len(text) {
			table[binary.LittleEndian.Uint16(text)] = 1
		}
		if c >= basicPlane {
			c += sameStart - 1
		}
	}
	return &table
})
