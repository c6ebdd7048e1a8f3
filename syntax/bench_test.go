package syntax

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// repeat joins n numbered pieces.
func repeat(n int, separator string, piece func(i int) string) string {
	pieces := make([]string, n)
	for i := range pieces {
		pieces[i] = piece(i)
	}
	return strings.Join(pieces, separator)
}

// longFile has 5,000 lines, no two alike.
func longFile() string {
	return repeat(1000, "\n", func(i int) string {
		return fmt.Sprintf("# Part %[1]d.\nlet E%[1]d = (a+b)*a(a+b)^%[1]d + c*\nassert a^%[1]d b not in E%[1]d\n"+
			"system T%[1]d { ab -> ε, c -> ba }\nassert States(Minimal(E%[1]d)) == %[1]d", i)
	})
}

func BenchmarkParse(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func(int) string {
		return repeat(5+random.IntN(6), "", func(int) string { return string(rune('a' + random.IntN(26))) })
	}
	transition := func(i int) string { return fmt.Sprintf("  %d -> %d : a, b", i, i+1) }
	for _, c := range []struct{ name, text string }{
		{"union of 20,000 words", "let A = " + repeat(20_000, " + ", word)},
		{"the same on lines", "let A = " + repeat(20_000, " +\n  ", word)},
		{"the same quoted", "let A = " + repeat(20_000, " | ", func(i int) string { return `"` + word(i) + `"` })},
		{"100,000 transitions", "automaton A {\n" + repeat(100_000, "\n", transition) + "\n}"},
		{"5,000 lines", longFile()},
		{"a run of 10 MB", "show " + strings.Repeat("ab", 5_000_000)},
		{"100,000 spaced letters", "show " + strings.Repeat("a ", 100_000)},
		{"a million spaced letters", "show " + strings.Repeat("a ", 1_000_000)},
		{"1 MB of groups", "show " + strings.Repeat("(a+bc)*de ", 100_000)},
		{"10 MB of groups", "show " + strings.Repeat("(a+bc)*de ", 1_000_000)},
		{"a million brackets", nests["brackets"].deep(1_000_000)},
		{"a million stars", nests["stars"].deep(1_000_000)},
		{"a tree 100,000 deep", nests["trees"].deep(100_000)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.text)))
			b.ReportAllocs()
			for b.Loop() {
				new(Parser).Parse(c.text)
			}
		})
	}
}

func BenchmarkEditIn5000Lines(b *testing.B) {
	text := longFile()
	versions := [...]string{text, strings.Replace(text, "^500 + c*", "^500 + cc*", 1)}
	var p Parser
	p.Parse(versions[1])
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		p.Parse(versions[i%2])
	}
}

func BenchmarkParseTree(b *testing.B) {
	var p Parser
	for b.Loop() {
		p.ParseTree("and(or(true, not(false)), g(g(h(b), a), a))")
	}
}

func BenchmarkFormat5000Lines(b *testing.B) {
	text := longFile()
	for b.Loop() {
		new(Parser).Format(text)
	}
}

func BenchmarkTokens5000Lines(b *testing.B) {
	text := longFile()
	for b.Loop() {
		Tokens(text)
	}
}
