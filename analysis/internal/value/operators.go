package value

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/constrained"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/verdict"
)

// A family is the kind of language that an operator works on, given its operands.
type family int

const (
	regularFamily family = iota
	linearFamily
	constrainedFamily
	treeFamily
	unfinishedFamily
)

const (
	linearOperators = "a linear language takes `+`, and with a regular language, catenation, `&` and `-`"
	treeOperators   = "a tree language takes `+`, `&`, `-` and `~`; products and closures are written in a `tree` statement"
)

func familyOf(v Value, operand int) family {
	switch v.(type) {
	case *Regular:
		return regularFamily
	case *Linear:
		return linearFamily
	case *Constrained:
		return constrainedFamily
	case *Trees:
		return treeFamily
	case *Unfinished:
		return unfinishedFamily
	case *Map, *Interpretation, *Realization:
		problem.Raise(problem.KindMismatch, operand, "this is %s, not a language; apply it to one, as in `H(E)`", A(v.Kind()))
	}
	Mismatch(v, operand, "a language")
	return 0
}

// commonFamily returns the one family other than the regular that the operands have.
func commonFamily(operands []Value) family {
	common, first := regularFamily, 0
	for i, v := range operands {
		switch f := familyOf(v, i); {
		case f == regularFamily || f == common:
		case common == regularFamily:
			common, first = f, i
		case f != treeFamily && common == unfinishedFamily:
			operands[first].(*Unfinished).stop()
		case f == unfinishedFamily && common != treeFamily:
			v.(*Unfinished).stop()
		default:
			problem.Raise(problem.KindMismatch, i, "%s and %s cannot be combined; either can be with its own kind, and words with a regular language",
				A(operands[first].Kind()), A(v.Kind()))
		}
	}
	return common
}

func refuse(f family, operator string) {
	allowed := linearOperators
	if f == treeFamily {
		allowed = treeOperators
	}
	problem.Raise(problem.KindMismatch, problem.Whole, "%s is not possible here: %s", operator, allowed)
}

// onlyLinear returns the place of the one linear operand of an operator that allows no more.
func onlyLinear(operands []Value, operator string) int {
	isLinear := func(v Value) bool { _, ok := v.(*Linear); return ok }
	at := slices.IndexFunc(operands, isLinear)
	if slices.ContainsFunc(operands[at+1:], isLinear) {
		refuse(linearFamily, operator+" of two linear languages")
	}
	return at
}

// regularRest returns the operands but one, which must be regular.
func regularRest(operands []Value, but int) []*regex.Expr {
	return exprs(slices.Delete(slices.Clone(operands), but, but+1))
}

func foldTrees(env *Env, operands []Value, op func(*budget.Budget, *tree.Automaton, *tree.Automaton) *tree.Automaton) Value {
	result := AsTrees(env, operands[0], 0).Compiled(env.B)
	for i := 1; i < len(operands); i++ {
		result = op(env.B, result, AsTrees(env, operands[i], i).Compiled(env.B))
	}
	return OfTreeAutomaton(result)
}

// Union is `+`.
func Union(env *Env, operands []Value) Value {
	switch commonFamily(operands) {
	case linearFamily:
		return OfLinear(hairpin.Union(convert(operands, AsLinear)...), operands...)
	case constrainedFamily:
		return &Constrained{constrained.Union(convert(operands, asConstrained)...)}
	case treeFamily:
		return &Trees{Expr: tree.Sum(convert(operands, func(v Value, i int) *tree.Expr { return AsTrees(env, v, i).Expr })...)}
	case unfinishedFamily:
		return between(env, operands, Union).deciding(operands, verdict.True)
	}
	quoted := !slices.ContainsFunc(operands, func(v Value) bool { return !v.(*Regular).Quoted })
	return &Regular{Expr: regex.Union(exprs(operands)...), Quoted: quoted}
}

// Intersect is `&`.
func Intersect(env *Env, operands []Value) Value {
	switch commonFamily(operands) {
	case linearFamily:
		at := onlyLinear(operands, "the intersection")
		return OfLinear(hairpin.Intersect(AsLinear(operands[at], at), regex.Intersect(regularRest(operands, at)...)), operands...)
	case constrainedFamily:
		return &Constrained{constrained.Intersect(convert(operands, asConstrained)...)}
	case treeFamily:
		return foldTrees(env, operands, tree.Intersect)
	case unfinishedFamily:
		return between(env, operands, Intersect).deciding(operands, verdict.False)
	}
	return &Regular{Expr: regex.Intersect(exprs(operands)...), Descent: firstDescent(operands)}
}

// Difference is `-`.
func Difference(env *Env, operands []Value) Value {
	switch commonFamily(operands) {
	case linearFamily:
		if onlyLinear(operands, "the difference") > 0 {
			refuse(linearFamily, "subtracting a linear language")
		}
		return OfLinear(hairpin.Difference(AsLinear(operands[0], 0), regex.Union(regularRest(operands, 0)...)), operands...)
	case constrainedFamily:
		all := convert(operands, asConstrained)
		return &Constrained{constrained.Difference(all[0], constrained.Union(all[1:]...))}
	case treeFamily:
		return foldTrees(env, operands, tree.Difference)
	case unfinishedFamily:
		return unfinishedDifference(env, operands[0], Union(env, operands[1:]))
	}
	return &Regular{Expr: regex.Difference(exprs(operands)...), Descent: firstDescent(operands[:1])}
}

