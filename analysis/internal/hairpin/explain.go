package hairpin

import (
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
)

// ExplainTwoSided works through [TwoSided], as Example 2 does.
func ExplainTwoSided(b *budget.Budget, r *markdown.Builder, n word.Notation, l Language) {
	c := TwoSided(b, l)
	r.Heading("The two-sided derived term automaton of %s", brief(l, n))
	r.Text("The derivative by (x, y) takes x off the start of each word and y off its end. " +
		"The states are the expression and the terms that derivatives lead to.")
	if len(indices(l)) > 0 {
		explainShape(r, l)
		r.Text("So a hairpin operator has derivatives only where y is a partner of x. Then either x is in α, " +
			"and the operator stays, or x begins β, and what remains needs a stem of k − 1 pairs.")
	}
	explainTerms(r, n, c)
	if bound, ok := Bound(l); ok {
		width, stars := measure(l)
		_, k := Index(l)
		r.Text("With index k = %d, width n = %d and %s, so that m = %d, there are at most "+
			"k·(2m(m + 1)(m + 2)/3 − 3) + n + 1 = %d states.",
			k, width, markdown.Count(stars, "star"), width+stars, bound)
	}
}

// ExplainEffective works through [Effective], as Example 4 does.
func ExplainEffective(b *budget.Budget, r *markdown.Builder, n word.Notation, l Language) {
	c := Effective(b, l)
	r.Heading("The effective automaton of %s", brief(l, n))
	explainShape(r, l)
	r.Text("With k = 0 the operand is derived at one end only: " +
		"the start for a right completion, the end for a left one. " +
		"Each letter is read either with its partner at the other end, and the operator stays, " +
		"or alone, and the operator goes.")
	explainTerms(r, n, c)
	if bound, ok := Bound(l); ok {
		width, _ := measure(l)
		r.Text("With width n = %d, there are at most 2n + 1 = %d states.", width, bound)
	}
}

// explainShape gives the form of the words of the first completion in l, if it has one.
func explainShape(r *markdown.Builder, l Language) {
	for _, part := range summands(l) {
		if c, ok := part.(*Completion); ok {
			r.Text("A word of %s has the form %s. The mark ᴿ reverses a word: the strand turns back, so the partners "+
				"stand in the opposite order. The map alone, as in %s, keeps the order.",
				c.Side.String(), c.shape(), c.MapName+"(E)")
			return
		}
	}
}

// explainTerms lists the derivatives in an automaton of terms, whose transitions are sorted.
func explainTerms(r *markdown.Builder, n word.Notation, c *Couple) {
	var rows [][]string
	var scenes []markdown.Scene
	total := 0
	for rest := c.Transitions; len(rest) > 0; total++ {
		t, same := rest[0], 1
		sameLabel := func(u Transition) bool { return u.From == t.From && u.Left == t.Left && u.Right == t.Right }
		for same < len(rest) && sameLabel(rest[same]) {
			same++
		}
		if total < markdown.MaxRows {
			terms := set(same, func(i int) string { return c.meaning(rest[i].To, n) })
			rows = append(rows, []string{c.meaning(t.From, n), t.label(n), terms})
		}
		if len(c.Transitions) <= markdown.MaxFigureTransitions {
			scenes = append(scenes, c.scene(n, total, len(c.Transitions)-len(rest), same))
		}
		rest = rest[same:]
	}
	if total == 0 {
		r.Text("Every derivative is empty.")
	} else {
		r.Table([]string{"term", "by", "derivative"}, rows, total)
		r.Illustrate(len(c.Final), len(c.Transitions), func() markdown.Figure {
			return markdown.Figure{Automaton: c, Grows: true, Scenes: scenes}
		})
		r.Text("Every other derivative is empty. A term is final if it holds ε.")
	}

	rows = nil
	for p, final := range c.Final[:min(len(c.Final), markdown.MaxRows)] {
		var roles []string
		if p == 0 {
			roles = append(roles, "initial")
		}
		if final {
			roles = append(roles, "final")
		}
		rows = append(rows, []string{c.Names[p], c.meaning(p, n), strings.Join(roles, ", ")})
	}
	r.Table([]string{"state", "term", "role"}, rows, len(c.Final))
	explainSize(r, c)
}

// scene lights some transitions in a row, which leave one state with one couple.
func (c *Couple) scene(n word.Notation, row, first, count int) markdown.Scene {
	t := c.Transitions[first]
	scene := markdown.Scene{Rows: []int{row}, Causes: markdown.Parts{States: []int{t.From}}}
	for i := first; i < first+count; i++ {
		scene.Lit.States = append(scene.Lit.States, c.Transitions[i].To)
		scene.Lit.Transitions = append(scene.Lit.Transitions, i)
	}
	targets := set(count, func(i int) string { return c.Names[scene.Lit.States[i]] })
	scene.Caption = markdown.Format("From %s, %s leads to %s.", c.Names[t.From], t.label(n), targets)
	return scene
}

func explainSize(r *markdown.Builder, c *Couple) {
	r.Text("The automaton has %s and %s.",
		markdown.Count(len(c.Final), "state"), markdown.Count(len(c.Transitions), "transition"))
}

// set writes some items in braces, with a count in place of the end of a long list.
func set(count int, item func(int) string) string {
	return "{" + strings.Join(plaintext.AbridgeFunc(count, maxShown, item), ", ") + "}"
}

