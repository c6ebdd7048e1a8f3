// Package match tests plain text against a language of any kind: one text, a block of lines, or a
// stream.
//
// A text is UTF-8, and is put into NFC and cut into the language's letters. A regular language whose
// letters are characters skips that cutting: its lazy DFA reads the bytes, in bounded memory. Each
// text has the whole of the limits, and one that passes a limit is undecided and spoils no other.
package match

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/value"
)

// A Language is a value with the way to read its texts. It is immutable.
type Language struct {
	value       value.Value
	ofTrees     bool
	maxSize     int // the most letters of a text that is kept in memory
	maxSizeName string

	spelling *spelling
	anyCase  *spelling // the same, with case ignored

	// overCharacters is the language with one character for each letter. It is set if the language is
	// regular and each text can be read in only one way, and it needs no word in memory.
	overCharacters automaton.Language
}

// NewLanguage prepares a value, and raises a problem if that is no language. With ignoreCase, a text
// is in the language if the text in some case is.
func NewLanguage(env *value.Env, v value.Value, ignoreCase bool) *Language {
	letters := lettersOf(env, v)
	l := &Language{
		value:       v,
		ofTrees:     isTreeLanguage(v),
		maxSize:     env.B.Limits().Size,
		maxSizeName: env.LimitName(budget.Size),
		spelling:    newSpelling(letters, env.Notation, ignoreCase),
		anyCase:     newSpelling(letters, env.Notation, true),
	}
	regular := asRegular(env, v)
	switch {
	case regular == nil:
	case !l.spelling.long:
		l.overCharacters = regular
	case !l.spelling.ambiguous && len(letters) <= maxStandIns:
		l.overCharacters = renamed{regular}
	}
	newEngine(env, l) // a language that is too large to start on fails now, and not for each text
	return l
}

// Quick reports whether the lazy DFA reads the bytes of a text as they are, at about a nanosecond
// for each.
func (l *Language) Quick() bool { return l.overCharacters != nil && !l.spelling.long }
