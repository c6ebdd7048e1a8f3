package regex

import "regalia/analysis/internal/word"

// RequiredFactor returns a factor of every word of e: the longest word in e that no match can avoid.
// It costs at most [Expr.Size].
func (e *Expr) RequiredFactor() word.Word {
	unavoidable := e.Subs
	switch {
	case e.Op == OpWord:
		return e.Letters
	case e.Op == OpConcat, e.Op == OpIntersect, e.Op == OpPlus, e.Op == OpRepeat && e.Min > 0:
	case e.Op == OpDifference:
		unavoidable = e.Subs[:1]
	default:
		return nil
	}
	var longest word.Word
	for _, sub := range unavoidable {
		if w := sub.RequiredFactor(); len(w) > len(longest) {
			longest = w
		}
	}
	return longest
}
