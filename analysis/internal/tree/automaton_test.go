package tree

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
	"regalia/internal/seq"
)

func TestDeterminize(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		d := Determinize(unlimited(), a)
		checkLanguage(t, "Determinize", d, recognized(a))
		lefts, meanings := map[leftSide]bool{}, map[string]bool{}
		for _, r := range d.Rules {
			lefts[r.left()], meanings[d.Meaning(r.To)] = true, true
		}
		distinct := len(lefts) == len(d.Rules) && len(meanings) == d.States()
		if !d.Deterministic() || !distinct || Unreachable(d) != nil || meanings["{}"] {
			t.Fatalf("got the subsets %v and the rules %v", meanings, d.Rules)
		}
		for _, tree := range universe() {
			if states := reachedBy(a, tree); states != nil {
				want := "{" + list(len(states), func(i int) string { return a.Names[states[i]] }) + "}"
				if got := d.Meaning(reachedBy(d, tree)[0]); got != want {
					t.Fatalf("%v reaches %s, want %s", tree, got, want)
				}
			}
		}
	})
}

// mooreRounds returns the number of classes of a trim deterministic automaton, round by round.
func mooreRounds(d *Automaton) (counts []int) {
	m := mergeBy(d.States(), func(q int) bool { return d.Final[q] })
	for len(counts) == 0 || len(m.members) > counts[len(counts)-1] {
		counts = append(counts, len(m.members))
		steps := make([][]string, d.States())
		for _, r := range d.Rules {
			for i, q := range r.Children {
				steps[q] = append(steps[q], fmt.Sprint(r.Symbol, r.Children[:i], r.Children[i+1:], m.class[r.To]))
			}
		}
		m = mergeBy(d.States(), func(q int) string {
			return fmt.Sprint(m.class[q], slices.Sorted(slices.Values(steps[q])))
		})
	}
	return counts
}

func TestMinimal(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := Union(unlimited(), drawAutomaton(t), Position(unlimited(), drawExpr(t, false)))
		m, d := Minimal(unlimited(), a), Determinize(unlimited(), Trim(unlimited(), a))
		checkLanguage(t, "Minimal", m, recognized(a))
		want := mooreRounds(d)
		if !m.Deterministic() || m.States() != max(1, want[len(want)-1]) {
			t.Fatalf("got %d states, but the rounds have %v classes", m.States(), want)
		}
		var got []int
		refine(unlimited(), d, func(class []int) { got = append(got, slices.Max(class)+1) })
		if d.States() > 0 && !slices.Equal(got, want) {
			t.Fatalf("the rounds have %v classes, want %v", got, want)
		}
		if again := Minimal(unlimited(), Union(unlimited(), m, a)); !identical(again, m) {
			t.Fatalf("one language has the minimal automata %v and %v", m.Rules, again.Rules)
		}
	})
}

func TestBooleanOperations(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a, c := drawAutomaton(t), drawAutomaton(t)
		inEither := where(func(x *Tree) bool { return accepts(a, x) || accepts(c, x) })
		checkLanguage(t, "Union", Union(unlimited(), a, c), inEither)
		inFirstOnly := where(func(x *Tree) bool { return accepts(a, x) && !accepts(c, x) })
		checkLanguage(t, "Difference", Difference(unlimited(), a, c), inFirstOnly)
		both := Intersect(unlimited(), a, c)
		checkLanguage(t, "Intersect", both, where(func(x *Tree) bool { return accepts(a, x) && accepts(c, x) }))
		if states := Unreachable(both); states != nil {
			t.Fatalf("no tree reaches the pairs %v", states)
		}
	})
}

func TestCompleteAndComplement(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		complete := Complete(unlimited(), a, alphabet)
		checkLanguage(t, "Complete", complete, recognized(a))
		if stuck := where(func(x *Tree) bool { return reachedBy(complete, x) == nil }); len(stuck) > 0 {
			t.Fatalf("%v reach no state", stuck.sorted())
		}
		if Complete(unlimited(), complete, alphabet) != complete || complete.Deterministic() != a.Deterministic() {
			t.Fatal("Complete added a rule that was not missing")
		}
		symbols := []Symbol{symA, symB, symF, symG}
		isListed := func(f Symbol) bool { return slices.Contains(symbols, f) }
		checkLanguage(t, "Complement", Complement(unlimited(), a, symbols), where(func(x *Tree) bool {
			return !accepts(a, x) && seq.All(FromTree(x).Symbols(), isListed)
		}))
	})
}

