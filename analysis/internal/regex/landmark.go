package regex

import "regalia/analysis/internal/word"

// Landmark returns a factor of every word of e: the longest word that is written where it cannot
// be avoided. It costs at most [Expr.Size].
func (e *Expr) Landmark() word.Word {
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
		if w := sub.Landmark(); len(w) > len(longest) {
			longest = w
		}
	}
	return longest
}
