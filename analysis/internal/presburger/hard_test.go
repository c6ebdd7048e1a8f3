package presburger

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"regalia/analysis/internal/budget"
)

// hardProblems each strain another part of the solver. None has a model.
var hardProblems = map[string]func(*Solver) *Formula{
	"pigeons":     pigeons,
	"subset sum":  subsetSum,
	"coins":       coins,
	"alternation": alternation,
	"dense":       dense,
	"huge":        hugeNumbers,
	"Hamilton":    hamilton,
}

// pigeons puts 14 different numbers into 13 places.
func pigeons(s *Solver) *Formula {
	var parts []*Formula
	vars := s.Vars(14)
	for i, v := range vars {
		parts = append(parts, Natural(v), Less(v.Term(), Constant(len(vars)-1)))
		for _, u := range vars[:i] {
			parts = append(parts, Not(Equal(u.Term(), v.Term())))
		}
	}
	return And(parts...)
}

// subsetSum asks 40 weights that all lie just above a number for twenty and a half times that number.
func subsetSum(s *Solver) *Formula {
	const base = 1 << 40
	r := rand.New(rand.NewPCG(1, 1))
	f, sum := True, Term{}
	for _, v := range s.Vars(40) {
		f, sum = And(f, Natural(v), LessEq(v.Term(), Constant(1))), sum.Plus(v.Term().Times(base+r.IntN(base/100)))
	}
	return And(f, Equal(sum, Constant(base*41/2)))
}

// coins asks for a large amount that three coins without a common divisor cannot pay.
func coins(s *Solver) *Formula {
	amount, v := s.Var().Term(), s.Vars(3)
	paid := Sum(v[0].Term().Times(10_007), v[1].Term().Times(20_011), v[2].Term().Times(30_029))
	return And(Less(Constant(1<<40), amount), Not(s.Exists(v, And(Natural(v...), Equal(amount, paid)))))
}

// alternation denies that, eight times over, every number is near a multiple of another.
func alternation(s *Solver) *Formula {
	v := s.Vars(16)
	f, sum := True, Term{}
	for i := 0; i < len(v); i += 2 {
		sum = sum.Plus(v[i].Term().Times(101 + 2*i)).Minus(v[i+1].Term().Times(1009 + 2*i))
		f = And(f, LessEq(Term{}, sum), Less(sum, Constant(1009+2*i)))
	}
	for i := len(v) - 2; i >= 0; i -= 2 {
		f = Not(s.Exists(v[i:i+1], Not(s.Exists(v[i+1:i+2], f))))
	}
	return Not(f)
}

// dense confines 25 random forms of 25 variables to a cell whose volume is far below 1.
func dense(s *Solver) *Formula {
	r := rand.New(rand.NewPCG(1, 2))
	f, vars := True, s.Vars(25)
	for range vars {
		form := Constant(r.IntN(1_000_000))
		for _, v := range vars {
			form = form.Plus(v.Term().Times(r.IntN(2001) - 1000))
		}
		f = And(f, LessEq(Term{}, form), LessEq(form, Constant(300)))
	}
	return f
}

// hugeNumbers asks for a small multiple of a number of 100,000 digits that is next to one of another.
func hugeNumbers(s *Solver) *Formula {
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	v := s.Vars(3)
	x, y, z := v[0].Term(), v[1].Term(), v[2].Term()
	sum := x.TimesBig(power(3, 200_000)).Minus(y.TimesBig(power(7, 110_000))).Plus(z.TimesBig(power(11, 90_000)))
	return And(Natural(v...), Less(Sum(x, y, z), BigConstant(power(2, 1000))), Equal(sum, Constant(1)))
}

// hamilton asks for a closed walk that enters each state once, in a complete bipartite graph with uneven sides.
func hamilton(s *Solver) *Formula {
	const states, side = 41, 20
	g := Graph{States: states, Initial: []int{0}, Final: []int{0}}
	var once []Term
	for q := range states {
		once = append(once, Constant(1))
		for p := range states {
			if (p < side) != (q < side) {
				g.Edges = append(g.Edges, Edge{p, q, append(make([]int, q), 1)})
			}
		}
	}
	return s.Parikh(g, once).Formula
}

func solveWithin(steps int, problem func(*Solver) *Formula) (found bool, spent int, err error) {
	limits := budget.Limits{Steps: steps, States: 4_000_000, Size: 10_000_000}
	spent = steps
	err = budget.Run(context.Background(), limits, func(b *budget.Budget) {
		s := New(b)
		_, found = s.Solve(problem(s))
		spent = b.Spent()
	})
	return found, spent, err
}

// Work that the budget misses would show as memory allocated for each step.
func TestHardProblemsEndWithinTheBudget(t *testing.T) {
	const steps, bytesPerStep = 5_000_000, 32
	for name, problem := range hardProblems {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		found, _, err := solveWithin(steps, problem)
		runtime.ReadMemStats(&after)
		if _, stopped := errors.AsType[*budget.TooLarge](err); found || err != nil && !stopped {
			t.Errorf("%s: found a model: %v, error: %v", name, found, err)
		}
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > steps*bytesPerStep {
			t.Errorf("%s allocated %d bytes in %d steps", name, allocated, steps)
		}
	}
}

// BenchmarkHardProblems shows what a step costs, which should be about 10 ns on each.
func BenchmarkHardProblems(b *testing.B) {
	for name, problem := range hardProblems {
		b.Run(name, func(b *testing.B) {
			steps := 0
			for b.Loop() {
				_, spent, _ := solveWithin(40_000_000, problem)
				steps += spent
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
			b.ReportMetric(float64(steps)/float64(b.N), "steps/op")
		})
	}
}
