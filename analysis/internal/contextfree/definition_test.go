package contextfree

import (
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// The tests compare languages on the words of up to this many letters.
const longestTested = 6

var ab = word.Alphabet{"a", "b"}

func unlimited() *budget.Budget { return budget.Unlimited() }

// grammarOf reads rules such as "S>aSb| T>S", in which the capitals are the nonterminals.
func grammarOf(text string) *Grammar {
	g := &Grammar{}
	number := func(name rune) int {
		if !slices.Contains(g.Names, string(name)) {
			g.Names = append(g.Names, string(name))
		}
		return slices.Index(g.Names, string(name))
	}
	for rules := range strings.FieldsSeq(text) {
		head := number(rune(rules[0]))
		for body := range strings.SplitSeq(rules[2:], "|") {
			r := Rule{Head: head}
			for _, c := range body {
				x := Symbol{Letter: word.Letter(c)}
				if 'A' <= c && c <= 'Z' {
					x = Nonterminal(number(c))
				}
				r.Body = append(r.Body, x)
			}
			g.Rules = append(g.Rules, r)
		}
	}
	return g
}

// drawGrammar gives ε-rules, cycles, useless nonterminals and ambiguity all a good chance.
func drawGrammar(t *rapid.T) *Grammar {
	names := "STUV"[:rapid.IntRange(1, 4).Draw(t, "nonterminals")]
	var rules []string
	for _, name := range names {
		bodies := rapid.SliceOfN(rapid.StringMatching("[ab"+names+"]{0,4}|[ab]?"), 1, 3).Draw(t, string(name))
		rules = append(rules, string(name)+">"+strings.Join(slices.Compact(slices.Sorted(slices.Values(bodies))), "|"))
	}
	return grammarOf(strings.Join(rules, " "))
}

// trees counts, up to many, the parse trees of each short word: the least solution of the rules as equations.
type trees map[string]int

func treesOf(g *Grammar, longest int) trees {
	all := make([]trees, len(g.Names))
	for changed := true; changed; {
		next := make([]trees, len(g.Names))
		for a := range next {
			next[a] = trees{}
		}
		for _, r := range g.Rules {
			body := trees{"": 1}
			for _, x := range r.Body {
				if x.IsLetter() {
					body = body.then(trees{string(x.Letter): 1}, longest)
				} else {
					body = body.then(all[x.Nonterminal], longest)
				}
			}
			for w, n := range body {
				next[r.Head][w] = min(next[r.Head][w]+n, many)
			}
		}
		changed = !slices.EqualFunc(all, next, maps.Equal)
		all = next
	}
	return all[0]
}

func (us trees) then(vs trees, longest int) trees {
	product := trees{}
	for u, m := range us {
		for v, n := range vs {
			if len(u)+len(v) <= longest {
				product[u+v] = min(product[u+v]+m*n, many)
			}
		}
	}
	return product
}

func (us trees) words() []string {
	return slices.SortedFunc(maps.Keys(us), func(u, v string) int { return word.Compare(word.Of(u), word.Of(v)) })
}

func wordsOf(g *Grammar) []string { return treesOf(g, longestTested).words() }

// wordsWhere lists the short words that pass a test.
func wordsWhere(test func(w string) bool) (words []string) {
	for w := range ab.Words(longestTested) {
		if test(text(w)) {
			words = append(words, text(w))
		}
	}
	return words
}

func text(w word.Word) (s string) {
	for _, a := range w {
		s += string(a)
	}
	return s
}

func expectWords(t *rapid.T, what string, g *Grammar, want []string) {
	if got := wordsOf(g); !slices.Equal(got, want) {
		t.Fatalf("%s has %q, want %q\n%s", what, got, want, g.Format(unlimited(), word.Notation{}, "G"))
	}
}

// expectDerives replays a leftmost derivation.
func expectDerives(t *rapid.T, g *Grammar, d Derivation, w word.Word) {
	form := []Symbol{Nonterminal(0)}
	for _, rule := range d {
		at := slices.IndexFunc(form, func(x Symbol) bool { return !x.IsLetter() })
		if at < 0 || form[at].Nonterminal != g.Rules[rule].Head {
			t.Fatalf("%v is no leftmost derivation of %v", d, w)
		}
		form = slices.Replace(form, at, at+1, g.Rules[rule].Body...)
	}
	if !slices.Equal(form, Symbols(w)) {
		t.Fatalf("%v derives %v, not %v", d, form, w)
	}
}

func drawPushdown(t *rapid.T) *Pushdown {
	states := rapid.IntRange(1, 3).Draw(t, "states")
	state := rapid.IntRange(0, states-1)
	words := func(pattern string) word.Word { return word.Of(rapid.StringMatching(pattern).Draw(t, pattern)) }
	p := &Pushdown{
		Names: []string{"p", "q", "r"}[:states], Initial: rapid.SliceOfN(state, 1, 2).Draw(t, "initial"),
		Final: rapid.SliceOfN(rapid.Bool(), states, states).Draw(t, "final"), Stack: words("[XZ]{0,2}"),
		ByEmptyStack: rapid.Bool().Draw(t, "by empty stack"),
	}
	for range rapid.IntRange(1, 7).Draw(t, "transitions") {
		p.Transitions = append(p.Transitions, Transition{
			state.Draw(t, "from"), words("[ab]|[ab]{0,2}"), words("[XZ]?|[XZ]{2}"), words("[XZ]{0,3}"),
			state.Draw(t, "to"),
		})
	}
	return p
}

// acceptsWithin searches the configurations whose stacks have at most some height.
func acceptsWithin(p *Pushdown, w string, height int) bool {
	type configuration struct {
		state       int
		rest, stack string
	}
	var todo []configuration
	for _, q := range p.Initial {
		todo = append(todo, configuration{q, w, text(p.Stack)})
	}
	for seen := map[configuration]bool{}; len(todo) > 0; todo = todo[1:] {
		c := todo[0]
		if seen[c] || len(c.stack) > height {
			continue
		}
		seen[c] = true
		if c.rest == "" && (p.ByEmptyStack && c.stack == "" || !p.ByEmptyStack && p.Final[c.state]) {
			return true
		}
		for _, t := range p.Transitions {
			rest, reads := strings.CutPrefix(c.rest, text(t.Read))
			stack, pops := strings.CutPrefix(c.stack, text(t.Pop))
			if t.From == c.state && reads && pops {
				todo = append(todo, configuration{t.To, rest, text(t.Push) + stack})
			}
		}
	}
	return false
}

// replay checks each step of a run, and returns where it ends.
func replay(t *rapid.T, p *Pushdown, run *Run) (state int, rest, stack string) {
	state, rest, stack = run.Start, text(run.Word), text(p.Stack)
	if !slices.Contains(p.Initial, state) {
		t.Fatalf("%v starts in no initial state", run)
	}
	for i, c := range run.Configurations(unlimited(), 1000) {
		if i > 0 {
			step := p.Transitions[run.Transitions[i-1]]
			if step.From != state || !strings.HasPrefix(rest, text(step.Read)) ||
				!strings.HasPrefix(stack, text(step.Pop)) {
				t.Fatalf("step %d of %v does not apply", i, run)
			}
			state, rest, stack = step.To, rest[len(step.Read):], text(step.Push)+stack[len(step.Pop):]
		}
		if c.State != state || text(run.Word[c.Read:]) != rest || text(c.Stack) != stack {
			t.Fatalf("configuration %d of %v is %v", i, run, c)
		}
	}
	return state, rest, stack
}
