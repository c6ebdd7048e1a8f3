package markdown

import "testing"

func TestUsersTextStaysText(t *testing.T) {
	var table Builder
	table.Table([]string{"<a>|"}, [][]string{{"a|b`"}}, 3)
	var code Builder
	code.Code("", "```\n# x")
	for _, c := range [][2]string{
		{Span("`x`\n"), "`` `x`  ``"},
		{Escape("[a](b) <i> *c*"), `\[a\](b) \<i\> \*c\*`},
		{string(Message("`a*` is <b>")), "`a*` is \\<b\\>"},
		{string(Message("`'`'` <b>")), "\\`'\\`'\\` \\<b\\>"},
		{table.Markdown(), "| `<a>\\|`     |\n|-------------|\n| `` a\\|b` `` |\n\n… and 2 more rows.\n"},
		{code.Markdown(), "````\n```\n# x\n````\n"},
		{Cut("éèê", 3) + Cut("éèêë", 3), "éèêéè…"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestAPatternStaysInItsCodeSpan(t *testing.T) {
	got := WithoutBackquotes("`ab` is in `Regex(`a*b`)`")
	if want := "ab is in Regex(`a*b`)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
