package hairpin

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/regex/regextest"
	"regalia/analysis/internal/word"
)

var (
	ab  = word.NewAlphabet("a", "b")
	abc = word.NewAlphabet("a", "b", "c")
	// paperMap is the H of the paper's examples.
	paperMap = Map{"a": {"a"}, "b": {"c"}, "c": {"b"}}
)

// longest is the length of the longest of shortWords: enough for a stem of three pairs.
const longest = 6

var shortWords = slices.Collect(ab.Words(longest))

func lit(s string) *regex.Expr  { return regex.Word(word.Of(s)) }
func star(s string) *regex.Expr { return regex.Star(lit(s)) }

// example returns the paper's HairpinRight(H, k, a*bc).
func example(k int) *Completion {
	return &Completion{Right, paperMap, "H", k, regex.Concat(star("a"), lit("bc"))}
}

func balanced() *Couple {
	return &Couple{
		Names: []string{"q"}, Initial: []int{0}, Final: []bool{true},
		Transitions: []Transition{{0, "a", "b", 0}},
	}
}

func palindromes() *Grammar {
	a, b := word.Of("a"), word.Of("b")
	return &Grammar{Heads: []string{"S"}, Rules: []Rule{
		{0, a, 0, a}, {0, b, 0, b}, {0, a, none, nil}, {0, b, none, nil}, {0, nil, none, nil},
	}}
}

type question struct {
	e *regex.Expr
	w string
}

var answers = map[question]bool{}

// matches remembers its last answers, since the definitions ask about the same factors many times.
func matches(e *regex.Expr, w word.Word) bool {
	if len(answers) > 10_000 {
		clear(answers)
	}
	q := question{e, w.Key()}
	if _, known := answers[q]; !known {
		answers[q] = regextest.Matches(e, w)
	}
	return answers[q]
}

// holds reads the definition of each form of language, and nothing else.
func holds(l Language, w word.Word) bool {
	switch l := l.(type) {
	case regular:
		return matches(l.Expr, w)
	case *Completion:
		for alpha := range len(w) + 1 {
			if splits(l, w, Split{alpha, l.K, len(w) - 2*(alpha+l.K)}) {
				return true
			}
		}
	case *Grammar:
		return len(l.Heads) > 0 && derives(l.Rules, 0, w, map[Step]bool{}, 0)
	case *Couple:
		var rules []Rule
		for _, t := range l.Transitions {
			rules = append(rules, Rule{t.From, wordOf(t.Left), t.To, wordOf(t.Right)})
		}
		for _, p := range l.finals() {
			rules = append(rules, Rule{Head: p, Next: none})
		}
		return slices.ContainsFunc(l.Initial, func(p int) bool { return derives(rules, p, w, map[Step]bool{}, 0) })
	case *union:
		return slices.ContainsFunc(l.parts, func(part Language) bool { return holds(part, w) })
	case *filter:
		return matches(l.by, w) == l.inside && holds(l.of, w)
	case *foldedFilter:
		return holds(l.by, w) == l.inside && holds(l.of, w)
	case *reversal:
		return holds(l.of, w.Reverse())
	case *concat:
		for i := range len(w) + 1 {
			if !matches(l.before, w[:i]) {
				continue
			}
			for j := i; j <= len(w); j++ {
				if matches(l.after, w[j:]) && holds(l.middle, w[i:j]) {
					return true
				}
			}
		}
	}
	return false
}

// splits is Definitions 4 and 5 for one choice of α, β and γ.
func splits(c *Completion, w word.Word, s Split) bool {
	if s.Gamma < 0 || s.Beta != c.K || c.Side == Stem && s.Alpha > 0 {
		return false
	}
	for i := range s.Alpha + s.Beta {
		if !c.H[w[i]].Has(w[len(w)-1-i]) {
			return false
		}
	}
	if c.Side == Left {
		return matches(c.Of, w[s.Alpha:])
	}
	return matches(c.Of, w[:len(w)-s.Alpha])
}

