package exchange

import (
	"encoding/xml"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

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
