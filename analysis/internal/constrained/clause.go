package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A clause is the expression "pattern where formula". All the decision methods work on unions of
// clauses.
type clause struct{ pattern, formula *node }

func (c clause) and(f *node) clause { return clause{c.pattern, both(c.formula, f)} }

// fix gives a variable a value.
func (c clause) fix(b *budget.Budget, v *node, w word.Word) clause {
	return c.replace(b, v, letters(w))
}

func (c clause) replace(b *budget.Budget, v, value *node) clause {
	replaced := substitute(b, compose(opAnd, c.pattern, c.formula), map[string]*node{v.name: value})
	return clause{replaced.subs[0], replaced.subs[1]}
}

func both(f, g *node) *node {
	switch {
	case f == top:
		return g
	case g == top:
		return f
	}
	return conjunction(f, g)
}

// maxOptionalCopies is how many optional copies a bounded repetition may have and still be written out.
const maxOptionalCopies = 8

// A flattener writes an expression as a union of clauses. Where that cannot be exact, as under a
// star, it gives a bound from one side and notes the gap.
type flattener struct {
	b              *budget.Budget
	names          *namer
	from           side
	gap            *Gap
	optionalCopies int     // the most that are written out
	around         []*node // the formulas of the expressions that enclose the present part
}

func newFlattener(b *budget.Budget, n *node, from side) *flattener {
	b.CheckSize(n.size)
	return &flattener{b: b, names: newNamer(b, n), from: from, optionalCopies: maxOptionalCopies}
}

// flatten takes an expression whose alphabets are unified. The gap is nil if the clauses are exact.
func flatten(b *budget.Budget, n *node, from side) ([]clause, *Gap) {
	f := newFlattener(b, n, from)
	clauses := f.clauses(n)
	return clauses, f.gap
}

func (f *flattener) clauses(n *node) []clause {
	f.b.Spend(nodeSteps)
	switch {
	case n == nothing:
		return nil
	case n.op == opLetters, n.op == opVariable:
		return []clause{{n, top}}
	case n.isRegular():
		return f.regular(languageOf(f.b, n))
	}
	switch n.op {
	case opSet:
		var all []clause
		for _, c := range f.clauses(f.names.instantiate(n)) {
			all = append(all, c.withoutNumbers(f.b).byFactors(f.b)...)
		}
		return all
	case opWhere:
		f.around = append(f.around, n.subs[1])
		clauses := f.clauses(n.subs[0])
		seq.Pop(&f.around)
		return f.restrict(clauses, func(*node) *node { return n.subs[1] })
	case opConcat:
		return f.catenation(n.subs)
	case opUnion:
		var all []clause
		for _, sub := range n.subs {
			all = append(all, f.clauses(sub)...)
		}
		return all
	case opRepeat:
		return f.repetition(n)
	case opComplement:
		return f.subtract(f.regular(anyWord(n.letters)), n.subs[0])
	case opDifference:
		return f.subtract(f.clauses(n.subs[0]), n.subs[1])
	}
	return f.intersection(n.subs)
}

// languageOf takes a node that [node.isRegular].
func languageOf(b *budget.Budget, n *node) *regex.Expr { return newApproximator(b).bound(n, upper) }

// regular returns a language as a new variable that ranges over it.
func (f *flattener) regular(language *regex.Expr) []clause {
	if w, isWord := language.AsWord(f.b); isWord {
		return []clause{{letters(w), top}}
	}
	v := f.names.auxiliary(regular(language), regex.Alphabet(f.b, language))
	return []clause{{v, memberOf(v, language)}}
}

// restrict adds to each clause a test on its pattern.
func (f *flattener) restrict(clauses []clause, test func(pattern *node) *node) []clause {
	var restricted []clause
	for _, c := range clauses {
		f.b.Spend(2 * nodeSteps)
		restricted = append(restricted, c.and(test(c.pattern)))
	}
	return restricted
}

func (f *flattener) catenation(subs []*node) []clause {
	// Halving keeps the nodes shallow where a power is written out.
	switch len(subs) {
	case 0:
		return []clause{{epsilon, top}}
	case 1:
		return f.clauses(subs[0])
	}
	left, right := f.catenation(subs[:len(subs)/2]), f.catenation(subs[len(subs)/2:])
	f.b.Spend(budget.Mul(4*nodeSteps, budget.Mul(len(left), len(right))))
	var all []clause
	for _, c := range left {
		for _, d := range right {
			all = append(all, clause{compose(opConcat, c.pattern, d.pattern), both(c.formula, d.formula)})
		}
	}
	return all
}

