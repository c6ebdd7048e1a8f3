package constrained

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/bounded"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/internal/seq"
	"regalia/internal/testenv"
)

// A sample is a random expression with a brute-force reading of its language.
type sample struct {
	grammar
	e *Expr
	// has is exact if the word fixes all variables. Otherwise it knows only the yeses that short values give.
	has func(word.Word) verdict.Verdict
}

// clause draws a pattern over x and y, with a formula on the variables in it, or on both.
func (g grammar) clause() (pattern *Term, f *Formula, fixed bool) {
	x, y := Var(Variable{"x", g.alphabet}), Var(Variable{"y", g.alphabet})
	w := Letters(g.word(2))
	pattern = []*Term{x, x, Cat(x, y), Cat(x, w, y), Cat(w, x), Cat(x, w, x), Cat(x, y, x)}[g.pick(7)]
	f = g.formula(1 + g.pick(2))
	if len(variablesIn(budget.Unlimited(), (*node)(pattern))) == 2 {
		return pattern, f, true
	}
	if g.pick(3) == 0 {
		return pattern, f, false
	}
	return pattern, (*Formula)(substitute(budget.Unlimited(), (*node)(f), map[string]*node{"y": (*node)(x)})), true
}

// fits reports whether some factors of w, or some short words, are values that put w in e.
func fits(e *Expr, alphabet word.Alphabet, w word.Word) bool {
	values := slices.Collect(alphabet.Words(2))
	for i := range w {
		for k := i + 3; k <= len(w); k++ {
			values = append(values, w[i:k])
		}
	}
	for _, x := range values {
		for _, y := range values {
			if (world{values: map[string]word.Word{"x": x, "y": y}}).has((*node)(e), w) {
				return true
			}
		}
	}
	return false
}

func (g grammar) sample(depth int) sample {
	if depth > 0 && g.pick(3) == 0 {
		return g.combinedSets(depth)
	}
	pattern, f, fixed := g.clause()
	e := Where(Pattern(pattern), f, g.alphabet)
	if depth > 0 && g.pick(4) == 0 {
		e, fixed = g.constrained(), false
	} else if depth > 0 && g.pick(4) == 0 {
		e = Intersect(Plus(e), Regular(g.regular()))
	}
	return g.sampleOf(e, e, fixed)
}

func (g grammar) sampleOf(e, meaning *Expr, fixed bool) sample {
	known := map[string]verdict.Verdict{}
	return sample{g, e, func(w word.Word) verdict.Verdict {
		if _, done := known[w.Key()]; !done {
			known[w.Key()] = verdict.Of(fits(meaning, g.alphabet, w))
			if !fixed {
				known[w.Key()] = known[w.Key()].Or(verdict.Undecided)
			}
		}
		return known[w.Key()]
	}}
}

func (g grammar) combinedSets(depth int) sample {
	if depth == 0 {
		pattern, f, fixed := g.clause()
		if g.pick(4) == 0 {
			mapped := Image("H", map[word.Letter]word.Word{"a": {"a", "a"}, "b": nil}, pattern)
			pattern = []*Term{Cat(pattern, Reversed(pattern)), Cat(mapped, pattern)}[g.pick(2)]
		}
		set := Set(pattern, f, g.alphabet)
		s := sample{grammar: g, e: set}
		s.has = func(w word.Word) verdict.Verdict {
			spells := Where(Regular(regex.Word(w)), And(Equal(pattern, Letters(w)), f), nil)
			return g.sampleOf(set, spells, fixed).has(w)
		}
		return s
	}
	k, l := g.combinedSets(g.pick(depth)), g.combinedSets(0)
	cut := func(w word.Word, from int, rest func(word.Word) verdict.Verdict) verdict.Verdict {
		found := verdict.False
		for i := from; i <= len(w) && found != verdict.True; i++ {
			if first := k.has(w[:i]); first != verdict.False {
				found = found.Or(first.And(rest(w[i:])))
			}
		}
		return found
	}
	var star func(w word.Word) verdict.Verdict
	star = func(w word.Word) verdict.Verdict { return verdict.Of(len(w) == 0).Or(cut(w, 1, star)) }
	return []sample{
		{g, Union(k.e, l.e), func(w word.Word) verdict.Verdict { return k.has(w).Or(l.has(w)) }},
		{g, Intersect(k.e, l.e), func(w word.Word) verdict.Verdict { return k.has(w).And(l.has(w)) }},
		{g, Difference(k.e, l.e), func(w word.Word) verdict.Verdict { return k.has(w).And(l.has(w).Not()) }},
		{g, Complement(k.e, g.alphabet), func(w word.Word) verdict.Verdict { return k.has(w).Not() }},
		{g, Concat(k.e, l.e), func(w word.Word) verdict.Verdict { return cut(w, 0, l.has) }},
		{g, Star(k.e), star},
		{g, Reverse(budget.Unlimited(), k.e), func(w word.Word) verdict.Verdict { return k.has(w.Reverse()) }},
	}[g.pick(7)]
}

