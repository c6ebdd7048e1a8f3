package termination

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

func TestCheckerRejectsDamagedProofs(t *testing.T) {
	type steps = proof.Proof
	const none = proof.MinusInfinity
	corner := proof.Matrix{{0, none}, {none, none}}
	matrices := func(arctic bool, letters ...proof.Matrix) steps {
		return steps{proof.Matrices{Arctic: arctic, Dimension: len(letters[0]), Letters: letters}}
	}
	order := func(weights proof.Weights, precedence ...proof.Letter) steps {
		return steps{proof.WeightOrder{Weights: weights, Precedence: precedence}}
	}
	graph := func(levels ...int) steps {
		return steps{proof.DependencyPairs{}, proof.DependencyGraph{Levels: levels}}
	}
	b := budget.Unlimited()
	apart := system("aa>aba").problem()
	bound, tiles := findMatchBound(b, apart).(proof.MatchBound), findTileWeights(b, apart).(proof.TileWeights)
	damage := func(change func(*proof.MatchBound)) steps {
		m := bound
		m.Edges = slices.Clone(m.Edges)
		change(&m)
		return steps{m}
	}
	for _, c := range []struct {
		system  system
		valid   steps
		damaged map[string]steps
	}{
		{"a>bb b>", steps{proof.Weights{1, 0}, proof.Weights{0, 1}}, map[string]steps{
			"no step":           {},
			"a step is missing": {proof.Weights{1, 0}},
			"a step too many":   {proof.Weights{3, 1}, proof.Weights{0, 1}},
			"steps swapped":     {proof.Weights{0, 1}, proof.Weights{1, 0}},
			"a negative weight": {proof.Weights{1, -1}, proof.Weights{0, 1}},
			"too few weights":   {proof.Weights{1}, proof.Weights{0, 1}},
		}},
		{"ab>ba", order(proof.Weights{1, 1}, 0, 1), map[string]steps{
			"the wrong precedence": order(proof.Weights{1, 1}, 1, 0),
			"a letter twice":       order(proof.Weights{1, 1}, 0, 1, 0),
			"an unknown letter":    order(proof.Weights{1, 1}, 0, 2),
			"a weight of 0":        order(proof.Weights{1, 0}, 0, 1),
		}},
		{"ab>bba", steps{proof.PathOrder{Precedence: proof.Precedence{0, 1}}}, map[string]steps{
			"the wrong precedence": {proof.PathOrder{Precedence: proof.Precedence{1, 0}}},
			"mirrored":             {proof.Mirror{}, proof.PathOrder{Precedence: proof.Precedence{0, 1}}},
		}},
		{"ab>ba", matrices(false, proof.Matrix{{2, 0}, {0, 1}}, proof.Matrix{{1, 1}, {0, 1}}), map[string]steps{
			"no loss":          matrices(false, proof.Matrix{{1, 0}, {0, 1}}, proof.Matrix{{1, 1}, {0, 1}}),
			"top left 0":       matrices(false, proof.Matrix{{2, 0}, {0, 1}}, proof.Matrix{{0, 1}, {0, 1}}),
			"bottom right 0":   matrices(false, proof.Matrix{{2, 0}, {0, 0}}, proof.Matrix{{1, 1}, {0, 1}}),
			"a row is missing": matrices(false, proof.Matrix{{2, 0}, {0, 1}}, proof.Matrix{{1, 1}}),
		}},
		{"aa>aba", matrices(true, proof.Matrix{{0, 0}, {1, 1}}, corner), map[string]steps{
			"an entry stays": matrices(true, proof.Matrix{{0, 0}, {0, 1}}, corner),
			"top left −∞":    matrices(true, proof.Matrix{{0, 0}, {1, 1}}, proof.Matrix{{none, none}, {none, none}}),
		}},
		{"a>b b>c", graph(0, 0, 0), map[string]steps{"too few levels": graph(0)}},
		{"a>b b>c c>d", graph(0, 1, 0, 0, 0), map[string]steps{
			"levels fall":          graph(1, 0, 0, 0, 0),
			"a level is left open": graph(0, 0, 0, 0, 0),
			"no pairs":             graph(0, 1, 0)[1:],
			"pairs are mirrored":   slices.Insert(graph(0, 1, 0, 0, 0), 1, proof.Step(proof.Mirror{})),
		}},
		{"aa>aba", steps{bound}, map[string]steps{
			"an edge is missing":  damage(func(m *proof.MatchBound) { m.Edges = m.Edges[:len(m.Edges)-1] }),
			"the wrong letter":    damage(func(m *proof.MatchBound) { m.Edges[0].Letter = 1 }),
			"another final state": damage(func(m *proof.MatchBound) { m.Final++ }),
			"no start":            damage(func(m *proof.MatchBound) { m.Starts = nil }),
			"too few states":      damage(func(m *proof.MatchBound) { m.States-- }),
		}},
		{"aa>aba", steps{tiles}, map[string]steps{
			"other tiles":  {proof.TileWeights{Tiling: proof.Tiling{Width: 3}, Weights: tiles.Weights}},
			"narrow tiles": {proof.TileWeights{Tiling: proof.Tiling{Width: 1}, Weights: tiles.Weights}},
		}},
	} {
		if err := proof.Check(b, c.system.problem(), c.valid); err != nil {
			t.Errorf("%s: %v", c.system, err)
		}
		for name, damaged := range c.damaged {
			if proof.Check(b, c.system.problem(), damaged) == nil {
				t.Errorf("%s: accepted with %s", c.system, name)
			}
		}
	}
}

