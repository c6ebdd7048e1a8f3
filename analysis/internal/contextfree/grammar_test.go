package contextfree

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

func TestParser(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		want, p := treesOf(g, longestTested), NewParser(unlimited(), g)
		table := Chomsky(unlimited(), g)
		for w := range ab.Words(longestTested) {
			d, outcome := p.Parse(w)
			if outcome.Accepted != (want[text(w)] > 0) {
				t.Fatalf("%v is accepted: %v", w, outcome.Accepted)
			}
			if len(w) == longestTested && cyk(unlimited(), table, w)[len(w)][0][0] != outcome.Accepted {
				t.Fatalf("the CYK table is wrong on %v", w)
			}
			if outcome.Accepted {
				expectDerives(t, g, d, w)
			}
		}
	})
}

// TestWhereAWordDies checks a rejection against the product with the words that have a prefix.
func TestWhereAWordDies(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g, w := drawGrammar(t), word.Of(rapid.StringMatching("[abc]{0,5}").Draw(t, "word"))
		_, outcome := NewParser(unlimited(), g).Parse(w)
		if outcome.Accepted {
			return
		}
		var expected word.Alphabet
		for _, a := range ab {
			prefixed := regex.Concat(regex.Word(w[:outcome.Read]), regex.Letter(a), regex.Star(regex.Class(ab)))
			if !Empty(unlimited(), Intersect(unlimited(), g, prefixed)) {
				expected = append(expected, a)
			}
		}
		canEnd := treesOf(g, len(w))[text(w[:outcome.Read])] > 0
		if !slices.Equal(outcome.Expected.Letters(), expected) || outcome.CanEnd != canEnd ||
			outcome.Read < len(w) && expected.Has(w[outcome.Read]) || outcome.Read > 0 && !canEnd && expected == nil {
			t.Fatalf("got %+v, but %v can follow", outcome, expected)
		}
	})
}

// TestParsingIsLinearOnLRGrammars counts steps. Without Leo's shortcut, right recursion is quadratic.
func TestParsingIsLinearOnLRGrammars(t *testing.T) {
	flat := func(n int) string { return strings.Repeat("ab", n) }
	nested := func(n int) string { return strings.Repeat("a", n) + strings.Repeat("b", n) }
	for _, test := range []struct {
		rules string
		word  func(int) string
	}{
		{"S>aSbS|", flat}, {"S>aSbS|", nested}, {"S>SaSb|", flat}, {"S>aTN| T>bU U>S N>", flat},
		{"E>TbE|T T>a|ab", flat}, {"S>aX| X>YS Y>b|aYY", nested},
	} {
		steps := func(n int) int {
			b := unlimited()
			if _, outcome := NewParser(b, grammarOf(test.rules)).Parse(word.Of(test.word(n))); !outcome.Accepted {
				t.Fatalf("%s rejects its word", test.rules)
			}
			return b.Spent()
		}
		if small, large := steps(500), steps(5000); large > 11*small {
			t.Errorf("%s takes %d steps, and %d on ten times the word", test.rules, small, large)
		}
	}
}

func TestNormalForms(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		want, chomsky := wordsOf(g), Chomsky(unlimited(), g)
		expectWords(t, "the trimmed grammar", Trim(unlimited(), g), want)
		expectWords(t, "the compact grammar", Compact(unlimited(), g), want)
		expectWords(t, "Chomsky's form", chomsky, want)
		for _, r := range chomsky.Rules {
			inner := len(r.Body) == 2 && !slices.ContainsFunc(r.Body, func(x Symbol) bool {
				return x.IsLetter() || x.Nonterminal == 0
			})
			if !inner && (len(r.Body) != 1 || !r.Body[0].IsLetter()) && (len(r.Body) != 0 || r.Head != 0) {
				t.Fatalf("Chomsky's form has the rule %s", chomsky.FormatRule(word.Notation{}, r))
			}
		}
	})
}

// TestUses marks each nonterminal with a letter of its own: it is useful just if some word then has that.
func TestUses(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		for a, use := range Uses(unlimited(), g) {
			marked := &Grammar{g.Names, slices.Clone(g.Rules)}
			for i, r := range marked.Rules {
				marked.Rules[i].Body = slices.DeleteFunc(slices.Clone(r.Body), Symbol.IsLetter)
				if r.Head == a {
					marked.Rules = append(marked.Rules, Rule{len(g.Names), marked.Rules[i].Body})
				}
			}
			// An extra nonterminal has the rules of a. Once it is shown to derive a word, a may derive the mark.
			marked.Names = append(slices.Clip(g.Names), "Copy")
			marked.Rules = append(marked.Rules, Rule{a, []Symbol{{Letter: "m"}, Nonterminal(len(g.Names))}})
			if useful := treesOf(marked, 1)["m"] > 0; useful != (use == Useful) {
				t.Fatalf("%s has the use %d", g.Names[a], use)
			}
		}
	})
}

func TestWordsAndCounts(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		want := wordsOf(g)
		var got []string
		for w := range Words(unlimited(), g) {
			if len(w) > longestTested {
				break
			}
			got = append(got, text(w))
		}
		if !slices.Equal(got, want) {
			t.Fatalf("lists %q, want %q", got, want)
		}
		if w, found := Shortest(unlimited(), g); len(want) > 0 && (!found || text(w) != want[0]) {
			t.Fatalf("the shortest is %v, want %s", w, want[0])
		}
		n := rapid.IntRange(0, longestTested).Draw(t, "length")
		count := len(slices.DeleteFunc(want, func(w string) bool { return len(w) != n }))
		if got := Count(unlimited(), g, n); got.Int64() != int64(count) {
			t.Fatalf("counts %v, want %d", got, count)
		}
	})
}

