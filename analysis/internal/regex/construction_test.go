package regex_test

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

var constructions = []struct {
	name  string
	build func(*budget.Budget, *regex.Expr) *automaton.NFA
}{{"Thompson", regex.Thompson}, {"Position", regex.Position}, {"Follow", regex.Follow}, {"Derived", regex.Derived}}

func TestConstructionsAgreeAndKeepTheirBounds(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := regextest.Plain(ab, 4).Draw(t, "e")
		states := map[string]int{}
		for _, c := range constructions {
			a := c.build(budget.Unlimited(), e)
			agree(t, c.name, e, a)
			same(t, a, e)
			states[c.name] = a.States()
		}
		if n := regex.Width(e) + 1; states["Position"] != n || states["Follow"] > n || states["Derived"] > n {
			t.Fatalf("%s has width %d, and states %v", e.Format(bare), n-1, states)
		}
	})
}

// thompsonStates counts two for each leaf, binary union and star.
func thompsonStates(e *regex.Expr) (states int) {
	for _, sub := range e.Subs {
		states += thompsonStates(sub)
	}
	switch e.Op {
	case regex.OpConcat:
		return states
	case regex.OpUnion:
		return states + 2*(len(e.Subs)-1)
	case regex.OpClass:
		return 4*e.Set().Len() - 2
	}
	return states + 2*max(1, len(e.Letters))
}

func TestThompsonHasTheTextbookShape(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := regextest.Textbook(ab, 4).Draw(t, "e")
		a := regex.Thompson(budget.Unlimited(), e)
		if a.States() != thompsonStates(e) {
			t.Fatalf("%s has %d states", e.Format(bare), a.States())
		}
		for p := range automaton.State(a.States()) {
			entersStart := slices.ContainsFunc(a.Edges(p), func(e automaton.Edge) bool { return e.To == 0 })
			if entersStart || len(a.Edges(p)) > 2 || a.Final(p) != (int(p) == a.States()-1) ||
				a.Final(p) && len(a.Edges(p)) > 0 {
				t.Fatalf("state %d of %s is out of shape", p, e.Format(bare))
			}
		}
	})
}

// glushkov computes First, Last and Follow by their inductive definitions.
type glushkov struct {
	positions automaton.State
	follow    map[[2]automaton.State]bool
}

func (g *glushkov) link(last, first []automaton.State) {
	for _, p := range last {
		for _, q := range first {
			g.follow[[2]automaton.State{p, q}] = true
		}
	}
}

func (g *glushkov) scan(e *regex.Expr) (first, last []automaton.State) {
	subs, letters := e.Subs, append(e.Set().Letters(), e.Letters...)
	if len(letters) == 1 {
		g.positions++
		return []automaton.State{g.positions}, []automaton.State{g.positions}
	}
	for _, a := range letters {
		subs = append(subs, regex.Letter(a))
	}
	for i, sub := range subs {
		f, l := g.scan(sub)
		if e.Op == regex.OpConcat || e.Op == regex.OpWord {
			g.link(last, f)
			if !regextest.Matches(regex.Concat(subs[:i]...), nil) {
				f = nil
			}
			if !regextest.Matches(sub, nil) {
				last = nil
			}
		}
		first, last = slices.Concat(first, f), slices.Concat(last, l)
	}
	if e.Op == regex.OpStar {
		g.link(last, first)
	}
	return first, last
}

func TestPositionHasJustTheEdgesOfItsDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := regextest.Textbook(ab, 5).Draw(t, "e")
		g := &glushkov{follow: map[[2]automaton.State]bool{}}
		first, _ := g.scan(e)
		g.link([]automaton.State{0}, first)
		a := regex.Position(budget.Unlimited(), e)
		for p := range automaton.State(a.States()) {
			for _, edge := range a.Edges(p) {
				if !g.follow[[2]automaton.State{p, edge.To}] {
					t.Fatalf("%s: %d does not follow %d", e.Format(bare), edge.To, p)
				}
			}
		}
		if a.Transitions() != len(g.follow) {
			t.Fatalf("%s has %d transitions, want %d", e.Format(bare), a.Transitions(), len(g.follow))
		}
	})
}

func TestSizesAndMeanings(t *testing.T) {
	for _, c := range []struct {
		build       func(*budget.Budget, *regex.Expr) *automaton.NFA
		text        string
		transitions int
		meanings    []string
	}{
		{regex.Position, "(a+b)*abb", 11, []string{"start", "a₁", "b₂", "a₃", "b₄", "b₅"}},
		{regex.Derived, "(a+b)*abb", 5, []string{"(a+b)*abb", "bb", "b", "ε"}},
		{regex.Follow, "(a+b)*abb", 5, []string{"{start, a₁, b₂}", "{a₃}", "{b₄}", "{b₅}"}},
		// Ilie and Yu's example:
		{regex.Follow, "(a+b)(a*+ba*+b*)*", 9, []string{"{start}", "{a₁, b₂, a₃, b₆}", "{b₄, a₅}"}},
		{regex.Derived, "a^+b{0,2}", 4, []string{"a^+b{0,2}", "a*b{0,2}", "b?", "ε"}},
		{regex.Derived, "a^6", 6, []string{"a^6", "a^5", "aaaa", "aaa", "aa", "a", "ε"}},
		{regex.Derived, "a∅", 1, []string{"a∅", "∅"}},
		{regex.Thompson, "a*", 5, []string{"before a*", "before a", "after a", "after a*"}},
	} {
		a := c.build(budget.Unlimited(), parse(c.text))
		var meanings []string
		for p := range automaton.State(a.States()) {
			meanings = append(meanings, a.Meaning(p, bare))
		}
		if a.Transitions() != c.transitions || !slices.Equal(meanings, c.meanings) {
			t.Errorf("%s: %d transitions among %q", c.text, a.Transitions(), meanings)
		}
	}
}