// mention names l in a report: a hairpin expression as code, and anything else in words.
func mention(l Language, n word.Notation) any {
	if IsExpression(l) {
		return brief(l, n)
	}
	return markdown.Prose("the language")
}

// ExplainDerivative works through [Derivative].
func ExplainDerivative(b *budget.Budget, r *markdown.Builder, n word.Notation, l Language, u, v word.Word) {
	r.Heading("The two-sided derivative of %s by %s", mention(l, n), "("+n.Brief(u)+", "+n.Brief(v)+")")
	r.Text("It holds the words w that are in the language once %s is put before them and %s after.",
		n.Brief(u), n.Brief(v))
	var rows [][]string
	result := derivative(b, l, u, v, func(x, y word.Letter, rest []term) {
		if len(rows) < markdown.MaxRows {
			terms := set(len(rest), func(i int) string { return rest[i].brief(n) })
			rows = append(rows, []string{Transition{Left: x, Right: y}.label(n), terms})
		}
	})
	switch {
	case len(u)+len(v) == 0:
		r.Text("That is the language itself.")
	case derivesTerms(l, u, v):
		r.Text("Derive by one couple of letters at a time, from the outside in.")
		r.Table([]string{"by", "terms"}, rows, max(len(u), len(v)))
		r.Text("The derivative is %s.", brief(result, n))
	default:
		r.Text("Derived terms need a hairpin expression with k > 0 over textbook expressions, " +
			"and two words of one length. " +
			"So take a couple automaton instead, let its states count the letters of each word that it has read, " +
			"and drop those letters from its transitions.")
		explainTransitions(r, n, Automaton(b, result))
	}
}

func explainTransitions(r *markdown.Builder, n word.Notation, c *Couple) {
	var rows [][]string
	for _, t := range c.Transitions[:min(len(c.Transitions), markdown.MaxRows)] {
		rows = append(rows, []string{c.Names[t.From], t.label(n), c.Names[t.To]})
	}
	if len(rows) > 0 {
		r.Table([]string{"from", "reads", "to"}, rows, len(c.Transitions))
	}
	explainRoles(r, c)
}

func explainRoles(r *markdown.Builder, c *Couple) {
	names := func(states []int) string { return set(len(states), func(i int) string { return c.Names[states[i]] }) }
	r.Text("The initial states are %s, and the final states are %s.", names(c.Initial), names(c.finals()))
	explainSize(r, c)
}

// ExplainGrammar works through [GrammarOf].
func ExplainGrammar(b *budget.Budget, r *markdown.Builder, n word.Notation, c *Couple) {
	g, nonterminals := grammarOf(b, c)
	g.Heads = contextfree.ReadableNames(g.Heads, n)
	r.Heading("From a couple automaton to a linear grammar")
	r.Text("Each state gets a head, which derives the words accepted from that state. " +
		"A transition that reads (x, y) becomes a rule that puts x and y around the head of its target, " +
		"and a final state gets a rule to ε.")
	var origins []string
	if fresh := len(g.Rules) - len(c.Transitions) - len(c.finals()); len(g.Heads) > len(nonterminals) {
		r.Text("The axiom %s is a fresh head, which leads to each initial state.", g.Heads[0])
		for _, rule := range g.Rules[:min(fresh, markdown.MaxRows)] {
			origins = append(origins, "initial "+c.Names[rule.Next-1])
		}
	} else {
		r.Text("The axiom %s is the head of the initial state.", g.Heads[0])
	}
	for _, t := range c.Transitions[:min(len(c.Transitions), markdown.MaxRows)] {
		origins = append(origins, c.arrow(t, n))
	}
	for _, p := range c.finals() {
		origins = append(origins, "final "+c.Names[p])
	}
	var rows [][]string
	for i, rule := range g.Rules[:min(len(g.Rules), markdown.MaxRows)] {
		rows = append(rows, []string{origins[i], g.arrow(rule, n)})
	}
	r.Table([]string{"in the automaton", "rule"}, rows, len(g.Rules))
	r.Text("The grammar has %s and %s.",
		markdown.Count(len(g.Heads), "head"), markdown.Count(len(g.Rules), "rule"))
}

func (c *Couple) arrow(t Transition, n word.Notation) string {
	return c.Names[t.From] + " -> " + c.Names[t.To] + " : " + t.label(n)
}

func (g *Grammar) arrow(rule Rule, n word.Notation) string {
	return g.Heads[rule.Head] + " -> " + rule.body(g.Heads, n.Brief)
}

// ExplainCouple works through [CoupleOf].
func ExplainCouple(b *budget.Budget, r *markdown.Builder, n word.Notation, g *Grammar) {
	c, rules := coupleOf(b, g)
	r.Heading("From a linear grammar to a couple automaton")
	r.Text("Each head is a state, and the axiom is initial. " +
		"A rule reads its letters from the outside in, one at each end, through fresh states if it is long. " +
		"It leads to its head, or to a fresh final state if it has none. A rule to ε makes its state final.")
	var rows [][]string
	next := 0
	for i, rule := range g.Rules[:min(len(g.Rules), markdown.MaxRows)] {
		first := next
		for next < len(rules) && rules[next] == i {
			next++
		}
		result := joinElided(next-first, "; ", func(j int) string { return c.arrow(c.Transitions[first+j], n) })
		if next == first {
			result = "final " + c.Names[rule.Head]
		}
		rows = append(rows, []string{g.arrow(rule, n), result})
	}
	r.Table([]string{"rule", "in the automaton"}, rows, len(g.Rules))
	explainRoles(r, c)
}
