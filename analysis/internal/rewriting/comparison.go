package rewriting

import (
	"fmt"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Simulation says whether each rule of one system is a chain of another. The other can then make every
// rewrite that the first can. Systems that simulate each other are equivalent, in Benois's sense.
type Simulation struct {
	Verdict verdict.Verdict

	rules    []Rule
	descents []Descent // one for each rule, as far as the first that is false
	deciding int       // the rule that is false, or else the first that is undecided
}

// Simulates decides whether each rule of inner is a chain of outer.
func Simulates(b *budget.Budget, outer, inner *System) Simulation {
	sim := Simulation{Verdict: verdict.True, rules: inner.Rules}
	own, forwards, backwards := outer.indexes(b), newRewriter(b, outer), newRewriter(b, outer.Inverse())
	for i, rule := range inner.Rules {
		b.Spend(entrySteps + len(rule.Left) + len(rule.Right))
		var found connection
		if j, shared := own[rule.key()]; shared {
			found = connection{Verdict: verdict.True, Chain: follow(b, outer, rule.Left, []Step{{j, 0}})}
		} else {
			tryWithin(b, b.Limits().Search/glanceShare, func(b *budget.Budget) {
				found = meetHalfway(b, forwards, backwards, rule.Left, rule.Right)
			})
		}
		d := Descent{Verdict: found.Verdict, Chain: found.Chain, system: outer, word: rule.Right, traced: true}
		if found.Verdict == verdict.False {
			d.refutation = found.describeListed(rule)
		}
		if found.Verdict == verdict.Undecided {
			tryWithin(b, b.Left(), func(b *budget.Budget) {
				d = Saturate(b, outer, wordAutomaton(b, rule.Left)).Member(b, rule.Right)
			})
		}
		sim.descents = append(sim.descents, d)
		if d.Verdict < sim.Verdict {
			sim.Verdict, sim.deciding = d.Verdict, i
		}
		if d.Verdict == verdict.False {
			break
		}
	}
	return sim
}

func (c connection) describeListed(rule Rule) func(word.Notation) string {
	return func(n word.Notation) string {
		from, to := n.Brief(rule.Left), n.Brief(rule.Right)
		switch {
		case c.side == 0 && c.listed == 1:
			return "no rule turns " + from + " into another word"
		case c.side == 0:
			return fmt.Sprintf("%s has just %d descendants, and %s is not among them", from, c.listed, to)
		case c.listed == 1:
			return "no other word rewrites to " + to
		}
		return fmt.Sprintf("%s has just %d ancestors, and %s is not among them", to, c.listed, from)
	}
}

// Describe names the rule that is no chain, or shows the first few that take several steps. Inner and
// outer are what to call the systems.
func (sim Simulation) Describe(n word.Notation, inner, outer string) string {
	switch sim.Verdict {
	case verdict.False:
		return fmt.Sprintf("the rule %s of %s is no chain of %s\n%s",
			sim.rules[sim.deciding].brief(n), inner, outer, sim.descents[sim.deciding].refutation(n))
	case verdict.Undecided:
		return fmt.Sprintf("whether the rule %s of %s is a chain of %s is open\n"+
			"the search limit came before a chain, and before a proof that there is none",
			sim.rules[sim.deciding].brief(n), inner, outer)
	}
	const mostChains = 3
	text, shown := fmt.Sprintf("each rule of %s is a chain of %s", inner, outer), 0
	for _, d := range sim.descents {
		if len(d.Chain.Steps) > 1 && !d.Cut && shown < mostChains {
			text, shown = text+"\n"+d.Chain.Describe(n), shown+1
		}
	}
	return text
}

// Explain lists the rules, each with its chain.
func (sim Simulation) Explain(out *markdown.Builder, n word.Notation) {
	var rows [][]string
	for i, d := range sim.descents[:min(len(sim.descents), markdown.MaxRows)] {
		chain := map[verdict.Verdict]string{
			verdict.False: "none", verdict.Undecided: "undecided", verdict.True: "too long to show",
		}[d.Verdict]
		if d.Verdict == verdict.True && !d.Cut && len(d.Chain.Steps) <= 2*shownSteps {
			chain = d.Chain.line(n)
		}
		rows = append(rows, []string{sim.rules[i].brief(n), chain})
	}
	if rows != nil {
		out.Table([]string{"rule", "chain"}, rows, len(sim.descents))
	}
}
