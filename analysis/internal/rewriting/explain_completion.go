package rewriting

import (
	"math/big"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/rewriting/knuthbendix"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// ExplainCompletion shows where the first rules came from, and what the result says of the monoid.
func ExplainCompletion(b *budget.Budget, r *markdown.Builder, n word.Notation, c *Completion) {
	r.Heading("Completion")
	if c.race == nil {
		r.Text("The system is terminating and confluent already, so it is its own completion.")
		c.explainMonoid(b, r)
		return
	}
	shown := c.winner
	if shown == nil {
		shown = c.race.First()
	}
	if shown != nil {
		c.explainDeductions(r, n, shown)
	}
	switch {
	case c.winner == nil:
		r.Text("Completion **did not end** within the search limit.")
	case c.System == nil:
		r.Text("Completion was stopped there, since these rules settle the question.")
	default:
		r.Text("Every critical pair now joins. Without the rules that others have made needless, "+
			"the system is **terminating and confluent**, with %s.", markdown.Count(len(c.System.Rules), "rule"))
		table(r, []string{"rule"}, c.System.Rules, func(rule Rule) []string { return []string{rule.brief(n)} })
		c.explainMonoid(b, r)
	}
}

func (c *Completion) explainDeductions(r *markdown.Builder, n word.Notation, k *knuthbendix.Completion) {
	r.Text("Take a given rule, or the two words that overlapping left sides rewrite to. Reduce both words, and if "+
		"they still differ, make a rule from the greater to the lesser, in %s. The shortest go first. That makes %s.",
		markdown.Message(describeOrder(n, c.letters, k.Order)), markdown.Count(k.Made, "rule"))
	spell := func(e knuthbendix.Equation) string { return c.rule(e).brief(n) }
	rows := seq.Map(k.Deductions, func(d knuthbendix.Deduction) []string {
		overlap, rule := "", spell(d.Rule)
		if d.Word != nil {
			overlap = n.Brief(c.decode(d.Word))
		}
		if d.Balanced {
			rule += "  (letters moved across as their inverses)"
		}
		return []string{strings.Join(seq.Map(d.From, spell), ", "), overlap, rule}
	})
	if len(rows) > 0 {
		r.Table([]string{"from", "which overlap in", "new rule"}, rows, k.Made)
	}
}

func (c *Completion) explainMonoid(b *budget.Budget, r *markdown.Builder) {
	b.Search(func(b *budget.Budget) {
		const classes = "Each congruence class has one irreducible word, so the monoid on the letters of the rules "
		irreducible := Irreducible(b, c.System, c.given.Letters())
		if _, infinite := automaton.Infinite(b, irreducible); infinite {
			r.Text(classes + "is **infinite**.")
			return
		}
		r.Text(classes+"is finite, of order **%s**.", markdown.Prose(countWords(b, irreducible).String()))
	})
}

// countWords counts the words of a deterministic automaton that has no cycle and only final states.
func countWords(b *budget.Budget, a *automaton.NFA) *big.Int {
	total := new(big.Int)
	for level := map[automaton.State]*big.Int{0: big.NewInt(1)}; len(level) > 0; {
		next := map[automaton.State]*big.Int{}
		for p, words := range level {
			b.Spend((entrySteps + len(words.Bits())) * (1 + len(a.Edges(p))))
			total.Add(total, words)
			for _, e := range a.Edges(p) {
				if next[e.To] == nil {
					next[e.To] = new(big.Int)
				}
				next[e.To].Add(next[e.To], words)
			}
		}
		level = next
	}
	return total
}

// ExplainCongruence shows the completion if there was one, and then the chain or the way to each normal form.
func ExplainCongruence(b *budget.Budget, r *markdown.Builder, n word.Notation, c Congruence) {
	if c.completion != nil {
		ExplainCompletion(b, r, n, c.completion)
	}
	if len(c.Chain.Steps) > 0 {
		r.Heading("The chain of rewrites")
		explainChain(b, r, n, c.Chain)
	}
	if c.Verdict != verdict.False || c.normalForms == nil {
		return
	}
	r.Heading("The normal forms")
	for i, w := range c.words {
		b.Search(func(b *budget.Budget) {
			steps := c.completion.stepsToNormalForm(b, w)
			if len(steps) == 0 {
				r.Text("%s is irreducible.", n.Brief(w))
				return
			}
			chain := c.completion.follow(b, w, steps)
			r.Text("%s reduces to %s.", n.Brief(w), n.Brief(c.normalForms[i]))
			explainChain(b, r, n, chain)
		})
	}
}

// ExplainReducibility says whether a system that is not semi-reduced is shown to be confluently reducible.
func ExplainReducibility(b *budget.Budget, r *markdown.Builder, n word.Notation, s *System) {
	if len(Reducibles(b, s)) == 0 {
		return
	}
	reduction, _ := SemiReduce(b, s)
	switch {
	case reduction.SameDescendants == verdict.True:
		r.Text("It is **reducible**: this semi-reduced system gives every word the same descendants.")
	case reduction.Confluently:
		r.Text("It is **confluently reducible**: whatever it rewrites a word to, " +
			"this semi-reduced system can join with that word, and the other way round.")
	default:
		r.Text("Whether it is confluently reducible is undecided.")
		return
	}
	table(r, []string{"rule"}, reduction.System.Rules, func(rule Rule) []string { return []string{rule.brief(n)} })
}
