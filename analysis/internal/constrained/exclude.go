package constrained

import (
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// maxMatchings is how many ways to match one pattern against another are taken into account.
const maxMatchings = 32

// excluding returns clauses that hold all the words of the given ones that are not in the language of
// removed, whose variables are its own. If the gap is nil, they hold no other word.
//
// A word is outside a clause if no values at all fit, and a formula cannot say "for no values". But
// where the word determines the values, they can be written as terms, and the formula negated.
// Elsewhere, ruling out some choices of values still gives an upper bound.
func (m *namer) excluding(clauses []clause, removed *node) ([]clause, *Gap) {
	b := m.b
	others, gap := flatten(b, removed, lower)
	clauses = slices.Clone(clauses)
	for _, other := range others {
		test := membershipTest(b, other)
		for i, c := range clauses {
			if test != nil {
				clauses[i] = c.and(compose(opNot, test(c.pattern)))
				continue
			}
			defined := other.withDefinitions(b)
			if outside := m.outsideByCuts(defined, c.pattern); outside != nil {
				clauses[i] = c.and(outside)
			} else {
				note(&gap, &Gap{negation, removed})
			}
			if !seq.All(flatFactors(defined.pattern), isMatchable) {
				defined = other
			}
			for _, values := range matchings(b, defined.pattern, c.withDefinitions(b).pattern) {
				clauses[i] = clauses[i].and(compose(opNot, defined.formulaFor(b, values, c)))
			}
		}
	}
	return clauses, gap
}

// membershipTest returns a function that writes "t is in the clause" as a formula without new
// variables, or nil.
func membershipTest(b *budget.Budget, c clause) func(t *node) *node {
	if test := determinedTest(b, c); test != nil {
		return test
	}
	var a *automaton.NFA
	b.Search(func(b *budget.Budget) { a, _ = c.automaton(b) })
	if a == nil {
		return nil
	}
	language := regex.Of(a)
	return func(t *node) *node { return memberOf(t, language) }
}

// withDefinitions returns the same clause without the variables that its equations define.
func (c clause) withDefinitions(b *budget.Budget) clause {
	for {
		tests := conjuncts(c.formula)
		i := slices.IndexFunc(tests, func(f *node) bool {
			v, _ := definitionIn(b, f)
			return v != nil && isTotal(b, f)
		})
		if i < 0 {
			return c
		}
		v, value := definitionIn(b, tests[i])
		tests[i] = spelledBy(b, value, v.letters)
		c = clause{c.pattern, conjunction(tests...)}.replace(b, v, value)
	}
}

// determinedTest is [membershipTest] for a clause whose variables a word determines, in a way that
// terms can express.
func determinedTest(b *budget.Budget, c clause) func(t *node) *node {
	items, _ := itemsOf(b, c.pattern)
	variables := variablesOf(items)
	fixed := seq.All(variablesIn(b, c.formula), func(v *node) bool { return hasName(variables, v.name) })
	if !fixed || c.formula.has(hasFunction|hasPredicate) {
		return nil
	}
	if len(items) == 1 && len(variables) == 1 {
		return func(t *node) *node { return c.formulaFor(b, map[string]*node{variables[0].name: t}, c) }
	}
	// In a shape like a^i b^j, each variable is the run of a letter that stands nowhere else.
	uses := map[word.Letter]int{}
	var parts []*regex.Expr
	for _, it := range items {
		alphabet, part := []word.Letter(it.letters), regex.Word(it.letters)
		if it.variable != nil {
			alphabet, part = it.variable.letters, anyWord(it.variable.letters)
		}
		b.Spend(nodeSteps + 4*len(alphabet))
		parts = append(parts, part)
		for _, a := range alphabet {
			uses[a]++
		}
	}
	if !seq.All(variables, func(v *node) bool { return len(v.letters) == 1 && uses[v.letters[0]] == 1 }) {
		return nil
	}
	shape := regex.Concat(parts...)
	return func(t *node) *node {
		values := map[string]*node{}
		for _, v := range variables {
			values[v.name] = compose(opPower, letters(v.letters), count(t, v.letters[0]))
		}
		return both(memberOf(t, shape), c.formulaFor(b, values, c))
	}
}

// outsideByCuts returns the formula that t is not in a clause with a single variable, such as that of xcx,
// or nil for any other clause. The length of t then says where each part of the pattern must stand, so
// either the length does not fit, or t can be cut there into pieces of which one is wrong.
func (m *namer) outsideByCuts(c clause, t *node) *node {
	b, factors := m.b, flatFactors(newNormalizer(m.b).normalTerm(c.pattern))
	items, _ := itemsOf(b, list(opConcat, epsilon, factors))
	variables := variablesIn(b, factors...)
	if len(variables) != 1 || c.formula.has(hasFunction|hasPredicate) || len(items) != len(factors) {
		return nil
	}
	v := variables[0]
	first := slices.IndexFunc(factors, func(f *node) bool { return f.op == opVariable })
	onlyV := seq.All(variablesIn(b, c.formula), func(u *node) bool { return u.name == v.name })
	if first < 0 || !onlyV || !seq.All(items, func(it item) bool { return it.image == nil }) {
		return nil
	}
	alphabet, fixed := possibleLetters(b, t), 0
	pieces := seq.Map(factors, func(f *node) *node { return m.auxiliary(f, alphabet) })
	value := map[string]*node{v.name: pieces[first]}
	cut := []*node{compose(opEqual, t, list(opConcat, epsilon, pieces))}
	right := []*node{spelledBy(b, pieces[first], v.letters), substitute(b, c.formula, value)}
	for i, f := range factors {
		wanted := substitute(b, f, value)
		cut = append(cut, compare("==", length(pieces[i]), length(wanted)))
		right = append(right, compose(opEqual, pieces[i], wanted))
		fixed += len(items[i].letters)
	}
	rest := arithmetic("-", length(t), constant(integer(fixed)))
	return compose(opOr,
		compare("<", rest, constant(zero)),
		compare(">", arithmetic("%", rest, constant(integer(len(variablesOf(items))))), constant(zero)),
		conjunction(append(cut, compose(opNot, conjunction(right...)))...))
}

// formulaFor returns what must hold for the given terms to be values of the clause's variables. A
// variable without a term gets its namesake in the other clause, or else ε.
func (c clause) formulaFor(b *budget.Budget, values map[string]*node, other clause) *node {
	all := map[string]*node{}
	for _, v := range variablesIn(b, other.pattern, other.formula) {
		all[v.name] = v
	}
	maps.Copy(all, values)
	allowed := top
	for _, v := range variablesIn(b, c.pattern, c.formula) {
		if all[v.name] == nil {
			all[v.name] = epsilon
		}
		allowed = both(allowed, spelledBy(b, all[v.name], v.letters))
	}
	return both(allowed, substitute(b, c.formula, all))
}

// isMatchable reports whether a factor is some letters, a variable or a variable's mirror image.
func isMatchable(n *node) bool {
	return n.isSymbol() || n.op == opReverse && n.subs[0].op == opVariable
}

// matchings returns ways to give the variables of a pattern terms as values, so that it is spelled
// exactly as the target is. Each factor of the pattern [isMatchable].
func matchings(b *budget.Budget, pattern, target *node) []map[string]*node {
	wanted, given := symbolsOf(b, pattern), symbolsOf(b, target)
	same := (&comparer{b: b}).same
	var found []map[string]*node
	values := map[string][]*node{}
	var match func(i, k int)
	match = func(i, k int) {
		b.Spend(2 * evalSteps)
		if len(found) == maxMatchings || i == len(wanted) && k < len(given) {
			return
		}
		if i == len(wanted) {
			terms := map[string]*node{}
			for name, value := range values {
				b.Spend(nodeSteps + len(value))
				terms[name] = list(opConcat, epsilon, value)
			}
			found = append(found, terms)
			return
		}
		v, oriented := wanted[i], func(symbols []*node) []*node { return symbols }
		if v.op == opReverse {
			v, oriented = v.subs[0], func(symbols []*node) []*node { return mirroredSymbols(b, symbols) }
		}
		value, known := wanted[i:i+1], true
		if v.op == opVariable {
			value, known = values[v.name]
			value = oriented(value)
		}
		if known {
			b.Spend(len(value))
			if k+len(value) <= len(given) && slices.EqualFunc(value, given[k:k+len(value)], same) {
				match(i+1, k+len(value))
			}
			return
		}
		// One symbol for one comes first, since it is the likeliest to satisfy the formula.
		for extra := range len(given) - k + 1 {
			end := k + (extra+1)%(len(given)-k+1)
			values[v.name] = oriented(given[k:end])
			match(i+1, end)
		}
		delete(values, v.name)
	}
	match(0, 0)
	return found
}

// mirroredSymbols takes what [symbolsOf] returns, and gives the same for the mirror image.
func mirroredSymbols(b *budget.Budget, symbols []*node) []*node {
	b.Spend(nodeSteps * len(symbols))
	return seq.Map(seq.Reversed(symbols), func(n *node) *node {
		switch n.op {
		case opLetters:
			return n
		case opReverse:
			return n.subs[0]
		}
		return compose(opReverse, n)
	})
}

// symbolsOf returns the factors of a term, with each letter by itself.
func symbolsOf(b *budget.Budget, t *node) []*node {
	var symbols []*node
	for _, factor := range flatFactors(t) {
		if factor.op != opLetters {
			symbols = append(symbols, factor)
			continue
		}
		b.Spend(nodeSteps * len(factor.letters))
		for _, a := range factor.letters {
			symbols = append(symbols, letters(word.Word{a}))
		}
	}
	return symbols
}
