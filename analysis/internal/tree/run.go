package tree

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/internal/seq"
)

// A Matcher tests many trees against one automaton. It belongs to the goroutine of its budget.
type Matcher struct {
	subsets *subsets
	work    int // the steps that the cache of subsets has cost
}

// maxCachedWork bounds the cache of a Matcher to some tens of megabytes, since a step keeps at most 4 bytes.
const maxCachedWork = 1 << 24

// NewMatcher indexes the rules of a.
func NewMatcher(b *budget.Budget, a *Automaton) *Matcher {
	return &Matcher{subsets: newSubsets(newIndex(b, a))}
}

// Accepts reports whether t reaches a final state. It reads a shared subtree once.
func (m *Matcher) Accepts(t *Tree) bool {
	if m.work > maxCachedWork {
		m.subsets = newSubsets(m.subsets.index)
		m.work = 0
	}
	s := m.subsets
	return s.accepts(fold(t, (*Tree).subtrees, func(t *Tree, children []int) int {
		s.b.Spend(entryCost)
		known, spent := len(s.known), s.b.Spent()
		subset := s.post(t.Symbol, children)
		if len(s.known) > known {
			m.work += s.b.Spent() - spent
		}
		return subset
	}))
}

// A Run is what an automaton makes of a tree.
type Run struct {
	Accepted  bool
	Nodes     []Visit // in post-order, so the root is last
	automaton *Automaton
}

// A Visit is what happens at one node.
type Visit struct {
	Tree     *Tree // the subtree at this node
	Children []int // places in Run.Nodes
	States   []int // all that the subtree reaches, in order
	Chosen   int   // the state in one accepting run, or -1 if the tree is rejected
}

// visitCost pays for a Visit and its lists.
const visitCost = 40

// Trace runs a on t. A shared subtree is visited once for each place in which it stands.
func Trace(b *budget.Budget, a *Automaton, t *Tree) Run {
	size := t.Size()
	b.CheckSize(size)
	b.Spend(budget.Mul(visitCost, size))
	s, run := newSubsets(newIndex(b, a)), Run{Nodes: postOrder(t, size), automaton: a}
	reached := make([]int, size)
	var members [][]int // by subset
	for i := range run.Nodes {
		v := &run.Nodes[i]
		reached[i] = s.post(v.Tree.Symbol, lookUp(v.Children, reached))
		for _, states := range s.sets[len(members):] {
			b.Spend(2 * childCost * states.Count())
			members = append(members, slices.Collect(states.All))
		}
		v.States = members[reached[i]]
	}
	run.Accepted = s.accepts(reached[size-1])
	if run.Accepted {
		run.choose(s, reached)
	}
	return run
}

func postOrder(root *Tree, size int) []Visit {
	visits := make([]Visit, 0, size)
	for stack := []Visit{{Tree: root, Chosen: -1}}; len(stack) > 0; {
		top := stack[len(stack)-1]
		if done := len(top.Children); done < len(top.Tree.Children) {
			stack = append(stack, Visit{Tree: top.Tree.Children[done], Chosen: -1})
			continue
		}
		seq.Pop(&stack)
		if len(stack) > 0 {
			parent := &stack[len(stack)-1]
			parent.Children = append(parent.Children, len(visits))
		}
		visits = append(visits, top)
	}
	return visits
}

// choose picks an accepting run, from the root down.
func (r Run) choose(s *subsets, reached []int) {
	root := &r.Nodes[len(r.Nodes)-1]
	root.Chosen = root.States[slices.IndexFunc(root.States, s.final.Has)]
	for _, v := range slices.Backward(r.Nodes) {
		f := s.number[v.Tree.Symbol]
		for l := range s.matching(f, lookUp(v.Children, reached)).All {
			s.b.Spend(1)
			if s.lefts[f][l].targets.Has(v.Chosen) {
				for i, child := range v.Children {
					r.Nodes[child].Chosen = s.lefts[f][l].children[i]
				}
				break
			}
		}
	}
}

