package bounded

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/internal/testenv"
)

var ab = word.NewAlphabet("a", "b")

// A sample is a language with its definition, as a test of words.
type sample struct {
	Language
	has  func(string) bool
	text string
}

func (x sample) accepts(w word.Word) bool { return x.has(w.Key()) }

// grammarOf reads rules such as "S>aSb S>". The capitals are the nonterminals, and S is the start.
func grammarOf(text string) sample {
	var g Grammar
	rules := map[byte][]string{}
	for rule := range strings.FieldsSeq(text) {
		rules[rule[0]] = append(rules[rule[0]], rule[2:])
		g.Rules = append(g.Rules, Rule{int(rule[0] - 'S'), seq.Map([]byte(rule[2:]), func(c byte) Symbol {
			if c >= 'a' {
				return Symbol{Letter: word.Letter(rune(c))}
			}
			return Symbol{Nonterminal: int(c - 'S')}
		})})
	}
	return sample{g, remembered(func(w string) bool { return derives(rules, w) }), text}
}

// derives finds, as a least fixed point, the ends of the factors that each nonterminal derives from each place.
func derives(rules map[byte][]string, w string) bool {
	type start struct {
		nonterminal byte
		at          int
	}
	ends := map[start][]int{}
	after := func(body string, at int) []int {
		places := []int{at}
		for _, c := range []byte(body) {
			var next []int
			for _, i := range places {
				next = append(next, ends[start{c, i}]...)
				if i < len(w) && w[i] == c {
					next = append(next, i+1)
				}
			}
			places = slices.Compact(slices.Sorted(slices.Values(next)))
		}
		return places
	}
	for at := len(w); at >= 0; at-- {
		for changed := true; changed; {
			changed = false
			for head, bodies := range rules {
				for _, body := range bodies {
					for _, end := range after(body, at) {
						if key := (start{head, at}); !slices.Contains(ends[key], end) {
							ends[key], changed = append(ends[key], end), true
						}
					}
				}
			}
		}
	}
	return slices.Contains(ends[start{'S', 0}], len(w))
}

func remembered(has func(string) bool) func(string) bool {
	known := map[string]bool{}
	return func(w string) bool {
		if _, ok := known[w]; !ok {
			known[w] = has(w)
		}
		return known[w]
	}
}

// patternOf reads a pattern such as "a* b (ab)*", whose factors stand between spaces.
func patternOf(text string) Pattern {
	return seq.Map(strings.Fields(text), func(f string) Factor {
		return Factor{word.Of(strings.Trim(f, "()*")), strings.HasSuffix(f, "*")}
	})
}

func regularOf(p Pattern) sample {
	var matches func(p Pattern, w string) bool
	matches = func(p Pattern, w string) bool {
		if len(p) == 0 {
			return w == ""
		}
		rest, found := strings.CutPrefix(w, p[0].Word.Key())
		if p[0].Starred {
			return matches(p[1:], w) || found && matches(p, rest)
		}
		return found && matches(p[1:], rest)
	}
	return sample{Regular(p.Expr()), func(w string) bool { return matches(p, w) }, p.Format(word.Notation{})}
}

func combined(operator string, x, y sample) sample {
	text := fmt.Sprintf("(%s) %s (%s)", x.text, operator, y.text)
	switch operator {
	case "+":
		return sample{Union(x.Language, y.Language), func(w string) bool { return x.has(w) || y.has(w) }, text}
	case "&":
		return sample{Intersect(x.Language, y.Language), func(w string) bool { return x.has(w) && y.has(w) }, text}
	case "-":
		return sample{Difference(x.Language, y.Language), func(w string) bool { return x.has(w) && !y.has(w) }, text}
	}
	return sample{Concat(x.Language, y.Language), remembered(func(w string) bool {
		for i := range len(w) + 1 {
			if x.has(w[:i]) && y.has(w[i:]) {
				return true
			}
		}
		return false
	}), text}
}

func repeated(x sample, least, most int) sample {
	var has func(w string, done int) bool
	has = func(w string, done int) bool {
		if w == "" && done >= least {
			return true
		}
		for i := 0; i <= len(w) && done != most; i++ {
			if (i > 0 || done < least) && x.has(w[:i]) && has(w[i:], done+1) {
				return true
			}
		}
		return false
	}
	text := fmt.Sprintf("(%s){%d,%d}", x.text, least, most)
	return sample{Repeat(x.Language, least, most), remembered(func(w string) bool { return has(w, 0) }), text}
}

type generator struct{ *rand.Rand }

func (g generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) pattern() Pattern {
	return patternOf(strings.Join(seq.Map(make([]int, 1+g.IntN(3)), func(int) string {
		return g.oneOf("a*", "b*", "a*", "b*", "(ab)*", "(aa)*", "(ba)*", "a", "b", "ab")
	}), " "))
}

func (g generator) grammar() sample {
	// Most are bounded, because only one word is repeated on each side.
	left, right := g.oneOf("a", "a", "ab", "b"), g.oneOf("b", "b", "ba", "a")
	rules := []string{"S>" + g.oneOf("", "T", "T", "b", "aT", "TT"), "T>" + g.oneOf("", "a", "ba")}
	for range 1 + g.IntN(3) {
		head := g.oneOf("S", "S", "T")
		body := strings.Repeat(left, g.IntN(3)) + g.oneOf(head, head, "T") + strings.Repeat(right, g.IntN(3))
		if g.IntN(8) == 0 {
			body = g.oneOf("aSb", "bSa", "SS", "aSa", "bSb", "aSbS", "TaTTb", "TSbT", "bSU")
		}
		rules = append(rules, head+">"+body)
	}
	return grammarOf(strings.Join(rules, " "))
}

func (g generator) sample(depth int) sample {
	switch choice := g.IntN(8); {
	case depth == 0 && choice < 2:
		return regularOf(g.pattern())
	case depth == 0:
		return g.grammar()
	case choice == 0:
		return repeated(g.sample(0), g.IntN(2), []int{regex.Unbounded, 2}[g.IntN(2)])
	}
	return combined(g.oneOf("+", "&", "-", "-", "·"), g.sample(depth-1), g.sample(0))
}

var limits = budget.Limits{States: 200_000, Size: 1_000_000, Steps: 20_000_000, Search: 5_000_000}

// forSamples checks a property of random languages. It says whether it could judge the case, and at
// least a share of the cases, in per cent, must be judged within the limits.
func forSamples(t *testing.T, share int, property func(*budget.Budget, generator, sample) bool) {
	cases, judged, stopped := 100, 0, 0
	if testenv.InCI() {
		cases = 2000
	}
	for seed := range cases {
		g := generator{rand.New(rand.NewPCG(1, uint64(seed)))}
		x := g.sample(seed % 3)
		err := budget.Run(context.Background(), limits, func(b *budget.Budget) {
			if property(b, g, x) {
				judged++
			}
		})
		if err != nil {
			stopped++
			t.Log("too large:", seed, x.text)
		}
	}
	t.Logf("%d of %d cases judged, and %d too large", judged, cases, stopped)
	if 100*judged < share*cases {
		t.Error("too few cases were judged")
	}
}
