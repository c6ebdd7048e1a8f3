package analysis

import (
	"strings"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// largestInsertion is the most transitions, or letters of an expression, worth putting into a file.
const largestInsertion = 20_000

// statementFor writes the statement that defines a value under a name.
func statementFor(env *value.Env, v value.Value, name string) string {
	l := value.AsLanguage(v, problem.Whole)
	size, _ := l.Extent()
	if m := l.Machine(); m != nil {
		size = max(size, m.Size().Drawn())
	}
	if size > largestInsertion {
		problem.Raise(problem.TooLarge, problem.Whole, "this has more than %d transitions or letters", largestInsertion)
	}
	return declaring(env, l, func(env *value.Env) string { return l.Statement(env, name) })
}

// declaring writes a statement about a value, between two declarations if the value has letters that
// the alphabet in force lacks.
func declaring(env *value.Env, v value.Value, write func(*value.Env) string) string {
	wider := widerAlphabet(env, v)
	if wider == nil {
		return write(env)
	}
	within := *env
	within.Notation.Alphabet = wider
	return "alphabet " + spellLetters(wider) + "\n" + write(&within) +
		"\nalphabet " + spellLetters(env.Notation.Alphabet)
}

// widerAlphabet returns the alphabet in force with the letters of a language, if it lacks some; or nil.
func widerAlphabet(env *value.Env, v value.Value) word.Alphabet {
	alphabet := env.Notation.Alphabet
	if alphabet == nil {
		return nil
	}
	var needed word.Set
	if l, ok := v.(value.Mentioning); ok {
		needed = l.Mentioned(env).Set()
	} else if l, ok := v.(value.WordLanguage); ok && !value.IsOpen(v) {
		needed = value.LetterSet(env, l) // a wider alphabet would give the variables of an open one more values
	}
	if wider := word.UnionOf(alphabet.Set(), needed); wider.Len() > len(alphabet) {
		env.B.Spend(5 * wider.Len())
		return wider.Alphabet()
	}
	return nil
}

// spellLetters lists letters as an `alphabet` statement does.
func spellLetters(letters word.Alphabet) string {
	if letters.Set().Wide() {
		class, _ := word.Notation{Alphabet: word.Alphabet{}}.Class(letters.Set())
		return class
	}
	return strings.Join(seq.Map(letters, word.Notation{Alphabet: letters}.Letter), " ")
}

// printed writes a value so that it reads back at the end of the document, under a name if it needs one.
func printed(env *value.Env, v value.Value, name string) string {
	if widerAlphabet(env, v) == nil {
		return v.Format(env, name)
	}
	return declaring(env, v, func(env *value.Env) string {
		text := v.Format(env, name)
		if value.Defines(text, name) {
			return text
		}
		return "let " + name + " = " + text
	})
}