func (f *flattener) intersection(operands []*node) []clause {
	first := max(0, slices.IndexFunc(operands, func(n *node) bool { return !n.isRegular() && n.op != opComplement }))
	clauses := f.clauses(operands[first])
	for i, operand := range operands {
		switch {
		case i == first:
		case operand.isRegular():
			language := languageOf(f.b, operand)
			clauses = f.restrict(clauses, func(pattern *node) *node { return memberOf(pattern, language) })
		case operand.op == opComplement:
			clauses = f.restrict(clauses, func(pattern *node) *node { return spelledBy(f.b, pattern, operand.letters) })
			clauses = f.subtract(clauses, operand.subs[0])
		default:
			var all []clause
			for _, d := range f.clauses(operand) {
				all = append(all, f.restrict(clauses, f.testFor(d, !operand.has(hasOpen)))...)
			}
			clauses = all
		}
	}
	return clauses
}

// testFor returns a function that writes "t is in the clause" as a formula. If no other part shares
// the clause's variables, the formula can often do without them, and so without an equation.
func (f *flattener) testFor(c clause, closed bool) func(t *node) *node {
	if closed {
		if test := membershipTest(f.b, c); test != nil {
			return test
		}
	}
	return func(t *node) *node { return both(c.formula, compose(opEqual, t, c.pattern)) }
}

// spelledBy returns the test that a term has only letters of an alphabet.
func spelledBy(b *budget.Budget, t *node, alphabet word.Alphabet) *node {
	if alphabet.Spells(possibleLetters(b, t)) {
		return top
	}
	return memberOf(t, anyWord(alphabet))
}

func (f *flattener) repetition(n *node) []clause {
	body := n.subs[0]
	copies := func(least, most int, rest ...*node) []clause {
		var all []clause
		for k := least; k <= most; k++ {
			all = append(all, f.catenation(append(slices.Repeat([]*node{body}, k), rest...))...)
		}
		return all
	}
	if !body.has(hasOpen) {
		if a, _ := exactAutomaton(f.b, body); a != nil {
			return f.regular(repeatRegular(regex.Of(a), n.least, n.most))
		}
	}
	if n.most != regex.Unbounded && n.most-n.least <= f.optionalCopies {
		return copies(n.least, n.most)
	}
	first := max(n.least, 1)
	if cases, ok := f.byValues(repeat(body, first, n.most)); ok {
		return append(copies(n.least, 0), cases...)
	}
	note(&f.gap, &Gap{repetition, n})
	switch {
	case f.from == lower && !body.has(hasOpen):
		return append(copies(first, first), f.regular(repeatRegular(lowerLanguage(f.b, body), n.least, n.most))...)
	case f.from == lower:
		return copies(n.least, first)
	}
	more := regex.Unbounded
	if n.most != regex.Unbounded {
		more = n.most - first
	}
	others := regular(repeatRegular(shape(f.b, body), 0, more))
	return append(copies(n.least, 0), copies(first, first, others)...)
}

// byValues flattens a repetition of one copy or more by trying each value of a variable in it, if
// the formulas leave that only a few.
func (f *flattener) byValues(n *node) (cases []clause, ok bool) {
	variables := variablesIn(f.b, n)
	if len(variables) == 0 {
		return nil, false
	}
	v := variables[0]
	values, ok := fewValues(f.b, v, conjunction(slices.Concat(f.around, necessary(f.b, n))...))
	for _, w := range values {
		clauses := f.clauses(substitute(f.b, n, map[string]*node{v.name: letters(w)}))
		cases = append(cases, f.restrict(clauses, func(*node) *node { return compose(opEqual, v, letters(w)) })...)
	}
	return cases, ok
}

// subtract removes the words of an expression from some clauses.
func (f *flattener) subtract(clauses []clause, removed *node) []clause {
	outside := func(language *regex.Expr) []clause {
		return f.restrict(clauses, func(pattern *node) *node { return compose(opNot, memberOf(pattern, language)) })
	}
	if removed.isRegular() {
		return outside(languageOf(f.b, removed))
	}
	if removed.has(hasOpen) {
		note(&f.gap, &Gap{negation, removed})
		return outside(newApproximator(f.b).bound(removed, !f.from))
	}
	rest, gap := f.names.excluding(clauses, removed)
	note(&f.gap, gap)
	if gap != nil && f.from == lower {
		return outside(shape(f.b, removed))
	}
	return rest
}
