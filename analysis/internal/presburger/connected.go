package presburger

import "slices"

// A usedRule is a rule of a grammar, with how often a derivation uses it. The start is nonterminal 0.
//
// Numbers of uses that balance each nonterminal belong to a derivation just if every rule that is used
// can be reached from the start through used rules. Written out as a formula, that condition would
// need a case split for each nonterminal. So the solver checks it on each model, and splits on demand.
type usedRule struct {
	head int
	body []int
	uses Term
}

// closure numbers, from 1 and breadth first, the nonterminals that used rules lead to from one, or
// backwards, that they lead from.
func (s *Solver) closure(rules []usedRule, model Model, from int, backwards bool) map[int]int {
	next := map[int][]int{}
	for _, r := range rules {
		s.budget.Spend(r.uses.steps() + 10*len(r.body))
		if model.value(r.uses).sign() <= 0 {
			continue
		}
		for _, x := range r.body {
			if backwards {
				next[x] = append(next[x], r.head)
			} else {
				next[r.head] = append(next[r.head], x)
			}
		}
	}
	rank, queue := map[int]int{from: 1}, []int{from}
	for i := 0; i < len(queue); i++ {
		for _, x := range next[queue[i]] {
			if rank[x] == 0 {
				queue = append(queue, x)
				rank[x] = len(queue)
			}
		}
	}
	return rank
}

// strayHead returns the head of a used rule that is not reached, or -1.
func (s *Solver) strayHead(rules []usedRule, model Model) int {
	reached := s.closure(rules, model, 0, false)
	for _, r := range rules {
		if reached[r.head] == 0 && model.value(r.uses).sign() > 0 {
			return r.head
		}
	}
	return -1
}

// connectingCases returns two cases that exclude a model with a stray cycle, and no derivation:
// its nonterminals are not used at all, or a rule leads into them from outside.
func (s *Solver) connectingCases(rules []usedRule, model Model) []*Formula {
	stray := s.closure(rules, model, s.strayHead(rules, model), true)
	var inside, entering []Term
	for _, r := range rules {
		s.budget.Spend(8 * r.uses.steps())
		if stray[r.head] > 0 {
			inside = append(inside, r.uses)
		} else if slices.ContainsFunc(r.body, func(x int) bool { return stray[x] > 0 }) {
			entering = append(entering, r.uses)
		}
	}
	return []*Formula{LessEq(Sum(inside...), Term{}), Less(Term{}, Sum(entering...))}
}

// connectedLike returns linear conditions that hold in a connected model and imply connection: only
// the same nonterminals are used, and each is entered from one that the model reaches earlier.
func (s *Solver) connectedLike(rules []usedRule, model Model) *Formula {
	rank := s.closure(rules, model, 0, false)
	entering := make([][]Term, len(rank)+1)
	var conditions []*Formula
	for _, r := range rules {
		s.budget.Spend(8 * r.uses.steps() * (1 + len(r.body)))
		if rank[r.head] == 0 {
			conditions = append(conditions, Equal(r.uses, Term{}))
			continue
		}
		for _, x := range r.body {
			if rank[x] > rank[r.head] {
				entering[rank[x]] = append(entering[rank[x]], r.uses)
			}
		}
	}
	for _, uses := range entering[2:] {
		conditions = append(conditions, Less(Term{}, Sum(uses...)))
	}
	return And(conditions...)
}
