package exchange

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
	"regalia/internal/testenv"
)

// The tests here compare what we read and write with foma, HFST and OpenFst. A tool that only echoed our text would
// prove nothing. So it gets each automaton a second time in a notation of its own, which neither our reader nor our
// writer touches. It writes that one for us to load, and compares it with the one that it reads from us.

// peerAlphabets has digits, blanks and ε, alone and mixed, since a reader goes by all the labels of a file.
var peerAlphabets = [][]word.Letter{
	{"0", "1"},
	{"", "0", "1"},
	{"0", "1", "10"},
	{"", " ", "a b", "a"},
	{"", "a", "0", "10", " ", "0.5", `"`, `\`, "%", ":", "?", "é", "Ex", "--"},
}

// peerAutomata returns the same random automata in every run. All but the first for each alphabet have useful
// transitions.
func peerAutomata() []*automaton.NFA {
	count := 3
	if testenv.InCI() {
		count = 30
	}
	var automata []*automaton.NFA
	for _, letters := range peerAlphabets {
		generator := rapid.Custom(func(t *rapid.T) *automaton.NFA { return drawNFA(t, letters) })
		for seed, found := 0, 0; found < count; seed++ {
			a := generator.Example(seed)
			if found == 0 || automaton.Trim(budget.Unlimited(), a).Transitions() > 1 {
				automata = append(automata, a)
				found++
			}
		}
	}
	return automata
}

// A peer is a tool, with shell commands that run in a folder of their own.
type peer struct {
	program string
	// native writes an automaton in the tool's own notation, to the file "native".
	native func(t *testing.T, d *Diagram)
	// scripts each print that automaton as AT&T text.
	scripts []string
	// compare succeeds if "ours.att", read as docs/files.md says, has the language of "native".
	compare string
}

var peers = []peer{
	{
		program: "foma",
		native:  writeXerox,
		scripts: []string{`foma -q -e "regex $(cat native);" -e 'write att theirs' -s >/dev/null && cat theirs`},
		// foma's own test of equivalence compares graphs, not languages. Its difference crashes on some empty
		// languages, so both sides get the word z.
		compare: `foma -q -e 'read att ours.att' -e 'determinize net' -e 'define Read' -e 'define Ours Read | z;' ` +
			`-e "define Native $(cat native) | z;" -e 'regex [Ours - Native] | [Native - Ours];' -e 'test null' -s | ` +
			`grep '^1'`,
	},
	{
		program: "hfst-txt2fst",
		native:  writeXerox,
		scripts: []string{
			`hfst-regexp2fst native | hfst-fst2txt`,
			`hfst-regexp2fst native | hfst-reweight --addition=1.5 | hfst-fst2txt`,
			`hfst-regexp2fst native | hfst-fst2txt --do-not-print-weights`,
		},
		compare: `hfst-regexp2fst native -o native.hfst && sed 's/ /@_SPACE_@/g' ours.att | hfst-txt2fst -o ours.hfst && ` +
			`hfst-compare ours.hfst native.hfst`,
	},
	{
		program: "fstcompile",
		native:  writeNumbered,
		scripts: []string{
			`fstcompile native | fstprint --fst_field_separator="$TAB" --isymbols=names --osymbols=names`,
			`fstcompile native | fstprint --fst_field_separator="$TAB" --isymbols=names --acceptor --show_weight_one`,
			`fstcompile native | fstrmepsilon | fstdeterminize | fstprint --fst_field_separator="$TAB" --isymbols=names ` +
				`--acceptor`,
		},
		compare: `sed 's/ /@_SPACE_@/g; s/<eps>/@0@/' names > escaped && ` +
			`sed 's/ /@_SPACE_@/g' ours.att | fstcompile --isymbols=escaped --osymbols=escaped | fstrmepsilon | ` +
			`fstdeterminize > ours.fst && fstcompile native | fstrmepsilon | fstdeterminize | fstequivalent - ours.fst`,
	},
}

func TestPeers(t *testing.T) {
	automata := peerAutomata()
	for _, tool := range peers {
		t.Run(tool.program, func(t *testing.T) {
			testenv.Need(t, "sh")
			testenv.Need(t, tool.program)
			t.Chdir(t.TempDir())
			t.Setenv("TAB", "\t")
			for _, a := range automata {
				d := FromNFA(budget.Unlimited(), a, word.Notation{})
				tool.native(t, d)
				for _, script := range tool.scripts {
					expectLoadedAs(t, runTool(t, "", "sh", "-c", script), a)
				}
				save(t, "ours.att", write(t, d, "att"))
				runTool(t, "", "sh", "-c", tool.compare+" || { cat native ours.att >&2; exit 1; }")
			}
		})
	}
}

var settlingLine = regexp.MustCompile(`0 is read as ε.* add the line "(.*)"`)

// expectLoadedAs follows our advice where a text does not show whether its 0 is a letter.
func expectLoadedAs(t *testing.T, text string, want *automaton.NFA) {
	t.Helper()
	loaded := load(t, text)
	for _, warning := range loaded.Warnings {
		if advice := settlingLine.FindStringSubmatch(warning.Message); advice != nil {
			if strings.Contains(text, "0000") {
				t.Errorf("HFST's 0 is read as ε in:\n%s", text)
			}
			loaded = load(t, text+advice[1]+"\n")
		}
	}
	if w, _, differ := automaton.Distinguish(budget.Unlimited(), want, loaded.NFA); differ {
		t.Errorf("we differ from the tool on %q, with the warnings %v, in:\n%s", w, loaded.Warnings, text)
	}
}

// TestOpenFstWithoutSymbols checks that we warn exactly when fstcompile would quietly take a letter for ε.
func TestOpenFstWithoutSymbols(t *testing.T) {
	testenv.Need(t, "sh")
	testenv.Need(t, "fstcompile")
	warnings := 0
	for _, a := range peerAutomata() {
		warned := false
		options := Options{Warn: func(message string) { warned = warned || strings.Contains(message, "label 0") }}
		text, err := Write(budget.Unlimited(), FromNFA(budget.Unlimited(), a, word.Notation{}), "att", options)
		if err != nil {
			t.Fatal(err)
		}
		info := runTool(t, text, "sh", "-c", "fstcompile | fstinfo || true")
		hasEpsilons := regexp.MustCompile(`(?m)^# of input epsilons +[1-9]`).MatchString(info)
		if warned != hasEpsilons {
			t.Errorf("warned: %v, of:\n%s", warned, text)
		}
		if warned {
			warnings++
		}
	}
	if warnings == 0 {
		t.Error("no automaton was warned of")
	}
}

