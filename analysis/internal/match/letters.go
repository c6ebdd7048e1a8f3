package match

import (
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// cuttingLetters returns the letters that a text is cut into, given those that the value mentions.
//
// Equal languages must select the same texts. So the result is the alphabet in force with the letters
// that occur in some word, and not those that a particular expression mentions: `a b` and
// `a b + 'ab' ∅` both read the text ab as two letters.
func cuttingLetters(env *value.Env, v value.Value, mentioned word.Alphabet) word.Alphabet {
	inForce := env.Notation.Alphabet
	all := inForce.Union(mentioned)
	if isTreeLanguage(v) || !slices.ContainsFunc(all, isLong) {
		return mentioned // each character is a letter, whatever the alphabet
	}
	// Whether any other character is a letter does not change how a text is cut.
	var doubtful word.Alphabet
	for _, a := range mentioned {
		if !inForce.Has(a) && (isLong(a) || strings.TrimSpace(string(a)) == "") {
			doubtful = append(doubtful, a)
		}
	}
	unused := map[word.Letter]bool{}
	if len(doubtful) > 0 {
		const searches = 4
		env.Try(min(searches*env.B.Limits().Search, env.B.Left()/4), func(env *value.Env) {
			markUnused(env, v, mentioned, doubtful, unused)
		})
	}
	return slices.DeleteFunc(slices.Clone(all), func(a word.Letter) bool { return unused[a] })
}

func isLong(a word.Letter) bool { return utf8.RuneCountInString(string(a)) > 1 }

// markUnused marks the doubtful letters that are proved to occur in no word of a language.
func markUnused(env *value.Env, v value.Value, mentioned, doubtful word.Alphabet, unused map[word.Letter]bool) {
	if l, ok := value.IsRegular(v); ok {
		used := automaton.UsedLetters(env.B, l.Language())
		for _, a := range doubtful {
			unused[a] = !used.Has(a)
		}
		return
	}
	anything := regex.Star(regex.Class(mentioned))
	for _, a := range doubtful {
		having := &value.Regular{Expr: regex.Concat(anything, regex.Letter(a), anything)}
		unused[a] = value.IsEmpty(env, value.Intersect(env, []value.Value{v, having}))
	}
}
