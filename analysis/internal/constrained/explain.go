package constrained

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Derivatives are worked for this many letters, and while they have this many terms, at most.
const maxWorkedLetters, maxWorkedTerms = 10, 10 * markdown.MaxRows

// ExplainDerivative writes the derivatives of e letter by letter, with their assumptions.
func ExplainDerivative(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, w word.Word) {
	terms, whole := explainDerivatives(b, r, n, e, w)
	if whole && len(terms) > 0 {
		r.Text("The derivative by %s is the union of the terms in the last table.", n.Brief(w))
	}
}

// explainDerivatives returns the last terms that it worked out, and whether those are for all of w.
func explainDerivatives(
	b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, w word.Word,
) ([]derived, bool) {
	r.Heading("Derivatives")
	r.Text("A variable that meets a letter %s either starts with it, and is rewritten %s everywhere else, "+
		"or is empty: %s. Each derived term comes with these assumptions. We start from:", "a", "x ← ax", "x ← ε")
	d, terms := newDeriver(b, e)
	r.Table([]string{"no.", "term"}, [][]string{{"1", brief(terms[0].expr, n, markdown.MaxSpan)}}, 1)
	for i, a := range w {
		if i == maxWorkedLetters || len(terms) > maxWorkedTerms {
			r.Text("The rest of the word, %s, is not worked here.", markdown.Count(len(w)-i, "letter"))
			return terms, false
		}
		terms = d.step(terms, a)
		if len(terms) == 0 {
			r.Text("No term can read %s, so the derivative by %s is %s.", n.Letter(a), n.Brief(w[:i+1]), "∅")
			break
		}
		r.Text("By %s:", n.Brief(w[:i+1]))
		var rows [][]string
		for k, t := range terms[:min(len(terms), markdown.MaxRows)] {
			term := brief(t.expr, n, markdown.MaxSpan)
			rows = append(rows, []string{strconv.Itoa(k + 1), strconv.Itoa(t.from + 1), t.assumed.describe(n), term})
		}
		r.Table([]string{"no.", "from", "assuming", "derived term"}, rows, len(terms))
	}
	return terms, true
}

func (x assumptions) describe(n word.Notation) string {
	return strings.Join(seq.Map(slices.Sorted(maps.Keys(x)), func(name string) string {
		return name + " ← " + brief(x[name], n, markdown.MaxSpan)
	}), ", ")
}

// ExplainMatch writes the paper's membership test: derivatives, S^ε, normalization and
// satisfiability. It ends with the answer, which it also returns.
func ExplainMatch(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, w word.Word) Reason {
	if (*node)(e).has(hasSet) {
		explainSets(b, r, n, e)
	} else {
		explainByDerivatives(b, r, n, e, w)
	}
	reason := NewMatcher(b, e).Match(w)
	explainOpenSplits(b, r, n, reason)
	r.Heading("Answer")
	r.Text(map[verdict.Verdict]string{
		verdict.True:      "%s is in the language.",
		verdict.False:     "%s is not in the language.",
		verdict.Undecided: "Whether %s is in the language is undecided.",
	}[reason.Verdict], n.Brief(w))
	r.Code("", reason.Describe(n))
	return reason
}

func explainByDerivatives(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr, w word.Word) {
	terms, whole := explainDerivatives(b, r, n, e, w)
	if !whole || len(terms) == 0 {
		return
	}
	formulas := explainIndicators(b, r, n, terms)
	if len(formulas) > 0 {
		explainSatisfiability(b, r, n, formulas)
	}
}

func explainSets(b *budget.Budget, r *markdown.Builder, n word.Notation, e *Expr) {
	r.Heading("Splitting the word")
	r.Text("A word belongs to a set if it can be split as the shape says, so that the conditions hold.")
	opened := prepared(b, e)
	if opened.has(hasVariable) {
		r.Text("With a variable for each part of a shape, the word must match %s.", brief(opened, n, markdown.MaxSpan))
	}
	if opened.has(hasSet) {
		r.Text("A set under a repetition or a complement is tested on each factor by itself, with new values.")
	}
}

// explainIndicators returns the distinct formulas of S^ε.
func explainIndicators(b *budget.Budget, r *markdown.Builder, n word.Notation, terms []derived) []*node {
	r.Heading("The empty word")
	r.Text("The word is in the language if some derived term can read %s. The set %s lists the ways: "+
		"the variables that must be empty, and the formula that must hold then.", "ε", "S^ε")
	formulas := newNodeSet(b)
	var rows [][]string
	for i, t := range terms {
		pairs := seq.Map(indicators(b, t.expr), func(s indicator) string {
			formulas.add(s.formula)
			return fmt.Sprintf("({%s}, %s)", strings.Join(s.erased, ", "), brief(s.formula, n, markdown.MaxSpan))
		})
		cell := "{" + series(pairs, ", ") + "}"
		if len(pairs) == 0 {
			cell = "∅"
		}
		rows = append(rows, []string{strconv.Itoa(i + 1), cell})
	}
	r.Table([]string{"term", "S^ε"}, rows, len(rows))
	return formulas.items
}

func explainSatisfiability(b *budget.Budget, r *markdown.Builder, n word.Notation, formulas []*node) {
	r.Heading("Satisfiability")
	r.Text("Normalizing flattens each catenation, sorts it if there is only one letter, and evaluates the tests " +
		"that need no unknown. Each distinct test then becomes a proposition, for a SAT solver. " +
		"Its model is enough for open predicates, since distinct normal terms can be given distinct values. " +
		"A built-in test needs values that pass it.")
	answers := map[verdict.Verdict]string{verdict.True: "yes", verdict.False: "no", verdict.Undecided: "not known"}
	var rows [][]string
	for _, f := range formulas[:min(len(formulas), markdown.MaxRows)] {
		normal := newNormalizer(b).normalFormula(f)
		answer := answers[satisfiable(b, f)]
		forms := []*node{f, normal, propositions(b, normal, newNodeSet(b))}
		cells := seq.Map(forms, func(f *node) string { return brief(f, n, markdown.MaxSpan) })
		rows = append(rows, append(cells, answer))
	}
	r.Table([]string{"formula", "normalized", "as propositions", "satisfiable"}, rows, len(formulas))
}

// satisfiable bounds only the search for values, so it decides all that needs none.
func satisfiable(b *budget.Budget, f *node) verdict.Verdict {
	if v := solve(b, f, 1, &progress{}).verdict; v != verdict.Undecided {
		return v
	}
	return quickSolve(b, f).verdict
}

// propositions names the tests of a normal formula p1, p2 and so on.
func propositions(b *budget.Budget, f *node, tests *nodeSet) *node {
	if f.op < opHolds {
		return mapSubs(b, f, func(sub *node) *node { return propositions(b, sub, tests) })
	}
	return (*node)(Holds("p" + strconv.Itoa(tests.index(f)+1)))
}
