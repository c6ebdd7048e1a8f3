package equation

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/golden"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

const variableNames = "xyz"

var (
	ab       = word.NewAlphabet("a", "b")
	anyWord  = regex.Star(regex.Class(ab))
	notation = word.Notation{Alphabet: ab}
	limits   = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 40_000_000, Search: 500_000}
)

func literal(text string) *regex.Expr { return regex.Word(word.Of(text)) }

// parse reads equations such as "xab=abx,y=", with one variable for each language.
func parse(text string, languages ...automaton.Language) System {
	var s System
	for x, l := range languages {
		s.Variables = append(s.Variables, Variable{variableNames[x : x+1], l})
	}
	side := func(text string) []Symbol {
		return seq.Map(word.Of(text), func(a word.Letter) Symbol {
			if x := strings.Index(variableNames, string(a)); x >= 0 {
				return Symbol{Variable: x}
			}
			return Symbol{Letter: a}
		})
	}
	for equation := range strings.SplitSeq(text, ",") {
		left, right, _ := strings.Cut(equation, "=")
		s.Equations = append(s.Equations, Equation{side(left), side(right)})
	}
	return s
}

func drawConstraint(t *rapid.T) automaton.Language {
	if rapid.Bool().Draw(t, "unconstrained") {
		return anyWord
	}
	n := rapid.IntRange(1, 3).Draw(t, "states")
	builder := automaton.NewBuilder(budget.Unlimited(), ab)
	for range n {
		builder.AddState()
	}
	state := rapid.Int32Range(0, int32(n-1))
	builder.SetInitial(0)
	builder.SetFinal(state.Draw(t, "final"))
	builder.SetFinal(state.Draw(t, "final"))
	for p := range automaton.State(n) {
		for _, a := range ab {
			if rapid.IntRange(0, 4).Draw(t, "edge") < 4 {
				builder.AddEdge(p, a, state.Draw(t, "to"))
			}
		}
	}
	return builder.Build(automaton.Legend{})
}

// drawSystem shuffles the variables, each up to so many times, with some letters, and cuts them into sides.
// Half of the time both sides get the same symbols, so that counting letters settles nothing.
func drawSystem(t *rapid.T, variables, occurrences int) System {
	shuffled := func(symbols string) string {
		return string(rapid.Permutation([]byte(symbols)).Draw(t, "order"))
	}
	symbols := rapid.StringOfN(rapid.SampledFrom([]rune("aab")), 0, 4, -1).Draw(t, "letters")
	var text string
	if rapid.Bool().Draw(t, "balanced") {
		symbols += strings.Repeat(variableNames[:variables], occurrences/2)
		text = shuffled(symbols) + "=" + shuffled(symbols)
	} else {
		for _, x := range variableNames[:variables] {
			symbols += strings.Repeat(string(x), occurrences-rapid.IntRange(0, occurrences).Draw(t, "fewer"))
		}
		parts := strings.Split(shuffled(symbols+rapid.SampledFrom([]string{"|", "|", "|||"}).Draw(t, "cuts")), "|")
		text = parts[0] + "=" + parts[1]
		if len(parts) > 2 {
			text += "," + parts[2] + "=" + parts[3]
		}
	}
	t.Log(text)
	languages := make([]automaton.Language, variables)
	for x := range languages {
		languages[x] = drawConstraint(t)
	}
	return parse(text, languages...)
}

func accepts(l automaton.Language, w word.Word) bool {
	return automaton.NewMatcher(budget.Unlimited(), l).Accepts(w)
}

func satisfiesEquations(s System, values []word.Word) bool {
	spell := func(side []Symbol) (w word.Word) {
		for _, symbol := range side {
			if symbol.Letter == "" {
				w = append(w, values[symbol.Variable]...)
			} else {
				w = append(w, symbol.Letter)
			}
		}
		return w
	}
	return seq.All(s.Equations, func(e Equation) bool { return slices.Equal(spell(e.Left), spell(e.Right)) })
}

func isSolution(s System, values []word.Word) bool {
	for x, v := range s.Variables {
		if !accepts(v.Language, values[x]) {
			return false
		}
	}
	return satisfiesEquations(s, values)
}

