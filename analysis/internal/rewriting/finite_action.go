package rewriting

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// An action lets each letter move a few points, so that both sides of each rule move them alike. Congruent
// words then do too, so an action can tell two words apart where completion does not end.
type action struct {
	letters word.Alphabet
	rules   [][2][]int
	words   [2][]int
	moves   []int // by point and letter; none where it is not chosen yet
	points  int   // how many are in use
}

// mostPoints is past what a search can exhaust.
const mostPoints = 12

// findAction looks for an action in which u and v take the first point to different ones.
func findAction(b *budget.Budget, s *System, u, v word.Word) *action {
	a := &action{letters: s.Letters().Union(word.NewAlphabet(slices.Concat(u, v)...))}
	number := func(w word.Word) []int {
		b.Spend(entrySteps + 2*lookupSteps*len(w))
		return seq.Map(w, func(letter word.Letter) int {
			i, _ := a.letters.Index(letter)
			return i
		})
	}
	a.words = [2][]int{number(u), number(v)}
	a.rules = seq.Map(s.Rules, func(r Rule) [2][]int { return [2][]int{number(r.Left), number(r.Right)} })
	for most := 2; most <= mostPoints; most++ {
		a.moves, a.points = slices.Repeat([]int{none}, most*len(a.letters)), 1
		if a.choose(b, 0, most) {
			return a
		}
	}
	return nil
}

// choose fills in the moves from the given one on. A new point is always the next in order, so no
// action is tried again under other names.
func (a *action) choose(b *budget.Budget, move, most int) bool {
	if !a.mayFit(b) {
		return false
	}
	before := a.points
	if move == before*len(a.letters) {
		return true
	}
	for to := range min(before+1, most) {
		a.moves[move], a.points = to, max(before, to+1)
		if a.choose(b, move+1, most) {
			return true
		}
	}
	a.moves[move], a.points = none, before
	return false
}

// mayFit reports whether the moves chosen so far neither break a rule nor take the words to one point.
func (a *action) mayFit(b *budget.Budget) bool {
	for _, rule := range a.rules {
		for from := range a.points {
			p, q := a.follow(b, from, rule[0]), a.follow(b, from, rule[1])
			if p != none && q != none && p != q {
				return false
			}
		}
	}
	p := a.follow(b, 0, a.words[0])
	return p == none || p != a.follow(b, 0, a.words[1])
}

func (a *action) follow(b *budget.Budget, point int, w []int) int {
	read := 0
	for ; read < len(w) && point != none; read++ {
		point = a.moves[point*len(a.letters)+w[read]]
	}
	b.Spend(1 + read/4)
	return point
}

func (a *action) describe(n word.Notation) string {
	var images []string
	for i, letter := range a.letters {
		var to []string
		for from := range a.points {
			to = append(to, strconv.Itoa(1+a.moves[from*len(a.letters)+i]))
		}
		images = append(images, fmt.Sprintf("%s to (%s)", n.Letter(letter), strings.Join(to, " ")))
	}
	b := budget.Unlimited() // the search has followed the same words
	return fmt.Sprintf("let the letters send the points 1 to %d, in order: %s\n"+
		"both sides of each rule then act alike, but the first word takes 1 to %d and the second takes it to %d",
		a.points, joinTruncated(images, ", "), 1+a.follow(b, 0, a.words[0]), 1+a.follow(b, 0, a.words[1]))
}
