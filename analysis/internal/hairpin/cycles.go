package hairpin

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// cycles describes the cycles of a trim couple automaton. They tell whether it folds, and whether
// it is regular by its shape.
type cycles struct {
	couple    *Couple
	from      adjacency
	component []int // by state
	// By end, then by component: whether some cycle of the component reads a letter at that end.
	reads [2][]bool
	// By component: whether some cycle reads more letters at one end than at the other.
	unbalanced []bool
	// By state: whether it leads to a component that reads at both ends. In a grammar, such a
	// component is a self-embedding nonterminal: S ⇒* u S v, where neither u nor v is empty.
	selfEmbedding []bool
}

func cyclesOf(b *budget.Budget, c *Couple) *cycles {
	b.Spend(40 * (len(c.Final) + len(c.Transitions)))
	n := len(c.Final)
	s := &cycles{
		couple: c, from: c.by(source), component: c.components(),
		reads: [2][]bool{make([]bool, n), make([]bool, n)}, unbalanced: make([]bool, n),
	}
	for _, t := range c.Transitions {
		if s.onCycle(t) {
			root := s.component[t.From]
			s.reads[front][root] = s.reads[front][root] || t.Left != ""
			s.reads[back][root] = s.reads[back][root] || t.Right != ""
		}
	}
	var twoSided []int
	for p, root := range s.component {
		if p == root && s.reads[front][root] && s.reads[back][root] {
			twoSided = append(twoSided, root)
		}
	}
	s.selfEmbedding = c.reach(twoSided, target, source)
	s.findUnbalanced()
	return s
}

func (s *cycles) onCycle(t Transition) bool { return s.component[t.From] == s.component[t.To] }

// findUnbalanced gives each state a lead: how far the left end is ahead of the right one after some
// path from the root of its component. All cycles are balanced if all such paths agree.
func (s *cycles) findUnbalanced() {
	lead, found := make([]int, len(s.component)), make([]bool, len(s.component))
	var todo []int
	for p, root := range s.component {
		if p == root {
			found[p] = true
			todo = append(todo, p)
		}
	}
	for len(todo) > 0 {
		p := seq.Pop(&todo)
		for _, number := range s.from.at(p) {
			t := s.couple.Transitions[number]
			after := lead[p] + min(len(t.Left), 1) - min(len(t.Right), 1)
			switch {
			case !s.onCycle(t):
			case !found[t.To]:
				found[t.To], lead[t.To] = true, after
				todo = append(todo, t.To)
			case lead[t.To] != after:
				s.unbalanced[s.component[p]] = true
			}
		}
	}
}

// keepsPace reports whether the two ends stay a bounded distance apart until what is left to read
// is regular by its shape.
func (s *cycles) keepsPace() bool {
	for p, root := range s.component {
		if s.unbalanced[root] && s.selfEmbedding[p] {
			return false
		}
	}
	return true
}

// regular reports whether no state is self-embedding, which makes the language regular (Chomsky).
func (s *cycles) regular() bool { return !slices.Contains(s.selfEmbedding, true) }

// regularTails marks the states from which the rest of a word is better read by an ordinary
// automaton: those that are regular by their shape, and from which one end would run ahead.
func (s *cycles) regularTails() []bool {
	c := s.couple
	var readers [2][]int
	for _, t := range c.Transitions {
		if t.Left != "" {
			readers[front] = append(readers[front], t.From)
		}
		if t.Right != "" {
			readers[back] = append(readers[back], t.From)
		}
	}
	left, right := c.reach(readers[front], target, source), c.reach(readers[back], target, source)
	tails := make([]bool, len(c.Final))
	for p, root := range s.component {
		tails[p] = left[p] != right[p] || s.unbalanced[root] && !s.selfEmbedding[p]
	}
	return tails
}
