package hairpin

import (
	"strconv"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// ExplainMatch works through [Matcher.Match].
func ExplainMatch(b *budget.Budget, r *markdown.Builder, n word.Notation, l Language, w word.Word) {
	reason := NewMatcher(b, l).Match(w)
	r.Heading("Is %s in %s?", n.Brief(w), mention(l, n))
	explainReason(b, r, n, reason)
	if reason.Accepted {
		r.Text("So the word is in the language:")
	} else {
		r.Text("So the word is not in the language:")
	}
	r.Code("", reason.Describe(n))
}

func explainReason(b *budget.Budget, r *markdown.Builder, n word.Notation, reason Reason) {
	switch cause := reason.cause.(type) {
	case completionCause:
		explainCompletion(b, r, n, reason.Word, cause)
	case runCause:
		explainRun(r, n, reason.Word, cause)
	case derivationCause:
		explainDerivation(r, n, reason, cause.grammar)
	case unionCause:
		r.Text("A word is in a union if it is in one of its parts.")
		for _, rejection := range cause.rejections {
			explainReason(b, r, n, rejection)
		}
	case concatCause:
		r.Text("Cut off a prefix in %s and a suffix in %s, and test the middle.",
			cause.concat.before.Brief(n, maxBrief), cause.concat.after.Brief(n, maxBrief))
	case foldedFilterCause:
		r.Text("Test the word in each operand of %s.", markdown.Prose(filterName(cause.inside)))
		for _, part := range cause.parts {
			explainReason(b, r, n, part)
		}
	case reversalCause:
		r.Text("A word is in a reversal if its mirror image is in the language reversed.")
	default:
		r.Text("A regular part decides this, reading from left to right.")
	}
	if reason.Inner != nil {
		r.Text("That leaves %s to test.", n.Brief(reason.Inner.Word))
		explainReason(b, r, n, *reason.Inner)
	}
}

func explainCompletion(b *budget.Budget, r *markdown.Builder, n word.Notation, w word.Word, cause completionCause) {
	c := cause.completion
	explainShape(r, c)
	r.Text("So in %s, each letter of the stem must face a partner under %s at the other end. "+
		"Here that holds for %s, and β takes %d.", brief(c, n), c.MapName, markdown.Count(cause.paired, "letter"), c.K)
	if cause.paired < c.K {
		return
	}
	operand, longest := c.Of.Brief(n, maxBrief), c.longestAlpha(cause.paired)
	if c.Side == Stem {
		r.Text("A stem has no α, so the word itself must be in %s.", operand)
		return
	}
	r.Text("So α has at most %s. For each choice, take %s off the word and see whether the rest is in %s.",
		markdown.Count(longest, "letter"), map[Side]string{Right: c.MapName + "(α)ᴿ", Left: "α"}[c.Side], operand)
	inOperand := newCompletionTester(b, c).operand.lengths(w)
	var rows [][]string
	for alpha := longest; alpha >= 0 && len(rows) < markdown.MaxRows; alpha-- {
		b.Spend(len(w))
		answer := map[bool]string{true: "yes", false: "no"}[inOperand[len(w)-alpha]]
		rows = append(rows, []string{n.Brief(w[:alpha]), n.Brief(c.completed(w, alpha)), answer})
	}
	r.Table([]string{"α", "the rest", "in the operand"}, rows, longest+1)
}

func explainRun(r *markdown.Builder, n word.Notation, w word.Word, cause runCause) {
	c, run := cause.couple, cause.run
	r.Text("A transition (x, y) takes x off the start of what is left and y off its end. " +
		"A run accepts if nothing is left and its state is final.")
	if len(run.steps) == 0 {
		return
	}
	if !run.accepted {
		r.Text("No run accepts. This one gets furthest.")
	}
	var rows [][]string
	for i, step := range run.steps[:min(len(run.steps), markdown.MaxRows)] {
		read := ""
		if i < len(run.transitions) {
			read = c.Transitions[run.transitions[i]].label(n)
		}
		rows = append(rows, []string{c.meaning(step.State, n), n.Brief(w[step.I:step.J]), read})
	}
	r.Table([]string{"state", "left to read", "reads"}, rows, len(run.steps))
}

func explainDerivation(r *markdown.Builder, n word.Notation, reason Reason, g *Grammar) {
	r.Text("A rule of a linear grammar puts letters on either side of one head, " +
		"so a derivation fixes the word from the outside in.")
	if reason.Derivation == nil {
		return
	}
	shown := reason.Derivation[:min(len(reason.Derivation), markdown.MaxRows)]
	var rows [][]string
	for i, number := range shown {
		form := g.form(reason.Word, shown[:i+1], n)
		rows = append(rows, []string{strconv.Itoa(i + 1), g.arrow(g.Rules[number], n), form})
	}
	r.Table([]string{"step", "rule", "gives"}, rows, len(reason.Derivation))
}
