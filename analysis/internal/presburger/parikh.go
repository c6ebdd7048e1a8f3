package presburger

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// A Graph is an automaton whose edges add to counters.
type Graph struct {
	States         int
	Initial, Final []int
	Edges          []Edge
}

// An Edge adds Counts[i] to counter i, and nothing to the counters past those.
type Edge struct {
	From, To int
	Counts   []int
}

// A Rule of a context-free grammar replaces the nonterminal Head by those in Body, and adds to the
// counters as an [Edge] does. Nonterminals are numbered from 0.
type Rule struct {
	Head   int
	Body   []int
	Counts []int
}

// An Image is the Parikh image of a graph.
type Image struct {
	// Formula says that the totals are the sums along an accepting path. It has free variables of its
	// own, so it must not be negated: see [Image.Closed].
	Formula *Formula

	solver *Solver
	rules  []progression
	uses   []Var // of each rule
	steps  []Var // taken in all the uses of each progression
	edges  int
}

// Parikh returns the image of a graph, for one total for each counter. The formula is linear in
// the graph, as in Verma, Seidl and Schwentick's "On the complexity of equational Horn clauses".
func (s *Solver) Parikh(g Graph, totals []Term) Image {
	s.budget.Spend(16 * (len(g.Edges) + len(g.Initial) + len(g.Final)))
	rules := seq.Map(g.Edges, func(e Edge) Rule { return Rule{e.From, []int{e.To}, e.Counts} })
	for _, p := range g.Initial {
		rules = append(rules, Rule{Head: g.States, Body: []int{p}})
	}
	for _, p := range g.Final {
		rules = append(rules, Rule{Head: p})
	}
	image := s.image(seq.Map(s.contract(g.States, rules), alone), totals)
	image.edges = len(g.Edges)
	return image
}

// ParikhOfGrammar says that the totals are the sums over some derivation from the start. It has no
// other free variables.
func (s *Solver) ParikhOfGrammar(start int, rules []Rule, totals []Term) *Formula {
	contracted := s.contract(start, rules)
	if set, ok := s.listImage(contracted, len(totals)); ok {
		return set.formula(s, totals)
	}
	return s.image(s.progressions(contracted), totals).Closed()
}

// Closed returns the formula with only the totals' variables free.
func (image Image) Closed() *Formula {
	return image.solver.Exists(slices.Concat(image.uses, image.steps), image.Formula)
}

func (s *Solver) image(rules []progression, totals []Term) Image {
	if len(rules) == 0 {
		return Image{Formula: False, solver: s}
	}
	image := Image{solver: s, rules: rules, uses: s.Vars(len(rules))}
	sums := make([][]Term, len(totals))
	// Each nonterminal is replaced as often as it is produced, and the start once more.
	balances := map[int][]Term{0: {Constant(1)}}
	var heads []int
	var used []usedRule
	conditions := []*Formula{Natural(image.uses...)}
	for i, r := range rules {
		s.budget.Spend(3*nodeSteps + 60*len(r.body) + 10*r.counts.steps())
		uses := image.uses[i].Term()
		used = append(used, usedRule{r.head, r.body, uses})
		heads = append(heads, r.head)
		balances[r.head] = append(balances[r.head], uses.Times(-1))
		for _, x := range r.body {
			balances[x] = append(balances[x], uses)
		}
		for _, m := range r.counts.monomials {
			sums[m.v] = append(sums[m.v], uses.scaled(m.c))
		}
		if r.last > 0 {
			steps := s.Var()
			image.steps = append(image.steps, steps)
			conditions = append(conditions, Natural(steps), LessEq(steps.Term(), uses.Times(r.last)))
			for _, m := range r.step.monomials {
				sums[m.v] = append(sums[m.v], steps.Term().scaled(m.c))
			}
		}
	}
	heads = slices.Compact(slices.Sorted(slices.Values(heads)))
	for _, head := range heads {
		conditions = append(conditions, Equal(Sum(balances[head]...), Term{}))
	}
	for i, total := range totals {
		conditions = append(conditions, Equal(Sum(sums[i]...), total))
	}
	image.Formula = And(conditions...)
	if len(heads) > 1 && image.Formula != False {
		image.Formula = &Formula{op: opConnected, subs: []*Formula{image.Formula}, rules: used}
	}
	return image
}

// Path returns the indexes of the edges of an accepting path with the totals that a model of the
// formula gives.
func (image Image) Path(model Model) []int {
	b := image.solver.budget
	left := make([]int, len(image.rules))
	leaving := map[int][]int{}
	for i, r := range image.rules {
		left[i] = model.Int(image.uses[i].Term())
		b.Spend(budget.Add(10, budget.Mul(6, left[i])))
		leaving[r.head] = append(leaving[r.head], i)
	}

	// This is Hierholzer's algorithm for an Euler path. It walks until it is stuck, then backs up and
	// splices in the cycles that it passed. So the rules come out last first.
	var walk, reversed []int
	for at := 0; ; {
		choices := leaving[at]
		for len(choices) > 0 && left[choices[0]] == 0 {
			choices = choices[1:]
		}
		leaving[at] = choices
		if len(choices) > 0 {
			left[choices[0]]--
			walk = append(walk, choices[0])
			at = image.rules[choices[0]].target()
		} else if len(walk) > 0 {
			last := seq.Pop(&walk)
			reversed = append(reversed, last)
			at = image.rules[last].head
		} else {
			break
		}
	}

	var path []int
	todo := seq.Map(reversed, func(i int) *origin { return image.rules[i].origin })
	for len(todo) > 0 {
		b.Spend(4)
		o := seq.Pop(&todo)
		if o.first != nil {
			todo = append(todo, o.second, o.first)
		} else if 0 <= o.rule && o.rule < image.edges {
			path = append(path, o.rule)
		}
	}
	return path
}
