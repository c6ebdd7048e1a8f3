// Package match tests plain text against a language of any kind: one text, a block of lines, or a
// stream.
//
// A text is UTF-8, and is put into NFC and cut into the language's letters. A regular language whose
// letters are characters skips that cutting: its lazy DFA reads the bytes, in bounded memory. A
// language Σ* E Σ* can also be searched for the words of E, in a window that moves over the text. Each
// text has the whole of the limits, and one that passes a limit is undecided and spoils no other.
package match

import (
	"sync"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// A Language is a value with the way to read its texts. It is immutable.
type Language struct {
	value       value.Value
	ofTrees     bool
	maxSize     int // the most letters of a text that is kept in memory
	maxSizeName string

	spelling *spelling
	anyCase  func() *spelling // the same, with case ignored

	// overCharacters is the language with one character for each letter. It is set if the language is
	// regular and each text can be read in only one way, and it needs no word in memory.
	overCharacters automaton.Language
	standIns       word.Alphabet // the letters that it renames, if some letter is long

	pattern  *pattern // set if the language is to be searched for, or if bySearch
	bySearch bool     // it is Σ* E Σ* for an E made of stems, so that a search tests a text
}

// NewLanguage prepares a value, and raises a problem if that is no language. With ignoreCase, a text
// is in the language if the text in some case is. Factors returns the value as the catenation that it
// is written as.
func NewLanguage(env *value.Env, v value.Value, ignoreCase bool, factors func() []value.Value) *Language {
	alphabet, notation := alphabetOf(env, v, ignoreCase), env.Notation
	letters := alphabet.letters
	cutting := cuttingLetters(env, v, letters)
	l := &Language{
		value:       v,
		ofTrees:     isTreeLanguage(v),
		maxSize:     env.B.Limits().Size,
		maxSizeName: env.LimitName(budget.Size),
		spelling:    newSpelling(alphabet, cutting, notation, ignoreCase),
		anyCase:     sync.OnceValue(func() *spelling { return newSpelling(alphabet, cutting, notation, true) }),
	}
	l.pattern = l.stemPattern(env, factors)
	l.bySearch = l.pattern != nil
	var regular automaton.Language
	if !l.bySearch {
		regular = automatonOf(asRegular(env, v))
	}
	switch {
	case regular == nil:
	case !l.spelling.long:
		l.overCharacters = regular
	case !l.spelling.ambiguous && alphabet.classes == nil:
		// An automaton that was worked out for the value may mention other letters than the value.
		l.standIns = letters.Union(regular.Open(env.B).Alphabet())
		if len(l.standIns) <= maxStandIns {
			l.overCharacters = renamed{regular, l.standIns}
		}
	}
	// A language that is too large to start on fails now, and not for each text. A regular one has been opened.
	if _, opened := value.IsRegular(v); !opened || !l.Quick() {
		newEngine(env, l)
	}
	return l
}

// automatonOf returns the form of an expression that is cheapest to explore, or nil for nil.
func automatonOf(e *regex.Expr) automaton.Language {
	if e == nil {
		return nil
	}
	return (&value.Regular{Expr: e}).Language()
}

// Quick reports whether the lazy DFA reads the bytes of a text as they are, at about a nanosecond
// for each.
func (l *Language) Quick() bool { return l.overCharacters != nil && !l.spelling.long }
