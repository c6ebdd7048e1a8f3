package regex

import (
	"cmp"
	"slices"

	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A side is the end of a word at which a derivative removes a letter.
type side int

const (
	left side = iota
	right
)

// derivatives are those of one term, from one side, by every letter.
type derivatives struct {
	letters word.Alphabet
	starts  []int32 // those by letters[i] are terms[starts[i]:starts[i+1]]
	terms   []Term
}

func (d *derivatives) at(i int) []Term { return slices.Clip(d.terms[d.starts[i]:d.starts[i+1]]) }

func (d *derivatives) by(a word.Letter) []Term {
	if i, ok := d.letters.Index(a); ok {
		return d.at(i)
	}
	return nil
}

// Left returns Antimirov's partial derivative: terms whose union is a⁻¹x. Callers do not change it.
func (t *Terms) Left(x Term, a word.Letter) []Term { return t.derive(x, left).by(a) }

// Right returns the partial derivative from the other end: terms whose union is xa⁻¹.
func (t *Terms) Right(x Term, a word.Letter) []Term { return t.derive(x, right).by(a) }

// First returns the letters for which [Terms.Left] is not empty.
func (t *Terms) First(x Term) word.Alphabet { return t.derive(x, left).letters }

// Last returns the letters for which [Terms.Right] is not empty.
func (t *Terms) Last(x Term) word.Alphabet { return t.derive(x, right).letters }

func (t *Terms) derive(x Term, from side) *derivatives {
	t.budget.Spend(2)
	if d := t.terms[x].derivatives[from]; d != nil {
		return d
	}
	t.budget.Spend(nodeSteps)
	d := t.deriveAnew(t.terms[x], from)
	t.terms[x].derivatives[from] = d
	return d
}

func (t *Terms) deriveAnew(x term, from side) *derivatives {
	e := x.expr
	switch {
	case e == nil:
		near, far := x.halves[from], x.halves[1-from]
		d := t.extend(t.derive(near, from), far, from)
		if t.Nullable(near) {
			return t.merge(d, t.derive(far, from))
		}
		return d
	case e.Op == OpEmpty || isEpsilon(e):
		return &derivatives{}
	case e.Op == OpWord:
		return &derivatives{e.Letters, []int32{0, 1}, []Term{epsilon}}
	case isUnion(e):
		return t.merge(seq.Map(x.subs, func(sub Term) *derivatives { return t.derive(sub, from) })...)
	}
	_, more, _ := e.bounds()
	if more != Unbounded {
		more--
	}
	return t.extend(t.derive(x.subs[0], from), t.upTo(e.Subs[0], x.subs[0], more), from)
}

// extend puts rest beside each derivative, at the end away from the given side.
func (t *Terms) extend(d *derivatives, rest Term, from side) *derivatives {
	t.budget.Spend(2 * len(d.terms))
	return &derivatives{d.letters, d.starts, seq.Map(d.terms, func(x Term) Term {
		if from == left {
			return t.concat(x, rest)
		}
		return t.concat(rest, x)
	})}
}

// merge unites derivatives letter by letter, keeping the order in which terms first occur.
func (t *Terms) merge(parts ...*derivatives) *derivatives {
	type move struct {
		letter word.Letter
		to     Term
	}
	var moves []move
	seen := map[move]bool{}
	for _, d := range parts {
		t.budget.Spend(20 * len(d.terms))
		for i, a := range d.letters {
			for _, x := range d.at(i) {
				if m := (move{a, x}); !seen[m] {
					moves, seen[m] = append(moves, m), true
				}
			}
		}
	}
	slices.SortStableFunc(moves, func(m, n move) int { return cmp.Compare(m.letter, n.letter) })
	merged := &derivatives{terms: make([]Term, len(moves))}
	for i, m := range moves {
		if i == 0 || m.letter != moves[i-1].letter {
			merged.letters, merged.starts = append(merged.letters, m.letter), append(merged.starts, int32(i))
		}
		merged.terms[i] = m.to
	}
	merged.starts = append(merged.starts, int32(len(moves)))
	return merged
}
