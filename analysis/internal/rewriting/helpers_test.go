package rewriting

import (
	"context"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

var (
	plain = word.Notation{}
	abc   = word.NewAlphabet("a", "b", "c")

	// defaults are about the command's limits; quick keeps the searches of random cases short.
	defaults = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 5_000_000}
	quick    = budget.Limits{States: 2_000_000, Size: 10_000_000, Steps: 400_000_000, Search: 40_000}
)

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

// system reads rules such as "ab>ba c>".
func system(rules string) *System {
	s := &System{}
	for rule := range strings.FieldsSeq(rules) {
		left, right, _ := strings.Cut(rule, ">")
		s.Rules = append(s.Rules, Rule{word.Of(left), word.Of(right)})
	}
	return s
}

// language reads a union, separated by spaces, of words with starred factors in brackets: "a(bc) b".
func language(text string) *automaton.NFA {
	builder := automaton.NewBuilder(budget.Unlimited(), nil)
	for term := range strings.SplitSeq(text, " ") {
		p := builder.AddState()
		builder.SetInitial(p)
		parts := strings.Split(strings.ReplaceAll(term, ")", "("), "(")
		for i, part := range parts {
			if i%2 == 1 {
				builder.AddPath(p, word.Of(part), p)
			} else if part != "" || 0 < i && i < len(parts)-1 {
				next := builder.AddState()
				builder.AddPath(p, word.Of(part), next)
				p = next
			}
		}
		builder.SetFinal(p)
	}
	return builder.Build(automaton.Legend{})
}

func words(alphabet word.Alphabet, shortest, longest int) *rapid.Generator[word.Word] {
	return rapid.Custom(func(t *rapid.T) word.Word {
		return rapid.SliceOfN(rapid.SampledFrom(alphabet), shortest, longest).Draw(t, "letters")
	})
}

// drawSystem draws up to three rules. Some systems have ε as a left side.
func drawSystem(t *rapid.T) *System {
	shortest := rapid.SampledFrom([]int{1, 1, 2, 1, 0}).Draw(t, "shortest")
	s := &System{}
	for range rapid.IntRange(1, 3).Draw(t, "rules") {
		s.Rules = append(s.Rules, Rule{words(abc, shortest, 3).Draw(t, "left"), words(abc, 0, 3).Draw(t, "right")})
	}
	return s
}

func text(w word.Word) string {
	var s strings.Builder
	for _, a := range w {
		s.WriteString(string(a))
	}
	return s.String()
}

// successors reads the definition of one rewrite.
func successors(s *System, w string) []string {
	var next []string
	for _, r := range s.Rules {
		left, right := text(r.Left), text(r.Right)
		for i := range len(w) + 1 {
			if strings.HasPrefix(w[i:], left) {
				next = append(next, w[:i]+right+w[i+len(left):])
			}
		}
	}
	return next
}

// reach returns up to about so many descendants of w, breadth first, and whether those are all.
func reach(s *System, w string, most int) (found []string, all bool) {
	found, seen := []string{w}, map[string]bool{w: true}
	for i := 0; i < len(found); i++ {
		if len(found) > most {
			return found, false
		}
		for _, next := range successors(s, found[i]) {
			if !seen[next] {
				seen[next], found = true, append(found, next)
			}
		}
	}
	return found, true
}

func replay(t failer, s *System, c Chain) {
	t.Helper()
	if len(c.Words) != len(c.Steps)+1 {
		t.Fatalf("%d words for %d steps", len(c.Words), len(c.Steps))
	}
	for i, step := range c.Steps {
		rule, w := s.Rules[step.Rule], c.Words[i]
		end := step.At + len(rule.Left)
		result := slices.Concat(w[:step.At], rule.Right, w[end:])
		if !slices.Equal(w[step.At:end], rule.Left) || !slices.Equal(result, c.Words[i+1]) {
			t.Fatalf("%s at %d does not turn %v into %v", rule.Format(plain), step.At, w, c.Words[i+1])
		}
	}
}
