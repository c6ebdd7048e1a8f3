package match

import (
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A linearValue is a language that the matchers of package hairpin can read from both ends.
type linearValue interface {
	value.Grammar
	AsLinear() hairpin.Language
}

// lettersOf returns an alphabet that holds every word of a language, or the names of its symbols.
// It raises a problem for a value that is no language.
func lettersOf(env *value.Env, v value.Value) word.Alphabet {
	if l, ok := v.(value.TreeLanguage); ok {
		name := func(f tree.Symbol) word.Letter { return word.Letter(f.Name) }
		return word.NewAlphabet(seq.Map(l.Symbols(env), name)...)
	}
	return value.As[value.WordLanguage](v, 0, "a language").Letters(env)
}

func isTreeLanguage(v value.Value) bool {
	_, ok := v.(value.TreeLanguage)
	return ok
}

// asRegular returns a value as a regular language if a search shows it to be one, or else nil.
func asRegular(env *value.Env, v value.Value) *regex.Expr {
	// The automaton of a stem has a state for each β, so pairing the ends of each word is far quicker.
	if l, ok := v.(linearValue); ok && !l.IsGrammar() && l.Machine() == nil {
		return nil
	}
	if l := value.RegularWithin(env, v, env.B.Limits().Search); l != nil {
		return l.Expr
	}
	return nil
}

// upperBound returns a regular language that holds a language of words.
func upperBound(env *value.Env, v value.Value) *regex.Expr {
	l := value.AsWords(v, 0)
	bound := regex.Star(regex.Class(l.Letters(env)))
	env.Search(func(env *value.Env) {
		if upper := l.Upper(env); upper != nil {
			bound = upper.Expr
		}
	})
	return bound
}

// asLinear returns a value as a linear language, or nil.
func asLinear(v value.Value) hairpin.Language {
	if l, ok := v.(linearValue); ok {
		return l.AsLinear()
	}
	return nil
}

// newTester returns the membership test of a language of words or of trees.
func newTester(env *value.Env, v value.Value) func(input) *value.Truth {
	if trees, ok := v.(value.TreeLanguage); ok {
		test := trees.Tester(env)
		return func(in input) *value.Truth { return test(in.tree()) }
	}
	test := value.AsWords(v, 0).Tester(env, 0)
	return func(in input) *value.Truth { return test(in.letters) }
}
