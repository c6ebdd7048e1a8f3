package exchange

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

func jflap7(kind, body string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;` +
		"\n<type>" + kind + "</type>&#13;\n" + body + "</structure>"
}

// oneEdge has its transition on line 4.
func oneEdge(read string) string {
	return jflap7("fa",
		`<automaton><state id="0" name="p"><x>1.0</x><initial/></state><state id="7" name="q"><final/></state>
<transition><from>0</from><to>7</to>`+read+`</transition><note><text>hi</text></note></automaton>`)
}

func labelled(label string) string { return oneEdge("<read>" + label + "</read>") }

func expression(text string) string { return jflap7("re", "<expression>"+text+"</expression>") }

func grammar(rules ...string) string {
	body := ""
	for _, rule := range rules {
		left, right, _ := strings.Cut(rule, ">")
		body += fmt.Sprintf("<production><left>%s</left><right>%s</right></production>\n", left, right)
	}
	return jflap7("grammar", body)
}

func jflap8(kind, body string) string {
	return `<structure type="` + kind + `">` + body + "</structure>"
}

func oneEdge8(symbols, input string) string {
	const p, q = "<name>p</name><id>0</id>", "<name>q</name><id>2</id>"
	return jflap8("editor_panel", jflap8("transition_graph", jflap8("fsa",
		jflap8("transition_set", "<fsa_trans><input>"+input+"</input><from>"+p+"</from><to>"+q+"</to></fsa_trans>")+
			jflap8("final_states", "<state>"+q+"</state>")+
			jflap8("input_alph", symbols)+
			jflap8("start_state", "<state>"+p+"</state>")+
			jflap8("state_set", "<state>"+p+"</state><state>"+q+"</state>"))+
		"<state_point_map><state_point><state>0</state></state_point></state_point_map>"))
}

const pToQ = "initial p; final q; p -> q : "

func through(letters ...string) string {
	return fmt.Sprintf("initial p; final q; p -> mid1 : %s; mid1 -> mid2 : %s; mid2 -> q : %s", letters[0], letters[1],
		letters[2])
}

var jflapReadings = []reading{
	{"letter", labelled("a"), pToQ + "a", ""},
	{"lambda", oneEdge("<read/>"), pToQ + "ε", ""},
	{"no label", oneEdge(""), pToQ + "ε", "line 4: this transition has no <read>"},
	{"word", labelled("abc"), through("a", "b", "c"), ""},
	{"comma", labelled("0,1"), through("0", "','", "1"), `line 4: "0,1" is read as one word of 3 letters, comma`},
	{"lone comma", labelled(","), pToQ + "','", ""},
	{"stray blank", labelled("ab "), through("a", "b", "' '"), "blanks included"},
	{"lone blank", labelled(" "), pToQ + "' '", "leave it empty"},
	{"typed lambda", labelled("λ"), pToQ + "'λ'", "leave it empty"},
	{"range", labelled("[0-2]"), pToQ + "0, 1, 2", ""},
	{"two ranges", labelled("[a-b0-9]"), pToQ + "a, b", `read as "[a-b]" alone`},
	{"a list in brackets", labelled("[0,1]"), pToQ + "0, 1", `"[0,1]" is read as "[0-1]" alone`},
	{"a class", labelled("[abc]"), pToQ + "a, b, c", `read as "[a-c]" alone`},
	{"a class of two", labelled("[ab]"), "initial p; final q", `the range "[a-]]"`},
	{"a letter before a range", labelled("x[0-2]"), pToQ + "0, 1, 2", `read as "[0-2]" alone`},
	{"a star after a range", labelled("[0-2]*"), pToQ + "0, 1, 2", `read as "[0-2]" alone`},
	{"an open range", labelled("[0-2"), pToQ + "0, 1, 2", `read as "[0-2]" alone`},
	{"ε after a range", oneEdge("<read>[0-1]</read></transition><transition><from>7</from><to>0</to><read/>"),
		pToQ + "0, 1; q -> p : ε", `line 4: the ε-transitions from "q" count here, but JFLAP's default simulator`},
	{"ε before a range", oneEdge("<read>[0-1]</read></transition><transition><from>0</from><to>7</to><read/>"),
		pToQ + "ε, 0, 1", ""},
	{"a name for ε", labelled("eps"), through("e", "p", "s"), "for the empty word, leave it empty"},
	{"backwards range", labelled("[b-a]"), "initial p; final q", "backwards"},
	{"bare range", labelled("0-9"), through("0", "'-'", "9"), "a range is written [0-9]"},
	{"too short for a range", labelled("[a]"), through("'['", "a", "']'"), "JFLAP 7 takes the [ for a range"},
	{"lone bracket", labelled("["), pToQ + "'['", "the letter [ is written [[-[]"},
	{"union on an edge", labelled("a+b"), through("a", "'+'", "b"), "not as an expression"},
	{"escape", labelled(`\n`), `initial p; final q; p -> mid1 : '\\'; mid1 -> q : n`, "no escapes"},
	{"decomposed", labelled("e&#x301;"), pToQ + "é", ""},
	{"warnings are counted", oneEdge("<read> </read></transition><transition><from>0</from><to>7</to><read> </read>"),
		pToQ + "' '", "(and 1 more like it)"},
	{"one name twice",
		jflap7("fa",
			`<state id="0" name="q"><initial/><label>START</label></state><state id="1" name="q"/><state id="2" name="q_2"/><state id="3"/>`),
		"# q = START; initial q; states q_3 q_2 q3", ""},
	{"no initial state", jflap7("fa", `<automaton><state id="0" name="p"/></automaton>`), "states p",
		"no state is initial"},
	{"two initial states", strings.Replace(labelled("a"), "<final/>", "<initial/>", 1), "initial p q; p -> q : a",
		"JFLAP keeps only one"},
	{"unknown id", strings.Replace(labelled("a"), "<to>7", "<to>8", 1), "", `line 4: no state has the id "8"`},
	{"one id twice", strings.Replace(labelled("a"), `id="7"`, `id="0"`, 1), "", `line 3: two states have the id "0"`},

	{"declared code page", strings.Replace(labelled("\xE9"), "UTF-8", "ISO-8859-1", 1), pToQ + "é", ""},
	{"wrongly declared", strings.Replace(labelled("é"), "UTF-8", "Cp1252", 1),
		"initial p; final q; p -> mid1 : 'Ã'; mid1 -> q : '©'", "looks like UTF-8"},
	{"undeclared code page", labelled("\xE9"), "", "line 4: this is not UTF-8"},
	{"unknown code page", strings.Replace(labelled("\xE9"), "UTF-8", "Big5", 1), "", `encoding "Big5"`},
	{"entity", `<!DOCTYPE structure [<!ENTITY x "a">]>` + jflap8("fa", "&x;"), "", "entities are not expanded"},
	{"deep XML", jflap7("fa", strings.Repeat("<a>", 100)), "", "nested more than 64 deep"},
	{"cut short", labelled("a")[:200], "", "cut short"},
	{"mismatched tags", oneEdge("<read>"), "", "line 4: the XML is malformed"},
	{"two documents", labelled("a") + "\n<structure/>", "", "line 5: a second document"},

	{"8", oneEdge8("<symbol>a</symbol>", "a"), pToQ + "a", ""},
	{"8 lambda", oneEdge8("", ""), pToQ + "ε", ""},
	{"8 word", oneEdge8("<symbol>1</symbol><symbol>0</symbol>", "100"), through("1", "0", "0"), ""},
	{"8 long symbols", oneEdge8("<symbol>1</symbol><symbol>10</symbol>", "10110"), through("'10'", "1", "'10'"), ""},
	{"8 has no ranges", oneEdge8("", "[0-9]"),
		"initial p; final q; p -> mid1 : '['; mid1 -> mid2 : 0; mid2 -> mid3 : '-'; mid3 -> mid4 : 9; mid4 -> q : ']'",
		"5 letters, as JFLAP does; JFLAP 8 has no ranges"},
	{"8 bare range", oneEdge8("", "0-9"), through("0", "'-'", "9"), "JFLAP 8 has no ranges"},
	{"8 bracket", oneEdge8("<symbol>[</symbol>", "["), pToQ + "'['", ""},
	{"8 space", oneEdge8("", " "), pToQ + "ε", "is read as ε, since JFLAP 8 skips spaces"},
	{"8 spaces", oneEdge8("<symbol>ab</symbol>", "a b c"), through("a", "b", "c"), "JFLAP 8 skips spaces"},
	{"8 is not greedy", oneEdge8("<symbol>a</symbol><symbol>ab</symbol><symbol>bc</symbol>", "aabc"),
		through("a", "a", "'bc'"), ""},
	{"8 spaces in an expression", jflap8("regex", jflap8("exp", "<exp>a + b</exp>")), "{a,b}", ""},
	{"8 Mealy", jflap8("editor_panel", jflap8("transition_graph", jflap8("mealy_machine", ""))), "", "a Mealy machine"},
	{"8 expression", jflap8("regex", jflap8("exp", "<exp>a+!</exp>")), "{,a}", ""},
	{"8 grammar", jflap8("grammar",
		jflap8("start_var", "<value>S</value>")+jflap8("variable_alph", "<symbol>x</symbol><symbol>S</symbol>")+
			jflap8("production_set",
				"<production><rhs/><lhs>x</lhs></production><production><rhs>Axb</rhs><lhs>S</lhs></production>")), "S: x -> ε; S -> 'A' x b", ""},

	{"expression", expression("ab**+(c+!)d"), "{a,ab,abb,cd,d}", ""},
	{"expression with signs", expression("λa+∅"), "{a}", ""},
	{"blank expression", expression(""), "{}", "read as ε"},
	{"bar in an expression", expression("a|b"), "{a'|'b}", `"|" in the expression is read as a letter`},
	{"postfix plus", expression("(a+)b"), "", `line 3: the "+" at place 3 of the expression has nothing after it`},
	{"leading star", expression("*a"), "", "has nothing before it"},
	{"open bracket", expression("a(b"), "", `"(" at place 2 of the expression is never closed`},
	{"closing bracket", expression("a)b"), "", "closes nothing"},
	{"deep expression", expression(strings.Repeat("(", 5000)), "", "more than 1000 deep"},

	{"grammar", grammar("S>1S0", "S>T", ">", "T>"), "S: S -> 1 S 0; S -> T; T -> ε", ""},
	{"other axiom", grammar("A>aS", "S>b"), "A: A -> a S; S -> b", `starts at "A"`},
	{"no rule", grammar("S>aB"), "S: S -> a B", `line 3: the variable "B" has no rules`},
	{"bar in a rule", grammar("S>a|b"), `S: S -> "a|b"`, "its own rule"},
	{"a name for ε in a rule", grammar("S>lambda"), `S: S -> lambda`, "for the empty word, leave it empty"},
	{"no rules", grammar(), "S: ", "has no rules"},
	{"context-free", grammar("S>a", "S>SS"), "S: S -> a; S -> S S", ""},
	{"unrestricted", grammar("aS>a"), "", "not a single variable"},
}

