package constrained

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A register is one thing that an automaton remembers about the variables that it has read, such as
// |x|_a % 3. It has finitely many values.
type register struct {
	start       int
	first, last int                               // the first and the last item that change it
	next        func(value, item, letter int) int // the letter is an index into the variable's alphabet
	leave       func(value int) int               // what is kept once its last item has ended, or nil for all
	isSettled   func(value int) bool              // no letter changes it any more
	describe    func(value int, n word.Notation) string
}

// A condition is the value of a formula while the given item is being read. It is undecided until the
// registers that it needs can no longer change.
type condition func(values []int, item int) verdict.Verdict

// A tracker builds the automaton of a clause whose states are the values of some registers.
type tracker struct {
	b         *budget.Budget
	items     []item // variables as they are, and single letters
	places    map[string]int
	registers []register
	counted   map[string]int // the registers that count, by what they count and how far
	forms     *nodeSet
}

// track returns an automaton for a clause, whose states say what they stand for. It returns nil unless
// each variable stands in the pattern just once, and each test needs only finite memory by itself.
func track(b *budget.Budget, c clause) *automaton.NFA {
	t := &tracker{b: b, places: map[string]int{}, counted: map[string]int{}, forms: newNodeSet(b)}
	for i, symbol := range symbolsOf(b, c.pattern) {
		_, repeated := t.places[symbol.name]
		switch {
		case symbol.op == opLetters:
			t.items = append(t.items, item{letters: symbol.letters})
		case symbol.op != opVariable || repeated:
			return nil
		default:
			t.items, t.places[symbol.name] = append(t.items, item{variable: symbol}), i
		}
	}
	isRead := func(v *node) bool { return hasName(variablesOf(t.items), v.name) }
	if c.formula.has(hasFunction|hasPredicate) || !seq.All(variablesIn(b, c.formula), isRead) {
		return nil
	}
	holds := t.condition(readDigits(b, newReducer(b).guarded(c.formula)))
	if holds == nil {
		return nil
	}
	return t.explore(holds)
}

// condition returns nil if a test cannot be tracked.
func (t *tracker) condition(f *node) condition {
	t.b.Spend(nodeSteps)
	switch {
	case !f.has(hasVariable):
		v := newEvaluator(t.b).formula(f)
		return func([]int, int) verdict.Verdict { return v }
	case f.op == opCompare:
		return t.comparison(f)
	case f.op >= opHolds:
		return t.membership(f)
	}
	subs := seq.Map(f.subs, t.condition)
	if slices.ContainsFunc(subs, func(c condition) bool { return c == nil }) {
		return nil
	}
	return func(values []int, item int) verdict.Verdict {
		t.b.Spend(evalSteps * len(subs))
		result := subs[0](values, item)
		switch f.op {
		case opNot:
			return result.Not()
		case opImplies:
			return result.Not().Or(subs[1](values, item))
		case opIf:
			then, otherwise := subs[1](values, item), subs[2](values, item)
			return result.And(then).Or(result.Not().And(otherwise)).Or(then.And(otherwise))
		}
		for _, sub := range subs[1:] {
			if f.op == opAnd {
				result = result.And(sub(values, item))
			} else {
				result = result.Or(sub(values, item))
			}
		}
		return result
	}
}

// membership tracks a test on the words of one variable, by the states of a DFA.
func (t *tracker) membership(test *node) condition {
	const rejected, accepted = -1, -2
	variables := variablesIn(t.b, test)
	if len(variables) > 1 {
		return nil
	}
	v, place := variables[0], t.places[variables[0].name]
	dfa, meaning := t.testAutomaton(test, v)
	if dfa == nil || !dfa.Deterministic() || len(dfa.Initial()) == 0 {
		return nil
	}
	r := len(t.registers)
	t.registers = append(t.registers, register{
		start: int(dfa.Initial()[0]), first: place, last: place,
		next: func(p, item, letter int) int {
			if item != place || p < 0 {
				return p
			}
			if label, known := dfa.Alphabet().Index(v.letters[letter]); known {
				for _, e := range automaton.Follow(dfa, automaton.State(p), automaton.Label(label)) {
					return int(e.To)
				}
			}
			return rejected
		},
		leave: func(p int) int {
			if p >= 0 && dfa.Final(automaton.State(p)) {
				return accepted
			}
			return rejected
		},
		describe: func(p int, n word.Notation) string {
			switch {
			case p == rejected:
				return brief(compose(opNot, test), n, briefFormula)
			case p == accepted, dfa.States() == 1:
				return ""
			}
			return meaning(automaton.State(p), n)
		},
	})
	return func(values []int, _ int) verdict.Verdict {
		if values[r] >= 0 {
			return verdict.Undecided
		}
		return verdict.Of(values[r] == accepted)
	}
}

