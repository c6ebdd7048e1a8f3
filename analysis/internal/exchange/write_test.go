package exchange

import (
	"encoding/json"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/twoway"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
	"regalia/syntax"
)

// examples returns a small diagram of each kind, in the order of kinds.
func examples() []*Diagram {
	b, n := budget.Unlimited(), word.Notation{}
	builder := automaton.NewBuilder(b, word.Alphabet{"z"})
	p, q := builder.AddState(), builder.AddState()
	builder.AddState()
	builder.SetInitial(p)
	builder.SetFinal(q)
	for _, a := range []word.Letter{"a", "", "X"} {
		builder.AddEdge(p, a, q)
	}
	nfa := builder.Build(automaton.Legend{
		Name:    func(p automaton.State) string { return []string{"0", "final", "{p}"}[p] },
		Meaning: func(p automaton.State, _ word.Notation) string { return []string{"a\nb", "", "{p}"}[p] },
	})
	names, initial, final := []string{"q"}, []int{0}, []bool{true}
	return []*Diagram{
		FromNFA(b, nfa, n),
		FromCouple(b, &hairpin.Couple{Names: names, Initial: initial, Final: final,
			Meaning:     func(int, word.Notation) string { return "a*" },
			Transitions: []hairpin.Transition{{Left: "a", Right: "b"}, {Right: "c"}}}, n),
		FromTwoWay(b, &twoway.Automaton{Names: names, Initial: initial, Final: final,
			Transitions: []twoway.Transition{{Letter: "a", Move: twoway.Right}, {Letter: "#", Move: twoway.Left}}}),
		FromTree(b,
			&tree.Automaton{Names: names, Final: final, Meaning: func(int) string { return strings.Repeat("é", 500) },
				Rules: []tree.Rule{{Symbol: tree.Symbol{Name: "final"}},
					{Symbol: tree.Symbol{Name: "and", Rank: 2}, Children: []int{0, 0}}}}),
	}
}

func TestWriteRGL(t *testing.T) {
	want := []string{
		"automaton M {\n  # 0 = a b\n  initial 0\n  final \"final\"\n  states \"{p}\"\n  0 -> \"final\" : ε, X, 'a'\n}\n",
		"couple automaton M {\n  # q = a*\n  initial q\n  final q\n  q -> q : ('a', b), (ε, c)\n}\n",
		"twoway automaton M {\n  initial q\n  final q\n  q -> q : 'a' right, '#' left\n}\n",
		"tree automaton M {\n  # q = " + strings.Repeat("é", longestMeaning-1) +
			"…\n  final q\n  'final' -> q\n  and(q, q) -> q\n}\n",
	}
	options := Options{Name: "M", Notation: word.Notation{Alphabet: word.Alphabet{"X"}, Variables: word.Alphabet{"a"}}}
	for i, d := range examples() {
		if got, err := Write(budget.Unlimited(), d, "rgl", options); got != want[i] {
			t.Errorf("got %v\n%s\nwant\n%s", err, got, want[i])
		}
	}
}

func TestRGLIsOneFormattedStatement(t *testing.T) {
	texts := slices.Clone(awkward[1:])
	for _, keyword := range strings.Fields("in eps Any let tree automaton initial states left q_1 007 1a") {
		texts = append(texts, word.Letter(keyword))
	}
	for i, kind := range kinds {
		for _, d := range []*Diagram{chain(kind, texts), {Kind: kind}, examples()[i]} {
			var parser syntax.Parser
			text := write(t, d, "rgl")
			statements := parser.Parse(text).Statements
			if len(statements) != 1 || statements[0].Errors != nil {
				t.Errorf("%d statements, %+v in:\n%s", len(statements), statements[0].Errors, text)
			} else if formatted := parser.Format(text); formatted != text {
				t.Errorf("wrote\n%s\nwhich is formatted as\n%s", text, formatted)
			}
		}
	}
}

