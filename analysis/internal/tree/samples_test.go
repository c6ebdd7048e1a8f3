package tree_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/tree"
)

// BenchmarkTimbukInclusion reads two of libvata's large automata and compares them.
func BenchmarkTimbukInclusion(b *testing.B) {
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		b.Skip("REGALIA_SAMPLES is not set")
	}
	limits := budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}
	for _, pair := range []struct {
		left, right string
		included    bool
	}{{"A700", "A701", false}, {"A0369", "A0483", false}, {"A700", "A700", true}} {
		b.Run(pair.left+"_in_"+pair.right, func(b *testing.B) {
			compare := func(allowance *budget.Budget) {
				left, right := load(b, allowance, samples, pair.left), load(b, allowance, samples, pair.right)
				if _, found, _ := tree.Counterexample(allowance, left, right); found == pair.included {
					b.Fatal("wrong verdict")
				}
			}
			for b.Loop() {
				if err := budget.Run(context.Background(), limits, compare); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func load(b *testing.B, allowance *budget.Budget, samples, name string) *tree.Automaton {
	data, err := os.ReadFile(filepath.Join(samples, "timbuk", "large", name))
	if err != nil {
		b.Fatal(err)
	}
	loaded, err := exchange.Read(allowance, data)
	if err != nil {
		b.Fatal(err)
	}
	return loaded.Tree
}
