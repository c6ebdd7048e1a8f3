package constrained

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

const (
	thirds     = "(x -| a*)(y -| b*)(z -| c*) where |x| == |y| == |z|"
	thirdsIn   = "xyz where x in a* and y in b* and z in c* and |x| == |y| == |z|"
	composite  = "(x -| aa^+) x^+"
	exampleOne = "x b* y where Same(F(x), F(y))"

	yes, no, maybe = verdict.True, verdict.False, verdict.Undecided
)

func TestMembership(t *testing.T) {
	one := word.Alphabet{"a"}
	for _, c := range []struct {
		alphabet   word.Alphabet
		word, expr string
		want       verdict.Verdict
	}{
		{abc, "abab", "xx", yes},
		{abc, "aba", "xx", no},
		{abc, "dd", "xx", no},
		{abc, "ababab", "(x -| ab^+)*", yes},
		{abc, "ababb", "(x -| ab^+)*", no},
		{abc, "aabbc", "(x -| a*)(y -| b*)(z -| c*) where Same(x, y) and Same(y, z)", yes},
		{abc, "acb", "(x -| a*)(y -| b*)(z -| c*) where Same(x, y) and Same(y, z)", no},
		{abc, "ε", "ε where Shorter(G(ab, x), abx) and not Same(abx, G(a, bx))", yes},
		{abc, "ε", "ε where Shorter((ab)x, abx) and not Shorter(abx, a(bx))", no},
		{abc, "acb", "xcy where P(x) and not P(y)", yes},
		{abc, "aca", "xcy where P(x) and not P(y)", no},
		{abc, "aca", "xcy where P(F(x)) and not P(F(y))", no},
		{abc, "ε", "ε where P(xy) and not P(yx)", yes},
		{abc, "a^5 b^5 c^5", thirds, yes},
		{abc, "a^5 b^5 c^4", thirds, no},
		{abc, "abba", "xy where y == Reverse(x)", yes},
		{abc, "abab", "xy where y == Reverse(x)", no},
		{abc, "aab", "x where |x|_a == 2 * |x|_b and x in a*b*", yes},
		{one, "ε", "ε where P(xy) and not P(yx)", no},
		{one, "ε", "ε where P(a F(x) x) and not P(x F(x) a)", no},
		{one, "ε", "ε where P(xy) and not P(xx)", yes},
		{one, "a^9", composite, yes},
		{one, "a^7", composite, no},

		// The word does not fix everything.
		{abc, "abab", "x where x == yy", yes},
		{abc, "abac", "x where x == yy", no},
		{abc, "abcba", "x where x == Reverse(y) z y and |z| == 1", yes},
		{ab, "(ab)^10", "x where x == H(y)", yes},
		{ab, "(ab)^10", "x where x == H(y) and y in aΣ*", no},
		{abc, "a", "x where y in (bc)^+ and y not in bc", yes},
		{abc, "a", "x where y in (bc)^+ and y not in bΣ*", no},
		{abc, "a^300", "x where |y| == |x| and y in (bc)*", yes},
		{abc, "a^301", "x where |y| == |x| and y in (bc)*", no},
		{abc, "a", "x where |y|_a == 20 and |y|_b == 20", yes},
		{abc, "ab", "x where |y| < |x| and P(y) and not (P(ε) or P(a) or P(b) or P(c))", no},
		{abc, "ab", "x where F(x) == y and |F(y)| > 2 and C != ε", yes},
		{abc, "aa", "xx where F(x) == b and F(a) == c", no},
		{abc, "ε", "ε where x == y and P(x) and not P(y)", no},
		{abc, "ε", "ε where F(a) == F(b) and P(F(a)) and not P(F(b))", no},
		{abc, "ε", "ε where ax == xb", no},
		{abc, "a^49", "x where |x| == |y| * |y|", yes},
		{abc, "a^50", "x where |x| == |y| * |y|", no},
		{abc, "a^35", "x where |x| == |y| * |z| and |y| > 1 and |z| > 1", yes},
		{abc, "a^37", "x where |x| == |y| * |z| and |y| > 1 and |z| > 1", no},
		{abc, "ε", "ε where |x| * |x| == 2 * |y| * |y| and |x| > 0", maybe},
		{abc, "ε", "ε where |x| * |x| == 2 * |y| * |y| + 1 and |y| > 2", yes},
		{abc, "ε", "ε where |x| * |x| + |y| * |y| == |z| * |z| and |x| > 5 and |y| > |x|", yes},
		{abc, "a^10007", "x where |x| == |y| * |z| and |y| > 1 and |z| > 1", no},
		{abc, "ε", "ε where |x| == 1000000000000", maybe},

		// What has no value decides nothing.
		{abc, "a", "x where |x| % 0 == 0", maybe},
		{abc, "a", "x where |x| % 0 != 0", maybe},
		{abc, "a", "x where x == a^(|x| - 2)", maybe},
		{abc, "c", "x where H(x) == x", maybe},
		{abc, "a", "x - (a where 1 % 0 == 0)", maybe},
		{abc, "b", "x - (a where 1 % 0 == 0)", yes},
		{abc, "ab", "xy where |y| > 0 and |x| % |y| == 5", no},
		{abc, "a", "x where |x| % 0 == 0 or P(x)", yes},
		{abc, "a", "x where (0 - |x|) % 3 == 2", yes},
	} {
		s := scope{c.alphabet}
		e, w := s.read(c.expr), s.word(c.word)
		within(t, defaults, func(b *budget.Budget) {
			r := NewMatcher(b, e).Match(w)
			if r.Verdict != c.want {
				t.Errorf("%s in %s is %v: %s", c.word, c.expr, r.Verdict, r.Describe(s.notation()))
			} else if r.Verdict == yes && len(w) < 20 && !strings.Contains(c.expr, "% 0") {
				replay(t, e, w, r)
			}
		})
	}
}

