package automaton_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

var (
	ab       = word.NewAlphabet("a", "b")
	abc      = word.NewAlphabet("a", "b", "c")
	sigma    = regex.Class(ab)
	plain    word.Notation
	defaults = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}
	accepts  = automatontest.Accepts
	free     = budget.Unlimited
)

// drawNFA draws an automaton over one of several alphabets, so that operands differ in theirs.
func drawNFA(t *rapid.T, name string) *automaton.NFA {
	alphabet := rapid.SampledFrom([]word.Alphabet{ab, ab, abc, {"b", "c"}, {"b"}}).Draw(t, "alphabet")
	return automatontest.NFA(alphabet, 5).Draw(t, name)
}

// drawLanguage draws an automaton or a lazy Boolean combination, with its definition.
func drawLanguage(t *rapid.T, depth int) (automaton.Language, func(word.Word) bool) {
	op := rapid.IntRange(0, 3*min(depth, 1)).Draw(t, "operator")
	if op == 0 {
		a := drawNFA(t, "operand")
		return a, func(w word.Word) bool { return accepts(a, w) }
	}
	k, inK := drawLanguage(t, depth-1)
	if op == 1 {
		return automaton.Complement(k, ab), func(w word.Word) bool { return !slices.Contains(w, "c") && !inK(w) }
	}
	l, inL := drawLanguage(t, depth-1)
	if op == 2 {
		return automaton.Intersect(k, l), func(w word.Word) bool { return inK(w) && inL(w) }
	}
	return automaton.Difference(k, l), func(w word.Word) bool { return inK(w) && !inL(w) }
}

// shortLength bounds the words on which languages are compared with their definitions.
const shortLength = 4

func shortWords(in func(word.Word) bool) (words []word.Word) {
	for w := range abc.Words(shortLength) {
		if in(w) {
			words = append(words, w)
		}
	}
	return words
}

func checkLanguage(t *rapid.T, name string, l automaton.Language, in func(word.Word) bool) {
	t.Helper()
	a := automaton.Explore(free(), l)
	for p := range automaton.State(a.States()) {
		if edges := a.Edges(p); !slices.Equal(edges, automaton.SortEdges(slices.Clone(edges))) {
			t.Fatalf("%s: the edges %v are not sorted", name, edges)
		}
	}
	for w := range abc.Words(shortLength) {
		if got, want := accepts(a, w), in(w); got != want {
			t.Fatalf("%s accepts %v: %v, want %v", name, w, got, want)
		}
	}
}

func within(t testing.TB, limits budget.Limits, f func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), limits, f); err != nil {
		t.Fatal(err)
	}
}

func text(s string) *regex.Expr { return regex.Word(word.Of(s)) }

func power(e *regex.Expr, n int) *regex.Expr { return regex.Repeat(e, n, n) }

// nearEnd is Σ* letter Σ^n, whose minimal DFA has 2^(n+1) states.
func nearEnd(letter string, n int) *regex.Expr {
	return regex.Concat(regex.Star(sigma), text(letter), power(sigma, n))
}

// build makes an automaton from one-character state names and edges such as "paq", or "pq" for ε.
func build(initial, final, edges string) *automaton.NFA {
	builder, names := automaton.NewBuilder(free(), nil), ""
	state := func(name byte) automaton.State {
		if strings.IndexByte(names, name) < 0 {
			names += string(name)
			builder.AddState()
		}
		return automaton.State(strings.IndexByte(names, name))
	}
	for _, name := range []byte(initial) {
		builder.SetInitial(state(name))
	}
	for _, e := range strings.Fields(edges) {
		builder.AddEdge(state(e[0]), word.Letter(e[1:len(e)-1]), state(e[len(e)-1]))
	}
	for _, name := range []byte(final) {
		builder.SetFinal(state(name))
	}
	return builder.Build(automaton.Legend{Name: func(p automaton.State) string { return names[p : p+1] }})
}