func save(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// writeNumbered writes an automaton as OpenFst numbers it, with a new initial state, and the table "names".
func writeNumbered(t *testing.T, d *Diagram) {
	names := "<eps>\t0\n"
	for i, a := range d.Alphabet {
		names += fmt.Sprintf("%s\t%d\n", string(a), i+1)
	}
	start := len(d.States)
	text := fmt.Sprintln(start, "Infinity")
	for p, s := range d.States {
		if s.Initial {
			text += fmt.Sprintln(start, p, 0, 0)
		}
		if s.Final {
			text += fmt.Sprintln(p)
		}
	}
	for _, arc := range d.Transitions {
		label := strconv.Itoa(slices.Index(d.Alphabet, arc.Letter) + 1)
		text += fmt.Sprintln(arc.From, arc.To, label, label)
	}
	save(t, "names", names)
	save(t, "native", text)
}

// writeXerox writes an automaton as an expression of foma and HFST, by eliminating its states. There 0 is ε, and %
// makes the next character part of a symbol.
func writeXerox(t *testing.T, d *Diagram) {
	start, end := len(d.States), len(d.States)+1
	paths := map[[2]int][]string{}
	add := func(from, to int, path string) { paths[[2]int{from, to}] = append(paths[[2]int{from, to}], path) }
	union := func(from, to int) string { return "[" + strings.Join(paths[[2]int{from, to}], "|") + "]" }
	joined := func(from, to int) bool { return paths[[2]int{from, to}] != nil }
	for _, p := range d.where(isInitial) {
		add(start, p, "0")
	}
	for _, p := range d.where(isFinal) {
		add(p, end, "0")
	}
	for _, arc := range d.Transitions {
		escaped := seq.Map(word.Of(string(arc.Letter)), func(a word.Letter) string { return "%" + string(a) })
		add(arc.From, arc.To, cmp.Or(strings.Join(escaped, ""), "0"))
	}
	for q := range d.States {
		loop := ""
		if joined(q, q) {
			loop = union(q, q) + "*"
		}
		for p := q + 1; p <= start; p++ {
			for r := q + 1; r <= end; r++ {
				if joined(p, q) && joined(q, r) {
					add(p, r, union(p, q)+" "+loop+" "+union(q, r))
				}
			}
		}
	}
	expression := "[a - a]"
	if joined(start, end) {
		expression = union(start, end)
	}
	save(t, "native", expression+"\n")
}