// Examples 3 and 4, with their interpretations and realizations.
func TestThePapersExamples(t *testing.T) {
	s, b, u, v := scope{abc}, budget.Unlimited(), Param(0, "u"), Param(1, "v")
	i := &Interpretation{
		Predicates: map[string]*Formula{"Same": Equal(u, v), "Shorter": Compare("<=", Length(u), Length(v))},
		Functions:  map[string]*Term{"F": Power(Letters(word.Of("a")), Occurrences(u, "a"))},
	}
	j := &Interpretation{Predicates: map[string]*Formula{"Same": Compare("==", Length(u), Length(v))}}
	r1 := map[string]word.Word{"x": word.Of("aba"), "y": word.Of("aa")}
	r2 := map[string]word.Word{"x": word.Of("bbaa"), "y": word.Of("abab")}
	e := interpret(b, s.read("(x -| a*)(y -| b*)(z -| c*) where Same(x, y) and Same(y, z)"), j)
	e1, e2 := interpret(b, s.read(exampleOne), i), interpret(b, s.read("(ab)*x & (yx where Shorter(y, x))"), i)
	for k, c := range []struct {
		word string
		e    *Expr
		want verdict.Verdict
	}{
		{"", e, yes}, {"aabbcc", e, yes}, {"aabbc", e, no},
		{"ababbbaa", e1, yes}, {"ababbbaa", e2, yes}, {"ab", e1, no}, {"ab", s.read(exampleOne), yes},
		{"ababbbaa", Realize(b, e1, r1), yes}, {"ababbbaa", Realize(b, e1, r2), no},
		{"ababbbaa", Realize(b, e2, r1), no},
	} {
		if got := NewMatcher(b, c.e).Decide(word.Of(c.word)); got != c.want {
			t.Errorf("case %d is %v", k, got)
		}
	}
	for want, fixed := range map[string]*Expr{"abab*aa": Realize(b, e1, r1), "ababbbaa": Realize(b, e2, r2)} {
		got, _ := Regularize(b, fixed)
		language, _ := Regularize(b, s.read(want))
		if w, _, differ := automaton.Distinguish(b, got, language); differ {
			t.Errorf("the regularization differs from %s on %v", want, w)
		}
	}
}

func TestAlphabets(t *testing.T) {
	b := budget.Unlimited()
	x, narrowX := Var(Variable{"x", ab}), Var(Variable{"x", word.Alphabet{"b", "c"}})
	e := Where(Pattern(x), Holds("P", narrowX), ab)
	always := interpret(b, e, &Interpretation{Predicates: map[string]*Formula{"P": Truth(true)}})
	notAB := Not(In(Apply("C"), anyWord(ab)))
	for k, c := range []struct {
		word string
		e    *Expr
		want verdict.Verdict
	}{
		{"b", e, yes}, {"a", e, no}, {"b", always, yes}, {"a", always, no},
		{"a", Derivative(b, Union(Pattern(x), Concat(Regular(regex.Letter("c")), Pattern(narrowX))), word.Of("b")), no},
		{"a", Realize(b, e, map[string]word.Word{"x": word.Of("a")}), no},
		{"", Where(Concat(), notAB, ab), no}, {"", Where(Concat(), notAB, abc), yes},
		{"", Where(Concat(), notAB, nil), yes},
	} {
		if got := NewMatcher(b, c.e).Decide(word.Of(c.word)); got != c.want {
			t.Errorf("case %d is %v", k, got)
		}
	}
}

// When every short word is taken, Lemma 6 still finds one.
func TestWitnessesBeyondShortWords(t *testing.T) {
	for alphabet, longest := range map[string]int{"a": 70, "ab": 6} {
		s := scope{word.Alphabet(word.Of(alphabet))}
		text := "ε where P(x) and P(F(x))"
		for w := range s.alphabet.Words(longest) {
			text += fmt.Sprintf(" and not P(%v)", w)
		}
		e := s.read(text)
		replay(t, e, nil, NewMatcher(budget.Unlimited(), e).Match(nil))
	}
}

