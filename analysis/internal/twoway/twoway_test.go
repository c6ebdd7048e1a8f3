package twoway

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/automaton/automatontest"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/markdown/markdowntest"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

var (
	ab    = word.NewAlphabet("a", "b")
	free  = budget.Unlimited
	plain word.Notation
)

func draw(t *rapid.T) *Automaton {
	a := &Automaton{Names: []string{"p", "q", "r", "s"}, Final: rapid.SliceOfN(rapid.Bool(), 4, 4).Draw(t, "final")}
	a.Initial = rapid.SampledFrom([][]int{{0}, {0}, {1, 1}, {2, 0}, nil}).Draw(t, "initial")
	choices := rapid.SampledFrom([][]int{{1}, {1, 1, 1, 0}, {1, 2, 1, 0, 3}}).Draw(t, "choices")
	for p := range a.Final {
		for _, letter := range ab {
			for range rapid.SampledFrom(choices).Draw(t, "transitions") {
				move := rapid.SampledFrom([]Move{Right, Left, Right, Stay}).Draw(t, "move")
				a.Transitions = append(a.Transitions, Transition{p, letter, move, rapid.IntRange(0, 3).Draw(t, "to")})
			}
		}
	}
	return a
}

func successors(a *Automaton, w word.Word, s Step) (next []Step) {
	for _, t := range a.Transitions {
		if t.From == s.State && 0 <= s.Head && s.Head < len(w) && t.Letter == w[s.Head] {
			next = append(next, Step{t.To, s.Head + int(t.Move)})
		}
	}
	return next
}

// reached lists every configuration of every run, by the definition.
func reached(a *Automaton, w word.Word) (steps []Step) {
	for _, p := range a.Initial {
		steps = append(steps, Step{p, 0})
	}
	for i := 0; i < len(steps); i++ {
		for _, s := range successors(a, w, steps[i]) {
			if !slices.Contains(steps, s) {
				steps = append(steps, s)
			}
		}
	}
	return steps
}

func replays(r Run) bool {
	a, w := r.Automaton, r.Word
	if r.Ending == NoneStarts {
		return len(a.Initial) == 0
	}
	for i, s := range r.Steps[1:] {
		if !slices.Contains(successors(a, w, r.Steps[i]), s) {
			return false
		}
	}
	last := r.Steps[len(r.Steps)-1]
	return r.Steps[0].Head == 0 && slices.Contains(a.Initial, r.Steps[0].State) && map[Ending]bool{
		Accepts:      last.Head == len(w) && a.Final[last.State],
		EndsNotFinal: last.Head == len(w) && !a.Final[last.State],
		FallsOffLeft: last.Head == -1,
		Stuck:        0 <= last.Head && last.Head < len(w) && successors(a, w, last) == nil,
		Loops:        slices.Index(r.Steps, last) < len(r.Steps)-1,
	}[r.Ending]
}

func TestAgainstTheDefinition(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := draw(t)
		oneWay, matcher := OneWay(free(), a), automaton.NewMatcher(free(), a)
		if !oneWay.Deterministic() {
			t.Fatal("OneWay is not deterministic")
		}
		for w := range ab.Words(5) {
			want := slices.ContainsFunc(reached(a, w), func(s Step) bool {
				return s.Head == len(w) && a.Final[s.State]
			})
			if automatontest.Accepts(oneWay, w) != want || matcher.Accepts(w) != want ||
				automatontest.AcceptsForgetting(a, w) != want {
				t.Fatalf("a one-way automaton is wrong on %v: want %v", w, want)
			}
			run := Trace(free(), a, w)
			if run.Accepted != want || (run.Ending == Accepts) != want || !replays(run) ||
				a.Deterministic() && !run.Only {
				t.Fatalf("wrong run %+v", run)
			}
		}
	})
}

// checker accepts the words in which every b comes just after an a, by looking back at it.
func checker(more ...Transition) *Automaton {
	return &Automaton{
		Names: []string{"scan", "look", "skip"}, Initial: []int{0}, Final: []bool{true, false, false},
		Transitions: append([]Transition{{0, "a", Right, 0}, {0, "b", Left, 1}, {1, "a", Right, 2}, {2, "b", Right, 0}},
			more...),
	}
}

func TestDeterministic(t *testing.T) {
	if !checker(Transition{0, "a", Right, 0}).Deterministic() || checker(Transition{0, "a", Stay, 0}).Deterministic() {
		t.Error("a repeated transition is no choice, and another move is one")
	}
}

func TestDescribe(t *testing.T) {
	for _, c := range []struct {
		a          *Automaton
		word, want string
	}{
		{checker(), "ab", "the run steps off the right end into the final state scan, after 4 moves\n" +
			"scan -a right-> scan -b left-> look -a right-> skip -b right-> scan"},
		{checker(), "", "the initial state scan is final"},
		{checker(), "b", "the run falls off the left end of the word, in state look\nscan -b left-> look"},
		{checker(), "ac", "the run is stuck at letter 2: state scan has no transition on c\nac\n ^\nscan -a right-> scan"},
		{checker(Transition{0, "c", Stay, 0}), "c",
			"the run loops forever: it comes back to letter 1 in state scan\nc\n^\nscan -c stay-> scan"},
		{checker(Transition{0, "b", Right, 2}), "b",
			"no run accepts; one that gets furthest steps off the right end into state skip, " +
				"which is not final\nscan -b right-> skip"},
		{checker(), strings.Repeat("a", 100_000),
			"the run steps off the right end into the final state scan, after 100000 moves\n" +
				"scan" + strings.Repeat(" -a right-> scan", 6) + " … 99988 more moves … " +
				"scan" + strings.Repeat(" -a right-> scan", 6)},
	} {
		if got := Trace(free(), c.a, word.Of(c.word)).Describe(plain); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

func TestExplain(t *testing.T) {
	var r markdown.Builder
	ExplainRun(free(), &r, plain, checker(), word.Of("ab"))
	ExplainOneWay(free(), &r, plain, checker())
	for _, want := range []string{
		"| `1` | `scan` | `a [b]` | `left` |",
		"| `4` | `scan` | `a b [ ]` | |",
		"| `* 1` | `from the start: scan; scan ↦ scan, look ↦ skip` | `1` | `2` |",
	} {
		if !strings.Contains(markdowntest.Unpadded(&r), want) {
			t.Errorf("%q is missing from\n%s", want, r.Markdown())
		}
	}
}
