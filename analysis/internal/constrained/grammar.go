package constrained

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Grammar returns a context-free grammar for e, or nil if its form gives none. It gives one where the
// parts of a word are tied in pairs that nest like brackets: a variable to its mirror image, or two
// variables by one comparison of their counts.
func Grammar(b *budget.Budget, e *Expr) *contextfree.Grammar {
	if !e.Closed() {
		return nil
	}
	return grammarOf(b, (*node)(e))
}

func grammarOf(b *budget.Budget, n *node) *contextfree.Grammar {
	if n.isRegular() {
		return contextfree.OfNFA(b, smallAutomaton(b, languageOf(b, n)))
	}
	if n.op == opUnion || n.op == opConcat || n.op == opRepeat {
		return grammarByOperands(b, n)
	}
	clauses, gap := flatten(b, n, upper)
	if gap != nil {
		return grammarOfIntersection(b, n)
	}
	rules := &ruleSet{b: b}
	start := rules.nonterminal()
	for _, c := range clauses {
		for s := range systemsOf(b, withRegularCounts(b, c.formula), c.pattern) {
			if !rules.addSystem(start, s) {
				return nil
			}
		}
	}
	return contextfree.Trim(b, &rules.Grammar)
}

// withRegularCounts writes each comparison on one variable as a test "x in E", where it can. Once a
// palindrome is cut into parts, its counts would otherwise tie those together.
func withRegularCounts(b *budget.Budget, f *node) *node {
	return rewrite(b, f, hasVariable, func(test *node) *node {
		if test.op != opCompare {
			return test
		}
		variables := variablesIn(b, test)
		if len(variables) != 1 || variables[0].role != wordRole {
			return test
		}
		if a := track(b, clause{variables[0], test}); a != nil {
			return memberOf(variables[0], regex.Of(a))
		}
		return test
	})
}

func grammarByOperands(b *budget.Budget, n *node) *contextfree.Grammar {
	operands := seq.Map(n.subs, func(sub *node) *contextfree.Grammar { return grammarOf(b, sub) })
	switch {
	case slices.Contains(operands, nil):
		return nil
	case n.op == opUnion:
		return contextfree.Union(b, operands...)
	case n.op == opConcat:
		return contextfree.Concat(b, operands...)
	}
	return contextfree.Repeat(b, operands[0], n.least, n.most)
}

// grammarOfIntersection returns nil unless n intersects regular languages with one that has a grammar.
func grammarOfIntersection(b *budget.Budget, n *node) *contextfree.Grammar {
	if n.op != opIntersect {
		return nil
	}
	rest, regulars := splitRegular(b, n.subs)
	if len(rest) != 1 || len(regulars) == 0 {
		return nil
	}
	g := grammarOf(b, rest[0])
	if g == nil {
		return nil
	}
	return contextfree.Intersect(b, g, smallAutomaton(b, regex.Intersect(regulars...)))
}

// A form is the right side of a rule.
type form = []contextfree.Symbol

// A ruleSet is a grammar under construction. Its methods return false where they find no rules.
type ruleSet struct {
	b *budget.Budget
	contextfree.Grammar
}

func (r *ruleSet) nonterminal() int {
	r.b.Spend(nodeSteps)
	r.Names = append(r.Names, "S")
	return len(r.Names) - 1
}

func (r *ruleSet) add(head int, parts ...form) {
	body := slices.Concat(parts...)
	r.b.Spend(nodeSteps + letterSteps*len(body))
	r.Rules = append(r.Rules, contextfree.Rule{Head: head, Body: body})
}

func call(nonterminal int) form { return form{contextfree.Nonterminal(nonterminal)} }

func (r *ruleSet) addSystem(head int, s *system) bool {
	if f, pattern := s.withFirstMismatch(); f != nil {
		return s.systems(f, []*node{pattern}, func(simpler *system) bool { return r.addSystem(head, simpler) })
	}
	if len(s.equations)+len(s.disequations) > 0 {
		return false
	}
	items, _ := itemsOf(r.b, s.terms[0])
	kept := variablesOf(items)
	for c := range s.cells(kept) {
		a := newCounting(c, presburger.New(r.b))
		if a.inexact() != nil {
			return false
		}
		for _, atoms := range a.solver.Cases(a.projection(kept)) {
			p := &pairing{ruleSet: r, counts: a, graphs: map[string]*graph{}, ties: map[string]presburger.Atom{}}
			if !p.takeIn(kept, atoms) {
				return false
			}
			body, ok := p.form(items)
			if !ok {
				return false
			}
			r.add(head, body)
		}
	}
	return true
}

// withFirstMismatch replaces a variable that must be no palindrome by u m Reverse(u), where m starts
// and ends with different letters. It returns nil if there is no such variable.
func (s *system) withFirstMismatch() (f, pattern *node) {
	for i, l := range s.literals {
		if l.holds || l.test.op != opEqual {
			continue
		}
		v := s.mirroredIn(l.test)
		if v == nil {
			continue
		}
		u, m := v.as(opVariable, s.names.fresh(v.name)), v.as(opVariable, s.names.fresh(v.name))
		ends := seq.Map(v.letters, func(a word.Letter) *regex.Expr {
			s.b.Spend(len(v.letters))
			others := slices.DeleteFunc(slices.Clone(v.letters), func(c word.Letter) bool { return c == a })
			return regex.Concat(regex.Word(word.Word{a}), anyWord(v.letters), regex.Class(others))
		})
		rest := formulaOf(s.b, slices.Delete(slices.Clone(s.literals), i, i+1))
		value := compose(opConcat, u, m, compose(opReverse, u))
		f, terms := s.replace(both(rest, memberOf(m, regex.Union(ends...))), s.terms, v, value)
		return f, terms[0]
	}
	return nil, nil
}

// include adds the rules of another grammar, and returns its axiom.
func (r *ruleSet) include(g *contextfree.Grammar) form {
	numbers := seq.Map(g.Names, func(string) int { return r.nonterminal() })
	for _, rule := range g.Rules {
		r.add(numbers[rule.Head], seq.Map(rule.Body, func(x contextfree.Symbol) contextfree.Symbol {
			if x.IsLetter() {
				return x
			}
			return contextfree.Nonterminal(numbers[x.Nonterminal])
		}))
	}
	return call(numbers[0])
}