func TestWriteJSON(t *testing.T) {
	want := []string{
		`{"name":"A","kind":"word","alphabet":["X","a","z"],"states":[{"name":"0","meaning":"a b","initial":true,"final":false},`,
		`"transitions":[{"from":0,"left":"a","right":"b","to":0},{"from":0,"left":"","right":"c","to":0}]}`,
		`"transitions":[{"from":0,"letter":"a","move":"right","to":0},`,
		`"transitions":[{"symbol":"final","children":[],"to":0},{"symbol":"and","children":[0,0],"to":0}]}`,
	}
	compact := strings.NewReplacer("\n    ", "", "\n  ", "", "\n", "", `": `, `":`)
	for i, d := range examples() {
		if text := write(t, d, "json"); !json.Valid([]byte(text)) || !strings.Contains(compact.Replace(text), want[i]) {
			t.Errorf("got\n%s\nwant %s", text, want[i])
		}
	}
	for _, d := range []*Diagram{chain(Word, awkward), {Kind: Word}} {
		var got Diagram
		err := json.Unmarshal([]byte(write(t, d, "json")), &got)
		same := func(s, t Transition) bool { return s.From == t.From && s.Letter == t.Letter && s.To == t.To }
		if err != nil || got.Alphabet == nil || !slices.Equal(got.States, d.States) ||
			!slices.EqualFunc(got.Transitions, d.Transitions, same) {
			t.Errorf("read back %+v, %v", got, err)
		}
	}
}

