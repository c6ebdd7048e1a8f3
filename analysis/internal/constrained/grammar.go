package constrained

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Grammar returns a context-free grammar for e, or nil if its form gives none. The form of a set gives one if
// each condition speaks of one variable and is regular or says that it is a palindrome, and each variable stands
// once, or twice as brackets do: `w … w^R` or `a^n … b^n`.
func Grammar(b *budget.Budget, e *Expr) *contextfree.Grammar {
	if !e.Closed() {
		return nil
	}
	return grammarOf(b, (*node)(e))
}

func grammarOf(b *budget.Budget, n *node) *contextfree.Grammar {
	if l, ok := Regularize(b, (*Expr)(n)); ok {
		return contextfree.OfNFA(b, automaton.Explore(b, l))
	}
	switch n.op {
	case opSet:
		return setGrammar(b, n)
	case opIntersect:
		rest, regulars := splitRegular(b, n.subs)
		if len(rest) != 1 {
			return nil
		}
		return restricted(b, grammarOf(b, rest[0]), regulars)
	case opUnion, opConcat, opRepeat:
	default:
		return nil
	}
	parts := seq.Map(n.subs, func(sub *node) *contextfree.Grammar { return grammarOf(b, sub) })
	switch {
	case slices.Contains(parts, nil):
		return nil
	case n.op == opUnion:
		return contextfree.Union(b, parts...)
	case n.op == opConcat:
		return contextfree.Concat(b, parts...)
	}
	return contextfree.Repeat(b, parts[0], n.least, n.most)
}

func splitRegular(b *budget.Budget, all []*node) (rest []*node, regulars []*regex.Expr) {
	for _, n := range all {
		if l, ok := Regularize(b, (*Expr)(n)); ok {
			regulars = append(regulars, l)
		} else {
			rest = append(rest, n)
		}
	}
	return rest, regulars
}

func restricted(b *budget.Budget, g *contextfree.Grammar, regulars []*regex.Expr) *contextfree.Grammar {
	if g == nil || len(regulars) == 0 {
		return g
	}
	return contextfree.Intersect(b, g, automaton.Minimal(b, regex.Intersect(regulars...)))
}

// A spelling is a factor of a shape that spells one variable, letter by letter.
type spelling struct {
	variable *node
	image    map[word.Letter]word.Word
	reversed bool
}

// spellingOf reads a variable under reversals and maps, or a power of a word by a number variable.
func spellingOf(b *budget.Budget, t *node) (s spelling, ok bool) {
	switch t.op {
	case opVariable:
		s = spelling{variable: t, image: map[word.Letter]word.Word{}}
		for _, a := range t.letters {
			b.Spend(10)
			s.image[a] = word.Word{a}
		}
		return s, true
	case opPower:
		base, n := fixedWord(b, t.subs[0]), t.subs[1].numberVariable()
		return spelling{variable: n, image: map[word.Letter]word.Word{tally[0]: base}}, base != nil && n != nil
	case opReverse, opImage:
		s, ok = spellingOf(b, t.subs[0])
	}
	for a, w := range s.image {
		b.Spend(10 + 4*len(w))
		if t.op == opReverse {
			s.image[a] = w.Reverse()
			continue
		}
		images := seq.Map(w, func(c word.Letter) word.Word {
			image, mapped := t.image[c]
			ok = ok && mapped
			return image
		})
		s.image[a] = slices.Concat(images...)
	}
	s.reversed = s.reversed != (t.op == opReverse)
	return s, ok
}

// A setReader holds the conditions of a set, by the variable that they speak of.
type setReader struct {
	b           *budget.Budget
	tests       map[string][]*node
	palindromes map[string]bool
	spelled     map[string]bool
}

func setGrammar(b *budget.Budget, set *node) *contextfree.Grammar {
	shape, condition := newNamer(b).release(set)
	r := setReader{b, map[string][]*node{}, map[string]bool{}, map[string]bool{}}
	for _, test := range conjuncts(condition) {
		switch variables := names(b, test, opVariable); {
		case test == top:
		case len(variables) != 1:
			return nil
		case saysPalindrome(test):
			r.palindromes[variables[0]] = true
		default:
			r.tests[variables[0]] = append(r.tests[variables[0]], test)
		}
	}
	g := r.factors(flatFactors(shape))
	for _, name := range names(b, condition, opVariable) {
		if !r.spelled[name] {
			return nil
		}
	}
	return g
}