// bruteForce lists the solutions whose values are short.
func bruteForce(s System) (solutions [][]word.Word) {
	maxLength := []int{0, 8, 5, 3}[len(s.Variables)]
	candidates := seq.Map(s.Variables, func(v Variable) []word.Word {
		m := automaton.NewMatcher(budget.Unlimited(), v.Language)
		var words []word.Word
		for w := range ab.Words(maxLength) {
			if m.Accepts(w) {
				words = append(words, slices.Clone(w))
			}
		}
		return words
	})
	var try func(values []word.Word)
	try = func(values []word.Word) {
		if len(values) < len(candidates) {
			for _, w := range candidates[len(values)] {
				try(append(values, w))
			}
		} else if satisfiesEquations(s, values) {
			solutions = append(solutions, slices.Clone(values))
		}
	}
	try(nil)
	return solutions
}

func checkSolve(t *rapid.T, b *budget.Budget, s System) {
	values, solvable := Solve(b, s)
	if solvable && !isSolution(s, values) {
		t.Fatalf("%v is no solution", values)
	}
	if !solvable && len(bruteForce(s)) > 0 {
		t.Fatalf("the solution %v was missed", bruteForce(s)[0])
	}
}

func TestQuadraticSystemsAreDecided(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t, rapid.IntRange(1, 3).Draw(t, "variables"), 2)
		if !s.Quadratic() {
			t.Fatal("the system is quadratic")
		}
		checkSolve(t, budget.Unlimited(), s)
	})
}

func TestOtherSystemsGetNoWrongAnswer(t *testing.T) {
	finished := 0
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t, 2, 4)
		if budget.Unlimited().Try(100_000, func(b *budget.Budget) { checkSolve(t, b, s) }) == nil {
			finished++
		}
	})
	if finished < 200 {
		t.Errorf("only %d systems were decided", finished)
	}
}

// withConstraint returns s with one more constraint on x.
func withConstraint(s System, l automaton.Language) System {
	variables := slices.Clone(s.Variables)
	variables[0].Language = automaton.Intersect(l, variables[0].Language)
	return System{variables, s.Equations}
}

func TestSolutionsAreExact(t *testing.T) {
	found := 0
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t, rapid.IntRange(2, 3).Draw(t, "variables"), 2)
		var values *automaton.NFA
		var exact bool
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) { values, exact = Solutions(b, s, 0) })
		if err != nil || !exact {
			return
		}
		found++
		m := automaton.NewMatcher(budget.Unlimited(), values)
		for _, solution := range bruteForce(s) {
			if !m.Accepts(solution[0]) {
				t.Fatalf("the value of %v is missing", solution)
			}
		}
		// The other variables may need long values, so Solve finds them, and the definition checks them.
		for w := range ab.Words(4) {
			if !m.Accepts(w) {
				continue
			}
			solution, solvable := Solve(budget.Unlimited(), withConstraint(s, regex.Word(w)))
			if !solvable || !isSolution(s, solution) || !slices.Equal(solution[0], w) {
				t.Fatalf("%v is the value of no solution", w)
			}
		}
	})
	if found < 250 {
		t.Errorf("only %d systems got an automaton", found)
	}
}

func TestOneVariableSystemsAlwaysGetTheirSolutions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t, 1, rapid.IntRange(2, 6).Draw(t, "occurrences"))
		values, exact := Solutions(budget.Unlimited(), s, 0)
		if !exact {
			t.Fatal("there is no automaton")
		}
		// Long powers of short words test the cycle of the automaton.
		m, allowed := automaton.NewMatcher(budget.Unlimited(), values), s.Variables[0].Language
		isAllowed := automaton.NewMatcher(budget.Unlimited(), allowed).Accepts
		for u := range ab.Words(4) {
			power := slices.Repeat(u, 20)
			for length := range len(power) + 1 {
				w := power[:length]
				if want := isAllowed(w) && satisfiesEquations(s, []word.Word{w}); m.Accepts(w) != want {
					t.Fatalf("%v: want %v", w, want)
				}
			}
		}
	})
}

