package constraints

import (
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
)

// family is the operators on constrained expressions. A variable keeps one value across them.
type family struct{}

func (family) Union(_ *value.Env, operands []value.Value) value.Value {
	return &Constrained{constrained.Union(value.Convert(operands, asConstrained)...)}
}

func (family) Intersect(_ *value.Env, operands []value.Value) value.Value {
	return &Constrained{constrained.Intersect(value.Convert(operands, asConstrained)...)}
}

func (family) Difference(_ *value.Env, operands []value.Value) value.Value {
	all := value.Convert(operands, asConstrained)
	return &Constrained{constrained.Difference(all[0], constrained.Union(all[1:]...))}
}

func (family) Concat(_ *value.Env, operands []value.Value) value.Value {
	return &Constrained{constrained.Concat(value.Convert(operands, asConstrained)...)}
}

func (family) Complement(env *value.Env, v value.Value) value.Value {
	env.NeedAlphabet("`~`")
	return &Constrained{constrained.Complement(asConstrained(v, 0), env.Notation.Alphabet)}
}

func (family) Iterate(_ *value.Env, v value.Value, it value.Iteration) value.Value {
	e := asConstrained(v, 0)
	switch it.Suffix {
	case "*":
		return &Constrained{constrained.Star(e)}
	case "+":
		return &Constrained{constrained.Plus(e)}
	case "?":
		return &Constrained{constrained.Optional(e)}
	}
	return &Constrained{constrained.Repeat(e, it.Least, it.Most)}
}

func (family) Comparand(_ *value.Env, v value.Value, operand int) value.Value {
	if l, ok := v.(*Constrained); ok {
		l.usable(operand)
	}
	return v
}

// restrict is `α -| E`.
func restrict(env *value.Env, operands []value.Value) value.Value {
	alpha := asConstrained(operands[0], 0)
	if !alpha.IsPattern() {
		problem.Raise(problem.KindMismatch, 0,
			"a word of letters and variables is expected before `-|`; for any language, use `&`")
	}
	return Of(env, constrained.Member(alpha, asConstrained(operands[1], 1)))
}

// where is `E where φ`.
func where(env *value.Env, v value.Value, f *constrained.Formula) value.Value {
	return Of(env, constrained.Where(asConstrained(v, 0), f, env.Notation.Alphabet))
}

// holds decides a formula that stands as a claim.
func holds(env *value.Env, f *constrained.Formula) *value.Truth {
	fixed, ok := value.IsRegular(where(env, &value.Regular{Expr: regex.Epsilon()}, f))
	if !ok {
		problem.Raise(problem.KindMismatch, problem.Whole,
			"a claim cannot hold a variable, an open symbol or a test without a value; "+
				"to ask whether a formula can hold, write `ε in (ε where …)`")
	}
	result := verdict.Of(regex.Nullable(env.B, fixed.Expr))
	return value.Because(result, "the formula evaluates to %v", result)
}