func saysPalindrome(test *node) bool {
	mirrors := func(s, t *node) bool { return s.op == opVariable && t.op == opReverse && t.subs[0].op == opVariable }
	return test.op == opEqual && (mirrors(test.subs[0], test.subs[1]) || mirrors(test.subs[1], test.subs[0]))
}

// factors pairs the first factor with the next one of its variable, and reads what is between and after them.
// A variable that is met again after that makes it return nil.
func (r setReader) factors(factors []*node) *contextfree.Grammar {
	var parts []*contextfree.Grammar
	for len(factors) > 0 {
		r.b.Spend(10 * len(factors))
		first, end := factors[0], 0
		var part *contextfree.Grammar
		if w, fixed := newEvaluator(r.b).term(first); fixed {
			part = contextfree.OfWords(w)
		} else if opening, ok := spellingOf(r.b, first); ok && !r.spelled[opening.variable.name] {
			r.spelled[opening.variable.name] = true
			end = 1 + slices.IndexFunc(factors[1:], func(t *node) bool {
				return slices.Contains(names(r.b, t, opVariable), opening.variable.name)
			})
			part = r.bracket(opening, factors[1:end+1])
		}
		if part == nil {
			return nil
		}
		parts, factors = append(parts, part), factors[end+1:]
	}
	return contextfree.Concat(r.b, parts...)
}

// bracket returns the grammar of a variable, and of the factors up to its second spelling if it has one.
func (r setReader) bracket(opening spelling, rest []*node) *contextfree.Grammar {
	v := opening.variable
	values, _ := exactAutomaton(r.b, compose(opWhere, v, conjunction(r.tests[v.name]...)))
	if values == nil {
		return nil
	}
	if opening.reversed {
		values = automaton.Reverse(r.b, values)
	}
	values = automaton.Minimal(r.b, values)
	if len(rest) == 0 {
		g := contextfree.OfNFA(r.b, values)
		if r.palindromes[v.name] {
			g = contextfree.Intersect(r.b, contextfree.Palindromes(r.b, v.letters), values)
		}
		return contextfree.Substitute(r.b, g, func(a word.Letter) *contextfree.Grammar {
			return contextfree.OfWords(opening.image[a])
		})
	}
	closing, ok := spellingOf(r.b, rest[len(rest)-1])
	// Over one letter, a word is its own mirror image.
	if !ok || r.palindromes[v.name] || closing.reversed == opening.reversed && len(v.letters) > 1 {
		return nil
	}
	inside := r.factors(rest[:len(rest)-1])
	if inside == nil {
		return nil
	}
	return contextfree.Around(r.b, inside, values, opening.image, closing.image)
}

// Counting splits e into regular languages and a rest that holds, with each word, all its permutations. That is
// a set of one variable whose other conditions see only its length and its counts. It returns nil for any other e.
func Counting(b *budget.Budget, e *Expr) (counts *Expr, regulars []*regex.Expr) {
	rest := []*node{(*node)(e)}
	if e.op == opIntersect {
		rest, regulars = splitRegular(b, e.subs)
	}
	if !e.Closed() || len(rest) != 1 || rest[0].op != opSet {
		return nil, nil
	}
	w, condition := newNamer(b).release(rest[0])
	if w.op != opVariable {
		return nil, nil
	}
	isW := func(n *node) bool { return n.op == opVariable && n.name == w.name }
	var tests []*node
	for _, test := range conjuncts(condition) {
		if test.op == opIn && isW(test.subs[0]) {
			regulars = append(regulars, test.regular)
		} else {
			tests = append(tests, test)
		}
	}
	condition = conjunction(tests...)
	onlyCounted := true
	walk(b, condition, hasVariable, func(n *node) {
		onlyCounted = onlyCounted && (n.op == opLength || !slices.ContainsFunc(n.subs, isW))
	})
	if !onlyCounted {
		return nil, nil
	}
	return (*Expr)(closeSet(b, w, condition)), regulars
}
