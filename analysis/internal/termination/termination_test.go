package termination

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-air/gini/z"
	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/termination/proof"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/golden"
	"regalia/internal/proptest"
)

// collatz terminates if the Collatz conjecture holds: Yolcu, Aaronson and Heule, "An Automated Approach to
// the Collatz Conjecture".
const collatz system = "fe>e te>2e f0>0f f1>0t f2>1f t0>1t t1>2f t2>2t s0>st s1>sff s2>sft"

func TestVerdictsAgreeWithRewriting(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t)
		var r Result
		within(t, withSearch(20_000), func(b *budget.Budget) { r = Decide(b, s.rules(), Full) })
		if r.Verdict == verdict.False {
			checkLoop(t, s, r)
			return
		}
		for w := range abc.Words(4) {
			if s.loopsFrom(text(w)) {
				t.Fatalf("%s loops from %v, but the verdict is %v", s, w, r.Verdict)
			}
		}
	})
}

func checkLoop(t failer, s system, r Result) {
	start, rewrites := r.Loop()
	w := text(start)
	for _, rewrite := range rewrites {
		rule := s.sides()[rewrite.Rule]
		rest, applies := strings.CutPrefix(w[rewrite.At:], rule[0])
		if !applies {
			t.Fatalf("%s: %v does not apply to %s", s, rewrite, w)
		}
		w = w[:rewrite.At] + rule[1] + rest
	}
	if len(rewrites) == 0 || !strings.Contains(w, text(start)) {
		t.Fatalf("%s: from %v to %s is no loop", s, start, w)
	}
}

// The search for loops would come first, so this runs each tactic without it.
func TestNoTacticProvesALoopingSystem(t *testing.T) {
	eager := func(tactics []tactic) (all []tactic) {
		for _, tactic := range tactics {
			tactic.wait, tactic.thrift = 0, 0
			all = append(all, tactic)
		}
		return all
	}
	tactics := eager(fullTactics)
	for i := range tactics {
		tactics[i].then = eager(tactics[i].then)
	}
	proptest.Check(t, func(t *rapid.T) {
		s := drawLooping(t)
		budget.Unlimited().Try(million/2, func(b *budget.Budget) {
			g := newGoal(b, s.problem(), tactics)
			for result := pending; result != failed; result = g.advance(b) {
				if result == proved {
					t.Fatalf("%s loops, but has the proof %#v", s, g.appendProof(nil))
				}
			}
		})
	})
}

func TestEachSearchFindsPlantedLoops(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		// Letters from 128 on take several bytes in the searches' strings.
		s, others := drawLooping(t), []word.Letter{}
		for i := range rapid.SampledFrom([]int{0, 127}).Draw(t, "other letters") {
			others = append(others, word.Letter(fmt.Sprint(i)))
		}
		_, p := number(budget.Unlimited(), s.rules(), others)
		for i, start := range []loopMethod{startForwardLoops, inMirror(startForwardLoops), startBackwardLoops} {
			var loop *proof.Loop
			b := budget.Unlimited()
			for attempt := start(b, p); loop == nil && b.Spent() < 20*million; {
				if b.Try(1000, func(b *budget.Budget) { loop = attempt(b) }) == nil {
					break
				}
			}
			if loop == nil {
				t.Fatalf("search %d finds no loop of %s", i, s)
			}
			if _, err := loop.Check(b, p); err != nil {
				t.Fatalf("search %d on %s: %v", i, s, err)
			}
		}
	})
}

func TestLongLoops(t *testing.T) {
	for _, s := range []system{"baaaaaaaaa>aaaaaaaaaabb", "aaaaaaaaab>bbaaaaaaaaaa"} {
		within(t, defaults, func(b *budget.Budget) {
			r := Decide(b, s.rules(), Full)
			if r.Verdict != verdict.False {
				t.Fatalf("%s: got %v", s, r.Verdict)
			}
			checkLoop(t, s, r)
		})
	}
}

func TestLoopsAmongManyRules(t *testing.T) {
	var ownLetters, fewLetters []Rule
	for i := range 5000 {
		ownLetters = append(ownLetters, Rule{word.Word{word.Letter(fmt.Sprint("a", i))}, word.Of("xy")})
	}
	for w := range abc.Words(6) {
		if len(w) == 6 {
			fewLetters = append(fewLetters, Rule{w, w[1:]})
		}
	}
	cycle := system(strings.Repeat("p", 30) + ">" + strings.Repeat("q", 30)).rules()[0]
	for i, rules := range [][]Rule{
		slices.Concat(ownLetters, system("pq>qqpp").rules()),
		slices.Concat([]Rule{cycle, {cycle.Right, cycle.Left}}, fewLetters),
	} {
		within(t, defaults, func(b *budget.Budget) {
			if r := Decide(b, rules, Quick); r.Verdict != verdict.False {
				t.Errorf("system %d: %v after %d steps", i, r.Verdict, b.Spent())
			}
		})
	}
}

