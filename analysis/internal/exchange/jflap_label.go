package exchange

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"regalia/analysis/internal/word"
)

func symbolsOf(alphabet *element) []word.Letter {
	var letters []word.Letter
	for _, e := range alphabet.all("symbol") {
		if text := e.text(); text != "" {
			letters = append(letters, word.Letter(text))
		}
	}
	return letters
}

// declare records the symbols of JFLAP 8's alphabets.
func (j *jflapReader) declare(alphabets ...*element) {
	j.symbols = map[string]bool{}
	for _, alphabet := range alphabets {
		for _, a := range symbolsOf(alphabet) {
			j.symbols[string(a)] = true
			j.longestSymbol = max(j.longestSymbol, len(a))
		}
	}
}

// split cuts text into letters: the longest declared symbol at each place, or else one character.
func (j *jflapReader) split(text string) word.Word {
	var w word.Word
	for text != "" {
		j.budget.CheckSize(len(w) + 1)
		j.budget.Spend(10)
		_, least := utf8.DecodeRuneInString(text)
		size := max(least, min(j.longestSymbol, len(text)))
		for ; size > least && !j.symbols[text[:size]]; size-- {
			j.budget.Spend(2 + size/64)
		}
		w = append(w, word.Letter(text[:size]))
		text = text[size:]
	}
	return w
}

// label returns the words that a transition reads.
func (j *jflapReader) label(line int, text string) []word.Word {
	first, last, rest, isRange := cutRange(text)
	if !isRange || j.symbols[text] {
		return []word.Word{j.word(line, text)}
	}
	switch {
	case first > last:
		j.warn(line, "the range %s is backwards, so it holds no letter", quote(text))
	case rest != "]":
		j.warn(line, "%s is read as %s alone, as JFLAP does; give each range its own transition", quote(text),
			quote(rangeLabel(first, last)))
	}
	var words []word.Word
	for r := first; r <= last; r++ {
		j.budget.Spend(30)
		if utf8.ValidRune(r) && norm.NFC.IsNormalString(string(r)) {
			words = append(words, word.Word{word.Letter(r)})
		}
	}
	return words
}

// cutRange reads "[a-z" from the start of a label that ends with "]". JFLAP looks no further.
func cutRange(text string) (first, last rune, rest string, ok bool) {
	rest, opens := strings.CutPrefix(text, "[")
	first, size := utf8.DecodeRuneInString(rest)
	rest, dashed := strings.CutPrefix(rest[size:], "-")
	last, size = utf8.DecodeRuneInString(rest)
	rest = rest[size:]
	return first, last, rest, opens && dashed && strings.HasSuffix(rest, "]")
}

func rangeLabel(first, last rune) string { return "[" + string(first) + "-" + string(last) + "]" }

// word reads text letter by letter, and warns if its author probably meant something else.
func (j *jflapReader) word(line int, text string) word.Word {
	w := j.split(text)
	if len(w) == 1 && doubtfulLetter(w[0]) {
		j.warn(line, "%s is read as a letter, as JFLAP does; for the empty word, leave it empty", quote(text))
	}
	if len(w) < 2 {
		return w
	}
	switch {
	case strings.Contains(text, ","):
		j.warn(line,
			"%s is read as one word of %d letters, comma included, as JFLAP does; give each choice its own transition",
			quote(text), len(w))
	case strings.ContainsFunc(text, unicode.IsSpace):
		j.warn(line, "%s is read as one word of %d letters, blanks included, as JFLAP does", quote(text), len(w))
	case strings.Contains(text, "["):
		j.warn(line, "%s is read as one word of %d letters; a range is written [a-z], alone on a transition",
			quote(text), len(w))
	case len(w) == 3 && w[1] == "-", len(w) == 4 && w[1] == "." && w[2] == ".":
		j.warn(line, "%s is read as one word of %d letters, as JFLAP does; a range is written [0-9]", quote(text),
			len(w))
	case len(w) == 2 && w[0] == `\`:
		j.warn(line, "%s is read as two letters, as JFLAP does; it has no escapes", quote(text))
	case strings.ContainsAny(text, "+*|") && strings.ContainsFunc(text, isAlphanumeric):
		j.warn(line, "%s is read as one word of %d letters, as JFLAP does, and not as an expression", quote(text),
			len(w))
	}
	return w
}

// doubtfulLetter reports whether someone who typed a alone may have meant the empty word.
func doubtfulLetter(a word.Letter) bool {
	return isEpsilon(a) || every(string(a), unicode.IsSpace)
}

func isEpsilon(a word.Letter) bool { return a == "λ" || a == "ε" || a == "ϵ" }

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
