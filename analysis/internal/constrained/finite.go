package constrained

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/equation"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/presburger"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Finiteness is the answer to whether a language is finite, with what shows it.
type Finiteness struct {
	Verdict verdict.Verdict

	longest     int // if finite: no word is longer; negative if that is not known
	first, step int // if infinite by arithmetic: there is a word of first + k·step letters for each k
	examples    []word.Word
	equation    *node // if infinite by Nielsen's method
	gap         *Gap
	clauses     []clause
}

// Finite decides whether e has finitely many words.
func Finite(b *budget.Budget, e *Expr) Finiteness {
	n := unify(b, (*node)(e))
	clauses, gap := flatten(b, n, upper)
	found := finiteness(b, clauses)
	if gap == nil || found.Verdict == verdict.True {
		return found
	}
	clauses, _ = flatten(b, n, lower)
	found = finiteness(b, clauses)
	if found.Verdict == verdict.False {
		return found
	}
	return Finiteness{Verdict: verdict.Undecided, gap: gap.spelled(b)}
}

func finiteness(b *budget.Budget, clauses []clause) Finiteness {
	all := Finiteness{Verdict: verdict.True, clauses: clauses}
	for _, c := range clauses {
		for s := range systemsOf(b, c.formula, c.pattern) {
			items, _ := itemsOf(b, s.terms[0])
			for cell := range s.cells(variablesOf(items)) {
				found := cell.finiteness(items)
				if found.Verdict == verdict.False {
					found.clauses = clauses
					return found
				}
				all.Verdict = all.Verdict.And(found.Verdict)
				note(&all.gap, found.gap)
				if all.longest >= 0 && (found.longest < 0 || found.longest > all.longest) {
					all.longest = found.longest
				}
			}
		}
	}
	all.gap = all.gap.spelled(b)
	return all
}

// finiteness decides whether some items spell finitely many words in a cell, which is whether their
// length is bounded.
func (c *cell) finiteness(items []item) Finiteness {
	a := newCounting(c, presburger.New(c.b))
	inEquation := c.equationVariables()
	isInEquation := func(it item) bool { return it.variable != nil && hasName(inEquation, it.variable.name) }
	size, sizeOutside := a.lengthOf(items...), a.lengthOf(slices.DeleteFunc(slices.Clone(items), isInEquation)...)
	objectives := a.objectives(false)
	f, images := a.formula()
	ray, unbounded := a.solver.Unbounded(f, size)
	if !unbounded {
		if _, some := a.solver.Solve(f); !some {
			return Finiteness{Verdict: verdict.True}
		}
		return Finiteness{Verdict: verdict.True, longest: ray.Base.Int(size)}
	}
	gap := a.inexact()
	note(&gap, c.equationGap())
	if gap == nil && len(c.equations) == 0 {
		growth := size.Minus(presburger.BigConstant(size.Offset()))
		found := Finiteness{Verdict: verdict.False, first: ray.Base.Int(size), step: ray.Step.Int(growth)}
		const examples, longestExample = 3, 1000
		for k := 0; k < examples && found.first+k*found.step <= longestExample; k++ {
			sized := presburger.And(f, presburger.Equal(size, presburger.Constant(found.first+k*found.step)))
			model, _ := a.solver.Minimize(sized, objectives...)
			if example := a.check(model, images, nil); example.verdict == verdict.True {
				found.examples = append(found.examples, example.words[0])
			}
		}
		return found
	}
	if (&decider{branches: defaultBranches}).solveCell(c).verdict == verdict.False {
		return Finiteness{Verdict: verdict.True}
	}
	_, grows := a.solver.Unbounded(f, sizeOutside)
	switch solutions := c.solutionsGrow(items); {
	case !grows && solutions == verdict.False:
		return Finiteness{Verdict: verdict.True, longest: -1}
	case gap == nil && (grows || solutions == verdict.True):
		return Finiteness{Verdict: verdict.False, equation: conjunction(testsOf(c.equations)...)}
	case gap == nil:
		gap = &Gap{linkedWords, c.equations[0].test}
	}
	return Finiteness{Verdict: verdict.Undecided, gap: gap}
}

// solutionsGrow tells whether the solutions of the equations alone give some items infinitely many values.
func (c *cell) solutionsGrow(items []item) verdict.Verdict {
	if len(c.equations) == 0 {
		return verdict.False
	}
	s := c.equationSystem()
	var read []int
	mapped := false // a map may erase all that grows
	for _, it := range items {
		i := slices.IndexFunc(s.Variables, func(v equation.Variable) bool {
			return it.variable != nil && v.Name == it.variable.name
		})
		if i >= 0 {
			read, mapped = append(read, i), mapped || it.image != nil
		}
	}
	grows := verdict.Undecided
	c.nielsen(func(b *budget.Budget) { grows = verdict.Of(len(read) > 0 && equation.Infinite(b, s, read)) })
	if mapped {
		return grows.And(verdict.Undecided)
	}
	return grows
}

// Describe gives the bound, the words that grow, or what is open.
func (f Finiteness) Describe(n word.Notation) string {
	switch {
	case f.Verdict == verdict.Undecided:
		return "whether the language is finite is open: " + f.gap.Describe(n)
	case f.Verdict == verdict.True && (f.longest < 0 || f.longest >= 1<<sizeBits):
		return "its constraints bound the length of its words"
	case f.Verdict == verdict.True && f.longest == 0:
		return "its constraints allow no word but perhaps ε"
	case f.Verdict == verdict.True:
		return fmt.Sprintf("its constraints allow no word of more than %s", markdown.Count(f.longest, "letter"))
	case f.equation != nil:
		return fmt.Sprintf("the language is infinite: the solutions of `%s` give words of any length",
			brief(f.equation, n, briefFormula))
	case max(f.first, f.step) >= 1<<sizeBits:
		return "the language is infinite: by arithmetic, nothing bounds the length of its words"
	}
	lengths := "k"
	if f.step > 1 {
		lengths = fmt.Sprint(f.step, "k")
	}
	if f.first > 0 {
		lengths += fmt.Sprint(" + ", f.first)
	}
	reason := "the language is infinite: it has a word of " + lengths + " letters for every k ≥ 0"
	if len(f.examples) > 0 {
		reason += ", such as `" + strings.Join(seq.Map(f.examples, n.Brief), "`, `") + "`"
	}
	return reason
}
