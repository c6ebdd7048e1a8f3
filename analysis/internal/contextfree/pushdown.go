package contextfree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

// A Pushdown automaton has the indices of Names and Final as its states. The top of a stack is on the left.
type Pushdown struct {
	Names       []string
	Initial     []int
	Final       []bool
	Stack       word.Word // what it starts with
	Transitions []Transition
	// ByEmptyStack says that it accepts with an empty stack in any state, instead of in a final one with any stack.
	ByEmptyStack bool
}

// A Transition reads a word, and replaces one word at the top of the stack by another. Any may be ε.
type Transition struct {
	From            int
	Read, Pop, Push word.Word
	To              int
}

// Letters returns the letters that p reads.
func (p *Pushdown) Letters() word.Alphabet {
	var letters []word.Letter
	for _, t := range p.Transitions {
		letters = append(letters, t.Read...)
	}
	return word.NewAlphabet(letters...)
}

// StackSymbols returns the symbols that p pops, pushes or starts with.
func (p *Pushdown) StackSymbols() word.Alphabet {
	symbols := slices.Clone(p.Stack)
	for _, t := range p.Transitions {
		symbols = append(append(symbols, t.Pop...), t.Push...)
	}
	return word.NewAlphabet(symbols...)
}

// DropRepeats keeps the first of equal transitions, and of equal initial states.
func (p *Pushdown) DropRepeats(b *budget.Budget) {
	type key struct {
		from, to        int
		read, pop, push string
	}
	seen := map[key]bool{}
	p.Transitions = slices.DeleteFunc(p.Transitions, func(t Transition) bool {
		b.Spend(40 + 4*(len(t.Read)+len(t.Pop)+len(t.Push)))
		k := key{t.From, t.To, t.Read.Key(), t.Pop.Key(), t.Push.Key()}
		repeated := seen[k]
		seen[k] = true
		return repeated
	})
	p.Initial = slices.Compact(slices.Sorted(slices.Values(p.Initial)))
}

// unused returns a name, with a number after it if it is taken.
func unused(name string, taken func(string) bool) string {
	candidate := name
	for i := 0; taken(candidate); i++ {
		candidate = name + strconv.Itoa(i)
	}
	return candidate
}

// ByFinalState returns an automaton for the same words that accepts in a final state. If p does not, it
// gets a symbol below its stack, and one more state, which popping that symbol leads to.
func (p *Pushdown) ByFinalState(b *budget.Budget) *Pushdown {
	if !p.ByEmptyStack {
		return p
	}
	b.Spend(60 * (len(p.Names) + len(p.Transitions)))
	symbols, accept := p.StackSymbols(), len(p.Names)
	bottom := word.Word{word.Letter(unused("⊥", func(name string) bool { return symbols.Has(word.Letter(name)) }))}
	name := unused("accept", func(name string) bool { return slices.Contains(p.Names, name) })
	q := &Pushdown{
		Names: append(slices.Clip(p.Names), name), Initial: p.Initial, Final: append(make([]bool, accept), true),
		Stack: slices.Concat(p.Stack, bottom), Transitions: slices.Clone(p.Transitions),
	}
	for state := range accept {
		q.Transitions = append(q.Transitions, Transition{From: state, Pop: bottom, To: accept})
	}
	return q
}

