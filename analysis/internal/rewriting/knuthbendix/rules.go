// Package knuthbendix completes a presentation of a monoid: it looks for terminating, confluent rules
// with the same congruence (Knuth and Bendix, "Simple word problems in universal algebras").
//
// Letters are numbers from 0. Every rule keeps its proof from the given equations, so two congruent
// words come with a chain. index.go finds left sides and their overlaps, completion.go is the
// procedure for one order, and race.go shares the steps among several orders.
package knuthbendix

import (
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/internal/seq"
)

type (
	// A Letter is a number from 0.
	Letter = int32
	// A Word is a sequence of letters.
	Word = []Letter
)

// An Equation says that two words are congruent. As a rule, it replaces Left by Right.
type Equation struct{ Left, Right Word }

// A Step replaces one side of a lemma by the other, after At letters. The given equations are the
// first lemmas.
type Step struct {
	Lemma, At int32
	Backwards bool // it replaces the right side
}

// A lemma is an equation with the steps, by earlier lemmas, from its left side to its right side.
type lemma struct {
	Equation
	proof  []Step // nil for a given equation
	length int    // of the proof, once only given equations are used
}

// Rules rewrite words to congruent, smaller ones.
type Rules struct {
	lemmas []lemma
	rules  []int32 // the lemmas that are rules
	lefts  *index
}

func newRules(b *budget.Budget, letters int, given []Equation) Rules {
	b.Spend(lemmaSteps * len(given))
	lemmas := seq.Map(given, func(e Equation) lemma { return lemma{Equation: e, length: 1} })
	return Rules{lemmas: lemmas, lefts: newIndex(b, letters)}
}

// lemmaSteps is the price of keeping a lemma, apart from its letters and its proof.
const lemmaSteps = 40

// Given takes rules as they are. They must terminate.
func Given(b *budget.Budget, letters int, rules []Equation) *Rules {
	r := newRules(b, letters, rules)
	for i, rule := range rules {
		r.rules = append(r.rules, int32(i))
		r.lefts.set(b, rule.Left, int32(i))
	}
	r.lefts.freeze(b)
	return &r
}

// List returns the rules.
func (r *Rules) List() []Equation { return seq.Map(r.rules, r.Lemma) }

// Lemma returns the equation that a step refers to.
func (r *Rules) Lemma(i int32) Equation { return r.lemmas[i].Equation }

// A reduction is the memory for rewriting one word after another.
type reduction struct {
	done, todo Word    // the word is done followed by the mirror image of todo
	nodes      []int32 // after each prefix of done
	record     bool    // whether to keep the steps
	steps      []Step
}

// reduce rewrites the catenation of the parts to an irreducible word. The result and the steps are
// valid until the next call with the same memory.
func (r *Rules) reduce(b *budget.Budget, m *reduction, parts ...Word) Word {
	done, todo, nodes, steps := m.done[:0], m.todo[:0], append(m.nodes[:0], r.lefts.start(b)), m.steps[:0]
	for _, part := range slices.Backward(parts) {
		for _, a := range slices.Backward(part) {
			todo = append(todo, a)
		}
	}
	b.Spend(3 + len(todo))
	for len(todo) > 0 {
		a := seq.Pop(&todo)
		u := r.lefts.read(b, nodes[len(done)], a)
		match := r.lefts.nodes[u].match
		if match == none {
			done, nodes = append(done, a), append(nodes, u)
			continue
		}
		// Take the left side off, and put the right side among the letters still to read.
		rule := &r.lemmas[match]
		b.Spend(4 + len(rule.Right))
		at := len(done) + 1 - len(rule.Left)
		done, nodes = done[:at], nodes[:at+1]
		if m.record {
			b.Spend(12)
			steps = append(steps, Step{Lemma: match, At: int32(at)})
		}
		if len(rule.Right) > len(rule.Left) {
			b.CheckSize(len(done) + len(todo) + len(rule.Right))
		}
		for _, a := range slices.Backward(rule.Right) {
			todo = append(todo, a)
		}
	}
	*m = reduction{done, todo, nodes, m.record, steps}
	return done
}