func TestCheckerNeedsTheHeightsOfAMatchBound(t *testing.T) {
	b, p := budget.Unlimited(), system("aabb>bbbaaa").problem()
	bound := findMatchBound(b, p).(proof.MatchBound)
	highest := slices.Max(seq.Map(bound.Edges, func(e proof.Edge) int32 { return e.Height }))
	if err := proof.Check(b, p, proof.Proof{bound}); err != nil || highest == 0 {
		t.Fatalf("bound %d: %v", highest, err)
	}
	for i, e := range bound.Edges {
		bound.Edges[i].Height = min(e.Height, highest-1)
	}
	if proof.Check(b, p, proof.Proof{bound}) == nil {
		t.Fatal("accepted with a lower bound")
	}
}

func TestCheckerRejectsDamagedLoops(t *testing.T) {
	p, aab := system("ab>bbaa").problem(), proof.Word{0, 0, 1}
	at := func(places ...int) []proof.Rewrite {
		return seq.Map(places, func(at int) proof.Rewrite { return proof.Rewrite{At: at} })
	}
	if _, err := (proof.Loop{Start: aab, Rewrites: at(1, 0), Again: 2}).Check(budget.Unlimited(), p); err != nil {
		t.Fatal(err)
	}
	for name, loop := range map[string]proof.Loop{
		"no rewrite":           {Start: aab},
		"a rewrite is missing": {Start: aab, Rewrites: at(1), Again: 2},
		"the wrong place":      {Start: aab, Rewrites: at(0, 0), Again: 2},
		"outside the word":     {Start: aab, Rewrites: at(9, 0), Again: 2},
		"an unknown rule":      {Start: aab, Rewrites: []proof.Rewrite{{Rule: 1, At: 1}}},
		"it does not recur":    {Start: aab, Rewrites: at(1, 0), Again: 1},
	} {
		if _, err := loop.Check(budget.Unlimited(), p); err == nil {
			t.Errorf("accepted with %s", name)
		}
	}
}

// The prover's steps meet conditions of their own. These are drawn blindly, so only the checker stops them.
func TestNoRandomProofOfALoopingSystemIsAccepted(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s, b := drawLooping(t), budget.Unlimited()
		open := []proof.Problem{s.problem()}
		for range 40 {
			p := open[len(open)-1]
			if p.Size() > 300 {
				return
			}
			left, err := drawStep(t, p).Apply(b, p)
			if err == nil {
				open = append(open[:len(open)-1], left...)
			}
			if len(open) == 0 {
				t.Fatalf("%s loops", s)
			}
		}
	})
}

func drawStep(t *rapid.T, p proof.Problem) proof.Step {
	numbers := func(least, n int) *rapid.Generator[[]int] { return rapid.SliceOfN(rapid.IntRange(least, 2), n, n) }
	switch rapid.IntRange(0, 9).Draw(t, "method") {
	case 0:
		return proof.Weights(numbers(-1, p.Alphabet.Size).Draw(t, "weights"))
	case 1:
		precedence := rapid.Permutation(p.Letters()).Draw(t, "precedence")
		return proof.WeightOrder{Weights: numbers(0, p.Alphabet.Size).Draw(t, "weights"), Precedence: precedence}
	case 2:
		return proof.PathOrder{Precedence: rapid.Permutation(p.Letters()).Draw(t, "precedence")}
	case 3:
		return proof.DependencyGraph{Levels: numbers(0, len(p.Rules)).Draw(t, "levels")}
	case 4:
		steps := []proof.Step{proof.Mirror{}, proof.DependencyPairs{}, proof.Tiling{Width: 2}}
		return rapid.SampledFrom(steps).Draw(t, "transformation")
	}
	m, least := proof.Matrices{Arctic: rapid.Bool().Draw(t, "arctic"), Dimension: 2}, 0
	if m.Arctic {
		least = proof.MinusInfinity
	}
	for range p.Alphabet.Size {
		m.Letters = append(m.Letters, rapid.SliceOfN(numbers(least, 2), 2, 2).Draw(t, "matrix"))
	}
	return m
}

// greaterByDefinition is the recursive path order with a > b > c, as textbooks give it.
func greaterByDefinition(u, v string) bool {
	if u == "" || v == "" {
		return u != ""
	}
	return u[1:] == v || greaterByDefinition(u[1:], v) ||
		u[0] < v[0] && greaterByDefinition(u, v[1:]) || u[0] == v[0] && greaterByDefinition(u[1:], v[1:])
}

func TestPathOrder(t *testing.T) {
	b := budget.Unlimited()
	for u := range abc.Words(4) {
		for v := range abc.Words(4) {
			_, p := number(b, []Rule{{u, v}}, abc)
			_, err := proof.PathOrder{Precedence: proof.Precedence{0, 1, 2}}.Apply(b, p)
			if (err == nil) != greaterByDefinition(text(u), text(v)) {
				t.Fatalf("%v > %v: %v", u, v, err)
			}
		}
	}
}

func TestPathOrderIsFoundIfThereIsOne(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		rule := func() system { return system(drawWord(t, 1, 7) + ">" + drawWord(t, 0, 7)) }
		s, b := rule()+" "+rule(), budget.Unlimited()
		_, p := number(b, s.rules(), abc)
		valid := func(step proof.Step) bool { return proof.Check(b, p, proof.Proof{step}) == nil }
		exists := slices.ContainsFunc(
			[]proof.Precedence{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}},
			func(precedence proof.Precedence) bool { return valid(proof.PathOrder{Precedence: precedence}) })
		for _, found := range []proof.Step{backtrackPathOrder(b, p), solvePathOrder(b, p)} {
			if (found != nil) != exists || exists && !valid(found) {
				t.Fatalf("%s: found %v", s, found)
			}
		}
	})
}
