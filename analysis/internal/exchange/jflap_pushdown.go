package exchange

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/contextfree"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// jflapBottom is what the stack starts with. Only JFLAP 8 lets a file choose another symbol.
const jflapBottom = "Z"

// A pushdownReader collects the transitions, while the states are read as those of a finite automaton.
type pushdownReader struct {
	contextfree.Pushdown
	stack *jflapReader // cuts text into stack symbols
	lines []int        // of each transition
}

func (j *jflapReader) pushdownAutomaton(
	root *element, points []*element,
) (*contextfree.Pushdown, map[int]Point, error) {
	p := &pushdownReader{stack: &jflapReader{loader: j.loader, version8: j.version8}}
	p.stack.declare(part(root, "stack_alph"))
	p.Stack = word.Word{word.Letter(cmp.Or(part(root, "BOS_symbol").field("value"), jflapBottom))}
	j.pushdown = p
	var states *automaton.NFA
	var err error
	if j.version8 {
		states, err = j.automaton8(root, points, "transition")
	} else {
		states, err = j.automaton7(cmp.Or(root.child("automaton"), root))
	}
	if err != nil {
		return nil, nil, err
	}
	places := map[int]Point{}
	for q := range automaton.State(states.States()) {
		p.Names, p.Final = append(p.Names, states.Name(q)), append(p.Final, states.Final(q))
		if at, placed := j.places[q]; placed {
			places[int(q)] = at
		}
	}
	p.Initial = seq.Map(states.Initial(), func(q automaton.State) int { return int(q) })
	p.checkPops()
	p.DropRepeats(j.budget)
	p.checkAcceptance(root.line)
	return &p.Pushdown, places, nil
}

// addTriple takes a missing part for ε, as JFLAP does.
func (j *jflapReader) addTriple(e *element, from, to automaton.State, readName string) {
	p := j.pushdown
	j.budget.Spend(60)
	p.lines = append(p.lines, e.line)
	p.Transitions = append(p.Transitions, contextfree.Transition{
		From: int(from), To: int(to), Read: j.word(e.line, e.child(readName).text()),
		Pop: p.stack.stackWord(e.line, e.child("pop").text()), Push: p.stack.stackWord(e.line, e.child("push").text()),
	})
}

func (j *jflapReader) stackWord(line int, text string) word.Word {
	w := j.split(text)
	switch {
	case slices.ContainsFunc(w, doubtfulLetter), len(w) > 1 && mayNameEpsilon(word.Letter(text)):
		j.warn(line, "all of %s goes on or off the stack, as in JFLAP; for the empty word, leave it empty", quote(text))
	case len(w) > 1 && slices.Contains(w, ","):
		j.warn(line, "%s is read as %d stack symbols, comma included, as JFLAP does", quote(text), len(w))
	}
	return w
}

// checkPops warns of a symbol that can never be on the stack, as when a file takes $ or z for the bottom.
func (p *pushdownReader) checkPops() {
	pushed := slices.Clone(p.Stack)
	for _, t := range p.Transitions {
		pushed = append(pushed, slices.DeleteFunc(slices.Clone(t.Push), word.NewAlphabet(t.Pop...).Has)...)
	}
	possible := word.NewAlphabet(pushed...)
	for i, t := range p.Transitions {
		if at := slices.IndexFunc(t.Pop, func(a word.Letter) bool { return !possible.Has(a) }); at >= 0 {
			p.stack.warn(p.lines[i], "%s is never on the stack, which starts as %s, so this transition never applies",
				quote(string(t.Pop[at])), quote(string(p.Stack[0])))
		}
	}
}

// checkAcceptance warns if no final state can be reached. A file does not say how it accepts: JFLAP asks on each run.
func (p *pushdownReader) checkAcceptance(line int) {
	final := slices.Clone(p.Final)
	for _, q := range p.Unreachable(p.stack.budget) {
		final[q] = false
	}
	if len(p.Initial) > 0 && !slices.Contains(final, true) {
		p.stack.warn(line, "no final state can be reached, so this seems meant to accept by empty stack, "+
			"which is EmptyStack(Load(…)); by final state it accepts nothing")
	}
}