// Reduce rewrites w to an irreducible word, and returns the steps if it is to record them.
func (r *Rules) Reduce(b *budget.Budget, w Word, record bool) (Word, []Step) {
	b.Spend(lemmaSteps + 2*len(w))
	m := reduction{done: make(Word, 0, len(w)), todo: make(Word, 0, len(w)), nodes: make([]int32, 0, len(w)+1)}
	m.record = record
	reduced := r.reduce(b, &m, w)
	return reduced, m.steps
}

// Expand returns the same rewriting in steps by the given equations only. There can be exponentially
// many, so it reports false if they are more than the most that is asked for.
func (r *Rules) Expand(b *budget.Budget, steps []Step, most int) ([]Step, bool) {
	if r.length(steps) > most {
		return nil, false
	}
	var expanded []Step
	for todo := seq.Reversed(steps); len(todo) > 0; {
		b.Spend(4)
		step := seq.Pop(&todo)
		proof := r.lemmas[step.Lemma].proof
		if proof == nil {
			expanded = append(expanded, step)
			continue
		}
		// The stack takes the last step first, and a proof that is used backwards ends with its first.
		if !step.Backwards {
			proof = seq.Reversed(proof)
		}
		for _, inner := range proof {
			todo = append(todo, Step{inner.Lemma, step.At + inner.At, inner.Backwards != step.Backwards})
		}
	}
	return expanded, true
}

func (r *Rules) length(steps []Step) (length int) {
	for _, step := range steps {
		length = budget.Add(length, r.lemmas[step.Lemma].length)
	}
	return length
}

// Undo returns the steps that lead back.
func Undo(steps []Step) []Step {
	back := seq.Reversed(steps)
	for i := range back {
		back[i].Backwards = !back[i].Backwards
	}
	return back
}

// leftReduced reports whether no other left side lies properly inside that of a rule.
func (r *Rules) leftReduced(b *budget.Budget, rule int32) bool {
	left := r.lemmas[rule].Left
	_, start := r.lefts.walk(b, left[:len(left)-1])
	_, end := r.lefts.walk(b, left[1:])
	return start && end
}

// An overlap is the left side of the first rule, followed by the last letters of that of the second.
// If the second is none, it stands for the two sides of the first, which may be any lemma.
type overlap struct{ first, second, beyond int32 }

// sides reduces the two words that an overlap rewrites to.
func (r *Rules) sides(b *budget.Budget, m *[2]reduction, o overlap) (u, v Word) {
	first := &r.lemmas[o.first]
	if o.second == none {
		return r.reduce(b, &m[0], first.Left), r.reduce(b, &m[1], first.Right)
	}
	second := &r.lemmas[o.second]
	shared := len(second.Left) - int(o.beyond)
	return r.reduce(b, &m[0], first.Right, second.Left[shared:]),
		r.reduce(b, &m[1], first.Left[:len(first.Left)-shared], second.Right)
}

// overlapsAfter calls each with the prime overlaps in which the rule comes first.
func (r *Rules) overlapsAfter(b *budget.Budget, rule int32, each func(overlap)) {
	r.lefts.overlaps(b, r.lemmas[rule].Left, func(second, beyond int32) {
		if len(r.lemmas[second].Left) > int(beyond) {
			each(overlap{rule, second, beyond})
		}
	})
}

// PrimePairsJoin reports whether no left side contains another and the critical pairs of all prime
// overlaps join, which proves the rules confluent. It also counts those pairs.
func (r *Rules) PrimePairsJoin(b *budget.Budget) (pairs int, join bool) {
	var m [2]reduction
	join = true
	for _, rule := range r.rules {
		end, _ := r.lefts.walk(b, r.lemmas[rule].Left)
		if !r.leftReduced(b, rule) || r.lefts.nodes[end].rule != rule {
			return pairs, false
		}
		r.overlapsAfter(b, rule, func(o overlap) {
			pairs++
			join = join && slices.Equal(r.sides(b, &m, o))
		})
		if !join {
			break
		}
	}
	return pairs, join
}

func mirror(w Word) Word { return seq.Reversed(w) }
