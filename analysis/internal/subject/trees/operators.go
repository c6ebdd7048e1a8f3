package trees

import (
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/value"
)

const allowedOperators = "a tree language takes `+`, `&`, `-` and `~`; " +
	"products and closures are written in a `tree` statement"

// family is the operators on tree languages.
type family struct{}

func (family) Union(env *value.Env, operands []value.Value) value.Value {
	return &Trees{Expr: tree.Sum(exprs(env, operands)...)}
}

func (family) Intersect(env *value.Env, operands []value.Value) value.Value {
	return combine(env, operands, tree.Intersect)
}

func (family) Difference(env *value.Env, operands []value.Value) value.Value {
	return combine(env, operands, tree.Difference)
}

func (family) Complement(env *value.Env, v value.Value) value.Value {
	return Of(tree.Complement(env.B, asTrees(env, v, 0).Compiled(env.B), env.NeedRanks("`~`")))
}

func (family) Concat(*value.Env, []value.Value) value.Value {
	value.Refuse("catenation", allowedOperators)
	return nil
}

func (family) Iterate(*value.Env, value.Value, value.Iteration) value.Value {
	value.Refuse("iteration", allowedOperators)
	return nil
}

func (family) Comparand(env *value.Env, v value.Value, operand int) value.Value {
	return asTrees(env, v, operand)
}

func exprs(env *value.Env, operands []value.Value) []*tree.Expr {
	return value.Convert(operands, func(v value.Value, i int) *tree.Expr { return asTrees(env, v, i).Expr })
}

type binaryOperation func(*budget.Budget, *tree.Automaton, *tree.Automaton) *tree.Automaton

// combine applies an operation on two automata to the operands, from left to right.
func combine(env *value.Env, operands []value.Value, op binaryOperation) value.Value {
	result := asTrees(env, operands[0], 0).Compiled(env.B)
	for i := 1; i < len(operands); i++ {
		result = op(env.B, result, asTrees(env, operands[i], i).Compiled(env.B))
	}
	return Of(result)
}