func TestConstructionsGrowWithTheirOutput(t *testing.T) {
	for _, c := range constructions {
		for _, shape := range []string{"a^%d", "a{0,%d}", "(ab){%d,}"} {
			nearLinear(t, c.name+" of "+shape, func(b *budget.Budget, n int) {
				c.build(b, parse(fmt.Sprintf(shape, n)))
			})
		}
		nearLinear(t, c.name+" of words", func(b *budget.Budget, n int) { c.build(b, regextest.Dictionary(n)) })
		stopsAt(t, budget.Size, func(b *budget.Budget) { c.build(b, doubled(parse("a"), 60)) })
	}
	once := regex.Star(regextest.Dictionary(100))
	nested := once
	for range 200 {
		nested = regex.Star(regex.Concat(nested, regex.Epsilon()))
	}
	flat := spent(t, func(b *budget.Budget) { regex.Position(b, once) })
	deep := spent(t, func(b *budget.Budget) { regex.Position(b, nested) })
	if deep > 2*flat {
		t.Errorf("nested stars took %d steps, and one star %d", deep, flat)
	}
}

func TestPartialDerivativesAreQuotients(t *testing.T) {
	short := rapid.SliceOfN(rapid.SampledFrom(ab), 0, 2)
	proptest.Check(t, func(t *rapid.T) {
		e := rapid.OneOf(regextest.Plain(ab, 4), regextest.Extended(ab, 3)).Draw(t, "e")
		u, v := word.Word(short.Draw(t, "u")), word.Word(short.Draw(t, "v"))
		d := regex.Derivative(budget.Unlimited(), e, u, v)
		for w := range ab.Words(3) {
			if regextest.Matches(d, w) != regextest.Matches(e, slices.Concat(u, w, v)) {
				t.Fatalf("%s by (%s, %s) is %s, wrong on %s", e.Format(bare), u, v, d.Format(bare), w)
			}
		}
	})
}

func TestTermsKnowTheirEnds(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		e := regextest.Plain(abc, 4).Draw(t, "e")
		terms := regex.NewTerms(budget.Unlimited())
		x := terms.Of(e)
		same(t, e, terms.Expr(x))
		for _, a := range abc {
			if terms.First(x).Has(a) != (len(terms.Left(x, a)) > 0) ||
				terms.Last(x).Has(a) != (len(terms.Right(x, a)) > 0) {
				t.Fatalf("%s: First or Last is wrong on %s", e.Format(bare), a)
			}
		}
	})
}

func TestTermsAreEqualUpToAssociativityOnly(t *testing.T) {
	atoms := []*regex.Expr{parse("a"), parse("b"), parse("a*"), parse("a+b"), parse("b+a"), parse("∅")}
	var bracket func(t *rapid.T, list []int) *regex.Expr
	bracket = func(t *rapid.T, list []int) *regex.Expr {
		if len(list) == 1 {
			return regex.Concat(atoms[list[0]], regex.Epsilon())
		}
		cut := rapid.IntRange(1, len(list)-1).Draw(t, "cut")
		return regex.Concat(bracket(t, list[:cut]), bracket(t, list[cut:]))
	}
	lists := rapid.SliceOfN(rapid.IntRange(0, len(atoms)-1), 1, 9)
	proptest.Check(t, func(t *rapid.T) {
		terms := regex.NewTerms(budget.Unlimited())
		one, other := lists.Draw(t, "one"), lists.Draw(t, "other")
		x := terms.Of(bracket(t, one))
		if terms.Of(bracket(t, one)) != x || (terms.Of(bracket(t, other)) == x) != slices.Equal(one, other) {
			t.Fatalf("wrong on %v and %v", one, other)
		}
	})
}

// Thue and Morse's word and its negative have the same polynomial hash modulo 2^64.
func TestTermsWithOneHashStayApart(t *testing.T) {
	var u, v word.Word
	for i := range uint(4096) {
		u, v = append(u, ab[bits.OnesCount(i)%2]), append(v, ab[1-bits.OnesCount(i)%2])
	}
	terms := regex.NewTerms(budget.Unlimited())
	x := terms.Of(regex.Word(u))
	if terms.Of(regex.Word(v)) == x || terms.Of(regex.Concat(regex.Word(u[:7]), regex.Word(u[7:]))) != x {
		t.Error("the hash decided")
	}
}

func BenchmarkConstructions(b *testing.B) {
	for _, c := range constructions {
		for name, e := range map[string]*regex.Expr{"words": regextest.Dictionary(20_000), "power": parse("a^100000")} {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(float64(spent(b, func(b *budget.Budget) { c.build(b, e) })), "steps/op")
				}
			})
		}
	}
}