// PushdownOf returns the automaton that follows the leftmost derivations of g on its stack. It ends
// with an empty stack just when it is in its final state.
func PushdownOf(b *budget.Budget, g *Grammar) *Pushdown {
	const start, loop, accept = 0, 1, 2
	letters := g.Letters(b)
	names := g.Readable(b, word.Notation{Alphabet: letters}).Names
	taken := map[string]bool{}
	for _, a := range letters {
		taken[string(a)] = true
	}
	reserve := func(name string) word.Letter {
		name = unused(name, func(name string) bool { return taken[name] })
		taken[name] = true
		return word.Letter(name)
	}
	symbols := make(word.Word, len(names))
	for a, name := range names {
		symbols[a] = reserve(name)
	}
	bottom := word.Word{reserve("Z")}
	p := &Pushdown{
		Names: []string{"start", "loop", "accept"}, Initial: []int{start}, Final: []bool{accept: true}, Stack: bottom,
		Transitions: []Transition{{From: start, Pop: bottom, Push: word.Word{symbols[0], bottom[0]}, To: loop}},
	}
	for _, r := range g.Rules {
		b.Spend(60 + 4*len(r.Body))
		t := Transition{From: loop, Pop: word.Word{symbols[r.Head]}, To: loop}
		for _, x := range r.Body {
			if !x.IsLetter() {
				x.Letter = symbols[x.Nonterminal]
			}
			t.Push = append(t.Push, x.Letter)
		}
		p.Transitions = append(p.Transitions, t)
	}
	for _, a := range letters {
		p.Transitions = append(p.Transitions, Transition{From: loop, Read: word.Word{a}, Pop: word.Word{a}, To: loop})
	}
	p.Transitions = append(p.Transitions, Transition{From: loop, Pop: bottom, To: accept})
	p.DropRepeats(b)
	return p
}

// leaving lists the transitions that leave each state, by index.
func (p *Pushdown) leaving(b *budget.Budget) [][]int {
	b.Spend(6 * (len(p.Names) + len(p.Transitions)))
	lists := make([][]int, len(p.Names))
	for i, t := range p.Transitions {
		lists[t.From] = append(lists[t.From], i)
	}
	return lists
}

// Unreachable returns the states that no path of transitions reaches, whatever the stack.
func (p *Pushdown) Unreachable(b *budget.Budget) (states []int) {
	leaving, reached := p.leaving(b), make([]bool, len(p.Names))
	for todo := slices.Clone(p.Initial); len(todo) > 0; todo = todo[1:] {
		if !reached[todo[0]] {
			reached[todo[0]] = true
			for _, i := range leaving[todo[0]] {
				todo = append(todo, p.Transitions[i].To)
			}
		}
	}
	for state := range reached {
		if !reached[state] {
			states = append(states, state)
		}
	}
	return states
}

// Nondeterminism says why p is not deterministic, and is "" if no two transitions can apply at once.
func (p *Pushdown) Nondeterminism(b *budget.Budget, n word.Notation) string {
	if len(p.Initial) > 1 {
		return fmt.Sprintf("both `%s` and `%s` are initial", p.Names[p.Initial[0]], p.Names[p.Initial[1]])
	}
	overlap := func(u, v word.Word) bool {
		common := min(len(u), len(v))
		b.Spend(1 + common)
		return slices.Equal(u[:common], v[:common])
	}
	for _, list := range p.leaving(b) {
		for k, i := range list {
			for _, j := range list[:k] {
				if s, t := p.Transitions[j], p.Transitions[i]; overlap(s.Read, t.Read) && overlap(s.Pop, t.Pop) {
					return fmt.Sprintf("`%s` and `%s` can both apply", p.spell(n, s), p.spell(n, t))
				}
			}
		}
	}
	return ""
}

func (p *Pushdown) spell(n word.Notation, t Transition) string {
	return p.Names[t.From] + " -> " + p.Names[t.To] + " : " + t.Label(n)
}

// Label spells what a transition reads, pops and pushes, so that it reads back.
func (t Transition) Label(n word.Notation) string {
	return "(" + n.Word(t.Read) + ", " + SpellStack(t.Pop) + ", " + SpellStack(t.Push) + ")"
}

// SpellStack spells a word of stack symbols, so that it reads back. They need no declaration.
func SpellStack(w word.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	// Beside a bare sign, a run is read as it would be alone.
	var parts []string
	for len(w) > 0 {
		run := slices.IndexFunc(w, isBottomSign)
		switch run {
		case 0:
			parts, w = append(parts, string(w[0])), w[1:]
			continue
		case none:
			run = len(w)
		}
		p := word.Notation{Alphabet: word.NewAlphabet(w[:run]...)}.Printer()
		for _, a := range w[:run] {
			p.Letter(a)
		}
		parts, w = append(parts, p.String()), w[run:]
	}
	return strings.Join(parts, "")
}

func isBottomSign(a word.Letter) bool { return a == "$" || a == "⊥" }