// agrees fails if brute force or the matcher contradicts a claim about a word.
func (s sample) agrees(m *Matcher, w word.Word, claim bool, by string) {
	if wrong := verdict.Of(!claim); s.has(w) == wrong || m.Decide(w) == wrong {
		s.Fatal(by, " says ", claim, " of ", w, "; brute force says ", s.has(w), " and the matcher ", m.Decide(w))
	}
}

func (s sample) shortWords() []word.Word {
	return slices.Collect(s.alphabet.Words(8 - 2*len(s.alphabet)))
}

// checkSamples runs a property on random expressions. The property reports whether its method gave an
// answer, and at least the given share of the runs must. Outside CI, a third of the runs are made.
func checkSamples(t *testing.T, percent int, property func(*budget.Budget, sample, *Matcher) bool) {
	runs, answers := 0, 0
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t, false, true)
		if g.pick(3) > 0 && !testenv.InCI() {
			return
		}
		g.mixed = false
		s := g.sample(2)
		if g.pick(5) == 0 {
			// With open symbols only the matcher can tell, and other tests compare that with the definition.
			g.open = true
			s.e, s.has = g.constrained(), func(word.Word) verdict.Verdict { return verdict.Undecided }
		}
		g.Log(s.e.Brief(scope{g.alphabet}.notation(), 1000))
		runs++
		within(t, quick, func(b *budget.Budget) {
			b.Try(3_000_000, func(b *budget.Budget) {
				if property(b, s, NewMatcher(b, s.e)) {
					answers++
				}
			})
		})
	})
	t.Log(answers, " answers in ", runs, " runs")
	if 100*answers < percent*runs {
		t.Errorf("only %d of %d runs gave an answer", answers, runs)
	}
}

func TestAutomatonHasTheLanguage(t *testing.T) {
	checkSamples(t, 40, func(b *budget.Budget, s sample, m *Matcher) bool {
		a, gap := Automaton(b, s.e)
		if a == nil {
			below := automaton.NewMatcher(b, Lower(b, s.e))
			for _, w := range s.shortWords() {
				if below.Accepts(w) {
					s.agrees(m, w, true, "the lower bound")
				}
			}
			return gap.Describe(word.Notation{}) == ""
		}
		accepts := automaton.NewMatcher(b, a)
		for _, w := range s.shortWords() {
			s.agrees(m, w, accepts.Accepts(w), "the automaton")
		}
		return true
	})
}

func TestFindWordIsRight(t *testing.T) {
	checkSamples(t, 60, func(b *budget.Budget, s sample, m *Matcher) bool {
		r := Regular(s.regular())
		other := []sample{s.sampleOf(r, r, true), s.sample(1)}[s.pick(2)]
		s.Log("outside ", other.e.Brief(scope{s.alphabet}.notation(), 1000))
		found, inOther := FindWord(b, s.e, other.e), NewMatcher(b, other.e)
		switch {
		case found.Verdict == verdict.Undecided:
			return found.Gap.Describe(word.Notation{}) == ""
		case found.Verdict == verdict.True && len(found.Word) <= 8:
			s.agrees(m, found.Word, true, "the counterexample")
			other.agrees(inOther, found.Word, false, "the counterexample")
		case found.Verdict == verdict.False:
			for _, w := range s.shortWords() {
				if s.has(w).Or(m.Decide(w)) == verdict.True {
					other.agrees(inOther, w, true, "the inclusion")
				}
			}
		}
		return true
	})
}

