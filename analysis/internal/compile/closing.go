package compile

import (
	"slices"
	"sort"

	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/syntax"
)

// A closing is an operand that is taken as a plain language, so that its variables end there.
type closing struct {
	span   syntax.Span
	shared string // a variable that also stands outside it, or ""
}

// Closing marks an operand whose variables do not reach beyond it. If one of them stands outside it
// too, as in `x Reverse(x)`, the user means one value, so that is an error.
func (c *Compiler) Closing(operand *Term) *Term {
	if len(c.Unit.Scope.Variables) == 0 {
		return operand
	}
	closed := &closing{span: operand.Span}
	c.closings = append(c.closings, closed)
	checked := *operand
	checked.eval = func(r *Run) value.Value {
		v := r.Value(operand)
		if closed.shared != "" && value.IsOpen(v) {
			r.Blame(operand.Span, nil)
			problem.Raise(problem.KindMismatch, problem.Whole,
				"this is taken as a language, so `%s` cannot have the same value here as outside it; "+
					"use another variable, or a test such as `x y where y == Reverse(x)`", closed.shared)
		}
		return v
	}
	return &checked
}

// findSharedVariables looks, for each closing, in the largest language that holds it.
func (c *Compiler) findSharedVariables() {
	if len(c.closings) == 0 {
		return
	}
	// The outermost languages are disjoint, and a term comes after its parts.
	var outermost []syntax.Span
	for _, t := range c.Unit.Terms {
		if t.Class == Language {
			for len(outermost) > 0 && t.Span.Start <= outermost[len(outermost)-1].Start {
				outermost = outermost[:len(outermost)-1]
			}
			outermost = append(outermost, t.Span)
		}
	}
	uses := map[string][]int{} // the offsets of each variable, in order
	for _, o := range c.Unit.Occurrences {
		if o.Class == Variable && o.Local == (syntax.Span{}) {
			uses[o.Name] = append(uses[o.Name], o.Span.Start)
		}
	}
	count := func(x string, span syntax.Span) int {
		first, _ := slices.BinarySearch(uses[x], span.Start)
		end, _ := slices.BinarySearch(uses[x], span.End)
		return end - first
	}
	for _, closed := range c.closings {
		at := sort.Search(len(outermost), func(i int) bool { return outermost[i].End >= closed.span.End })
		for _, x := range c.Unit.Scope.Variables {
			inside := count(string(x), closed.span)
			if inside > 0 && at < len(outermost) && count(string(x), outermost[at]) > inside {
				closed.shared = string(x)
			}
		}
	}
}
