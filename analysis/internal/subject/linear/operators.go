package linear

import (
	"slices"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
)

const allowedOperators = "a linear language takes `+`, and with a regular language, catenation, `&` and `-`"

// family is the operators that keep a language linear.
type family struct{}

func (family) Union(_ *value.Env, operands []value.Value) value.Value {
	return Of(hairpin.Union(value.Convert(operands, asLinear)...), operands...)
}

func (family) Intersect(env *value.Env, operands []value.Value) value.Value {
	l, before, after := split(env, operands, "the intersection")
	return Of(hairpin.Intersect(l, regex.Intersect(slices.Concat(before, after)...)), operands...)
}

func (family) Difference(env *value.Env, operands []value.Value) value.Value {
	l, before, after := split(env, operands, "the difference")
	if len(before) > 0 {
		value.Refuse("subtracting a linear language", allowedOperators)
	}
	return Of(hairpin.Difference(l, regex.Union(after...)), operands...)
}

func (family) Concat(env *value.Env, operands []value.Value) value.Value {
	l, before, after := split(env, operands, "the catenation")
	return Of(hairpin.Concat(regex.Concat(before...), l, regex.Concat(after...)), operands...)
}

func (family) Complement(*value.Env, value.Value) value.Value {
	value.Refuse("the complement", allowedOperators)
	return nil
}

func (f family) Iterate(env *value.Env, v value.Value, it value.Iteration) value.Value {
	if it.Suffix != "?" {
		value.Refuse("iteration", allowedOperators)
	}
	return f.Union(env, []value.Value{v, &value.Regular{Expr: regex.Epsilon()}})
}

func (family) Comparand(_ *value.Env, v value.Value, _ int) value.Value { return v }

// split returns the one linear operand of an operator that allows no more, and the regular ones around it.
func split(env *value.Env, operands []value.Value, operator string) (l hairpin.Language, before, after []*regex.Expr) {
	at := slices.IndexFunc(operands, builtin.Is[*Linear])
	if slices.ContainsFunc(operands[at+1:], builtin.Is[*Linear]) {
		value.Refuse(operator+" of two linear languages", allowedOperators)
	}
	return asLinear(operands[at], at), value.Exprs(env, operands[:at]), value.Exprs(env, operands[at+1:])
}
