package syntax

import (
	"testing"
)

func TestFormat(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"", ""},
		{"  let   A=a+ b  \n\n\nshow(a+b) *  ", "let A = a + b\n\n\nshow (a+b)*\n"},
		{"show ~ a ^ 2 b { 2 , 3 } [ ^ a - c ] F( a ,b ) { }", "show ~a^2 b{2,3} [^a-c] F(a, b) {}\n"},
		{"assert a  not   in(x-|a where| x | _a==|y|-|x|)", "assert a not in (x -| a where |x|_a == |y|-|x|)\n"},
		{"assert a∪b⊆ ¬c", "assert a∪b⊆ ¬c\n"},
		{"show { a,b }* { 0,1,2 } 1^ { 0 , 1 }", "show {a, b}* {0, 1, 2} 1^{0,1}\n"},
		{"show {a^ { 2n }w ^R|n=2| w |_a ,n mod 2≠0}", "show { a^{2n}w^R | n = 2|w|_a, n mod 2 ≠ 0 }\n"},
		{"let A = {w∈Σ*:\n   |w|>2\n      }", "let A = { w ∈ Σ* :\n  |w| > 2\n}\n"},
		{"assert ¬a∪b⊆c", "assert ¬a∪b ⊆ c\n"},
		{"tree T=f (a) * _a._a(b)+c", "tree T = f(a)*_a ._a (b)+c\n"},
		{"ranked a / 0 ,f/1\npredicate P (u,v)", "ranked a/0, f/1\npredicate P(u, v)\n"},
		{"map H{a->b ,c<->d;}\nmap G { }", "map H { a -> b, c <-> d; }\nmap G {}\n"},
		{
			"automaton A {# states\ninitial\tp\n      # moves\n\tp->q:a,\nb\n# end\n    }",
			"automaton A { # states\n  initial p\n  # moves\n  p -> q : a,\n    b\n  # end\n}\n",
		},
		{"pushdown  automaton P{stack  $;p->q:( a,$ ,A$ )}", "pushdown automaton P { stack $; p -> q : (a, $, A$) }\n"},
		{"show Regex( `a  #( `  )", "show Regex(`a  #( `)\n"},
		{"automaton A { p->{ p ,q }:a }", "automaton A { p -> {p, q} : a }\n"},
		{
			"automaton A {\n||a|b|\n     |->p|{ p,q }|p|\n|q|-|r|  # note\n|*r|||\n}",
			"automaton A {\n  |      | a      | b |\n  | -> p | {p, q} | p |\n  |    q | -      | r |  # note\n" +
				"  |  * r |        |   |\n}\n",
		},
		{
			"automaton A {\n|δ|a,b|\n|:-|-|\n|→*状|`状`|\n}",
			"automaton A {\n  | δ      | a,b  |\n  |:-------|------|\n  | → * 状 | `状` |\n}\n",
		},
		{"grammar G {\nS->a|b\n|c\n}", "grammar G {\n  S -> a | b\n     | c\n}\n"},
		{"let A = a +\n        F(\nb,\nc\n)", "let A = a +\n  F(\n    b,\n    c\n  )\n"},
		{"show a    # one \n          # two\n\n   # three", "show a    # one\n          # two\n\n# three\n"},
		{"\uFEFFshow  a \r\nshow\u00A0b", "\uFEFFshow a\r\nshow b\r\n"},
		{" let  A = (a  +\n     b\nshow  a", " let  A = (a  +\n     b\nshow a\n"},
		{"  show  a\n  stray", "  show  a\n  stray\n"},
	} {
		if got := new(Parser).Format(c.text); got != c.want {
			t.Errorf("%q\n got %q\nwant %q", c.text, got, c.want)
		}
	}
}