func TestExplanations(t *testing.T) {
	var out markdown.Builder
	for _, s := range []system{
		"", "ab>", "ab>ba", "a>bb bc>cb", "ab>bba", "aa>aba", "a>bcb dbcbd>", "aa>aba b>", "ab>bbaa", ">a",
	} {
		within(t, defaults, func(b *budget.Budget) {
			r := Decide(b, s.rules(), Full)
			out.Text("# %s: %v", string(s), r.Verdict)
			if r.Verdict == verdict.True {
				out.Code("", r.Reason(word.Notation{}))
			}
			r.Explain(b, &out, word.Notation{})
		})
	}
	// Simpler methods prove these too, so the steps are prescribed.
	tiling, pairs := always(proof.Tiling{Width: 2}), always(proof.DependencyPairs{})
	for _, c := range []struct {
		system  system
		tactics []tactic
	}{
		{"ab>ba", []tactic{{method: matrices(natural{}, 2, 2, 5)}}},
		{"aa>aba", []tactic{{method: atOnce(findTileWeights)}}},
		{"aa>aba", []tactic{{method: tiling, then: []tactic{{method: atOnce(findWeights)}}}}},
		{"ab>ba cc>cbc", []tactic{{method: pairs, mirrored: true, then: pairTactics}}},
		{"aa>aba", []tactic{{method: pairs, then: []tactic{{method: matrices(arctic{}, 2, 1, 3)}}}}},
		{"aa>aba", []tactic{{method: pairs, then: []tactic{{method: atOnce(findMatchBound)}}}}},
	} {
		b, p := budget.Unlimited(), c.system.problem()
		g := newGoal(b, p, c.tactics)
		for result := pending; result != proved; result = g.advance(b) {
			if result == failed {
				t.Fatalf("no proof for %s", c.system)
			}
		}
		out.Text("# %s", string(c.system))
		out.Code("", proof.Reason(word.Notation{}, p, g.appendProof(nil)))
		proof.Explain(b, &out, word.Notation{}, p, g.appendProof(nil))
	}
	golden.Check(t, "testdata/explain.md", out.Markdown())
}

func TestQuickEffortIsSmall(t *testing.T) {
	within(t, withSearch(500_000), func(b *budget.Budget) {
		if r := Decide(b, collatz.rules(), Quick); r.Verdict != verdict.Undecided || b.Spent() > 800_000 {
			t.Fatalf("%v after %d steps", r.Verdict, b.Spent())
		}
	})
}

func TestLargeSystems(t *testing.T) {
	letter := func(name string, i int) word.Letter { return word.Letter(fmt.Sprint(name, i)) }
	for name, rule := range map[string]func(i int) Rule{
		"shortlex": func(i int) Rule { return Rule{word.Word{letter("a", i)}, word.Word{letter("a", i+1)}} },
		"irreducible right sides": func(i int) Rule {
			a := letter("a", i)
			return Rule{word.Word{a, a}, word.Word{"x", a, "x", a, "x"}}
		},
	} {
		var rules []Rule
		for i := range 5000 {
			rules = append(rules, rule(i))
		}
		within(t, defaults, func(b *budget.Budget) {
			if r := Decide(b, rules, Quick); r.Verdict != verdict.True {
				t.Fatalf("%s: %v after %d steps", name, r.Verdict, b.Spent())
			}
		})
	}
}

// plantedRules returns so many rules that go down in an order, from those that draw makes.
func plantedRules(n int, order proof.Step, letters word.Alphabet, draw func(*rand.Rand) Rule) (rules []Rule) {
	b, random := budget.Unlimited(), rand.New(rand.NewPCG(1, 1))
	for len(rules) < n {
		rule := draw(random)
		_, p := number(b, []Rule{rule}, letters)
		if proof.Check(b, p, proof.Proof{order}) == nil {
			rules = append(rules, rule)
		}
	}
	return rules
}

func randomWord(random *rand.Rand, letters word.Alphabet, length int) (w word.Word) {
	for range length {
		w = append(w, letters[random.IntN(len(letters))])
	}
	return w
}

