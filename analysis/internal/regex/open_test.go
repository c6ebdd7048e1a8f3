package regex_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// mixed draws an extended expression, at times with an automaton in it.
func mixed(t *rapid.T) *regex.Expr {
	e := regextest.Extended(ab, 4).Draw(t, "e")
	if rapid.IntRange(0, 3).Draw(t, "embeds") < 3 {
		return e
	}
	l := regex.Of(automatontest.NFA(ab, 4).Draw(t, "automaton"))
	return rapid.SampledFrom([]*regex.Expr{regex.Concat(l, e, l), regex.Star(regex.Union(l, e)),
		regex.Difference(e, l)}).Draw(t, "shape")
}

func TestOpenAgreesWithTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, e := budget.Unlimited(), mixed(t)
		agree(t, "Open", e, automaton.Explore(b, e))
		matcher := automaton.NewMatcher(b, e)
		for w := range abc.Words(4) {
			if matcher.Accepts(w) != regextest.Matches(e, w) {
				t.Fatalf("the matcher of %s is wrong on %s", e.Format(bare), w)
			}
		}
		if regex.Nullable(b, e) != regextest.Matches(e, nil) {
			t.Fatalf("Nullable is wrong on %s", e.Format(bare))
		}
	})
}

func TestUnionsOfManyWords(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		var subs []*regex.Expr
		for _, w := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(ab), 0, 4), 8, 30).Draw(t, "words") {
			subs = append(subs, regex.Word(w))
		}
		union := regex.Union(append(subs, regextest.Plain(ab, 1).Draw(t, "other"))...)
		e := rapid.SampledFrom([]*regex.Expr{union, regex.Concat(union, parse("b"), union)}).Draw(t, "shape")
		agree(t, "Open", e, automaton.Explore(budget.Unlimited(), e))
	})
}

func goSyntax(e *regex.Expr) string {
	var subs []string
	for _, sub := range e.Subs {
		subs = append(subs, "(?:"+goSyntax(sub)+")")
	}
	switch e.Op {
	case regex.OpEmpty:
		return `[^\s\S]`
	case regex.OpWord:
		return word.Word(e.Letters).Key()
	case regex.OpClass:
		return "[" + e.Set().Key() + "]"
	case regex.OpConcat:
		return strings.Join(subs, "")
	case regex.OpUnion:
		return strings.Join(subs, "|")
	case regex.OpRepeat:
		return subs[0] + strings.Replace(fmt.Sprintf("{%d,%d}", e.Min, e.Max), "-1", "", 1)
	}
	return subs[0] + map[regex.Op]string{regex.OpStar: "*", regex.OpPlus: "+", regex.OpOptional: "?"}[e.Op]
}

func TestOpenAgreesWithGo(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := regextest.Plain(ab, 5).Draw(t, "e")
		theirs, ours := regexp.MustCompile("^(?:"+goSyntax(e)+")$"), automaton.NewMatcher(budget.Unlimited(), e)
		for w := range ab.Words(7) {
			if ours.Accepts(w) != theirs.MatchString(w.Key()) {
				t.Fatalf("%s and %s differ on %s", e.Format(bare), theirs, w)
			}
		}
	})
}

func TestOpenBuildsOnlyWhatAWordVisits(t *testing.T) {
	for _, e := range []*regex.Expr{parse("a^1000000"), parse("(a+b)*a(a+b)^40"), parse("b~(Σ*aΣ^40)"),
		doubled(parse("a+b"), 20)} {
		steps := spent(t, func(b *budget.Budget) { automaton.NewMatcher(b, e).Accepts(word.Of("baab")) })
		if steps > 20_000 {
			t.Errorf("%s took %d steps", e.Brief(bare, 40), steps)
		}
	}
	stopsAt(t, budget.Size, func(b *budget.Budget) { parse("((a^1000)^1000)^100000").Open(b) })
}

func TestOptionalPowersAreLinear(t *testing.T) {
	for _, shape := range []string{"a{0,%d}", "(a?){0,%d}", "(ε+a)^%d", "(a{0,10}){0,%d}", "(a*)^%d", "(a^+){0,%d}"} {
		nearLinear(t, shape, func(b *budget.Budget, n int) {
			if !automaton.NewMatcher(b, parse(fmt.Sprintf(shape, n))).Accepts(slices.Repeat(word.Of("a"), n)) {
				t.Errorf("%s rejects a^%d", shape, n)
			}
		})
	}
}

func TestForgettingKeepsTheLanguage(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e, w := mixed(t), word.Word(rapid.SliceOfN(rapid.SampledFrom(ab), 0, 6).Draw(t, "w"))
		m := regex.Concat(e, regex.Star(regex.Intersect(regex.Empty(), regex.Class(ab)))).Open(budget.Unlimited())
		active := slices.Clone(m.Initial())
		step := func(from []automaton.State, label automaton.Label) (to []automaton.State) {
			for _, p := range from {
				for _, edge := range automaton.Follow(m, p, label) {
					to = append(to, edge.To)
				}
			}
			return to
		}
		closure := func() {
			for known := -1; known != len(active); {
				known = len(active)
				active = slices.Compact(slices.Sorted(slices.Values(append(active,
					step(active, automaton.Epsilon)...))))
			}
		}
		for _, a := range w {
			closure()
			label, _ := m.Alphabet().Index(a)
			active = slices.Compact(slices.Sorted(slices.Values(step(active, automaton.Label(label)))))
			automaton.Forget(m, active)
		}
		closure()
		if slices.ContainsFunc(active, m.Final) != regextest.Matches(e, w) {
			t.Fatalf("%s is wrong on %s", e.Format(bare), w)
		}
	})
}

func TestALongWordPassesThroughAnEmbeddedComplement(t *testing.T) {
	w := regextest.RandomWord(rand.New(rand.NewPCG(1, 2)), ab, 300_000)
	w[0], w[len(w)-41] = "b", "b"
	limits := defaults
	limits.States = len(w) - 1000
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
		if !automaton.NewMatcher(b, parse("b~(Σ*aΣ^40)")).Accepts(w) {
			t.Error("the word was rejected")
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func BenchmarkMinimal(b *testing.B) {
	for name, e := range map[string]*regex.Expr{"words": regextest.Dictionary(20_000),
		"suffix": parse("(a+b)*a(a+b)^18")} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				automaton.Minimal(budget.Unlimited(), e)
			}
		})
	}
}

func TestADictionaryHasJustItsWords(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 2)), budget.Unlimited()
	var lists [2][]*regex.Expr
	want := map[string]bool{}
	for i := range 3000 {
		w := regextest.RandomWord(r, word.Alphabet{"a", "b", "c"}, r.IntN(12))
		lists[i%2] = append(lists[i%2], regex.Word(w))
		want[w.Key()+strings.Repeat("d", i%2)] = true
	}
	// The two lists have the same endings, but go on differently.
	e := regex.Union(regex.Union(lists[0]...), regex.Concat(regex.Union(lists[1]...), regex.Letter("d")))
	for w := range automaton.Words(b, e) {
		if !want[w.Key()] {
			t.Fatalf("%v is in neither list", w)
		}
		delete(want, w.Key())
	}
	if len(want) > 0 {
		t.Errorf("%d words are missing", len(want))
	}
}
