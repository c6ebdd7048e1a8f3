package hairpin

import (
	"math/big"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// The fold of a word w₁…wₙ is w₁ wₙ w₂ wₙ₋₁ …: its couples from the outside in, and then its middle
// letter if it has one. Folding keeps the alphabet and the length, and is one to one. So it carries
// over every Boolean operation, comparison and count. A language folds if the folds of its words
// form a regular language: these are the even linear languages of Amar and Putzolu.

func unfoldWord(folded word.Word) word.Word {
	w := make(word.Word, len(folded))
	for i, a := range folded {
		w[unfoldedIndex(i, len(w))] = a
	}
	return w
}

// unfoldedIndex returns where letter i of a fold stands in the word, which has n letters.
func unfoldedIndex(i, n int) int {
	if i%2 == 0 {
		return i / 2
	}
	return n - 1 - i/2
}

// A folder folds languages and decides their regularity, for one query. Each needs the other: a
// catenation folds if its middle is regular.
type folder struct {
	budget       *budget.Budget
	folds        map[foldKey]*regex.Expr
	regularities map[Language]*Regularity
}

type foldKey struct {
	language Language
	first    end
}

func newFolder(b *budget.Budget) *folder {
	return &folder{b, map[foldKey]*regex.Expr{}, map[Language]*Regularity{}}
}

// fold returns the folds of the words of l, or nil if l is not known to fold. First is the end
// that is read first: starting at the back folds the reversal.
func (f *folder) fold(l Language, first end) *regex.Expr {
	key := foldKey{l, first}
	folded, known := f.folds[key]
	if !known {
		f.budget.Spend(stateCost)
		folded = f.foldByForm(l, first)
		f.folds[key] = folded
	}
	return folded
}

func (f *folder) foldByForm(l Language, first end) *regex.Expr {
	switch l := l.(type) {
	case regular, *Completion:
		return foldExpression(f.budget, l, first)
	case *reversal:
		return f.fold(l.of, first.opposite())
	case *union:
		var parts []*regex.Expr
		for _, part := range summands(l) {
			folded := f.fold(part, first)
			if folded == nil {
				return nil
			}
			parts = append(parts, folded)
		}
		return regex.Union(parts...)
	case *foldedFilter:
		return filterBy(f.fold(l.of, first), f.fold(l.by, first), l.inside)
	case *filter:
		// If the operand does not fold, the product with the regular language still may.
		if of := f.fold(l.of, first); of != nil {
			return filterBy(of, f.fold(Regular(l.by), first), l.inside)
		}
	}
	cycles := cyclesOf(f.budget, Trim(f.budget, compactAutomaton(f.budget, l)))
	if cycles.keepsPace() {
		return cycles.fold(f.budget, first, anyLead)
	}
	if origin := cycles.couple.origin; origin != nil {
		return f.fold(origin, first)
	}
	if r := f.regularWithoutFolding(l, cycles); r != nil {
		return f.fold(Regular(r.Language), first)
	}
	return nil
}

// filterBy returns the words of e that are in by, or those that are not.
func filterBy(e, by *regex.Expr, inside bool) *regex.Expr {
	if inside {
		return regex.Intersect(e, by)
	}
	return regex.Difference(e, by)
}

// foldWithin returns the folds of some words of l, which need not fold: it leaves out the runs on
// which one end leads by more than maxLead letters. So it has every word that is no longer than that.
func (f *folder) foldWithin(l Language, maxLead int) *regex.Expr {
	var parts []*regex.Expr
	for _, part := range summands(l) {
		folded := f.fold(part, front)
		if folded == nil {
			folded = cyclesOf(f.budget, Trim(f.budget, compactAutomaton(f.budget, part))).fold(f.budget, front, maxLead)
		}
		parts = append(parts, folded)
	}
	return regex.Union(parts...)
}

// Folds reports whether l is known to fold to a regular language.
func Folds(b *budget.Budget, l Language) bool { return newFolder(b).fold(l, front) != nil }

// Count returns how many words of l have n letters.
func Count(b *budget.Budget, l Language, n int) *big.Int {
	return automaton.Count(b, newFolder(b).foldWithin(l, n), n)
}

// A foldState is a state of an automaton of folds, with the end at which it reads next.
type foldState struct {
	state automaton.State
	turn  end
}

// unfold returns a couple automaton of the words whose folds a accepts, and what its states stand for.
func unfold(b *budget.Budget, a *automaton.NFA) (*Couple, []foldState) {
	var initial []foldState
	for _, p := range a.Initial() {
		initial = append(initial, foldState{p, front})
	}
	return explore(b, initial, func(s foldState, to move[foldState]) bool {
		for _, e := range a.Edges(s.state) {
			switch {
			case e.Label == automaton.Epsilon:
				to("", "", foldState{e.To, s.turn})
			case s.turn == front:
				to(a.Letter(e.Label), "", foldState{e.To, back})
			default:
				to("", a.Letter(e.Label), foldState{e.To, front})
			}
		}
		return a.Final(s.state)
	})
}
