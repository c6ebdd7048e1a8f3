package presburger

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A sample is one random formula, in three forms that share no code.
type sample struct {
	formula *Formula
	holds   func(values []int) bool // by the definition; quantifiers range over the box
	smt     string
}

// box bounds the variables wherever brute force is the judge.
const box = 4

type generator struct {
	*rand.Rand
	solver  *Solver
	vars    []Var
	largest int  // coefficient
	boxed   bool // whether quantifiers are confined to the box
}

func newGenerator(b *budget.Budget, seed, vars, largest int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(1, uint64(seed))), solver: New(b), largest: largest, boxed: true}
	g.vars = g.solver.Vars(vars)
	if seed%2 == 0 {
		g.solver.branchLimit = 0 // so that the Omega test is reached
	}
	return g
}

func smtNumber(n int) string {
	if n < 0 {
		return fmt.Sprintf("(- %d)", -n)
	}
	return fmt.Sprint(n)
}

func (g *generator) atom() sample {
	offset := g.IntN(4*g.largest+1) - 2*g.largest
	term, smt := Constant(offset), "(+ 0 "+smtNumber(offset)
	coefficients := make([]int, len(g.vars))
	for i, v := range g.vars {
		if g.IntN(len(g.vars)) < 2 {
			coefficients[i] = g.IntN(2*g.largest+1) - g.largest
			term = term.Plus(v.Term().Times(coefficients[i]))
			smt += fmt.Sprintf(" (* %s x%d)", smtNumber(coefficients[i]), i)
		}
	}
	smt += ")"
	value := func(values []int) int {
		sum := offset
		for i, c := range coefficients {
			sum += c * values[i]
		}
		return sum
	}
	switch g.IntN(6) {
	case 0:
		return sample{Equal(term, Term{}), func(xs []int) bool { return value(xs) == 0 }, "(= 0 " + smt + ")"}
	case 1:
		m := 2 + g.IntN(5)
		smt = fmt.Sprintf("(= 0 (mod %s %d))", smt, m)
		return sample{Divides(m, term), func(xs []int) bool { return value(xs)%m == 0 }, smt}
	}
	return sample{LessEq(term, Term{}), func(xs []int) bool { return value(xs) <= 0 }, "(<= " + smt + " 0)"}
}

func negated(x sample) sample {
	return sample{Not(x.formula), func(xs []int) bool { return !x.holds(xs) }, "(not " + x.smt + ")"}
}

func allOf(parts ...sample) sample {
	return sample{
		And(seq.Map(parts, func(x sample) *Formula { return x.formula })...),
		func(xs []int) bool { return seq.All(parts, func(x sample) bool { return x.holds(xs) }) },
		"(and " + strings.Join(seq.Map(parts, func(x sample) string { return x.smt }), " ") + ")",
	}
}

func (g *generator) sample(depth int, quantifiers bool) sample {
	if depth == 0 {
		return g.atom()
	}
	sub := func() sample { return g.sample(depth-1, quantifiers) }
	switch choice := g.IntN(7); {
	case choice < 2:
		return allOf(sub(), sub(), g.atom())
	case choice < 4:
		x, y := sub(), sub()
		either := func(xs []int) bool { return x.holds(xs) || y.holds(xs) }
		return sample{Or(x.formula, y.formula), either, "(or " + x.smt + " " + y.smt + ")"}
	case choice == 4 || !quantifiers:
		return negated(sub())
	case choice == 5:
		return g.exists(g.IntN(len(g.vars)), sub())
	}
	return negated(g.exists(g.IntN(len(g.vars)), negated(sub())))
}

func (g *generator) exists(i int, body sample) sample {
	f := body.formula
	if g.boxed {
		f = And(f, inBox(g.vars[i]))
	}
	holds := func(xs []int) bool {
		xs = append([]int(nil), xs...)
		for xs[i] = -box; xs[i] <= box; xs[i]++ {
			if body.holds(xs) {
				return true
			}
		}
		return false
	}
	return sample{g.solver.Exists(g.vars[i:i+1], f), holds, fmt.Sprintf("(exists ((x%d Int)) %s)", i, body.smt)}
}

func inBox(vars ...Var) *Formula {
	return And(seq.Map(vars, func(v Var) *Formula {
		return And(LessEq(Constant(-box), v.Term()), LessEq(v.Term(), Constant(box)))
	})...)
}

// points lists the box.
func points(dimension int) (list [][]int) {
	if dimension == 0 {
		return [][]int{nil}
	}
	for _, rest := range points(dimension - 1) {
		for x := -box; x <= box; x++ {
			list = append(list, append([]int{x}, rest...))
		}
	}
	return list
}

func valuesOf(model Model, vars []Var) []int {
	return seq.Map(vars, func(v Var) int { return model.Int(v.Term()) })
}

func modelOf(vars []Var, values []int) Model {
	model := newModel()
	for i, v := range vars {
		model.values[v] = fromInt(values[i])
	}
	return model
}

// within runs f with the given steps, and fails the test if they do not suffice.
func within(t testing.TB, steps int, what any, f func(*budget.Budget)) {
	t.Helper()
	err := budget.Run(context.Background(), budget.Limits{Steps: steps, States: steps, Size: steps}, f)
	if err != nil {
		t.Errorf("%v: %v", what, err)
	}
}
