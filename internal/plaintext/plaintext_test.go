package plaintext

import (
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func TestLineEnd(t *testing.T) {
	const text = "ab\r\nc\nd"
	for offset, want := range []int{2, 2, 2, 3, 5, 5, 7, 7} {
		if got := LineEnd(text, offset); got != want {
			t.Errorf("from %d: got %d, want %d", offset, got, want)
		}
	}
}

// leastEdits tries every edit of the first characters.
func leastEdits(s, t []rune) int {
	if len(s) == 0 || len(t) == 0 {
		return len(s) + len(t)
	}
	least := 1 + min(leastEdits(s[1:], t), leastEdits(s, t[1:]), leastEdits(s[1:], t[1:]))
	if s[0] == t[0] {
		least = min(least, leastEdits(s[1:], t[1:]))
	}
	if len(s) > 1 && len(t) > 1 && s[0] == t[1] && s[1] == t[0] {
		least = min(least, 1+leastEdits(s[2:], t[2:]))
	}
	return least
}

func TestEditDistance(t *testing.T) {
	words := rapid.SliceOfN(rapid.SampledFrom([]rune("abé")), 0, 5)
	proptest.Check(t, func(t *rapid.T) {
		from, to, limit := words.Draw(t, "from"), words.Draw(t, "to"), rapid.IntRange(0, 5).Draw(t, "limit")
		want := min(leastEdits(from, to), limit+1)
		if got := EditDistance(string(from), string(to), limit); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
