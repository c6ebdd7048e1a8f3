package value

import (
	"iter"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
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
	// Comparer may know more about comparisons than the bounds do. It may be nil.
	Comparer Comparer
}

func (u *Unfinished) stop() { problem.Raise(problem.Undecided, problem.Whole, "%s", u.Why) }

func (u *Unfinished) whyUndecided() string { return u.Why }

func (*Unfinished) Kind() string                     { return "unfinished language" }
func (u *Unfinished) Brief(*Env) string              { return A(u.Kind()) }
func (*Unfinished) Summary(*Env) string              { return "? unfinished" }
func (*Unfinished) Explain(*Env, *markdown.Builder)  {}
func (*Unfinished) Family() Family                   { return unfinishedFamily{} }
func (*Unfinished) Machine() Machine                 { return nil }
func (u *Unfinished) Lower(*Env) *Regular            { return u.Below }
func (u *Unfinished) Upper(*Env) *Regular            { return u.Above }
func (u *Unfinished) Letters(env *Env) word.Alphabet { return u.Above.Letters(env) }
func (u *Unfinished) Empty(env *Env) bool            { return u.Above.Empty(env) }
func (u *Unfinished) Finite(env *Env) *Truth         { return FiniteByBounds(env, u, u.Why) }

func (u *Unfinished) Statement(env *Env, name string) string { return u.Format(env, name) }

func (u *Unfinished) Format(env *Env, name string) string {
	return AsRegular(env, u, 0).Format(env, name)
}

func (u *Unfinished) Automaton(env *Env, operand int) Language {
	return AsRegular(env, u, operand).Automaton(env, operand)
}

// openWordSteps keeps the open words to some thousands, since each takes a search of its own.
const openWordSteps = 400

// AsRegular succeeds if the bounds leave few words open, and each of them is decided.
func (u *Unfinished) AsRegular(env *Env) (l *Regular, _ string) {
	var open []word.Word
	few := false
	env.Try(min(env.B.Limits().Search/2, env.B.Left()/2), func(env *Env) {
		between := automaton.Difference(u.Above.Language(), u.Below.Language())
		if _, infinite := automaton.Infinite(env.B, between); infinite {
			return
		}
		for w := range automaton.Words(env.B, between) {
			env.B.Spend(openWordSteps)
			open = append(open, w)
		}
		few = true
	})
	if !few {
		return nil, ""
	}
	env.Try(min(budget.Mul(requestedSearches, env.B.Limits().Search), env.B.Left()/2), func(env *Env) {
		parts := []*regex.Expr{u.Below.Expr}
		for w, member := range Tested(slices.Values(open), u.Tester(env, 0)) {
			if member == verdict.Undecided {
				return
			}
			parts = append(parts, regex.Word(w))
		}
		l = OfComputed(automaton.Minimal(env.B, regex.Union(parts...)))
		l.Origin = u.Below.Origin
	})
	return l, ""
}

// settledIfFinite turns a finite part of an unfinished language into a regular one, if its words are decided.
func (u *Unfinished) settledIfFinite(env *Env) Value {
	finite := false
	env.Try(min(env.B.Limits().Search/10, env.B.Left()/2), func(env *Env) {
		finite = u.Above.Finite(env).Verdict == verdict.True
	})
	if finite && ShownRegular(env, u) != nil {
		return ShownRegular(env, u)
	}
	return u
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
		if u := Bounds(v); u != nil {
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
	return exactly(env, onBounds(env, operands, op), operands, op)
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
	u := onBounds(env, operands, Union).askingOperands(operands, verdict.True)
	u.Comparer = complement{literals(operands, false)}
	return exactly(env, u, operands, Union)
}

func (unfinishedFamily) Intersect(env *Env, operands []Value) Value {
	u := onBounds(env, operands, Intersect).askingOperands(operands, verdict.False)
	u.Comparer = literals(operands, true)
	return exactly(env, u.settledIfFinite(env), operands, Intersect)
}

func (unfinishedFamily) Difference(env *Env, operands []Value) Value {
	u := unfinishedDifference(env, operands[0], Union(env, operands[1:]))
	return exactly(env, u.settledIfFinite(env), operands, Difference)
}

func (unfinishedFamily) Concat(env *Env, operands []Value) Value {
	return Monotone(env, operands, Concat)
}

func (unfinishedFamily) Complement(env *Env, v Value) Value {
	env.NeedAlphabet("`~`")
	return unfinishedDifference(env, &Regular{Expr: regex.Star(regex.Class(env.Notation.Alphabet))}, v)
}

func (unfinishedFamily) Iterate(env *Env, v Value, it Iteration) Value {
	return Monotone(env, []Value{v}, func(env *Env, bound []Value) Value { return Iterate(env, bound[0], it) })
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
		Below:    bound(below(from), above(less)),
		Above:    bound(above(from), below(less)),
		Why:      firstUnfinished(from, less).Why,
		Comparer: conjunction{{from, true}, {less, false}},
		Decide: func(env *Env, w word.Word) *Truth {
			kept, given := Test(env, less, Element{Word: w}).Not(), Test(env, from, Element{Word: w})
			if _, regular := IsRegular(from); regular && given.Verdict == verdict.True {
				return kept
			}
			return All([]*Truth{kept, given})
		},
	}
}
