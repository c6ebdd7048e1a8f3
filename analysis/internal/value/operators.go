package value

import (
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
)

// A Family is the operators of the languages that combine with one another. Its methods get
// operands of that family or regular ones, and stop the evaluation where it is not closed.
// Families are compared with ==.
type Family interface {
	Union(env *Env, operands []Value) Value
	Intersect(env *Env, operands []Value) Value
	// Difference is the first operand without the others.
	Difference(env *Env, operands []Value) Value
	Concat(env *Env, operands []Value) Value
	Complement(env *Env, v Value) Value
	Iterate(env *Env, v Value, it Iteration) Value
	// Comparand prepares either side of a comparison in which the family takes part.
	Comparand(env *Env, v Value, operand int) Value
}

// An Iteration is `*`, `^+`, `?`, a power or a range of powers.
type Iteration struct {
	Suffix      string // "*", "+" or "?"; "" for powers
	Least, Most int    // how many factors; Most may be Unbounded
}

// Unbounded is the Most of an iteration that has no upper bound.
const Unbounded = regex.Unbounded

// Suffixed returns the iteration that the suffix "*", "+" or "?" stands for.
func Suffixed(suffix string) Iteration {
	switch suffix {
	case "*":
		return Iteration{suffix, 0, Unbounded}
	case "+":
		return Iteration{suffix, 1, Unbounded}
	}
	return Iteration{suffix, 0, 1}
}

// commonFamily returns the family that can express an operator on all the operands.
func commonFamily(operands []Value) Family {
	var common Family = regularFamily{}
	first := 0
	for i, v := range operands {
		switch family := AsLanguage(v, i).Family(); {
		case family == regularFamily{} || family == common:
		case common == regularFamily{}:
			common, first = family, i
		case Noun(operands[first]) == Noun(v):
			common = combinationFamily{}
		default:
			problem.Raise(problem.KindMismatch, i,
				"%s and %s cannot be combined, since one holds words and the other trees",
				A(operands[first].Kind()), A(v.Kind()))
		}
	}
	return common
}

// Refuse stops the evaluation at an operator that a family lacks. Allowed says which it has.
func Refuse(operator, allowed string) {
	problem.Raise(problem.KindMismatch, problem.Whole, "%s is not possible here: %s", operator, allowed)
}

// Union is `+`.
func Union(env *Env, operands []Value) Value { return commonFamily(operands).Union(env, operands) }

// Intersect is `&`.
func Intersect(env *Env, operands []Value) Value {
	return commonFamily(operands).Intersect(env, operands)
}

// Difference is `-`.
func Difference(env *Env, operands []Value) Value {
	return commonFamily(operands).Difference(env, operands)
}

// Concat is catenation.
func Concat(env *Env, operands []Value) Value { return commonFamily(operands).Concat(env, operands) }

// Complement is `~`, of its one operand.
func Complement(env *Env, operands []Value) Value {
	return commonFamily(operands).Complement(env, operands[0])
}

// Iterate repeats a language.
func Iterate(env *Env, v Value, it Iteration) Value {
	return AsLanguage(v, 0).Family().Iterate(env, v, it)
}

// Apply applies the first operand, which is a [Function], to the second.
func Apply(env *Env, operands []Value) Value {
	return As[Function](operands[0], 0, "a map, an interpretation or a realization").Apply(env, operands[1])
}
