package constrained

import (
	"iter"
	"time"

	"github.com/go-air/gini"
	"github.com/go-air/gini/logic"
	"github.com/go-air/gini/z"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

const (
	// solverSteps is the price of setting up the SAT solver.
	solverSteps = 2_000
	// roundSteps is the price of 20,000 propagations, after which gini first looks at its deadline.
	roundSteps = 1_500_000
)

// A literal is a test, or its negation.
type literal struct {
	test  *node
	holds bool
}

// implicants propositionalizes a normal formula (Definition 23). It yields sets of literals that
// each make it true, and that together cover all its models.
func implicants(b *budget.Budget, f *node) iter.Seq[[]literal] {
	return func(yield func([]literal) bool) {
		if literals, isConjunction := conjoined(f); isConjunction {
			if literals, ok := consistent(b, literals); ok {
				yield(literals)
			}
			return
		}
		p := propositionalize(b, f)
		for p.solve() {
			p.chosen = nil
			p.justify(f)
			literals, _ := consistent(b, p.chosen)
			if !yield(literals) || len(literals) == 0 {
				return
			}
			p.exclude(literals)
		}
	}
}

// conjoined returns the literals of f, if it is their conjunction.
func conjoined(f *node) ([]literal, bool) {
	var literals []literal
	for _, sub := range conjuncts(f) {
		l := literal{sub, true}
		if sub.op == opNot {
			l = literal{sub.subs[0], false}
		}
		if l.test.op == opAnd || l.test.op == opOr || l.test.op == opIf {
			return nil, false
		}
		literals = append(literals, l)
	}
	return literals, true
}

// conjuncts returns the formulas that f joins by "and", at any depth.
func conjuncts(f *node) []*node {
	var found []*node
	var collect func(*node)
	collect = func(f *node) {
		if f.op != opAnd {
			found = append(found, f)
			return
		}
		for _, sub := range f.subs {
			collect(sub)
		}
	}
	collect(f)
	return found
}

// consistent drops the literals that are true or repeated. It fails if one is false, or the
// negation of another.
func consistent(b *budget.Budget, literals []literal) ([]literal, bool) {
	tests := newNodeSet(b)
	var kept []literal
	for _, l := range literals {
		if l.test == truth(l.holds) {
			continue
		}
		i, isNew := tests.add(l.test)
		if isNew {
			kept = append(kept, l)
		}
		if l.test == truth(!l.holds) || kept[i].holds != l.holds {
			return nil, false
		}
	}
	return kept, true
}

// A proposition is a formula in which each distinct test has become a Boolean variable.
type proposition struct {
	b       *budget.Budget
	tests   *nodeSet
	inputs  []z.Lit // by the number of the test
	circuit *logic.C
	sat     *gini.Gini
	chosen  []literal
}

func propositionalize(b *budget.Budget, f *node) *proposition {
	b.Spend(solverSteps)
	p := &proposition{b: b, tests: newNodeSet(b), circuit: logic.NewC(), sat: gini.New()}
	root := p.encode(f)
	p.circuit.ToCnf(p.sat)
	p.sat.Add(root)
	p.sat.Add(z.LitNull)
	return p
}

func (p *proposition) encode(f *node) z.Lit {
	p.b.Spend(2 * nodeSteps)
	switch f.op {
	case opTrue:
		return p.circuit.T
	case opFalse:
		return p.circuit.F
	case opNot:
		return p.encode(f.subs[0]).Not()
	case opIf:
		return p.circuit.Choice(p.encode(f.subs[0]), p.encode(f.subs[1]), p.encode(f.subs[2]))
	case opAnd, opOr:
		subs := seq.Map(f.subs, p.encode)
		if f.op == opAnd {
			return p.circuit.Ands(subs...)
		}
		return p.circuit.Ors(subs...)
	}
	i, isNew := p.tests.add(f)
	if isNew {
		p.inputs = append(p.inputs, p.circuit.Lit())
	}
	return p.inputs[i]
}

// solve runs the solver in rounds. The deadline has always passed when gini looks at it, so a
// round is a fixed amount of work and not of time.
func (p *proposition) solve() bool {
	p.b.Spend(4 * p.circuit.Len())
	for {
		if result := p.sat.Try(time.Nanosecond); result != 0 {
			return result > 0
		}
		p.b.Spend(roundSteps)
	}
}

// justify returns the value of f in the model, and chooses literals that are enough to give it.
func (p *proposition) justify(f *node) bool {
	p.b.Spend(evalSteps)
	switch f.op {
	case opTrue, opFalse:
		return f.op == opTrue
	case opNot:
		return !p.justify(f.subs[0])
	case opIf:
		if p.justify(f.subs[0]) {
			return p.justify(f.subs[1])
		}
		return p.justify(f.subs[2])
	case opAnd, opOr:
		decisive, start := f.op == opOr, len(p.chosen)
		for _, sub := range f.subs {
			from := len(p.chosen)
			if p.justify(sub) == decisive {
				// This operand settles the value alone, so the literals of the earlier ones are dropped.
				p.chosen = append(p.chosen[:start], p.chosen[from:]...)
				return decisive
			}
		}
		return !decisive
	}
	input := p.inputs[p.tests.index(f)]
	holds := input.Var() <= p.sat.MaxVar() && p.sat.Value(input)
	p.chosen = append(p.chosen, literal{f, holds})
	return holds
}

// exclude forbids the models in which all the literals hold.
func (p *proposition) exclude(literals []literal) {
	for _, l := range literals {
		input := p.inputs[p.tests.index(l.test)]
		if l.holds {
			input = input.Not()
		}
		p.sat.Add(input)
	}
	p.sat.Add(z.LitNull)
}
