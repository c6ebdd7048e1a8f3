package exchange

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(string, ...any)
}

func load(t failer, text string) *Loaded {
	t.Helper()
	loaded, err := Read(budget.Unlimited(), []byte(text))
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return loaded
}

func write(t failer, d *Diagram, format string) string {
	t.Helper()
	text, err := Write(budget.Unlimited(), d, format, Options{})
	if err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return text
}

func diagramOf(loaded *Loaded) *Diagram {
	if loaded.Pushdown != nil {
		return FromPushdown(budget.Unlimited(), loaded.Pushdown)
	}
	if loaded.Tree != nil {
		return FromTree(budget.Unlimited(), loaded.Tree)
	}
	return FromNFA(budget.Unlimited(), loaded.NFA, word.Notation{})
}

// summary spells what was loaded on one line.
func summary(t failer, loaded *Loaded) string {
	if g := loaded.Grammar; g != nil {
		var rules []string
		for _, r := range g.Rules {
			rules = append(rules, g.FormatRule(word.Notation{}, r))
		}
		return g.Names[0] + ": " + strings.Join(rules, "; ")
	}
	if loaded.Expr != nil {
		return shortWords(loaded.Expr.Open(budget.Unlimited()), 3)
	}
	lines := strings.Split(write(t, diagramOf(loaded), "rgl"), "\n")
	return strings.TrimSpace(strings.ReplaceAll(strings.Join(lines[1:len(lines)-2], ";"), ";  ", "; "))
}

// shortWords lists the accepted words up to a length, by following every path.
func shortWords(m automaton.Machine, maxLength int) string {
	type place struct {
		state automaton.State
		read  string
		count int
	}
	var queue []place
	for _, p := range m.Initial() {
		queue = append(queue, place{state: p})
	}
	var words []string
	for seen := map[place]bool{}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if seen[at] || at.count > maxLength {
			continue
		}
		seen[at] = true
		if m.Final(at.state) {
			words = append(words, at.read)
		}
		for _, e := range m.Edges(at.state) {
			if e.Label == automaton.Epsilon {
				queue = append(queue, place{e.To, at.read, at.count})
			} else {
				queue = append(queue,
					place{e.To, at.read + word.Notation{}.Letter(m.Alphabet()[e.Label]), at.count + 1})
			}
		}
	}
	slices.Sort(words)
	return "{" + strings.Join(slices.Compact(words), ",") + "}"
}

// A reading is a file with what it should give: a summary and perhaps a warning, or else an error.
// The message of either is matched in part, from its "line N: " on.
type reading struct{ name, file, want, message string }

func checkReadings(t *testing.T, readings []reading) {
	for _, c := range readings {
		t.Run(c.name, func(t *testing.T) {
			loaded, err := Read(budget.Unlimited(), []byte(c.file))
			got, messages := "", ""
			if err != nil {
				messages = err.(*Problem).Error()
			} else {
				got = summary(t, loaded)
				for _, warning := range loaded.Warnings {
					messages += warning.Error() + "\n"
				}
			}
			if got != c.want {
				t.Errorf("read %q, want %q", got, c.want)
			}
			if !strings.Contains(messages, c.message) || c.message == "" && messages != "" {
				t.Errorf("said %q, want %q", messages, c.message)
			}
		})
	}
}

// awkward are the letters that mean something in one format or another, and ε.
var awkward = []word.Letter{
	"", "a", "b", "0", "1", "10", `"`, `'`, `\`, "<", "&", "%", ",", "[", "]", "-", "#", "$", "_", "{", "~", "^",
	"(", ":", "*",
	" ", "\t", "\n", "\r", "\x01", "\u00A0", "é", "ą", "ß", "λ", "ε", "α", "中", "😀", "\u0301", "\u212B",
	"Ex", "a b", " a", "->", "&amp;", `\N`, "[a-z]", "@0@", "<eps>", "@U.x.y@", attIdentity, "Final", "final", "0.5",
}

func drawNames(t *rapid.T) []string {
	names := make([]string, rapid.IntRange(0, 5).Draw(t, "states"))
	for p := range names {
		names[p] = rapid.SampledFrom([]string{"q", "a", "start", "States", "{p, q}", `"<&`}).Draw(t, "name")
	}
	return distinct(names)
}

func drawNFA(t *rapid.T, letters []word.Letter) *automaton.NFA {
	letters = rapid.SliceOfN(rapid.SampledFrom(letters), 1, 3).Draw(t, "letters")
	names := drawNames(t)
	builder := automaton.NewBuilder(budget.Unlimited(), nil)
	state := rapid.Int32Range(0, int32(max(len(names)-1, 0)))
	for range names {
		p := builder.AddState()
		if rapid.Bool().Draw(t, "initial") {
			builder.SetInitial(p)
		}
		if rapid.Bool().Draw(t, "final") {
			builder.SetFinal(p)
		}
	}
	for range rapid.IntRange(0, 3*len(names)).Draw(t, "edges") {
		builder.AddEdge(state.Draw(t, "from"), rapid.SampledFrom(letters).Draw(t, "letter"), state.Draw(t, "to"))
	}
	return builder.Build(automaton.Legend{Name: func(p automaton.State) string { return names[p] }})
}

// chain returns a diagram that has each text as a letter, a state's name and a meaning.
func chain(kind Kind, texts []word.Letter) *Diagram {
	d := &Diagram{Kind: kind, States: []State{{Name: "end", Final: true}}}
	for p, text := range texts {
		d.States = append(d.States,
			State{Name: string(text), Meaning: strings.TrimSpace(oneLine(string(text))), Initial: p == len(texts)-1})
		d.Transitions = append(d.Transitions,
			Transition{From: p + 1, Children: []int{p + 1}, Letter: text, Right: text, Move: "left", To: p})
	}
	return d.finish(nil)
}

var kinds = []Kind{Word, Couple, TwoWay, Tree}

func runTool(t *testing.T, input string, command ...string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s…%s", command[0], err, &complaints, output[max(0, len(output)-800):])
	}
	return string(output)
}
