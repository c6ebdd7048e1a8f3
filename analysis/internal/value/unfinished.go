package value

import (
	"slices"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An Unfinished language is known only to hold Lower and to lie within Upper.
type Unfinished struct {
	Lower, Upper *Regular
	Why          string

	// decide may know more about one word than the bounds do. It may be nil.
	decide func(*Env, word.Word) *Truth
}

// Kind implements [Value].
func (*Unfinished) Kind() string { return "unfinished language" }

func (u *Unfinished) stop() { problem.Raise(problem.Undecided, problem.Whole, "%s", u.Why) }

// OfSaturation returns the descendants that a saturation found, or their bounds if it did not stop.
func OfSaturation(env *Env, s *rewriting.Saturation) Value {
	found := OfComputed(s.Automaton)
	found.Descent = s
	if s.Exact {
		return found
	}
	return &Unfinished{
		Lower: found, Upper: &Regular{Expr: regex.Of(s.Upper(env.B))}, Why: s.Unfinished(env.Notation),
		decide: func(env *Env, w word.Word) *Truth {
			descent := s.Member(env.B, w)
			return Described(descent.Verdict, descent)
		},
	}
}

func firstDescent(operands []Value) *rewriting.Saturation {
	for _, v := range operands {
		if regular, ok := v.(*Regular); ok && regular.Descent != nil {
			return regular.Descent
		}
	}
	return nil
}

func lower(v Value) Value {
	if u, ok := v.(*Unfinished); ok {
		return u.Lower
	}
	return v
}

func upper(v Value) Value {
	if u, ok := v.(*Unfinished); ok {
		return u.Upper
	}
	return v
}

func firstUnfinished(operands ...Value) *Unfinished {
	for _, v := range operands {
		if u, ok := v.(*Unfinished); ok {
			return u
		}
	}
	return nil
}

// Monotone applies an operation on regular languages that gives more words when it gets more. If
// an operand is unfinished, it applies it to both bounds.
func Monotone(env *Env, operands []Value, op func(*Env, []Value) Value) Value {
	if firstUnfinished(operands...) == nil {
		return op(env, operands)
	}
	return between(env, operands, op)
}

func between(env *Env, operands []Value, op func(*Env, []Value) Value) *Unfinished {
	open := firstUnfinished(operands...)
	bound := func(of func(Value) Value) *Regular {
		regular, ok := of(op(env, convert(operands, func(v Value, _ int) Value { return of(v) }))).(*Regular)
		if !ok {
			open.stop()
		}
		return regular
	}
	return &Unfinished{Lower: bound(lower), Upper: bound(upper), Why: open.Why}
}

// deciding lets a union or an intersection ask its operands about a word: one operand that gives
// the decisive verdict is enough.
func (u *Unfinished) deciding(operands []Value, decisive verdict.Verdict) *Unfinished {
	operands = slices.Clone(operands)
	u.decide = func(env *Env, w word.Word) *Truth {
		answers := convert(operands, func(v Value, i int) *Truth { return NewTester(env, v, i)(w) })
		return strongest(answers, decisive)
	}
	return u
}

func unfinishedDifference(env *Env, from, less Value) *Unfinished {
	bound := func(from, less Value) *Regular { return Difference(env, []Value{from, less}).(*Regular) }
	return &Unfinished{
		Lower: bound(lower(from), upper(less)), Upper: bound(upper(from), lower(less)), Why: firstUnfinished(from, less).Why,
		decide: func(env *Env, w word.Word) *Truth {
			kept, given := NewTester(env, less, 1)(w).Not(), NewTester(env, from, 0)(w)
			if _, regular := from.(*Regular); regular && given.Verdict == verdict.True {
				return kept
			}
			return All([]*Truth{kept, given})
		},
	}
}

func (u *Unfinished) tester(env *Env) Tester {
	if u.decide != nil {
		return func(w word.Word) *Truth { return u.decide(env, w) }
	}
	surely, possibly := NewTester(env, u.Lower, 0), NewTester(env, u.Upper, 0)
	return func(w word.Word) *Truth {
		if surely(w).Verdict == verdict.True {
			return Because(verdict.True, "`%s` is in the part of this unfinished language that is known already", env.Notation.Brief(w))
		}
		if possibly(w).Verdict == verdict.False {
			return Because(verdict.False, "`%s` is not even in a regular language that is known to hold all of this one", env.Notation.Brief(w))
		}
		return Undecided(u.Why)
	}
}
