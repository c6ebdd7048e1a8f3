package analysis_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"regalia/analysis"
)

// BenchmarkDictionary goes from the text of a union of 20,000 words to its minimal automaton.
func BenchmarkDictionary(b *testing.B) {
	random, words := rand.New(rand.NewPCG(1, 2)), make([]string, 20_000)
	for i := range words {
		for range 3 + random.IntN(3) {
			words[i] += string([]byte{"bcdfghjklmnprstvwz"[random.IntN(18)], "aeiou"[random.IntN(5)]})
		}
	}
	text := "let W = " + strings.Join(words, " + ")
	b.ReportAllocs()
	for b.Loop() {
		d := analysis.NewDocument(analysis.Options{})
		if _, err := d.Update(text).Eval(b.Context(), "States(Minimal(W))"); err != nil {
			b.Fatal(err)
		}
		d.Close()
	}
}
