package value

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An Operator is what a [Combination] does with its operands.
type Operator uint8

// The operators. A complement is a difference whose first operand is Σ*.
const (
	OpUnion Operator = iota
	OpIntersect
	OpDifference // the first operand without the others
	OpConcat
	OpIterate // of one operand
)

// A Combination is an operator on languages of words that no one family can express, such as the
// intersection of two grammars. It decides membership whenever its operands do. If the closure
// properties make it context-free, it builds a grammar for the questions that need one.
type Combination struct {
	Operator  Operator
	Operands  []Value   // each is a WordLanguage
	Iteration Iteration // of OpIterate

	size, depth int
	contextFree bool
}

// An Open language may have variables or symbols that get their meaning from around it.
type Open interface{ Open() bool }

// IsOpen reports whether a value has free variables or open symbols.
func IsOpen(v Value) bool {
	l, ok := v.(Open)
	return ok && l.Open()
}

// Combine returns an operator of several operands as a combination.
func Combine(_ *Env, op Operator, operands []Value) Value {
	c := &Combination{Operator: op, Operands: slices.Clone(operands), size: 1}
	c.contextFree = keepsContextFree(op, operands)
	// Each operand is tested alone, so it chooses its variables alone. That is the meaning of the whole
	// only if one operand has variables, and it is neither repeated nor taken away.
	mayBeOpen := op != OpIterate
	for i, v := range operands {
		size, depth := AsWords(v, i).Extent()
		c.size, c.depth = budget.Add(c.size, size), max(c.depth, depth+1)
		if IsOpen(v) && !mayBeOpen {
			problem.Raise(problem.KindMismatch, i,
				"a variable has one value throughout, which cannot be kept across a language of another kind; "+
					"a set, such as `{ w | … }`, has variables of its own")
		}
		mayBeOpen = mayBeOpen && !IsOpen(v) && op != OpDifference
	}
	return c
}

// CombineComplement returns `~v` as a combination.
func CombineComplement(env *Env, v Value) Value {
	env.NeedAlphabet("`~`")
	return Combine(env, OpDifference, []Value{allWords(env.Notation.Alphabet), v})
}

// CombineIteration returns an iteration as a combination.
func CombineIteration(env *Env, v Value, it Iteration) Value {
	c := Combine(env, OpIterate, []Value{v}).(*Combination)
	c.Iteration = it
	return c
}

func allWords(letters word.Alphabet) *Regular {
	return &Regular{Expr: regex.Star(regex.Class(letters))}
}

type combinationFamily struct{}

// Combinations returns the family in which every operator gives a [Combination].
func Combinations() Family { return combinationFamily{} }

func (combinationFamily) Union(env *Env, v []Value) Value        { return Combine(env, OpUnion, v) }
func (combinationFamily) Intersect(env *Env, v []Value) Value    { return Combine(env, OpIntersect, v) }
func (combinationFamily) Difference(env *Env, v []Value) Value   { return Combine(env, OpDifference, v) }
func (combinationFamily) Concat(env *Env, v []Value) Value       { return Combine(env, OpConcat, v) }
func (combinationFamily) Complement(env *Env, v Value) Value     { return CombineComplement(env, v) }
func (combinationFamily) Comparand(_ *Env, v Value, _ int) Value { return v }

func (combinationFamily) Iterate(env *Env, v Value, it Iteration) Value {
	return CombineIteration(env, v, it)
}

// With applies the same operator to other operands, in whatever family they have.
func (c *Combination) With(env *Env, operands []Value) Value {
	switch c.Operator {
	case OpUnion:
		return Union(env, operands)
	case OpIntersect:
		return Intersect(env, operands)
	case OpDifference:
		return Difference(env, operands)
	case OpConcat:
		return Concat(env, operands)
	}
	return Iterate(env, operands[0], c.Iteration)
}

// simplified returns the same language, made again from the simplest kinds of its operands.
func (c *Combination) simplified(env *Env) Value {
	type key struct{ of *Combination }
	return Memo(env, key{c}, func() Value {
		operands := seq.Map(c.Operands, func(v Value) Value { return simplest(env, v) })
		if c.Operator == OpIntersect {
			operands = narrowedToRegular(env, operands)
		}
		if slices.Equal(operands, c.Operands) {
			return c
		}
		return c.With(env, operands)
	})
}

// simpler returns the same language in another kind, or nil if it stays a combination.
func (c *Combination) simpler(env *Env) WordLanguage {
	v := c.simplified(env)
	if same, ok := v.(*Combination); ok {
		return same.asGrammar(env)
	}
	return AsWords(v, 0)
}

func (c *Combination) operand(i int) WordLanguage { return AsWords(c.Operands[i], i) }

func (c *Combination) Kind() string {
	return [...]string{"sum", "intersection", "difference", "catenation", "iteration"}[c.Operator] + " of languages"
}

func (*Combination) Family() Family              { return combinationFamily{} }
func (c *Combination) Extent() (size, depth int) { return c.size, c.depth }
func (*Combination) Machine() Machine            { return nil }
func (*Combination) Summary(*Env) string         { return "" }
func (c *Combination) Open() bool                { return slices.ContainsFunc(c.Operands, IsOpen) }
func (c *Combination) Lower(env *Env) *Regular   { return c.bound(env, lowerOrEmpty, upperOrAll) }
func (c *Combination) Upper(env *Env) *Regular   { return c.bound(env, upperOrAll, lowerOrEmpty) }

func lowerOrEmpty(env *Env, l WordLanguage) *Regular {
	if lower := l.Lower(env); lower != nil {
		return lower
	}
	return &Regular{Expr: regex.Empty()}
}

