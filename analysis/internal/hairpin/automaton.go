package hairpin

import (
	"strconv"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// TwoSided returns the two-sided derived term automaton (Definition 7), not trimmed, of a language
// for which [HasTwoSided] holds. An operand that is not plain is first made an expression.
func TwoSided(b *budget.Budget, l Language) *Couple { return termAutomaton(b, l, bothEnds) }

// Effective returns the effective automaton (Definition 9), as far as it can be reached, of a
// language for which [HasEffective] holds. An operand that is not plain is first made an expression.
func Effective(b *budget.Budget, l Language) *Couple { return termAutomaton(b, l, forwards) }

func termAutomaton(b *budget.Budget, l Language, regulars direction) *Couple {
	l = plain(b, l)
	d := newDeriver(b, regulars)
	c, terms := d.automaton(l)
	c.origin = l
	c.Meaning = func(p int, n word.Notation) string {
		if p == 0 {
			return brief(l, n)
		}
		return terms[p].brief(n)
	}
	return c
}

// plain returns a hairpin expression with textbook expressions as its operands.
func plain(b *budget.Budget, l Language) Language {
	parts := summands(l)
	for i, part := range parts {
		if operand(part).Plain() {
			continue
		}
		e := regex.Eliminate(b, automaton.Explore(b, operand(part)))
		parts[i] = Regular(e)
		if c, ok := part.(*Completion); ok {
			parts[i] = &Completion{c.Side, c.H, c.MapName, c.K, e}
		}
	}
	return Union(parts...)
}

// Automaton returns a couple automaton of any linear language: itself, that of Theorem 1, the
// two-sided or the effective one where they apply as written, and otherwise a product.
func Automaton(b *budget.Budget, l Language) *Couple {
	switch {
	case !isPlain(l):
		return withOrigin(compactAutomaton(b, l), l)
	case HasTwoSided(l):
		return TwoSided(b, l)
	}
	return Effective(b, l)
}

// withOrigin notes that c was made of l, unless l is just c in another form.
func withOrigin(c *Couple, l Language) *Couple {
	switch l.(type) {
	case *Couple, *Grammar:
		return c
	}
	noted := *c
	noted.origin = l
	return &noted
}

// compactAutomaton returns the automaton that decisions work on. It is smaller than the paper's, because
// it reads regular parts from one end only.
func compactAutomaton(b *budget.Budget, l Language) *Couple {
	b.Spend(stateCost)
	if IsExpression(l) {
		c, _ := newDeriver(b, forwards).automaton(l)
		return c
	}
	switch l := l.(type) {
	case *Couple:
		return l
	case *Grammar:
		return CoupleOf(b, l)
	case *reversal:
		return compactAutomaton(b, l.of).reverse(b)
	case *concat:
		c, _ := l.automaton(b)
		return c
	case *filter:
		return l.automaton(b)
	case *foldedFilter:
		return l.automaton(b)
	}
	sum := &Couple{}
	for _, part := range summands(l) {
		sum.include(b, compactAutomaton(b, part))
	}
	return sum
}

// include adds a copy of another automaton beside c.
func (c *Couple) include(b *budget.Budget, other *Couple) {
	offset := len(c.Final)
	for p, final := range other.Final {
		c.addState(b, strconv.Itoa(offset+p), final)
	}
	for _, p := range other.Initial {
		c.Initial = append(c.Initial, offset+p)
	}
	for _, t := range other.Transitions {
		c.addTransition(b, Transition{offset + t.From, t.Left, t.Right, offset + t.To})
	}
}

// A concatState is a state of a catenation's automaton, which reads the prefix, then the suffix, and
// then the middle.
type concatState struct {
	outer  residual // of the prefix or the suffix; nil in the middle
	from   end
	middle int
}

func (l *concat) automaton(b *budget.Budget) (*Couple, []concatState) {
	d, middle := newDeriver(b, forwards), compactAutomaton(b, l.middle)
	edges, suffix := middle.by(source), concatState{outer: d.residualOf(l.after), from: back}
	prefix := concatState{outer: d.residualOf(l.before), from: front}
	return explore(b, []concatState{prefix}, func(p concatState, to move[concatState]) bool {
		if p.outer == nil {
			for _, number := range edges.at(p.middle) {
				t := middle.Transitions[number]
				to(t.Left, t.Right, concatState{middle: t.To})
			}
			return middle.Final[p.middle]
		}
		for _, a := range p.outer.letters(p.from) {
			var label [2]word.Letter
			label[p.from] = a
			for _, rest := range p.outer.read(p.from, a) {
				to(label[front], label[back], concatState{outer: rest, from: p.from})
			}
		}
		// Once the prefix may end, go on to the suffix, and once that may end, to the middle.
		switch {
		case !p.outer.nullable():
		case p.from == front:
			to("", "", suffix)
		default:
			for _, q := range middle.Initial {
				to("", "", concatState{middle: q})
			}
		}
		return false
	})
}

// automaton runs the couple automaton and the regular language's together, from both ends.
func (l *filter) automaton(b *budget.Budget) *Couple {
	c, by := Trim(b, compactAutomaton(b, l.of)), automaton.Language(l.by)
	if len(c.Final) == 0 {
		return c
	}
	if !l.inside {
		by = automaton.Minimal(b, automaton.Complement(by, Letters(b, c)))
	}
	type pair struct {
		state int
		rest  residual
	}
	whole, edges := segmentOf(b, by), c.by(source)
	var initial []pair
	for _, p := range c.Initial {
		initial = append(initial, pair{p, whole})
	}
	product, _ := explore(b, initial, func(p pair, to move[pair]) bool {
		for _, number := range edges.at(p.state) {
			b.Spend(10)
			t := c.Transitions[number]
			for _, rest := range readEnds(p.rest, t.Left, t.Right) {
				to(t.Left, t.Right, pair{t.To, rest})
			}
		}
		return c.Final[p.state] && p.rest.nullable()
	})
	return Trim(b, product)
}
