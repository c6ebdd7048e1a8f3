package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A role says what a variable means to the user.
type role uint8

const (
	wordRole      role = iota
	numberRole         // a number, which is the length of the variable's value
	auxiliaryRole      // a part of a set's shape, named as that part is written
)

// tally is the alphabet of a number variable. A number is kept as a word over one letter, so that
// everything that works on lengths works on it.
var tally = word.Alphabet{"1"}

// NumberVar returns a variable of a [Set] that ranges over the numbers from 0 up.
func NumberVar(name string) *Number {
	return Length((*Term)(build(node{op: opVariable, name: name, letters: tally, role: numberRole})))
}

// Set returns { shape | condition }: the values of the shape, for all values of the variables that
// meet the condition. The set owns those variables, so each use of it chooses them anew. A negative
// exponent in the shape gives no word. The alphabet is as in [Where].
func Set(shape *Term, condition *Formula, alphabet word.Alphabet) *Expr {
	b := budget.Unlimited()
	both := restrictFunctions(b, (*Formula)(compose(opAnd, (*node)(shape), (*node)(condition))), alphabet)
	return (*Expr)(closeSet(b, both.subs[0], both.subs[1]))
}

func closeSet(b *budget.Budget, shape, condition *node) *node {
	own := func(n *node) *node {
		if n.op == opVariable {
			return n.as(opOwned, n.name)
		}
		return n
	}
	return compose(opSet, rewrite(b, shape, hasVariable, own), rewrite(b, condition, hasVariable, own))
}

// Closed reports whether e has no free variable and no open symbol, so that it stands for one
// language wherever it is used.
func (e *Expr) Closed() bool { return !(*node)(e).has(hasOpen) }

// IsSet reports whether e is written as one set.
func (e *Expr) IsSet() bool { return e.op == opSet }

// as returns a variable with another name, as a free or an owned one.
func (n *node) as(op op, name string) *node {
	return build(node{op: op, name: name, letters: n.letters, role: n.role})
}

// A namer hands out names for new variables.
type namer struct {
	b     *budget.Budget
	taken map[string]int // how often each name has been asked for
}

// newNamer returns a namer that avoids the variables of the given nodes.
func newNamer(b *budget.Budget, avoided ...*node) *namer {
	m := &namer{b, map[string]int{}}
	for _, n := range avoided {
		for _, name := range names(b, n, opVariable) {
			m.taken[name] = 1
		}
	}
	return m
}

// fresh returns the name itself if it is free, and otherwise the name with a subscript.
func (m *namer) fresh(name string) string {
	m.b.Spend(nodeSteps)
	free := name
	for m.taken[free] > 0 {
		m.taken[name]++
		free = name + word.Subscript(m.taken[name])
	}
	m.taken[free] = 1
	return free
}

// auxiliary returns a new variable that stands for a term or an expression, and is named after it.
func (m *namer) auxiliary(part *node, alphabet word.Alphabet) *node {
	const longestName = 30
	if alphabet == nil {
		alphabet = word.Alphabet{}
	}
	name := m.fresh("⟨" + briefFactor(part, longestName) + "⟩")
	return build(node{op: opVariable, name: name, letters: alphabet, role: auxiliaryRole})
}

// release returns the shape and the condition of a set, with new free variables for its own.
func (m *namer) release(set *node) (shape, condition *node) {
	released := map[string]*node{}
	both := rewrite(m.b, compose(opAnd, set.subs...), hasOwned, func(n *node) *node {
		if n.op != opOwned {
			return n
		}
		if released[n.name] == nil {
			released[n.name] = n.as(opVariable, m.fresh(n.name))
		}
		return released[n.name]
	})
	return both.subs[0], both.subs[1]
}

// instantiate writes one use of a set as an expression with new variables. Each factor of the shape
// that is no letter and no variable gets a variable of its own, and a test that says what it is.
func (m *namer) instantiate(set *node) *node {
	shape, condition := m.release(set)
	var parts, tests []*node
	counters := map[string]*node{}
	for _, factor := range flatFactors(shape) {
		switch {
		case factor.op == opLetters || factor.op == opVariable:
			parts = append(parts, factor)
		case factor.op == opPower && fixedWord(m.b, factor.subs[0]) != nil:
			base, exponent := fixedWord(m.b, factor.subs[0]), factor.subs[1]
			alphabet := word.NewAlphabet(base...)
			var v *node
			if n := exponent.numberVariable(); n != nil && len(base) == 1 && counters[n.name] == nil {
				// The length of a^n is n, so the factor can be the number itself, and the word fixes it.
				v = n.over(alphabet)
				counters[n.name] = v
			} else {
				v = m.auxiliary(factor, alphabet)
				tests = append(tests, compare("==", length(v), scaled(len(base), exponent)))
			}
			parts = append(parts, compose(opMember, v, regular(regex.Star(regex.Word(base)))))
		default:
			v := m.auxiliary(factor, possibleLetters(m.b, factor))
			parts = append(parts, v)
			tests = append(tests, naturalExponents(factor)...)
			tests = append(tests, compose(opEqual, v, factor))
		}
	}
	if condition != top {
		tests = append(tests, condition)
	}
	e := list(opConcat, epsilon, parts)
	if len(tests) > 0 {
		e = compose(opWhere, e, conjunction(tests...))
	}
	return substitute(m.b, e, counters)
}

