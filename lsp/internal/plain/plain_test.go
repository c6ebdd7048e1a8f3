package plain

import (
	"strings"
	"testing"
)

func TestText(t *testing.T) {
	// An acute accent stands for a backquote.
	for markdown, want := range map[string]string{
		"### The steps of ´a*´\n":                                            "The steps of ´a*´",
		`**true**: a \* marks \<one\> \\ \´`:                                 `true: a * marks <one> \ ´`,
		`´a\*b*´ and ´´ '´' ´´`:                                              `´a\*b*´ and ´'´'´`,
		"one ´ alone, and a last \\":                                         "one ´ alone, and a last \\",
		"´´´rgl\n| a* |\n# \\*\n´´´\n\nafter":                                "| a* |\n# \\*\n\nafter",
		"´´´´\n´´´\n´´´´":                                                    "´´´",
		"´´´\nnever closed":                                                  "never closed",
		"´´´ a´´b ´´´ is a span":                                             "´a´´b´ is a span",
		"| ε | by \\| |\n|:--|--:|\n| ´a\\|b*´ | 10 |\n|  | ´\\´ |\n\nafter": "ε     by |\na|b*  10\n      \\\n\nafter",
	} {
		markdown, want := strings.ReplaceAll(markdown, "´", "`"), strings.ReplaceAll(want, "´", "`")
		if got := Text(markdown); got != want {
			t.Errorf("%q: got %q, want %q", markdown, got, want)
		}
	}
}
