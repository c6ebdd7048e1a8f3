package exchange

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// oneTriple has its transition on line 4.
func oneTriple(parts string) string {
	return strings.Replace(oneEdge(parts), "<type>fa", "<type>pda", 1)
}

func triple(read, pop, push string) string {
	return oneTriple(fmt.Sprintf("<read>%s</read><pop>%s</pop><push>%s</push>", read, pop, push))
}

func triple8(bottom, input, pop, push string) string {
	text := oneEdge8("<symbol>if</symbol>", input)
	stack := jflap8("stack_alph", "<symbol>Z0</symbol><symbol>A</symbol>") + jflap8("BOS_symbol", bottom)
	return strings.NewReplacer(`"fsa">`, `"pda">`+stack, "<fsa_trans>",
		"<transition><pop>"+pop+"</pop><push>"+push+"</push>", "</fsa_trans>", "</transition>").Replace(text)
}

const onZ = "initial p; final q; stack Z; p -> q : "

var pushdownReadings = []reading{
	{"triple", triple("a", "Z", "AZ"), onZ + "(a, Z, AZ)", ""},
	{"words", triple("ab", "", "$$"), onZ + "(ab, ε, $$)", ""},
	{"missing parts", oneTriple(""), onZ + "(ε, ε, ε)", ""},
	{"no ranges", triple("[0-9]", "", ""), onZ + `("[0-9]", ε, ε)`, "a pushdown automaton has no ranges"},
	{"a bracket", triple("[", "", "["), onZ + "('[', ε, '[')", ""},
	{"typed λ", triple("a", "Z", "λ"), onZ + "(a, Z, 'λ')", "line 4: all of \"λ\" goes on or off the stack"},
	{"comma", triple("a", "Z", "A,Z"), onZ + "(a, Z, A ',' Z)", "3 stack symbols, comma included"},
	{"another bottom", triple("a", "$", "A$"), onZ + "(a, $, A$)",
		`line 4: "$" is never on the stack, which starts as "Z"`},
	{"empty stack", strings.Replace(triple("a", "Z", ""), "<final/>", "", 1),
		"initial p; stack Z; p -> q : (a, Z, ε)", "seems meant to accept by empty stack"},
	{"unknown state", strings.Replace(triple("a", "", ""), "<to>7", "<to>8", 1), "", `line 4: no state has the id "8"`},
	{"JFLAP 6", strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(triple("a", "Z", "")),
		onZ + "(a, Z, ε)", ""},
	{"JFLAP 8", triple8("<value>Z0</value>", "if", "Z0", "A Z0"),
		"initial p; final q; stack 'Z0'; p -> q : ('if', 'Z0', A 'Z0')", ""},
	{"JFLAP 8 without a bottom", triple8("", "", "Z", "AA"), onZ + "(ε, Z, AA)", ""},
	{"long rules", grammar("S>aSbS", "S>AA", "A>"), "S: S -> a S b S; S -> A A; A -> ε", ""},
}

func TestReadContextFree(t *testing.T) { checkReadings(t, pushdownReadings) }

func FuzzContextFree(f *testing.F) { fuzzRead(f, pushdownReadings) }

func readBack(t *rapid.T, text string, err error) *Loaded {
	if err != nil {
		t.Fatal(err)
	}
	loaded, err := Read(budget.Unlimited(), []byte(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return loaded
}

func expectSameWords(t *rapid.T, g, h *contextfree.Grammar, text string) {
	s := contextfree.NewSlices(budget.Unlimited(), g, h)
	for n := range 6 {
		for side := range 2 {
			if w, differs := s.Outside(side, 1-side, n); differs {
				t.Fatalf("%v is read differently from\n%s", w, text)
			}
		}
	}
}

var roundTripLetters = map[string][]word.Letter{"jflap": {"a", "<", "[", " "}, "jflap8": {"a", "S", "&", "aa"}}

func TestPushdownRoundTrip(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b, format := budget.Unlimited(), rapid.SampledFrom([]string{"jflap", "jflap8"}).Draw(t, "format")
		state := rapid.IntRange(0, 1)
		letters := rapid.SliceOfN(rapid.SampledFrom(roundTripLetters[format]), 0, 2)
		symbols := rapid.SliceOfN(rapid.SampledFrom([]word.Letter{"Z", "Z0", " ", "A"}), 0, 2)
		p := &contextfree.Pushdown{Names: []string{"start", "q"}, Final: []bool{false, true},
			Initial: rapid.SliceOfNDistinct(state, 0, 2, rapid.ID).Draw(t, "initial"), Stack: symbols.Draw(t, "stack")}
		for range 5 {
			p.Transitions = append(p.Transitions, contextfree.Transition{From: state.Draw(t, "from"),
				Read: letters.Draw(t, "read"), Pop: symbols.Draw(t, "pop"), Push: symbols.Draw(t, "push"),
				To: state.Draw(t, "to")})
		}
		text, err := Write(b, FromPushdown(b, p), format, Options{})
		back := readBack(t, text, err).Pushdown
		expectSameWords(t, contextfree.GrammarOf(b, p).Grammar, contextfree.GrammarOf(b, back).Grammar, text)
	})
}

func TestGrammarRoundTrip(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		format := rapid.SampledFrom([]string{"jflap", "jflap8"}).Draw(t, "format")
		g := &contextfree.Grammar{Names: []string{"Start", "S", "S"}}
		symbols := slices.Concat(contextfree.Symbols(roundTripLetters[format]),
			[]contextfree.Symbol{contextfree.Nonterminal(0), contextfree.Nonterminal(1), contextfree.Nonterminal(2)})
		for range rapid.IntRange(0, 6).Draw(t, "rules") {
			g.Rules = append(g.Rules, contextfree.Rule{Head: rapid.IntRange(0, 2).Draw(t, "head"),
				Body: rapid.SliceOfN(rapid.SampledFrom(symbols), 0, 3).Draw(t, "body")})
		}
		text, err := WriteGrammar(budget.Unlimited(), g, format)
		expectSameWords(t, g, readBack(t, text, err).Grammar, text)
	})
}
