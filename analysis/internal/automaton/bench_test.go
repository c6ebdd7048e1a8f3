package automaton_test

import (
	"testing"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
)

// measure runs f within the default limits, and reports its steps too.
func measure(b *testing.B, name string, f func(*budget.Budget)) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		var steps int
		for b.Loop() {
			within(b, defaults, func(budget *budget.Budget) {
				f(budget)
				steps = budget.Spent()
			})
		}
		b.ReportMetric(float64(steps), "steps/op")
	})
}

func BenchmarkMinimal(b *testing.B) {
	words := regextest.Dictionary(20_000)
	measure(b, "524288 states", func(b *budget.Budget) { automaton.Minimal(b, nearEnd("a", 18)) })
	measure(b, "20000 words", func(b *budget.Budget) { automaton.Minimal(b, words) })
}

func BenchmarkDistinguish(b *testing.B) {
	words, dfa := regextest.Dictionary(20_000), automaton.Minimal(free(), nearEnd("a", 15))
	minimal := automaton.Minimal(free(), words)
	measure(b, "20000 words", func(b *budget.Budget) { automaton.Distinguish(b, words, minimal) })
	measure(b, "65536 states", func(b *budget.Budget) { automaton.Distinguish(b, nearEnd("a", 15), dfa) })
}

func BenchmarkMillionLetters(b *testing.B) {
	w, l := randomWord(1_000_000), nearEnd("a", 40)
	w[len(w)-41] = "a"
	measure(b, "small DFA", func(b *budget.Budget) { automaton.NewMatcher(b, nearEnd("a", 4)).Accepts(w) })
	measure(b, "huge DFA", func(b *budget.Budget) { automaton.NewMatcher(b, l).Accepts(w) })
	measure(b, "complement", func(b *budget.Budget) { automaton.NewMatcher(b, automaton.Complement(l, ab)).Accepts(w) })
	measure(b, "trace", func(b *budget.Budget) { automaton.Trace(b, automaton.Explore(b, l), w) })
}

func BenchmarkCountLines(b *testing.B) {
	const size = 4 << 20
	dna := regex.Star(regex.Class(word.NewAlphabet(word.Of("ACGT")...)))
	for _, c := range []struct {
		name  string
		l     automaton.Language
		block []byte
	}{
		{"short lines", nearEnd("a", 4), randomLines(size, 40, "a", "b")},
		{"reads", regex.Concat(dna, text("GAATTC"), dna), randomLines(size, 200, "A", "C", "G", "T")},
		{"early deaths", regex.Concat(text("GAATTC"), dna), randomLines(size, 400, "A", "C", "G", "T")},
	} {
		b.Run(c.name, func(b *testing.B) {
			m := automaton.NewMatcher(free(), c.l)
			b.SetBytes(int64(len(c.block)))
			for b.Loop() {
				m.CountLines(c.block)
			}
		})
	}
}
