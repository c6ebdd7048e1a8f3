package hairpin

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestReasonsReplay(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		l := drawLanguage(t, 2)
		m := NewMatcher(budget.Unlimited(), l)
		for range 30 {
			w := rapid.SampledFrom(shortWords).Draw(t, "w")
			reason := m.Match(w)
			if reason.Accepted != holds(l, w) {
				t.Fatalf("%v: %s", w, reason.Describe(word.Notation{}))
			}
			replay(t, reason)
		}
	})
}

func replay(t *rapid.T, r Reason) {
	text := r.Describe(word.Notation{})
	first, _, _ := strings.Cut(text, "\n")
	if first == "" || strings.HasSuffix(first, ".") || strings.Contains(text, "%!") {
		t.Fatalf("badly worded: %s", text)
	}
	valid := r.Accepted == holds(r.Part, r.Word)
	switch part := r.Part.(type) {
	case *Completion:
		valid = valid && (!r.Accepted || splits(part, r.Word, *r.Split))
	case *Couple:
		valid = valid && (len(part.Initial) == 0 || isRun(part, r.Word, r.Run, r.Accepted))
	case *Grammar:
		valid = valid && (!r.Accepted || isDerivation(part, r.Word, r.Derivation))
	case *concat:
		if r.Accepted {
			end := r.Offset + len(r.Inner.Word)
			valid = valid && slices.Equal(r.Word[r.Offset:end], r.Inner.Word) &&
				holds(Regular(part.before), r.Word[:r.Offset]) && holds(Regular(part.after), r.Word[end:])
		}
	}
	if !valid || r.Inner != nil && r.Inner.Accepted != r.Accepted {
		t.Fatalf("the reason for %v does not replay: %s", r.Word, text)
	}
	if r.Inner != nil {
		replay(t, *r.Inner)
	}
}

func isRun(c *Couple, w word.Word, run []Step, accepting bool) bool {
	for i, next := range run[1:] {
		at := run[i]
		if !slices.ContainsFunc(c.Transitions, func(t Transition) bool {
			return t.From == at.State && t.To == next.State &&
				slices.Equal(wordOf(t.Left), w[at.I:next.I]) && slices.Equal(wordOf(t.Right), w[next.J:at.J])
		}) {
			return false
		}
	}
	first, last := run[0], run[len(run)-1]
	return slices.Contains(c.Initial, first.State) && first.J-first.I == len(w) &&
		accepting == (last.I == last.J && c.Final[last.State])
}

func isDerivation(g *Grammar, w word.Word, derivation []int) bool {
	var left, right word.Word
	nonterminal := 0
	for _, number := range derivation {
		rule := g.Rules[number]
		if rule.Head != nonterminal {
			return false
		}
		left, nonterminal, right = slices.Concat(left, rule.Left), rule.Next, slices.Concat(rule.Right, right)
	}
	return nonterminal == none && slices.Equal(slices.Concat(left, right), w)
}

func TestActiveGoesFurthest(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		c, w := drawCouple(t), drawWord(t, 6)
		var reached []Step
		for _, p := range c.Initial {
			reached = append(reached, Step{p, 0, len(w)})
		}
		least := len(w)
		for i := 0; i < len(reached); i++ {
			at := reached[i]
			least = min(least, at.J-at.I)
			for _, t := range c.Transitions {
				next := Step{t.To, at.I + len(wordOf(t.Left)), at.J - len(wordOf(t.Right))}
				if t.From == at.State && next.I <= next.J && !slices.Contains(reached, next) &&
					slices.Equal(slices.Concat(wordOf(t.Left), w[next.I:next.J], wordOf(t.Right)), w[at.I:at.J]) {
					reached = append(reached, next)
				}
			}
		}
		run := Active(budget.Unlimited(), c, w)
		if (len(run) == 0) != (len(reached) == 0) || len(run) > 0 && run[len(run)-1].J-run[len(run)-1].I != least {
			t.Fatalf("got %v, but a run leaves %d letters", run, least)
		}
	})
}

func TestDescribe(t *testing.T) {
	repeat := strings.Repeat
	anything := regex.Star(regex.Class(abc))
	for _, test := range []struct {
		l       Language
		w, want string
	}{
		{example(1), "aabcaa",
			"it completes aabc, a word of a*bc, as α β γ H(β)ᴿ H(α)ᴿ with α = aa, β = b and γ = ε\n  aabcaa\n  ((()))"},
		{example(1), "aabca",
			"its ends pair for just 1 letter, so α is empty, but it is not in a*bc\n  aabca\n  (...)"},
		{example(1), "aabbaa",
			"its ends pair for 2 letters, but no prefix as long as aabba or longer is in a*bc\n  aabbaa\n  ((..))"},
		{example(2), "abba",
			"its ends pair for only 1 letter, and 2 are needed: b faces b, but H(b) is c\n  abba\n  (..)"},
		{&Completion{Stem, Map{"a": {"b", "c"}}, "W", 1, anything}, "aa",
			"its ends do not pair: a faces a, but W(a) is one of {b, c}"},
		{example(1), "dd", "its ends do not pair: H gives d no partner"},
		{example(0), "ab", "it is not in a*bc, and its ends do not pair"},
		{example(2_000_000_000), "bc", "it has 2 letters, too few for a stem of 2000000000 pairs"},
		{&Completion{Stem, paperMap, "H", 2, anything}, "babac",
			"it is in [abc]*, and has the form β γ H(β)ᴿ with β = ba and γ = b\n  babac\n  ((.))"},
		{example(1), repeat("a", 200) + "bc" + repeat("a", 200),
			"it completes a^200 bc, a word of a*bc, as α β γ H(β)ᴿ H(α)ᴿ with α = a^200, β = b and γ = ε\n" +
				"  aaaaaaaaaaaa…aaaaaaaaaaabcaaaaaaaaaaa…aaaaaaaaaaaa\n  ((((((((((((…(((((((((((())))))))))))…))))))))))))"},
		{balanced(), "aabb", "a run reads it from both ends and stops in the final state q\n  q ─(a, b)→ q ─(a, b)→ q"},
		{balanced(), "aabbb", "the longest run stops in state q, with b left to read\n  q ─(a, b)→ q ─(a, b)→ q"},
		{palindromes(), "abbba", "S derives it in 3 steps\n  S ⇒ a S a ⇒ ab S ba ⇒ abbba"},
		{palindromes(), "aaba", "a derivation gets as far as a S a, but no rule of S leads to ab"},
		{Union(example(1), Regular(star("b"))), "ab",
			"it is in none of the 2 languages that make this one up\n" +
				"  for HairpinRight(H, 1, a*bc), its ends do not pair: a faces b, but H(a) is a\n  it is not in b*"},
		{Difference(balanced(), lit("ab")), "ab", "it is in ab, which is taken away"},
		{Concat(lit("c"), balanced(), nil), "ab", "it does not start with a word of c"},
		{Concat(anything, balanced(), lit("c")), "bac",
			"it can be cut as ba · ε · c, and as for the middle, a run reads it from both ends and stops in the final state q"},
	} {
		got := NewMatcher(budget.Unlimited(), test.l).Match(word.Of(test.w)).Describe(word.Notation{})
		mustEqual(t, "the reason", got, test.want)
	}
}

func TestStemStaysAligned(t *testing.T) {
	got := strings.Join(drawStem(word.Word{"Ex", "a", "字", "Dx"}, 1, word.Notation{}), "\n")
	mustEqual(t, "the drawing", got, "'Ex' a '字' 'Dx'\n (   .  .    )")
}
