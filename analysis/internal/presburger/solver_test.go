package presburger

import (
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
	"regalia/internal/testenv"
)

const plenty = 400_000_000

func TestSolveAndMinimizeAgreeWithBruteForce(t *testing.T) {
	all := points(3)
	for seed := range 1200 {
		within(t, plenty, seed, func(b *budget.Budget) {
			g := newGenerator(b, seed, 3, 2+seed%9)
			x := allOf(g.sample(seed%4, seed%3 == 0), g.atom(), g.atom())
			shifted := seq.Map(g.vars, func(v Var) Term { return v.Term().Plus(Constant(box)) })
			models := slices.DeleteFunc(slices.Clone(all), func(xs []int) bool { return !x.holds(xs) })
			least, ok := g.solver.Minimize(And(x.formula, inBox(g.vars...)), shifted...)
			got := valuesOf(least, g.vars)
			if ok != (len(models) > 0) || ok && !slices.Equal(got, slices.MinFunc(models, slices.Compare)) {
				t.Fatalf("seed %d: %s gives %v, %v; it has %d models", seed, x.smt, got, ok, len(models))
			}
			some, unboxed := g.solver.Solve(x.formula)
			if ok && !unboxed || unboxed && !x.holds(valuesOf(some, g.vars)) {
				t.Fatalf("seed %d: %s gives %v, %v", seed, x.smt, valuesOf(some, g.vars), unboxed)
			}
		})
	}
}

func TestEliminationAgreesWithBruteForce(t *testing.T) {
	all := points(3)
	for seed := range 300 {
		within(t, plenty, seed, func(b *budget.Budget) {
			g := newGenerator(b, seed, 3, 1+seed%5)
			x := g.exists(0, g.sample(1+seed%3, true))
			s := g.solver
			plain := s.prepare(s.Eliminate(x.formula), false)
			for _, xs := range all {
				if s.holds(plain, modelOf(g.vars, xs)) != x.holds(xs) {
					t.Fatalf("seed %d: %s is wrong at %v", seed, x.smt, xs)
				}
			}
		})
	}
}

func TestRaysAndMaxima(t *testing.T) {
	for seed := range 500 {
		within(t, plenty, seed, func(b *budget.Budget) {
			g := newGenerator(b, seed, 2, 5)
			x, first := allOf(g.sample(2, false), g.atom(), g.atom()), g.vars[0].Term()
			ray, unbounded := g.solver.Unbounded(x.formula, first)
			base, step := valuesOf(ray.Base, g.vars), valuesOf(ray.Step, g.vars)
			if !unbounded {
				some := g.solver.satisfiable(x.formula)
				if some && (!x.holds(base) || g.solver.satisfiable(x.formula, Less(Constant(base[0]), first))) {
					t.Fatalf("seed %d: %v is not greatest in %s", seed, base, x.smt)
				}
				return
			}
			for _, k := range []int{0, 1, 2, 3, 1000} {
				if step[0] <= 0 || !x.holds([]int{base[0] + k*step[0], base[1] + k*step[1]}) {
					t.Fatalf("seed %d: %v + %d·%v is not in %s", seed, base, k, step, x.smt)
				}
			}
		})
	}
}

func TestAgreesWithZ3(t *testing.T) {
	testenv.Need(t, "z3")
	cases := 150
	if testenv.InCI() {
		cases = 1500
	}
	var script strings.Builder
	for i := range 8 {
		fmt.Fprintf(&script, "(declare-const x%d Int)\n", i)
	}
	ours, texts := make([]bool, cases), make([]string, cases)
	for seed := range cases {
		within(t, plenty, seed, func(b *budget.Budget) {
			var g *generator
			var x sample
			tactic := "smt"
			switch seed % 3 {
			case 0: // many variables
				g = newGenerator(b, 2*seed+1, 8, 6)
				x = allOf(seq.Map(make([]int, 14), func(int) sample { return g.sample(1, false) })...)
			case 1: // large coefficients
				g = newGenerator(b, seed, 3, 1000)
				x = allOf(g.sample(2, false), g.atom(), g.atom(), g.atom(), g.atom())
			case 2: // quantifiers over all integers
				g, tactic = newGenerator(b, seed, 3, 3), "(then qe smt)"
				g.boxed = false
				x = negated(g.exists(0, g.exists(1, g.sample(2, true))))
			}
			_, ours[seed] = g.solver.Solve(x.formula)
			texts[seed] = x.smt
			fmt.Fprintf(&script, "(push)(assert %s)(check-sat-using (try-for %s 2000))(pop)\n", x.smt, tactic)
		})
	}
	z3 := exec.Command("z3", "-in")
	z3.Stdin = strings.NewReader(script.String())
	out, err := z3.Output()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != cases {
		t.Fatalf("z3 failed: %v\n%.2000s", err, out)
	}
	tally := map[string]int{}
	for i, answer := range answers {
		tally[answer]++
		if answer != "unknown" && ours[i] != (answer == "sat") {
			t.Errorf("seed %d: z3 says %s of %s", i, answer, texts[i])
		}
	}
	t.Log(tally)
	if min(tally["sat"], tally["unsat"]) < cases/5 {
		t.Errorf("the cases are one-sided: %v", tally)
	}
}

