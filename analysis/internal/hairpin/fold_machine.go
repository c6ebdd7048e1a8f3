package hairpin

import (
	"math"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// anyLead puts no bound on how far one end may be ahead of the other.
const anyLead = math.MaxInt

// A sententialForm u N v is a state of an automaton of folds. It stands for the words that remain
// to be read. Its next letter is the outermost one at the end whose turn it is; if N stands there,
// a rule is applied first. When the ends keep pace, u and v stay short, so the states are finitely many.
type sententialForm struct {
	letters [2]packed   // the labels of u and of v, each from the outside in
	middle  nonterminal // nil once it has derived ε
	turn    end
}

// A nonterminal is a comparable value that stands for a linear language.
type nonterminal interface {
	// rules reports each rule N → x M y, and whether N → ε. If it has the choice, it gives rules
	// that have a letter at the wanted end.
	rules(wanted end, to move[nonterminal]) (nullable bool)
}

// foldRules returns the folds of the words that some nonterminals derive, by the derivations in
// which no more than maxLead letters wait for their turn.
func foldRules(alphabet word.Alphabet, first end, maxLead int, axioms func(*budget.Budget) []nonterminal) *regex.Expr {
	open := func(b *budget.Budget) ([]sententialForm, visitor[sententialForm]) {
		start := func(axiom nonterminal) sententialForm { return sententialForm{middle: axiom, turn: first} }
		return seq.Map(axioms(b), start), (&formReader{b, alphabet, maxLead}).visit
	}
	return regex.Of(&lazyNFA[sententialForm]{alphabet, open})
}

// A formReader gives the edges between sentential forms.
type formReader struct {
	budget   *budget.Budget
	alphabet word.Alphabet
	maxLead  int
}

func (r *formReader) visit(s sententialForm, to edgeTo[sententialForm]) bool {
	if s.letters[s.turn] != "" {
		r.step(s, to)
		return false
	}
	nullable := s.middle == nil || s.middle.rules(s.turn, func(x, y word.Letter, next nonterminal) {
		derived := sententialForm{s.letters, next, s.turn}
		for at, a := range [...]word.Letter{front: x, back: y} {
			if a != "" {
				derived.letters[at] = derived.letters[at].with(labelOf(r.alphabet, a))
			}
		}
		if max(derived.letters[front].len(), derived.letters[back].len()) <= r.maxLead {
			r.step(derived, to)
		}
	})
	other := s.turn.opposite()
	rest := s.letters[other]
	if !nullable || rest == "" {
		return nullable
	}
	// Only the letters of the other end are left, so the innermost of them is next.
	ended := sententialForm{turn: other}
	ended.letters[other] = rest.slice(0, rest.len()-1)
	to(r.alphabet[rest.at(rest.len()-1)], ended)
	return false
}

// step reports the edge that reads the next letter of s, or an ε-edge to s if it has none yet.
func (r *formReader) step(s sententialForm, to edgeTo[sententialForm]) {
	r.budget.Spend(s.letters[front].len() + s.letters[back].len())
	waiting := s.letters[s.turn]
	if waiting == "" {
		to("", s)
		return
	}
	s.letters[s.turn] = waiting.slice(1, waiting.len())
	s.turn = s.turn.opposite()
	to(r.alphabet[waiting.at(0)], s)
}

// A regularNonterminal can be read at either end, so it never makes a letter wait. For an automaton
// it is a pair of states: one runs forwards, the other backwards, and they must meet.
type regularNonterminal struct{ residual }

func (n regularNonterminal) rules(wanted end, to move[nonterminal]) bool {
	for _, a := range n.letters(wanted) {
		var label [2]word.Letter
		label[wanted] = a
		for _, rest := range n.read(wanted, a) {
			to(label[front], label[back], regularNonterminal{rest})
		}
	}
	return n.nullable()
}

// A termNonterminal is a completion. Its derivatives read couples until the stem has ended.
type termNonterminal struct {
	deriver *deriver
	term    term
}

func (d *deriver) nonterminal(t term) nonterminal {
	if t.h == nil {
		return regularNonterminal{t.of}
	}
	return termNonterminal{d, t}
}

func (n termNonterminal) rules(_ end, to move[nonterminal]) bool {
	n.deriver.derive(n.term, func(x, y word.Letter, t term) { to(x, y, n.deriver.nonterminal(t)) })
	return n.term.nullable()
}

// foldExpression folds a hairpin expression. It builds nothing yet, so a large k costs only as far
// as it is explored.
func foldExpression(b *budget.Budget, l Language, first end) *regex.Expr {
	return foldRules(Letters(b, l), first, anyLead, func(b *budget.Budget) []nonterminal {
		d := newDeriver(b, forwards)
		return seq.Map(d.termsOf(l), d.nonterminal)
	})
}

// coupleRules reads a couple automaton as a grammar, for one machine.
type coupleRules struct {
	*cycles
	budget *budget.Budget
	isTail []bool
	tails  map[int]residual // those that were reached
}

// A stateNonterminal is a state of a couple automaton.
type stateNonterminal struct {
	of    *coupleRules
	state int
}

func (n stateNonterminal) rules(wanted end, to move[nonterminal]) bool {
	c := n.of.couple
	if n.of.isTail[n.state] {
		return regularNonterminal{n.of.tail(n.state)}.rules(wanted, to)
	}
	for _, number := range n.of.from.at(n.state) {
		n.of.budget.Spend(5)
		t := c.Transitions[number]
		to(t.Left, t.Right, stateNonterminal{n.of, t.To})
	}
	return c.Final[n.state]
}

// tail returns the language of a state that is regular by its shape.
func (r *coupleRules) tail(p int) residual {
	if r.tails[p] == nil {
		fromP := *r.couple
		fromP.Initial = []int{p}
		r.tails[p] = segmentOf(r.budget, cyclesOf(r.budget, Trim(r.budget, &fromP)).finiteAutomaton(r.budget))
	}
	return r.tails[p]
}

// fold returns the folds of the words of the automaton, by the runs on which no end leads by more
// than maxLead letters. With [anyLead], its ends must keep pace.
func (s *cycles) fold(b *budget.Budget, first end, maxLead int) *regex.Expr {
	isTail := s.regularTails()
	return foldRules(Letters(b, s.couple), first, maxLead, func(b *budget.Budget) []nonterminal {
		rules := &coupleRules{s, b, isTail, map[int]residual{}}
		return seq.Map(s.couple.Initial, func(p int) nonterminal { return stateNonterminal{rules, p} })
	})
}
