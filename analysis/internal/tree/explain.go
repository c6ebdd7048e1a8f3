package tree

import (
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/internal/bitset"
)

// maxExpressionLength is the most characters of an expression that a block of code shows.
const maxExpressionLength = 2000

// table writes a table of n rows, and computes only those that it shows.
func table(r *markdown.Builder, headers []string, n int, row func(i int) []string) {
	var rows [][]string
	for i := range min(n, markdown.MaxRows) {
		rows = append(rows, row(i))
	}
	r.Table(headers, rows, n)
}

// ExplainRules writes an automaton: its size, what its states mean, and its rules.
func ExplainRules(b *budget.Budget, r *markdown.Builder, a *Automaton) {
	if a.Meaning != nil && a.States() > 0 {
		table(r, []string{"state", "meaning"}, a.States(), func(q int) []string {
			return []string{a.Names[q], a.Meaning(q)}
		})
	}
	explainRules(b, r, a, a.name)
}

// explainRules writes the size of a, and a row for each left side.
func explainRules(b *budget.Budget, r *markdown.Builder, a *Automaton, name func(state int) string) {
	x := newIndex(b, a)
	states, rules := markdown.Count(a.States(), "state"), markdown.Count(len(a.Rules), "rule")
	finals := strings.TrimSuffix(spellSet(x.final, name)[1:], "}")
	switch x.final.Count() {
	case 0:
		r.Text("The automaton has %s and %s. No state is final.", states, rules)
	case 1:
		r.Text("The automaton has %s and %s. Its final state is %s.", states, rules, finals)
	default:
		r.Text("The automaton has %s and %s. Its final states are %s.", states, rules, finals)
	}
	var rows [][]string
	var sides []leftSide
	total := 0
	for f, lefts := range x.lefts {
		total += len(lefts)
		for _, l := range lefts[:min(len(lefts), markdown.MaxRows-len(rows))] {
			targets := slices.Collect(l.targets.All)
			sides = append(sides, Rule{Symbol: x.symbols[f], Children: l.children}.left())
			rows = append(rows, []string{
				applied(x.symbols[f], func(i int) string { return name(l.children[i]) }),
				list(len(targets), func(i int) string { return name(targets[i]) }),
			})
		}
	}
	if total > 0 {
		r.Table([]string{"a node", "reaches"}, rows, total)
	}
	r.Illustrate(a.States(), len(a.Rules), func() markdown.Figure {
		shown := *a
		shown.Names = make([]string, a.States())
		for q := range shown.Names {
			shown.Names[q] = name(q)
		}
		figure := markdown.Figure{Automaton: &shown, Grows: total == len(rows)}
		for row, side := range sides {
			var rules []int
			for i, rule := range a.Rules {
				if rule.left() == side {
					rules = append(rules, i)
				}
			}
			figure.Scenes = append(figure.Scenes, a.scene(row, rules, rows[row][0], rows[row][1]))
		}
		return figure
	})
}

// scene lights some rules, and the states that they reach.
func (a *Automaton) scene(row int, rules []int, node, reached string) markdown.Scene {
	scene := markdown.Scene{Caption: markdown.Format("%s reaches %s.", node, reached), Rows: []int{row}}
	scene.Lit.Transitions = rules
	for _, i := range rules {
		scene.Lit.States = append(scene.Lit.States, a.Rules[i].To)
		scene.Causes.States = append(scene.Causes.States, a.Rules[i].Children...)
	}
	return scene
}

// ExplainPosition writes the steps of [Position], as Examples 1 and 2 of the paper do.
func ExplainPosition(b *budget.Budget, r *markdown.Builder, e *Expr) {
	p := newPositions(b, e)
	p.explainFollowSets(r)
	r.Heading("The k-position automaton")
	r.Text("There is a state %s for the root, and a state %s for child k of each marked symbol %s. "+
		"Each member of a state's set gives a rule into that state: a constant by itself, "+
		"and a marked symbol from the states of its own children.",
		"ε¹", "fⱼᵏ", "fⱼ")
	a := p.position()
	explainRules(b, r, a, a.Meaning)
}

func (p *positions) explainMarks(r *markdown.Builder, linearized *Expr) {
	r.Heading("The linearized expression")
	r.Text("Mark each symbol that has children with its number from the left. Constants stay as they are.")
	r.Code("", "E = "+p.nodes[0].e.Brief(maxExpressionLength)+"\nĒ = "+linearized.Brief(maxExpressionLength))
}

func (p *positions) explainFollowSets(r *markdown.Builder) {
	linearized := p.linearized()
	p.explainMarks(r, linearized[0])
	p.explainZPC(r, linearized)
	p.explainFollow(r)
}

// ExplainFollow writes the steps of [Follow].
func ExplainFollow(b *budget.Budget, r *markdown.Builder, e *Expr) {
	p := newPositions(b, e)
	p.explainFollowSets(r)
	r.Heading("The follow automaton")
	r.Text("Merge the states of the k-position automaton that have the same set. "+
		"That of the root's state %s is First.", "ε¹")
	p.explainQuotient(r, p.byFollow(), "set", p.followSets())
}

func (p *positions) explainQuotient(r *markdown.Builder, m equivalence, header string, meaning func(state int) string) {
	a := p.automaton(m, meaning)
	table(r, []string{"state", "merges", header}, a.States(), func(class int) []string {
		members := m.members[class]
		merged := list(len(members), func(i int) string { return p.states[members[i]].String() })
		return []string{a.Names[class], merged, a.Meaning(class)}
	})
	explainRules(p.b, r, a, a.name)
}