func derives(rules []Rule, nonterminal int, w word.Word, tried map[Step]bool, offset int) bool {
	key := Step{nonterminal, offset, offset + len(w)}
	if tried[key] {
		return false
	}
	tried[key] = true
	return slices.ContainsFunc(rules, func(r Rule) bool {
		i, j := len(r.Left), len(w)-len(r.Right)
		if r.Head != nonterminal || i > j || !slices.Equal(w[:i], r.Left) || !slices.Equal(w[j:], r.Right) {
			return false
		}
		if r.Next == none {
			return i == j
		}
		return derives(rules, r.Next, w[i:j], tried, offset+i)
	})
}

// members returns the short words of l, by the definition.
func members(l Language) []word.Word {
	return slices.DeleteFunc(slices.Clone(shortWords), func(w word.Word) bool { return !holds(l, w) })
}

// mustHave checks that the short words that l's matcher accepts are just the given ones.
func mustHave(t rapid.TB, what string, l Language, want []word.Word) {
	t.Helper()
	m := NewMatcher(budget.Unlimited(), l)
	got := slices.DeleteFunc(slices.Clone(shortWords), func(w word.Word) bool { return !m.Accepts(w) })
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%s has %v, want %v", what, got, want)
	}
}

func mustEqual[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is\n%v\nwant\n%v", what, got, want)
	}
}

var optionalLetter = rapid.SampledFrom([]word.Letter{"a", "b", ""})

func drawWord(t *rapid.T, most int) word.Word {
	return rapid.SliceOfN(rapid.SampledFrom(ab), 0, most).Draw(t, "word")
}

// drawOperand often pads an expression with Σ*, since few others have words with a stem.
func drawOperand(t *rapid.T, plain bool) *regex.Expr {
	generator := regextest.Plain(ab, 2)
	if !plain && rapid.Bool().Draw(t, "extended") {
		generator = regextest.Extended(ab, 2)
	}
	e, anything := generator.Draw(t, "operand"), regex.Star(regex.Class(ab))
	switch rapid.IntRange(0, 3).Draw(t, "padding") {
	case 0:
		return regex.Concat(e, anything)
	case 1:
		return regex.Concat(anything, e)
	}
	return e
}

func drawCompletion(t *rapid.T, leastK, mostK int, plain bool) *Completion {
	h := Map{}
	for _, a := range ab {
		h[a] = rapid.SampledFrom([]word.Alphabet{{"a"}, {"b"}, ab, nil}).Draw(t, "partners")
	}
	side := rapid.SampledFrom([]Side{Right, Left, Stem}).Draw(t, "side")
	return &Completion{side, h, "H", rapid.IntRange(leastK, mostK).Draw(t, "k"), drawOperand(t, plain)}
}

func drawExpression(t *rapid.T, leastK, mostK int, plain bool) Language {
	parts := []Language{drawCompletion(t, leastK, mostK, plain)}
	if rapid.Bool().Draw(t, "second") {
		parts = append(parts, drawCompletion(t, leastK, mostK, plain))
	}
	if rapid.IntRange(0, 3).Draw(t, "regular") == 3 {
		parts = append(parts, Regular(drawOperand(t, plain)))
	}
	return Union(parts...)
}

func drawCouple(t *rapid.T) *Couple {
	n := rapid.IntRange(1, 4).Draw(t, "states")
	state := rapid.IntRange(0, n-1)
	c := &Couple{
		Initial: rapid.SliceOfN(state, 0, 3).Draw(t, "initial"),
		Final:   rapid.SliceOfN(rapid.Bool(), n, n).Draw(t, "final"),
	}
	c.Names = rapid.Permutation([]string{"q", "S", "A_q", "two words"}).Draw(t, "names")[:n]
	for range rapid.IntRange(0, 8).Draw(t, "transitions") {
		from := state.Draw(t, "from")
		x, y := optionalLetter.Draw(t, "x"), optionalLetter.Draw(t, "y")
		c.Transitions = append(c.Transitions, Transition{from, x, y, state.Draw(t, "to")})
	}
	return c
}

