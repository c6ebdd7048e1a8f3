package constrained

import (
	"math"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Search is the answer to whether some word is in one language and not in another.
type Search struct {
	Verdict verdict.Verdict
	Word    word.Word // if true; as a rule, a shortest one
	Gap     *Gap      // if undecided

	used    method
	clauses []clause // the cases that were looked at
}

// FindWord looks for a word of e that is not in removed, which may be nil. The variables and symbols of
// removed are its own, as they are on the other side of a comparison.
func FindWord(b *budget.Budget, e, removed *Expr) Search {
	f := finder{b: b, removed: nothing}
	if removed != nil {
		f.removed = unify(b, (*node)(removed))
	}
	n := unify(b, (*node)(e))
	result := f.find(n)
	for _, method := range []func(*node) Search{f.byPumping, f.byInduction} {
		if result.Verdict != verdict.Undecided || result.Gap.kind != repetition {
			break
		}
		if found := method(n); found.Verdict != verdict.Undecided {
			result = found
		}
	}
	if result.Verdict == verdict.True && removed != nil {
		result.Word = f.least(n, result.Word)
	}
	result.Gap = result.Gap.spelled(b)
	return result
}

// least returns the first word of n outside the removed language, if a short search finds that before w.
func (f finder) least(n *node, w word.Word) word.Word {
	f.b.Try(min(f.b.Limits().Search, f.b.Left())/quickShare, func(b *budget.Budget) {
		inside, outside := NewMatcher(b, (*Expr)(n)), NewMatcher(b, (*Expr)(f.removed))
		for first := range automaton.Words(b, shape(b, n)) {
			if word.Compare(first, w) >= 0 {
				return
			}
			if outside.Decide(first) == verdict.False && inside.Decide(first) == verdict.True {
				w = first
				return
			}
		}
	})
	return w
}

// A finder looks for words outside one language.
type finder struct {
	b       *budget.Budget
	removed *node
	pumping bool // every bounded repetition is written out
}

func (f finder) find(n *node) Search {
	d := &decider{branches: defaultBranches, shortest: true}
	search := func(from side) (found solution, clauses []clause, gap *Gap) {
		clauses, gap = f.clauses(n, from)
		found.verdict = verdict.False
		for _, c := range clauses {
			found.merge(d.solve(f.b, c.formula, c.pattern))
		}
		return found, clauses, gap
	}
	// A word of clauses that are only a bound must be tested.
	isSure := func(found solution, gap *Gap) bool {
		has := func(n *node) verdict.Verdict { return NewMatcher(f.b, (*Expr)(n)).Decide(found.words[0]) }
		return found.verdict == verdict.True &&
			(gap == nil || has(n) == verdict.True && has(f.removed) == verdict.False)
	}
	found, clauses, gap := search(upper)
	result := Search{Verdict: found.verdict, used: d.used, clauses: clauses}
	if found.verdict == verdict.False {
		return result
	}
	sure := isSure(found, gap)
	if !sure && gap != nil {
		found, _, _ = search(lower)
		sure = isSure(found, gap)
	}
	if sure {
		result.Verdict, result.Word = verdict.True, found.words[0]
		return result
	}
	note(&gap, found.gap)
	return Search{Verdict: verdict.Undecided, Gap: gap}
}

// clauses flattens n, and narrows the clauses towards the words that are not removed.
func (f finder) clauses(n *node, from side) ([]clause, *Gap) {
	flat := newFlattener(f.b, n, from)
	if f.pumping {
		flat.optionalCopies = math.MaxInt
	}
	clauses := flat.clauses(n)
	if f.removed == nothing {
		return clauses, flat.gap
	}
	if f.removed.isRegular() {
		clauses = flat.subtract(clauses, f.removed)
		return clauses, flat.gap
	}
	// The meaning that a function has in n is tried for the other language too, so it must be allowed there.
	ours := ranges(f.b, n)
	for s, alphabet := range ranges(f.b, f.removed) {
		if s.op == opApply && !slices.Equal(ours[s], alphabet) {
			return clauses, &Gap{negation, f.removed}
		}
	}
	clauses, gap := flat.names.excluding(clauses, f.removed)
	note(&flat.gap, gap)
	return clauses, flat.gap
}

// byPumping decides a search beside a regular language by bounding the repetitions.
func (f finder) byPumping(n *node) (found Search) {
	if !f.removed.isRegular() {
		return found
	}
	f.pumping = true
	found = f.find(f.withFewCopies(n, f.statesOutside(f.removed, n)))
	found.used |= byPumping
	return found
}

// statesOutside returns the size of an automaton for the words over n's letters outside a regular language.
func (f finder) statesOutside(language, n *node) int {
	alphabet := regex.Alphabet(f.b, shape(f.b, n))
	return smallAutomaton(f.b, automaton.Complement(languageOf(f.b, language), alphabet)).States()
}

// withFewCopies returns a part of n that has a word of an automaton with the given number of states,
// if n has. Where a state recurs between the copies of a repetition, the copies between can be left out.
// That holds only where nothing but automata read those copies.
func (f finder) withFewCopies(n *node, states int) *node {
	others := slices.DeleteFunc(slices.Clone(n.subs), (*node).isRegular)
	switch {
	case n.isRegular():
		return n
	case n.op == opWhere:
		return n.with(f.withFewCopies(n.subs[0], states), n.subs[1])
	case n.op == opDifference && n.subs[1].isRegular():
		return n.with(f.withFewCopies(n.subs[0], budget.Mul(states, f.statesOutside(n.subs[1], n))), n.subs[1])
	case n.op == opIntersect && len(others) == 1:
		tests := slices.DeleteFunc(slices.Clone(n.subs), func(sub *node) bool { return sub == others[0] })
		states = budget.Mul(states, smallAutomaton(f.b, languageOf(f.b, list(opIntersect, nothing, tests))).States())
	case n.op == opRepeat && (n.most == regex.Unbounded || n.most-n.least >= states):
		return repeat(f.withFewCopies(n.subs[0], states), n.least, n.least+max(states, 1)-1)
	case n.op != opConcat && n.op != opUnion && n.op != opRepeat:
		return n
	}
	return mapSubs(f.b, n, func(sub *node) *node { return f.withFewCopies(sub, states) })
}

// byInduction shows that K* lies in L, from ε in L and LK within L.
func (f finder) byInduction(n *node) (found Search) {
	if n.op != opRepeat || n.has(hasOpen) {
		return found
	}
	cases := seq.Map([]*node{repeat(n.subs[0], n.least, n.least), compose(opConcat, f.removed, n.subs[0])}, f.find)
	if cases[0].Verdict.Or(cases[1].Verdict) != verdict.False {
		return found
	}
	return Search{
		Verdict: verdict.False, used: cases[0].used | cases[1].used | byInduction,
		clauses: slices.Concat(cases[0].clauses, cases[1].clauses),
	}
}

// Proof says in a clause which methods showed that there is no word, or "" if none was needed.
func (s Search) Proof() string {
	var methods []string
	for i, name := range []string{
		"the automata of the tests", "arithmetic on lengths and counts", "Nielsen's transformation of the equations",
		"pumping", "induction on the copies",
	} {
		if s.used&(1<<i) != 0 {
			methods = append(methods, name)
		}
	}
	if len(methods) == 0 {
		return ""
	}
	return "by " + series(methods, " and ") + ", no values of the variables give a counterexample"
}
