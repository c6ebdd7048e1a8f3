package twoway

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
)

// A Step is a configuration. Head counts letters from 0; it is -1 off the left end, and the length
// of the word off the right end.
type Step struct{ State, Head int }

// An Ending is how a run ends.
type Ending int

// The endings.
const (
	Accepts      Ending = iota // off the right end, in a final state
	EndsNotFinal               // off the right end, in another state
	FallsOffLeft
	Stuck      // no transition applies
	Loops      // the last step repeats an earlier one
	NoneStarts // there is no initial state, and so no step
)

// A Run is the reason why a word is accepted or not: a shortest accepting run, or else a run that
// gets as far to the right as any.
type Run struct {
	Automaton *Automaton
	Word      word.Word
	Accepted  bool
	Steps     []Step
	Ending    Ending
	Only      bool // whether the automaton had no choice on this word
}

// Trace searches the configurations of a on w, breadth first.
func Trace(b *budget.Budget, a *Automaton, w word.Word) Run {
	run := Run{Automaton: a, Word: w, Ending: NoneStarts, Only: len(a.initial()) <= 1}
	t := a.table(b)
	type node struct{ state, head, parent int32 }
	var nodes []node
	seen := newStepSet(b, len(a.Final), len(w))
	visit := func(s Step, parent int) {
		b.Spend(2)
		if s.Head >= 0 && !seen.has(s) {
			seen.add(s)
			b.Spend(6)
			nodes = append(nodes, node{int32(s.State), int32(s.Head), int32(parent)})
		}
	}
	for _, p := range a.initial() {
		visit(Step{p, 0}, -1)
	}
	if len(nodes) == 0 {
		return run
	}

	best := 0
	for i := 0; i < len(nodes) && !run.Accepted; i++ {
		p, head := int(nodes[i].state), int(nodes[i].head)
		run.Accepted = head == len(w) && a.Final[p]
		if run.Accepted || nodes[i].head > nodes[best].head {
			best = i
		}
		if head < len(w) {
			choices := t.on(p, w[head])
			run.Only = run.Only && len(choices) <= 1
			for _, tr := range choices {
				visit(Step{tr.To, head + int(tr.Move)}, i)
			}
		}
	}
	for i := int32(best); i >= 0; i = nodes[i].parent {
		b.Spend(8)
		run.Steps = append(run.Steps, Step{int(nodes[i].state), int(nodes[i].head)})
	}
	slices.Reverse(run.Steps)
	run.finish(b, t)
	return run
}

// finish takes the first transition that applies until the run ends.
func (r *Run) finish(b *budget.Budget, t table) {
	seen := newStepSet(b, len(t), len(r.Word))
	for _, s := range r.Steps[:len(r.Steps)-1] {
		seen.add(s)
	}
	for {
		s := r.Steps[len(r.Steps)-1]
		switch {
		case r.Accepted:
			r.Ending = Accepts
		case s.Head == len(r.Word):
			r.Ending = EndsNotFinal
		case s.Head < 0:
			r.Ending = FallsOffLeft
		case seen.has(s):
			r.Ending = Loops
		case len(t.on(s.State, r.Word[s.Head])) == 0:
			r.Ending = Stuck
		default:
			b.Spend(10)
			seen.add(s)
			tr := t.on(s.State, r.Word[s.Head])[0]
			r.Steps = append(r.Steps, Step{tr.To, s.Head + int(tr.Move)})
			continue
		}
		return
	}
}

// A stepSet has one bit for each state and place.
type stepSet struct {
	bits   []uint32
	states int
}

func newStepSet(b *budget.Budget, states, letters int) stepSet {
	size := budget.Mul(states, letters+1)/32 + 1
	b.Spend(size)
	return stepSet{make([]uint32, size), states}
}

func (set stepSet) has(s Step) bool {
	i := s.Head*set.states + s.State
	return set.bits[i/32]&(1<<(i%32)) != 0
}

func (set stepSet) add(s Step) {
	i := s.Head*set.states + s.State
	set.bits[i/32] |= 1 << (i % 32)
}

// Describe says how the run ends, and shows its steps.
func (r Run) Describe(n word.Notation) string {
	text := r.summary(n)
	if r.Ending == Stuck || r.Ending == Loops {
		text += "\n" + automaton.PointAt(n, r.Word, r.Steps[len(r.Steps)-1].Head)
	}
	if len(r.Steps) > 1 {
		text += "\n" + r.path(n)
	}
	return text
}

func (r Run) summary(n word.Notation) string {
	if r.Ending == NoneStarts {
		return "there is no initial state, so no run starts"
	}
	last := r.Steps[len(r.Steps)-1]
	state := r.Automaton.Names[last.State]
	subject := "the run"
	if !r.Only && r.Accepted {
		subject = "a run"
	} else if !r.Only {
		subject = "no run accepts; one that gets furthest"
	}
	switch {
	case len(r.Word) == 0 && r.Accepted:
		return fmt.Sprintf("the initial state %s is final", state)
	case len(r.Word) == 0:
		return "the word is empty, and no initial state is final"
	case r.Ending == Accepts:
		return fmt.Sprintf("%s steps off the right end into the final state %s, after %s", subject, state,
			markdown.Count(len(r.Steps)-1, "move"))
	case r.Ending == EndsNotFinal:
		return fmt.Sprintf("%s steps off the right end into state %s, which is not final", subject, state)
	case r.Ending == FallsOffLeft:
		return fmt.Sprintf("%s falls off the left end of the word, in state %s", subject, state)
	case r.Ending == Stuck:
		return fmt.Sprintf("%s is stuck at letter %d: state %s has no transition on %s", subject, last.Head+1, state,
			n.Letter(r.Word[last.Head]))
	}
	return fmt.Sprintf("%s loops forever: it comes back to letter %d in state %s", subject, last.Head+1, state)
}

// path writes the moves as p -a right-> q, without the middle of a long run.
func (r Run) path(n word.Notation) string {
	const shownAtEachEnd = 6
	moves := len(r.Steps) - 1
	var text strings.Builder
	write := func(steps []Step) {
		text.WriteString(r.Automaton.Names[steps[0].State])
		for i, to := range steps[1:] {
			from := steps[i]
			fmt.Fprintf(&text, " -%s %s-> %s", n.Letter(r.Word[from.Head]), Move(to.Head-from.Head),
				r.Automaton.Names[to.State])
		}
	}
	if moves <= 3*shownAtEachEnd {
		write(r.Steps)
	} else {
		write(r.Steps[:shownAtEachEnd+1])
		fmt.Fprintf(&text, " … %s … ", markdown.Count(moves-2*shownAtEachEnd, "more move"))
		write(r.Steps[moves-shownAtEachEnd:])
	}
	return text.String()
}
