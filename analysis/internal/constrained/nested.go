package constrained

import (
	"slices"

	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A part is a span of the word that a nested matcher has accepted, with those before it.
type part struct {
	from, to int
	before   *part
}

// A nestedQuestion asks whether a factor of the word, by its [input.content], is in an expression.
type nestedQuestion struct {
	expr    *node
	content int
}

// isNested reports whether n is read by a matcher of its own, which chooses its variables anew for
// each span. That is so for the sets that [namer.openSets] leaves, and for their complements.
func (n *node) isNested() bool { return n.op == opSet || n.op == opComplement && n.has(hasSet) }

// readNested reports whether the span up to end may be in the nested expression of a scan. If that
// is undecided, the thread goes on under a test that is always undecided.
func (bt *backtracker) readNested(t *thread, i *instruction, end int) bool {
	question := nestedQuestion{i.nested, bt.content(t.pos, end)}
	bt.b.Spend(20)
	v, known := bt.answers[question]
	if !known {
		v = bt.decideNested(i.nested, bt.word[t.pos:end])
		bt.answers[question] = v
	}
	if v == verdict.Undecided && !slices.Contains(t.pending, i.undecided) {
		t.pending = append(slices.Clone(t.pending), i.undecided)
		slices.Sort(t.pending)
	}
	t.parts = &part{t.pos, end, t.parts}
	return v != verdict.False
}

func (bt *backtracker) decideNested(n *node, w word.Word) verdict.Verdict {
	operand := n
	if n.op == opComplement {
		operand = n.subs[0]
	}
	if bt.nested[operand] == nil {
		bt.nested[operand] = NewMatcher(bt.b, (*Expr)(operand))
	}
	v := bt.nested[operand].Decide(w)
	switch {
	case v == verdict.Undecided:
		bt.undecidedPart = &undecidedPart{operand, w}
	case v == verdict.True && operand.has(hasOpen):
		// Each span would choose its own meaning for the symbols, and they must share one.
		bt.undecidedPart = &undecidedPart{operand, w}
		return verdict.Undecided
	case n.op == opComplement:
		return v.Not()
	}
	return v
}

// An undecidedPart is a factor whose membership in a nested expression is open.
type undecidedPart struct {
	expr *node
	word word.Word
}

// partsRead returns the factors that nested matchers accepted in the split that was found last.
func (bt *backtracker) partsRead() []word.Word {
	var parts []word.Word
	for p := bt.parts; p != nil; p = p.before {
		parts = append(parts, bt.word[p.from:p.to])
	}
	slices.Reverse(parts)
	return parts
}
