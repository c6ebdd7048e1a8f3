package value

import (
	"slices"

	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// compareOperands reduces an inclusion with a combination to inclusions with its operands.
func compareOperands(env *Env, inner, outer Side) (found Finding) {
	k, _ := inner.Value.(*Combination)
	l, _ := outer.Value.(*Combination)
	if k == nil && l == nil {
		return found
	}
	within := func(v Value) Finding { return Include(env, inner.with(v), outer) }
	around := func(v Value) Finding { return Include(env, inner, outer.with(v)) }
	switch {
	case k != nil && k.Operator == OpUnion:
		return everyInclusion(k.Operands, within)
	case l != nil && l.Operator == OpIntersect:
		return everyInclusion(l.Operands, around)
	}
	emptiesFirst := func(v Value) Finding { return Include(env, inner.with(k.Operands[0]), outer.with(v)) }
	// The rest can only prove the inclusion.
	proved := func(include func(Value) Finding) func(Value) bool {
		return func(v Value) bool { return include(v).Verdict == verdict.True }
	}
	switch {
	case k != nil && l != nil && k.operandwiseWithin(env, l),
		k != nil && k.Operator == OpIntersect && slices.ContainsFunc(k.Operands, proved(within)),
		k != nil && k.Operator == OpDifference && proved(within)(k.Operands[0]),
		k != nil && k.Operator == OpDifference && slices.ContainsFunc(k.Operands[1:], proved(emptiesFirst)),
		l != nil && l.Operator == OpUnion && slices.ContainsFunc(l.Operands, proved(around)),
		l != nil && l.Operator == OpIterate && l.Iteration.allowsOne() && proved(around)(l.Operands[0]):
		found.Verdict = verdict.True
	}
	return found
}

func (it Iteration) allowsOne() bool { return it.Least <= 1 && it.Most != 0 }

// everyInclusion is true if all inclusions are. If some fail, it gives the shortest counterexample.
func everyInclusion(operands []Value, include func(Value) Finding) Finding {
	all := Finding{Verdict: verdict.True}
	for _, v := range operands {
		found := include(v)
		shorter := word.Compare(found.Counterexample.Word, all.Counterexample.Word) < 0
		if found.Verdict < all.Verdict || found.Verdict == verdict.False && shorter {
			all = Finding{Verdict: found.Verdict, Counterexample: found.Counterexample}
		}
	}
	return all
}

// operandwiseWithin reports whether c and d apply one operator, and each operand of c is shown to
// lie within that of d, or around it where it is taken away.
func (c *Combination) operandwiseWithin(env *Env, d *Combination) bool {
	if c.Operator != d.Operator || c.Iteration != d.Iteration || len(c.Operands) != len(d.Operands) {
		return false
	}
	for i := range c.Operands {
		inner, outer := Side{Value: c.Operands[i]}, Side{Value: d.Operands[i]}
		if c.Operator == OpDifference && i > 0 {
			inner, outer = outer, inner
		}
		if Include(env, inner, outer).Verdict != verdict.True {
			return false
		}
	}
	return true
}
