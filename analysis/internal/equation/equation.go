// Package equation solves systems of word equations whose variables range over regular languages, by
// Nielsen's transformation, as in "On Quadratic Word Equations" by John Michael Robson and Volker Diekert.
//
// The transformation guesses how the first variable of an equation starts, substitutes that, and cancels.
// In a quadratic system this never lengthens the equations, so the systems that it reaches form a finite
// graph, of exponential size at worst. Systems in one variable are decided too. On any other, every answer
// is still exact, but the graph may be infinite: a caller then gives the work an allowance of its own.
package equation

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Symbol is a letter or, if Letter is empty, an index into [System.Variables].
type Symbol struct {
	Letter   word.Letter
	Variable int
}

// An Equation says that both sides spell the same word.
type Equation struct{ Left, Right []Symbol }

// A Variable takes its values in a regular language.
type Variable struct {
	Name     string
	Language automaton.Language
}

// A System is solved by values of its variables that satisfy all of its equations.
type System struct {
	Variables []Variable
	Equations []Equation
}

// Quadratic reports whether each variable occurs at most twice in all the equations together.
func (s System) Quadratic() bool {
	occurrences := make([]int, len(s.Variables))
	for _, e := range s.Equations {
		for _, symbol := range slices.Concat(e.Left, e.Right) {
			if symbol.Letter == "" {
				occurrences[symbol.Variable]++
			}
		}
	}
	return seq.All(occurrences, func(n int) bool { return n <= 2 })
}

// Solve returns a value for each variable, or false if there is no solution. The solution is one that
// the fewest substitutions reach, so it is short, though not always a shortest.
func Solve(b *budget.Budget, s System) (values []word.Word, solvable bool) {
	g := newGraph(b, s)
	g.exploreUntilSolved()
	if g.firstSolved == noNode {
		return nil, false
	}
	return g.solution(g.firstSolved), true
}

// solution gives each variable of a solved system its least value, and undoes the substitutions that led there.
func (g *graph) solution(solved int) []word.Word {
	// Undoing a substitution adds to the front of a value, so the values are kept reversed.
	reversed := seq.Map(g.nodes[solved].constraints, func(c constraint) word.Word {
		w, _ := automaton.Shortest(g.b, g.languages.open(c))
		return w.Reverse()
	})
	for v := solved; v != rootNode; v = g.nodes[v].parent {
		s := g.nodes[v].reachedBy
		var prefix word.Word
		switch {
		case s.erases:
		case s.prefix.isVariable():
			prefix = reversed[s.prefix.variable()]
		default:
			prefix = word.Word{g.letters[s.prefix]}
		}
		g.b.CheckSize(len(reversed[s.variable]) + len(prefix))
		g.b.Spend(letterCost * len(prefix))
		reversed[s.variable] = append(reversed[s.variable], prefix...)
	}
	return seq.Map(reversed, word.Word.Reverse)
}