func TestReadJFLAP(t *testing.T) { checkReadings(t, jflapReadings) }

func FuzzJFLAP(f *testing.F) { fuzzRead(f, jflapReadings) }

// TestSymbolizeFindsTheBestCut compares it with every way to cut a text.
func TestSymbolizeFindsTheBestCut(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		j := &jflapReader{loader: &loader{budget: budget.Unlimited()}, symbols: map[string]bool{}}
		for _, symbol := range rapid.SliceOfN(rapid.StringMatching(`[aé]{1,3}`), 0, 5).Draw(t, "symbols") {
			j.symbols[symbol] = true
			j.longestSymbol = max(j.longestSymbol, len(symbol))
		}
		// An undeclared character costs more than any number of symbols, and nothing else may be undeclared.
		cost := func(piece string) int {
			switch {
			case j.symbols[piece]:
				return 1
			case len(word.Of(piece)) == 1:
				return 100
			}
			return 10_000
		}
		var cheapest func(text word.Word) int
		cheapest = func(text word.Word) int {
			best := cost(joined(text))
			for i := 1; i < len(text); i++ {
				best = min(best, cost(joined(text[:i]))+cheapest(text[i:]))
			}
			return best
		}
		text := rapid.StringMatching(`[aé]{1,7}`).Draw(t, "text")
		got, total := j.symbolize(text), 0
		for _, a := range got {
			total += cost(string(a))
		}
		if joined(got) != text || total != cheapest(word.Of(text)) {
			t.Fatalf("cut as %q", []word.Letter(got))
		}
	})
}

func joined(w word.Word) string {
	return strings.Join(seq.Map(w, func(a word.Letter) string { return string(a) }), "")
}