// testAutomaton returns an automaton for the values of v that pass a test, or nil.
func (t *tracker) testAutomaton(test, v *node) (*automaton.NFA, func(automaton.State, word.Notation) string) {
	var language automaton.Language
	if test.isVariableTest() {
		if digits, ok := test.regular.Language.(*residues); ok {
			return digits.NFA, func(p automaton.State, n word.Notation) string {
				return fmt.Sprint(brief(digits.remainder, n, briefFormula), " = ", p)
			}
		}
		language = test.regular
	} else if a, _ := automatonOfCells(t.b, clause{v, test}); a != nil {
		language = a
	} else {
		return nil, nil
	}
	dfa := smallAutomaton(t.b, language)
	return dfa, func(p automaton.State, n word.Notation) string { return v.name + " as " + dfa.Meaning(p, n) }
}

// explore builds the states that can be reached. A state is the values of the registers, followed by
// the item that is being read. It returns nil if the formula has no value at the end of some word.
func (t *tracker) explore(holds condition) *automaton.NFA {
	built, numbers := automaton.NewBuilder(t.b, nil), map[string]automaton.State{}
	var states [][]int
	number := func(values []int, item int) automaton.State {
		t.b.Spend(edgeSteps + 4*len(values))
		state := append(values[:len(values):len(values)], item)
		key := keyOf(state)
		if _, known := numbers[key]; !known {
			t.b.Spend(3 * nodeSteps)
			numbers[key], states = built.AddState(), append(states, state)
		}
		return numbers[key]
	}
	built.SetInitial(number(seq.Map(t.registers, func(r register) int { return r.start }), 0))
	for p := automaton.State(0); int(p) < len(states); p++ {
		values, item := slices.Clone(states[p][:len(t.registers)]), states[p][len(t.registers)]
		// A variable may end at any point, so a state also has the edges of the items after it.
		for ; item < len(t.items) && t.items[item].variable != nil && holds(values, item) != verdict.False; item++ {
			for i, a := range t.items[item].variable.letters {
				if next := t.step(values, item, i); holds(next, item) != verdict.False {
					built.AddEdge(p, a, number(next, item))
				}
			}
			t.leave(values, item)
		}
		switch v := holds(values, item); {
		case v == verdict.False:
		case item < len(t.items):
			built.AddEdge(p, t.items[item].letters[0], number(values, item+1))
		case v == verdict.Undecided:
			return nil
		default:
			built.SetFinal(p)
		}
	}
	meaning := func(p automaton.State, n word.Notation) string { return t.describe(states[p], n) }
	return automaton.Trim(t.b, built.Build(automaton.Legend{Meaning: meaning}))
}

func (t *tracker) step(values []int, item, letter int) []int {
	t.b.Spend(evalSteps * (1 + len(values)))
	next := make([]int, len(values))
	for i, r := range t.registers {
		next[i] = r.next(values[i], item, letter)
	}
	return next
}

func (t *tracker) leave(values []int, item int) {
	for i, r := range t.registers {
		if r.last == item && r.leave != nil {
			values[i] = r.leave(values[i])
		}
	}
}

// describe says what a state stands for.
func (t *tracker) describe(state []int, n word.Notation) string {
	item := state[len(t.registers)]
	var facts []string
	switch {
	case len(t.items) == 1 && t.items[0].variable != nil:
	case item == len(t.items):
		facts = append(facts, "at the end")
	case t.items[item].variable != nil && t.items[item].variable.role == numberRole:
		v := t.items[item].variable
		facts = append(facts, "in "+n.Letter(v.letters[0])+"^"+v.name)
	case t.items[item].variable != nil:
		facts = append(facts, "in "+t.items[item].variable.name)
	default:
		facts = append(facts, "before "+n.Letter(t.items[item].letters[0]))
	}
	for i, r := range t.registers {
		if fact := r.describe(state[i], n); r.first <= item && fact != "" && !slices.Contains(facts, fact) {
			facts = append(facts, fact)
		}
	}
	return strings.Join(facts, ", ")
}
