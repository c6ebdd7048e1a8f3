package value

import (
	"regalia/analysis/internal/regex"
	"regalia/internal/seq"
)

// regularFamily is the operators on regular languages. Every other family takes those too.
type regularFamily struct{}

func (regularFamily) Union(env *Env, operands []Value) Value {
	quoted := seq.All(operands, func(v Value) bool { return AsRegular(env, v, 0).Quoted })
	return &Regular{Expr: regex.Union(Exprs(env, operands)...), Quoted: quoted}
}

func (regularFamily) Intersect(env *Env, operands []Value) Value {
	return &Regular{Expr: regex.Intersect(Exprs(env, operands)...), Origin: firstOrigin(operands)}
}

func (regularFamily) Difference(env *Env, operands []Value) Value {
	return &Regular{Expr: regex.Difference(Exprs(env, operands)...), Origin: firstOrigin(operands[:1])}
}

func (regularFamily) Concat(env *Env, operands []Value) Value {
	return &Regular{Expr: regex.Concat(Exprs(env, operands)...)}
}

func (regularFamily) Complement(env *Env, v Value) Value {
	env.NeedAlphabet("`~`")
	return &Regular{Expr: regex.Complement(AsRegular(env, v, 0).Expr, env.Notation.Alphabet)}
}

func (regularFamily) Iterate(env *Env, v Value, it Iteration) Value {
	e := AsRegular(env, v, 0).Expr
	switch it.Suffix {
	case "*":
		return &Regular{Expr: regex.Star(e)}
	case "+":
		return &Regular{Expr: regex.Plus(e)}
	case "?":
		return &Regular{Expr: regex.Optional(e)}
	}
	return &Regular{Expr: regex.Repeat(e, it.Least, it.Most)}
}

func (regularFamily) Comparand(_ *Env, v Value, _ int) Value { return v }

func firstOrigin(operands []Value) Origin {
	for _, v := range operands {
		if l, ok := IsRegular(v); ok && l.Origin != nil {
			return l.Origin
		}
	}
	return nil
}