func drawGrammar(t *rapid.T) *Grammar {
	g := &Grammar{}
	for i := range rapid.IntRange(1, 3).Draw(t, "heads") {
		g.Heads = append(g.Heads, fmt.Sprint("H", i))
	}
	for range rapid.IntRange(0, 7).Draw(t, "rules") {
		nonterminal := rapid.IntRange(0, len(g.Heads)-1).Draw(t, "head")
		next := rapid.IntRange(none, len(g.Heads)-1).Draw(t, "next")
		g.Rules = append(g.Rules, Rule{nonterminal, drawWord(t, 2), next, drawWord(t, 3)})
	}
	return g
}

func drawLanguage(t *rapid.T, depth int) Language {
	inner := func() Language { return drawLanguage(t, depth-1) }
	switch rapid.IntRange(0, 2+6*min(depth, 1)).Draw(t, "form") {
	case 0:
		return drawExpression(t, 0, 3, false)
	case 1:
		return drawCouple(t)
	case 2:
		return drawGrammar(t)
	case 3:
		return Union(inner(), inner())
	case 4:
		return Concat(drawOperand(t, false), inner(), drawOperand(t, false))
	case 5:
		return Intersect(inner(), drawOperand(t, false))
	case 6:
		return Difference(inner(), drawOperand(t, false))
	case 7:
		return DifferenceFolded(drawFolding(t, 0), drawFolding(t, 0))
	}
	return Reverse(budget.Unlimited(), inner())
}

// drawPacedGrammar draws a grammar whose ends keep pace. Its first nonterminals each have a lead,
// which the rules between them respect. The last two are right-linear and left-linear.
func drawPacedGrammar(t *rapid.T) *Grammar {
	paced := rapid.IntRange(1, 3).Draw(t, "nonterminals")
	g := &Grammar{Heads: []string{"A", "B", "C", "D", "E"}[:paced+2]}
	lead := rapid.SliceOfN(rapid.IntRange(0, 1), paced, paced).Draw(t, "leads")
	exactly := func(n int) word.Word { return rapid.SliceOfN(rapid.SampledFrom(ab), n, n).Draw(t, "letters") }
	nonterminal := rapid.IntRange(0, paced-1)
	for range rapid.IntRange(1, 5).Draw(t, "paced rules") {
		from, to, n := nonterminal.Draw(t, "from"), nonterminal.Draw(t, "to"), rapid.IntRange(0, 2).Draw(t, "couples")
		ahead := lead[to] - lead[from]
		g.Rules = append(g.Rules, Rule{from, exactly(n + max(ahead, 0)), to, exactly(n + max(-ahead, 0))})
	}
	for range rapid.IntRange(1, 3).Draw(t, "exits") {
		next := rapid.SampledFrom([]int{none, paced, paced + 1}).Draw(t, "next")
		g.Rules = append(g.Rules, Rule{nonterminal.Draw(t, "from"), drawWord(t, 2), next, drawWord(t, 1)})
	}
	for range 2 {
		g.Rules = append(g.Rules, Rule{paced, drawWord(t, 2), paced, nil}, Rule{paced + 1, nil, paced + 1, drawWord(t, 2)})
	}
	g.Rules = append(g.Rules, Rule{paced, drawWord(t, 1), paced + 1, drawWord(t, 1)}, Rule{Head: paced + 1, Next: none})
	return g
}

// drawFolding draws a language that must be found to fold.
func drawFolding(t *rapid.T, depth int) Language {
	inner := func() Language { return drawFolding(t, depth-1) }
	switch rapid.IntRange(0, 2+7*min(depth, 1)).Draw(t, "form") {
	case 0:
		return drawCompletion(t, 0, 2, false)
	case 1:
		return drawExpression(t, 0, 2, false)
	case 2:
		return drawPacedGrammar(t)
	case 3:
		return Union(inner(), inner())
	case 4:
		return Concat(regex.Word(drawWord(t, 2)), inner(), regex.Optional(regex.Word(drawWord(t, 2))))
	case 5:
		return Difference(inner(), drawOperand(t, false))
	case 6:
		return IntersectFolded(inner(), inner())
	case 7:
		return DifferenceFolded(inner(), inner())
	case 8:
		return GrammarOf(budget.Unlimited(), Automaton(budget.Unlimited(), inner()))
	}
	return Reverse(budget.Unlimited(), inner())
}