func TestIntegersAgreeWithBig(t *testing.T) {
	var numbers []*big.Int
	for _, n := range []int64{0, 1, 7, 1 << 31, 1<<31 + 1, 1<<62 - 1, 1 << 62, math.MaxInt64} {
		numbers = append(numbers, big.NewInt(n), big.NewInt(-n), new(big.Int).Lsh(big.NewInt(-n), 1))
	}
	for _, m := range numbers {
		for _, n := range numbers {
			x, y := fromBig(m), fromBig(n)
			pairs := map[*big.Int]integer{
				new(big.Int).Add(m, n): x.plus(y), new(big.Int).Sub(m, n): x.minus(y),
				new(big.Int).Mul(m, n): x.times(y), new(big.Int).GCD(nil, nil, m, n): gcd(x, y),
			}
			if n.Sign() > 0 {
				pairs[new(big.Int).Div(m, n)], pairs[new(big.Int).Mod(m, n)] = x.div(y), x.mod(y)
			}
			for want, got := range pairs {
				if got.toBig().Cmp(want) != 0 || (got.large == nil) != (want.BitLen() <= 62) {
					t.Fatalf("%v and %v give %v, want %v", m, n, got, want)
				}
			}
		}
	}
}

func TestTextbookProblemsAreCheap(t *testing.T) {
	n := Constant
	for name, c := range map[string]struct {
		steps   int
		formula func(s *Solver, x []Term) *Formula
		least   string // value of x[0], or "" if there is no model
	}{
		"remainders": {20_000, func(_ *Solver, x []Term) *Formula {
			return And(Divides(1000, x[0].Minus(n(7))), Divides(999, x[0].Minus(n(3))), Not(Divides(500, x[0])))
		}, "995007"},
		"Pugh's example": {50_000, func(_ *Solver, x []Term) *Formula {
			u, v := x[0].Times(11).Plus(x[1].Times(13)), x[0].Times(7).Minus(x[1].Times(9))
			return And(LessEq(n(27), u), LessEq(u, n(45)), LessEq(n(-10), v), LessEq(v, n(4)))
		}, ""},
		"an unbounded prism without a point": {500_000, func(_ *Solver, x []Term) *Formula {
			a, b := x[0].Minus(x[2]), x[1].Minus(x[2])
			u, v := a.Times(11).Plus(b.Times(13)), a.Times(7).Minus(b.Times(9))
			return And(LessEq(n(27), u), LessEq(u, n(45)), LessEq(n(-10), v), LessEq(v, n(4)))
		}, ""},
		"Frobenius": {100_000_000, func(s *Solver, x []Term) *Formula {
			v := s.Vars(2)
			sum := v[0].Term().Times(17).Plus(v[1].Term().Times(23))
			return And(Less(n(340), x[0]), Not(s.Exists(v, And(Natural(v...), Equal(x[0], sum)))))
		}, "351"},
		"coins": {200_000, func(_ *Solver, x []Term) *Formula {
			return And(LessEq(n(0), x[1]), Equal(x[0].Times(999).Plus(x[1].Times(1000)), n(997_001)))
		}, ""},
		"powers of 1000": {2_000_000, func(_ *Solver, x []Term) *Formula {
			f := Less(n(0), x[10])
			for i := range 10 {
				f = And(f, Equal(x[i], x[i+1].Times(1000)))
			}
			return f
		}, "1" + strings.Repeat("000", 10)},
		"independent choices": {3_000_000, func(_ *Solver, x []Term) *Formula {
			var choices []*Formula
			for _, y := range x[1:] {
				choices = append(choices, Or(Equal(y, n(500)), Equal(y, n(1000))))
			}
			never := And(Divides(2, x[0]), Or(Equal(x[0], n(1)), Equal(x[0], n(3)), Equal(x[0], n(5))))
			return And(And(choices...), never)
		}, ""},
	} {
		within(t, c.steps, name, func(b *budget.Budget) {
			s := New(b)
			x := seq.Map(s.Vars(40), Var.Term)
			got := ""
			if model, ok := s.Minimize(c.formula(s, x), x[0]); ok {
				got = model.Big(x[0]).String()
			}
			if got != c.least {
				t.Errorf("%s: got %q, want %q", name, got, c.least)
			}
			t.Log(name, b.Spent())
		})
	}
}

func TestDescribe(t *testing.T) {
	s := New(budget.Unlimited())
	v := s.Vars(3)
	i, j, k := v[0].Term(), v[1].Term(), v[2].Term()
	for want, f := range map[string]*Formula{
		"i == j":           Or(And(Equal(i, j), Less(Term{}, i)), Equal(i.Plus(j), Term{})),
		"i % 3 == 1":       s.Exists(v[2:], Equal(i, k.Times(3).Plus(Constant(1)))),
		"2i + 1 <= j":      Less(i.Times(2), j),
		"true":             Not(s.Exists(v[2:], Not(Implies(Less(k, Term{}), Less(k, i))))),
		"false":            Less(i, Term{}),
		"i >= 2 or j == 3": Or(Less(Constant(1), i), Equal(j, Constant(3))),
	} {
		if got := s.Describe(f, Natural(v[:2]...), func(v Var) string { return "ijk"[v : v+1] }); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
