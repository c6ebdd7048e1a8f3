package rewriting

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// The orders of this file are well-founded and kept by any context, so a system whose every rule
// goes down in one of them terminates.

// Weights are positive. A letter that is not listed weighs 1.
type weights map[word.Letter]int

// loss returns how much lighter the rule makes a word.
func (ws weights) loss(b *budget.Budget, r Rule) int {
	b.Spend(lookupSteps * (1 + len(r.Left) + len(r.Right)))
	loss := 0
	for _, a := range r.Left {
		loss += max(ws[a], 1)
	}
	for _, a := range r.Right {
		loss -= max(ws[a], 1)
	}
	return loss
}

// A weightOrder compares weights, then the first letters that differ. Without weights it is shortlex.
type weightOrder struct {
	weights   weights
	ranking   []word.Letter // greatest first; empty if the weights decide every rule
	fromRight bool
}

// findWeightOrder looks for a ranking of letters that orders the rules which keep the weight.
func findWeightOrder(b *budget.Budget, s *System, ws weights) argument {
	ties := &System{}
	for _, r := range s.Rules {
		switch loss := ws.loss(b, r); {
		case loss < 0:
			return nil
		case loss == 0:
			ties.Rules = append(ties.Rules, r)
		}
	}
	if ranking, ok := rankLetters(b, ties); ok {
		return weightOrder{ws, ranking, false}
	}
	if ranking, ok := rankLetters(b, ties.mirror()); ok {
		return weightOrder{ws, ranking, true}
	}
	return nil
}

// rankLetters sorts letters so that each left side is the greater where the two sides first differ.
func rankLetters(b *budget.Budget, ties *System) (ranking []word.Letter, ok bool) {
	below := map[word.Letter][]word.Letter{}
	above := map[word.Letter]int{} // how many unranked letters must come first
	for _, r := range ties.Rules {
		b.Spend(2*entrySteps + len(r.Left))
		i := commonPrefix(r.Left, r.Right)
		if i == len(r.Left) {
			return nil, false // the sides weigh the same, so they are equal
		}
		greater, lesser := r.Left[i], r.Right[i]
		below[greater] = append(below[greater], lesser)
		above[lesser]++
	}
	for _, a := range slices.Sorted(maps.Keys(below)) {
		if above[a] == 0 {
			ranking = append(ranking, a)
		}
	}
	for i := 0; i < len(ranking); i++ {
		for _, a := range below[ranking[i]] {
			above[a]--
			if above[a] == 0 {
				ranking = append(ranking, a)
				delete(above, a)
			}
		}
	}
	return ranking, len(above) == 0
}

// weightRounds bounds the search for weights, which need not exist.
const weightRounds = 200

// findWeights looks for weights under which no rule gains, as a perceptron would: a rule that does
// not lose makes the letters of its left side heavier, and those of its right side lighter. Rules
// that only move letters are left to the ranking.
func findWeights(b *budget.Budget, s *System) weights {
	ws := weights{}
	for range weightRounds {
		settled := true
		for _, r := range s.Rules {
			if ws.loss(b, r) > 0 {
				continue
			}
			b.Spend(entrySteps * (1 + len(r.Left) + len(r.Right)))
			change := map[word.Letter]int{}
			for _, a := range r.Left {
				change[a]++
			}
			for _, a := range r.Right {
				change[a]--
			}
			for a, by := range change {
				ws[a] = max(max(ws[a], 1)+by, 1)
				settled = settled && by == 0
			}
		}
		if settled {
			maps.DeleteFunc(ws, func(_ word.Letter, weight int) bool { return weight == 1 })
			return ws
		}
	}
	return nil
}

func (o weightOrder) describe(n word.Notation) string {
	lexical := fmt.Sprintf("%s, comparing from the %s", describeRanking(n, o.ranking), side(o.fromRight))
	if len(o.weights) == 0 {
		return "every rule makes a word smaller in the shortlex order with " + lexical
	}
	var heavy []string
	for _, a := range slices.Sorted(maps.Keys(o.weights)) {
		heavy = append(heavy, fmt.Sprintf("%s weighs %d", n.Letter(a), o.weights[a]))
	}
	text := fmt.Sprintf("if %s and any other letter 1, every rule makes a word lighter", joinTruncated(heavy, ", "))
	if len(o.ranking) > 0 {
		text += "\nor keeps its weight and makes it smaller in the dictionary order with " + lexical
	}
	return text
}

// A pathOrder is the recursive path order, in which a letter outweighs any number of lesser ones
// that follow it.
type pathOrder struct {
	ranking   []word.Letter // greatest first
	fromRight bool
}

// mostRanked is the largest alphabet whose every ranking is tried.
const mostRanked = 6

func findPathOrder(b *budget.Budget, s *System) argument {
	letters := s.Letters()
	if len(letters) > mostRanked {
		return nil
	}
	mirror := s.mirror()
	for _, ranking := range permutations(b, letters) {
		fails := func(r Rule) bool { return !greaterPath(b, ranking, r.Left, r.Right) }
		if !slices.ContainsFunc(s.Rules, fails) {
			return pathOrder{ranking, false}
		}
		if !slices.ContainsFunc(mirror.Rules, fails) {
			return pathOrder{ranking, true}
		}
	}
	return nil
}

func permutations(b *budget.Budget, letters []word.Letter) []word.Word {
	all := []word.Word{nil}
	for _, a := range letters {
		var longer []word.Word
		for _, w := range all {
			for at := len(w); at >= 0; at-- {
				longer = append(longer, concat(b, w[:at], word.Word{a}, w[at:]))
			}
		}
		all = longer
	}
	return all
}

// greaterPath reports whether u > v. The order is total, and au > bv means u > v if a = b,
// au > v if a > b, and u ≥ bv if a < b.
func greaterPath(b *budget.Budget, ranking []word.Letter, u, v word.Word) bool {
	b.Spend(len(ranking) * (len(u) + len(v)))
	greaterIfEqual := false
	for len(u) > 0 && len(v) > 0 {
		switch i, j := slices.Index(ranking, u[0]), slices.Index(ranking, v[0]); {
		case i == j:
			u, v = u[1:], v[1:]
		case i < j:
			v, greaterIfEqual = v[1:], false
		default:
			u, greaterIfEqual = u[1:], true
		}
	}
	return len(v) == 0 && (len(u) > 0 || greaterIfEqual)
}

func (o pathOrder) describe(n word.Notation) string {
	return fmt.Sprintf("every rule makes a word smaller in the recursive path order with %s, reading from the %s",
		describeRanking(n, o.ranking), side(o.fromRight))
}

func describeRanking(n word.Notation, ranking []word.Letter) string {
	var letters []string
	for _, a := range ranking {
		letters = append(letters, n.Letter(a))
	}
	return joinTruncated(letters, " > ")
}

func side(right bool) string {
	if right {
		return "right"
	}
	return "left"
}

// maxListed is how many items a message lists before it counts the rest.
const maxListed = 12

func joinTruncated(items []string, separator string) string {
	if rest := len(items) - maxListed; rest > 0 {
		items = append(items[:maxListed:maxListed], fmt.Sprintf("… %d more", rest))
	}
	return strings.Join(items, separator)
}
