package contextfree

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

// TestRuns replays each yes, and tests each no on all configurations with a low stack.
func TestRuns(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		p := drawPushdown(t)
		g := GrammarOf(unlimited(), p)
		byFinalState := NewParser(unlimited(), GrammarOf(unlimited(), p.ByFinalState(unlimited())).Grammar)
		for w := range ab.Words(3) {
			run, _ := g.Run(unlimited(), w)
			if byFinalState.Accepts(w) != (run != nil) {
				t.Fatalf("acceptance by final state differs on %v", w)
			}
			if run == nil {
				if acceptsWithin(p, text(w), 7) {
					t.Fatalf("%v is rejected", w)
				}
				continue
			}
			state, rest, stack := replay(t, p, run)
			if rest != "" || p.ByEmptyStack && stack != "" || !p.ByEmptyStack && !p.Final[state] {
				t.Fatalf("%v does not accept", run)
			}
		}
	})
}

func TestComplement(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, p := unlimited(), drawPushdown(t)
		p.Initial, p.ByEmptyStack = p.Initial[:1], false
		candidates := slices.Concat(p.Transitions, drawPushdown(t).Transitions)
		p.Transitions = nil
		for _, step := range candidates {
			step.From, step.To = step.From%len(p.Names), step.To%len(p.Names)
			step.Read, step.Pop = step.Read[:len(step.Read)%2], step.Pop[:min(len(step.Pop), 1)]
			p.Transitions = append(p.Transitions, step)
			if p.Nondeterminism(b, word.Notation{}) != "" {
				seq.Pop(&p.Transitions)
			}
		}
		accepted := NewParser(b, GrammarOf(b, p).Grammar)
		rejected := wordsWhere(func(w string) bool { return !accepted.Accepts(word.Of(w)) })
		expectWords(t, "the complement", Complement(b, p, ab), rejected)
	})
}

func TestFarthestRun(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		p, w := drawPushdown(t), rapid.StringMatching("[ab]{0,4}").Draw(t, "word")
		_, rest, _ := replay(t, p, FarthestRun(unlimited(), p, word.Of(w)))
		p.ByEmptyStack, p.Final = false, []bool{true, true, true}
		for read := len(w) - len(rest) + 1; read <= len(w); read++ {
			if acceptsWithin(p, w[:read], 7) {
				t.Fatalf("a run reads %d letters, and the farthest leaves %q", read, rest)
			}
		}
	})
}

func TestPushdownOf(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		p := PushdownOf(unlimited(), g)
		p.ByEmptyStack = rapid.Bool().Draw(t, "by empty stack")
		expectWords(t, "the automaton", Compact(unlimited(), GrammarOf(unlimited(), p).Grammar), wordsOf(g))
	})
}

// TestNondeterminism looks for a state, an input and a stack to which two transitions apply.
func TestNondeterminism(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		p := drawPushdown(t)
		p.DropRepeats(unlimited())
		choice := len(p.Initial) > 1
		for _, input := range []string{"aa", "ab", "ba", "bb"} {
			for _, stack := range []string{"XX", "XZ", "ZX", "ZZ"} {
				applicable := map[int]int{}
				for _, step := range p.Transitions {
					if input[:len(step.Read)] == text(step.Read) && stack[:len(step.Pop)] == text(step.Pop) {
						applicable[step.From]++
						choice = choice || applicable[step.From] > 1
					}
				}
			}
		}
		if got := p.Nondeterminism(unlimited(), word.Notation{}); (got != "") != choice {
			t.Fatalf("got %q", got)
		}
	})
}
