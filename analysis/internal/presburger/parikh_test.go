package presburger

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
	"regalia/internal/testenv"
)

// vectors returns the sums within the box of each nonterminal's derivations, as a least fixed point.
func vectors(nonterminals int, rules []Rule) []map[[2]int]bool {
	sums := seq.Map(make([]int, nonterminals), func(int) map[[2]int]bool { return map[[2]int]bool{} })
	for changed := true; changed; {
		changed = false
		for _, r := range rules {
			var own [2]int
			copy(own[:], r.Counts)
			partial := map[[2]int]bool{own: true}
			for _, x := range r.Body {
				longer := map[[2]int]bool{}
				for u := range partial {
					for v := range sums[x] {
						longer[[2]int{u[0] + v[0], u[1] + v[1]}] = true
					}
				}
				partial = longer
			}
			for v := range partial {
				if max(v[0], v[1]) <= box && !sums[r.Head][v] {
					sums[r.Head][v], changed = true, true
				}
			}
		}
	}
	return sums
}

func randomRules(r *rand.Rand, nonterminals int, bodies ...int) (rules []Rule) {
	counts := [][]int{nil, {1}, {0, 1}, {1}, {0, 1}, {2, 1}, {0, 2}}
	for range nonterminals + r.IntN(2*nonterminals) {
		body := seq.Map(make([]int, bodies[r.IntN(len(bodies))]), func(int) int { return r.IntN(nonterminals) })
		rules = append(rules, Rule{r.IntN(nonterminals), body, counts[r.IntN(len(counts))]})
	}
	return rules
}

// checkImage compares a formula and its negation with the sums that brute force finds.
func checkImage(t *testing.T, s *Solver, f *Formula, totals []Var, want map[[2]int]bool, negate bool) {
	for i := range box + 1 {
		for j := range box + 1 {
			at := And(Equal(totals[0].Term(), Constant(i)), Equal(totals[1].Term(), Constant(j)))
			if in := want[[2]int{i, j}]; s.satisfiable(f, at) != in || negate && s.satisfiable(Not(f), at) == in {
				t.Fatalf("(%d, %d) is in the image: want %v", i, j, in)
			}
		}
	}
}

// imageCases is how many random images a test checks.
func imageCases() int {
	if testenv.InCI() {
		return 300
	}
	return 60
}

func TestImagesOfGrammars(t *testing.T) {
	compared := 0
	for seed := range imageCases() {
		within(t, plenty, seed, func(b *budget.Budget) {
			s, size := New(b), 1+seed%4
			rules, totals := randomRules(rand.New(rand.NewPCG(2, uint64(seed))), size, 0, 0, 1, 1, 2, 3), s.Vars(2)
			f := s.ParikhOfGrammar(0, rules, seq.Map(totals, Var.Term))
			want := vectors(size, rules)[0]
			checkImage(t, s, f, totals, want, true)
			// The balance of the rules is the other way to the image. Past the box, only it can be the judge.
			balance := s.image(s.progressions(s.contract(0, rules)), seq.Map(totals, Var.Term)).Closed()
			checkImage(t, s, balance, totals, want, false)
			b.Try(2_000_000, func(b *budget.Budget) {
				s.budget = b
				if s.satisfiable(balance, Not(f)) || s.satisfiable(f, Not(balance)) {
					t.Fatalf("seed %d: the two images of %v differ", seed, rules)
				}
				compared++
			})
		})
	}
	if compared < imageCases()*3/4 {
		t.Errorf("only %d images were compared whole", compared)
	}
}

func TestProgressionsKeepTheImage(t *testing.T) {
	for seed := range imageCases() {
		within(t, plenty, seed, func(b *budget.Budget) {
			s, r := New(b), rand.New(rand.NewPCG(5, uint64(seed)))
			rules, totals := randomRules(r, 2, 0, 1, 2), s.Vars(2)
			body, slope := [][]int{nil, {0}, {1}}[r.IntN(3)], r.IntN(3)-1
			for i := range 3 {
				rules = append(rules, Rule{0, body, []int{1 + i, 1 + slope*(i-1)}})
			}
			f := s.image(s.progressions(s.contract(0, rules)), seq.Map(totals, Var.Term)).Closed()
			checkImage(t, s, f, totals, vectors(2, rules)[0], false)
		})
	}
}

