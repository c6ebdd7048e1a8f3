package exchange

import (
	"slices"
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

// split cuts text into letters. Before JFLAP 8 each character is one. In JFLAP 8, spaces only separate symbols.
func (j *jflapReader) split(text string) word.Word {
	j.budget.CheckSize(utf8.RuneCountInString(text))
	j.budget.Spend(10 * len(text))
	if !j.version8 {
		return word.Of(text)
	}
	var w word.Word
	for piece := range strings.SplitSeq(text, " ") {
		w = append(w, j.symbolize(piece)...)
	}
	return w
}

// symbolize cuts text as JFLAP 8 does: into declared symbols and single characters, with as few undeclared
// characters as possible, and then as few symbols. Of equal cuts, it takes the one whose last symbol is shortest.
func (j *jflapReader) symbolize(text string) word.Word {
	// best[end] is the best cut of text[:end], and start is where its last symbol starts.
	type cut struct{ undeclared, symbols, start int }
	best := make([]cut, len(text)+1)
	for at := range text {
		_, size := utf8.DecodeRuneInString(text[at:])
		end := at + size
		best[end] = cut{best[at].undeclared + 1, best[at].symbols, at}
		for start := at; start >= max(0, end-j.longestSymbol); start-- {
			j.budget.Spend(2 + (end-start)/64)
			if !j.symbols[text[start:end]] {
				continue
			}
			old, next := best[end], cut{best[start].undeclared, best[start].symbols + 1, start}
			if next.undeclared < old.undeclared || next.undeclared == old.undeclared && next.symbols < old.symbols {
				best[end] = next
			}
		}
	}
	var w word.Word
	for end := len(text); end > 0; end = best[end].start {
		w = append(w, word.Letter(text[best[end].start:end]))
	}
	slices.Reverse(w)
	return w
}

// cutRange finds the range in a label as JFLAP 7 does: from the first to the third character after a [. It looks
// at nothing else, not even for a dash.
func cutRange(text string) (first, last rune, ok bool) {
	_, rest, _ := strings.Cut(text, "[")
	after := []rune(rest)
	if len(after) < 3 {
		return 0, 0, false
	}
	return after[0], after[2], true
}

func rangeLabel(first, last rune) string { return "[" + string(first) + "-" + string(last) + "]" }

// label returns the words that a transition reads, and whether they are a range.
func (j *jflapReader) label(line int, text string) (words []word.Word, isRange bool) {
	first, last, isRange := cutRange(text)
	if !isRange || j.version8 {
		return []word.Word{j.word(line, text)}, false
	}
	switch {
	case first > last:
		j.warn(line, "%s is read as the range %s, as JFLAP does; that is backwards, so it holds no letter",
			quote(text), quote(rangeLabel(first, last)))
	case text != rangeLabel(first, last):
		j.warn(line, "%s is read as %s alone, as JFLAP does with any label that has a [; "+
			"give each range or letter its own transition", quote(text), quote(rangeLabel(first, last)))
	}
	for r := first; r <= last; r++ {
		j.budget.Spend(30)
		if utf8.ValidRune(r) && norm.NFC.IsNormalString(string(r)) {
			words = append(words, word.Word{word.Letter(r)})
		}
	}
	return words, true
}

// word reads text letter by letter, and warns if its author probably meant something else.
func (j *jflapReader) word(line int, text string) word.Word {
	w := j.split(text)
	rangeAdvice := "a range is written [0-9]"
	if j.pushdown != nil {
		rangeAdvice = "a pushdown automaton has no ranges, so give each letter its own transition"
	} else if j.version8 {
		rangeAdvice = "JFLAP 8 has no ranges, so give each letter its own transition"
	}
	looksLikeRange := len(w) == 3 && w[1] == "-" || len(w) == 4 && w[1] == "." && w[2] == "."
	switch {
	case !j.version8 && j.pushdown == nil && strings.Contains(text, "["):
		j.warn(line, "%s is read letter by letter, but JFLAP 7 takes the [ for a range and cannot run it; "+
			"the letter [ is written [[-[]", quote(text))
	case len(w) == 0 && text != "":
		j.warn(line, "%s is read as ε, since JFLAP 8 skips spaces", quote(text))
	case len(w) == 1 && doubtfulLetter(w[0]):
		j.warn(line, "%s is read as a letter, as JFLAP does; for the empty word, leave it empty", quote(text))
	case len(w) < 2:
	case slices.Contains(w, "["), looksLikeRange:
		j.warn(line, "%s is read as one word of %d letters, as JFLAP does; %s", quote(text), len(w), rangeAdvice)
	case slices.Contains(w, ","):
		j.warn(line, "%s is read as one word of %d letters, comma included, as JFLAP does; "+
			"give each choice its own transition", quote(text), len(w))
	case slices.ContainsFunc(w, isBlank):
		j.warn(line, "%s is read as one word of %d letters, blanks included, as JFLAP does", quote(text), len(w))
	case strings.Contains(strings.TrimSpace(text), " "):
		j.warn(line, "%s is read as one word of %d letters, since JFLAP 8 skips spaces", quote(text), len(w))
	case len(w) == 2 && w[0] == `\`:
		j.warn(line, "%s is read as two letters, as JFLAP does; it has no escapes", quote(text))
	case strings.ContainsAny(text, "+*|") && strings.ContainsFunc(text, isAlphanumeric):
		j.warn(line, "%s is read as one word of %d letters, as JFLAP does, and not as an expression",
			quote(text), len(w))
	case mayNameEpsilon(word.Letter(text)):
		j.warn(line, "%s is read as %d letters, as JFLAP does; for the empty word, leave it empty", quote(text), len(w))
	}
	return w
}

// doubtfulLetter reports whether someone who typed a alone may have meant the empty word.
func doubtfulLetter(a word.Letter) bool { return isEpsilon(a) || isBlank(a) }

func isBlank(a word.Letter) bool { return every(string(a), unicode.IsSpace) }

func isEpsilon(a word.Letter) bool { return a == "λ" || a == "ε" || a == "ϵ" }

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
