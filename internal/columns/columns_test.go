package columns

import "testing"

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{
		"": 0, "ab": 2, "Σε": 2, "漢字x": 5, "Ａ": 2, "e\u0301": 1, "a\u200Db": 2, "\u1100\u1161": 2,
	} {
		if got := Width(text); got != want {
			t.Errorf("%+q takes %d columns, want %d", text, got, want)
		}
	}
}
