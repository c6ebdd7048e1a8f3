// Package value holds what expressions evaluate to, and the operators and claims on them. It
// decides which subject answers a question, and keeps the answer honest: a language that is known
// only between two bounds stays so through every operator.
//
// It knows no syntax tree. A mistake is raised through package problem, and blames an operand by
// its number.
package value

import (
	"math/big"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/word"
)

// An Env is what an operation needs from the statement that it stands in.
type Env struct {
	B         *budget.Budget
	Notation  word.Notation // its Alphabet is the one in force, or nil
	Ranked    []tree.Symbol // nil if none is in force
	ParseTree func(text string, operand int) *tree.Tree
	Notice    func(problem.Error) // for a remark that does not stop the evaluation
}

// Try runs f with at most the given steps. It returns the limit that stopped f, or nil.
func (env *Env) Try(steps int, f func(*Env)) *budget.TooLarge {
	return env.B.Try(steps, func(b *budget.Budget) {
		inner := *env
		inner.B = b
		f(&inner)
	})
}

// Search runs f with the allowance for searches, and reports whether it finished.
func (env *Env) Search(f func(*Env)) bool { return env.Try(env.B.Limits().Search, f) == nil }

// A Value is immutable.
type Value interface {
	// Kind names the value for a user, as in "regular expression".
	Kind() string
}

// A Regular language always has an Expr, which may only wrap one of the other forms.
type Regular struct {
	Expr   *regex.Expr
	NFA    *automaton.NFA
	TwoWay *twoway.Automaton

	// Computed says that the NFA is only how the language was found, so words describe it better.
	Computed bool
	// Quoted says that it is a union of quoted texts, which are trees beside a tree language.
	Quoted bool
	// Descent, if set, holds every word of the language, and knows how each was derived.
	Descent *rewriting.Saturation
}

// OfNFA returns an automaton as a value.
func OfNFA(a *automaton.NFA) *Regular { return &Regular{Expr: regex.Of(a), NFA: a} }

// OfComputed returns the language of an automaton whose shape does not matter.
func OfComputed(a *automaton.NFA) *Regular {
	return &Regular{Expr: regex.Of(a), NFA: a, Computed: true}
}

// OfTwoWay returns a two-way automaton as a value.
func OfTwoWay(a *twoway.Automaton) *Regular { return &Regular{Expr: regex.Of(a), TwoWay: a} }

// Language returns the form that is cheapest to explore.
func (l *Regular) Language() automaton.Language {
	if l.Expr.Op == regex.OpLanguage {
		return l.Expr.Language
	}
	return l.Expr
}

// Automaton returns the automaton that the value stands for where one is expected: itself, the
// position automaton of a plain expression, and otherwise what the operators build.
func (l *Regular) Automaton(b *budget.Budget) *automaton.NFA {
	switch {
	case l.NFA != nil:
		return l.NFA
	case l.TwoWay != nil:
		return twoway.OneWay(b, l.TwoWay)
	case l.Expr.Plain():
		return regex.Position(b, l.Expr)
	}
	return automaton.Trim(b, automaton.RemoveEpsilon(b, automaton.Explore(b, l.Expr)))
}

// Kind implements [Value].
func (l *Regular) Kind() string {
	switch {
	case l.TwoWay != nil:
		return "two-way automaton"
	case l.NFA != nil && !l.Computed:
		return "finite automaton"
	case l.Expr.Plain():
		return "regular expression"
	}
	return "regular language"
}

// A Linear language is a hairpin expression, a couple automaton, a grammar or a combination.
type Linear struct {
	Language    hairpin.Language
	size, depth int
}

// OfLinear returns a language that was made of the given parts.
func OfLinear(l hairpin.Language, parts ...Value) *Linear {
	linear := &Linear{Language: l, size: 1}
	for _, part := range parts {
		size, depth := Extent(part)
		linear.size, linear.depth = budget.Add(linear.size, size), max(linear.depth, depth+1)
	}
	return linear
}