func TestReasons(t *testing.T) {
	s := scope{abc}
	for _, c := range []struct{ word, expr, want string }{
		{"abab", "xx", "the word matches with x = ab"},
		{"abaa", "xx", "the shape fails: no value of x gives the word"},
		{"aabbc", thirds,
			"the shape fits, but the formula fails: with x = aa, y = bb, z = c, the test |y| == |z| is false"},
		{"aca", "xcy where P(x) and not P(y)",
			"the shape fits, but the formula fails: with x = a, y = a, the test P(x) and not P(y) cannot hold"},
		{"acb", "xcy where P(F(x)) and not P(F(y))",
			`the word matches with x = a, y = b, for a suitable meaning of F and P
F(b) = a; elsewhere F is ε
P(ε) is true; elsewhere P is false`},
		{"a", "xy where x == y", `the shape fits, but the formula fails for every split of the word
with x = ε, y = a, the test x == y is false
with x = a, y = ε, the test x == y is false`},
		{"cc", "xy where y == H(x)", `H(c) has no value: the map leaves that letter out
with x = c, y = c, the test y == H(x) needs it; rule that case out with another test`},
		{"a", "x where |y| == 1000000000000",
			`the word does not fix y, and no value that was tried satisfies the formula
with x = a, the test |y| == 1000000000000 is still open
` + "`|y| == 1000000000000` has a solution, but its words are too long to write out"},
		{"a", "~x", "what stands under ~ or after - must first be fixed, by a realization and an interpretation"},
	} {
		within(t, defaults, func(b *budget.Budget) {
			if got := NewMatcher(b, s.read(c.expr)).Match(s.word(c.word)).Describe(s.notation()); got != c.want {
				t.Errorf("%s in %s:\n%s\nwant:\n%s", c.word, c.expr, got, c.want)
			}
		})
	}
}

// pigeons says that n+1 pigeons fit in n holes, which takes a SAT solver exponential time to deny.
func pigeons(n int) *Expr {
	in := func(pigeon, hole int) *Formula { return Holds(fmt.Sprint("P", pigeon, "_", hole)) }
	var clauses []*Formula
	for p := range n + 1 {
		var somewhere []*Formula
		for h := range n {
			somewhere = append(somewhere, in(p, h))
			for q := range p {
				clauses = append(clauses, Not(And(in(p, h), in(q, h))))
			}
		}
		clauses = append(clauses, Or(somewhere...))
	}
	return Where(Concat(), And(clauses...), ab)
}

func TestTheSolverSpendsFromTheBudget(t *testing.T) {
	var spent [2]int
	for i := range spent {
		within(t, defaults, func(b *budget.Budget) {
			if v := NewMatcher(b, pigeons(7)).Decide(nil); v != no {
				t.Error("8 pigeons in 7 holes: ", v)
			}
			spent[i] = b.Spent()
		})
	}
	if spent[0] != spent[1] || spent[0] < roundSteps {
		t.Error("two runs spent ", spent)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	err := budget.Run(ctx, defaults, func(b *budget.Budget) {
		p := propositionalize(b, pigeons(15).subs[1])
		cancel()
		p.solve()
	})
	if !errors.Is(err, context.Canceled) {
		t.Error("a cancelled solver gave ", err)
	}
}

func TestHugeInputs(t *testing.T) {
	s, a := scope{abc}, word.Of("a")
	doubled, twin := s.read("x"), s.read("x")
	for range 60 {
		doubled, twin = Concat(doubled, doubled), Concat(twin, twin)
	}
	for name, e := range map[string]*Expr{
		"60 doublings": doubled,
		"a power":      s.read("x where x^(10000000000000000000000) in a*"),
		"a repetition": s.read("((x^1000)^1000)^100000"),
		"pigeons":      Concat(Regular(regex.Word(a)), pigeons(15)),
	} {
		limits := defaults
		limits.Steps /= 40
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) { NewMatcher(b, e).Match(a) })
		if tooLarge := new(budget.TooLarge); !errors.As(err, &tooLarge) {
			t.Errorf("%s gave %v", name, err)
		}
	}
	within(t, defaults, func(b *budget.Budget) {
		_, isRegular := Regularize(b, Realize(b, doubled, map[string]word.Word{"x": a}))
		if !isRegular || !Same(doubled, twin) || !doubled.IsPattern() || doubled.Brief(s.notation(), 5) != "xxxx…" {
			t.Error("shared parts are mishandled")
		}
		for _, text := range []string{"x where |x^(10000000000000000000000)| > 5", "x" + strings.Repeat(" - bb", 40)} {
			if NewMatcher(b, s.read(text)).Decide(a) != yes {
				t.Error("a is not in ", text)
			}
		}
	})
}

func TestAMatcherServesManyWords(t *testing.T) {
	s, limits := scope{abc}, defaults
	limits.Steps = 50_000
	within(t, limits, func(b *budget.Budget) {
		m, w := NewMatcher(b, s.read(thirds)), s.word("a^20 b^20 c^20")
		for i := range 100 {
			b.Refill()
			if m.Decide(w[i%2:]) != verdict.Of(i%2 == 0) {
				t.Fatal("wrong in round ", i)
			}
		}
	})
}
