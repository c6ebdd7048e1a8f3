package exchange

import "testing"

func timbuk(ops, states, rules string) string {
	return "Ops " + ops + "\nAutomaton A\nStates " + states + "\nFinal States q\nTransitions\n" + rules
}

var timbukReadings = []reading{
	{"declared", timbuk("a:0 f:2", "p:0 q:0 r:0", "a -> p\nf(p, p) -> q\n"), "final q; states r; a -> p; f(p, p) -> q",
		""},
	{"undeclared", timbuk("", "", "a->[1|2] f([1|2])->q"), `final q; a -> "[1|2]"; f("[1|2]") -> q`, ""},
	{"empty brackets and repeats", timbuk("", "", "a -> q\na() -> q"), "final q; a -> q", ""},
	{"no rules", timbuk("", "", ""), "final q", ""},
	{"comments and blanks", "(* by\nhand *)\r\n" + timbuk("a : 0", "q", "a\u00A0-> q (* leaf *)"), "final q; a -> q",
		""},
	{"decomposed", timbuk("", "", "e\u0301 -> q"), "final q; é -> q", ""},
	{"a heading as a symbol", timbuk("Set:0", "", "Set -> q"), "final q; 'Set' -> q", ""},
	{"in a specification", timbuk("a:0\nVars x\nTRS R\nf(x) -> x", "q", "a -> q\nPatterns\nf(a)"), "final q; a -> q",
		""},
	{"other rank", timbuk("f:0", "", "f(q) -> q"), "final q; f(q) -> q",
		`line 6: "f" is declared with rank 0 but used with rank 1`},
	{"two ranks", timbuk("", "", "a -> q\na(q) -> q"), "final q; a -> q; a(q) -> q",
		`line 7: "a" is used with ranks 0 and 1`},
	{"between states", timbuk("a:0", "p r q", "r -> q\np -> r\nq -> p\na -> p"), "final q; a -> p; a -> r; a -> q",
		"read as an ε-transition"},
	{"a constant named as a state", timbuk("", "p q", "p -> q"), "final q; states p; p -> q", "read as a constant"},
	{"two automata", timbuk("", "", "a -> q\nAutomaton B"), "final q; a -> q", "line 7: the file holds more than one"},
	{"no arrow", timbuk("", "", "a -> q\nf(q) q"), "", `line 7: expected "->" after "f", but found "q"`},
	{"no comma", timbuk("", "", "f(q q) -> q"), "", `expected "," or ")"`},
	{"cut short", timbuk("", "", "f(q,\n"), "", "line 6: the file ends where a state"},
	{"control character", timbuk("", "p\x1B[0m", ""), "",
		`line 3: expected a state or the next heading, but found "\u{1B}"`},
	{"bad rank", timbuk("f:x", "", ""), "", `line 1: expected the rank of "f"`},
	{"open comment", timbuk("", "", "a -> q (* b -> q"), "", `found "("`},
	{"no final states", "Ops\nAutomaton A\nStates q\nTransitions\na -> q", "a -> q", `no section "Final States"`},
	{"any rank", timbuk("a:-1 f:-1", "", "a -> q\nf(q) -> q"), "final q; a -> q; f(q) -> q", ""},
	{"no name", "Ops a:0\nStates q\nFinal States q\nTransitions\na -> q", "final q; a -> q", ""},
	{"only what is needed", "Final States q\nTransitions\na -> q", "final q; a -> q", ""},
	{"another order", "Final States q\nStates q\nAutomaton A\nOps a:0\nTransitions\na -> q", "final q; a -> q", ""},
	{"final states last", "Transitions\na -> q\nFinal States q", "final q; a -> q", ""},
	{"on one line", "Ops a:0 Vars x TRS R f(x) -> x Automaton A States q Final States q Transitions a -> q",
		"final q; a -> q", ""},
	{"lists below their headings", "Ops\n a:0\nAutomaton\n A\nStates\n q\nFinal States\n q\nTransitions a -> q",
		"final q; a -> q", ""},
	{"states named as headings",
		"States Set Ops\nOps\nFinal States Set Transitions\nTransitions\na -> Set\nf(Set) -> Ops",
		"final Set Transitions; a -> Set; f(Set) -> Ops", ""},
	{"a star", timbuk("*:2 a:0", "", "a -> q\n*(q,q) -> q"), "final q; a -> q; '*'(q, q) -> q", ""},
	{"a state named as a star", timbuk("", "", "f(*) -> q\ng(*,*) -> q"), `final q; f("*") -> q; g("*", "*") -> q`, ""},
	{"a comment after a symbol", timbuk("", "", "a(*leaf*) -> q\nb(* x, y *) -> q"), "final q; a -> q; b -> q", ""},
	{"a section twice", "Final States p\nFinal States q\nTransitions", "",
		`line 2: the section "Final States" comes twice`},
	{"no transitions", "Ops\nAutomaton A\nStates q\n", "", `the file ends where "Transitions"`},
	{"priorities", "Ops\nAutomaton A\nFinal States q\nPrior\na -> q\nTransitions", "", `line 4: "Prior"`},
}

func TestReadTimbuk(t *testing.T) { checkReadings(t, timbukReadings) }

func FuzzTimbuk(f *testing.F) { fuzzRead(f, timbukReadings) }
