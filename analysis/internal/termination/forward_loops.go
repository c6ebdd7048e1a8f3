package termination

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/heap"
	"regalia/internal/seq"
)

// A forwardSearch lists forward closures, the smallest first, until one holds its first word in its last.
// If a system has a loop, it has one of that form (Geser and Zantema, "Non-looping string rewriting").
type forwardSearch struct {
	rules         []textRule
	beginningWith map[rune][]int // the rules, by the first letter of the left side
	breadthFirst  bool           // the closures of the fewest rewrites go first instead

	closures []closure
	seen     map[textRule]bool
	waiting  *heap.Heap[candidate]
}

// A closure is a chain of rewrites from left to right. It adds one rewrite to its parent, whose words
// get the letters of the left side that stick out on the right.
type closure struct {
	textRule
	parent, rule int32
	at           int32 // the bytes before the rewrite
}

const noParent = -1

type candidate struct{ size, index int32 }

func startForwardLoops(b *budget.Budget, p proof.Problem) loopAttempt {
	return newForwardSearch(b, p, false).run
}

// startShallowLoops finds a loop of long words, where many short rules would keep the other search from it.
func startShallowLoops(b *budget.Budget, p proof.Problem) loopAttempt {
	return newForwardSearch(b, p, true).run
}

func newForwardSearch(b *budget.Budget, p proof.Problem, breadthFirst bool) *forwardSearch {
	s := &forwardSearch{
		rules: textRules(b, p), beginningWith: map[rune][]int{}, breadthFirst: breadthFirst, seen: map[textRule]bool{},
	}
	s.waiting = heap.New(func(x, y candidate) int {
		return cmp.Or(cmp.Compare(x.size, y.size), cmp.Compare(x.index, y.index))
	})
	for i, r := range s.rules {
		s.add(b, closure{r, noParent, int32(i), 0})
		if r.left != "" {
			first := p.Rules[i].Left[0]
			s.beginningWith[first] = append(s.beginningWith[first], i)
		}
	}
	return s
}

func (s *forwardSearch) add(b *budget.Budget, c closure) {
	b.Spend(entrySteps + len(c.right)/8)
	if s.seen[c.textRule] {
		return
	}
	b.Spend(4*entrySteps + (len(c.left)+len(c.right))/2)
	s.seen[c.textRule] = true
	size := 2*len(c.left) + len(c.right)
	switch {
	case strings.Contains(c.right, c.left):
		size = -1
	case s.breadthFirst:
		size = 0
	}
	s.waiting.Push(candidate{int32(size), int32(len(s.closures))})
	s.closures = append(s.closures, c)
}

func (s *forwardSearch) run(b *budget.Budget) *proof.Loop {
	var next *candidate
	defer func() {
		if next != nil {
			s.waiting.Push(*next) // the budget came between, so the next turn takes it up again
		}
	}()
	for s.waiting.Len() > 0 {
		smallest := s.waiting.Pop()
		next = &smallest
		if next.size < 0 {
			return s.loop(b, next.index)
		}
		s.extend(b, next.index)
		next = nil
	}
	return nil
}

// extend adds each way for a closure to go on.
func (s *forwardSearch) extend(b *budget.Budget, parent int32) {
	c := s.closures[parent]
	for _, i := range s.rulesWithin(b, c.right) {
		r := s.rules[i]
		b.Spend(2 + len(c.right)/3 + len(c.right)*(len(r.left)/256))
		for at := range len(c.right) {
			shared := min(len(c.right)-at, len(r.left))
			if c.right[at] != r.left[0] || c.right[at:at+shared] != r.left[:shared] {
				continue
			}
			words := textRule{c.left + r.left[shared:], c.right[:at] + r.right + c.right[at+shared:]}
			s.add(b, closure{words, parent, int32(i), int32(at)})
		}
	}
}

// rulesWithin returns, in order, the rules whose left side begins with a letter of w.
func (s *forwardSearch) rulesWithin(b *budget.Budget, w string) (rules []int) {
	b.Spend(entrySteps + len(w))
	letters := []rune(w)
	slices.Sort(letters)
	for _, a := range slices.Compact(letters) {
		rules = append(rules, s.beginningWith[a]...)
	}
	slices.Sort(rules)
	return rules
}

// loop spells out the rewrites of a closure.
func (s *forwardSearch) loop(b *budget.Budget, index int32) *proof.Loop {
	last := s.closures[index]
	var rewrites []proof.Rewrite
	for i := index; i != noParent; i = s.closures[i].parent {
		c := s.closures[i]
		b.Spend(entrySteps + int(c.at))
		rewrites = append(rewrites, proof.Rewrite{Rule: int(c.rule), At: utf8.RuneCountInString(c.right[:c.at])})
	}
	before, _, _ := strings.Cut(last.right, last.left)
	again := utf8.RuneCountInString(before)
	return &proof.Loop{Start: []rune(last.left), Rewrites: seq.Reversed(rewrites), Again: again}
}
