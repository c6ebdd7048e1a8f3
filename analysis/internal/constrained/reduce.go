package constrained

import (
	"iter"
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/equation"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A reducer turns a formula into systems: conjunctions of the tests that automata, linear arithmetic
// and Nielsen's method decide. It carries some terms along, such as the pattern of a clause, and
// replaces in them whatever it replaces in the formula.
type reducer struct {
	b      *budget.Budget
	names  *namer
	atoms  *nodeSet // numbers the tests that may lack a value
	graphs map[graphKey]*graph
	halves map[string][]string // for each palindrome, the names of its first half and its middle
	// standsIn says that a few letters stand for all those that a function without an alphabet may give.
	standsIn bool
}

func newReducer(b *budget.Budget, avoided ...*node) *reducer {
	return &reducer{
		b: b, names: newNamer(b, avoided...), atoms: newNodeSet(b),
		graphs: map[graphKey]*graph{}, halves: map[string][]string{},
	}
}

// systemsOf yields systems whose solutions give the terms exactly the values that the formula allows.
func systemsOf(b *budget.Budget, f *node, terms ...*node) iter.Seq[*system] {
	return func(yield func(*system) bool) {
		r := newReducer(b, append([]*node{f}, terms...)...)
		f, terms := r.prepare(f, terms)
		r.systems(f, terms, yield)
	}
}

// prepare leaves a formula without open functions and powers of fixed words, in which automata read
// the digits and each test that may lack a value is guarded.
func (r *reducer) prepare(f *node, terms []*node) (*node, []*node) {
	r.b.CheckSize(f.size)
	all := compose(opAnd, append([]*node{f}, terms...)...)
	lacksAlphabet := func(n *node) bool { return n.op == opApply && n.letters == nil }
	r.standsIn = contains(r.b, all, hasFunction, lacksAlphabet)
	if r.standsIn {
		alphabet := standInLetters(r.b, all)
		all = rewrite(r.b, all, hasFunction, func(n *node) *node {
			if lacksAlphabet(n) {
				return n.over(alphabet)
			}
			return n
		})
	}
	all, definitions := r.nameSubterms(all.with(append([]*node{r.guarded(all.subs[0])}, all.subs[1:]...)...))
	f = both(all.subs[0], r.guarded(conjunction(definitions...)))
	return readDigits(r.b, f), all.subs[1:]
}

// guarded puts each test that may lack a value under the conditions that it has one. Elsewhere it
// becomes a proposition about which nothing is known.
func (r *reducer) guarded(f *node) *node {
	if f.op < opHolds {
		return mapSubs(r.b, f, r.guarded)
	}
	test := f
	// Inner conditions come first, since an outer one may need their value.
	for _, condition := range slices.Backward(conditionsForValue(r.b, f)) {
		undefined := build(node{op: opUndefined, least: r.atoms.index(f), origin: f})
		test = compose(opIf, condition, test, undefined)
	}
	return test
}

// conditionsForValue returns the formulas that must hold for n to have a value, inner ones first.
func conditionsForValue(b *budget.Budget, n *node) []*node {
	var conditions []*node
	var visit func(*node)
	visit = func(n *node) {
		b.Spend(evalSteps)
		for _, sub := range n.subs {
			visit(sub)
		}
		condition := top
		switch {
		case n.op == opImage:
			condition = spelledBy(b, n.subs[0], slices.Sorted(maps.Keys(n.image)))
		case n.op == opDigits:
			condition = spelledBy(b, n.subs[0], digitsOf(b, n.subs[0], n.least))
		case n.op == opPower && !isNatural(n.subs[1]):
			condition = compare(">=", n.subs[1], constant(zero))
		case n.operator == "%" && !isNatural(n):
			condition = compare("!=", n.subs[1], constant(zero))
		}
		if condition != top {
			conditions = append(conditions, condition)
		}
	}
	visit(n)
	return conditions
}

func isTotal(b *budget.Budget, n *node) bool { return len(conditionsForValue(b, n)) == 0 }

// nameSubterms puts new variables for the applications of open functions and the powers of fixed
// words, and returns the formulas that say what those are.
func (r *reducer) nameSubterms(n *node) (named *node, definitions []*node) {
	subterms := newNodeSet(r.b)
	var variables []*node
	named = rewrite(r.b, n, hasUnknown, func(t *node) *node {
		var base word.Word
		if t.op == opPower {
			base = fixedWord(r.b, t.subs[0])
		}
		if base == nil && t.op != opApply {
			return t
		}
		i, isNew := subterms.add(t)
		if !isNew {
			return variables[i]
		}
		v := r.names.auxiliary(t, possibleLetters(r.b, t))
		variables = append(variables, v)
		if base != nil {
			size := compare("==", length(v), scaled(len(base), t.subs[1]))
			if !isNatural(t.subs[1]) {
				size = compose(opOr, compare("<", t.subs[1], constant(zero)), size)
			}
			definitions = append(definitions, memberOf(v, regex.Star(regex.Word(base))), size)
			return v
		}
		// All that is known of a function is that equal arguments give equal results (Ackermann).
		for k, other := range subterms.items[:i] {
			if other.op == opApply && other.name == t.name {
				same := compose(opEqual, v, variables[k])
				definitions = append(definitions, compose(opOr, r.differ(t, other), same))
			}
		}
		return v
	})
	return named, definitions
}

// differ returns the formula that two applications of a symbol have different arguments.
func (r *reducer) differ(s, t *node) *node {
	var unequal []*node
	for i := range s.subs {
		r.b.Spend(2 * nodeSteps)
		unequal = append(unequal, compose(opNot, compose(opEqual, s.subs[i], t.subs[i])))
	}
	return list(opOr, bottom, unequal)
}

// systems takes a prepared formula. It returns false once yield has.
func (r *reducer) systems(f *node, terms []*node, yield func(*system) bool) bool {
	r.b.CheckSize(f.size)
	for literals := range implicants(r.b, newNormalizer(r.b).normalFormula(f)) {
		if !r.conjunction(literals, terms, yield) {
			return false
		}
	}
	return true
}

func (r *reducer) conjunction(literals []literal, terms []*node, yield func(*system) bool) bool {
	if simpler, newTerms := r.simplified(literals, terms); simpler != nil {
		return r.systems(simpler, newTerms, yield)
	}
	s := r.newSystem(literals, terms)
	if simpler := s.withEquationCut(); simpler != nil {
		return r.systems(simpler, terms, yield)
	}
	return yield(s)
}

// simplified removes an equation or the predicates from some literals, and returns nil if it cannot.
func (r *reducer) simplified(literals []literal, terms []*node) (*node, []*node) {
	for i, l := range literals {
		if !l.holds || l.test.op != opEqual {
			continue
		}
		if v, value, condition := r.solvedFor(l.test); v != nil {
			rest := slices.Delete(slices.Clone(literals), i, i+1)
			return r.replace(both(formulaOf(r.b, rest), condition), terms, v, value)
		}
	}
	if f := r.withoutPredicates(literals); f != nil {
		return f, terms
	}
	for i, l := range literals {
		if test := r.regularForm(l, literals); test != nil {
			changed := slices.Clone(literals)
			changed[i] = literal{test, true}
			return formulaOf(r.b, changed), terms
		}
	}
	return nil, nil
}

// replace puts a term for a variable in a formula and in the terms that are carried along.
func (r *reducer) replace(f *node, terms []*node, v, value *node) (*node, []*node) {
	all := substitute(r.b, compose(opAnd, append([]*node{f}, terms...)...), map[string]*node{v.name: value})
	return all.subs[0], all.subs[1:]
}

// solvedFor returns a variable and a term to put for it, such that the equation says no more than a
// condition on that term.
func (r *reducer) solvedFor(eq *node) (v, value, condition *node) {
	if v, value := definitionIn(r.b, eq); v != nil {
		return v, value, spelledBy(r.b, value, v.letters)
	}
	v = r.mirroredIn(eq)
	if v == nil {
		return nil, nil, nil
	}
	// A palindrome is a word, at most one letter, and the word reversed.
	if r.halves[v.name] == nil {
		r.halves[v.name] = []string{r.names.fresh(v.name), r.names.fresh(v.name)}
	}
	half, middle := v.as(opVariable, r.halves[v.name][0]), v.as(opVariable, r.halves[v.name][1])
	value = compose(opConcat, half, middle, compose(opReverse, half))
	return v, value, memberOf(middle, regex.Optional(regex.Class(v.letters)))
}

// mirroredIn returns the variable that an equation equates with its own mirror image, or nil.
func (r *reducer) mirroredIn(eq *node) *node {
	for side, v := range eq.subs {
		other := eq.subs[1-side]
		if v.op == opVariable && other.op == opReverse && r.atoms.same(other.subs[0], v) {
			return v
		}
	}
	return nil
}

// definitionIn returns the variable that a formula equates with a term of other variables, or nil.
// Where both sides are variables, one that the user did not write is the one to go.
func definitionIn(b *budget.Budget, f *node) (v, value *node) {
	if f.op != opEqual {
		return nil, nil
	}
	for side := range 2 {
		u, t := f.subs[side], f.subs[1-side]
		if u.op == opReverse {
			u, t = u.subs[0], compose(opReverse, t)
		}
		if u.op != opVariable || v != nil && (v.role == auxiliaryRole || u.role != auxiliaryRole) {
			continue
		}
		if items, ok := itemsOf(b, t); ok && !hasName(variablesOf(items), u.name) {
			v, value = u, t
		}
	}
	return v, value
}

// withoutPredicates replaces the open predicates by what it takes to give them a meaning: that none
// must both hold and fail on the same arguments. It returns nil if there is none.
func (r *reducer) withoutPredicates(literals []literal) *node {
	isOpen := func(l literal) bool { return l.test.op == opHolds }
	if !slices.ContainsFunc(literals, isOpen) {
		return nil
	}
	formulas := []*node{formulaOf(r.b, slices.DeleteFunc(slices.Clone(literals), isOpen))}
	for _, l := range literals {
		for _, m := range literals {
			r.b.Spend(1)
			if isOpen(l) && isOpen(m) && l.holds && !m.holds && l.test.name == m.test.name {
				formulas = append(formulas, r.differ(l.test, m.test))
			}
		}
	}
	return conjunction(formulas...)
}

// regularForm returns a literal on one variable as a test "x in E", where that helps: for an equation,
// and for a comparison on a variable of an equation, since Nielsen's method knows no arithmetic.
func (r *reducer) regularForm(l literal, literals []literal) *node {
	if !l.isEquation() && (l.test.op != opCompare || !slices.ContainsFunc(literals, literal.isEquation)) {
		return nil
	}
	variables := variablesIn(r.b, l.test)
	if len(variables) != 1 {
		return nil
	}
	v := variables[0]
	inEquation := func(m literal) bool { return m.isEquation() && hasName(variablesIn(r.b, m.test), v.name) }
	if !slices.ContainsFunc(literals, inEquation) {
		return nil
	}
	var language *regex.Expr
	r.b.Search(func(b *budget.Budget) {
		if l.test.op == opEqual {
			language = solutionsOf(b, l.test, v)
		} else if a := track(b, clause{v, l.formula()}); a != nil {
			language = regex.Of(a)
		}
	})
	if language == nil {
		return nil
	}
	return memberOf(v, language)
}

// solutionsOf returns the solutions of an equation in one variable, or nil.
func solutionsOf(b *budget.Budget, eq, v *node) *regex.Expr {
	if seq.All(slices.Concat(factors(eq.subs[0]), factors(eq.subs[1])), (*node).isSymbol) {
		free := []automaton.Language{anyWord(v.letters)}
		values, _ := equation.Solutions(b, equationSystem(b, []literal{{eq, true}}, []*node{v}, free), 0)
		return regex.Of(values)
	}
	// Two images that keep each letter in its place agree on a word if they agree on its letters.
	left, _ := itemsOf(b, eq.subs[0])
	right, _ := itemsOf(b, eq.subs[1])
	if len(left) != 1 || len(right) != 1 || len(variablesOf(slices.Concat(left, right))) != 2 ||
		left[0].reversed != right[0].reversed {
		return nil
	}
	var agreed word.Alphabet
	for _, a := range v.letters {
		b.Spend(evalSteps)
		s, inLeft := left[0].imageOf(a)
		t, inRight := right[0].imageOf(a)
		switch {
		case !inLeft || !inRight: // the guard of the test rules this letter out
		case len(s) != len(t):
			return nil
		case slices.Equal(s, t):
			agreed = append(agreed, a)
		}
	}
	return anyWord(agreed)
}

// isEquation reports whether the literal equates two terms, neither of which is one word.
func (l literal) isEquation() bool {
	return l.holds && l.test.op == opEqual && l.test.subs[1].op != opLetters
}

// formula returns the literal as a formula, with a negated "<=" written as ">".
func (l literal) formula() *node {
	switch {
	case l.holds:
		return l.test
	case l.test.operator == "<=":
		return compare(">", l.test.subs[0], l.test.subs[1])
	}
	return compose(opNot, l.test)
}

func formulaOf(b *budget.Budget, literals []literal) *node {
	b.Spend(nodeSteps * (len(literals) + 1))
	return conjunction(seq.Map(literals, literal.formula)...)
}