// capitals yields the letters that JFLAP takes for variables: the Latin capitals, then others.
func capitals(yield func(word.Letter) bool) {
	const afterCyrillic = 0x0460
	for r := 'A'; r < afterCyrillic; r++ {
		if unicode.IsUpper(r) && xmlCannotHold(string(r)) == "" && !yield(word.Letter(r)) {
			return
		}
	}
}

// asCharacters gives each of some distinct names a character of its own: itself or its first if that fits,
// and otherwise a capital that is not taken. It returns nil if they are too many.
func asCharacters(names []word.Letter, fits func(word.Letter) bool, taken word.Alphabet) map[word.Letter]word.Letter {
	characters, used := map[word.Letter]word.Letter{}, map[word.Letter]bool{}
	try := func(name, c word.Letter) bool {
		if characters[name] == "" && fits(c) && !used[c] && !taken.Has(c) {
			characters[name], used[c] = c, true
		}
		return characters[name] != ""
	}
	for _, name := range names {
		if len(word.Of(string(name))) == 1 {
			try(name, name)
		}
	}
	for _, name := range names {
		try(name, word.Of(string(name))[0])
		for c := range capitals {
			if try(name, c) {
				break
			}
		}
		if characters[name] == "" {
			return nil
		}
	}
	return characters
}

// forJFLAP returns an automaton for the same words that starts in one state. If it has a stack, that starts with
// JFLAP's symbol, and its symbols are characters.
func (d *Diagram) forJFLAP(format string) (*Diagram, error) {
	if d.Kind != Pushdown {
		single, _ := d.withOneInitial()
		return single, nil
	}
	fits := func(a word.Letter) bool { return !doubtfulLetter(a) && a != "," && xmlCannotHold(string(a)) == "" }
	symbols := d.stackSymbols()
	characters := asCharacters(symbols, fits, nil)
	if characters == nil {
		return nil, tooManySymbols(format, len(symbols), "stack symbols")
	}
	renamed := func(w word.Word) word.Word {
		return seq.Map(w, func(a word.Letter) word.Letter { return characters[a] })
	}
	fresh := *d
	fresh.Stack, fresh.Transitions = word.Word{jflapBottom}, nil
	initial, stack := d.where(isInitial), renamed(d.Stack)
	if len(initial) != 1 || !slices.Equal(stack, fresh.Stack) {
		start := len(d.States)
		names := distinct(append(d.names(func(name string) string { return name }), "start"))
		fresh.States = slices.Concat(d.States, []State{{Name: names[start], Initial: true}})
		for _, p := range initial {
			fresh.States[p].Initial = false
			fresh.Transitions = append(fresh.Transitions,
				Transition{From: start, Triple: &Triple{nil, fresh.Stack, stack}, To: p})
		}
	}
	for _, t := range d.Transitions {
		t.Triple = &Triple{t.Triple.Read, renamed(t.Triple.Pop), renamed(t.Triple.Push)}
		fresh.Transitions = append(fresh.Transitions, t)
	}
	return &fresh, nil
}

// jflapWord writes a word in an element. JFLAP 8 needs spaces between letters of several characters.
func jflapWord(name string, w word.Word, separator string) string {
	if len(w) == 0 {
		return "<" + name + "/>"
	}
	return tagged(name, xmlText(strings.Join(seq.Map(w, func(a word.Letter) string { return string(a) }), separator)))
}

// jflapTriple writes the parts of a pushdown automaton's label.
func jflapTriple(t *Triple, readName, separator string) string {
	return jflapWord(readName, t.Read, separator) + jflapWord("pop", t.Pop, "") + jflapWord("push", t.Push, "")
}
