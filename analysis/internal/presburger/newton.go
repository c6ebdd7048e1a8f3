package presburger

import (
	"cmp"
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

// listImage returns the Parikh image of contracted rules as a union of linear sets, if that is short
// and soon found. It can be exponentially long, but is much cheaper to negate than the rules' balance.
func (s *Solver) listImage(rules []*production, counters int) (image semilinearSet, ok bool) {
	const steps, mostSets, mostCoinProblems = 1_000_000, 40, 2
	for _, r := range rules {
		if slices.ContainsFunc(r.counts.monomials, func(m monomial) bool { return m.c.sign() < 0 }) {
			return nil, false
		}
	}
	stopped := s.budget.Try(steps, func(b *budget.Budget) {
		e := equations{semilinear{b, counters}, map[int][]*production{}, map[int]semilinearSet{}}
		for _, r := range rules {
			e.rules[r.head] = append(e.rules[r.head], r)
		}
		for _, component := range e.components() {
			e.solve(component)
		}
		image = e.images[0]
	})
	// A set with more periods than counters is a coin problem, which is costly to negate. The balance
	// of the rules holds that problem only once.
	coinProblems := 0
	for _, x := range image {
		if len(x.periods) > counters {
			coinProblems++
		}
	}
	return image, stopped == nil && len(image) <= mostSets && coinProblems <= mostCoinProblems
}

// equations reads a grammar as a system whose least solution is the images of its nonterminals.
type equations struct {
	semilinear
	rules  map[int][]*production // by head
	images map[int]semilinearSet // as far as they are known
}

// components groups the nonterminals that derive each other. A group comes after those that it uses.
func (e equations) components() (groups [][]int) {
	heads := slices.Sorted(maps.Keys(e.rules))
	reached := map[int]map[int]bool{}
	for _, x := range heads {
		reached[x] = map[int]bool{x: true}
		for todo := []int{x}; len(todo) > 0; {
			for _, r := range e.rules[seq.Pop(&todo)] {
				e.budget.Spend(4 + 8*len(r.body))
				for _, y := range r.body {
					if !reached[x][y] {
						reached[x][y], todo = true, append(todo, y)
					}
				}
			}
		}
	}
	slices.SortStableFunc(heads, func(x, y int) int { return cmp.Compare(len(reached[x]), len(reached[y])) })
	for _, x := range heads {
		e.budget.Spend(4 * len(groups))
		i := slices.IndexFunc(groups, func(group []int) bool { return reached[group[0]][x] && reached[x][group[0]] })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], x)
	}
	return groups
}

// solve finds the images of one component by Newton's method. A round lets one nonterminal of each
// body be unknown and takes the others from the round before, which makes the system linear. After
// the first, n rounds are exact for n nonterminals (Esparza, Kiefer and Luttenberger, "Newtonian
// program analysis").
func (e equations) solve(component []int) {
	for range len(component) + 1 {
		rows, linear := e.linearize(component)
		e.eliminate(rows)
		settled := true
		for i, x := range component {
			image := rows[i][len(component)]
			settled = settled && e.holdsAll(e.images[x], image)
			e.images[x] = image
		}
		if linear || settled {
			return
		}
	}
}

// linearize returns a row for each nonterminal of a component: the coefficient of each, and then the
// constant. It reports whether the rules were linear already.
func (e equations) linearize(component []int) (rows [][]semilinearSet, linear bool) {
	linear = true
	for _, x := range component {
		e.budget.Spend(6 * len(component))
		row := make([]semilinearSet, len(component)+1)
		for _, r := range e.rules[x] {
			unknowns := 0
			for at, y := range r.body {
				if i := slices.Index(component, y); i >= 0 {
					row[i] = e.union(row[i], e.apply(r, slices.Concat(r.body[:at], r.body[at+1:])))
					unknowns++
				}
			}
			if unknowns == 0 {
				row[len(component)] = e.union(row[len(component)], e.apply(r, r.body))
			}
			linear = linear && unknowns <= 1
		}
		rows = append(rows, row)
	}
	return rows, linear
}

// apply adds the images of some nonterminals to what a rule counts.
func (e equations) apply(r *production, body []int) semilinearSet {
	counts := e.origin()
	for _, m := range r.counts.monomials {
		counts.base[m.v] = Model{}.Int(Term{offset: m.c})
		e.budget.Spend(4 + counts.base[m.v]>>20)
	}
	set := semilinearSet{counts}
	for _, y := range body {
		set = e.sum(set, e.images[y])
	}
	return set
}

// eliminate leaves the solution of a linear system in its constants. By Arden's rule, X = AX + B is A*B.
func (e equations) eliminate(rows [][]semilinearSet) {
	for i, pivot := range rows {
		loops := e.star(pivot[i])
		pivot[i] = nil
		for j := range pivot {
			pivot[j] = e.sum(loops, pivot[j])
		}
		for _, row := range rows {
			e.budget.Spend(1)
			factor := row[i]
			row[i] = nil
			for j := 0; len(factor) > 0 && j < len(row); j++ {
				row[j] = e.union(row[j], e.sum(factor, pivot[j]))
			}
		}
	}
}