func TestFiniteIsRight(t *testing.T) {
	checkSamples(t, 60, func(b *budget.Budget, s sample, m *Matcher) bool {
		found := Finite(b, s.e)
		for _, w := range s.shortWords() {
			if found.Verdict == verdict.True && found.longest >= 0 && len(w) > found.longest {
				s.agrees(m, w, false, "the bound")
			}
		}
		for k, w := range found.examples {
			if len(w) != found.first+k*found.step || found.step <= 0 || m.Decide(w) == verdict.False {
				s.Fatal(found.Describe(word.Notation{}))
			}
		}
		if a, _ := Automaton(b, s.e); a != nil {
			if _, infinite := automaton.Infinite(b, a); found.Verdict == verdict.Of(infinite) {
				s.Fatal("the automaton disagrees: ", found.Describe(word.Notation{}))
			}
		}
		return found.Describe(word.Notation{}) != "" && found.Verdict != verdict.Undecided
	})
}

func TestGeneratedWordsAreTheLanguageInOrder(t *testing.T) {
	checkSamples(t, 60, func(b *budget.Budget, s sample, m *Matcher) bool {
		short := s.shortWords()
		var listed []word.Word
		l := &lister{b: b, n: unify(b, (*node)(s.e)), matcher: m, yield: func(w word.Word, v verdict.Verdict) bool {
			if len(w) > len(short[len(short)-1]) {
				return false
			}
			if v == verdict.True {
				s.agrees(m, w, true, "the list")
			}
			listed = append(listed, w)
			return true
		}}
		if !l.generate() {
			return false
		}
		for _, w := range short {
			if _, isListed := slices.BinarySearchFunc(listed, w, word.Compare); !isListed {
				s.agrees(m, w, false, "the list")
			}
		}
		return true
	})
}

func TestExponentsAreThoseOfTheWords(t *testing.T) {
	checkSamples(t, 40, func(b *budget.Budget, s sample, m *Matcher) bool {
		factor := func(starred bool) bounded.Factor {
			return bounded.Factor{Word: append(s.word(1), s.alphabet[s.pick(len(s.alphabet))]), Starred: starred}
		}
		p := []bounded.Pattern{{factor(true), factor(true)}, {factor(true), factor(false), factor(true)}}[s.pick(2)]
		l, solver := Sliced(b, s.e), presburger.New(b)
		inCover := automaton.NewMatcher(b, l.Cover(b))
		for _, w := range s.shortWords() {
			if !inCover.Accepts(w) {
				s.agrees(m, w, false, "the cover")
			}
		}
		x := solver.Vars(2)
		f, ok := l.Exponents(solver, p, x)
		for i := 0; ok && i < 9; i++ {
			at := []int{i / 3, i % 3}
			_, holds := solver.Solve(presburger.And(f,
				presburger.Equal(x[0].Term(), presburger.Constant(at[0])),
				presburger.Equal(x[1].Term(), presburger.Constant(at[1]))))
			s.agrees(m, p.At(at), holds, "the formula for "+p.Expr().Format(word.Notation{}))
		}
		return ok
	})
}

