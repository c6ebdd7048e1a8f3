package value

import (
	"math"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Mismatch stops the evaluation, because an operand is not what is wanted. If that may only be
// because it could not be finished, the evaluation is undecided instead.
func Mismatch(v Value, operand int, wanted string) {
	if u := firstUnfinished(v); u != nil {
		u.stop()
	}
	if open, ok := v.(undecided); ok {
		problem.Raise(problem.Undecided, operand, "%s", open.whyUndecided())
	}
	problem.Raise(problem.KindMismatch, operand, "%s is expected here, and this is %s", wanted, A(v.Kind()))
}

// As returns an operand that must be a T, which a message calls wanted.
func As[T Value](v Value, operand int, wanted string) T {
	result, ok := v.(T)
	if !ok {
		Mismatch(v, operand, wanted)
	}
	return result
}

// AsLanguage returns an operand that must be a language.
func AsLanguage(v Value, operand int) Language {
	if _, applies := v.(Function); applies {
		problem.Raise(problem.KindMismatch, operand,
			"this is %s, not a language; apply it to one, as in `H(E)`", A(v.Kind()))
	}
	return As[Language](v, operand, "a language")
}

// AsWords returns an operand that must be a language of words.
func AsWords(v Value, operand int) WordLanguage {
	return As[WordLanguage](AsLanguage(v, operand), operand, "a language of words")
}

// AsRegular returns an operand that must be shown to be a regular language.
func AsRegular(env *Env, v Value, operand int) *Regular {
	const wanted = "a regular language"
	l, whyNot := shownRegular(env, v)
	switch {
	case l != nil:
	case whyNot != "":
		problem.Raise(problem.KindMismatch, operand, "%s is expected here; %s", wanted, whyNot)
	default:
		Mismatch(v, operand, wanted)
	}
	return l
}

// AsMap returns an operand that must be a map.
func AsMap(v Value, operand int) *Map { return As[*Map](v, operand, "a map") }

// AsNumber returns an operand that must be a number.
func AsNumber(v Value, operand int) *Number { return As[*Number](v, operand, "a number") }

// AsCount returns a number that counts something.
func AsCount(env *Env, v Value, operand int) int {
	n := AsNumber(v, operand)
	if n.Sign() < 0 {
		problem.Raise(problem.KindMismatch, operand, "this number is %s, and must not be negative", n.Brief(env))
	}
	// No limit can be raised this far, and sizes still add up below overflow.
	const most = math.MaxInt / 8
	if !n.IsInt64() || n.Int64() > most {
		problem.Raise(problem.TooLarge, operand,
			"this number is more than %d, which is past any %s", most, env.LimitName(budget.Size))
	}
	return int(n.Int64())
}

// A NearWord is a value that a user may well have meant as a word.
type NearWord interface {
	// WhyNoWord returns the cause and the remedy as a clause, or "".
	WhyNoWord(env *Env) string
}

// AsWord returns an operand that must be one word.
func AsWord(env *Env, v Value, operand int) word.Word {
	if l, ok := IsRegular(v); ok {
		if w, ok := l.Expr.AsWord(env.B); ok {
			return w
		}
	}
	if near, ok := v.(NearWord); ok {
		if why := near.WhyNoWord(env); why != "" {
			problem.Raise(problem.KindMismatch, operand, "a word is expected here, and %s", why)
		}
	}
	problem.Raise(problem.KindMismatch, operand, "one word is expected here, and this is %s", A(v.Kind()))
	return nil
}

// Alternatives lists the words of an expression that is a union of words and classes.
func Alternatives(b *budget.Budget, e *regex.Expr) (words []word.Word, ok bool) {
	b.Spend(10)
	switch e.Op {
	case regex.OpEmpty:
	case regex.OpClass:
		letters := word.Word(e.Set().Letters())
		b.Spend(10 * len(letters))
		for i := range letters {
			words = append(words, letters[i:i+1])
		}
	case regex.OpUnion:
		for _, sub := range e.Subs {
			more, ok := Alternatives(b, sub)
			if !ok {
				return nil, false
			}
			words = append(words, more...)
		}
	default:
		w, ok := e.AsWord(b)
		return []word.Word{w}, ok
	}
	return words, true
}

// AsLabels returns the words that the label of a transition stands for.
func AsLabels(env *Env, v Value, operand int) []word.Word {
	l, ok := IsRegular(v)
	if !ok {
		return []word.Word{AsWord(env, v, operand)}
	}
	words, ok := Alternatives(env.B, l.Expr)
	if !ok {
		problem.Raise(problem.KindMismatch, operand,
			"a letter, a word or a class of letters is expected here, and this is %s", A(v.Kind()))
	}
	return words
}

// AsLetters returns the letters of a letter or a class. Because says why nothing longer will do.
func AsLetters(env *Env, v Value, operand int, because string) []word.Letter {
	var letters []word.Letter
	for _, w := range AsLabels(env, v, operand) {
		if len(w) != 1 {
			problem.Raise(problem.KindMismatch, operand,
				"%s, and `%s` is not one letter", because, env.Notation.Brief(w))
		}
		letters = append(letters, w[0])
	}
	return letters
}

// Convert applies a conversion to each operand, with its number.
func Convert[T any](operands []Value, as func(Value, int) T) []T {
	converted := make([]T, len(operands))
	for i, v := range operands {
		converted[i] = as(v, i)
	}
	return converted
}

// Exprs returns the expressions of operands that must be regular.
func Exprs(env *Env, operands []Value) []*regex.Expr {
	return Convert(operands, func(v Value, i int) *regex.Expr { return AsRegular(env, v, i).Expr })
}
