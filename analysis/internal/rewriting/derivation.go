package rewriting

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// An Ending says why a derivation goes no further.
type Ending string

// The endings.
const (
	AtNormalForm Ending = "normal-form"
	InLoop       Ending = "loop"     // its last word came before
	TooLong      Ending = "too-long" // the next word is
	AtLimit      Ending = "limit"    // it could go on
)

// A Derivation is a chain for someone to follow, and to leave at any word.
type Derivation struct {
	Chain
	// Matches are the rewrites that apply to each word, from left to right.
	Matches [][]Step
	Ending  Ending
}

const (
	// derivationSize is the most letters and matches in all the words of a derivation together.
	derivationSize = 40_000
	// normalFormSteps is what the search for a way to a normal form may take: a few hundredths of a second.
	normalFormSteps = 2_000_000
)

// Derive rewrites w towards a normal form, through words of at most so many letters. It starts with the given
// step, which must apply, unless that is nil. It goes on with the leftmost match. If that reaches no normal form
// but a search finds another way to one, it takes that way.
func Derive(b *budget.Budget, s *System, w word.Word, first *Step, longest int) Derivation {
	d := deriver{s, leftSides(b, s), longest}
	var planned []Step
	after := w
	if first != nil {
		planned, after = []Step{*first}, s.Rules[first.Rule].apply(b, w, first.At)
	}
	derivation := d.follow(b, w, planned)
	if derivation.Ending != AtNormalForm {
		tryWithin(b, normalFormSteps, func(b *budget.Budget) {
			if way, found := d.search(b, after); found {
				derivation = d.follow(b, w, append(planned, way...))
			}
		})
	}
	return derivation
}

// Applies reports whether a step names a rule of s, at a place of w where its left side stands.
func (s *System) Applies(step Step, w word.Word) bool {
	if step.Rule < 0 || step.Rule >= len(s.Rules) || step.At < 0 || step.At > len(w) {
		return false
	}
	left := s.Rules[step.Rule].Left
	return commonPrefix(left, w[step.At:]) == len(left)
}

type deriver struct {
	*System
	lefts   *trie
	longest int
}

func (d deriver) matches(b *budget.Budget, w word.Word) (matches []Step) {
	for step := range d.lefts.occurrences(b, w) {
		b.Spend(entrySteps)
		matches = append(matches, step)
		if len(matches) == derivationSize {
			break
		}
	}
	slices.SortFunc(matches, func(s, t Step) int { return cmp.Or(s.At-t.At, s.Rule-t.Rule) })
	return matches
}

// follow takes the planned steps, and then leftmost ones.
func (d deriver) follow(b *budget.Budget, w word.Word, planned []Step) Derivation {
	v := Derivation{Chain: Chain{System: d.System}}
	seen, size := map[string]bool{}, 0
	for {
		matches, isPlanned := d.matches(b, w), len(v.Steps) < len(planned)
		v.Words, v.Matches, size = append(v.Words, w), append(v.Matches, matches), size+len(w)+len(matches)
		switch {
		case len(matches) == 0:
			v.Ending = AtNormalForm
			return v
		case seen[w.Key()] && !isPlanned:
			v.Ending = InLoop
			return v
		}
		seen[w.Key()] = true
		step := matches[0]
		if isPlanned {
			step = planned[len(v.Steps)]
		}
		w = d.Rules[step.Rule].apply(b, w, step.At)
		switch {
		case len(w) > d.longest:
			v.Ending = TooLong
			return v
		case size > derivationSize && len(v.Steps) > 0:
			v.Ending = AtLimit
			return v
		}
		v.Steps = append(v.Steps, step)
	}
}

// search looks for a normal form among the descendants of w, the shortest first.
func (d deriver) search(b *budget.Budget, w word.Word) (way []Step, found bool) {
	type arrival struct {
		word.Word
		from *arrival
		by   Step
	}
	waiting, seen := newQueue[*arrival](), map[string]bool{w.Key(): true}
	waiting.push(len(w), &arrival{Word: w})
	for !waiting.empty() {
		_, at := waiting.pop()
		matches := d.matches(b, at.Word)
		if len(matches) == 0 {
			for ; at.from != nil; at = at.from {
				way = append(way, at.by)
			}
			slices.Reverse(way)
			return way, true
		}
		for _, step := range matches {
			next := d.Rules[step.Rule].apply(b, at.Word, step.At)
			if key := next.Key(); !seen[key] && len(next) <= d.longest {
				seen[key] = true
				waiting.push(len(next), &arrival{next, at, step})
			}
		}
	}
	return nil, false
}

// Example returns a word that is worth rewriting: the first left sides, of which one also stands inside itself.
func (s *System) Example() word.Word {
	const mostRules, longest = 3, 12
	var w word.Word
	for i, r := range s.Rules[:min(len(s.Rules), mostRules)] {
		if half := len(r.Left) / 2; i == 0 && 3*len(r.Left) <= longest {
			w = slices.Concat(r.Left[:half], r.Left, r.Left[half:])
		}
		if len(w)+len(r.Left) <= longest || len(w) == 0 {
			w = slices.Concat(w, r.Left)
		}
	}
	return w
}