// ExplainContinuation writes the steps of [Continuation].
func ExplainContinuation(b *budget.Budget, r *markdown.Builder, e *Expr) {
	p := newPositions(b, e)
	p.explainContinuations(r)
	r.Heading("The continuation automaton")
	r.Text("Each symbol that can be the root of a tree of a state's continuation gives a rule into that state. " +
		"These are the rules of the k-position automaton.")
	a := p.position()
	explainRules(b, r, a, a.Meaning)
}

func (p *positions) explainContinuations(r *markdown.Builder) {
	linearized := p.linearized()
	p.explainMarks(r, linearized[0])
	r.Heading("Continuations")
	r.Text("The continuation of %s denotes the trees that can be child k of %s. Start from that child, and go up: "+
		"leaving the left of %s appends %s, and leaving %s appends %s. "+
		"Leaving the right of %s gives %s if c is no leaf of F. The root's state %s has the whole expression.",
		"fⱼᵏ", "fⱼ", "F ._c G", "._c G", "F*_c", "._c F*_c", "F ._c G", "∅", "ε¹")
	continuation := p.continuations(linearized)
	table(r, []string{"state", "continuation"}, len(p.states), func(q int) []string {
		return []string{p.states[q].String(), continuation(q)}
	})
}

// ExplainEquation writes the steps of [Equation].
func ExplainEquation(b *budget.Budget, r *markdown.Builder, e *Expr) {
	p := newPositions(b, e)
	p.explainContinuations(r)
	r.Heading("The equation automaton")
	r.Text("Erase the marks, and merge the states whose continuations are then equal.")
	p.explainQuotient(r, p.byContinuation(), "continuation", p.continuations(p.unmarked()))
}

// ExplainDeterminize writes the steps of [Determinize].
func ExplainDeterminize(b *budget.Budget, r *markdown.Builder, a *Automaton) {
	explainSubsets(b, r, Determinize(b, a))
}

func explainSubsets(b *budget.Budget, r *markdown.Builder, d *Automaton) {
	r.Heading("The subset construction")
	r.Text("Each constant reaches a set of states. A symbol over sets already found reaches " +
		"the targets of all the rules whose children lie in those sets. " +
		"Go on until no new set appears, and leave out the empty one. A set is final if it holds a final state.")
	if d.States() > 0 {
		f, least := leastTrees(b, d)
		table(r, []string{"state", "set", "smallest tree"}, d.States(), func(q int) []string {
			return []string{d.Names[q], d.Meaning(q), f.trees[least[q]].text(briefLength)}
		})
	}
	explainRules(b, r, d, d.name)
}

// ExplainMinimal writes the steps of [Minimal].
func ExplainMinimal(b *budget.Budget, r *markdown.Builder, a *Automaton) {
	d := Trim(b, a)
	if d.States() == 0 {
		r.Text("No tree is accepted, so the minimal automaton has one state, which is not final, and no rules.")
		return
	}
	if useless := a.States() - d.States(); useless > 0 {
		r.Text("First drop the %s that no accepting run uses.", markdown.Count(useless, "state"))
	}
	b.Spend(entryCost * len(d.Rules))
	if !d.Deterministic() {
		d = Determinize(b, d)
		explainSubsets(b, r, d)
	}
	r.Heading("Rounds of refinement")
	r.Text("Start with the final states apart from the others. Each round separates two states if " +
		"putting one for the other, as one child of a rule, leads to another class or to no rule. " +
		"Stop when a round separates nothing.")
	var rows [][]string
	rounds := 0
	class := refine(b, d, func(class []int) {
		if rounds < markdown.MaxRows {
			rows = append(rows, []string{strconv.Itoa(rounds), spellClasses(b, d, class)})
		}
		rounds++
	})
	r.Table([]string{"round", "classes"}, rows, rounds)
	r.Heading("The minimal automaton")
	r.Text("Each class becomes a state. They are numbered afresh, by the smallest tree that reaches each.")
	m, number := mergeClasses(b, d, class)
	members := make([]bitset.Set, m.States())
	for q := range number {
		members[number[q]] = members[number[q]].Append(q)
	}
	table(r, []string{"state", "class", "meaning"}, m.States(), func(q int) []string {
		return []string{m.Names[q], spellSet(members[q], d.name), m.Meaning(q)}
	})
	explainRules(b, r, m, m.name)
}

func spellClasses(b *budget.Budget, d *Automaton, class []int) string {
	b.Spend(entryCost * len(class))
	classes := mergeBy(len(class), func(q int) int { return class[q] }).members
	return list(len(classes), func(c int) string {
		return "{" + list(len(classes[c]), func(i int) string { return d.Names[classes[c][i]] }) + "}"
	})
}

// ExplainRun writes the states that each subtree of t reaches, and the verdict with its reason.
func ExplainRun(b *budget.Budget, r *markdown.Builder, a *Automaton, t *Tree) {
	run := Trace(b, a, t)
	r.Heading("The run on %s", t.Brief())
	r.Text("Go from the leaves up. A node reaches the target of each rule for its symbol " +
		"whose children are among the states that its own children reach.")
	table(r, []string{"subtree", "is read as", "reaches"}, len(run.Nodes), func(i int) []string {
		v := run.Nodes[i]
		return []string{v.Tree.text(briefLength), run.leftSide(v), run.states(v)}
	})
	r.Illustrate(a.States(), len(a.Rules), func() markdown.Figure {
		figure := markdown.Figure{Automaton: a}
		for i, v := range run.Nodes[:min(len(run.Nodes), markdown.MaxRows)] {
			figure.Scenes = append(figure.Scenes, a.scene(i, run.Fired(b, v), v.Tree.text(briefLength), run.states(v)))
		}
		return figure
	})
	verdict := markdown.Prose("rejected")
	if run.Accepted {
		verdict = "accepted"
	}
	r.Text("The tree is **%s**.", verdict)
	r.Code("", run.Describe())
}
