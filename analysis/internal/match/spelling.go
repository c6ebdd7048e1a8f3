package match

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/literal"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A spelling finds the letters of a language in plain text.
type spelling struct {
	alphabet
	notation   word.Notation
	inForce    word.Set               // the letters that are no strays
	doubtful   *literal.ClassSearcher // finds all bytes but the ASCII letters of inForce
	ignoreCase bool

	exact   map[string]word.Letter
	ascii   [utf8.RuneSelf]word.Letter // what each character is read as, unless letters are long
	cases   map[string][]word.Letter   // by their spelling with case folded
	longest int                        // the most characters of a letter

	long      bool // some letter has several characters
	ambiguous bool // case is ignored, and some letters differ only in it
}

// newSpelling returns the spelling of a language with some letters, in texts that are cut into others.
func newSpelling(of alphabet, cutting word.Alphabet, notation word.Notation, ignoreCase bool) *spelling {
	letters, inForce := of.letters, notation.Alphabet.Set()
	if !inForce.Includes(of.all) {
		// The language was made under another alphabet, or none.
		inForce, notation.Alphabet = of.all, nil
		if of.classes == nil {
			notation.Alphabet = letters
		}
	}
	s := &spelling{
		alphabet: of, notation: notation, inForce: inForce, ignoreCase: ignoreCase, longest: 1,
		exact: map[string]word.Letter{}, cases: map[string][]word.Letter{},
	}
	add := func(a word.Letter) {
		key := foldCase(string(a))
		s.exact[string(a)] = a
		s.cases[key] = append(s.cases[key], a)
		s.longest = max(s.longest, utf8.RuneCountInString(key))
		s.ambiguous = s.ambiguous || ignoreCase && len(s.cases[key]) > 1
	}
	for _, a := range cutting {
		if letters.Has(a) {
			add(a)
		}
	}
	// A letter in no word of the language only shows where a text is cut. If case is ignored, it yields to
	// one of the language in another case.
	for _, a := range cutting {
		if !of.all.Has(a) && (!ignoreCase || s.cases[foldCase(string(a))] == nil) {
			add(a)
		}
	}
	s.long = s.longest > 1
	doubtful := literal.Class{}.Complement()
	for c := range byte(utf8.RuneSelf) {
		s.ascii[c], _ = s.letter([]byte{c})
		if inForce.Has(s.ascii[c]) {
			doubtful.Remove(c)
		}
	}
	s.doubtful = literal.NewClassSearcher(doubtful)
	return s
}

// label returns a letter as a search takes it.
func (s *spelling) label(a word.Letter) automaton.Label {
	if i, ok := s.letters.Index(s.classes.Representative(a)); ok {
		return automaton.Label(i)
	}
	return automaton.Label(len(s.letters))
}

// inAnyCase returns the words that the spelling may read for those of e.
func (s *spelling) inAnyCase(b *budget.Budget, e *regex.Expr) *regex.Expr {
	if !s.ambiguous {
		return e
	}
	images := map[word.Letter]*regex.Expr{}
	for _, cases := range s.cases {
		for _, a := range cases {
			images[a] = regex.Class(cases)
		}
	}
	return regex.Substitute(b, e, images)
}

// foldCase returns a text that is equal for texts that differ only in case.
func foldCase(text string) string {
	return strings.Map(func(c rune) rune {
		least := c
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
		return least
	}, text)
}

// find returns the letter that a text spells, or "".
func (s *spelling) find(text []byte) word.Letter {
	if a, ok := s.exact[string(text)]; ok || !s.ignoreCase {
		return a
	}
	if cases := s.cases[foldCase(string(text))]; cases != nil && utf8.Valid(text) {
		return cases[0]
	}
	return ""
}

// letter returns the longest letter that a text starts with, and its size in bytes. If there is none,
// it returns the first character as a letter outside the alphabet, or "" for a blank between long letters.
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

// nextCase changes w to the next choice of cases, and reports false when it is back at the first. It
// counts as an odometer does: a letter that returns to its first case carries to the next letter.
func (s *spelling) nextCase(w, first word.Word) bool {
	for i, a := range w {
		if cases := s.cases[foldCase(string(a))]; len(cases) > 1 {
			w[i] = cases[(slices.Index(cases, a)+1)%len(cases)]
			if w[i] != first[i] {
				return true
			}
		}
	}
	return false
}

// text writes a word so that it reads back as the same word.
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
