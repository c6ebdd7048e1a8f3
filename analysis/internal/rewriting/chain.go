package rewriting

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
)

// A Step applies the rule of that index to the left side that has At letters before it.
type Step struct{ Rule, At int }

// A Chain is a sequence of rewrites: Steps[i] turns Words[i] into Words[i+1].
type Chain struct {
	System *System
	Words  []word.Word
	Steps  []Step
}

// follow applies the steps to w. Where a word comes again, it leaves out the steps between.
func follow(b *budget.Budget, s *System, w word.Word, steps []Step) Chain {
	c, places := Chain{System: s, Words: []word.Word{w}}, map[string]int{w.Key(): 0}
	for _, step := range steps {
		w = s.Rules[step.Rule].apply(b, w, step.At)
		b.Spend(entrySteps + len(w))
		key := w.Key()
		// An earlier cut may have taken the word out again.
		if i, seen := places[key]; seen && i < len(c.Words) && slices.Equal(c.Words[i], w) {
			c.Words, c.Steps = c.Words[:i+1], c.Steps[:i]
			continue
		}
		places[key] = len(c.Words)
		c.Words, c.Steps = append(c.Words, w), append(c.Steps, step)
	}
	return c
}

// Reverse returns the chain from its last word to its first, under the inverse system.
func (c Chain) Reverse() Chain {
	if c.System == nil {
		return c
	}
	return Chain{c.System.Inverse(), seq.Reversed(c.Words), seq.Reversed(c.Steps)}
}

const (
	// lineWidth is the most characters of a chain that is written on one line.
	lineWidth = 80
	// shownSteps is how many steps a message shows at each end of a long chain.
	shownSteps = 5
)

// Describe writes a short chain on one line with its rules, and a longer one a step a line.
func (c Chain) Describe(n word.Notation) string {
	if len(c.Steps) <= 2*shownSteps {
		if line := c.line(n); utf8.RuneCountInString(line) <= lineWidth {
			return line
		}
	}
	lines := []string{"  " + n.Brief(c.Words[0])}
	skipped := len(c.Steps) - 2*shownSteps
	for i := 0; i < len(c.Steps); i++ {
		if i == shownSteps && skipped > 1 {
			lines = append(lines, fmt.Sprintf("  … %s", markdown.Count(skipped, "more step")))
			i += skipped
		}
		lines = append(lines, fmt.Sprintf("→ %s  (by %s)", n.Brief(c.Words[i+1]), c.rule(i).brief(n)))
	}
	return strings.Join(lines, "\n")
}

func (c Chain) line(n word.Notation) string {
	var rules []string
	for i := range c.Steps {
		rules = append(rules, c.rule(i).brief(n))
	}
	if len(slices.Compact(slices.Clone(rules))) == 1 {
		rules = rules[:1]
	}
	line := strings.Join(seq.Map(c.Words, n.Brief), " → ")
	if len(rules) > 0 {
		line += "  (by " + strings.Join(rules, ", ") + ")"
	}
	return line
}

func (c Chain) rule(step int) Rule { return c.System.Rules[c.Steps[step].Rule] }

// maxListed is how many items a message lists before it counts the rest.
const maxListed = 12

func joinTruncated(items []string, separator string) string {
	return strings.Join(plaintext.AbridgeFunc(len(items), maxListed, func(i int) string { return items[i] }), separator)
}
