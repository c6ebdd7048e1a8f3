package regex

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// factors writes out a word, a catenation or a power. Only the first few factors are required: the
// others may be left off from the end, so E{1,3} is E(E(E)?)?.
func factors(b *budget.Budget, e *Expr) (list []*Expr, required int) {
	switch {
	case e.Op == OpConcat:
		return e.Subs, len(e.Subs)
	case e.Op == OpWord:
		b.Spend(nodeSteps * len(e.Letters))
		return seq.Map(e.Letters, Letter), len(e.Letters)
	}
	b.Spend(2 * e.copies())
	list = slices.Repeat(e.Subs, e.copies())
	if e.Max == Unbounded {
		list[e.Min] = Star(e.Subs[0])
		return list, len(list)
	}
	return list, e.Min
}

// Thompson returns the automaton with ε-edges of a plain expression. It has two states for each
// letter, ε, ∅, binary union and iteration. Nothing enters its initial state or leaves its final one.
func Thompson(b *budget.Budget, e *Expr) *automaton.NFA { return buildThompson(b, e, nil) }

// A fragment is the part of Thompson's automaton that reads one subexpression.
type fragment struct {
	expr    *Expr
	in, out automaton.State
}

type thompson struct {
	*automaton.Builder
	budget *budget.Budget
	owners []*Expr // the subexpression for which each state was added
	exits  []bool  // whether a state ends its subexpression, or starts it
	record func(fragment)
}

// meaningLength is about what fits in a comment or a picture, beside a state.
const meaningLength = 120

func buildThompson(b *budget.Budget, e *Expr, record func(fragment)) *automaton.NFA {
	checkPlain(b, e)
	t := &thompson{Builder: automaton.NewBuilder(b, Alphabet(b, e)), budget: b, record: record}
	whole := t.build(e)
	t.SetInitial(whole.in)
	t.SetFinal(whole.out)
	owners, exits := t.owners, t.exits
	return t.Build(automaton.Legend{Meaning: func(p automaton.State, n word.Notation) string {
		if exits[p] {
			return "after " + owners[p].Brief(n, meaningLength)
		}
		return "before " + owners[p].Brief(n, meaningLength)
	}})
}

func (t *thompson) state(owner *Expr, exit bool) automaton.State {
	t.budget.Spend(4)
	t.owners, t.exits = push(t.owners, owner), push(t.exits, exit)
	return t.AddState()
}

func (t *thompson) done(f fragment) fragment {
	if t.record != nil {
		t.record(f)
	}
	return f
}

func (t *thompson) build(e *Expr) fragment {
	switch {
	case e.Op == OpClass:
		t.budget.Spend(nodeSteps * e.Set().Len())
		return t.build(Union(seq.Map(e.Set().Letters(), Letter)...))
	case e.Op == OpUnion:
		return t.union(e)
	case e.copies() == 0:
		return t.build(Epsilon())
	case e.Op == OpConcat, e.Op == OpRepeat, len(e.Letters) > 1:
		return t.concat(e)
	case len(e.Subs) == 1:
		return t.iteration(e)
	}
	leaf := fragment{e, t.state(e, false), t.state(e, true)}
	if e.Op == OpWord {
		t.AddPath(leaf.in, e.Letters, leaf.out)
	}
	return t.done(leaf)
}

// union reads E + F + G as (E + F) + G. States are numbered as they stand from left to right.
func (t *thompson) union(e *Expr) fragment {
	sums := make([]fragment, len(e.Subs))
	for i := len(e.Subs) - 1; i > 0; i-- {
		t.budget.Spend(nodeSteps)
		sums[i].expr = &Expr{Op: OpUnion, Subs: e.Subs[:i+1]} // for printing only
		sums[i].in = t.state(sums[i].expr, false)
	}
	sums[0] = t.build(e.Subs[0])
	for i := 1; i < len(sums); i++ {
		next := t.build(e.Subs[i])
		sums[i].out = t.state(sums[i].expr, true)
		for _, operand := range []fragment{sums[i-1], next} {
			t.AddEdge(sums[i].in, "", operand.in)
			t.AddEdge(operand.out, "", sums[i].out)
		}
		t.done(sums[i])
	}
	return sums[len(sums)-1]
}

func (t *thompson) concat(e *Expr) fragment {
	list, required := factors(t.budget, e)
	var chain []fragment
	for i, factor := range list {
		if i < required {
			chain = append(chain, t.build(factor))
			continue
		}
		// An optional tail opens here, and closes after the last factor.
		t.budget.Spend(nodeSteps)
		tail := iterate(factor, 0, len(list)-i)
		in := t.state(tail, false)
		chain = append(chain, fragment{tail, in, in}, t.build(factor))
	}
	for i := 1; i < len(chain); i++ {
		t.AddEdge(chain[i-1].out, "", chain[i].in)
	}
	end := chain[len(chain)-1].out
	for i := len(chain) - 2; i >= required; i -= 2 {
		out := t.state(chain[i].expr, true)
		t.AddEdge(end, "", out)
		t.AddEdge(chain[i].in, "", out)
		end = out
	}
	return t.done(fragment{e, chain[0].in, end})
}

func (t *thompson) iteration(e *Expr) fragment {
	in := t.state(e, false)
	body := t.build(e.Subs[0])
	out := t.state(e, true)
	t.AddEdge(in, "", body.in)
	t.AddEdge(body.out, "", out)
	least, most, _ := e.bounds()
	if least == 0 {
		t.AddEdge(in, "", out)
	}
	if most == Unbounded {
		t.AddEdge(body.out, "", body.in)
	}
	return t.done(fragment{e, in, out})
}
