package automaton_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func drawOperand(t *rapid.T, name string) (automaton.Operand, func(word.Word) bool) {
	a := drawNFA(t, name)
	o := automaton.Operand{Name: name, Language: a}
	if rapid.Bool().Draw(t, "written") {
		o.Written = a
	}
	return o, func(w word.Word) bool { return accepts(a, w) }
}

// The steps build automata of their own, which must accept what the operators mean.
func TestWorkedOperatorsBuildTheirLanguages(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k, inK := drawOperand(t, "K")
		l, inL := drawOperand(t, "L")
		b, r, both := free(), markdown.Illustrated(), []automaton.Operand{k, l}
		checkLanguage(t, "&", automaton.BothOf.Explain(b, r, plain, both),
			func(w word.Word) bool { return inK(w) && inL(w) })
		checkLanguage(t, "+", automaton.EitherOf.Explain(b, r, plain, both),
			func(w word.Word) bool { return inK(w) || inL(w) })
		checkLanguage(t, "-", automaton.OnlyOf.Explain(b, r, plain, both),
			func(w word.Word) bool { return inK(w) && !inL(w) })
		over := word.NewAlphabet("a", "c")
		checkLanguage(t, "~", automaton.ExplainComplement(b, r, plain, k, over),
			func(w word.Word) bool { return over.Spells(w) && !inK(w) })

		image := map[word.Letter]automaton.Language{"a": text("ba"), "b": k.Language, "c": text("")}
		ka, la := k.Language, automaton.Explore(b, l.Language)
		for name, c := range map[string][2]automaton.Language{
			"left":     {automaton.ExplainLeftQuotient(b, r, plain, k, l), automaton.LeftQuotient(b, ka, la)},
			"right":    {automaton.ExplainRightQuotient(b, r, plain, l, k), automaton.RightQuotient(b, la, ka)},
			"preimage": {automaton.ExplainPreimage(b, r, plain, image, l), automaton.Preimage(b, image, la)},
			"image":    {automaton.ExplainSubstitute(b, r, plain, image, l), automaton.Substitute(b, la, image)},
		} {
			if w, _, differ := automaton.Distinguish(b, c[0], c[1]); differ {
				t.Fatalf("the steps of %s are wrong on %v", name, w)
			}
		}
	})
}

func TestWorkedComparisonsEndInAShortestCounterexample(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		k, inK := drawOperand(t, "K")
		l, inL := drawOperand(t, "L")
		want, _, differ := automaton.Distinguish(free(), k.Language, l.Language)
		got, found := automaton.ExplainComparison(free(), markdown.Illustrated(), plain, k, l, false)
		if found != differ || len(got) != len(want) || found && inK(got) == inL(got) {
			t.Fatalf("== ends in %v (%v), not %v", got, found, want)
		}
		want, differ = automaton.Counterexample(free(), k.Language, l.Language)
		got, found = automaton.ExplainComparison(free(), markdown.Illustrated(), plain, k, l, true)
		if found != differ || len(got) != len(want) || found && (!inK(got) || inL(got)) {
			t.Fatalf("<= ends in %v (%v), not %v", got, found, want)
		}
	})
}

func TestSeparatingWordsAreShortest(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		d := automaton.Trim(free(), automatontest.DFA(word.NewAlphabet("a", "b"), 5).Draw(t, "d"))
		r := markdown.Illustrated()
		automaton.ExplainMinimal(free(), r, plain, d)
		at := slices.IndexFunc(r.Blocks(), func(block markdown.Block) bool {
			return block.Kind == "heading" && strings.Contains(block.Text[0].Text, "separate")
		})
		accepts := func(p automaton.State, w word.Word) bool {
			for _, a := range w {
				i := slices.IndexFunc(d.Edges(p), func(e automaton.Edge) bool { return d.Letter(e.Label) == a })
				if i < 0 {
					return false
				}
				p = d.Edges(p)[i].To
			}
			return d.Final(p)
		}
		for p := automaton.State(1); int(p) < d.States(); p++ {
			for q := range p {
				want, length := []string{"="}, d.States()
				for w := range d.Alphabet().Words(length) {
					if len(w) < length && accepts(p, w) != accepts(q, w) {
						want, length = nil, len(w)
					}
					if len(w) == length && accepts(p, w) != accepts(q, w) {
						want = append(want, plain.Brief(w))
					}
				}
				if got := r.Blocks()[at+2].Rows[p-1][q+1][0].Text; !slices.Contains(want, got) {
					t.Fatalf("%s stands between %d and %d, not one of %s", got, p, q, want)
				}
			}
		}
	})
}
