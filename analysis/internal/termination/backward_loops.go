package termination

import (
	"slices"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/internal/seq"
)

// A backwardSearch asks where a factor can come from. A rewrite that touches it has a right side that
// overlaps it. With the left side in place of the overlap, that gives an earlier factor, which rewrites to
// a word that holds the later one. So a cycle of factors is a loop.
//
// It forgets whatever a right side adds outside the factor. That keeps the words short in the long loops
// where forward closures pile up letters that play no further part.
type backwardSearch struct {
	rules   []textRule
	longest int             // the factors are searched depth first, up to ever greater lengths
	cut     bool            // some factor was too long
	roots   int             // how many left sides the search has begun from
	onPath  map[string]bool // has each factor that was met
	path    []undoing
}

// An undoing is a rewrite that leads to a factor.
type undoing struct {
	factor string
	rule   int
	at     int // the bytes of the factor before the right side; negative if that begins further left
}

func startBackwardLoops(b *budget.Budget, p proof.Problem) loopAttempt {
	empty := slices.IndexFunc(p.Rules, func(r proof.Rule) bool { return len(r.Left) == 0 })
	if empty >= 0 {
		return func(*budget.Budget) *proof.Loop { return &proof.Loop{Rewrites: []proof.Rewrite{{Rule: empty}}} }
	}
	s := &backwardSearch{rules: textRules(b, p), longest: 4, onPath: map[string]bool{}}
	return s.run
}

func (s *backwardSearch) run(b *budget.Budget) *proof.Loop {
	for {
		b.Spend(entrySteps)
		var factor string
		switch {
		case len(s.path) > 0:
			last := &s.path[len(s.path)-1]
			earlier, found := s.nextUndoing(b, last)
			if !found {
				s.onPath[seq.Pop(&s.path).factor] = false
				continue
			}
			factor = earlier
		case s.roots < len(s.rules):
			factor = s.rules[s.roots].left
			s.roots++
		case s.cut:
			s.longest, s.cut, s.roots = s.longest+1+s.longest/16, false, 0
			clear(s.onPath)
			continue
		default:
			return nil
		}
		onPath, met := s.onPath[factor]
		if onPath {
			return s.loop(factor)
		}
		if !met {
			s.onPath[factor] = true
			s.path = append(s.path, undoing{factor, 0, -len(s.rules[0].right)})
		}
	}
}

// nextUndoing moves u on to the next rewrite that leads to its factor, and returns the earlier factor.
func (s *backwardSearch) nextUndoing(b *budget.Budget, u *undoing) (earlier string, found bool) {
	for {
		b.Spend(1)
		r := s.rules[u.rule]
		for u.at+1 < len(u.factor) {
			b.Spend(1 + len(r.right)/256)
			u.at++
			from, to := max(u.at, 0), min(u.at+len(r.right), len(u.factor))
			if from < to && u.factor[from] != r.right[from-u.at] || !utf8.RuneStart(u.factor[from]) ||
				u.factor[from:to] != r.right[from-u.at:to-u.at] {
				continue
			}
			if from+len(r.left)+len(u.factor)-to <= s.longest {
				return u.factor[:from] + r.left + u.factor[to:], true
			}
			s.cut = true
		}
		if u.rule+1 == len(s.rules) {
			return "", false
		}
		u.rule++
		u.at = -len(s.rules[u.rule].right)
	}
}

// loop goes forwards through the end of the path, from a factor to its earlier place on it.
func (s *backwardSearch) loop(factor string) *proof.Loop {
	loop := &proof.Loop{Start: []rune(factor)}
	for _, u := range slices.Backward(s.path) {
		before := utf8.RuneCountInString(u.factor[:max(u.at, 0)])
		loop.Rewrites = append(loop.Rewrites, proof.Rewrite{Rule: u.rule, At: loop.Again + before})
		loop.Again += utf8.RuneCountInString(s.rules[u.rule].right[:max(-u.at, 0)])
		if u.factor == factor {
			break
		}
	}
	return loop
}