// Concat is catenation.
func Concat(env *Env, operands []Value) Value {
	switch f := commonFamily(operands); f {
	case linearFamily:
		at := onlyLinear(operands, "the catenation")
		before, after := regex.Concat(exprs(operands[:at])...), regex.Concat(exprs(operands[at+1:])...)
		return OfLinear(hairpin.Concat(before, AsLinear(operands[at], at), after), operands...)
	case constrainedFamily:
		return &Constrained{constrained.Concat(convert(operands, asConstrained)...)}
	case treeFamily:
		refuse(f, "catenation")
	case unfinishedFamily:
		return between(env, operands, Concat)
	}
	return &Regular{Expr: regex.Concat(exprs(operands)...)}
}

// Complement is `~`, of its one operand.
func Complement(env *Env, operands []Value) Value {
	f, v, alphabet := commonFamily(operands), operands[0], env.Notation.Alphabet
	switch f {
	case linearFamily:
		refuse(f, "the complement")
	case treeFamily:
		return OfTreeAutomaton(tree.Complement(env.B, v.(*Trees).Compiled(env.B), env.NeedRanks("`~`")))
	}
	env.NeedAlphabet("`~`")
	switch f {
	case constrainedFamily:
		return &Constrained{constrained.Complement(asConstrained(v, 0), alphabet)}
	case unfinishedFamily:
		return unfinishedDifference(env, &Regular{Expr: regex.Star(regex.Class(alphabet))}, v)
	}
	return &Regular{Expr: regex.Complement(AsRegular(v, 0).Expr, alphabet)}
}

// Iterate is `*`, `^+` or `?`, which the suffix names as "*", "+" or "?".
func Iterate(env *Env, v Value, suffix string) Value {
	switch suffix {
	case "*":
		return iterate(env, v, regex.Star, constrained.Star)
	case "+":
		return iterate(env, v, regex.Plus, constrained.Plus)
	}
	if _, linear := v.(*Linear); linear {
		return Union(env, []Value{v, &Regular{Expr: regex.Epsilon()}})
	}
	return iterate(env, v, regex.Optional, constrained.Optional)
}

// Repeat is a power, or a range of them.
func Repeat(env *Env, v Value, least, most int) Value {
	return iterate(env, v,
		func(e *regex.Expr) *regex.Expr { return regex.Repeat(e, least, most) },
		func(e *constrained.Expr) *constrained.Expr { return constrained.Repeat(e, least, most) })
}

func iterate(env *Env, v Value, onRegular func(*regex.Expr) *regex.Expr, onConstrained func(*constrained.Expr) *constrained.Expr) Value {
	switch f := familyOf(v, 0); f {
	case linearFamily, treeFamily:
		refuse(f, "iteration")
	case constrainedFamily:
		return &Constrained{onConstrained(asConstrained(v, 0))}
	}
	return Monotone(env, []Value{v}, func(_ *Env, v []Value) Value { return &Regular{Expr: onRegular(AsRegular(v[0], 0).Expr)} })
}

// Restrict is `α -| E`.
func Restrict(env *Env, operands []Value) Value {
	alpha := asConstrained(operands[0], 0)
	if !alpha.IsPattern() {
		problem.Raise(problem.KindMismatch, 0, "a word of letters and variables is expected before `-|`; for any language, use `&`")
	}
	return OfConstrained(env, constrained.Member(alpha, asConstrained(operands[1], 1)))
}

// Where is `E where φ`.
func Where(env *Env, v Value, f *constrained.Formula) Value {
	return OfConstrained(env, constrained.Where(asConstrained(v, 0), f, env.Notation.Alphabet))
}

// Apply applies a map, an interpretation or a realization, the first operand, to the second.
func Apply(env *Env, operands []Value) Value {
	if h, ok := operands[0].(*Map); ok {
		return Monotone(env, operands, func(env *Env, v []Value) Value { return h.image(env, AsRegular(v[1], 1)) })
	}
	if _, nothingOpen := operands[1].(*Regular); nothingOpen {
		return operands[1]
	}
	e := asConstrained(operands[1], 1)
	if i, ok := operands[0].(*Interpretation); ok {
		return OfConstrained(env, constrained.Interpret(env.B, e, i.Meaning))
	}
	r := operands[0].(*Realization)
	for _, x := range constrained.Variables(env.B, e) {
		if w := r.Values[x.Name]; !x.Alphabet.Spells(w) {
			problem.Raise(problem.NotInAlphabet, 0, "`%s` gives `%s` the value `%s`, but in this expression it ranges over the words of %s",
				r.Name, x.Name, env.Notation.Brief(w), env.Notation.Set(x.Alphabet))
		}
	}
	return OfConstrained(env, constrained.Realize(env.B, e, r.Values))
}

// NeedAlphabet stops the evaluation if no alphabet is in force.
func (env *Env) NeedAlphabet(user string) {
	if env.Notation.Alphabet == nil {
		panic(&problem.Error{Code: problem.NoAlphabet, Operand: problem.Whole, Remedy: problem.Remedy{Declare: true},
			Message: user + " depends on the alphabet, and none is declared; add a line such as `alphabet a b` above"})
	}
}

// NeedRanks returns the ranked alphabet in force, and stops the evaluation if there is none.
func (env *Env) NeedRanks(user string) []tree.Symbol {
	if env.Ranked == nil {
		problem.Raise(problem.NoAlphabet, problem.Whole, "%s on a tree language depends on the ranked alphabet, and none is declared; add a line such as `ranked a/0 f/2` above", user)
	}
	return env.Ranked
}