// Kind implements [Value].
func (l *Linear) Kind() string {
	switch l.Language.(type) {
	case *hairpin.Couple:
		return "couple automaton"
	case *hairpin.Grammar:
		return "linear grammar"
	}
	if hairpin.IsExpression(l.Language) {
		return "hairpin expression"
	}
	return "linear language"
}

// A Constrained expression still has a variable or an open symbol.
type Constrained struct{ Expr *constrained.Expr }

// OfConstrained returns an expression as a value, which is regular once everything in it is fixed.
func OfConstrained(env *Env, e *constrained.Expr) Value {
	env.B.CheckSize(e.Size())
	if regular, ok := constrained.Regularize(env.B, e); ok {
		return &Regular{Expr: regular}
	}
	return &Constrained{Expr: e}
}

// Kind implements [Value].
func (*Constrained) Kind() string { return "constrained expression" }

// Trees is a tree language. It always has an Expr, which may only wrap the Automaton.
type Trees struct {
	Expr      *tree.Expr
	Automaton *tree.Automaton
	Listed    []*tree.Tree // all its trees, if it was made as a list of them
}

// OfTreeAutomaton returns a tree automaton as a value.
func OfTreeAutomaton(a *tree.Automaton) *Trees { return &Trees{Expr: tree.Of(a), Automaton: a} }

// Compiled returns some automaton of the language, cheaply.
func (l *Trees) Compiled(b *budget.Budget) *tree.Automaton {
	if l.Automaton != nil {
		return l.Automaton
	}
	return tree.Compile(b, l.Expr)
}

// Standard returns the automaton that the value stands for where one is expected.
func (l *Trees) Standard(b *budget.Budget) *tree.Automaton {
	if l.Expr.Plain() {
		return tree.Position(b, l.Expr)
	}
	return l.Compiled(b)
}

// Kind implements [Value].
func (l *Trees) Kind() string {
	if l.Automaton != nil {
		return "tree automaton"
	}
	return "tree expression"
}

// A Number is an integer.
type Number struct{ *big.Int }

// OfInt returns n as a value.
func OfInt(n int) *Number { return &Number{big.NewInt(int64(n))} }

// Kind implements [Value].
func (*Number) Kind() string { return "number" }

// A System is a named rewriting system.
type System struct {
	Name string
	*rewriting.System
}

// Kind implements [Value].
func (*System) Kind() string { return "rewriting system" }

// An Interpretation gives symbols a meaning.
type Interpretation struct {
	Name    string
	Meaning *constrained.Interpretation
}

// Kind implements [Value].
func (*Interpretation) Kind() string { return "interpretation" }

// A Realization gives variables a value.
type Realization struct {
	Name   string
	Values map[string]word.Word
}

// Kind implements [Value].
func (*Realization) Kind() string { return "realization" }

// A File is the argument of Load.
type File struct {
	Name    string // as it was written
	Path    string
	MaxSize int
}

// Kind implements [Value].
func (*File) Kind() string { return "path" }

// Unknown stands for a value that depends on an undecided question.
type Unknown struct{ Why string }

// Kind implements [Value].
func (*Unknown) Kind() string { return "undecided value" }

// Extent returns the size and the depth of a value's expression, once it is written out.
func Extent(v Value) (size, depth int) {
	switch v := v.(type) {
	case *Regular:
		return v.Expr.Size(), v.Expr.Depth()
	case *Linear:
		return v.size, v.depth
	case *Constrained:
		return v.Expr.Size(), v.Expr.Depth()
	case *Trees:
		return v.Expr.Size(), v.Expr.Depth()
	case *Unfinished:
		return max(v.Lower.Expr.Size(), v.Upper.Expr.Size()), max(v.Lower.Expr.Depth(), v.Upper.Expr.Depth())
	}
	return 0, 0
}
