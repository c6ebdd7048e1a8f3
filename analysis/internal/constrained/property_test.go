package constrained

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

// check runs a property on random expressions with open symbols, with built-in tests, and with both.
func check(t *testing.T, property func(*budget.Budget, grammar)) {
	for name, kind := range map[string][2]bool{"open": {true, false}, "builtin": {false, true}, "mixed": {true, true}} {
		t.Run(name, func(t *testing.T) {
			proptest.Check(t, func(t *rapid.T) {
				within(t, quick, func(b *budget.Budget) { property(b, drawGrammar(t, kind[0], kind[1])) })
			})
		})
	}
}

// replay fails unless the witness respects the alphabets and puts w in e.
func replay(t failer, e *Expr, w word.Word, r Reason) {
	t.Helper()
	v, alphabets := worldOf(r), ranges(budget.Unlimited(), (*node)(e))
	for _, x := range r.Values {
		if !seq.All(x.Word, alphabets[symbol{opVariable, x.Variable}].Has) {
			t.Fatal("a value leaves its alphabet: ", x)
		}
	}
	for _, table := range r.Tables {
		alphabet := alphabets[symbol{opApply, table.Symbol}]
		if alphabet != nil && !seq.All(table.Rows, func(row Row) bool { return seq.All(row.Result, alphabet.Has) }) {
			t.Fatal("a function leaves its alphabet: ", table)
		}
	}
	if !v.has((*node)(e), w) {
		t.Fatal("the witness for ", w, " is none: ", r.Describe(word.Notation{}))
	}
}

func TestMatchAgreesWithTheDefinition(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		e := g.constrained()
		m, promised := NewMatcher(b, e), strings.Contains(Decidability(b, word.Notation{}, e), "always decided")
		for range 3 {
			w := g.word(4)
			hasWord := func(v world) bool { return v.has((*node)(e), w) }
			switch r := m.Match(w); {
			case r.Verdict != m.Decide(w):
				g.Fatal("Match and Decide differ on ", w)
			case r.Verdict == verdict.True:
				replay(g, e, w, r)
			case r.Verdict == verdict.Undecided && promised:
				g.Fatal(w, " is undecided: ", r.Describe(word.Notation{}))
			case r.Verdict == verdict.False && someWorld(e, 2, g.alphabet, hasWord):
				g.Fatal(w, " is in the language, but: ", r.Describe(word.Notation{}))
			}
		}
	})
}

func TestANoBlamesTheRightPart(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		e, w := g.constrained(), g.word(3)
		r := NewMatcher(b, e).Match(w)
		bare := withoutFormulas(b, unify(b, (*node)(e)))
		if r.Verdict != verdict.False {
			return
		}
		fits := someWorld((*Expr)(bare), len(w), g.alphabet, func(v world) bool { return v.has(bare, w) })
		if fits != (r.Failed == FormulaFailed) {
			g.Fatal(w, ": ", r.Describe(word.Notation{}))
		}
		for _, split := range r.Splits {
			if !worldOf(Reason{Values: split.Values}).has(bare, w) {
				g.Fatal(split.Values, " is no split of ", w)
			}
		}
	})
}

// byDerivatives is the paper's membership test.
func byDerivatives(b *budget.Budget, e *Expr, w word.Word) verdict.Verdict {
	result := verdict.False
	for _, s := range indicators(b, (*node)(Derivative(b, e, w))) {
		result = result.Or(satisfiable(b, s.formula))
	}
	return result
}

func TestMatchAgreesWithDerivatives(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		e, w := g.constrained(), g.word(4)
		cut := g.pick(len(w) + 1)
		want := NewMatcher(b, e).Decide(w)
		derived := NewMatcher(b, Derivative(b, e, w[:cut]))
		for _, got := range []verdict.Verdict{byDerivatives(b, e, w), derived.Decide(w[cut:])} {
			if got != want && (!g.builtin || got == want.Not()) {
				g.Fatal(w, " cut at ", cut, " gives ", got, ", and the matcher ", want)
			}
		}
	})
}

// Scans merge only on words that are too long for the definition.
func TestMatchAgreesWithDerivativesOnLongWords(t *testing.T) {
	s, b := scope{ab}, budget.Unlimited()
	for _, text := range []string{
		"xy(z -| b^+)z", "(x -| a*)(ab+a)*(y where y in b*)bx", "Σ* (x -| ab^+) Σ* x b",
		"(x b & Σ*bb)(ab + b)* (y -| b*) where |y| == 2",
	} {
		e, seen := s.read(text), map[verdict.Verdict]bool{}
		for _, start := range []string{"a^31", "bb(ab)^15"} {
			for _, end := range []string{"ε", "a", "b", "bb", "abb", "babbb"} {
				w := s.word(start + " " + end)
				got := NewMatcher(b, e).Decide(w)
				seen[got] = true
				if got != byDerivatives(b, e, w) {
					t.Errorf("the methods differ on %v in %s", w, text)
				}
			}
		}
		if len(seen) < 2 {
			t.Errorf("%s gives one answer only", text)
		}
	}
}