func TestInfiniteAgreesWithLongValues(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		s := drawSystem(t, 2, 2)
		b := budget.Unlimited()
		// These systems are too small to have a longest value of this length.
		long := regex.Concat(regex.Repeat(regex.Class(ab), 14, 14), anyWord)
		solution, want := Solve(b, withConstraint(s, long))
		if got := Infinite(b, s, []int{0}); got != want {
			t.Fatalf("Infinite is %v, and a long solution is %v", got, solution)
		}
		if Infinite(b, s, []int{0, 1}) != (want || Infinite(b, s, []int{1})) || Infinite(b, s, nil) {
			t.Fatal("a set of variables is infinite exactly if one of them is")
		}
	})
}

func TestKnownSolutions(t *testing.T) {
	abs := regex.Star(literal("ab"))
	for _, c := range []struct {
		equations string
		others    []automaton.Language
		want      *regex.Expr // nil if the values are not regular
	}{
		{"xab=abx", nil, abs},
		{"abx=xba", nil, regex.Concat(abs, literal("a"))},
		{"ax=xb", nil, regex.Empty()},
		{"xxab=abxx", nil, abs},
		{"xaxb=aaab", nil, literal("a")},
		{"xy=yx", []automaton.Language{anyWord}, anyWord},
		{"xy=yx", []automaton.Language{regex.Plus(literal("abab"))}, abs},
		{"x=ayb", []automaton.Language{abs}, regex.Concat(literal("a"), abs, literal("b"))},
		{"x=yy", []automaton.Language{regex.Class(ab)}, regex.Union(literal("aa"), literal("bb"))},
		{"x=yz,zab=abz", []automaton.Language{literal("b"), anyWord}, regex.Concat(literal("b"), abs)},
		{"x=yy", []automaton.Language{anyWord}, nil},
	} {
		s := parse(c.equations, append([]automaton.Language{anyWord}, c.others...)...)
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			got, exact := Solutions(b, s, 0)
			if exact != (c.want != nil) {
				t.Errorf("%s: exact is %v", c.equations, exact)
			} else if exact {
				if w, _, differ := automaton.Distinguish(b, got, c.want); differ {
					t.Errorf("%s: wrong on %v", c.equations, w)
				}
			}
		})
		if err != nil {
			t.Errorf("%s: %v", c.equations, err)
		}
	}
}

func TestLargeSystemsStayWithinTheBudget(t *testing.T) {
	lengthIs := func(rest, modulus int) automaton.Language {
		letters := func(n int) *regex.Expr { return regex.Repeat(regex.Class(ab), n, n) }
		return regex.Concat(letters(rest), regex.Star(letters(modulus)))
	}
	u := strings.Repeat("ab", 200) + "b"
	for name, s := range map[string]System{
		"long conjugates": parse(u+"x=x"+u[100:]+u[:100], anyWord),
		"long value":      parse("xab=abx", lengthIs(998, 1000)),
		"two moduli":      parse("xy=yx", lengthIs(7, 30), lengthIs(3, 20)),
	} {
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			if values, solvable := Solve(b, s); !solvable || !isSolution(s, values) {
				t.Errorf("%s: got %v", name, values)
			}
			t.Log(name, b.Spent())
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAnInfiniteGraphStopsAtALimit(t *testing.T) {
	s := parse("xxayy=yyaxx", anyWord, anyWord)
	err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
		if _, exact := Solutions(b, s, 0); exact || s.Quadratic() {
			t.Error("the graph is infinite")
		}
		Infinite(b, s, []int{0})
	})
	if _, ok := errors.AsType[*budget.TooLarge](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestExplanations(t *testing.T) {
	r := &markdown.Builder{}
	for _, s := range []System{
		parse("abx=xba", anyWord),
		parse("ax=xb", anyWord),
		parse("xy=yx", regex.Plus(literal("a")), regex.Concat(anyWord, literal("b"), anyWord)),
		parse("xay=yax", regex.Plus(literal("b")), anyWord),
		parse("xxab=abxx", regex.Plus(regex.Class(ab))),
	} {
		Explain(budget.Unlimited(), r, notation, s)
	}
	golden.Check(t, "testdata/explanations.md", r.Markdown())
}
