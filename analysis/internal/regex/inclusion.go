package regex

import (
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

const (
	// automataSteps, some 30 ms, is what one simplification may spend on deciding inclusions with
	// automata. After that it uses only the syntactic rules.
	automataSteps = 3_000_000
	// questionSteps is the most for one inclusion: enough for any that a reader could check.
	questionSteps = 50_000
	// smallForm is the largest size of a form whose inclusions are looked into.
	smallForm = 60
)

// A summary holds enough about a language to rule out most inclusions at once: its letters, those
// that start and end its words, and its least length. A set of letters is one machine word, so
// several letters may share a bit.
type summary struct {
	letters, first, last uint64
	shortest             int
}

func (s *simplifier) summary(x *form) summary {
	var o summary
	switch x.op {
	case OpWord:
		bit := uint64(1) << (s.letterCount % 64)
		s.letterCount++
		return summary{bit, bit, bit, 1}
	case OpClass:
		if x.expr.Set().Len() > word.MaxShown {
			return summary{math.MaxUint64, math.MaxUint64, math.MaxUint64, 1}
		}
		for _, a := range x.expr.Set().Letters() {
			o.letters |= s.letter(a).letters
		}
		return summary{o.letters, o.letters, o.letters, 1}
	case OpConcat:
		for _, y := range x.parts {
			if o.shortest == 0 {
				o.first |= y.first
			}
			if y.shortest > 0 {
				o.last = 0
			}
			o = summary{o.letters | y.letters, o.first, o.last | y.last, o.shortest + y.shortest}
		}
	case OpUnion, OpStar, OpRepeat:
		for i, y := range x.parts {
			if i == 0 || y.shortest < o.shortest {
				o.shortest = y.shortest
			}
			o = summary{o.letters | y.letters, o.first | y.first, o.last | y.last, o.shortest}
		}
		if x.op != OpUnion {
			o.shortest *= x.expr.Min
		}
	}
	return o
}

func (o summary) mayInclude(p summary) bool {
	return p.letters&^o.letters|p.first&^o.first|p.last&^o.last == 0 && o.shortest <= p.shortest
}

// includes reports whether every word of x is known to be in y. It may miss an inclusion.
func (s *simplifier) includes(y, x *form) bool {
	s.budget.Spend(2)
	switch {
	case x == y, x == s.empty:
		return true
	case x == s.epsilon:
		return y.nullable()
	case y.op == OpWord, x.expr.Plain() && y.expr.Plain() && !y.mayInclude(x.summary):
		return false
	case y.op == OpStar && y.parts[0] == x:
		return true
	case x.size() > smallForm:
		return false
	}
	s.budget.Spend(15 + min(len(y.parts), smallForm))
	answer, known := s.inclusions[[2]*form{y, x}]
	if !known {
		answer = s.includesBySyntax(y, x) || y.size() <= smallForm && s.includesByAutomata(y, x)
		s.inclusions[[2]*form{y, x}] = answer
	}
	return answer
}

func (s *simplifier) includesBySyntax(y, x *form) bool {
	if y.op != OpStar {
		return false
	}
	rounds := y.parts[0].alternatives()
	s.budget.Spend(len(rounds))
	return slices.Contains(rounds, x) ||
		len(x.parts) > 0 && x.op < OpIntersect && seq.All(x.parts, func(part *form) bool { return s.includes(y, part) })
}

func (s *simplifier) includesByAutomata(y, x *form) (proved bool) {
	s.ask(questionSteps, func(b *budget.Budget) {
		b.Spend(1000) // what setting up two machines costs
		_, found := automaton.Counterexample(b, x.expr, y.expr)
		proved = !found
	})
	return proved
}

// ask gives f at most the given steps, as long as the allowance lasts.
func (s *simplifier) ask(steps int, f func(*budget.Budget)) {
	if s.allowance > 0 {
		before := s.budget.Spent()
		s.budget.Try(steps, f)
		s.allowance -= s.budget.Spent() - before
	}
}