// The numbers of these sets are below 6, so brute force tries them all.
func TestSetsWithNumbers(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g, b := drawGrammar(t, false, true), budget.Unlimited()
		i, j := NumberVar("i"), NumberVar("j")
		sum := func() *Number {
			small := func() *Number { return Constant(integer(g.pick(3))) }
			return Arithmetic('+', Arithmetic('+', Arithmetic('*', small(), i), Arithmetic('*', small(), j)), small())
		}
		x := Var(Variable{"x", g.alphabet})
		shape := []*Term{
			Cat(power("a", sum()), power("b", sum())), Cat(power("ab", i), power("a", sum())), x,
		}[g.pick(3)]
		f := And(Compare("<", Arithmetic('+', i, j), Constant(integer(4+g.pick(3)))),
			Compare("==", Length(shape), sum()), Compare([]string{"!=", "<=", "=="}[g.pick(3)], sum(), sum()))
		e := Set(shape, f, g.alphabet)
		g.Log(e.Brief(word.Notation{}, 1000))
		a, gap := Automaton(b, e)
		if a == nil {
			t.Fatal(gap.Describe(word.Notation{}))
		}
		accepts := automaton.NewMatcher(b, a)
		for w := range ab.Words(4) {
			has := false
			for k := 0; k < 36 && !has && (shape != x || g.alphabet.Spells(w)); k++ {
				v := world{values: map[string]word.Word{"x": w, "i": make(word.Word, k/6), "j": make(word.Word, k%6)}}
				has = slices.Equal(v.term((*node)(shape)), w) && v.holds((*node)(f))
			}
			if accepts.Accepts(w) != has {
				t.Fatal("the automaton is wrong about ", w)
			}
		}
	})
}

func TestAutomataReadDigits(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g, b := drawGrammar(t, false, true), budget.Unlimited()
		base := 2 + g.pick(2)
		digits := word.Alphabet{"0", "1", "2"}[:base]
		x := Var(Variable{"x", digits})
		small := func(from, to int) *Number { return Constant(integer(from + g.pick(to-from))) }
		value := ValueOf([]*Term{x, Reversed(x), Cat(x, Letters(word.Of("1"))), Cat(x, x)}[g.pick(4)], base)
		value = []*Number{value, Arithmetic('*', small(-3, 4), value), Arithmetic('-', small(0, 9), value)}[g.pick(3)]
		right := small(-2, 30)
		if g.pick(2) == 0 {
			value, right = Arithmetic('%', value, small(1, 6)), []*Number{small(0, 5), Length(x)}[g.pick(2)]
		}
		f := Compare([]string{"==", "!=", "<", "<=", ">", ">="}[g.pick(6)], value, right)
		e := Where(Pattern(x), f, digits)
		a, gap := Automaton(b, e)
		if a == nil {
			t.Fatal(gap.Describe(word.Notation{}))
		}
		accepts := automaton.NewMatcher(b, a)
		for w := range digits.Words(7 - base) {
			if accepts.Accepts(w) != (world{values: map[string]word.Word{"x": w}}).holds((*node)(f)) {
				t.Fatal(e.Brief(word.Notation{}, 100), " is wrong about ", w)
			}
		}
	})
}

func TestStatesSayWhatTheyStandFor(t *testing.T) {
	s := scope{ab}
	for text, want := range map[string]string{
		"x where |x|_a % 3 == 0":           "|x|_a % 3 = 0; |x|_a % 3 = 1; |x|_a % 3 = 2",
		"x where |x|_b >= 1":               "|x|_b = 0; |x|_b = 1; |x|_b > 1",
		"x where (|x|_a - |x|_b) % 2 == 0": "(|x|_a - |x|_b) % 2 = 0; (|x|_a - |x|_b) % 2 = 1",
		"x where x in Σ*b":                 "x as after ε; x as after b",
		"(x -| a*) b y where |y| < 1":      "in x; in y, |y| = 0",
	} {
		a, _ := Automaton(budget.Unlimited(), s.read(text))
		var meanings []string
		for p := range automaton.State(a.States()) {
			meanings = append(meanings, a.Meaning(p, s.notation()))
		}
		if got := strings.Join(meanings, "; "); got != want {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestATestOnOneVariableCostsNoMoreThanItsAutomaton(t *testing.T) {
	steps := seq.Map([]string{"1000", "10000"}, func(modulus string) int {
		b := budget.Unlimited()
		Automaton(b, scope{ab}.read("x where |x| % "+modulus+" == 7"))
		return b.Spent()
	})
	if steps[0] > 300_000 || steps[1] > 11*steps[0] {
		t.Error("the steps are ", steps)
	}
}
