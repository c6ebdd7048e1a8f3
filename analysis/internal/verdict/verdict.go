// Package verdict is three-valued logic: what is not proved either way is undecided.
package verdict

// A Verdict is true, false or undecided. The zero value claims nothing.
type Verdict int8

// The verdicts, ordered so that "and" is min and "or" is max.
const (
	False Verdict = iota - 1
	Undecided
	True
)

// Of returns the verdict of a decided question.
func Of(holds bool) Verdict {
	if holds {
		return True
	}
	return False
}

// Not swaps true and false, and keeps undecided.
func (v Verdict) Not() Verdict { return -v }

// And is false if either is, and true if both are.
func (v Verdict) And(w Verdict) Verdict { return min(v, w) }

// Or is true if either is, and false if both are.
func (v Verdict) Or(w Verdict) Verdict { return max(v, w) }

func (v Verdict) String() string { return [...]string{"false", "undecided", "true"}[v-False] }