// smallestWithoutState returns the first of the smallest subtrees that reach no state, or false if all reach one.
func (r Run) smallestWithoutState() (Visit, bool) {
	sizes, best := make([]int, len(r.Nodes)), -1
	for i, v := range r.Nodes {
		sizes[i] = onePlusSum(lookUp(v.Children, sizes))
		if len(v.States) == 0 && (best < 0 || sizes[i] < sizes[best]) {
			best = i
		}
	}
	if best < 0 {
		return Visit{}, false
	}
	return r.Nodes[best], true
}

// Describe draws the accepting run, or says where the tree fails.
func (r Run) Describe() string {
	root := r.Nodes[len(r.Nodes)-1]
	if r.Accepted {
		chosen := func(v Visit) string { return r.automaton.Names[v.Chosen] }
		return fmt.Sprintf("a run ends in the final state %s\n%s", chosen(root), r.draw(chosen))
	}
	v, ok := r.smallestWithoutState()
	switch {
	case ok && v.Tree == root.Tree:
		return "the tree reaches no state: " + r.noRule(v)
	case ok:
		return fmt.Sprintf("the subtree %s reaches no state: %s", v.Tree.Brief(), r.noRule(v))
	case len(root.States) == 1:
		return fmt.Sprintf("the root reaches only %s, which is not final\n%s", r.states(root), r.draw(r.states))
	}
	return fmt.Sprintf("the root reaches %s, and none of these is final\n%s", r.states(root), r.draw(r.states))
}

// noRule says why a node whose children reach some state reaches none.
func (r Run) noRule(v Visit) string {
	f := v.Tree.Symbol
	if slices.ContainsFunc(r.automaton.Rules, func(rule Rule) bool { return rule.Symbol == f }) {
		return "no rule reads " + r.leftSide(v)
	}
	i := slices.IndexFunc(r.automaton.Rules, func(rule Rule) bool { return rule.Symbol.Name == f.Name })
	if i >= 0 {
		return fmt.Sprintf("the rules read %s at rank %d, not %d", f, r.automaton.Rules[i].Symbol.Rank, f.Rank)
	}
	return "no rule reads " + f.String()
}

func (r Run) leftSide(v Visit) string {
	return applied(v.Tree.Symbol, func(i int) string { return r.states(r.Nodes[v.Children[i]]) })
}

// states spells what a node reaches: one state by its name, and several as a set.
func (r Run) states(v Visit) string {
	switch len(v.States) {
	case 0:
		return "∅"
	case 1:
		return r.automaton.Names[v.States[0]]
	}
	return "{" + list(len(v.States), func(i int) string { return r.automaton.Names[v.States[i]] }) + "}"
}

// maxDrawn is the most nodes of a drawing: what a hover or a diagnostic can show.
const maxDrawn = 20

// draw lays the tree out from the root down, a node to a line, each with its label.
func (r Run) draw(label func(Visit) string) string {
	type line struct {
		node         int
		branch, rail string // what precedes the node, and what precedes those below it
	}
	var lines []string
	for stack := []line{{node: len(r.Nodes) - 1}}; len(stack) > 0 && len(lines) < maxDrawn; {
		top := seq.Pop(&stack)
		v := r.Nodes[top.node]
		lines = append(lines, top.branch+v.Tree.Symbol.String()+" → "+label(v))
		// The last child is pushed first, and only it gets the corner.
		branch, rail := top.rail+"└─ ", top.rail+"   "
		for _, child := range slices.Backward(v.Children) {
			stack = append(stack, line{child, branch, rail})
			branch, rail = top.rail+"├─ ", top.rail+"│  "
		}
	}
	if rest := len(r.Nodes) - len(lines); rest > 0 {
		lines = append(lines, fmt.Sprintf("… and %s", markdown.Count(rest, "more node")))
	}
	return strings.Join(lines, "\n")
}
