//go:build unix

package main

import (
	"fmt"
	"strings"
)

// growths are files whose assertions hold at any size n.
var growths = []struct {
	work, bound string
	n           int
	file        func(n int) string
}{
	{"a word in a regular expression whose DFA has 2^41 states", "n", 100_000, func(n int) string {
		return fmt.Sprintf("assert %sa b^40 in (a+b)*a(a+b)^40", randomText(seeded(), "ab", n))
	}},
	{"a word in a hairpin expression over that one", "n", 100_000, func(n int) string {
		return fmt.Sprintf("map H { a <-> b }\nassert aa%sa b^40 b in HairpinRight(H, 1, (a+b)*a(a+b)^40)",
			randomText(seeded(), "ab", n))
	}},
	{"a word in a couple automaton with every choice open", "n², memory n", 500, func(n int) string {
		return "couple automaton C { initial p; final q; p -> p : (a, ε), (ε, a), (a, a); p -> q : (b, ε) }\n" +
			fmt.Sprintf("assert a^%d not in C", n)
	}},
	{"n balanced brackets in an LR grammar", "n", 100_000, func(n int) string {
		return "grammar G { S -> aSbS | ε }\nassert " + randomBrackets(n) + " in G"
	}},
	{"n balanced brackets in a pushdown automaton", "n", 100_000, func(n int) string {
		return "pushdown automaton P { initial p; final q; stack Z\n" +
			"p -> p : (a, ε, A), (b, A, ε); p -> q : (ε, Z, Z) }\nassert " + randomBrackets(n) + " in P"
	}},
	{"n balanced brackets in an ambiguous grammar", "n³", 200, func(n int) string {
		return fmt.Sprintf("grammar G { S -> SS | aSb | ε }\nassert (ab)^%d in G", n/2)
	}},
	{"aⁿbⁿcⁿ in a constrained expression", "polynomial", 300, func(n int) string {
		return "alphabet a b c\nvar x y z\n" +
			fmt.Sprintf("assert a^%d b^%[1]d c^%[1]d in ((x -| a*)(y -| b*)(z -| c*) where |x| == |y| == |z|)", n)
	}},
	{"Follow sets of a tree expression of width n, all full", "n²", 100, func(n int) string {
		return fmt.Sprintf("tree E = (%sf(c))*_c\nassert Transitions(Position(E)) == %d",
			strings.Repeat("f(c) + ", n-1), (n+1)*(n+1))
	}},
	{"saturation of n states in the free group", "n³", 100, func(n int) string {
		return "alphabet a A b B\nsystem Free { aA -> ε, Aa -> ε, bB -> ε, Bb -> ε }\n" + randomAutomaton(n, "aAbB") +
			"assert M <= Descendants(Free, M)"
	}},
	{"a short counterexample, where both DFAs have 2ⁿ states", "no DFA", 40, func(n int) string {
		return fmt.Sprintf("assert (a+b)*a(a+b)^%d != (a+b)*a(a+b)^%[1]d + bab", n)
	}},
}

// randomBrackets returns n balanced letters, where a opens and b closes.
func randomBrackets(n int) string {
	text, depth := []byte(randomText(seeded(), "ab", n)), 0
	for i := range text {
		if depth == 0 || text[i] == 'a' && depth < n-i {
			text[i], depth = 'a', depth+1
		} else {
			text[i], depth = 'b', depth-1
		}
	}
	return string(text)
}

func (b *bench) growth() error {
	if !b.only.MatchString("growth") {
		return nil
	}
	fmt.Println("\n| work | n | at n | at 10 n | time grows | bound |\n|---|---|---|---|---|---|")
	for _, g := range growths {
		check := func(name string, n int) []string {
			return []string{b.regalia, "check", b.write(name, g.file(n)+"\n")}
		}
		costs, err := b.measure(b.runs, check("small.rgl", g.n), check("large.rgl", 10*g.n))
		if err != nil {
			return err
		}
		if printed := costs[0].output + costs[1].output; strings.Contains(printed, ": error: ") {
			return fmt.Errorf("%s: %.500s", g.work, printed)
		}
		fmt.Printf("| %s | %d | %v | %v | %.1f × | %s |\n", g.work, g.n, costs[0], costs[1],
			ratio(costs[1].time, costs[0].time), g.bound)
	}
	return nil
}
