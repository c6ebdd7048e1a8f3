//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func randomText(r *rand.Rand, letters string, length int) string {
	text := make([]byte, length)
	for i := range text {
		text[i] = letters[r.IntN(len(letters))]
	}
	return string(text)
}

// dictionary returns distinct words that share beginnings and endings, as real ones do.
func dictionary(n int) []string {
	r, seen := seeded(), map[string]bool{}
	endings := []string{"", "", "s", "ed", "ing", "er", "ly", "ness"}
	var words []string
	for len(words) < n {
		w := ""
		for range 2 + r.IntN(3) {
			w += randomText(r, "bcdfghjklmnprstvwz", 1) + randomText(r, "aeiou", 1)
		}
		w += "x"[:r.IntN(2)] + endings[r.IntN(len(endings))]
		if !seen[w] {
			seen[w] = true
			words = append(words, w)
		}
	}
	return words
}

// lines returns about 40 MB of random lines.
func lines(letters string, shortest, longest int) string {
	r := seeded()
	var text strings.Builder
	for text.Len() < 40_000_000 {
		text.WriteString(randomText(r, letters, shortest+r.IntN(longest-shortest+1)) + "\n")
	}
	return text.String()
}

// fasta returns random DNA in records named r0, r1 and so on.
func fasta(records, length int) string {
	const width = 60
	r := seeded()
	var text strings.Builder
	for i := range records {
		fmt.Fprintf(&text, ">r%d\n", i)
		for left := length; left > 0; left -= width {
			text.WriteString(randomText(r, "ACGT", min(left, width)) + "\n")
		}
	}
	return text.String()
}

// exercises returns a file of 5,000 lines, as a long exercise sheet might be.
func exercises() string {
	r := seeded()
	var text strings.Builder
	text.WriteString("alphabet a b c\nmap H { a -> a, b <-> c }\n")
	for i := range 500 {
		u, v := randomText(r, "abc", 3+r.IntN(4)), randomText(r, "abc", 2+r.IntN(3))
		fmt.Fprintf(&text, `# Exercise %[1]d
let E%[1]d = (a+b+c)*%[2]s(%[3]s)*
automaton A%[1]d { initial p; final q; p -> p : a, b, c; p -> q : %[2]s; q -> q : %[3]s }
assert E%[1]d == A%[1]d
assert %[2]s%[3]s in E%[1]d
assert States(Minimal(E%[1]d)) <= 64
let P%[1]d = HairpinRight(H, 1, a*%[3]s b%[2]s c)
assert P%[1]d <= Σ*%[2]sΣ*
show Words(E%[1]d, 3)

`, i, u, v)
	}
	return text.String()
}

// randomAutomaton returns a connected automaton with three transitions a state.
func randomAutomaton(states int, letters string) string {
	r := seeded()
	var text strings.Builder
	fmt.Fprintf(&text, "automaton M {\n  initial 0\n  final %d\n", states-1)
	for p := range states {
		for _, q := range []int{(p + 1) % states, r.IntN(states), r.IntN(states)} {
			fmt.Fprintf(&text, "  %d -> %d : %s\n", p, q, randomText(r, letters, 1))
		}
	}
	return text.String() + "}\n"
}
