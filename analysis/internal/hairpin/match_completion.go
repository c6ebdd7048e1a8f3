package hairpin

import (
	"fmt"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/columns"
)

// A Split cuts a word as α β γ H(β) H(α), by the lengths of its parts.
type Split struct{ Alpha, Beta, Gamma int }

// A completionTester tests a completion in one pass over the word, with no couple automaton.
type completionTester struct {
	budget     *budget.Budget
	completion *Completion
	operand    *affixes
}

func newCompletionTester(b *budget.Budget, c *Completion) *completionTester {
	from := front
	if c.Side == Left {
		from = back
	}
	return &completionTester{b, c, newAffixes(b, c.Of, from)}
}

// split returns for how many letters the ends of w pair, and the length of the longest α that puts w
// in the completion, or none.
func (t *completionTester) split(w word.Word) (paired, alpha int) {
	c := t.completion
	for 2*(paired+1) <= len(w) && c.H.Pairs(w[paired], w[len(w)-1-paired]) {
		t.budget.Spend(2)
		paired++
	}
	if paired < c.K {
		return paired, none
	}
	// α may have any length up to paired − k. The operand must hold w less H(α), which is a prefix,
	// or w less α, which is a suffix. One run of the operand tests them all.
	inOperand := t.operand.lengths(w)
	for alpha := c.longestAlpha(paired); alpha >= 0; alpha-- {
		if inOperand[len(w)-alpha] {
			return paired, alpha
		}
	}
	return paired, none
}

func (c *Completion) longestAlpha(paired int) int {
	if c.Side == Stem {
		return 0
	}
	return paired - c.K
}

// completed returns the word of the operand that w completes, given the length of α.
func (c *Completion) completed(w word.Word, alpha int) word.Word {
	if c.Side == Left {
		return w[alpha:]
	}
	return w[:len(w)-alpha]
}

func (t *completionTester) accepts(w word.Word) bool {
	_, alpha := t.split(w)
	return alpha != none
}

func (t *completionTester) match(w word.Word) Reason {
	c := t.completion
	paired, alpha := t.split(w)
	reason := Reason{Accepted: alpha != none, Word: w, Part: c, cause: completionCause{c, paired}}
	if reason.Accepted {
		reason.Split = &Split{alpha, c.K, len(w) - 2*(alpha+c.K)}
	}
	return reason
}

type completionCause struct {
	completion *Completion
	paired     int
}

func (t completionCause) describe(r Reason, n word.Notation) (string, []string) {
	c, w := t.completion, r.Word
	operand, letters := c.Of.Brief(n, maxBrief), markdown.Count(t.paired, "letter")
	if s := r.Split; s != nil {
		stem := s.Alpha + s.Beta
		parts := fmt.Sprintf("β = %s and γ = %s", n.Brief(w[s.Alpha:stem]), n.Brief(w[stem:stem+s.Gamma]))
		if c.Side == Stem {
			summary := fmt.Sprintf("it is in %s, and has the form β γ %s(β)ᴿ with %s", operand, c.MapName, parts)
			return summary, drawStem(w, stem, n)
		}
		return fmt.Sprintf("it completes %s, a word of %s, as α β γ %s(β)ᴿ %[3]s(α)ᴿ with α = %s, %s",
			n.Brief(c.completed(w, s.Alpha)), operand, c.MapName, n.Brief(w[:s.Alpha]), parts), drawStem(w, stem, n)
	}
	drawing := drawStem(w, t.paired, n)
	longest := c.longestAlpha(t.paired)
	switch {
	case len(w)/2 < c.K:
		return fmt.Sprintf("it has %s, too few for a stem of %s",
			markdown.Count(len(w), "letter"), markdown.Count(c.K, "pair")), nil
	case t.paired == 0 && c.K > 0:
		return "its ends do not pair: " + t.mismatch(w, n), nil
	case t.paired < c.K:
		return fmt.Sprintf("its ends pair for only %s, and %d are needed: %s",
			letters, c.K, t.mismatch(w, n)), drawing
	case t.paired == 0:
		return fmt.Sprintf("it is not in %s, and its ends do not pair", operand), nil
	case c.Side == Stem:
		return fmt.Sprintf("its ends pair for %s, but it is not in %s", letters, operand), drawing
	case longest == 0:
		return fmt.Sprintf("its ends pair for just %s, so α is empty, but it is not in %s",
			letters, operand), drawing
	default:
		affix := map[Side]string{Right: "prefix", Left: "suffix"}[c.Side]
		return fmt.Sprintf("its ends pair for %s, but no %s as long as %s or longer is in %s",
			letters, affix, n.Brief(c.completed(w, longest)), operand), drawing
	}
}

// mismatch says why the stem ends where it does.
func (t completionCause) mismatch(w word.Word, n word.Notation) string {
	c, x, y := t.completion, w[t.paired], w[len(w)-1-t.paired]
	partners := c.H[x]
	if len(partners) == 0 {
		return fmt.Sprintf("%s gives %s no partner", c.MapName, n.Letter(x))
	}
	image := n.Letter(partners[0])
	if len(partners) > 1 {
		image = "one of " + n.Set(partners)
	}
	return fmt.Sprintf("%s faces %s, but %s(%[1]s) is %[4]s", n.Letter(x), n.Letter(y), c.MapName, image)
}

// maxDrawn is the most letters drawn of each arm of a stem and of its loop, so that the three fit
// on a line.
const maxDrawn = 24

// drawStem returns the word, and under it the pairs of its stem in dot-bracket form.
func drawStem(w word.Word, stem int, n word.Notation) []string {
	if len(w) == 0 {
		return nil
	}
	var cells, marks []string
	gap := ""
	for i, part := range []word.Word{w[:stem], w[stem : len(w)-stem], w[len(w)-stem:]} {
		for j := 0; j < len(part); j++ {
			cell, mark := n.Letter(part[j]), "(.)"[i:i+1]
			if j == maxDrawn/2 && len(part) > maxDrawn+1 {
				cell, mark = "…", "…"
				j = len(part) - maxDrawn/2 - 1
			}
			if width := columns.Width(cell); width > 1 {
				gap = " "
				mark = strings.Repeat(" ", (width-1)/2) + mark + strings.Repeat(" ", width/2)
			}
			cells = append(cells, cell)
			marks = append(marks, mark)
		}
	}
	return []string{strings.Join(cells, gap), strings.TrimRight(strings.Join(marks, gap), " ")}
}