func TestTrimAndUnreachable(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		reached, useful := make([]bool, a.States()), make([]bool, a.States())
		for range a.States() {
			for _, r := range a.Rules {
				reached[r.To] = reached[r.To] || allIn(r.Children, reached)
			}
		}
		for range a.States() + 1 {
			for _, r := range a.Rules {
				useful[r.To] = useful[r.To] || a.Final[r.To] && reached[r.To]
				for _, q := range r.Children {
					useful[q] = useful[q] || useful[r.To] && allIn(r.Children, reached)
				}
			}
		}
		trim, unreachable := Trim(unlimited(), a), Unreachable(a)
		checkLanguage(t, "Trim", trim, recognized(a))
		for q, name := range a.Names {
			if slices.Contains(unreachable, q) == reached[q] || slices.Contains(trim.Names, name) != useful[q] {
				t.Fatalf("%s: unreachable are %v, and kept are %v", name, unreachable, trim.Names)
			}
		}
	})
}

func TestTreesSmallestAndCount(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		var got []string
		var first *Tree
		counts := make([]int64, horizon+1)
		for tree := range Trees(unlimited(), a) {
			if first == nil {
				first = tree
			}
			if nodes(tree) > horizon {
				break
			}
			got = append(got, tree.String())
			counts[nodes(tree)]++
		}
		if want := recognized(a).sorted(); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		smallest, ok := Smallest(unlimited(), a)
		if ok != (first != nil) || ok && (compareTrees(smallest, first) != 0 || !accepts(a, first)) {
			t.Fatalf("the smallest tree is %v, and the first %v", smallest, first)
		}
		for size, want := range counts {
			if got := Count(unlimited(), a, size); got.Int64() != want {
				t.Fatalf("counted %v trees of size %d, want %d", got, size, want)
			}
		}
	})
}

// A language is infinite exactly if it has a tree higher than the number of states.
func TestFinite(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		reached := make([]bool, a.States())
		for _, q := range Trim(unlimited(), a).Names {
			reached[slices.Index(a.Names, q)] = true
		}
		high := reached
		for range a.States() {
			higher := make([]bool, a.States())
			for _, r := range a.Rules {
				above := slices.ContainsFunc(r.Children, func(q int) bool { return high[q] })
				higher[r.To] = higher[r.To] || reached[r.To] && above && allIn(r.Children, reached)
			}
			high = higher
		}
		if got, want := Finite(unlimited(), a), !slices.Contains(high, true); got != want {
			t.Fatalf("Finite is %v", got)
		}
	})
}

func TestCountsBinaryTrees(t *testing.T) {
	binary := Compile(unlimited(), Closure(Apply(symG, Apply(symA), Apply(symA)), symA))
	const catalan50 = "1978261657756160653623774456"
	if got := Count(unlimited(), binary, 101); got.String() != catalan50 {
		t.Errorf("got %v, want %s", got, catalan50)
	}
}

func TestRunsReplay(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := drawAutomaton(t)
		m := NewMatcher(unlimited(), a)
		for i, tree := range universe() {
			want := accepts(a, tree)
			if m.Accepts(tree) != want {
				t.Fatalf("the matcher is wrong on %v", tree)
			}
			if want || i%20 == 0 {
				checkRun(t, a, tree)
			}
		}
	})
}

func checkRun(t *rapid.T, a *Automaton, tree *Tree) {
	run := Trace(unlimited(), a, tree)
	root := run.Nodes[len(run.Nodes)-1]
	coversTree := root.Tree == tree && len(run.Nodes) == nodes(tree)
	if run.Accepted != accepts(a, tree) || !coversTree || run.Accepted && !a.Final[root.Chosen] {
		t.Fatalf("on %v: %s", tree, run.Describe())
	}
	stuck, isStuck := run.smallestWithoutState()
	for _, v := range run.Nodes {
		if !slices.Equal(v.States, reachedBy(a, v.Tree)) {
			t.Fatalf("%v does not reach %v", v.Tree, v.States)
		}
		if v.States == nil && (!isStuck || stuck.States != nil || nodes(stuck.Tree) > nodes(v.Tree)) {
			t.Fatalf("%v reaches no state, but: %s", v.Tree, run.Describe())
		}
		chosen := seq.Map(v.Children, func(child int) int { return run.Nodes[child].Chosen })
		used := func(r Rule) bool {
			return r.Symbol == v.Tree.Symbol && r.To == v.Chosen && slices.Equal(r.Children, chosen)
		}
		if run.Accepted && !slices.ContainsFunc(a.Rules, used) {
			t.Fatalf("no rule allows the step at %v: %s", v.Tree, run.Describe())
		}
	}
}