func TestShapeAndRegularization(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g, b := drawGrammar(t, false, true), budget.Unlimited()
		g.mixed = false
		e := []*Expr{g.expr(3), Complement(g.expr(2), g.alphabet), Difference(g.expr(2), g.expr(2))}[g.pick(3)]
		v := world{values: map[string]word.Word{"x": g.word(2), "y": g.word(2)}}
		half := Realize(b, e, map[string]word.Word{"x": v.values["x"]})
		fixed := Realize(b, half, v.values)
		language, isRegular := Regularize(b, fixed)
		if !isRegular || fixed.NeedsFixing() {
			t.Fatal("something is left open")
		}
		shape, m, unfixed := Shape(b, e), NewMatcher(b, fixed), NewMatcher(b, e)
		for w := range g.alphabet.Words(3) {
			has := v.has((*node)(e), w)
			want := verdict.Of(has)
			if regextest.Matches(language, w) != has || m.Decide(w) != want || byDerivatives(b, fixed, w) != want {
				t.Fatal("the fixed language is wrong about ", w)
			}
			if has && (!regextest.Matches(shape, w) || e.NeedsFixing() && unfixed.Decide(w) == verdict.False) {
				t.Fatal("the open language misses ", w)
			}
		}
	})
}

func TestInterpretAppliesTheBodies(t *testing.T) {
	u := Param(0, "u")
	meaning := &Interpretation{
		Predicates: map[string]*Formula{"P": Compare("<", Occurrences(u, "a"), Constant(integer(2)))},
		Functions:  map[string]*Term{"F": Cat(u, Letters(word.Of("a")), u)},
	}
	proptest.Check(t, func(t *rapid.T) {
		g, b := drawGrammar(t, true, true), budget.Unlimited()
		e, w := g.constrained(), g.word(3)
		v := world{
			values: map[string]word.Word{"x": g.word(2), "y": g.word(2)},
			function: func(_ string, args []word.Word) word.Word {
				return slices.Concat(args[0], word.Of("a"), args[0])
			},
			predicate: func(_ string, args []word.Word) bool { return strings.Count(args[0].Key(), "a") < 2 },
		}
		interpreted, foreign := Interpret(b, e, meaning)
		if foreign != nil {
			return // the map has led out of a one-letter alphabet
		}
		has := world{values: v.values}.has((*node)(interpreted), w)
		if len(OpenSymbols(b, interpreted)) > 0 || has != v.has((*node)(e), w) {
			t.Fatal("the interpreted expression is wrong about ", w)
		}
	})
}

func TestUnsatisfiableIsProved(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		f := And(g.formula(1), g.formula(1), g.formula(2))
		e := Where(Concat(), f, g.alphabet)
		g.Log(e.Brief(word.Notation{}, 1000))
		holds := func(v world) bool { return v.holds((*node)(f)) }
		if Unsatisfiable(b, f, g.alphabet) && someWorld(e, 3, g.alphabet, holds) {
			g.Fatal("the formula can hold")
		}
		if r := NewMatcher(b, e).Match(nil); r.Verdict == verdict.True {
			replay(g, e, nil, r)
		}
	})
}

func TestWordsAndEmptyAgreeWithMatch(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		e := g.constrained()
		m := NewMatcher(b, e)
		empty := Empty(b, e)
		var listed []word.Word
		ended := b.Try(1_000_000, func(b *budget.Budget) {
			for w := range Words(b, e) {
				listed = append(listed, w)
				if len(w) > 3 {
					break
				}
			}
		}) == nil
		for w := range g.alphabet.Words(3) {
			_, isListed := slices.BinarySearchFunc(listed, w, word.Compare)
			reached := ended || len(listed) > 0 && word.Compare(w, listed[len(listed)-1]) <= 0
			v := m.Decide(w)
			missed := empty || reached && !isListed
			if v == verdict.True && missed || v == verdict.False && isListed && !g.builtin {
				g.Fatal(w, " is ", v, ", but the words are ", listed, " and empty is ", empty)
			}
		}
	})
}

func TestFormatReadsBack(t *testing.T) {
	check(t, func(b *budget.Budget, g grammar) {
		g.mixed = false
		s := scope{g.alphabet}
		e := []*Expr{
			g.constrained(),
			Derivative(b, g.expr(3), g.word(2)),
			Concat(Complement(g.expr(1), g.alphabet[:1+g.pick(len(g.alphabet))]), g.expr(1)),
		}[g.pick(3)]
		text := e.Format(b, s.notation())
		again := s.read(text)
		words := []word.Word{g.word(1), g.word(2), g.word(3)}
		if someWorld(Concat(e, again), 1, g.alphabet, func(v world) bool {
			return !seq.All(words, func(w word.Word) bool { return v.has((*node)(e), w) == v.has((*node)(again), w) })
		}) {
			g.Fatal(text, " reads back as ", again.Format(b, s.notation()))
		}
	})
}
