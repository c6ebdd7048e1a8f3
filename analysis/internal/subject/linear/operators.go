package linear

import (
	"slices"

	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
)

// family is the operators that keep a language linear: those with regular languages, and the Boolean
// ones on languages that fold. The others give a [value.Combination].
type family struct{}

func (family) Union(_ *value.Env, operands []value.Value) value.Value {
	return Of(hairpin.Union(value.Convert(operands, asLinear)...), operands...)
}

func (family) Intersect(env *value.Env, operands []value.Value) value.Value {
	linear, regular := partition(operands)
	if len(linear) > 1 && !allFold(env, linear) {
		return value.Combine(env, value.OpIntersect, operands)
	}
	l := linear[0]
	for _, other := range linear[1:] {
		l = hairpin.IntersectFolded(l, other)
	}
	if len(regular) > 0 {
		l = hairpin.Intersect(l, regex.Intersect(regular...))
	}
	return madeBy(value.OpIntersect, l, operands)
}

func (family) Difference(env *value.Env, operands []value.Value) value.Value {
	l := asLinear(operands[0], 0)
	linear, regular := partition(operands[1:])
	if len(regular) > 0 {
		l = hairpin.Difference(l, regex.Union(regular...))
	}
	if len(linear) == 0 {
		return madeBy(value.OpDifference, l, operands)
	}
	if !allFold(env, append(linear, l)) {
		return value.Combine(env, value.OpDifference, operands)
	}
	return madeBy(value.OpDifference, hairpin.DifferenceFolded(l, hairpin.Union(linear...)), operands)
}

// madeBy is [Of] for the result of an operator, which it remembers.
func madeBy(operator value.Operator, language hairpin.Language, operands []value.Value) *Linear {
	l := Of(language, operands...)
	l.operation = &value.Combination{Operator: operator, Operands: slices.Clone(operands)}
	return l
}

func (family) Concat(env *value.Env, operands []value.Value) value.Value {
	at := slices.IndexFunc(operands, isLinear)
	if slices.ContainsFunc(operands[at+1:], isLinear) {
		return value.Combine(env, value.OpConcat, operands)
	}
	before, after := value.Exprs(env, operands[:at]), value.Exprs(env, operands[at+1:])
	return Of(hairpin.Concat(regex.Concat(before...), asLinear(operands[at], at), regex.Concat(after...)), operands...)
}

func (f family) Complement(env *value.Env, v value.Value) value.Value {
	env.NeedAlphabet("`~`")
	allWords := &value.Regular{Expr: regex.Star(regex.Class(env.Notation.Alphabet))}
	return f.Difference(env, []value.Value{allWords, v})
}

func (f family) Iterate(env *value.Env, v value.Value, it value.Iteration) value.Value {
	if it.Suffix != "?" {
		return value.CombineIteration(env, v, it)
	}
	return f.Union(env, []value.Value{v, &value.Regular{Expr: regex.Epsilon()}})
}

func (family) Comparand(_ *value.Env, v value.Value, _ int) value.Value { return v }

// partition sorts operands into the linear and the regular ones.
func partition(operands []value.Value) (linear []hairpin.Language, regular []*regex.Expr) {
	for i, v := range operands {
		if l, ok := value.IsRegular(v); ok {
			regular = append(regular, l.Expr)
		} else {
			linear = append(linear, asLinear(v, i))
		}
	}
	return linear, regular
}

// allFold reports whether the languages are shown to fold. If they are too large for that, their
// combination still decides membership.
func allFold(env *value.Env, languages []hairpin.Language) (folds bool) {
	env.Try(env.B.Left()/4, func(env *value.Env) { folds = hairpin.Folds(env.B, hairpin.Union(languages...)) })
	return folds
}
