package termination

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/heap"
)

// A rightmostSearch follows just one chain from each word, which always rewrites the left side that
// begins furthest to the right. That misses some loops, but it reaches long ones that the other searches
// lose among the many orders of the same rewrites.
//
// It begins with the left sides. Where a chain ends in the start of a left side, the word is tried again
// with the rest of that side appended.
type rightmostSearch struct {
	rules   []textRule
	seen    map[string]bool
	waiting *heap.Heap[string]
	current string // the word whose chain the budget has stopped, or ""
}

// rewritesPerByte bounds the chain from a word.
const rewritesPerByte = 16

func startRightmostLoops(b *budget.Budget, p proof.Problem) loopAttempt {
	s := &rightmostSearch{rules: textRules(b, p), seen: map[string]bool{}}
	s.waiting = heap.New(func(u, v string) int { return cmp.Or(cmp.Compare(len(u), len(v)), cmp.Compare(u, v)) })
	for _, r := range s.rules {
		s.add(b, r.left)
	}
	return s.run
}

func (s *rightmostSearch) add(b *budget.Budget, w string) {
	b.Spend(3*entrySteps + len(w)/2)
	if !s.seen[w] {
		s.seen[w] = true
		s.waiting.Push(w)
	}
}

func (s *rightmostSearch) run(b *budget.Budget) *proof.Loop {
	for s.current != "" || s.waiting.Len() > 0 {
		if s.current == "" {
			s.current = s.waiting.Pop()
		}
		if loop := s.follow(b, s.current); loop != nil {
			return loop
		}
		s.current = ""
	}
	return nil
}

func (s *rightmostSearch) follow(b *budget.Budget, start string) *proof.Loop {
	var rewrites []proof.Rewrite
	for w := start; len(rewrites) < rewritesPerByte*len(start); {
		rule, at := 0, -1
		for i, r := range s.rules {
			b.Spend(3 + len(w)/6)
			if last := strings.LastIndex(w, r.left); last > at {
				rule, at = i, last
			}
		}
		if at < 0 {
			s.extend(b, start, w)
			return nil
		}
		r := s.rules[rule]
		b.Spend(entrySteps + (len(w)+len(r.right))/4)
		rewrites = append(rewrites, proof.Rewrite{Rule: rule, At: utf8.RuneCountInString(w[:at])})
		w = w[:at] + r.right + w[at+len(r.left):]
		if before, _, loops := strings.Cut(w, start); loops {
			return &proof.Loop{Start: []rune(start), Rewrites: rewrites, Again: utf8.RuneCountInString(before)}
		}
	}
	return nil
}

// extend adds the words that let the chain from start go on past its normal form.
func (s *rightmostSearch) extend(b *budget.Budget, start, normal string) {
	for _, r := range s.rules {
		for cut := range r.left {
			b.Spend(1 + cut/32)
			if cut > 0 && strings.HasSuffix(normal, r.left[:cut]) {
				s.add(b, start+r.left[cut:])
			}
		}
	}
}
