package match

import (
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/word"
)

// An input is a text as letters, or as the symbols of a tree in prefix order.
type input struct {
	letters word.Word
	ranks   []int  // of the symbols
	mistake string // why the text is in no language, or ""
}

const notUnicode = "it is not UTF-8, but probably a legacy code page such as Windows-1252; save the file as UTF-8"

// read cuts a text in NFC into letters or symbols, which it appends to buffer. It calls checkSize
// with each size that the input is about to reach.
func (l *Language) read(text []byte, buffer word.Word, checkSize func(int)) input {
	if !utf8.Valid(text) {
		return input{letters: buffer, mistake: notUnicode}
	}
	if l.ofTrees {
		return l.readTree(text, buffer, checkSize)
	}
	s := l.spelling
	if !s.long {
		n := utf8.RuneCount(text)
		checkSize(n)
		buffer = slices.Grow(buffer, n)
	}
	for len(text) > 0 {
		if c := text[0]; c < utf8.RuneSelf && !s.long {
			buffer = append(buffer, s.ascii[c])
			text = text[1:]
			continue
		}
		a, size := s.letter(text)
		text = text[size:]
		if a != "" {
			checkSize(len(buffer) + 1)
			buffer = append(buffer, a)
		}
	}
	return input{letters: buffer}
}

// anySize is the checkSize of a text that is known to be short.
func anySize(int) {}