func TestAFormatThatCannotHoldSaysWhatWould(t *testing.T) {
	for _, c := range []struct {
		d            *Diagram
		format, want string
	}{
		{&Diagram{Kind: Word}, "timbuk",
			"the timbuk format cannot hold a word automaton; use rgl, dot, tikz, jflap, jflap8, att or json"},
		{&Diagram{Kind: Tree}, "att",
			"the att format cannot hold a tree automaton; use rgl, dot, tikz, timbuk or json"},
		{&Diagram{Kind: TwoWay}, "jflap",
			"the jflap format cannot hold a two-way automaton; use rgl, dot, tikz or json, or convert it with OneWay"},
		{&Diagram{Kind: Couple}, "png", `there is no format "png"; use rgl, dot, tikz or json`},
		{chain(Word, slices.Repeat([]word.Letter{"a"}, 300)), "tikz",
			"the picture of these 301 states and 300 transitions is too large for TeX; use dot or svg"},
	} {
		if _, err := Write(budget.Unlimited(), c.d, c.format, Options{}); err == nil || err.Error() != c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestWarningsNameTheTool(t *testing.T) {
	for _, c := range []struct {
		format  string
		letters []word.Letter // chain reads them from the last to the first
		want    string
	}{
		{"att", []word.Letter{"a", " "}, "HFST and OpenFst end a label at a space"},
		{"att", []word.Letter{"a b"}, "misread the letter 'a b'"},
		{"att", []word.Letter{"0", "1"}, "OpenFst takes the letter '0' for the number"},
		{"att", []word.Letter{"01", "1"}, "OpenFst takes the letter '01'"},
		{"att", []word.Letter{"0", "a", ""}, ""},
		{"att", []word.Letter{"1", "2"}, ""},
		{"jflap", []word.Letter{"", " "}, "JFLAP 8 reads the letter ' ' as ε"},
		{"jflap", []word.Letter{"λ"}, "JFLAP 8 does not allow"},
		{"jflap", []word.Letter{"["}, "JFLAP 8 reads as five letters"},
		{"jflap", []word.Letter{"", "["}, "JFLAP 7's default simulator"},
		{"jflap", []word.Letter{"", "a", "]", "ε"}, ""},
		{"jflap8", []word.Letter{"", "[", "Ex"}, ""},
	} {
		got := ""
		options := Options{Warn: func(message string) { got += message }}
		_, err := Write(budget.Unlimited(), chain(Word, c.letters), c.format, options)
		if err != nil || !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s of %q: got %q, %v; want %q", c.format, c.letters, got, err, c.want)
		}
	}
}

func TestOnlyABracketIsWrittenAsARange(t *testing.T) {
	text := write(t, chain(Word, []word.Letter{" ", "λ", "ε", "\t", "["}), "jflap")
	got := regexp.MustCompile(`<read>.*</read>`).FindAllString(text, -1)
	want := []string{"<read> </read>", "<read>λ</read>", "<read>ε</read>", "<read>&#x9;</read>", "<read>[[-[]</read>"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// TestJFLAP8FindsWhatItLooksFor follows JFLAP 8's reader, which fails if any of these elements is missing.
func TestJFLAP8FindsWhatItLooksFor(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b := budget.Unlimited()
		text := write(t, FromNFA(b, drawNFA(t, heldLetters("jflap8")), word.Notation{}), "jflap8")
		root, err := (&loader{budget: b}).parseXML(text, "structure")
		if err != nil {
			t.Fatal(err)
		}
		graph := part(root, "transition_graph")
		fsa := part(graph, "fsa")
		if root.child("note_map") == nil || root.child("state_label_map") == nil || len(fsa.all("structure")) != 5 {
			t.Fatalf("a part is missing from:\n%s", text)
		}
		placed := map[string]bool{}
		points := graph.child("state_point_map").all("state_point")
		for _, e := range append(points, graph.child("control_point_map").all("control_point")...) {
			_, isNumber := parseWeight(e.child("point").field("x"))
			placed[e.field("state")+e.field("from")+">"+e.field("to")] = isNumber
		}
		for _, e := range part(fsa, "state_set").all("state") {
			if !placed[e.field("id")+">"] {
				t.Fatalf("the state on line %d has no point in:\n%s", e.line, text)
			}
		}
		for _, e := range part(fsa, "transition_set").all("fsa_trans") {
			if !placed[e.child("from").field("id")+">"+e.child("to").field("id")] {
				t.Fatalf("the transition on line %d has no control point in:\n%s", e.line, text)
			}
		}
	})
}

func TestPicturesMergeAndShortenLabels(t *testing.T) {
	d := &Diagram{Kind: Word, States: make([]State, 1)}
	for _, a := range append(word.Of("zabcdf012,ε+-."), "", "Ex") {
		d.Transitions = append(d.Transitions, Transition{Letter: a})
	}
	want := []string{"ε, +, ',', -, '.', 0–2, Ex,", "a–d, f, z, 'ε'"}
	if arrows := draw(d).arrows; len(arrows) != 1 || !slices.Equal(arrows[0].lines, want) {
		t.Errorf("got %+v, want %q", arrows, want)
	}
}

func TestLayoutKeepsNodesAndOpposedArrowsApart(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		b := budget.Unlimited()
		l := layOut(b, draw(FromNFA(b, drawNFA(t, awkward), word.Notation{})), nil)
		for m := range l.places {
			for n := range m {
				if cmplx.Abs(l.places[m]-l.places[n]) < l.radii[m]+l.radii[n]+1 {
					t.Fatalf("nodes %d and %d are at %v", m, n, l.places)
				}
			}
		}
		for i, a := range l.arrows {
			for k, back := range l.arrows[:i] {
				if a.from != a.to && a.from == back.to && a.to == back.from &&
					cmplx.Abs(l.along(i, 0.5)-l.along(k, 0.5)) < clearance {
					t.Fatalf("arrows %d and %d overlap: %v", i, k, l.routes)
				}
			}
			for step := 0; step < 50 && a.from != a.to; step++ {
				for n, at := range l.places {
					if n != a.from && n != a.to && cmplx.Abs(l.along(i, float64(step)/50)-at) < l.radii[n] {
						t.Fatalf("arrow %+v crosses node %d of %v: %v", a, n, l.places, l.routes[i])
					}
				}
			}
		}
	})
}

func TestWritingGrowsLinearly(t *testing.T) {
	for _, format := range []string{"rgl", "dot", "jflap", "jflap8", "att", "json"} {
		spent := func(states int) int {
			b := budget.Unlimited()
			_, err := Write(b, chain(Word, slices.Repeat([]word.Letter{"a"}, states)), format,
				Options{})
			if err != nil {
				t.Fatal(err)
			}
			return b.Spent()
		}
		if small, large := spent(500), spent(5000); small == 0 || large > 13*small {
			t.Errorf("%s: %d steps, then %d for ten times the states", format, small, large)
		}
	}
}