func TestOrdersOfSystemsTooLargeForTheSolvers(t *testing.T) {
	var many word.Alphabet
	var weights proof.Weights
	for i := range 200 {
		many, weights = append(many, word.Letter(fmt.Sprint(1000+i))), append(weights, []int{1, 1, 1, 3, 5}[i%5])
	}
	abcd := word.NewAlphabet("a", "b", "c", "d")
	for name, rules := range map[string][]Rule{
		"weights": plantedRules(1000, weights, many, func(random *rand.Rand) Rule {
			left, right := randomWord(random, many, 1+random.IntN(4)), randomWord(random, many, 1+random.IntN(4))
			return Rule{left, right}
		}),
		"path order": plantedRules(600, proof.PathOrder{Precedence: proof.Precedence{3, 2, 1, 0}}, abcd,
			func(random *rand.Rand) Rule {
				left := randomWord(random, abcd, 12)
				right := slices.Concat(left, word.Of("aaa"))
				random.Shuffle(len(right), func(i, j int) { right[i], right[j] = right[j], right[i] })
				return Rule{left, right}
			}),
	} {
		within(t, defaults, func(b *budget.Budget) {
			if r := Decide(b, rules, Quick); r.Verdict != verdict.True {
				t.Errorf("%s: %v after %d steps", name, r.Verdict, b.Spent())
			}
		})
	}
}

func TestEasyVerdictsNeedFewSteps(t *testing.T) {
	limits := defaults
	limits.Steps = 10_000
	for s, want := range map[system]bool{"bbba> ba> bb>aaa": true, "aab>bac bb>acac": true, "a>ba ab>abbb": false} {
		within(t, limits, func(b *budget.Budget) {
			if r := Decide(b, s.rules(), Quick); r.Verdict != verdict.Of(want) {
				t.Errorf("%s: %v", s, r.Verdict)
			}
		})
	}
}

// The solver is stopped by a deadline that has always passed, so its steps must not depend on the clock.
func TestSolverStepsAreRepeatable(t *testing.T) {
	const holes = 7
	var spent []int
	for _, turn := range []int{math.MaxInt32, roundSteps} {
		b := budget.Unlimited()
		f := newFormula(b)
		var pigeons [][]z.Lit
		for range holes + 1 {
			var places []z.Lit
			for hole := range holes {
				places = append(places, f.variable())
				for _, other := range pigeons {
					f.add(other[hole].Not(), places[hole].Not())
				}
			}
			f.add(places...)
			pigeons = append(pigeons, places)
		}
		solved := false
		for b.Try(turn, func(b *budget.Budget) { solved = f.solve(b) }) != nil {
			time.Sleep(time.Millisecond)
		}
		if solved {
			t.Fatal("each pigeon has a hole of its own")
		}
		spent = append(spent, b.Spent())
	}
	if spent[0] != spent[1] || spent[0] < 2*roundSteps {
		t.Fatalf("the two runs took %v steps", spent)
	}
}

// A countdown is a context that is cancelled once it has been asked so often.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	ctx := &countdown{context.Background(), 300}
	err := budget.Run(ctx, defaults, func(b *budget.Budget) { Decide(b, collatz.rules(), Full) })
	if !errors.Is(err, context.Canceled) || ctx.left < -5 {
		t.Fatalf("got %v, after %d looks at the cancelled context", err, -ctx.left)
	}
}

func TestDescendants(t *testing.T) {
	compared := 0
	proptest.Check(t, func(t *rapid.T) {
		s, start, b := drawSystem(t), drawWord(t, 1, 6), budget.Unlimited()
		builder := automaton.NewBuilder(b, nil)
		first, last := builder.AddState(), builder.AddState()
		builder.SetInitial(first)
		builder.SetFinal(last)
		builder.AddPath(first, word.Of(start), last)
		var a *automaton.NFA
		l := builder.Build(automaton.Legend{})
		if b.Try(200_000, func(b *budget.Budget) { a, _ = Descendants(b, s.rules(), l) }) != nil {
			return
		}
		matcher := automaton.NewMatcher(b, a)
		found, all := s.reach(start, 300)
		found[start] = true
		for w := range found {
			if !matcher.Accepts(word.Of(w)) {
				t.Fatalf("%s takes %s to %s, which is missing", s, start, w)
			}
		}
		if !all {
			return
		}
		compared++
		for w := range abc.Words(5) {
			if matcher.Accepts(w) && !found[text(w)] {
				t.Fatalf("%s does not take %s to %v", s, start, w)
			}
		}
	})
	if compared < 100 {
		t.Fatalf("only %d cases were compared", compared)
	}
}
