package rewriting

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// random returns an automaton on a cycle of n states, with so many more edges from each.
func random(n, degree int, letters string) *automaton.NFA {
	source, alphabet := rand.New(rand.NewPCG(1, 2)), word.Of(letters)
	builder := automaton.NewBuilder(budget.Unlimited(), nil)
	for p := range automaton.State(n) {
		builder.AddState()
		builder.AddEdge(p, alphabet[source.IntN(len(alphabet))], (p+1)%automaton.State(n))
		for range degree {
			builder.AddEdge(p, alphabet[source.IntN(len(alphabet))], automaton.State(source.IntN(n)))
		}
	}
	builder.SetInitial(0)
	builder.SetFinal(0)
	return builder.Build(automaton.Legend{})
}

// layers returns n states in layers, each joined to the next by all edges on one letter of w.
func layers(n int, w string) *automaton.NFA {
	builder, width := automaton.NewBuilder(budget.Unlimited(), nil), n/(len(w)+1)
	for i := range width * (len(w) + 1) {
		p, layer := builder.AddState(), i/width
		if layer == 0 {
			builder.SetInitial(p)
		}
		if layer == len(w) {
			builder.SetFinal(p)
			continue
		}
		for j := range width {
			builder.AddEdge(p, word.Letter(w[layer:layer+1]), automaton.State((layer+1)*width+j))
		}
	}
	return builder.Build(automaton.Legend{})
}

const freeGroup = "aA> Aa> bB> Bb>"

var workloads = []struct {
	name, rules string
	automaton   func(states int) *automaton.NFA
}{
	{"nested", "ab>", func(n int) *automaton.NFA { return language(power("a", n/2) + power("b", n/2)) }},
	{"sparse", freeGroup, func(n int) *automaton.NFA { return random(n, 1, "aAbB") }},
	{"dense", freeGroup, func(n int) *automaton.NFA { return random(n, n/10, "aAbB") }},
	{"layers", freeGroup, func(n int) *automaton.NFA { return layers(n, "aAaA") }},
	{"monadic", "aa>a", func(n int) *automaton.NFA { return language(power("a", n)) }},
	{"basic", "a>bcb dbcbd>", func(n int) *automaton.NFA { return random(n, 2, "abcd") }},
}

func saturationSteps(t failer, rules string, l *automaton.NFA) (steps int) {
	within(t, defaults, func(b *budget.Budget) {
		if !Saturate(b, system(rules), l).Exact {
			t.Fatalf("%s is not exact", rules)
		}
		steps = b.Spent()
	})
	return steps
}

func TestSaturationIsAtMostCubic(t *testing.T) {
	for _, w := range workloads {
		small := saturationSteps(t, w.rules, w.automaton(100))
		large := saturationSteps(t, w.rules, w.automaton(1000))
		if large > 1000*small {
			t.Errorf("%s: %d steps on 100 states, %d on 1,000", w.name, small, large)
		}
	}
}

func TestLongChainsOfCancellationsAreNotQuadratic(t *testing.T) {
	small := saturationSteps(t, "ab>", language(power("ab", 2500)))
	large := saturationSteps(t, "ab>", language(power("ab", 25_000)))
	if large > 15*small {
		t.Errorf("%d steps on 5,000 letters, %d on 50,000", small, large)
	}
}

func BenchmarkGrowthSaturate(b *testing.B) {
	for _, w := range workloads {
		for _, n := range []int{100, 1000} {
			b.Run(fmt.Sprintf("%s/%d", w.name, n), func(b *testing.B) {
				l, steps := w.automaton(n), 0
				for b.Loop() {
					steps = saturationSteps(b, w.rules, l)
				}
				b.ReportMetric(float64(steps), "steps/op")
			})
		}
	}
}

func BenchmarkUnfinished(b *testing.B) {
	for b.Loop() {
		within(b, defaults, func(b *budget.Budget) { Saturate(b, system("ab>ba"), language("(ab)")).Upper() })
	}
}

// renamings returns n rules that each replace a number in brackets by another.
func renamings(n int) *System {
	s := &System{}
	for i := range n {
		s.Rules = append(s.Rules, Rule{word.Of(fmt.Sprintf("[%06d]", i)), word.Of(fmt.Sprintf("(%06d)0", i))})
	}
	return s
}

func checkSteps(t failer, s *System) (steps int) {
	within(t, defaults, func(b *budget.Budget) {
		if !basicAndSemiReduced(b, s) || Confluent(b, s, termination.Quick).Verdict != verdict.True {
			t.Fatalf("renamings are basic, semi-reduced and confluent")
		}
		steps = b.Spent()
	})
	return steps
}

func TestChecksAreLinearInTheRules(t *testing.T) {
	if small, large := checkSteps(t, renamings(1000)), checkSteps(t, renamings(10_000)); large > 11*small {
		t.Errorf("%d steps for 1,000 rules, %d for 10,000", small, large)
	}
}

func BenchmarkGrowthChecks(b *testing.B) {
	for _, n := range []int{100, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			s := renamings(n)
			for b.Loop() {
				checkSteps(b, s)
			}
		})
	}
}
