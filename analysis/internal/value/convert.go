package value

import (
	"math"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
)

// A returns a kind with its article.
func A(kind string) string {
	if strings.ContainsRune("aeiou", rune(kind[0])) {
		return "an " + kind
	}
	return "a " + kind
}

// Mismatch stops the evaluation, because an operand is not what is wanted.
func Mismatch(v Value, operand int, wanted string) {
	switch v := v.(type) {
	case *Unfinished:
		v.stop()
	case *Unknown:
		problem.Raise(problem.Undecided, operand, "%s", v.Why)
	}
	problem.Raise(problem.KindMismatch, operand, "%s is expected here, and this is %s", wanted, A(v.Kind()))
}

func as[T Value](v Value, operand int, wanted string) T {
	result, ok := v.(T)
	if !ok {
		Mismatch(v, operand, wanted)
	}
	return result
}

// AsRegular returns an operand that must be a regular language.
func AsRegular(v Value, operand int) *Regular {
	if _, open := v.(*Constrained); open {
		problem.Raise(problem.KindMismatch, operand,
			"a regular language is expected here; a constrained expression is one only once a realization and an interpretation fix all its variables and symbols")
	}
	return as[*Regular](v, operand, "a regular language")
}

// AsMap returns an operand that must be a map.
func AsMap(v Value, operand int) *Map { return as[*Map](v, operand, "a map") }

// AsSystem returns an operand that must be a rewriting system.
func AsSystem(v Value, operand int) *System { return as[*System](v, operand, "a rewriting system") }

// AsLinear returns an operand that must be a linear or a regular language.
func AsLinear(v Value, operand int) hairpin.Language {
	if regular, ok := v.(*Regular); ok {
		return hairpin.Regular(regular.Expr)
	}
	return as[*Linear](v, operand, "a linear or regular language").Language
}

func asConstrained(v Value, operand int) *constrained.Expr {
	if regular, ok := v.(*Regular); ok {
		return constrained.Regular(regular.Expr)
	}
	return as[*Constrained](v, operand, "a constrained or regular expression").Expr
}

// AsCount returns a number that counts something.
func AsCount(v Value, operand int) int {
	n := as[*Number](v, operand, "a number")
	if n.Sign() < 0 {
		problem.Raise(problem.KindMismatch, operand, "this number is %s, and must not be negative", n.Brief())
	}
	// No limit can be raised this far, and sizes still add up below overflow.
	const most = math.MaxInt / 8
	if !n.IsInt64() || n.Int64() > most {
		problem.Raise(problem.TooLarge, operand, "this number is more than %d, which is past any --max-size", most)
	}
	return int(n.Int64())
}

// AsWord returns an operand that must be one word.
func AsWord(env *Env, v Value, operand int) word.Word {
	switch v := v.(type) {
	case *Regular:
		if w, ok := v.Expr.AsWord(env.B); ok {
			return w
		}
	case *Constrained:
		if v.Expr.IsPattern() {
			name := constrained.Variables(env.B, v.Expr)[0].Name
			problem.Raise(problem.KindMismatch, operand, "a word is expected here, and `%s` is a variable; for the letter, write `'%[1]s'`", name)
		}
	}
	problem.Raise(problem.KindMismatch, operand, "one word is expected here, and this is %s", A(v.Kind()))
	return nil
}

// alternatives lists the words of an expression that is a union of words and classes.
func alternatives(b *budget.Budget, e *regex.Expr) (words []word.Word, ok bool) {
	b.Spend(10)
	switch e.Op {
	case regex.OpEmpty:
	case regex.OpClass:
		b.Spend(10 * len(e.Letters))
		for i := range e.Letters {
			words = append(words, e.Letters[i:i+1])
		}
	case regex.OpUnion:
		for _, sub := range e.Subs {
			more, ok := alternatives(b, sub)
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
	regular, ok := v.(*Regular)
	if !ok {
		return []word.Word{AsWord(env, v, operand)}
	}
	words, ok := alternatives(env.B, regular.Expr)
	if !ok {
		problem.Raise(problem.KindMismatch, operand, "a letter, a word or a class of letters is expected here, and this is %s", A(v.Kind()))
	}
	return words
}

// AsLetters returns the letters of a letter or a class. Because says why nothing longer will do.
func AsLetters(env *Env, v Value, operand int, because string) []word.Letter {
	var letters []word.Letter
	for _, w := range AsLabels(env, v, operand) {
		if len(w) != 1 {
			problem.Raise(problem.KindMismatch, operand, "%s, and `%s` is not one letter", because, env.Notation.Brief(w))
		}
		letters = append(letters, w[0])
	}
	return letters
}

// AsTrees returns an operand that must be a tree language. Beside one, `∅` is the empty tree
// language, and quoted text is a tree.
func AsTrees(env *Env, v Value, operand int) *Trees {
	regular, ok := v.(*Regular)
	if !ok {
		return as[*Trees](v, operand, "a tree language")
	}
	words, ok := alternatives(env.B, regular.Expr)
	if !ok || !regular.Quoted {
		problem.Raise(problem.KindMismatch, operand, "a tree language is expected here, and this is %s over words; a tree is quoted, as in `\"f(a)\"`", A(v.Kind()))
	}
	var trees []*tree.Tree
	for _, w := range words {
		var text strings.Builder
		for _, a := range w {
			text.WriteString(string(a))
		}
		env.B.Spend(budget.Mul(10, len(w)))
		trees = append(trees, env.ParseTree(text.String(), operand))
	}
	return listOfTrees(trees)
}

func listOfTrees(trees []*tree.Tree) *Trees {
	terms := make([]*tree.Expr, len(trees))
	for i, t := range trees {
		terms[i] = tree.FromTree(t)
	}
	return &Trees{Expr: tree.Sum(terms...), Listed: trees}
}

// AsTree returns an operand that must be one tree.
func AsTree(env *Env, v Value, operand int) *tree.Tree {
	t, ok := AsTrees(env, v, operand).Expr.AsTree()
	if !ok {
		problem.Raise(problem.KindMismatch, operand, "one tree is expected here, such as `\"g(a, f(b))\"`")
	}
	return t
}

func convert[T any](operands []Value, as func(Value, int) T) []T {
	converted := make([]T, len(operands))
	for i, v := range operands {
		converted[i] = as(v, i)
	}
	return converted
}

func exprs(operands []Value) []*regex.Expr {
	return convert(operands, func(v Value, i int) *regex.Expr { return AsRegular(v, i).Expr })
}
