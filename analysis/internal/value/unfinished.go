package value

import (
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An Unfinished language is known only to hold Below and to lie within Above. It stays unfinished
// through every operator, so a partial result never passes as whole.
type Unfinished struct {
	Below, Above *Regular
	Why          string
	// Decide may know more about one word than the bounds do. It may be nil.
	Decide func(*Env, word.Word) *Truth
}

func (u *Unfinished) stop() { problem.Raise(problem.Undecided, problem.Whole, "%s", u.Why) }

func (u *Unfinished) whyUndecided() string { return u.Why }

func (*Unfinished) Kind() string                      { return "unfinished language" }
func (u *Unfinished) Brief(*Env) string               { return A(u.Kind()) }
func (*Unfinished) Summary(*Env) string               { return "? unfinished" }
func (*Unfinished) Explain(*Env, *markdown.Builder)   {}
func (*Unfinished) Family() Family                    { return unfinishedFamily{} }
func (*Unfinished) Machine() Machine                  { return nil }
func (u *Unfinished) Lower(*Env) *Regular             { return u.Below }
func (u *Unfinished) Upper(*Env) *Regular             { return u.Above }
func (*Unfinished) AsRegular(*Env) (*Regular, string) { return nil, "" }
func (u *Unfinished) Letters(env *Env) word.Alphabet  { return u.Above.Letters(env) }
func (u *Unfinished) Empty(env *Env) bool             { return u.Above.Empty(env) }
func (u *Unfinished) Finite(env *Env) *Truth          { return FiniteByBounds(env, u, u.Why) }

func (u *Unfinished) Statement(env *Env, name string) string { return u.Format(env, name) }

func (u *Unfinished) Format(*Env, string) string {
	u.stop()
	return ""
}

func (u *Unfinished) Automaton(*Env, int) Language {
	u.stop()
	return nil
}

func (u *Unfinished) Hover(env *Env, out *markdown.Builder, _ string) {
	Undecided(u.Why).Write(env, out)
}

func (u *Unfinished) Extent() (size, depth int) {
	return max(u.Below.Expr.Size(), u.Above.Expr.Size()), max(u.Below.Expr.Depth(), u.Above.Expr.Depth())
}

// ExplainMembership shows the computation behind the lower bound. A run in that bound is not shown,
// since it would pass for a run in the language.
func (u *Unfinished) ExplainMembership(env *Env, out *markdown.Builder, e Element) {
	if u.Below.Origin != nil {
		u.Below.Origin.Explain(env, out, e.Word)
	}
}

func (u *Unfinished) Tester(env *Env, _ int) Tester {
	if u.Decide != nil {
		return func(w word.Word) *Truth { return u.Decide(env, w) }
	}
	surely, possibly := u.Below.Tester(env, 0), u.Above.Tester(env, 0)
	return func(w word.Word) *Truth {
		if surely(w).Verdict == verdict.True {
			return Because(verdict.True,
				"`%s` is in the part of this unfinished language that is known already", env.Notation.Brief(w))
		}
		if possibly(w).Verdict == verdict.False {
			return Because(verdict.False,
				"`%s` is not even in a regular language that is known to hold all of this one", env.Notation.Brief(w))
		}
		return Undecided(u.Why)
	}
}

func (u *Unfinished) Words(env *Env) (iter.Seq2[word.Word, verdict.Verdict], bool) {
	return Tested(automaton.Words(env.B, u.Above.Language()), u.Tester(env, 0)), false
}

func firstUnfinished(operands ...Value) *Unfinished {
	for _, v := range operands {
		if u, ok := v.(*Unfinished); ok {
			return u
		}
	}
	return nil
}

// HasUnfinished reports whether one of the operands is an unfinished language.
func HasUnfinished(operands []Value) bool { return firstUnfinished(operands...) != nil }

// below and above return a bound of an unfinished language, and any other value itself.
func below(v Value) Value {
	if u := firstUnfinished(v); u != nil {
		return u.Below
	}
	return v
}

func above(v Value) Value {
	if u := firstUnfinished(v); u != nil {
		return u.Above
	}
	return v
}

// Monotone applies an operation on regular languages that gives more words when it gets more. If
// an operand is unfinished, it applies it to both bounds.
func Monotone(env *Env, operands []Value, op func(*Env, []Value) Value) Value {
	if !HasUnfinished(operands) {
		return op(env, operands)
	}
	return onBounds(env, operands, op)
}

func onBounds(env *Env, operands []Value, op func(*Env, []Value) Value) *Unfinished {
	open := firstUnfinished(operands...)
	apply := func(bound func(Value) Value) *Regular {
		result := op(env, Convert(operands, func(v Value, _ int) Value { return bound(v) }))
		// The operation may itself leave its result unfinished.
		regular, ok := IsRegular(bound(result))
		if !ok {
			open.stop()
		}
		return regular
	}
	return &Unfinished{Below: apply(below), Above: apply(above), Why: open.Why}
}

type unfinishedFamily struct{}

func (unfinishedFamily) Union(env *Env, operands []Value) Value {
	return onBounds(env, operands, Union).askingOperands(operands, verdict.True)
}

func (unfinishedFamily) Intersect(env *Env, operands []Value) Value {
	return onBounds(env, operands, Intersect).askingOperands(operands, verdict.False)
}

func (unfinishedFamily) Difference(env *Env, operands []Value) Value {
	return unfinishedDifference(env, operands[0], Union(env, operands[1:]))
}

func (unfinishedFamily) Concat(env *Env, operands []Value) Value {
	return onBounds(env, operands, Concat)
}

func (unfinishedFamily) Complement(env *Env, v Value) Value {
	env.NeedAlphabet("`~`")
	return unfinishedDifference(env, &Regular{Expr: regex.Star(regex.Class(env.Notation.Alphabet))}, v)
}

func (unfinishedFamily) Iterate(env *Env, v Value, it Iteration) Value {
	return onBounds(env, []Value{v}, func(env *Env, bound []Value) Value { return Iterate(env, bound[0], it) })
}

func (unfinishedFamily) Comparand(_ *Env, v Value, _ int) Value { return v }

// askingOperands lets a union or an intersection ask its operands about a word: one operand that
// gives the decisive verdict is enough.
func (u *Unfinished) askingOperands(operands []Value, decisive verdict.Verdict) *Unfinished {
	operands = slices.Clone(operands)
	u.Decide = func(env *Env, w word.Word) *Truth {
		answers := Convert(operands, func(v Value, i int) *Truth { return AsWords(v, i).Tester(env, i)(w) })
		return strongest(answers, decisive)
	}
	return u
}

// unfinishedDifference crosses the bounds: the more is taken away, the less is left.
func unfinishedDifference(env *Env, from, less Value) *Unfinished {
	bound := func(from, less Value) *Regular { return AsRegular(env, Difference(env, []Value{from, less}), 0) }
	return &Unfinished{
		Below: bound(below(from), above(less)),
		Above: bound(above(from), below(less)),
		Why:   firstUnfinished(from, less).Why,
		Decide: func(env *Env, w word.Word) *Truth {
			kept, given := Test(env, less, Element{Word: w}).Not(), Test(env, from, Element{Word: w})
			if _, regular := IsRegular(from); regular && given.Verdict == verdict.True {
				return kept
			}
			return All([]*Truth{kept, given})
		},
	}
}