// naturalExponents returns the tests that the exponents in a term are not negative.
func naturalExponents(t *node) []*node {
	var tests []*node
	if t.op == opPower && !isNatural(t.subs[1]) {
		tests = append(tests, compare(">=", t.subs[1], constant(zero)))
	}
	for _, sub := range t.subs {
		tests = append(tests, naturalExponents(sub)...)
	}
	return tests
}

// fixedWord returns the word that a term of letters spells, and nil for ε or any other term.
func fixedWord(b *budget.Budget, t *node) word.Word {
	w, known := newEvaluator(b).term(t)
	if !known || len(w) == 0 {
		return nil
	}
	return w
}

// flatFactors returns the factors of a catenation, at any depth.
func flatFactors(t *node) []*node {
	if t.op != opConcat {
		return factors(t)
	}
	var flat []*node
	for _, sub := range t.subs {
		flat = append(flat, flatFactors(sub)...)
	}
	return flat
}

// numberVariable returns the variable that a number is, or nil.
func (n *node) numberVariable() *node {
	if n.op == opLength && n.subs[0].role == numberRole {
		return n.subs[0]
	}
	return nil
}

// openSets instantiates the sets that a word of n uses at most once. Those under a repetition or a
// negation stay, since one choice of their variables would not do.
func (m *namer) openSets(n *node) *node {
	switch {
	case !n.has(hasSet), n.op == opComplement, n.op == opRepeat && (n.most > 1 || n.most == regex.Unbounded):
		return n
	case n.op == opSet:
		return m.instantiate(n)
	case n.op == opDifference:
		return n.with(m.openSets(n.subs[0]), n.subs[1])
	}
	return n.with(seq.Map(n.subs, m.openSets)...)
}

// prepared returns e with its alphabets unified and its sets opened.
func prepared(b *budget.Budget, e *Expr) *node {
	n := unify(b, (*node)(e))
	if !n.has(hasSet) {
		return n
	}
	b.CheckSize(n.size)
	return newNamer(b, n).openSets(n)
}

// Reverse returns the mirror images of the words of an expression that is [Expr.Closed].
func Reverse(b *budget.Budget, e *Expr) *Expr {
	b.CheckSize(e.size)
	return (*Expr)(mirror(b, (*node)(e)))
}

// mirror reverses a closed expression, or the shape of a set.
func mirror(b *budget.Budget, n *node) *node {
	b.Spend(nodeSteps + letterSteps*len(n.letters))
	switch n.op {
	case opLetters:
		return letters(word.Word(n.letters).Reverse())
	case opRegular:
		return regular(regex.Reverse(b, n.regular))
	case opOwned, opImage:
		return compose(opReverse, n)
	case opReverse:
		return n.subs[0]
	case opSet, opWhere, opPower:
		return n.with(mirror(b, n.subs[0]), n.subs[1])
	}
	subs := seq.Map(n.subs, func(sub *node) *node { return mirror(b, sub) })
	if n.op == opConcat {
		slices.Reverse(subs)
	}
	return n.with(subs...)
}

// deriveSet returns the set of the words w such that aw is in the given one.
func deriveSet(b *budget.Budget, set *node, a word.Letter) *node {
	shape, condition := newNamer(b).release(set)
	if shape.op != opVariable {
		names := newNamer(b, shape, condition)
		name := "w"
		for _, unused := range []string{"u", "v", "x", "y", "z", "w"} {
			if names.taken[unused] == 0 {
				name = unused
			}
		}
		whole := (*node)(Var(Variable{names.fresh(name), possibleLetters(b, shape)}))
		tests := append(naturalExponents(shape), compose(opEqual, whole, shape), condition)
		shape, condition = whole, newNormalizer(b).connect(opAnd, tests...)
	}
	if !shape.allows(a) {
		return nothing
	}
	startsWithA := assumptions{shape.name: compose(opConcat, letters(word.Word{a}), shape)}
	return closeSet(b, shape, startsWithA.apply(b, condition))
}

// possibleLetters returns an alphabet that spells every value of a term. It leaves out what an open
// function without an alphabet gives.
func possibleLetters(b *budget.Budget, t *node) word.Alphabet {
	found := map[*node]word.Alphabet{}
	var visit func(*node) word.Alphabet
	visit = func(t *node) word.Alphabet {
		if found[t] != nil {
			return found[t]
		}
		var all []word.Letter
		switch t.op {
		case opLetters, opVariable, opOwned, opApply:
			all = t.letters
		case opPower:
			count := t.subs[1]
			if count.op != opLength || count.counted == "" || visit(count.subs[0]).Has(count.counted) {
				all = visit(t.subs[0])
			}
		case opImage:
			for _, a := range visit(t.subs[0]) {
				all = append(all, t.image[a]...)
			}
		default:
			for _, sub := range t.subs {
				all = append(all, visit(sub)...)
			}
		}
		b.Spend(nodeSteps + letterSteps*len(all))
		found[t] = append(word.Alphabet{}, word.NewAlphabet(all...)...)
		return found[t]
	}
	return visit(t)
}
