package exchange

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/testenv"
)

func TestGraphvizDrawsOurTextAsText(t *testing.T) {
	testenv.Need(t, "dot")
	texts := append(slices.Clone(awkward[1:]), `<b>\"];\l`, `\G\\n`)
	for _, kind := range kinds {
		runTool(t, write(t, &Diagram{Kind: kind}, "dot"), "dot", "-Tsvg")

		d := chain(kind, texts)
		var svg struct {
			Groups []struct {
				ID    string   `xml:"id,attr"`
				Class string   `xml:"class,attr"`
				Text  []string `xml:"text"`
				Link  struct {
					Title string   `xml:"title,attr"`
					Text  []string `xml:"text"`
				} `xml:"g>a"`
			} `xml:"g>g"`
		}
		if err := xml.Unmarshal([]byte(runTool(t, write(t, d, "dot"), "dot", "-Tsvg")), &svg); err != nil {
			t.Fatal(err)
		}
		var drawn []string
		states := 0
		for _, g := range svg.Groups {
			drawn = append(drawn, g.Text...)
			if !strings.Contains(g.Class, "state") {
				continue
			}
			states++
			p, _ := strconv.Atoi(strings.TrimPrefix(g.ID, "s"))
			name := strings.Join(append(g.Text, g.Link.Text...), "")
			if s := d.States[p]; oneLine(name) != oneLine(s.Name) || oneLine(g.Link.Title) != s.Meaning {
				t.Errorf("%s: %+v is drawn as %+v", kind, s, g)
			}
		}
		if states != len(d.States) {
			t.Errorf("%s: %d of %d states are marked", kind, states, len(d.States))
		}
		for _, a := range texts {
			if !slices.ContainsFunc(drawn, func(text string) bool { return strings.Contains(text, showLetter(a)) }) {
				t.Errorf("%s: %q is not drawn", kind, a)
			}
		}
	}
}

func TestFomaAgreesOnTheMinimalSize(t *testing.T) {
	testenv.Need(t, "foma")
	t.Chdir(t.TempDir())
	b := budget.Unlimited()
	generator := rapid.Custom(func(t *rapid.T) *automaton.NFA {
		return drawNFA(t, []word.Letter{"", "a", "0", "10", " ", `"`, `\`, "%", "é", "Ex"})
	})
	var automata []*automaton.NFA
	script := ""
	for seed := range 200 {
		a := automaton.Trim(b, generator.Example(seed)) // foma's minimization can keep unreachable states
		automata = append(automata, a)
		err := os.WriteFile(fmt.Sprint(seed, ".att"), []byte(write(t, FromNFA(b, a, word.Notation{}), "att")),
			0o600)
		if err != nil {
			t.Fatal(err)
		}
		script += fmt.Sprintf("read att %[1]d.att\ndeterminize net\nminimize net\necho size\nprint size\nwrite att %[1]d.back\nclear stack\n", seed)
	}
	if err := os.WriteFile("script", []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	output := runTool(t, "", "foma", "-q", "-f", "script")
	sizes := regexp.MustCompile(`size\s.*?(\d+) states?, (\d+) arcs?`).FindAllStringSubmatch(output, -1)
	if len(sizes) != len(automata) {
		t.Fatalf("foma said:\n%s", output)
	}
	for seed, a := range automata {
		minimal := automaton.Minimal(b, a)
		got, want := sizes[seed][1:], []string{strconv.Itoa(minimal.States()),
			strconv.Itoa(minimal.Transitions())}
		if !slices.Equal(got, want) {
			t.Errorf("automaton %d: foma has %v states and arcs, we have %v", seed, got, want)
		}
		back, err := os.ReadFile(fmt.Sprint(seed, ".back"))
		if err != nil {
			t.Fatal(err)
		}
		loaded := load(t, string(back))
		// foma drops the loop on ε by which we show that a 0 among longer numbers is a letter.
		doubted := slices.ContainsFunc(loaded.Warnings,
			func(p Problem) bool { return strings.Contains(p.Message, "0 is read as ε") })
		if w, _, differ := automaton.Distinguish(b, a, loaded.NFA); differ && !doubted {
			t.Errorf("automaton %d differs on %v from what foma wrote:\n%s", seed, w, back)
		}
	}
}

func TestLaTeXCompilesOurTikZ(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	var letters word.Word
	for r := ' '; r <= '~'; r++ {
		letters = append(letters, word.Letter(r))
	}
	letters = slices.Concat(letters, awkward[1:], word.Of(texCommands), word.Of("àáâãāăȧäåőǎç"))
	loops := &Diagram{Kind: TwoWay, States: []State{{Name: strings.Repeat(`}\%`, 5), Meaning: `\stop`}}}
	for _, a := range word.NewAlphabet(letters...) {
		loops.Transitions = append(loops.Transitions, Transition{Letter: a})
	}
	// About the widest picture that the limits let through, with an arrow that bends around it all.
	wide := word.Letter(strings.Repeat("a", 100))
	long := chain(Word, slices.Repeat([]word.Letter{wide}, maxTikZExtent/25))
	long.Transitions = append(long.Transitions, Transition{From: 0, Letter: "b", To: len(long.States) - 1})

	document := ""
	for _, d := range append(examples(), loops, long, &Diagram{Kind: Word}) {
		document += write(t, d, "tikz") + "\n"
	}
	preamble := strings.Join(regexp.MustCompile(`\\use\w+\{.*?\}`).FindAllString(document, 2), "")
	err := os.WriteFile("all.tex",
		[]byte(`\documentclass{article}`+preamble+`\begin{document}`+document+`\end{document}`), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	runTool(t, "", "pdflatex", "-draftmode", "-no-shell-escape", "-halt-on-error", "all.tex")
	if log, err := os.ReadFile("all.log"); err != nil || strings.Contains(string(log), "Missing character") {
		t.Errorf("%v\n%s", err, log)
	}
}