func TestLongRangesAreCheapToNegate(t *testing.T) {
	var rules []Rule
	for i := range 2000 {
		rules = append(rules, Rule{i, []int{i + 1}, []int{1}}, Rule{Head: i})
	}
	within(t, 10_000_000, "a{0,1999}", func(b *budget.Budget) {
		s := New(b)
		total := s.Var().Term()
		if model, _ := s.Minimize(Not(s.ParikhOfGrammar(0, rules, []Term{total})), total); model.Int(total) != 2000 {
			t.Errorf("the first length outside is %d", model.Int(total))
		}
	})
}

func TestImagesTooLargeToList(t *testing.T) {
	// Each nonterminal doubles the next, so the one word has 2^70 letters.
	rules := []Rule{{Head: 70, Counts: []int{1}}}
	for i := range 70 {
		rules = append(rules, Rule{Head: i, Body: []int{i + 1, i + 1}})
	}
	within(t, 5_000_000, "doubling", func(b *budget.Budget) {
		s := New(b)
		total := s.Var().Term()
		model, _ := s.Solve(s.ParikhOfGrammar(0, rules, []Term{total}))
		if got := model.Big(total).String(); got != "1180591620717411303424" {
			t.Errorf("got %s", got)
		}
	})
}

func TestImagesOfGraphsAndTheirPaths(t *testing.T) {
	for seed := range imageCases() {
		within(t, plenty, seed, func(b *budget.Budget) {
			s, size := New(b), 1+seed%7
			rules := randomRules(rand.New(rand.NewPCG(3, uint64(seed))), size, 1)
			g := Graph{States: size, Initial: []int{0}, Final: []int{size - 1, size / 2}}
			g.Edges = seq.Map(rules, func(r Rule) Edge { return Edge{r.Head, r.Body[0], r.Counts} })
			want := vectors(size, append(rules, Rule{Head: g.Final[0]}, Rule{Head: g.Final[1]}))[0]
			totals := s.Vars(2)
			image := s.Parikh(g, seq.Map(totals, Var.Term))
			checkImage(t, s, image.Closed(), totals, want, size <= 4)
			for v := range want {
				at := And(Equal(totals[0].Term(), Constant(v[0])), Equal(totals[1].Term(), Constant(v[1])))
				model, _ := s.Solve(And(image.Formula, at))
				state, sum, path := 0, [2]int{}, image.Path(model)
				for _, i := range path {
					if g.Edges[i].From != state {
						t.Fatalf("seed %d: %v is no path", seed, path)
					}
					state = g.Edges[i].To
					for counter, n := range g.Edges[i].Counts {
						sum[counter] += n
					}
				}
				if sum != v || !slices.Contains(g.Final, state) {
					t.Fatalf("seed %d: %v sums to %v in state %d, want %v", seed, path, sum, state, v)
				}
			}
		})
	}
}

func TestLargeImages(t *testing.T) {
	cycle := func(size int, counts ...[]int) Graph {
		g := Graph{States: size, Initial: []int{0}, Final: []int{7}}
		for p := range size {
			for _, c := range counts {
				g.Edges = append(g.Edges, Edge{p, (p + 1) % size, c})
			}
		}
		return g
	}
	r, random := rand.New(rand.NewPCG(4, 5)), Graph{States: 40, Initial: []int{0}, Final: []int{39}}
	for p := range random.States {
		random.Edges = append(random.Edges, Edge{p, (p + 1) % 40, []int{1}}, Edge{p, r.IntN(40), []int{0, 1}})
	}
	for name, c := range map[string]struct {
		graph        Graph
		excess       int // of the first counter over the second
		steps, edges int
	}{
		"lengths modulo 1000":       {cycle(1000, []int{1}), 5007, 2_000_000, 5007},
		"counts modulo 1000":        {cycle(1000, []int{1}, []int{0, 1}), 501, 40_000_000, 1007},
		"a parity that cannot be":   {cycle(1000, []int{1}, []int{0, 1}), 500, 40_000_000, 0},
		"a random DFA of 40 states": {random, 500, 20_000_000, 500},
	} {
		within(t, c.steps, name, func(b *budget.Budget) {
			s := New(b)
			totals := seq.Map(s.Vars(2), Var.Term)
			image := s.Parikh(c.graph, totals)
			model, ok := s.Solve(And(image.Formula, Equal(totals[0], totals[1].Plus(Constant(c.excess)))))
			if ok != (c.edges > 0) || ok && len(image.Path(model)) < c.edges {
				t.Errorf("%s: got %v", name, ok)
			}
			t.Log(name, b.Spent())
		})
	}
}
