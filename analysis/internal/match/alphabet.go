package match

import (
	"slices"
	"unicode"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An alphabet is the letters of a language. Of a large one, such as all of Unicode, only one letter of each class
// is listed, and those that reading a text must know: a character that is not listed is read as itself.
type alphabet struct {
	all     word.Set
	letters word.Alphabet
	classes *word.Classes // nil if all letters are listed
}

// alphabetOf returns the letters of a language, or the names of its symbols. With anyCase, it lists all that
// have another case. It raises a problem for a value that is no language.
func alphabetOf(env *value.Env, v value.Value, anyCase bool) alphabet {
	const mostListed = 1024
	l, isRegular := value.IsRegular(v)
	if !isRegular {
		letters := lettersOf(env, v)
		return alphabet{all: letters.Set(), letters: letters}
	}
	all := automaton.Letters(env.B, l.Language())
	// Stand-ins for long letters need every letter.
	hasLong := len(all.Long()) > 0 || slices.ContainsFunc(env.Notation.Alphabet, isLong)
	if all.Len() <= mostListed || hasLong && !all.Wide() {
		return alphabet{all: all, letters: all.Letters()}
	}
	r := word.NewRefiner(env.B)
	automaton.Refine(env.B, l.Language(), r)
	r.Letters(all.Long()...)
	if hasLong { // between long letters, a blank is skipped unless it is listed
		r.Letters(within(all, unicode.White_Space.R16)...)
	}
	if anyCase {
		r.Letters(slices.DeleteFunc(casedLetters(), func(a word.Letter) bool { return !all.Has(a) })...)
	}
	classes := r.Classes()
	return alphabet{all, classes.Within(all), classes}
}

func within(letters word.Set, ranges []unicode.Range16) (found []word.Letter) {
	for _, r := range ranges {
		for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
			if letters.Has(word.Letter(c)) {
				found = append(found, word.Letter(c))
			}
		}
	}
	return found
}

// casedLetters returns the characters that have another case, some of them twice.
func casedLetters() []word.Letter {
	var cased []rune
	for _, r := range unicode.CaseRanges {
		for first := rune(r.Lo); first <= rune(r.Hi); first++ {
			cased = append(cased, first)
			for c := unicode.SimpleFold(first); c != first; c = unicode.SimpleFold(c) {
				cased = append(cased, c)
			}
		}
	}
	return seq.Map(cased, func(c rune) word.Letter { return word.Letter(c) })
}
