package regex

import (
	"regexp/syntax"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Branches returns expressions whose union is e, and whose DFAs together are often far smaller than that of e.
// The DFA of a union must remember how far each of its iterations has got, so the alternatives that iterate
// are taken apart, even out of a catenation: Σ*(aΣ*b + cΣ*d)Σ* has two branches.
func Branches(b *budget.Budget, e *Expr) []*Expr {
	b.Spend(nodeSteps + len(e.Subs))
	switch e.Op {
	case OpUnion:
		var branches, finite []*Expr
		for _, sub := range e.Subs {
			if iterates(b, sub) {
				branches = append(branches, Branches(b, sub)...)
			} else {
				finite = append(finite, sub)
			}
		}
		if finite != nil {
			branches = append(branches, Union(finite...))
		}
		return branches
	case OpConcat:
		return distribute(b, e)
	}
	if l, ok := e.Language.(*Asserting); ok {
		if branches := Branches(b, l.marked); len(branches) > 1 {
			return seq.Map(branches, func(marked *Expr) *Expr { return l.part(b, marked) })
		}
	}
	return []*Expr{e}
}

// iterates also holds of the operators that only automata can apply.
func iterates(b *budget.Budget, e *Expr) bool {
	b.Spend(1)
	return e.Op > OpUnion && e.Op != OpOptional ||
		slices.ContainsFunc(e.Subs, func(sub *Expr) bool { return iterates(b, sub) })
}

// distribute takes a catenation apart at the factor with the most branches.
func distribute(b *budget.Budget, e *Expr) []*Expr {
	const few = 3 // so many are not worth copies of the other factors, unless those are stars
	var most []*Expr
	at, starred := 0, 0
	for i, sub := range e.Subs {
		if sub.Op == OpStar {
			starred++
		}
		if sub.nullable || sub.Op < OpConcat {
			continue
		}
		if branches := Branches(b, sub); len(branches) > len(most) {
			at, most = i, branches
		}
	}
	if len(most) < 2 || len(most) <= few && starred < len(e.Subs)-1 {
		return []*Expr{e}
	}
	return seq.Map(most, func(branch *Expr) *Expr {
		b.Spend(nodeSteps + 2*len(e.Subs))
		factors := slices.Clone(e.Subs)
		factors[at] = branch
		return Concat(factors...)
	})
}

// part returns the language of a branch of the marked expression.
func (l *Asserting) part(b *budget.Budget, marked *Expr) *Expr {
	var asked syntax.EmptyOp
	isMark := func(a word.Letter) bool { return a[0] == markByte }
	bound := rewrite(b, marked, func(e *Expr, _ func(*Expr) *Expr) *Expr {
		if !slices.ContainsFunc(e.Letters, isMark) {
			return nil
		}
		asked |= syntax.EmptyOp(e.Letters[0][1]) // a mark stands alone
		return Epsilon()
	})
	if asked == 0 {
		return marked
	}
	return Of(&Asserting{marked: marked, bound: bound, asked: asked})
}

// Nullable reports whether the plain operators of e show that it has ε.
func (e *Expr) Nullable() bool { return e.nullable }
