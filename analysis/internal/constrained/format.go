package constrained

import (
	"math"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// Format writes e so that it reads back as the same language where its variables, symbols and maps
// are declared.
func (e *Expr) Format(b *budget.Budget, n word.Notation) string {
	b.CheckSize(e.size)
	return text(spelled(b, withRanges(b, unify(b, (*node)(e)), n.Alphabet)), n, math.MaxInt)
}

// withRanges adds a test for each unknown that does not range over the given alphabet, as it would once
// the expression is read again.
func withRanges(b *budget.Budget, n *node, alphabet word.Alphabet) *node {
	confine := func(f *node, unknowns []*node) *node {
		for _, u := range unknowns {
			confines := func(test *node) bool {
				return test.op == opIn && (&comparer{b: b}).same(test.subs[0], u) &&
					word.Alphabet(u.letters).Spells(regex.Alphabet(b, test.regular))
			}
			if u.letters == nil || alphabet == nil || slices.Equal(u.letters, alphabet) {
				continue
			}
			if !slices.ContainsFunc(conjuncts(f), confines) {
				f = both(f, memberOf(u, anyWord(u.letters)))
			}
		}
		return f
	}
	n = rewrite(b, n, hasFunction|hasSet, func(part *node) *node {
		if part.op != opWhere && part.op != opSet {
			return part
		}
		scope, unknowns := part.subs[1], newNodeSet(b)
		if part.op == opSet {
			scope = compose(opAnd, part.subs...)
		}
		walk(b, scope, hasFunction|hasOwned, func(u *node) {
			if u.op == opApply || u.op == opOwned && u.role != numberRole {
				unknowns.add(u)
			}
		})
		return part.with(part.subs[0], confine(part.subs[1], unknowns.items))
	})
	switch f := confine(top, variablesIn(b, n)); {
	case f == top:
		return n
	case n.op == opWhere:
		return n.with(n.subs[0], both(n.subs[1], f))
	default:
		return compose(opWhere, n, f)
	}
}

// Mentioned returns the letters that the text of e needs, those of its unknowns included.
func Mentioned(b *budget.Budget, e *Expr) word.Alphabet {
	b.CheckSize(e.size)
	var all []word.Letter
	var visit func(*node)
	visit = func(n *node) {
		b.Spend(evalSteps + letterSteps*len(n.letters))
		switch {
		case n.regular != nil:
			all = append(all, regex.Alphabet(b, n.regular)...)
		case n.counted != "":
			all = append(all, n.counted)
		case n.role != numberRole:
			all = append(all, n.letters...)
		}
		for _, sub := range n.subs {
			visit(sub)
		}
	}
	visit((*node)(e))
	return word.NewAlphabet(all...)
}

// Format writes the body of a predicate.
func (f *Formula) Format(b *budget.Budget, n word.Notation) string {
	return text(spelled(b, (*node)(f)), n, math.MaxInt)
}

// Format writes the body of a function.
func (t *Term) Format(b *budget.Budget, n word.Notation) string {
	n.InFormula = true
	p := &printer{n.Printer(), n, math.MaxInt}
	p.print(spelled(b, (*node)(t)), loosest)
	return p.String()
}

// spelled returns n with an expression in place of each automaton in it.
func spelled(b *budget.Budget, n *node) *node {
	b.CheckSize(n.size)
	var spell func(*node) *node
	spell = func(part *node) *node {
		part = mapSubs(b, part, spell)
		if part.regular != nil {
			changed := *part
			changed.regular = regex.Spell(b, part.regular)
			return build(changed)
		}
		return part
	}
	n = spell(n)
	b.CheckSize(n.size)
	b.Spend(n.size)
	return n
}

// readable is [spelled] where that is quick, for the nodes that a method has made.
func readable(b *budget.Budget, n *node) *node {
	const spellingSteps = 200_000
	b.Try(spellingSteps, func(b *budget.Budget) { n = spelled(b, n) })
	return n
}
