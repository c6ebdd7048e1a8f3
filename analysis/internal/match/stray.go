package match

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/word"
)

// A StrayKind says what keeps a text from being a word over a language's alphabet. A later kind is
// likelier to be an accident.
type StrayKind int

// The kinds.
const (
	NoStray      StrayKind = iota
	StrayLetter            // a letter is outside the alphabet, or is a blank at the end
	StrayCase              // only the case of letters is wrong
	StrayDamaged           // the text is not UTF-8, is no tree, or has a character that pasting leaves behind
)

// A Stray is what is wrong with the letters of a text.
type Stray struct {
	Kind StrayKind

	language *Language
	letter   word.Letter
	mistake  string
}

// pasted names the characters that come from word processors and PDF files, and the fix.
var pasted = map[word.Letter]string{
	"\u00A0": noBreakSpace, "\u2007": noBreakSpace, "\u202F": noBreakSpace,
	"‘": curlyQuote, "’": curlyQuote, "“": curlyQuote, "”": curlyQuote, "„": curlyQuote,
	"\u00AD": "a soft hyphen (%U); delete it",
	"\u200B": "a zero-width space (%U); delete it",
	"\uFEFF": "a byte-order mark (%U), perhaps from joining files; delete it",
	"\x00":   "a NUL byte (%U), so this may be binary data; give plain text, or text compressed with gzip",
}

const (
	noBreakSpace = "a no-break space (%U); delete it or type a plain space"
	curlyQuote   = "a curly quote (%U); delete it or type a straight quote"
)

var beyondASCII = literal.NewClassSearcher(literal.Range(utf8.RuneSelf, 0xFF))

// MayBeDamaged quickly rules out that a part of a text, however large, has a stray of the kind
// [StrayDamaged]. It overlooks NUL.
func (l *Language) MayBeDamaged(text []byte) bool {
	rest := text[beyondASCII.Skip(text):]
	if l.ofTrees || len(rest) == 0 {
		return l.ofTrees
	}
	for a := range pasted {
		if !l.spelling.inForce.Has(a) && bytes.Contains(rest, []byte(a)) {
			return true
		}
	}
	return !utf8.Valid(rest)
}

// Stray looks for letters of a text that are outside the alphabet.
func (l *Language) Stray(text []byte) Stray { return l.stray(toNFC(text), 0) }

// stray ignores the given number of letters at the end, which may be halves of letters if the text
// was cut.
func (l *Language) stray(text []byte, ignored int) Stray {
	s, stray := l.spelling, Stray{language: l}
	if len(bytes.TrimSpace(text)) == 0 && l.ofTrees {
		return stray
	}
	var in input
	if l.ofTrees || s.long || s.doubtful.In(text) {
		in = l.read(text, nil, anySize)
	}
	if in.mistake != "" {
		return Stray{Kind: StrayDamaged, mistake: in.mistake}
	}
	for _, a := range in.letters[:max(len(in.letters)-ignored, 0)] {
		if s.inForce.Has(a) {
			continue
		}
		if pasted[a] != "" {
			return Stray{Kind: StrayDamaged, letter: a}
		}
		if stray.Kind == NoStray {
			stray.Kind, stray.letter = StrayLetter, a
		}
	}
	if stray.Kind == StrayLetter && !s.ignoreCase && l.fitsInSomeCase(text, ignored) {
		stray.Kind = StrayCase
	}
	endsWithBlank := ignored == 0 && len(bytes.TrimRight(text, " \t")) < len(text)
	if stray.Kind == NoStray && endsWithBlank && !s.long && !l.ofTrees && !s.inForce.Wide() {
		return Stray{Kind: StrayLetter, mistake: "it ends with a blank, which counts as a letter"}
	}
	return stray
}

func (l *Language) fitsInSomeCase(text []byte, ignored int) bool {
	relaxed := Language{ofTrees: l.ofTrees, spelling: l.anyCase()}
	w := relaxed.read(text, nil, anySize).letters
	for _, a := range w[:max(len(w)-ignored, 0)] {
		if !l.spelling.all.Has(a) {
			return false
		}
	}
	return true
}

// String describes a stray of any kind but [NoStray], as a clause about "it", the text.
func (s Stray) String() string {
	if s.mistake != "" {
		return s.mistake
	}
	if s.Kind == StrayDamaged {
		c, _ := utf8.DecodeRuneInString(string(s.letter))
		return "it has " + fmt.Sprintf(pasted[s.letter], c)
	}
	n, what := s.language.spelling.notation, "`"+string(s.letter)+"`"
	if strings.TrimSpace(string(s.letter)) == "" {
		what = "the blank " + word.Quote(string(s.letter), '\'')
	}
	if s.language.ofTrees {
		return fmt.Sprintf("it has %s, which is no symbol of the language", what)
	}
	return fmt.Sprintf("it has %s, which is not in the alphabet %s", what, spellSet(n, s.language.spelling.inForce))
}

// spellSet lists the first letters of a set, or gives a wide one as a class.
func spellSet(n word.Notation, letters word.Set) string {
	if letters.Wide() {
		class, _ := n.Class(letters)
		return class
	}
	return n.Set(letters.Letters())
}