func upperOrAll(env *Env, l WordLanguage) *Regular {
	if upper := l.Upper(env); upper != nil {
		return upper
	}
	return allWords(l.Letters(env))
}

// bound applies the operator to one bound of each operand, and to the other bound of those that are taken away.
func (c *Combination) bound(env *Env, same, opposite func(*Env, WordLanguage) *Regular) *Regular {
	bounds := Convert(c.Operands, func(_ Value, i int) Value {
		if c.Operator == OpDifference && i > 0 {
			return opposite(env, c.operand(i))
		}
		return same(env, c.operand(i))
	})
	return AsRegular(env, c.With(env, bounds), problem.Whole)
}

func (c *Combination) Letters(env *Env) word.Alphabet {
	var letters word.Alphabet
	for i := range c.Operands {
		letters = letters.Union(c.operand(i).Letters(env))
	}
	return letters
}

func (c *Combination) AsRegular(env *Env) (*Regular, string) {
	if l := c.simpler(env); l != nil {
		return shownRegular(env, l)
	}
	return nil, ""
}

func (c *Combination) Automaton(env *Env, operand int) Language {
	l := c.simpler(env)
	if l == nil {
		Mismatch(c, operand, AnAutomaton)
	}
	return l.Automaton(env, operand)
}

func (c *Combination) Empty(env *Env) bool {
	nothing := Side{Value: &Regular{Expr: regex.Empty()}}
	return Include(env, Side{Value: c}, nothing).Verdict == verdict.True
}

func (c *Combination) Finite(env *Env) *Truth {
	if l := c.simpler(env); l != nil {
		return l.Finite(env)
	}
	switch c.Operator {
	case OpUnion:
		return All(Convert(c.Operands, func(_ Value, i int) *Truth { return c.operand(i).Finite(env) }))
	case OpIntersect, OpDifference:
		for _, i := range c.supersets() {
			if c.operand(i).Finite(env).Verdict == verdict.True {
				return Because(verdict.True, "it lies within a finite language")
			}
		}
	}
	return FiniteByBounds(env, c, "no method here decides whether "+A(c.Kind())+" of these kinds is finite")
}

// supersets returns the numbers of the operands that hold the whole of an intersection or a difference.
func (c *Combination) supersets() []int {
	if c.Operator == OpDifference {
		return []int{0}
	}
	return Convert(c.Operands, func(_ Value, i int) int { return i })
}

func (c *Combination) Words(env *Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	if l := c.simpler(env); l != nil {
		return l.Words(env)
	}
	return Tested(c.candidates(env), c.Tester(env, 0)), false
}

// candidates lists a language that holds this one. An operand that is not regular is likely the sparsest.
func (c *Combination) candidates(env *Env) iter.Seq[word.Word] {
	upper := c.Upper(env)
	_, infinite := automaton.Infinite(env.B, upper.Language())
	if infinite && (c.Operator == OpIntersect || c.Operator == OpDifference) {
		for _, i := range c.supersets() {
			if _, regular := IsRegular(c.Operands[i]); !regular {
				return wordsOnly(c.operand(i).Words(env))
			}
		}
	}
	return automaton.Words(env.B, upper.Language())
}

func wordsOnly(words iter.Seq2[word.Word, verdict.Verdict], _ bool) iter.Seq[word.Word] {
	return func(yield func(word.Word) bool) {
		for w := range words {
			if !yield(w) {
				return
			}
		}
	}
}

func (c *Combination) Hover(_ *Env, out *markdown.Builder, _ string) {
	kinds := seq.Map(c.Operands, func(v Value) string { return A(v.Kind()) })
	out.Text("It is made of %s.", markdown.Prose(strings.Join(slices.Compact(kinds), " and ")))
}

func (c *Combination) Explain(env *Env, out *markdown.Builder) {
	if l := c.simpler(env); l != nil {
		l.Explain(env, out)
	}
}

func (c *Combination) Brief(env *Env) string {
	brief := A(c.Kind())
	env.Search(func(env *Env) {
		if statements, expression := c.spell(env, "Result"); statements == "" {
			brief = markdown.Cut(expression, BriefWidth)
		}
	})
	return brief
}

func (c *Combination) Format(env *Env, name string) string {
	statements, expression := c.spell(env, name)
	if statements == "" {
		return expression
	}
	return statements + "let " + name + " = " + expression
}

func (c *Combination) Statement(env *Env, name string) string {
	statements, expression := c.spell(env, name)
	return statements + "let " + name + " = " + expression
}

// spell writes the expression, and the statements that define those operands which are no expressions.
func (c *Combination) spell(env *Env, name string) (statements, expression string) {
	parts := Convert(c.Operands, func(v Value, i int) string {
		part := fmt.Sprintf("%sPart%d", name, i+1)
		text := v.Format(env, part)
		if !Defines(text, part) {
			return "(" + text + ")"
		}
		statements += text + "\n"
		return part
	})
	if c.Operator == OpIterate {
		return statements, parts[0] + c.Iteration.spell()
	}
	return statements, strings.Join(parts, [...]string{" + ", " & ", " - ", " "}[c.Operator])
}

func (it Iteration) spell() string {
	switch {
	case it.Suffix == "+":
		return "^+"
	case it.Suffix != "":
		return it.Suffix
	case it.Least == it.Most:
		return fmt.Sprintf("^(%d)", it.Least)
	case it.Most == Unbounded:
		return fmt.Sprintf("{%d,}", it.Least)
	}
	return fmt.Sprintf("{%d,%d}", it.Least, it.Most)
}
