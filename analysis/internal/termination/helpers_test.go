package termination

import (
	"context"
	"strings"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/termination/proof"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

var defaults = budget.Limits{States: 4_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}

func withSearch(steps int) budget.Limits {
	limits := defaults
	limits.Search = steps
	return limits
}

type failer interface {
	Helper()
	Fatalf(string, ...any)
}

func within(t failer, limits budget.Limits, f func(*budget.Budget)) {
	t.Helper()
	if err := budget.Run(context.Background(), limits, f); err != nil {
		t.Fatalf("%v", err)
	}
}

// A system is rules such as "ab>ba c>".
type system string

func (s system) sides() [][2]string {
	return seq.Map(strings.Fields(string(s)), func(rule string) [2]string {
		left, right, _ := strings.Cut(rule, ">")
		return [2]string{left, right}
	})
}

func (s system) rules() []Rule {
	return seq.Map(s.sides(), func(r [2]string) Rule { return Rule{word.Of(r[0]), word.Of(r[1])} })
}

func (s system) problem() proof.Problem {
	_, p := number(budget.Unlimited(), s.rules(), nil)
	return p
}

// successors reads the definition of one rewrite.
func (s system) successors(w string) []string {
	var next []string
	for _, r := range s.sides() {
		for i := range len(w) + 1 {
			if strings.HasPrefix(w[i:], r[0]) {
				next = append(next, w[:i]+r[1]+w[i+len(r[0]):])
			}
		}
	}
	return next
}

// reach returns up to about so many words that w leads to in one step or more, and whether those are all.
func (s system) reach(w string, most int) (found map[string]bool, all bool) {
	found = map[string]bool{}
	for todo := []string{w}; len(todo) > 0; todo = todo[1:] {
		if len(found) > most {
			return found, false
		}
		for _, next := range s.successors(todo[0]) {
			if !found[next] {
				found[next], todo = true, append(todo, next)
			}
		}
	}
	return found, true
}

// loopsFrom reports whether one of the first descendants of w holds w.
func (s system) loopsFrom(w string) bool {
	found, _ := s.reach(w, 30)
	for u := range found {
		if strings.Contains(u, w) {
			return true
		}
	}
	return false
}

var abc = word.NewAlphabet("a", "b", "c")

func text(w word.Word) string {
	return strings.Join(seq.Map(w, func(a word.Letter) string { return string(a) }), "")
}

func drawWord(t *rapid.T, shortest, longest int) string {
	return string(rapid.SliceOfN(rapid.SampledFrom([]byte("abc")), shortest, longest).Draw(t, "word"))
}

func drawSystem(t *rapid.T) system {
	var rules []string
	for range rapid.IntRange(1, 3).Draw(t, "rules") {
		rules = append(rules, drawWord(t, 1, 3)+">"+drawWord(t, 0, 4))
	}
	return system(strings.Join(rules, " "))
}

// drawLooping draws a system, follows it from a word for some steps, and adds a rule that brings the word back.
func drawLooping(t *rapid.T) system {
	s, start := drawSystem(t), drawWord(t, 1, 5)
	w := start
	for range rapid.IntRange(0, 4).Draw(t, "steps") {
		if next := s.successors(w); len(next) > 0 {
			w = rapid.SampledFrom(next).Draw(t, "next")
		}
	}
	// The new rule leaves alone some of what the two words have in common, so that its context matters.
	for start != "" && len(w) > 1 && w[0] == start[0] && rapid.Bool().Draw(t, "keep the first") {
		w, start = w[1:], start[1:]
	}
	for start != "" && len(w) > 1 && w[len(w)-1] == start[len(start)-1] && rapid.Bool().Draw(t, "keep the last") {
		w, start = w[:len(w)-1], start[:len(start)-1]
	}
	return s + " " + system(w+">"+start)
}
