package match

import (
	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
)

// This file holds all that the package asks about the kind of a value.

// lettersOf returns an alphabet that holds every word of a language, or the names of its symbols.
// It raises a problem for a value that is no language.
func lettersOf(env *value.Env, v value.Value) word.Alphabet {
	switch l := v.(type) {
	case *value.Regular:
		return l.Language().Open(env.B).Alphabet()
	case *value.Linear:
		return hairpin.Letters(env.B, l.Language)
	case *value.Constrained:
		return constrained.Shape(env.B, l.Usable(0)).Open(env.B).Alphabet()
	case *value.Unfinished:
		return lettersOf(env, l.Upper)
	case *value.Trees:
		var names []word.Letter
		for _, symbol := range l.Compiled(env.B).Symbols() {
			names = append(names, word.Letter(symbol.Name))
		}
		return word.NewAlphabet(names...)
	case *value.Unknown:
		problem.Raise(problem.Undecided, problem.Whole, "%s", l.Why)
	}
	value.Mismatch(v, 0, "a language")
	return nil
}

func isTreeLanguage(v value.Value) bool {
	_, ok := v.(*value.Trees)
	return ok
}

// asRegular returns a value as a regular language, or nil.
func asRegular(v value.Value) automaton.Language {
	if l, ok := v.(*value.Regular); ok {
		return l.Language()
	}
	return nil
}

// asLinear returns a value as a linear language, or nil.
func asLinear(v value.Value) hairpin.Language {
	if l, ok := v.(*value.Linear); ok {
		return l.Language
	}
	return nil
}

// newTester returns the membership test of a language of words or of trees.
func newTester(env *value.Env, v value.Value) func(input) *value.Truth {
	if trees, ok := v.(*value.Trees); ok {
		test := value.NewTreeTester(env, trees)
		return func(in input) *value.Truth { return test(in.tree()) }
	}
	test := value.NewTester(env, v, 0)
	return func(in input) *value.Truth { return test(in.letters) }
}