func TestFinite(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		if longest, finite := Longest(unlimited(), g); finite {
			if longest > 12 {
				return
			}
			if words := treesOf(g, longest+8).words(); len(words) > 0 && len(words[len(words)-1]) != longest {
				t.Fatalf("the longest of %q does not have %d letters", words, longest)
			}
			return
		}
		p := Pumped(unlimited(), g)
		for n := range 4 {
			w := slices.Concat(p.U, slices.Repeat(p.V, n), p.X, slices.Repeat(p.Y, n), p.Z)
			if len(p.V)+len(p.Y) == 0 || !NewParser(unlimited(), g).Accepts(w) {
				t.Fatalf("%v does not pump", p)
			}
		}
	})
}

func TestAutomaton(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		if a := Automaton(unlimited(), g); a != nil {
			expectWords(t, "the grammar", g, wordsWhere(func(w string) bool {
				return automatontest.Accepts(a, word.Of(w))
			}))
		}
		nfa := automatontest.NFA(ab, 4).Draw(t, "automaton")
		regular := OfNFA(unlimited(), nfa)
		for _, g := range []*Grammar{regular, Reverse(unlimited(),
			OfNFA(unlimited(), automaton.Reverse(unlimited(), nfa)))} {
			if w, _, differ := automaton.Distinguish(unlimited(), nfa, Automaton(unlimited(), g)); differ {
				t.Fatalf("the automaton of a one-sided grammar is wrong on %v", w)
			}
		}
	})
}

func TestClosure(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, g, h := unlimited(), drawGrammar(t), drawGrammar(t)
		gs, hs, nfa := treesOf(g, longestTested), treesOf(h, longestTested),
			automatontest.NFA(ab, 3).Draw(t, "automaton")
		regular := func(w string) bool { return automatontest.Accepts(nfa, word.Of(w)) }
		expectWords(t, "the union", Union(b, g, h), wordsWhere(func(w string) bool { return gs[w]+hs[w] > 0 }))
		expectWords(t, "the catenation", Concat(b, g, h), gs.then(hs, longestTested).words())
		expectWords(t, "the mirror image", Reverse(b, g), wordsWhere(func(w string) bool {
			return gs[text(word.Of(w).Reverse())] > 0
		}))
		expectWords(t, "the intersection", Intersect(b, g, nfa), wordsWhere(func(w string) bool {
			return gs[w] > 0 && regular(w)
		}))
		expectWords(t, "the difference", Subtract(b, g, nfa), wordsWhere(func(w string) bool {
			return gs[w] > 0 && !regular(w)
		}))

		least, most := rapid.IntRange(0, 2).Draw(t, "least"), rapid.IntRange(-1, 3).Draw(t, "most")
		repeated, power := trees{}, trees{"": 1}
		for n := 0; n <= most || most < 0 && n <= longestTested+least; n++ {
			for w := range power {
				if n >= least {
					repeated[w] = 1
				}
			}
			power = power.then(gs, longestTested)
		}
		expectWords(t, "the iteration", Repeat(b, g, least, most), repeated.words())
	})
}

func TestSubstitute(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		// No image has ε, so only short words have short images.
		images := map[word.Letter]*Grammar{"a": grammarOf("S>ab"),
			"b": Concat(unlimited(), drawGrammar(t), grammarOf("S>a"))}
		imageTrees := map[word.Letter]trees{"a": treesOf(images["a"], longestTested),
			"b": treesOf(images["b"], longestTested)}
		want := trees{}
		for _, w := range wordsOf(g) {
			image := trees{"": 1}
			for _, a := range word.Of(w) {
				image = image.then(imageTrees[a], longestTested)
			}
			for v := range image {
				want[v] = 1
			}
		}
		expectWords(t, "the image", Substitute(unlimited(), g, func(a word.Letter) *Grammar { return images[a] }),
			want.words())
	})
}

func TestDescendants(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		start := rapid.StringMatching("[ab]{0,2}").Draw(t, "start")
		rights, erases := map[word.Letter][]word.Word{}, false
		for _, rule := range rapid.SliceOfN(rapid.StringMatching("[ab]?>[ab]{0,3}"), 1, 3).Draw(t, "rules") {
			left, right, _ := strings.Cut(rule, ">")
			rights[word.Letter(left)] = append(rights[word.Letter(left)], word.Of(right))
			erases = erases || left != "" && right == ""
		}
		// A letter that is to be erased can go as soon as it has done its work, so a little more room is enough.
		const compared = 4
		room := compared
		if erases {
			room += 4
		}
		reached := trees{start: 1}
		for todo := []string{start}; len(todo) > 0; todo = todo[1:] {
			for left, words := range rights {
				for at := range len(todo[0]) + 1 {
					for _, right := range words {
						rest, applies := strings.CutPrefix(todo[0][at:], string(left))
						if w := todo[0][:at] + text(right) + rest; applies && len(w) <= room && reached[w] == 0 {
							reached[w], todo = 1, append(todo, w)
						}
					}
				}
			}
		}
		want := slices.DeleteFunc(reached.words(), func(w string) bool { return len(w) > compared })
		got := treesOf(Descendants(unlimited(), grammarOf("S>"+start), rights), compared).words()
		if !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
